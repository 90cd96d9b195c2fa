package layout

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// SameTexts reports whether two rows read alike, as a repeated header does.
func SameTexts(a, b sheet.Row) bool {
	return slices.EqualFunc(a.Cells, b.Cells, func(x, y sheet.Cell) bool {
		return x.Column == y.Column && x.Kind == y.Kind && x.Value == y.Value && strings.EqualFold(string(x.Text), string(y.Text))
	})
}

// Echoes reports whether a row is a header over again, perhaps with columns gained, lost
// or moved: most of its cells have the header's texts. Only a row that opens with one of
// those is looked through, since every record is tried.
func Echoes(header []sheet.Row, row sheet.Row) bool {
	const fewest, opening = 3, 2
	if len(header) == 0 || len(row.Cells) < fewest {
		return false
	}
	among := func(cell *sheet.Cell, titles []sheet.Cell) bool {
		for i := range titles {
			if cell.Kind == sheet.Text && len(cell.Text) == len(titles[i].Text) && bytes.EqualFold(cell.Text, titles[i].Text) {
				return true
			}
		}
		return false
	}
	titles, shared := header[0].Cells, 0
	if first := titles[:min(len(titles), opening)]; !among(&row.Cells[0], first) && !among(&row.Cells[1], first) {
		return false
	}
	for i := range row.Cells {
		if among(&row.Cells[i], titles) {
			shared++
		}
	}
	return shared >= fewest && 2*shared > len(row.Cells) && DataCells(row) == 0
}

// Recognised counts the cells that are known headers.
func Recognised(row sheet.Row) int {
	n := 0
	for _, cell := range row.Cells {
		if cell.Kind == sheet.Text && vocab.ReadHeader(string(cell.Text)).IsKnown() {
			n++
		}
	}
	return n
}

// IsHeader reports whether a row among records begins another table.
func IsHeader(row sheet.Row) bool {
	if len(row.Cells) < 2 || row.Cells[0].Kind != sheet.Text && !IsYear(row.Cells[0]) {
		return false
	}
	if RunsAcross(row) {
		return Recognised(row) > 0
	} else if slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return IsData(&c) }) {
		return false
	}
	// "Tractor, pump, repair" is a record that lacks its date.
	known := len(row.Cells)
	for _, cell := range row.Cells {
		isValue := vocab.Status(cell.Text) != "" || slices.Contains([]string{"failure", "repair"}, vocab.Kind(cell.Text))
		if isValue || !vocab.ReadHeader(string(cell.Text)).IsKnown() {
			if known--; 2*known <= len(row.Cells) {
				return false
			}
		}
	}
	return known >= 2
}

// RunsAcross reports whether a row heads a column for each quarter, month or day.
func RunsAcross(row sheet.Row) bool {
	dates, days, numbers, vague, quarters := 0, 0, 0, 0, 0
	for i := range row.Cells {
		cell := &row.Cells[i]
		if cell.Kind == sheet.Date && cell.Value != math.Trunc(cell.Value) {
			return false
		} else if d, ok := HeadingDate(Text(cell), value.DMY|value.MDY); ok {
			dates, days = dates+1, days+min(d.Day, 1)
			if n, isNumber := Number(cell); vocab.IsVagueMonth(cell.Text) || isNumber && n > value.FirstYear && dates == 1 {
				// One "Out", or one 2036.9, is more likely a word or a life than a month.
				vague++
			}
		} else if _, ok := value.ParseQuarter(cell.Text); ok {
			quarters++
		} else if RomanMonth(cell) == numbers+1 {
			numbers++
		} else if n, ok := Number(cell); ok && !IsYear(*cell) {
			if numbers++; n != float64(numbers) {
				return false
			}
		}
	}
	if dates == 0 && numbers == 0 && quarters >= 2 {
		return true
	} else if dates == vague {
		return (numbers == 12 || 28 <= numbers && numbers <= 31) && numbers < len(row.Cells)
	}
	// A record may have a date or two, but then it names no column.
	return numbers == 0 && (dates >= 3 || dates > days && dates == len(row.Cells) ||
		(dates > days || dates == 2) && Recognised(row) >= max(1, len(row.Cells)-dates-1) || dates == 2 && len(row.Cells) == 2)
}

var (
	romanMonths = strings.Fields("I II III IV V VI VII VIII IX X XI XII")
	latinTwins  = strings.NewReplacer("І", "I", "Х", "X") // as typed on a Ukrainian keyboard
)

// RomanMonth returns the month that a Roman numeral stands for, or 0.
func RomanMonth(cell *sheet.Cell) int {
	if len(cell.Text) > 8 {
		return 0
	}
	return 1 + slices.Index(romanMonths, latinTwins.Replace(string(cell.Text)))
}

// HeadingDate reads a heading as a month or a day, in the first of the orders
// that fits.
func HeadingDate(text string, orders value.Orders) (value.Date, bool) {
	if w, ok := value.ParseDate([]byte(text)); ok {
		fit := w.Orders & orders
		d, ok := w.In(fit & -fit)
		return d, ok && d.Seconds == 0 && (w.Orders == 0 || fit != 0)
	}
	words := vocab.Words(text)
	if len(words) < 2 || len(words) > 5 || !slices.ContainsFunc(words, func(w string) bool { return vocab.Month([]byte(w)) != 0 || len(w) == 4 && w[0] <= '9' }) ||
		slices.ContainsFunc(words, func(w string) bool { return vocab.TotalLabel([]byte(w)) != vocab.NoLabel }) {
		return value.Date{}, false
	}
	// Beside the month may stand only what the values are, as in "Hours, May".
	rest := slices.DeleteFunc(words, func(w string) bool { return vocab.Month([]byte(w)) != 0 || w[0] <= '9' })
	if what := strings.Join(rest, " "); len(rest) == len(words) || len(rest) > 0 && MeasureOf(what) == "" && vocab.Unit([]byte(what)) == "" {
		return value.Date{}, false
	}
	p := value.FindPeriod(text)
	return value.Date{Year: p.Year(), Month: p.Month}, p.Month != 0
}

// MeasureOf returns meter, worked or hours if the text speaks of one.
func MeasureOf(text string) schema.Field {
	mentions := vocab.Mentions(text)
	for _, measure := range schema.MeasuresOfUse {
		if slices.Contains(mentions, measure) {
			return measure
		}
	}
	return ""
}
