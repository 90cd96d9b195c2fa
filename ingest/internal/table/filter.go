package table

import (
	"maps"
	"slices"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/spelling"
	"fleetlife/ingest/internal/study"
)

const (
	notChosen     column.Remark = "read_as.where"
	blankInFilter column.Remark = "row_left_out.where_blank"
)

// A condition is one entry of an input's where, and what it has met in all the
// tables of that input.
type condition struct {
	*study.Condition
	wanted study.Codes
	// met has the entry of wanted that each text of a cell matches, or "".
	met     map[string]string
	applied bool
	headers []string // of the tables that lack its column
}

// filters holds the conditions of all inputs, in order of first use.
type filters []*condition

// A filter chooses the rows of one table. A nil filter takes all.
type filter []test

type test struct {
	*condition
	index int32
	used  *column.Column // nil if the column has no field
}

// of returns the filter for a table. A condition on a column that the table lacks
// is for another: the units beside a logbook have no cause.
func (all *filters) of(input *study.Input, found *layout.Plan, columns *column.Set) (f filter) {
	for i := range input.Where {
		c := all.condition(&input.Where[i])
		at := slices.IndexFunc(found.Columns, func(lc *layout.Column) bool { return lc.From == "" && lc.IsCalled(c.Header) })
		if at < 0 {
			at = slices.IndexFunc(found.Columns, func(lc *layout.Column) bool {
				return lc.From == "" && (string(lc.Field) == c.Header || layout.Letter(lc.Index) == c.Header)
			})
		}
		if at < 0 {
			for _, lc := range found.Columns {
				c.headers = append(c.headers, lc.Title)
			}
			continue
		}
		t := test{condition: c, index: found.Columns[at].Index}
		if k := slices.IndexFunc(columns.Used, func(used *column.Column) bool { return used.Column == found.Columns[at] }); k >= 0 {
			t.used = columns.Used[k]
		}
		c.applied, f = true, append(f, t)
	}
	return f
}

func (all *filters) condition(written *study.Condition) *condition {
	if i := slices.IndexFunc(*all, func(c *condition) bool { return c.Condition == written }); i >= 0 {
		return (*all)[i]
	}
	var wanted []study.Values
	for _, value := range written.Values {
		wanted = append(wanted, study.Values{Meaning: `"` + value + `"`, Cells: []string{value}})
	}
	c := &condition{Condition: written, wanted: study.CodesOf(wanted...), met: map[string]string{}}
	*all = append(*all, c)
	return c
}

// rejects returns why the row at hand is not wanted, or "".
func (f filter) rejects(columns *column.Set) (why column.Remark, cell *sheet.Cell) {
	const mostRemembered = 10_000
	for _, t := range f {
		own := layout.CellAt(columns.Row, t.index)
		if t.used != nil {
			own = t.used.Decoded().Cell // which a merged cell above may fill
		}
		var text []byte
		if own != nil {
			text = columns.TextOf(own)
		}
		match, known := t.met[string(text)]
		if !known {
			if match = t.wanted.Meaning(text); match == "" && len(text) > 0 {
				match = t.wanted.Listed(study.AnyOther)
			}
			if len(t.met) < mostRemembered || match != "" && len(t.met) < 2*mostRemembered {
				t.met[string(text)] = match
			}
		}
		if match == "" && own != nil {
			why, cell = notChosen, own
		} else if match == "" && why == "" {
			why = blankInFilter
		}
	}
	return why, cell
}

// review refuses a condition that no table has the column for, and warns of a value
// that no row has: either is more likely a slip than meant.
func (all filters) review(studyFile string, problems *problem.Collector) {
	for _, c := range all {
		m := problem.Message{Place: problem.Place{File: studyFile, Line: c.Line}}
		if !c.applied {
			m.Key, m.Texts = "unknown_column.where", problem.Texts{"value": c.Header, "known": spelling.NearestOf(c.Header, c.headers)}
			problems.Refuse(m)
			continue
		}
		matched := slices.Collect(maps.Values(c.met))
		for _, value := range c.Values {
			if slices.Contains(matched, c.wanted.Listed(value)) || len(c.met) == 0 {
				continue
			}
			m.Key, m.Texts = "where_unmatched", problem.Texts{"value": value, "header": c.Header, "known": spelling.NearestOf(value, slices.Sorted(maps.Keys(c.met)))}
			if slices.Max(matched) == "" {
				problems.Refuse(m)
			} else {
				problems.Warn(m)
			}
		}
	}
}
