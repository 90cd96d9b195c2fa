package problem

import (
	"cmp"
	"slices"
)

// InFull is how many problems a refusal spells out.
const InFull = 50

// A Collector gathers the faults of the input, and its warnings. It keeps only
// those that will be shown, so a million bad rows cost no memory.
type Collector struct {
	skip bool

	first    []Message
	count    int
	broken   bool
	faultsOf map[faultKind]int

	warnings  []Message
	lastOf    map[kind]lastWarning
	skipped   map[kind]*flood
	skipKinds []kind            // in order of first appearance
	skippedIn map[int32]int     // by table
	position  map[[2]string]int // of each file and sheet, in the order of reading
}

// NewCollector returns a collector that refuses bad rows, or only lists them if
// they are to be skipped.
func NewCollector(skipBadRows bool) *Collector {
	return &Collector{skip: skipBadRows, faultsOf: map[faultKind]int{}, lastOf: map[kind]lastWarning{}, skipped: map[kind]*flood{},
		skippedIn: map[int32]int{}, position: map[[2]string]int{}}
}

// SkipsBadRows reports whether a bad row is left out where it would be refused.
func (p *Collector) SkipsBadRows() bool { return p.skip }

// Broken reports whether more than single rows is at fault.
func (p *Collector) Broken() bool { return p.broken }

// Refused reports whether there is a problem.
func (p *Collector) Refused() bool { return p.count > 0 }

// SkippedIn counts the bad rows that were left out of a table.
func (p *Collector) SkippedIn(table int32) int { return p.skippedIn[table] }

// Rank gives a file or a sheet its place in the order of problems.
func (p *Collector) Rank(file, sheet string) {
	if _, ok := p.position[[2]string{file, sheet}]; !ok {
		p.position[[2]string{file, sheet}] = len(p.position)
	}
}

// Refuse records a fault that leaving out a row would not cure.
func (p *Collector) Refuse(m Message) {
	p.broken = true
	p.Add(m)
}

// BadRow records the fault of one row, which is then left out.
func (p *Collector) BadRow(table int32, m Message) {
	if !p.skip {
		p.Add(m)
		return
	}
	p.skippedIn[table]++
	place := m.Place
	m.Place = Place{}
	skipped := Message{Key: "row_skipped", Place: place, Cause: &m}
	f := p.skipped[kindOf(skipped)]
	if f == nil {
		f = &flood{}
		p.skipped[kindOf(skipped)], p.skipKinds = f, append(p.skipKinds, kindOf(skipped))
	}
	f.first, f.count = p.keepFirst(f.first, skipped, mostListed), f.count+1
}

// Add records a fault that cannot be skipped, but leaves the rest worth checking.
func (p *Collector) Add(m Message) {
	p.count++
	if k, ok := faultKindOf(m); ok {
		if p.faultsOf[k]++; p.faultsOf[k] > mostFaultsApart {
			return
		}
	}
	p.first = p.keepFirst(p.first, m, InFull)
}

// keepFirst inserts m into a list in order of place, which it keeps to a limit.
func (p *Collector) keepFirst(list []Message, m Message, limit int) []Message {
	at := len(list)
	for at > 0 && p.compare(m.Place, list[at-1].Place) < 0 {
		at--
	}
	if at == limit {
		return list
	}
	return slices.Insert(list[:min(len(list), limit-1)], at, m)
}

func (p *Collector) compare(a, b Place) int {
	if a.File != b.File || a.Sheet != b.Sheet {
		return cmp.Compare(p.position[[2]string{a.File, a.Sheet}], p.position[[2]string{b.File, b.Sheet}])
	}
	return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Row, b.Row))
}

// Refusal returns the problems as an error, with each flood as one.
func (p *Collector) Refusal() *Refusal {
	r := &Refusal{Problems: collapseFaults(p.first, p.faultsOf), More: p.count}
	for _, m := range r.Problems {
		r.More -= 1 + m.More
	}
	return r
}

// Warn gives a warning. Past the first of a flood it only counts them.
func (p *Collector) Warn(m Message) {
	if last, seen := p.lastOf[kindOf(m)]; seen && last.nth == mostListed {
		p.warnings[last.index].More++
	} else {
		p.lastOf[kindOf(m)], p.warnings = lastWarning{len(p.warnings), last.nth + 1}, append(p.warnings, m)
	}
}

// A lastWarning is the latest that was kept of one kind.
type lastWarning struct{ index, nth int }

// Warnings returns the warnings and then the rows that were skipped, with each
// flood collapsed.
func (p *Collector) Warnings() []Message { return Collapse(slices.Concat(p.warnings, p.allSkipped())) }

// Skipped returns the warnings of the first rows that were left out.
func (p *Collector) Skipped() []Message {
	first := p.allSkipped()
	return first[:min(len(first), InFull)]
}

// allSkipped lists the rows in order of place. The last of each kind counts those
// that were not kept.
func (p *Collector) allSkipped() (all []Message) {
	for _, k := range p.skipKinds {
		f := p.skipped[k]
		all = append(all, f.first...)
		all[len(all)-1].More = f.count - len(f.first)
	}
	slices.SortStableFunc(all, func(a, b Message) int { return p.compare(a.Place, b.Place) })
	return all
}
