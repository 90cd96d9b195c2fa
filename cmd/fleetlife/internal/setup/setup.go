// Package setup joins the questions of package ingest to the figures of package compute
// and to the study file on disk. The terminal and the web page are views of its Session.
package setup

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"unicode"

	"fleetlife/cmd/fleetlife/internal/publish"
	"fleetlife/ingest"
)

// A Session is the set-up of one folder. It is for one goroutine at a time.
type Session struct {
	*ingest.Setup
	words ingest.Wording
	path  string
	// onDisk is the study as it was last read or written, or nil if there was none.
	onDisk  []byte
	reading *Reading
}

// StudyIn returns the path of a folder's study file, whether or not it is there yet.
func StudyIn(dir string) string {
	entries, _ := os.ReadDir(dir)
	for _, name := range []string{"study.yaml", "study.yml"} {
		if i := slices.IndexFunc(entries, func(e os.DirEntry) bool { return strings.EqualFold(e.Name(), name) }); i >= 0 {
			return filepath.Join(dir, entries[i].Name())
		}
	}
	return filepath.Join(dir, "study.yaml")
}

// Open surveys the files, and those of the folder's study if it has one. Its error is an
// *ingest.Refusal.
func Open(dir string, files []string, words ingest.Wording) (*Session, error) {
	s := &Session{words: words, path: StudyIn(dir)}
	var err error
	if s.onDisk, err = os.ReadFile(s.path); err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR) {
		return nil, &ingest.Refusal{Problems: []ingest.Message{{Key: "unreadable_file.denied", Place: ingest.Place{File: s.path}}}}
	}
	if s.Setup, err = ingest.NewSetup(files, s.path, s.onDisk, plainWords{words}); err != nil {
		return nil, err
	}
	return s, nil
}

// SetWords changes the language.
func (s *Session) SetWords(words ingest.Wording) {
	s.words, s.reading = words, nil
	s.Setup.SetWords(plainWords{words})
}

// Answer gives a key of the study a value in YAML, or with "" takes its answer back.
func (s *Session) Answer(key, value string) error {
	s.reading = nil
	return s.Setup.Answer(key, value)
}

// Confirm takes the answers in force to all but the optional questions as a person's own.
func (s *Session) Confirm() {
	s.reading = nil
	s.Setup.Confirm()
}

// Saved tells of a study that was written.
type Saved struct {
	Path string // "" if the files hold no table, so that nothing was
	// Guesses counts the lines marked to be checked.
	Guesses int
	// Refusal holds the problems that keep the study from running, or is nil.
	Refusal *ingest.Refusal
}

// ErrChanged is the cause of a Save that would undo what someone else has written since.
var ErrChanged = errors.New("the study has changed on disk")

// Save writes the study. Its error is an *fs.PathError.
func (s *Session) Save() (Saved, error) {
	text, guesses, err := s.Study()
	refusal, _ := errors.AsType[*ingest.Refusal](err)
	if text == nil {
		return Saved{Refusal: refusal}, nil
	}
	if now, _ := os.ReadFile(s.path); !bytes.Equal(now, s.onDisk) {
		return Saved{}, &fs.PathError{Op: "write", Path: s.path, Err: ErrChanged}
	} else if s.onDisk == nil {
		err = publish.Create(filepath.Dir(s.path), []publish.File{publish.Holding(filepath.Base(s.path), text)})
	} else {
		err = publish.Replace(s.path, text)
	}
	if err != nil {
		return Saved{}, err
	}
	s.onDisk = text
	return Saved{s.path, guesses, refusal}, nil
}

// Commands returns the command that makes the folder's report, and the line of a crontab
// that makes last month's on the third of each.
func Commands(dir string) (report, cron string) {
	folder, _ := filepath.Abs(dir)
	program, err := os.Executable() // cron's PATH is short
	if err != nil {
		program = "fleetlife"
	}
	quoted := func(path string) string {
		if ShellWord(path) != path {
			path = "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
		}
		return strings.ReplaceAll(path, "%", `\%`)
	}
	return "fleetlife report " + ShellWord(dir),
		"0 6 3 * * cd " + quoted(folder) + " && " + quoted(program) + " report . --period last-month -o 'reports/{period}' --quiet"
}

// ShellWord quotes a path that needs it, in the way that all usual shells share.
func ShellWord(path string) string {
	if strings.ContainsFunc(path, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(`./\:_-`, r)
	}) {
		return `"` + path + `"`
	}
	return path
}
