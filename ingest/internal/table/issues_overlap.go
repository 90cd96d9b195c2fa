package table

import (
	"cmp"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// An export is the issues of one table, and the time that they span.
type export struct {
	issues   []record.Issue
	from, to record.Moment
}

func newExport(issues []record.Issue) *export {
	e := &export{issues, issues[0].From, issues[0].At}
	for i := range issues {
		e.from, e.to = min(e.from, issues[i].From), max(e.to, issues[i].At)
	}
	return e
}

// settleSigns: a stock ledger writes what leaves the store with a minus. If most rows have
// one they are the issues, and the others are deliveries. Otherwise a minus is a return.
func (e *export) settleSigns(d *record.Data) []problem.Message {
	var negative, positive float64
	var first *record.Issue
	for i := range e.issues {
		if issue := &e.issues[i]; issue.Quantity < 0 {
			negative, first = negative+1, cmp.Or(first, issue)
		} else if issue.Quantity > 0 {
			positive++
		}
	}
	if first == nil {
		return nil
	} else if negative <= positive {
		return []problem.Message{{Key: "issues_returned", Place: d.Place(first.Origin), Numbers: problem.Numbers{"n": negative}}}
	}
	for i := range e.issues {
		e.issues[i].Quantity = max(0, -e.issues[i].Quantity)
	}
	return []problem.Message{{Key: "issues_negative", Place: d.Place(first.Origin), Numbers: problem.Numbers{"n": positive}}}
}

// within sums the quantities by component and in all.
func (e *export) within(from, to record.Moment) (sums map[int32]float64, all float64) {
	sums = map[int32]float64{}
	for i := range e.issues {
		if issue := &e.issues[i]; from < issue.At && issue.From < to {
			sums[issue.Component], all = sums[issue.Component]+issue.Quantity, all+issue.Quantity
		}
	}
	return sums, all
}

// settleOverlap compares two tables over the time that both span. They are the same
// records if one has all that the other has, part by part, and little more: the rest of a
// day, or a late entry. The lesser's quantities are then set to 0. Otherwise they are two
// stores, and add up.
func (e *export) settleOverlap(earlier *export, d *record.Data) []problem.Message {
	const contained, little = 0.99, 0.8
	from, to := max(e.from, earlier.from), min(e.to, earlier.to)
	if from >= to {
		return nil
	}
	own, ownTotal := e.within(from, to)
	other, otherTotal := earlier.within(from, to)
	shared := 0.0
	for component := range int32(len(d.Components)) {
		shared += min(own[component], other[component])
	}
	if shared <= 0 {
		return nil
	}
	at, was := d.Place(e.issues[0].Origin), d.Place(earlier.issues[0].Origin)
	m := problem.Message{Key: "issues_added", Place: problem.Place{File: at.File, Sheet: at.Sheet}, Texts: problem.Texts{"other": was.File}}
	if at.File == was.File && was.Sheet != "" {
		m.Texts["other"] = was.Sheet
	}
	if shared >= contained*min(ownTotal, otherTotal) && shared >= little*max(ownTotal, otherTotal) {
		lesser := e
		if otherTotal < ownTotal {
			lesser = earlier
		}
		for i := range lesser.issues {
			if issue := &lesser.issues[i]; from < issue.At && issue.From < to {
				issue.Quantity = 0
			}
		}
		m.Key = "issues_repeated"
	}
	return []problem.Message{m}
}
