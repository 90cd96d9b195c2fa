package ingest

import "fleetlife/ingest/internal/interview"

// Wording words a set-up's questions and the comments of its study. A *report.Reporter is one.
type Wording = interview.Wording

// Draft returns a study file for the records at paths, to be saved at studyPath,
// and how many of its lines are marked as guesses: it is a Setup with no answers. If the
// study does not run as it is, the error is a *Refusal; if no table was found, the text
// is nil too.
func Draft(paths []string, studyPath string, words Wording) (text []byte, guesses int, err error) {
	s, err := NewSetup(paths, studyPath, nil, words)
	if err != nil {
		return nil, 0, err
	}
	return s.Study()
}
