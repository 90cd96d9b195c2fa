package ingest

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

// dropTotals finds the rows of hours that bear a name, such as "Fleet" or
// "Tractors", but are the sums of the rows above or below them. It removes those
// hours, and returns the names.
func (l *logbook) dropTotals() map[string]bool {
	type sum struct {
		unit   int32
		first  Origin
		values int // above 0
		amount float64
	}
	var sums []*sum // in the order of the sheets
	byUnit := make([]*sum, len(l.Units))
	for _, row := range l.rows.hours {
		s := byUnit[row.unit]
		if s == nil {
			s = &sum{unit: row.unit, first: row.origin}
			byUnit[row.unit], sums = s, append(sums, s)
		}
		if s.amount += row.value; row.value > 0 {
			s.values++
		}
	}
	totals := map[string]bool{}
	addsUp := func(i, step int) bool {
		run, n := 0.0, 0
		for j := i + step; 0 <= j && j < len(sums) && run < sums[i].amount*(1-1e-9); j += step {
			if !totals[l.Units[sums[j].unit].Name] {
				run, n = run+sums[j].amount, n+1
			}
		}
		return n > 1 && math.Abs(run-sums[i].amount) <= 1e-9*run
	}
	const beyondChance = 3
	for range 2 { // the groups, then their total
		for i, s := range sums {
			// T3 or C is a unit whatever its hours, and so is one with other records.
			name := l.Units[s.unit].Name
			if totals[name] || s.values < beyondChance || utf8.RuneCountInString(name) < 3 || strings.ContainsAny(name, "0123456789") ||
				len(l.rows.events[s.unit]) > 0 || l.rows.listed[s.unit] || !addsUp(i, -1) && !addsUp(i, 1) {
				continue
			}
			totals[name] = true
			l.warn(Message{Key: "row_left_out.sum", Place: l.Place(s.first), Texts: texts{"value": name}})
		}
	}
	if len(totals) > 0 {
		l.rows.hours = slices.DeleteFunc(l.rows.hours, func(row hoursRow) bool { return totals[l.Units[row.unit].Name] })
	}
	return totals
}
