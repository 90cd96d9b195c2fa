package layout

import (
	"bytes"
	"cmp"
	"slices"

	"fleetlife/ingest/internal/schema"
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

// jobStates: exports give the state of a work order any name, so it is known by its
// values: the unused column with most such words, if they fill over half of it and
// some job is done. Without that, it may as well tell whether a valve is open or a
// bill pending. Failing one, it is the column whose header says so.
func jobStates(l *Layout, settings Settings) {
	if i := slices.IndexFunc(settings.Mappings, func(m schema.Mapping) bool { return m.Field == schema.Status }); i >= 0 {
		l.States = l.called(settings.Mappings[i].Header)
		return
	}
	headed, most := l.unused(func(c *Column) bool { return c.Meanings[schema.Status] > vocab.Weak }), 0
	l.States = headed
	for _, c := range l.Columns {
		if c.Field != "" || c.isPhrases() {
			continue
		}
		var counts [len(stateWords)]int
		for text, rows := range c.distinct {
			counts[StateOfJob([]byte(text), settings.OwnKinds)] += rows
		}
		n := counts[JobOpen] + counts[JobDone] + counts[JobCancelled]
		if counts[JobDone] > 0 && c.mostly(n) && (n > most || n == most && c == headed) {
			l.States, most = c, n
		}
	}
}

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
