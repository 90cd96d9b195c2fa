// Package rejoin mends the rows of a text file in which a separator stands unquoted
// in free text, as in `T1,hose, left side,2.5`. Such a row has too many cells, and
// all after the text are in the wrong column. The sound rows show what each column
// holds, and so which cells belong together.
package rejoin

import (
	"bytes"
	"math"
	"slices"
	"unicode"

	"fleetlife/ingest/internal/sheet"
)

// A Mender knows the columns of one table.
type Mender struct {
	columns []profile
	glue    []byte
}

// A shape is the rough kind of a cell.
type shape uint8

const (
	empty   shape = iota
	figures       // a number, a date or a time
	words
	shapes
)

func shapeOf(text []byte) shape {
	letters := 0
	for _, r := range string(text) {
		if unicode.IsLetter(r) {
			letters++
		}
	}
	const inATimestamp = 2 // T and Z, or AM
	switch {
	case len(text) == 0:
		return empty
	case letters == 0, letters <= inATimestamp && len(text) > 15:
		return figures
	}
	return words
}

// A profile is what a column holds in the sound rows.
type profile struct {
	shapes [shapes]int
	values map[string]int
	// novelty is the chance of a value not yet seen, which is about the share of
	// those seen once (Good and Turing).
	novelty float64
}

// New learns the columns from the rows under a header that is width cells wide. It
// returns nil if most rows are wider, since then it is the header that is short.
func New(width int, rows []sheet.Row, separator byte) *Mender {
	sound := slices.DeleteFunc(slices.Clone(rows), func(row sheet.Row) bool { return row.Width != width })
	if width < 2 || len(sound) < 2 || 2*len(sound) < len(rows) {
		return nil
	}
	m := &Mender{columns: make([]profile, width), glue: []byte{separator, ' '}}
	if separator == '\t' || separator == ' ' {
		m.glue = []byte{' '}
	}
	for i := range m.columns {
		m.columns[i].values = map[string]int{}
	}
	for _, row := range sound {
		for i, text := range textsOf(row) {
			m.columns[i].shapes[shapeOf(text)]++
			m.columns[i].values[string(text)]++
		}
	}
	for i := range m.columns {
		once := 0.5
		for _, n := range m.columns[i].values {
			if n == 1 {
				once++
			}
		}
		m.columns[i].novelty = once / float64(len(sound)+1)
	}
	return m
}

func textsOf(row sheet.Row) [][]byte {
	texts := make([][]byte, row.Width)
	for _, c := range row.Cells {
		texts[c.Column] = c.Text
	}
	return texts
}

// The logarithms of the odds against a blank where there was none, and of those
// that make one reading clearly better than another.
const strangeBlank, clearOdds = 4, 1.1

// surprise is how unlike the column a cell is, as the logarithm of odds.
func (p *profile) surprise(text []byte) float64 {
	switch s := shapeOf(text); {
	case p.values[string(text)] > 0:
		return 0
	case s == empty:
		return strangeBlank
	case p.shapes[s] == 0:
		return math.Inf(1)
	}
	return -math.Log(p.novelty)
}

// IsTooWide reports whether a row has more cells than the header. A nil Mender
// knows no such row.
func (m *Mender) IsTooWide(row sheet.Row) bool { return m != nil && row.Width > len(m.columns) }

// Mend returns a row that IsTooWide with its text in one cell, and that cell. The
// cell is nil if no single way to join them suits the columns.
func (m *Mender) Mend(row sheet.Row) (sheet.Row, *sheet.Cell) {
	const mostStrays = 20
	strays := row.Width - len(m.columns)
	if strays > mostStrays {
		return row, nil
	}
	texts := textsOf(row)
	surprises := make([]float64, len(m.columns))
	for at := range surprises {
		surprises[at] = m.surpriseOfJoining(texts, at, strays)
	}
	at := slices.Index(surprises, slices.Min(surprises))
	if surprises[at]+clearOdds >= m.surpriseAsItIs(texts) || m.hasRival(surprises, at) {
		return row, nil
	}
	texts = slices.Replace(texts, at, at+strays+1, bytes.Join(texts[at:at+strays+1], m.glue))
	mended, joined := sheet.Row{Number: row.Number, Width: len(texts)}, 0
	for i, text := range texts {
		if i == at {
			joined = len(mended.Cells)
		}
		if len(text) > 0 {
			mended.Cells = append(mended.Cells, sheet.Cell{Text: text, Column: int32(i)})
		}
	}
	return mended, &mended.Cells[joined]
}

// surpriseAsItIs allows for the empty cells that programs leave at a line's end.
func (m *Mender) surpriseAsItIs(texts [][]byte) (sum float64) {
	for i, text := range texts {
		if i < len(m.columns) {
			sum += m.columns[i].surprise(text)
		} else if len(text) > 0 {
			return math.Inf(1)
		}
	}
	return sum
}

func (m *Mender) surpriseOfJoining(texts [][]byte, at, strays int) float64 {
	// A bare number after the text may be half of 2,5, and must not vanish into it.
	pieces := texts[at : at+strays+1]
	if shapeOf(pieces[0]) != words || shapeOf(pieces[strays]) == figures {
		return math.Inf(1)
	}
	sum := 0.0
	for _, piece := range pieces {
		if len(piece) == 0 {
			sum += strangeBlank + clearOdds
		}
	}
	for i := range m.columns {
		switch p := &m.columns[i]; {
		case i < at:
			sum += p.surprise(texts[i])
		case i > at:
			sum += p.surprise(texts[i+strays])
		case p.shapes[figures] > p.shapes[words]:
			return math.Inf(1)
		default:
			sum -= math.Log(p.novelty)
		}
	}
	return sum
}

// hasRival reports whether another way to join is nearly as good. One that only
// moves words between neighbouring columns of free text changes no figure.
func (m *Mender) hasRival(surprises []float64, best int) bool {
	const freeText = 0.3
	for at, surprise := range surprises {
		between := m.columns[min(at, best) : max(at, best)+1]
		if at != best && surprise < surprises[best]+clearOdds &&
			slices.ContainsFunc(between, func(p profile) bool { return p.novelty < freeText || p.shapes[figures] > p.shapes[words] }) {
			return true
		}
	}
	return false
}
