package table

import (
	"cmp"
	"slices"
	"strings"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/spelling"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

// Compare looks for a file or a sheet that lacks a column which others of its table
// have. Read alone it would be sound, so only the others can show that its planned
// jobs are about to be counted as failures.
func Compare(read Result) {
	var tables []*compared
	having := map[tableField][]holding{}
	for _, found := range read.Tables {
		t := &compared{Found: found, shown: &read.Data.Tables[found.Index]}
		if t.shown.Rows == 0 {
			continue
		}
		tables = append(tables, t)
		for _, h := range t.holdings() {
			key := tableField{t.shown.Kind, h.field}
			// Of thousands of daily files, one of each form speaks for the rest.
			if !slices.ContainsFunc(having[key], h.isLike) {
				having[key] = append(having[key], h)
			}
		}
	}
	for _, t := range tables {
		for _, field := range comparedFields {
			t.reportLack(having[tableField{t.shown.Kind, field}], read.Problems)
		}
	}
	askJobs(tables, read.Problems)
}

// byWhere stands, among fields, for the columns by which the study chooses rows.
const byWhere schema.Field = "where"

// comparedFields are those whose loss changes a figure, and gets no other message.
var comparedFields = []schema.Field{
	schema.Kind, schema.Status, byWhere, schema.Job, schema.Count, schema.Entry, schema.Date,
	schema.Component, schema.Cost, schema.Quantity, schema.WaitingHours, schema.DiagnosisHours,
}

type tableField struct {
	table string
	field schema.Field
}

// A compared is a table with rows.
type compared struct {
	Found
	shown *record.Table
}

// A holding is a column that a table makes use of.
type holding struct {
	table  *compared
	field  schema.Field
	header string
	// decides is true if it parts the table's rows into those that count and others.
	decides bool
	// hasBlanks is true if some rows leave a code to its default.
	hasBlanks bool
}

func (h holding) isLike(o holding) bool {
	return h.header == o.header && h.decides == o.decides && h.hasBlanks == o.hasBlanks && slices.Equal(h.table.headers(), o.table.headers()) &&
		(h.field != byWhere || h.table.Columns.Input() == o.table.Columns.Input())
}

func (t *compared) holdings() (list []holding) {
	for _, c := range t.Columns.Used {
		h := holding{table: t, field: c.Field, header: c.Name()}
		switch {
		case c.From != "" || !slices.Contains(comparedFields, c.Field):
			continue
		case c.Field.Holds() == schema.Codes:
			counted, others, blank := rowsByMeaning(c)
			if h.decides, h.hasBlanks = counted+blank > 0 && others > 0, blank > 0; others == 0 {
				continue // every row counts, as it would without the column
			}
		case c.Filled == 0, c.Field == schema.Date && t.Layout.Kind != schema.Hours:
			continue
		default:
			h.decides = slices.Contains([]schema.Field{schema.Job, schema.Count, schema.Date}, c.Field)
		}
		list = append(list, h)
	}
	if t.hasNote(cancelled) && t.Layout.States != nil {
		list = append(list, holding{table: t, field: schema.Status, header: t.Layout.States.Name(), decides: true})
	}
	for _, c := range t.Columns.Input().Where {
		if t.hasColumn(c.Header) && t.hasNote(notChosen) {
			list = append(list, holding{table: t, field: byWhere, header: c.Header, decides: true})
		}
	}
	return list
}

// rowsByMeaning counts the rows that a column of codes makes failures, those that it
// makes something else, and those where it is empty.
func rowsByMeaning(c *column.Column) (failures, others, blank int) {
	for _, code := range c.Codes() {
		switch {
		case code.Meaning == column.Blank:
			blank += code.Rows
		case code.Meaning == "failed" || vocab.IsFailure(code.Meaning):
			failures += code.Rows
		case code.Meaning != "":
			others += code.Rows
		}
	}
	return failures, others, blank
}

func (t *compared) hasNote(key column.Remark) bool {
	return slices.ContainsFunc(t.shown.Notes, func(m problem.Message) bool { return m.Key == string(key) })
}

// hasColumn goes by a header, a field or a letter, as the study's where does.
func (t *compared) hasColumn(name string) bool {
	return slices.ContainsFunc(t.Layout.Columns, func(c *layout.Column) bool {
		return c.From == "" && (c.IsCalled(name) || string(c.Field) == name || layout.Letter(c.Index) == name)
	})
}

// lacks reports whether the table has nothing in the place of another's column, and
// the study does not say that this is as it should be.
func (t *compared) lacks(h holding) bool {
	input, own := t.Columns.Input(), t.Columns.Of(h.field)
	switch {
	case t.shown.File == h.table.shown.File && t.shown.Sheet == h.table.shown.Sheet:
		return false
	case h.field == byWhere:
		return input == h.table.Columns.Input() && !t.hasColumn(h.header)
	case slices.ContainsFunc(input.Columns, func(c study.Column) bool { return c.Field == h.field && c.LeavesOut() }):
		return false
	case h.field == schema.Status && t.Layout.Kind == schema.Events:
		return t.Layout.States == nil && !t.hasColumn(h.header)
	case own != nil && own.From == "" && h.field.Holds() == schema.Codes:
		failures, others, blank := rowsByMeaning(own)
		return failures+others == 0 && blank > 0 && !h.hasBlanks
	case h.field == schema.Date:
		return own == nil && t.Columns.Of(schema.Month, schema.Day) == nil && !t.Layout.Across && t.Layout.Period.Month == 0
	case h.field == schema.Component:
		return own == nil && t.Layout.Kind == schema.Events && t.Columns.Of(schema.Description) == nil
	}
	return own == nil && !t.Layout.CausesAcross && !t.hasColumn(h.header)
}

// reportLack refuses the table if it lacks a deciding column that another part of the
// same export has. Between tables of different origin, it only warns.
func (t *compared) reportLack(holdings []holding, problems *problem.Collector) {
	var doubt *problem.Message
	for _, h := range holdings {
		if !t.lacks(h) {
			continue
		}
		m := problem.Message{Key: "column_lacking", Place: problem.Place{File: t.shown.File, Sheet: t.shown.Sheet, Row: t.shown.HeaderRow},
			Texts: problem.Texts{"header": names.Shorten(h.header), "field": string(h.field), "other": h.table.name()}}
		alike := t.isPartOf(h.table)
		switch renamed := t.headersNotIn(h.table); {
		case h.field.Holds() == schema.Codes && t.isOfFailures() && !h.table.isOfFailures():
			continue
		case !h.decides || !alike:
			if doubt == nil && (h.decides && h.field != schema.Count || alike && h.field.Holds() != schema.Codes) {
				doubt = &m
			}
			continue
		case h.field == byWhere:
			m.Key = "column_lost.where"
		case renamed != nil:
			m.Key, m.Texts["new"] = "column_lost.renamed", spelling.NearestOf(h.header, renamed)
		default:
			m.Key = "column_lost"
		}
		problems.Add(m)
		return
	}
	if doubt != nil {
		problems.Warn(*doubt)
	}
}

func (t *compared) name() string {
	if t.shown.Sheet == "" {
		return t.shown.File
	}
	return t.shown.File + " [" + t.shown.Sheet + "]"
}

func (t *compared) headers() (keys []string) {
	for _, c := range t.shown.Columns {
		keys = append(keys, names.Key(c.Header))
	}
	return keys
}

// headersNotIn lists the table's unused columns that the other does not have.
func (t *compared) headersNotIn(other *compared) (headers []string) {
	theirs := other.headers()
	for _, c := range t.shown.Columns {
		if c.Field == "" && !slices.Contains(theirs, names.Key(c.Header)) {
			headers = append(headers, names.Shorten(c.Header))
		}
	}
	return headers
}

// isPartOf reports whether two tables look like parts of one export: they share most
// of their headers, or each is named for its month.
func (t *compared) isPartOf(other *compared) bool {
	own, theirs := t.headers(), other.headers()
	shared := len(slices.DeleteFunc(slices.Clone(own), func(key string) bool { return !slices.Contains(theirs, key) }))
	return 2*shared > len(own) && t.Layout.Kind != schema.Lives || t.isNamedForPeriod() && other.isNamedForPeriod() ||
		shared == len(own) && t.Columns.Of(schema.Component) != nil // lives with no component are one sample to a file
}

func (t *compared) ownName() string {
	return cmp.Or(t.shown.Sheet, t.shown.File[strings.LastIndexByte(t.shown.File, '/')+1:])
}

func (t *compared) isNamedForPeriod() bool { return value.FindPeriod(t.ownName()).Month != 0 }

// isOfFailures reports whether the table's name, or the header of its dates or lives,
// says that it holds nothing else.
func (t *compared) isOfFailures() bool {
	main := t.Columns.Of(schema.Date, schema.Life)
	return vocab.OfFailure.IsIn(t.ownName()) || main != nil && vocab.OfFailure.IsIn(main.Name())
}
