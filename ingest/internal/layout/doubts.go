package layout

import (
	"slices"
	"strings"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// explain says why the rows are no table of the layout's kind. A text file has
// nothing else in it, so there any grid of numbers is taken for records.
func (l *Layout) explain(isText bool) *Doubt {
	used, dates, numbers := 0, false, false
	for _, c := range l.Columns {
		if c.Field != "" {
			used++
		}
		dates = dates || c.mostly(c.Dates)
		numbers = numbers || c.mostly(c.Numbers) && !c.mostly(c.Dates) && c.Meanings[schema.Aside] == 0
	}
	level := MaybeRecords
	switch titled := len(l.Header[0].Cells); {
	case titled == 1 && len(l.Columns) > 1 && !isText || !isText && len(l.Body) < 2 && used < 2:
		level = NoRecords
	case isText && (numbers || used >= 2),
		used >= 2 && (l.isDated() || l.has(schema.Status) || l.Kind == schema.Events && l.has(schema.Kind)),
		used >= 2 && l.has(schema.Meter, schema.Worked, schema.MeterOrWorked, schema.Life) && !l.isSummary(),
		dates && titled >= 3 && (numbers || l.plainly(schema.Unit, schema.Component)):
		level = Records
	}
	if level == MaybeRecords && used == 0 && len(l.samples()) > 1 {
		return &Doubt{Key: "sheet_passed_over.samples", Texts: map[string]string{"headers": l.headers()}, Level: level}
	} else if missing := l.missing(); missing != "" {
		return l.lacks(l.Kind, missing, level)
	}
	key, kind := "which_table.one", l.Kind
	if level != Records {
		key = "sheet_passed_over.unclear"
	}
	return &Doubt{Key: key, Texts: map[string]string{"table": string(kind), "headers": l.headers()}, Level: level}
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

// lacks describes a table without a required column, and picks the unused
// column most likely to be it.
func (l *Layout) lacks(kind schema.Table, field schema.Field, level Level) *Doubt {
	d := &Doubt{Key: "missing_column", Texts: map[string]string{"table": string(kind), "field": string(field), "headers": l.headers()}, Level: level}
	best := 0
	for _, c := range l.Columns {
		score := 0
		if c.Field != "" || c.Filled == 0 {
			continue
		} else if c.Resembles == field {
			score = 4
		} else if c.fits(field) && c.Meanings[schema.Aside] == 0 && (field == schema.Date || !c.mostly(c.Dates)) {
			if score = 2; field == schema.Unit && (len(c.Meanings) == 0 || c.Meanings[schema.Unit] > 0) {
				score = 3
			}
		}
		if score > best {
			best, d.Key, d.Texts["header"] = score, "missing_column.suggestion", c.Name()
		}
	}
	if level != Records {
		d.Key = "sheet_passed_over.incomplete"
	} else if field == schema.Unit && best < 3 {
		d.Key = "missing_column.unit"
	} else if best == 0 && field == schema.Date {
		d.Key = "missing_column.date"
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
