package ingest

import (
	"fleetlife/ingest/internal/interview"
	"fleetlife/ingest/record"
)

// A Setup asks how some files are to be read, and writes the answers as a study that
// leaves nothing to guess. It is for one goroutine at a time, and its errors are of type
// *Refusal.
type Setup struct{ session *interview.Session }

// NewSetup surveys the records at paths, for a study that is to lie at studyPath. If saved
// is that study's present text, it starts from its answers and its files too.
func NewSetup(paths []string, studyPath string, saved []byte, words Wording) (*Setup, error) {
	session, refusal := interview.Open(studyPath, saved, paths, load, words)
	if refusal != nil {
		return nil, refusal
	}
	return &Setup{session}, nil
}

// SetWords changes the language.
func (s *Setup) SetWords(words Wording) { s.session.Words = words }

// Files returns the locations of the records.
func (s *Setup) Files() []string { return s.session.Files() }

// Sheet returns the top of the log's sheet, as it is.
func (s *Setup) Sheet() record.Excerpt { return s.session.Excerpt() }

// Questions returns all that can be answered now, settled or not, in the order to ask them.
func (s *Setup) Questions() []record.Question { return s.session.Questions() }

// Answer gives a key of the study a value in YAML, or with "" takes its answer back. After
// an error nothing has changed.
func (s *Setup) Answer(key, value string) error { return asError(s.session.Answer(key, value)) }

// Confirm takes the answers in force to all but the optional questions as a person's own.
func (s *Setup) Confirm() { s.session.Confirm() }

// Records returns what the answers so far read, the rows that they leave out, and the
// problems that would stop a report. The data are fit to compute on only if complete.
func (s *Setup) Records() (data *Data, leftOut []record.LeftOut, problems []Message, complete bool) {
	return s.session.Records()
}

// Study returns the study file, with the first option for each question not answered, and
// how many of its lines are marked as guesses. If it does not run as it is, there is an
// error too; if no table was found, the text is nil.
func (s *Setup) Study() (text []byte, guesses int, err error) {
	d := s.session.Draft()
	return d.Text, d.Guesses, asError(d.Refusal)
}

func asError(refusal *Refusal) error {
	if refusal == nil {
		return nil
	}
	return refusal
}
