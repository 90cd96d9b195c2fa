package problem

import (
	"cmp"
	"slices"
)

const (
	// InFull is how many problems a refusal spells out.
	InFull          = 50
	skippedInFull   = 200
	warningsOfAKind = 10
)

// A Collector gathers the faults of the input, and its warnings. It keeps only
// those that will be shown, so a million bad rows cost no memory.
type Collector struct {
	skip bool

	first  []Message
	count  int
	broken bool

	warnings  []Message
	warned    map[string]int // by key
	skipped   []Message
	skips     int
	skippedIn map[int32]int     // by table
	position  map[[2]string]int // of each file and sheet, in the order of reading
}

// NewCollector returns a collector that refuses bad rows, or only lists them if
// they are to be skipped.
func NewCollector(skipBadRows bool) *Collector {
	return &Collector{skip: skipBadRows, warned: map[string]int{}, skippedIn: map[int32]int{}, position: map[[2]string]int{}}
}

// SkipsBadRows reports whether a bad row is left out where it would be refused.
func (p *Collector) SkipsBadRows() bool { return p.skip }

// Broken reports whether more than single rows is at fault.
func (p *Collector) Broken() bool { return p.broken }

// Refused reports whether there is a problem.
func (p *Collector) Refused() bool { return p.count > 0 }

// SkippedIn counts the bad rows that were left out of a table.
func (p *Collector) SkippedIn(table int32) int { return p.skippedIn[table] }

// Skipped returns the warnings of the first rows that were left out.
func (p *Collector) Skipped() []Message { return p.skipped }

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
	p.skips++
	place := m.Place
	m.Place = Place{}
	p.skipped = p.keepFirst(p.skipped, Message{Key: "row_skipped", Place: place, Cause: &m}, skippedInFull)
}

// Add records a fault that cannot be skipped, but leaves the rest worth checking.
func (p *Collector) Add(m Message) {
	p.count++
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

// Refusal returns the problems as an error.
func (p *Collector) Refusal() *Refusal {
	return &Refusal{Problems: p.first, More: p.count - len(p.first)}
}

// Warn gives a warning, unless so many of its kind came before that they would
// flood the report.
func (p *Collector) Warn(m Message) {
	if p.warned[m.Key]++; p.warned[m.Key] <= warningsOfAKind {
		p.warnings = append(p.warnings, m)
	}
}

// Warnings returns the warnings, the last of each kind followed by the number
// that were not kept, and then the rows that were skipped.
func (p *Collector) Warnings() []Message {
	list, counted := slices.Clone(p.warnings), map[string]bool{}
	for i, m := range slices.Backward(p.warnings) {
		if rest := p.warned[m.Key] - warningsOfAKind; rest > 0 && !counted[m.Key] {
			list, counted[m.Key] = slices.Insert(list, i+1, Message{Key: "more_alike", Numbers: Numbers{"n": float64(rest)}}), true
		}
	}
	list = append(list, p.skipped...)
	if rest := p.skips - len(p.skipped); rest > 0 {
		list = append(list, Message{Key: "row_skipped.more", Numbers: Numbers{"n": float64(rest)}})
	}
	return list
}
