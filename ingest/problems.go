package ingest

import (
	"cmp"
	"slices"
)

const (
	problemsInFull  = 50
	skippedInFull   = 200
	warningsOfAKind = 10
)

// problems gathers the faults of the input. It keeps only those that will be
// shown, so a million bad rows cost no memory.
type problems struct {
	data *Data
	skip bool

	first []Message
	count int
	// broken is true once more than single rows is at fault.
	broken bool

	warned   map[string]int // by key
	skipped  []Message
	skips    int
	position map[[2]string]int // of each file and sheet, in the order of reading
}

// rank gives a file or a sheet its place in the order of problems.
func (p *problems) rank(file, sheet string) {
	if p.position == nil {
		p.position = map[[2]string]int{}
	}
	if _, ok := p.position[[2]string{file, sheet}]; !ok {
		p.position[[2]string{file, sheet}] = len(p.position)
	}
}

// refuse records a fault that leaving out a row would not cure.
func (p *problems) refuse(m Message) {
	p.broken = true
	p.add(m)
}

// badRow records the fault of one row, which is then left out.
func (p *problems) badRow(at Origin, m Message) {
	if !p.skip {
		p.add(m)
		return
	}
	p.data.Tables[at.Table].Skipped++
	p.skips++
	place := m.Place
	m.Place = Place{}
	p.skipped = p.keepFirst(p.skipped, Message{Key: "row_skipped", Place: place, Cause: &m}, skippedInFull)
}

func (p *problems) add(m Message) {
	p.count++
	p.first = p.keepFirst(p.first, m, problemsInFull)
}

// keepFirst inserts m into a list in order of place, which it keeps to a limit.
func (p *problems) keepFirst(list []Message, m Message, limit int) []Message {
	at := len(list)
	for at > 0 && p.compare(m.Place, list[at-1].Place) < 0 {
		at--
	}
	if at == limit {
		return list
	}
	return slices.Insert(list[:min(len(list), limit-1)], at, m)
}

func (p *problems) compare(a, b Place) int {
	if a.File != b.File || a.Sheet != b.Sheet {
		return cmp.Compare(p.position[[2]string{a.File, a.Sheet}], p.position[[2]string{b.File, b.Sheet}])
	}
	return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Row, b.Row))
}

func (p *problems) listSkipped() {
	p.data.Warnings = append(p.data.Warnings, p.skipped...)
	if rest := p.skips - len(p.skipped); rest > 0 {
		p.data.Warnings = append(p.data.Warnings, Message{Key: "row_skipped.more", Numbers: numbers{"n": float64(rest)}})
	}
}

func (p *problems) refusal() *Refusal {
	return &Refusal{Problems: p.first, More: p.count - len(p.first)}
}

// warn gives a warning, unless so many of its kind came before that they would
// flood the report.
func (p *problems) warn(m Message) {
	if p.warned == nil {
		p.warned = map[string]int{}
	}
	if p.warned[m.Key]++; p.warned[m.Key] <= warningsOfAKind {
		p.data.Warnings = append(p.data.Warnings, m)
	}
}

// countUnshown follows the last warning given of each kind with the number that
// were not.
func (p *problems) countUnshown() {
	for i, m := range slices.Backward(p.data.Warnings) {
		if rest := p.warned[m.Key] - warningsOfAKind; rest > 0 {
			p.data.Warnings = slices.Insert(p.data.Warnings, i+1, Message{Key: "more_alike", Numbers: numbers{"n": float64(rest)}})
			delete(p.warned, m.Key)
		}
	}
}
