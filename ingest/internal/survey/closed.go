package survey

import (
	"cmp"
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// closedTable makes out a table from the columns that the study names, as if it had no
// others. A table that lacks one of those is not read.
func closedTable(t *Table, s Sample, i int, settings Settings) *Table {
	if t.Doubt = lacksNamed(t, settings); t.Doubt != nil {
		return t
	}
	m, _ := settings.giving(schema.Unit)
	isGrid := m.From == schema.FromHeaders || slices.ContainsFunc(t.Header, layout.RunsAcross)
	needed := func(j int) bool {
		c := t.Columns[j]
		return isGrid || settings.names(t.Columns, c) || c.completes && j > 0 && settings.names(t.Columns, t.Columns[j-1]) ||
			slices.ContainsFunc(settings.Factors, func(f Factor) bool { return c.IsFactor(f.Header) })
	}
	for j, c := range t.Columns {
		if !needed(j) {
			settings.setAside = append(settings.setAside, c)
		}
	}
	if len(settings.setAside) == len(t.Columns) {
		t.Doubt = &Doubt{Key: "sheet_passed_over"}
		return t
	}
	settings.HeaderRow = s.Rows[i].Number
	closed := makeOut(headerAt(s, i, settings), s, i, settings)
	if d := closed.Doubt; d != nil && d.Message().Code() == "missing_column" && d.Texts["table"] != "" {
		d.Key = "missing_column.unnamed" // the headers that it would list are not all
	}
	closed.restore(settings.setAside, nil)
	cautionUnread(closed, settings)
	return closed
}

// cautionUnread warns of a column or a description that says some jobs are planned or cancelled,
// where the study is silent on that: the export may have gained it since.
func cautionUnread(t *Table, settings Settings) {
	isCancelled := func(text []byte) bool { return layout.StateOfJob(text, settings.OwnKinds) == layout.JobCancelled }
	for _, c := range t.Columns {
		switch {
		case !c.isAside || t.Kind != schema.Events:
		case !settings.settles(schema.Status) && !c.isPhrases() && c.some(isCancelled):
			c.Caution = "column_unused.cancelled"
		case !settings.settles(schema.Kind) && c.Meanings[schema.Kind] > vocab.Weak && c.harmless > 0:
			c.Caution = "column_unused.kind"
		}
	}
	if t.Kind == schema.Events && !t.has(schema.Kind) && !settings.settles(schema.Kind) {
		cautionPlannedTexts(t)
	}
}

// names reports whether a mapping names a column, by its header or else its letter.
func (s Settings) names(all Columns, c *Column) bool {
	return slices.ContainsFunc(s.Mappings, func(m schema.Mapping) bool {
		return !m.LeavesOut() && (c.IsCalled(m.Header) || c == all.Named(m.Header)) || c == all.Named(m.Else)
	})
}

// Named returns the column with a header or, failing that, a letter; or nil.
func (cs Columns) Named(name string) *Column {
	i := slices.IndexFunc(cs, func(c *Column) bool { return c.From == "" && c.IsCalled(name) })
	if i < 0 {
		i = slices.IndexFunc(cs, func(c *Column) bool { return c.From == "" && c.Filled > 0 && layout.Letter(c.Index) == name })
	}
	if i < 0 {
		return nil
	}
	return cs[i]
}

// lacksNamed doubts a table that lacks a column which the study names. With half of
// them or more, it is the study's table in a changed form; with fewer, another one.
func lacksNamed(t *Table, settings Settings) *Doubt {
	named := slices.DeleteFunc(slices.Clone(settings.Mappings), schema.Mapping.LeavesOut)
	lacking := slices.DeleteFunc(slices.Clone(named), func(m schema.Mapping) bool { return t.Named(m.Header) != nil })
	switch {
	case len(lacking) == 0:
		return nil
	case !hasRecords(t):
		return &Doubt{Key: "sheet_passed_over"}
	case 2*len(lacking) > len(named):
		return &Doubt{Key: "sheet_passed_over.other_columns", Texts: map[string]string{"headers": t.headers()}, Level: MaybeRecords}
	}
	return &Doubt{Key: "missing_column.named", Level: Records, Texts: map[string]string{"field": string(lacking[0].Field), "header": lacking[0].Header, "headers": t.headers()}}
}

// restore puts back, as unused, the columns that were set aside for a doubt or for none.
func (t *Table) restore(setAside Columns, doubt *Doubt) {
	for _, c := range setAside {
		unused := newColumn(c.Index)
		unused.Title, unused.Parts, unused.Header, unused.content, unused.hints = c.Title, c.Parts, c.Header, c.content, c.hints
		unused.Filled, unused.Numbers, unused.Dates, unused.TimedDates = c.Filled, c.Numbers, c.Dates, c.TimedDates
		unused.isAside, unused.doubt = true, doubt
		at := slices.IndexFunc(t.Columns, func(o *Column) bool { return o.Index > c.Index || o.From != "" })
		if at < 0 {
			at = len(t.Columns)
		}
		t.Columns = slices.Insert(t.Columns, at, unused)
	}
}

// Close returns the columns of a study that reads the table as it was made out, and
// reports whether they alone do so. They cannot describe a grid, for one.
func (t *Table) Close(s Sample, settings Settings) (mappings []schema.Mapping, closes bool) {
	if t.Doubt != nil || t.Across || t.UnitsAcross || t.CausesAcross {
		return nil, false
	}
	for _, c := range t.Columns {
		m := schema.Mapping{Field: c.Field, Header: t.StudyName(c)}
		switch {
		case c == t.States:
			m.Field = schema.Status
		case c.From != "" && c.Field.Codes() != nil:
			m = schema.Mapping{Field: c.Field, From: schema.FromStudy, Value: c.Title}
		case c.From != "":
			m = schema.Mapping{Field: c.Field, From: c.From, Value: c.Title}
		case c != t.Column(c.Field) || c.Field == "" || c.Field == schema.FactorLevel || c.Field == schema.FactorValue:
			continue
		case c.unitStated || c.UnitChecked:
			m.Unit = cmp.Or(c.Unit, "hours")
		}
		if i := slices.IndexFunc(t.Columns, func(o *Column) bool { return o.IsBackup && o.Field == m.Field }); i >= 0 {
			m.Else = t.StudyName(t.Columns[i])
		}
		mappings = append(mappings, m)
	}
	if settings.Closed && len(t.Assumed) == 0 {
		return mappings, true
	}
	leftOut := slices.DeleteFunc(slices.Clone(settings.Mappings), func(m schema.Mapping) bool { return !m.LeavesOut() || m.From != "" })
	settings.Table, settings.Mappings, settings.Closed = t.Kind, slices.Concat(mappings, leftOut), true
	closed := Find(s, settings)
	return mappings, closed.Doubt == nil && closed.HeaderRow == t.HeaderRow &&
		slices.EqualFunc(t.Columns, closed.Columns, func(a, b *Column) bool { return a.Field == b.Field || a.From != "" && b.From != "" })
}
