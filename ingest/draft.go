package ingest

import "fleetlife/ingest/internal/draft"

// Wording words the comments of a draft. A *report.Reporter is one.
type Wording = draft.Wording

// Draft returns a study file for the records at paths, to be saved at studyPath,
// and how many of its lines are marked as guesses. If the study does not run as
// it is, the error is a *Refusal; if no table was found, the text is nil too.
func Draft(paths []string, studyPath string, words Wording) (text []byte, guesses int, err error) {
	d := draft.Write(paths, studyPath, load, words)
	if d.Refusal != nil {
		return d.Text, d.Guesses, d.Refusal
	}
	return d.Text, d.Guesses, nil
}
