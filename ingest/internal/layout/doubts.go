package layout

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
func (l *Layout) whyNoTable(likeliest *Layout, isText bool) *Doubt {
	used, dates, numbers := 0, false, false
	for _, c := range l.Columns {
		if c.Field != "" && c.Field != schema.Description && !c.Guessed {
			used++
		}
		dates = dates || c.mostly(c.Dates) && 2*c.Filled > len(l.records)
		numbers = numbers || c.mostly(c.Numbers) && !c.mostly(c.Dates) && c.Meanings[schema.Aside] == 0
	}
	level := MaybeRecords
	switch titled := len(l.Header[0].Cells); {
	case titled == 1 && len(l.Columns) > 1 && !isText || !isText && len(l.Body) < 2 && used < 2:
		level = NoRecords
	case isText && (numbers || used >= 2 || dates && l.plainly(schema.FailureDate)),
		used >= 2 && (l.isDated() || l.has(schema.Status) || l.Kind == schema.Events && l.has(schema.Kind)),
		used >= 2 && l.has(schema.Meter, schema.Worked, schema.MeterOrWorked, schema.Life) && !l.isSummary(),
		dates && titled >= 3 && (numbers || l.plainly(schema.Unit, schema.Component)):
		level = Records
	}
	if level == MaybeRecords && used == 0 && len(l.samples()) > 1 {
		return &Doubt{Key: "sheet_passed_over.samples", Texts: map[string]string{"headers": l.headers()}, Level: level}
	} else if !l.isComplete() {
		return l.lacks(likeliest, level)
	}
	key, kind := "which_table.one", l.Kind
	if level != Records {
		key = "sheet_passed_over.unclear"
	}
	return &Doubt{Key: key, Texts: map[string]string{"table": string(kind), "headers": l.headers()}, Level: level, Cure: &Cure{Table: kind}}
}

// isSummary recognises figures that were worked out from the records, such as
// each unit's hours, failures and MTBF.
func (l *Layout) isSummary() bool {
	return !l.hasUnusedDates() && (l.hasIndicators() || slices.ContainsFunc(l.Columns, func(c *Column) bool {
		return c.Field == "" && c.mostly(c.Numbers) && c.Meanings[schema.Count] > 0
	}))
}

func (l *Layout) hasIndicators() bool {
	return slices.ContainsFunc(l.Columns, func(c *Column) bool { return vocab.Indicator.IsIn(c.Title) })
}

// lacks describes a table without all its required columns, and suggests those
// that the likeliest reading has for them.
func (l *Layout) lacks(likeliest *Layout, level Level) *Doubt {
	missing := l.allMissing()
	d := &Doubt{Level: level, Cure: &Cure{Table: l.Kind}, Texts: map[string]string{
		"table": string(l.Kind), "field": string(missing[0]), "fields": strings.Join(schema.Strings(missing), ", "), "headers": l.headers(),
	}}
	var suggested []string
	for _, c := range likeliest.Columns {
		if c.Field != "" && c.From == "" && !l.has(c.Field) {
			name := likeliest.StudyName(c)
			d.Cure.Mappings = append(d.Cure.Mappings, schema.Mapping{Field: c.Field, Header: name, Guessed: true})
			if suggested = append(suggested, fmt.Sprintf("%s: %q", c.Field, names.Shorten(name))); c.Field == missing[0] || missing[0] == schema.Meter && c.Field == schema.Worked {
				d.Texts["header"], d.Texts["field"] = name, string(c.Field)
			}
		}
	}
	d.Texts["columns"] = "{" + strings.Join(suggested, ", ") + "}"
	if left := likeliest.allMissing(); slices.Equal(left, []schema.Field{schema.Unit}) {
		d.Cure.Mappings = append(d.Cure.Mappings, schema.Mapping{Field: schema.Unit, From: schema.FromSheet, Guessed: true})
	} else if len(left) > 0 {
		d.Cure = nil
	}
	switch {
	case level != Records:
		d.Key = "sheet_passed_over.incomplete"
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

func (l *Layout) headers() string {
	const most = 20
	var quoted []string
	for _, c := range l.Columns {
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
