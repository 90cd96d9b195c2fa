package logbook

import (
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// dropRepeats keeps only the latest form of each row that a later export repeats.
// Job numbers tell which those are. Without them, the files must plainly overlap.
func (l *logbook) dropRepeats(jobs [][]jobRow) {
	var dropped, copies, unnumbered rowCount
	var exports []export
	if len(jobs) > 0 {
		exports = l.exports()
	}
	for _, rows := range jobs {
		supersede(rows, exports, true, &dropped)
		dropCopies(rows, &copies)
	}
	repeats, overlapping := l.findRepeats()
	if len(overlapping) > 0 {
		exports = l.exports()
		for _, rows := range l.groupByMoment(overlapping) {
			supersede(rows, exports, false, &unnumbered)
		}
		repeats, _ = l.findRepeats()
	}
	l.rows.fingerprints = nil
	l.warnOf(dropped, problem.Message{Key: "jobs_repeated"})
	l.warnOf(copies, problem.Message{Key: "jobs_repeated.copy"})
	l.warnOf(unnumbered, problem.Message{Key: "jobs_repeated.unnumbered"})
	l.warnOf(repeats, problem.Message{Key: "repeated_rows"})
}

// dropCopies keeps one of a numbered job's rows that are the same in every cell.
func dropCopies(job []jobRow, dropped *rowCount) {
	seen := map[uint64]bool{}
	for _, r := range job {
		if !r.isLive() || r.print == 0 {
			continue
		} else if seen[r.print] {
			r.event.Kind = record.KindIgnore
			dropped.add(r.origin)
		}
		seen[r.print] = true
	}
}

// An export is a table of events, seen as one of a series.
type export struct {
	// first is its earliest row's moment, and last the latest moment of a failure or its end.
	first, last record.Moment
	rank        int // the later, the higher
}

var digits = regexp.MustCompile(`\d+`)

// exports ranks the tables by what they have come to, since names such as mar and apr
// do not sort. Equals go by their names, with 9 before 10.
func (l *logbook) exports() []export {
	exports := make([]export, len(l.data.Tables))
	see := func(o record.Origin, at record.Moment, past bool) {
		x := &exports[o.Table]
		if x.first == 0 || at != 0 && at < x.first {
			x.first = at
		}
		if past {
			x.last = max(x.last, at)
		}
	}
	for _, e := range l.rows.all {
		see(e.Origin, e.At, e.Kind.IsFailure()) // planned work may be dated ahead
	}
	for _, end := range l.rows.Ends {
		e := l.rows.event(end.EventIndex)
		see(e.Origin, end.At, e.Kind.IsFailure())
	}
	latest := slices.MaxFunc(exports, func(a, b export) int { return cmp.Compare(a.last, b.last) }).last
	for _, row := range l.rows.Passed {
		see(row.Origin, row.At, row.At <= latest) // a later one may be work that is yet to be done
	}
	order, names := make([]int, len(exports)), make([]string, len(exports))
	for i, t := range l.data.Tables {
		order[i], names[i] = i, digits.ReplaceAllStringFunc(t.File, func(n string) string { return strings.Repeat("0", max(20-len(n), 0)) + n })
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(exports[a].last, exports[b].last), strings.Compare(names[a], names[b]))
	})
	for rank, i := range order {
		exports[i].rank = rank
	}
	return exports
}

// A likeness is equal for two forms of one row.
type likeness struct {
	print               uint64
	at                  record.Moment
	component, position int32
}

// likenesses are tried in order: the same row, the same part at the same time, the same part.
var likenesses = []func(jobRow) likeness{
	func(r jobRow) likeness { return likeness{print: r.print} },
	func(r jobRow) likeness { return likeness{0, r.at, r.event.Component, r.event.Position} },
	func(r jobRow) likeness { return likeness{0, 0, r.event.Component, r.event.Position} },
}

// supersede lets each row take the place of one in an earlier export, if its own
// reaches back so far: a job may also just go on in the next month's file. The rows
// of one numbered job replace each other even where the part was corrected, or the
// job called off.
func supersede(rows []jobRow, exports []export, numbered bool, dropped *rowCount) {
	if !slices.ContainsFunc(rows, func(r jobRow) bool { return r.origin.Table != rows[0].origin.Table }) {
		return
	}
	rows = slices.Clone(rows)
	slices.SortStableFunc(rows, func(a, b jobRow) int { return exports[a.origin.Table].rank - exports[b.origin.Table].rank })
	var standing []jobRow
	for batch := range runs(rows, func(a, b jobRow) bool { return a.origin.Table == b.origin.Table }) {
		unmatched, since := slices.Clone(batch), exports[batch[0].origin.Table].first
		replace := func(like func(jobRow) likeness, alsoPassed bool) {
			earlier := map[likeness][]jobRow{}
			for _, r := range standing {
				if r.isLive() && daysApart(since, r.at) >= 0 {
					earlier[like(r)] = append(earlier[like(r)], r)
				}
			}
			unmatched = slices.DeleteFunc(unmatched, func(r jobRow) bool {
				if r.event == nil && !alsoPassed || len(earlier[like(r)]) == 0 {
					return false
				}
				old := earlier[like(r)][0]
				old.event.Kind, earlier[like(r)] = record.KindIgnore, earlier[like(r)][1:]
				dropped.add(r.origin)
				return true
			})
		}
		for _, like := range likenesses {
			replace(like, false)
		}
		if numbered {
			replace(func(jobRow) likeness { return likeness{} }, true)
		}
		standing = slices.DeleteFunc(append(standing, batch...), func(r jobRow) bool { return !r.isLive() })
	}
}

// findRepeats counts the events whose whole row stands twice, and finds the tables
// that overlap: those in which most rows of some stretch of time repeat another
// file's, and those others. Chance makes a few rows alike, but not most.
func (l *logbook) findRepeats() (repeats rowCount, overlapping map[int32]bool) {
	type stretch struct {
		from, to       record.Moment
		repeated, rows int
		sources        map[int32]bool
	}
	stretches := map[int32]*stretch{}
	seen := map[uint64]int32{} // the table that has each row first
	for unit, prints := range l.rows.fingerprints {
		if clear(seen); unit > 0 && len(l.rows.fingerprints[unit-1]) > 1000 {
			seen = map[uint64]int32{} // a large map is slow to clear
		}
		for i, print := range prints {
			e := &l.rows.events[unit][i]
			first, again := seen[print]
			if isBookkeeping(*e) {
				continue
			} else if !again {
				seen[print] = e.Origin.Table
				continue
			}
			repeats.add(e.Origin)
			if l.data.Tables[first].File == l.data.Tables[e.Origin.Table].File {
				continue
			}
			s := stretches[e.Origin.Table]
			if s == nil {
				s = &stretch{from: math.MaxInt64, sources: map[int32]bool{}}
				stretches[e.Origin.Table] = s
			}
			s.from, s.to, s.repeated, s.sources[first] = min(s.from, e.At), max(s.to, e.At), s.repeated+1, true
		}
	}
	if len(stretches) == 0 {
		return repeats, nil
	}
	for _, e := range l.rows.all {
		if s := stretches[e.Origin.Table]; s != nil && s.from <= e.At && e.At <= s.to {
			s.rows++
		}
	}
	overlapping = map[int32]bool{}
	for table, s := range stretches {
		if s.repeated > 1 && 2*s.repeated > s.rows {
			overlapping[table] = true
			maps.Copy(overlapping, s.sources)
		}
	}
	return repeats, overlapping
}

// groupByMoment gathers the events of some tables that share a unit and a date or,
// having none, a meter.
func (l *logbook) groupByMoment(tables map[int32]bool) [][]jobRow {
	var rows []jobRow
	for i, e := range l.rows.all {
		if tables[e.Origin.Table] {
			rows = append(rows, l.jobRow(Job{i, cmp.Or(uint64(e.At), math.Float64bits(e.Meter))}))
		}
	}
	return byNumber(rows)
}
