package logbook

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// touching is the longest gap, in seconds, between two rows of one stop.
const touching = 60

// A timedRow is an event with the times between which its machine stood.
type timedRow struct {
	*record.Event
	from, to record.Moment
}

// joinStops makes one stop of a unit's rows that overlap or touch. Failures are
// joined with failures and planned work with planned work, so that a long service
// does not make one failure of two. Planned work that is done during a failure
// costs only the time that it adds.
func (l *logbook) joinStops() {
	ends := slices.DeleteFunc(l.rows.Ends, func(e End) bool { return e.At == 0 })
	slices.SortFunc(ends, func(a, b End) int {
		if a.Unit != b.Unit {
			return cmp.Compare(a.Unit, b.Unit)
		}
		return cmp.Or(cmp.Compare(l.rows.event(a.EventIndex).At, l.rows.event(b.EventIndex).At), cmp.Compare(a.Event, b.Event))
	})
	var failures, planned []timedRow
	var first record.Origin
	var rows, stops int
	for i, end := range ends {
		if e := l.rows.event(end.EventIndex); e.Kind.IsFailure() {
			failures = append(failures, timedRow{e, e.At, end.At})
		} else if e.Kind == record.Preventive {
			planned = append(planned, timedRow{e, e.At, end.At})
		}
		if i+1 < len(ends) && ends[i+1].Unit == end.Unit {
			continue
		}
		var down [][]timedRow
		for stop := range stopsOf(failures) {
			if n := jobsIn(stop); n > 1 {
				if rows, stops = rows+n, stops+1; stops == 1 || compareOrigins(stop[0].Origin, first) < 0 {
					first = stop[0].Origin
				}
			}
			if down = append(down, stop); len(stop) > 1 {
				l.join(stop, covered(stop))
			}
		}
		for stop := range stopsOf(planned) {
			down = l.joinPlanned(stop, down)
		}
		failures, planned = failures[:0], planned[:0]
	}
	l.rows.Ends = nil
	if stops > 0 {
		l.problems.Warn(problem.Message{Key: "stops_joined", Place: l.data.Place(first), Numbers: problem.Numbers{"rows": float64(rows), "n": float64(stops)}})
	}
}

// jobsIn counts a stop's rows, but for those that their job's number has already joined.
func jobsIn(stop []timedRow) (n int) {
	for _, r := range stop {
		if !r.Joined {
			n++
		}
	}
	return n
}

// stopsOf divides rows, in the order of their beginnings, into stops.
func stopsOf(rows []timedRow) iter.Seq[[]timedRow] {
	return func(yield func([]timedRow) bool) {
		for len(rows) > 0 {
			n, end := 1, rows[0].to
			for ; n < len(rows) && rows[n].from <= end+touching; n++ {
				end = max(end, rows[n].to)
			}
			if !yield(rows[:n]) {
				return
			}
			rows = rows[n:]
		}
	}
}

// covered is the length of the union of the rows' times. They are in order.
func covered(rows []timedRow) (length record.Moment) {
	var reached record.Moment
	for _, r := range rows {
		length, reached = length+max(r.to-max(r.from, reached), 0), max(reached, r.to)
	}
	return length
}

func endOf(stop []timedRow) record.Moment {
	return slices.MaxFunc(stop, func(a, b timedRow) int { return cmp.Compare(a.to, b.to) }).to
}

// joinPlanned joins one planned stop, and takes from it the time for which the
// machine was down anyway. It returns the failures' stops that may reach later ones.
func (l *logbook) joinPlanned(stop []timedRow, down [][]timedRow) [][]timedRow {
	for len(down) > 0 && endOf(down[0]) < stop[0].from {
		down = down[1:]
	}
	var meanwhile []timedRow
	for i, end := 0, endOf(stop); i < len(down) && down[i][0].from <= end; i++ {
		meanwhile = append(meanwhile, down[i]...)
	}
	if len(stop)+len(meanwhile) == 1 {
		return down
	}
	both := slices.SortedStableFunc(slices.Values(slices.Concat(stop, meanwhile)), func(a, b timedRow) int { return cmp.Compare(a.from, b.from) })
	l.join(stop, covered(both)-covered(meanwhile))
	joined := false
	for _, r := range stop {
		if isBookkeeping(*r.Event) {
			continue
		}
		// A part that is changed while it has the machine down has failed. Moved to
		// that moment, the two are merged like any such pair.
		if j := slices.IndexFunc(meanwhile, func(f timedRow) bool { return !isBookkeeping(*f.Event) && isSamePart(f.Event, r.Event) }); j >= 0 {
			r.At, r.Meter, r.Joined = meanwhile[j].At, meanwhile[j].Meter, false
		} else {
			r.Joined, joined = joined, true
		}
	}
	return down
}

// join leaves one event for each part of a stop, all at its beginning. Their
// durations are cut in proportion, to no more than the stop's own length.
func (l *logbook) join(stop []timedRow, length record.Moment) {
	type part struct{ component, position int32 }
	kept := map[part]*record.Event{}
	meter, hours := math.NaN(), 0.0
	for _, r := range stop {
		if hours += hoursOf(r.Event); math.IsNaN(meter) {
			meter = r.Meter
		}
	}
	for i, r := range stop {
		if share := float64(length) / 3600 / hours; share < 1 {
			r.Diagnosis, r.Repair, r.Waiting = share*r.Diagnosis, share*r.Repair, share*r.Waiting
		}
		r.At, r.Meter, r.Joined = stop[0].from, meter, i > 0
		if e := kept[part{r.Component, r.Position}]; e == nil {
			kept[part{r.Component, r.Position}] = r.Event
		} else {
			absorb(e, r.Event, sum)
			l.rows.Texts.Absorb(e.Origin, r.Origin)
		}
	}
}

func hoursOf(e *record.Event) (hours float64) {
	for _, v := range [...]float64{e.Diagnosis, e.Repair, e.Waiting} {
		if !math.IsNaN(v) {
			hours += v
		}
	}
	return hours
}

// absorb makes one event of two rows about the same part, and marks the other to be
// dropped. Its figures are combined where both have one.
func absorb(e, other *record.Event, combine func(a, b float64) float64) {
	for _, pair := range [...][2]*float64{{&e.Diagnosis, &other.Diagnosis}, {&e.Repair, &other.Repair}, {&e.Waiting, &other.Waiting}, {&e.Cost, &other.Cost}} {
		if own, added := pair[0], *pair[1]; math.IsNaN(*own) {
			*own = added
		} else if !math.IsNaN(added) {
			*own = combine(*own, added)
		}
	}
	if e.Quantity > 0 && other.Quantity > 0 {
		e.Quantity = int16(min(combine(float64(e.Quantity), float64(other.Quantity)), math.MaxInt16))
	} else if e.Quantity == 0 || other.Quantity > 0 {
		e.Quantity = other.Quantity
	}
	e.Mode, e.Reason = cmp.Or(e.Mode, other.Mode), cmp.Or(e.Reason, other.Reason)
	e.Services |= other.Services
	// If either row replaced the part, it was replaced.
	e.Kind, other.Kind = min(e.Kind, other.Kind), record.KindIgnore
}

func sum(a, b float64) float64 { return a + b }
