package survey

import (
	"fmt"
	"slices"
	"strings"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// whyNoTable says why the rows are no table of the layout's kind. A text file has
// nothing else in it, so there any grid of numbers is taken for records.
func whyNoTable(t *Table, likeliest *Table, isText bool) *Doubt {
	used, dates, numbers := 0, false, false
	for _, c := range t.Columns {
		if c.Field != "" && c.Field != schema.Description && !c.Guessed {
			used++
		}
		dates = dates || c.mostly(c.Dates) && 2*c.Filled > len(t.records)
		numbers = numbers || c.mostly(c.Numbers) && !c.mostly(c.Dates) && c.Meanings[schema.Aside] == 0
	}
	level := MaybeRecords
	switch titled := len(t.Header[0].Cells); {
	case titled == 1 && len(t.Columns) > 1 && !isText || !isText && len(t.Body) < 2 && used < 2:
		level = NoRecords
	case isText && (numbers || used >= 2 || dates && t.plainly(schema.FailureDate)),
		used >= 2 && (t.isDated() || t.has(schema.Status) || t.Kind == schema.Events && t.has(schema.Kind)),
		used >= 2 && t.has(schema.Meter, schema.Worked, schema.MeterOrWorked, schema.Life) && !isSummary(t),
		dates && titled >= 3 && (numbers || t.plainly(schema.Unit, schema.Component)):
		level = Records
	}
	if level == MaybeRecords && used == 0 && len(t.samples()) > 1 {
		return &Doubt{Key: "sheet_passed_over.samples", Texts: map[string]string{"headers": t.headers()}, Level: level}
	} else if !t.isComplete() {
		return t.lacks(likeliest, level)
	}
	key, kind := "which_table.one", t.Kind
	if level != Records {
		key = "sheet_passed_over.unclear"
	}
	return &Doubt{Key: key, Texts: map[string]string{"table": string(kind), "headers": t.headers()}, Level: level, Likeliest: &Answer{Table: kind}}
}

// isSummary recognises figures that were worked out from the records, such as
// each unit's hours, failures and MTBF.
func isSummary(t *Table) bool {
	return !t.hasUnusedDates() && (t.hasIndicators() || slices.ContainsFunc(t.Columns, func(c *Column) bool {
		return c.Field == "" && c.mostly(c.Numbers) && c.Meanings[schema.Count] > 0
	}))
}

func (cs Columns) hasIndicators() bool {
	return slices.ContainsFunc(cs, func(c *Column) bool { return vocab.Indicator.IsIn(c.Title) })
}

// lacks describes a table without all its required columns, and suggests those
// that the likeliest reading has for them.
func (t *Table) lacks(likeliest *Table, level Level) *Doubt {
	missing := t.allMissing()
	d := &Doubt{Level: level, Likeliest: &Answer{Table: t.Kind}, Texts: map[string]string{
		"table": string(t.Kind), "field": string(missing[0]), "fields": strings.Join(schema.Strings(missing), ", "), "headers": t.headers(),
	}}
	var suggested []string
	for _, c := range likeliest.Columns {
		if c.Field != "" && c.From == "" && !t.has(c.Field) {
			name := likeliest.StudyName(c)
			d.Likeliest.Mappings = append(d.Likeliest.Mappings, schema.Mapping{Field: c.Field, Header: name, Guessed: true})
			if suggested = append(suggested, fmt.Sprintf("%s: %q", c.Field, names.Shorten(name))); c.Field == missing[0] || missing[0] == schema.Meter && c.Field == schema.Worked {
				d.Texts["header"], d.Texts["field"] = name, string(c.Field)
			}
		}
	}
	d.Texts["columns"] = "{" + strings.Join(suggested, ", ") + "}"
	if left := likeliest.allMissing(); slices.Equal(left, []schema.Field{schema.Unit}) {
		d.Likeliest.Mappings = append(d.Likeliest.Mappings, schema.Mapping{Field: schema.Unit, From: schema.FromSheet, Guessed: true})
	} else if len(left) > 0 {
		d.Likeliest = nil
	}
	listed := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.hasOwnHeader(missing[0]) })
	switch {
	case level != Records:
		d.Key = "sheet_passed_over.incomplete"
	case listed >= 0:
		d.Key, d.Texts["header"], d.Texts["field"] = "missing_column.listed", t.Columns[listed].Title, string(missing[0])
	case len(missing) > 1 && suggested != nil:
		d.Key = "missing_column.several"
	case len(missing) > 1:
		d.Key = "missing_column.all"
	case d.Texts["header"] != "":
		d.Key = "missing_column.suggestion"
	case missing[0] == schema.Unit:
		d.Key = "missing_column.unit"
	case missing[0] == schema.Date:
		d.Key = "missing_column.date"
	default:
		d.Key = "missing_column"
	}
	return d
}

func (cs Columns) headers() string {
	const most = 20
	var quoted []string
	for _, c := range cs {
		if c.From != "" {
			continue
		} else if c.Title != "" && len(quoted) < most {
			quoted = append(quoted, `"`+names.Shorten(c.Title)+`"`)
		} else if c.Title != "" {
			return strings.Join(quoted, ", ") + ", …"
		}
	}
	return strings.Join(quoted, ", ")
}
