package table

import (
	"cmp"
	"iter"
	"slices"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// An export is the issues of one table, and the time that they span.
type export struct {
	issues []record.Issue
	// absorbed are those of the earlier tables that have proved to be of the same store.
	absorbed [][]record.Issue
	from, to record.Moment
}

func newExport(issues []record.Issue) *export {
	e := &export{issues: issues, from: issues[0].From, to: issues[0].At}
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

// absorb makes one export of two, since each now has only a part of their records.
func (e *export) absorb(other *export) {
	e.absorbed = append(append(e.absorbed, other.issues), other.absorbed...)
	e.from, e.to = min(e.from, other.from), max(e.to, other.to)
}

// between yields the issues whose days or months meet a span.
func (e *export) between(from, to record.Moment) iter.Seq[*record.Issue] {
	return func(yield func(*record.Issue) bool) {
		for _, issues := range append(slices.Clip(e.absorbed), e.issues) {
			for i := range issues {
				if issue := &issues[i]; from < issue.At && issue.From < to && !yield(issue) {
					return
				}
			}
		}
	}
}

// within sums the quantities by component and in all.
func (e *export) within(from, to record.Moment) (sums map[int32]float64, all float64) {
	sums = map[int32]float64{}
	for issue := range e.between(from, to) {
		sums[issue.Component], all = sums[issue.Component]+issue.Quantity, all+issue.Quantity
	}
	return sums, all
}

// settleOverlap compares two tables over the time that both span. They are the same
// records if one has all that the other has, part by part, and little more: the rest of a
// day, or a late entry. The lesser's quantities are then set to 0. Otherwise they are two
// stores, and add up.
func (e *export) settleOverlap(earlier *export, d *record.Data) (warnings []problem.Message, same bool) {
	const contained, little = 0.99, 0.8
	from, to := max(e.from, earlier.from), min(e.to, earlier.to)
	if from >= to {
		return nil, false
	}
	own, ownTotal := e.within(from, to)
	other, otherTotal := earlier.within(from, to)
	shared := 0.0
	for component := range int32(len(d.Components)) {
		shared += min(own[component], other[component])
	}
	if shared <= 0 {
		return nil, false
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
		for issue := range lesser.between(from, to) {
			issue.Quantity = 0
		}
		m.Key, same = "issues_repeated", true
	}
	return []problem.Message{m}, same
}
