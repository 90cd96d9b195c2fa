package logbook

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// dropTotals finds the rows of hours that bear a name, such as "Fleet" or
// "Tractors", but are the sums of the rows above or below them. It removes those
// hours, and returns the names.
func (l *logbook) dropTotals() map[string]bool {
	type sum struct {
		unit   int32
		first  record.Origin
		values int // above 0
		amount float64
	}
	var sums []*sum // in the order of the sheets
	byUnit := make([]*sum, len(l.data.Units))
	for _, row := range l.rows.Hours {
		s := byUnit[row.Unit]
		if s == nil {
			s = &sum{unit: row.Unit, first: row.Origin}
			byUnit[row.Unit], sums = s, append(sums, s)
		}
		if s.amount += row.Value; row.Value > 0 {
			s.values++
		}
	}
	totals := map[string]bool{}
	addsUp := func(i, step int) bool {
		run, n := 0.0, 0
		for j := i + step; 0 <= j && j < len(sums) && run < sums[i].amount*(1-1e-9); j += step {
			if !totals[l.data.Units[sums[j].unit].Name] {
				run, n = run+sums[j].amount, n+1
			}
		}
		return n > 1 && math.Abs(run-sums[i].amount) <= 1e-9*run
	}
	const beyondChance = 3
	for range 2 { // the groups, then their total
		for i, s := range sums {
			// T3 or C is a unit whatever its hours, and so is one with other records.
			name := l.data.Units[s.unit].Name
			if totals[name] || s.values < beyondChance || utf8.RuneCountInString(name) < 3 || strings.ContainsAny(name, "0123456789") ||
				len(l.rows.events[s.unit]) > 0 || l.rows.Listed[s.unit] || !addsUp(i, -1) && !addsUp(i, 1) {
				continue
			}
			totals[name] = true
			l.problems.Warn(problem.Message{Key: "row_left_out.sum", Place: l.data.Place(s.first), Texts: problem.Texts{"value": name}})
		}
	}
	if len(totals) > 0 {
		l.rows.Hours = slices.DeleteFunc(l.rows.Hours, func(row HoursRow) bool { return totals[l.data.Units[row.Unit].Name] })
	}
	return totals
}
