package survey

import (
	"math"
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// lifePanes gives each column a pane where each is a sample of lives: those of the
// component in its header, or the failed beside the suspended. It returns nil if
// they are not.
func lifePanes(t *Table, s Sample, settings Settings) (panes []Pane) {
	samples := t.samples()
	if len(samples) < 2 || len(samples) > mostPanes || settings.Table != "" && settings.Table != schema.Lives && !settings.Shared {
		return nil
	}
	m, _ := settings.giving(schema.Component)
	stated := m.From == schema.FromHeaders
	var title vocab.Header
	for _, text := range t.titles(s) {
		if h := vocab.ReadHeader(text); h.Meanings[schema.Life] > vocab.Weak && title.Meanings == nil {
			title = h
		}
	}
	byStatus := len(samples) == 2 && sampleStatus(samples[0]) == "failed" && sampleStatus(samples[1]) == "suspended" && !settings.settles(schema.Status)
	if !byStatus && !stated && (title.Meanings == nil || slices.ContainsFunc(samples, func(c *Column) bool { return len(c.Meanings) > 0 || c.mapped })) {
		return nil
	}
	for i, c := range samples {
		own := Settings{Table: schema.Lives, HeaderRow: t.HeaderRow, Mappings: []schema.Mapping{{Field: schema.Life, Header: c.Title}}}
		if c.Unit == "" {
			own.Mappings[0].Unit = title.Unit
		}
		if byStatus {
			own.Mappings = append(own.Mappings, schema.Mapping{Field: schema.Status, From: schema.FromStudy, Value: sampleStatus(c)})
		} else {
			own.Mappings = append(own.Mappings, schema.Mapping{Field: schema.Component, From: schema.FromHeaders, Value: c.bareTitle(), Guessed: !stated})
		}
		for _, m := range settings.Mappings {
			if m.From != "" && !own.settles(m.Field) {
				own.Mappings = append(own.Mappings, m)
			}
		}
		if panes = append(panes, Pane{First: c.Index, End: math.MaxInt32, Settings: &own}); i > 0 {
			panes[i-1].End = c.Index
		}
	}
	return panes
}

// lifePanesBelow is for a title such as "Life" that was taken for the header of the
// first column, with the components' names in the row under it.
func lifePanesBelow(t *Table, s Sample, settings Settings) []Pane {
	if t.Doubt == nil || settings.HeaderRow != 0 || len(t.Header) != 1 || len(t.Header[0].Cells) != 1 || len(t.Body) == 0 || layout.DataCells(t.Body[0]) > 0 {
		return nil
	}
	below := settings
	below.HeaderRow = t.Body[0].Number
	return lifePanes(Find(s, below), s, settings)
}

// samples returns the columns of a table that has nothing but numbers under
// single headings, without its rows' numbers. A row with a label, such as a total,
// makes it none.
func (t *Table) samples() (samples []*Column) {
	for _, c := range t.Columns {
		switch {
		case c.Filled == 0 || c.Meanings[schema.Aside] > 0 && c.Numbers == c.Filled:
		case c.Title == "" || !c.mostly(c.Numbers) || c.mostly(c.ticks) || t.Across:
			return nil
		default:
			samples = append(samples, c)
		}
	}
	return samples
}

func sampleStatus(c *Column) string {
	switch status := vocab.Status([]byte(c.bareTitle())); {
	case c.statuses > 0 || c.all(func(text []byte) bool { return len(text) == 1 }):
		// These are codes, such as 1 and 2.
	case status == "suspended" || c.Meanings[schema.Censored] > vocab.Weak:
		return "suspended"
	case (status == "failed" || c.Meanings[schema.Life] > vocab.Weak && vocab.OfFailure.IsIn(c.Title)):
		return "failed"
	}
	return ""
}
