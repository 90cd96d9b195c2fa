// Package study reads the study file. It finds every problem in one run, each
// with its line, and fills in the defaults.
package study

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/text"
	"fleetlife/ingest/record"
)

// Limits beyond which a study is refused.
const (
	maxStudyBytes  = 4 << 20
	maxNesting     = 50      // blocks within blocks
	maxSystemParts = 100_000 // in one diagram, copies counted
	maxStates      = 1000    // in one model
)

// A File is a study file as read: the study, and what it says of its inputs.
type File struct {
	Study  record.Study
	Inputs []Input
	// DateOrder is for inputs that state none. Those in Inputs have it already.
	DateOrder string
	// TimeUnitGiven is false if the headers are left to say what the unit is.
	TimeUnitGiven bool
	// SkipBadRows is true if the study asks for what --skip-bad-rows does.
	SkipBadRows bool
	// Unchecked is true of a draft whose guesses nobody has confirmed.
	Unchecked bool
	// HasModels is true if the study gives something to report on without records.
	HasModels bool
}

// Default is the study of a run with no study file.
func Default() *File {
	return &File{Study: record.Study{
		TimeUnit:     "hours",
		Confidence:   0.90,
		Bounds:       "calibrated",
		Laws:         []string{"weibull", "normal", "lognormal", "exponential"},
		InitialParts: "unknown",
		HoursPerDay:  24,
		Spares:       record.SparesSpec{Sufficiency: 0.95},
	}}
}

// Read reads a study file. If there are problems, the study holds what
// could be made out, which is enough to go on and check its inputs.
func Read(path string) (*File, []problem.Message) {
	content, key := studyContent(path)
	if key != "" {
		file := Default()
		file.Study.File = path
		return file, []problem.Message{{Key: key, Place: problem.Place{File: path}, Numbers: problem.Numbers{"limit": maxStudyBytes >> 20}}}
	}
	return Parse(path, content)
}

// studyContent returns the file's bytes, or the key of a message.
func studyContent(path string) ([]byte, string) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, "unreadable_file.missing"
	} else if err != nil {
		return nil, "unreadable_file.denied"
	}
	defer file.Close()
	content, err := io.ReadAll(io.LimitReader(file, maxStudyBytes+1))
	if err != nil {
		return nil, "unreadable_file.not_study"
	} else if len(content) > maxStudyBytes {
		return nil, "study_too_large"
	}
	return content, ""
}

// Parse is Read for a file's content.
func Parse(path string, content []byte) (*File, []problem.Message) {
	file := Default()
	sum := sha256.Sum256(content)
	file.Study.File, file.Study.SHA256 = path, hex.EncodeToString(sum[:])
	problems := &faults{file: path}
	source, err := text.Decode(content)
	if err != nil {
		problems.add(problem.Message{Key: "study_syntax.binary"}, 0)
		return file, problems.list
	}
	switch root, fault := outline.Parse(string(source)); {
	case fault != nil:
		problems.add(problem.Message{Key: fault.Key, Texts: problem.Texts{"value": names.Shorten(fault.Detail)}, Numbers: problem.Numbers{"limit": maxNesting}}, fault.Line)
	case root.Kind == outline.Map:
		file.read(setting{filepath.Base(path), root.Line, root, problems})
	case root.Kind != outline.Empty:
		problems.add(problem.Message{Key: "study_type.file"}, root.Line)
	}
	return file, problems.byLine()
}
