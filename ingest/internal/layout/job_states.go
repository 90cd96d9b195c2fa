package layout

import (
	"bytes"
	"cmp"
	"slices"

	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/vocab"
)

// A JobState is how far a work order has come.
type JobState uint8

// In the order in which they outweigh one another within a cell.
const (
	JobUnknown JobState = iota
	JobOpen
	JobDone
	JobCancelled
)

var stateWords = [...]vocab.Class{JobOpen: "job_open", JobDone: "job_done", JobCancelled: "job_cancelled"}

// StateOfJob returns what a cell says of its job. What the study ignores is cancelled.
func StateOfJob(text []byte, ownKinds study.Codes) JobState {
	const longest = 60
	if len(text) > longest {
		return JobUnknown
	} else if cmp.Or(ownKinds.Meaning(text), vocab.Kind(text)) == "ignore" {
		return JobCancelled
	}
	return stateOf(text)
}

// stateOf reads a word or a phrase. It also reads what stands either side of a
// dash, as in "COMP - Completed", and a row of SAP's four-letter codes. It reads
// no word within a sentence, where "not completed" would pass for done.
func stateOf(text []byte) (state JobState) {
	pieces := bytes.Split(text, []byte(" - "))
	if codes := bytes.Fields(text); !slices.ContainsFunc(codes, func(code []byte) bool {
		return len(code) < 3 || len(code) > 4 || !bytes.Equal(code, bytes.ToUpper(code)) || string(code) == "NOT"
	}) {
		pieces = codes
	}
	for _, piece := range append(pieces, text) {
		for s := JobOpen; s <= JobCancelled; s++ {
			if stateWords[s].Has(piece) {
				state = max(state, s)
			}
		}
	}
	return state
}
