package layout

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strings"

	"fleetlife/ingest/internal/mention"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A Verdict says what a row under the header is.
type Verdict uint8

// The verdicts. Those from UnusedRow on are titles: rows of text that may belong
// to a table still to come.
const (
	undecided Verdict = iota
	Record            // perhaps with a fault
	NextHeader
	RepeatedHeader
	Total
	LikelyTotal
	UnitHeading
	UnitSubtotal
	UnusedRow
	PeriodHeading
	TextLine
)

// A Row is one that made no whole record, with what decoding it found.
type Row struct {
	sheet.Row
	Used []Decoded
	// Own counts the row's cells in used columns.
	Own int
	// Faulty is true if a cell could not be read, and Empty if there is no value to keep.
	Faulty, Empty bool
	// Kept counts the records above, and Titles are the rows of text since the last.
	Kept   int
	Titles []sheet.Row
	// Period is the month or year in force.
	Period value.Date
	// IsTotal asks the table's reader whether the row, which has such a label,
	// lacks what a record would have.
	IsTotal func(TotalLabel) bool
}

// Decoded is how one used column read its cell in a row.
type Decoded struct {
	*Column
	// Cell is nil if it is empty. It is not the row's Own if it comes from above.
	Cell        *sheet.Cell
	Own, Failed bool
	Named       Name // nil unless a name was read
	// OpensGroup is true if the blanks below will repeat the cell.
	OpensGroup       bool
	IsNumber         bool
	Number, SumAbove float64
}

// A Name is a cell that was read as the name of a unit, component or group.
type Name interface {
	// IsKnown reports whether a record has the name, and IsRecorded whether one
	// has this very spelling.
	IsKnown() bool
	IsRecorded() bool
	Label() vocab.Label
}

// A TotalLabel is a cell such as "Total".
type TotalLabel struct {
	Grade vocab.Label
	// Field is that of its column, or "" if the column is not used.
	Field schema.Field
}

// RowRules tell headers, totals and lines of text from records with a fault. The
// first that has a verdict decides.
var RowRules = []func(*Plan, *Row) Verdict{
	headerRepeats, headerChanges, titleOfBlock, anotherHeader, labelledTotal, subtotalOnTop, sumOfRowsAbove, nothingFilledIn, periodHeading, unitHeading, lineOfText,
}

// Judge says what a row is.
func (p *Plan) Judge(r *Row) Verdict {
	for _, rule := range RowRules {
		if v := rule(p, r); v != undecided {
			return v
		}
	}
	return Record
}

func verdictIf(holds bool, v Verdict) Verdict {
	if holds {
		return v
	}
	return undecided
}

// mayBeHeader is false for a row that was read without a fault, except in a list,
// where any text reads as a name, or if it has the header's own texts.
func (p *Plan) mayBeHeader(r *Row) bool {
	return r.Own == 0 || r.Faulty || p.Kind.IsList() || Echoes(p.Header, r.Row)
}

// headerRepeats: a printed form has its header on every page. Under a new title
// it begins another unit's or component's rows, or no operating time at all.
func headerRepeats(p *Plan, r *Row) Verdict {
	if !p.mayBeHeader(r) || p.Across && r.Period != p.Period || !slices.ContainsFunc(p.Header, func(h sheet.Row) bool { return SameTexts(h, r.Row) }) {
		return undecided
	}
	for _, title := range r.Titles {
		if p.titled() != nil || p.Kind == schema.Lives && p.Column(schema.Component) == nil && Labelled(title, schema.Component) != "" ||
			(p.Across || p.UnitsAcross) && vocab.OtherMeasure.IsIn(Text(&title.Cells[0])) {
			return NextHeader
		}
	}
	return RepeatedHeader
}

// headerChanges: where exports are pasted one below another, a later one may have gained
// a column, and moved the others. Its header is known by the first, in any language.
func headerChanges(p *Plan, r *Row) Verdict { return verdictIf(Echoes(p.Header, r.Row), NextHeader) }

// titleOfBlock: where the table's own title named its unit or component, a like
// title among the rows names the next.
func titleOfBlock(p *Plan, r *Row) Verdict {
	c := p.titled()
	return verdictIf((r.Faulty || r.Own == 0) && c != nil && (c.NameInHeading(r.Row) != "" || len(r.Cells) == 1 && isWord(&r.Cells[0])), TextLine)
}

// anotherHeader: a second table may stand below the first. But "Tractor, pump"
// is a record if earlier records have those names, or it is a dated line of a list.
func anotherHeader(p *Plan, r *Row) Verdict {
	showsRecord := func(d Decoded) bool {
		return d.Own && (d.Named != nil && d.Named.IsRecorded() || !r.Faulty && (d.Field == schema.InService || d.Field == schema.Retired))
	}
	return verdictIf(p.mayBeHeader(r) && !slices.ContainsFunc(r.Used, showsRecord) && IsHeader(r.Row), NextHeader)
}

// labelledTotal: a row labelled "Total" is one, unless it is a whole record. A
// label that could be a name, as "Total station" is, earns a warning.
func labelledTotal(_ *Plan, r *Row) Verdict {
	switch label := r.findLabel(); {
	case label.Grade == vocab.NoLabel || r.Own > 0 && !r.IsTotal(label):
		return undecided
	case label.Grade == vocab.MaybeLabel && !r.Faulty && r.Own > 0:
		return LikelyTotal
	}
	return Total
}

// findLabel looks in the used columns and in the row's first cell. Further on,
// "total" is more likely to be part of a remark.
func (r *Row) findLabel() (label TotalLabel) {
	consider := func(cell *sheet.Cell, field schema.Field) {
		if cell != nil && cell.Kind == sheet.Text && len(cell.Text) > 2 && cell.Text[0] > '9' {
			if grade := vocab.TotalLabel(cell.Text); grade > label.Grade {
				label = TotalLabel{grade, field}
			}
		}
	}
	for _, d := range r.Used {
		if d.Failed || d.Named != nil && d.Named.Label() != vocab.NoLabel {
			consider(d.Cell, d.Field)
		}
	}
	for i := range r.Cells {
		cell := &r.Cells[i]
		if (i == 0 || r.Faulty && i < len(r.Cells)-1) && !slices.ContainsFunc(r.Used, func(d Decoded) bool { return d.Index == cell.Column }) {
			consider(cell, "")
		}
	}
	return label
}

// subtotalOnTop: where blocks are headed by their sums, such a row has a unit and
// numbers alone.
func subtotalOnTop(p *Plan, r *Row) Verdict {
	return verdictIf(p.SubtotalsOnTop && slices.ContainsFunc(r.Used, func(d Decoded) bool { return d.Own && d.Field == schema.Unit }) &&
		!slices.ContainsFunc(r.Used, func(d Decoded) bool { return d.Own && d.Field != schema.Unit && !d.Field.IsNumeric() }), UnitSubtotal)
}

// sumOfRowsAbove: a total may have no label. Each of its numbers is the sum of the
// column above it, and it leaves blank a cell that records fill.
func sumOfRowsAbove(p *Plan, r *Row) Verdict {
	if r.Own == 0 || r.Kept < 2 || !r.Faulty && r.Kept < 3 && !p.Across {
		return undecided
	}
	sums, blanks := 0, 0
	for _, d := range r.Used {
		switch {
		case d.From != "":
		case !d.Own:
			if !d.Field.IsNumeric() && (3*d.Filled >= 2*min(len(p.Body), r.Used[0].Filled) || d.Field == schema.Unit) {
				blanks++
			}
		case !d.IsNumber || !(math.Abs(d.SumAbove-d.Number) <= 1e-9*math.Abs(d.SumAbove)):
			return undecided
		case d.SumAbove != 0:
			sums++
		}
	}
	return verdictIf(sums > 0 && blanks > 0, LikelyTotal)
}

// nothingFilledIn: the used cells hold only dashes, as in a form that was not
// filled in, or the line under a header.
func nothingFilledIn(_ *Plan, r *Row) Verdict {
	return verdictIf(!slices.ContainsFunc(r.Used, func(d Decoded) bool {
		return d.Own && (d.Cell.Kind != sheet.Text || !vocab.IsNothing(d.Cell.Text))
	}), UnusedRow)
}

// periodHeading: "March 2026" stands alone over that month's rows.
func periodHeading(p *Plan, r *Row) Verdict {
	first := &r.Cells[0]
	if len(r.Cells) > 1 || !r.Faulty && !r.Empty {
		return undecided
	}
	if i := slices.IndexFunc(r.Used, func(d Decoded) bool { return d.Cell == first }); i >= 0 {
		// Among numbers, May-26 is what a spreadsheet has made of 5.26.
		d := r.Used[i]
		isWords := first.Kind == sheet.Text && (bytes.ContainsRune(first.Text, ' ') || !bytes.ContainsAny(first.Text, "0123456789"))
		if d.Field.IsNumeric() && !(d.Failed && isWords) || d.Named != nil && d.Named.IsKnown() {
			return undecided
		}
	}
	period := periodIn(r.Row, r.Period)
	return verdictIf(period.Month != 0 || period.Year() != 0 && p.Kind != schema.Lives, PeriodHeading)
}

// unitHeading: a unit that is written once for its block may have a row to itself.
func unitHeading(_ *Plan, r *Row) Verdict {
	return verdictIf(len(r.Cells) == 1 && slices.ContainsFunc(r.Used, func(d Decoded) bool { return d.OpensGroup && d.Field == schema.Unit }), UnitHeading)
}

// lineOfText: a heading or a signature has words, where a record would have at
// least one number, date or code.
func lineOfText(p *Plan, r *Row) Verdict {
	if len(r.Cells) > 3 || !r.Faulty && !p.Kind.IsList() && !r.Empty {
		return undecided
	}
	text := Text(&r.Cells[0])
	words := len(strings.Fields(text))
	isValue := func(d Decoded) bool {
		return d.Own && (d.Cell.Kind != sheet.Text || d.Named != nil && d.Named.IsKnown() || !d.Failed && d.Named == nil && !strings.HasSuffix(text, ":"))
	}
	switch {
	case r.Empty && len(r.Cells) == 1 && vocab.OtherMeasure.IsIn(text):
		return TextLine
	case r.Cells[0].Kind != sheet.Text || slices.ContainsFunc(r.Used, isValue):
		return undecided
	case strings.HasSuffix(text, ":") || strings.Contains(text, ": ") || strings.HasPrefix(text, "*") || strings.HasPrefix(text, "# ") || strings.Contains(text, "___"):
		return TextLine
	case p.Kind.IsList() || r.Empty:
		return verdictIf(len(r.Cells) == 1 && words >= 6, TextLine)
	}
	// "about 300" is a life that cannot be read, and not a sentence.
	return verdictIf(len(r.Cells) == 1 && (words >= 4 || words >= 2 && (p.Kind != schema.Lives || !strings.ContainsAny(text, "0123456789"))), TextLine)
}

// periodIn returns the month or year that a row of one or two cells names.
func periodIn(row sheet.Row, current value.Date) value.Period {
	first := &row.Cells[0]
	text := Text(first)
	if len(row.Cells) > 2 || len(text) > 200 {
		return value.Period{}
	} else if first.Kind == sheet.Date && !first.MonthOnly {
		text = strings.TrimSuffix(text, "-01")
	}
	p := value.FindPeriod(text)
	// A machine may be number 2015, and a sentence may mention a year.
	if gap := p.Year() - current.Year; p.Month == 0 && current.Year != 0 && (gap < -1 || gap > 1) ||
		p.Year() == 0 && len(strings.Fields(text)) > 3 {
		return value.Period{}
	}
	return p
}

// PeriodBelow returns the period of the rows under a title.
func PeriodBelow(title sheet.Row, period value.Date) value.Date {
	p := periodIn(title, period)
	if p.Year() != 0 {
		period.Year = p.Year()
	} else if p.Month == 1 && period.Month == 12 && period.Year != 0 {
		period.Year++
	}
	period.Month = cmp.Or(p.Month, period.Month)
	return period
}

// titled returns the column whose value comes from the table's title, or nil.
func (p *Plan) titled() *Column {
	if i := slices.IndexFunc(p.Columns, func(c *Column) bool { return c.From == schema.FromTitle }); i >= 0 {
		return p.Columns[i]
	}
	return nil
}

// NameInHeading returns the name that a row gives the rows below it, or "".
func (c *Column) NameInHeading(row sheet.Row) string {
	if text := Text(&row.Cells[0]); c.Field == schema.Unit && len(row.Cells) == 1 && !strings.Contains(text, ":") && IsUnitName(text) {
		return text
	}
	return Labelled(row, c.Field)
}

func isWord(cell *sheet.Cell) bool {
	return cell.Kind == sheet.Text && !bytes.ContainsAny(cell.Text, "0123456789") && vocab.TotalLabel(cell.Text) == vocab.NoLabel
}

// IsAllClear reports whether a row says "OK", and nothing else of what happened.
func (p *Plan) IsAllClear(row sheet.Row) (clear bool) {
	for _, c := range p.Columns {
		cell := CellAt(row, c.Index)
		switch {
		case cell == nil || c.Field == "" || c.Field == schema.Unit || c.Field == schema.Meter || c.Field.Holds() == schema.Dates || c.Field.Holds() == schema.DateParts:
		case vocab.AllClear.Has(cell.Text) || p.ZeroIsClear && c.Field.IsNumeric() && IsZero(cell):
			clear = true
		case cell.Kind != sheet.Text || !vocab.IsNothing(cell.Text):
			return false
		}
	}
	return clear || p.BlankIsClear
}

// IsPlannedWork reports whether a text in a column of parts names planned work instead.
func IsPlannedWork(name string) bool {
	return vocab.GuessKind(name) == "preventive" && mention.Find([]string{name}, nil)[0].Part == ""
}

// HasStop reports whether a row has something other than 0 under a cause.
func (c *Column) HasStop(row sheet.Row) bool {
	if c.Cause == "" {
		return false
	}
	cell := CellAt(row, c.Index)
	return cell != nil && !IsZero(cell) && (cell.Kind != sheet.Text || !vocab.IsNothing(cell.Text))
}

// IsGrouped reports whether a column's value is written only on the first row
// of each block of records, and left blank below it.
func (p *Plan) IsGrouped(c *Column) bool {
	// A list of units or parts may leave any cell blank.
	repeats := slices.Contains([]schema.Field{schema.Unit, schema.Month, schema.Year}, c.Field) && p.Kind != schema.Units ||
		c.Field == schema.Date && p.Kind == schema.Hours || p.Kind == schema.Lives && (c.Field == schema.Component || c.Field == schema.Group)
	if !repeats || c.From != "" {
		return false
	}
	blanks, rows, last := 0, 0, ""
	seen := map[string]bool{}
	for _, row := range p.Body {
		cell := CellAt(row, c.Index)
		isHeading := cell != nil && len(row.Cells) == 1 && c.Field == schema.Unit && value.FindPeriod(Text(cell)).Month == 0
		if DataCells(row) == 0 && !isHeading || slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return vocab.TotalLabel(c.Text) == vocab.SureLabel }) {
			continue
		}
		if rows++; cell == nil {
			if blanks++; rows == 1 {
				return false
			}
			continue
		}
		// Hours may come in a block for each month, each with all the units again.
		name := Text(cell)
		if name == last || seen[name] && p.Kind != schema.Hours {
			return false
		}
		last, seen[name] = name, true
	}
	return blanks >= 2 && 3*blanks >= rows
}
