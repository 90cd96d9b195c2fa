package layout

import (
	"math"
	"slices"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// lifePanes gives each column a pane where each is a sample of lives: those of the
// component in its header, or the failed beside the suspended. It returns nil if
// they are not.
func (l *Layout) lifePanes(s Sample, settings Settings) (panes []Pane) {
	samples := l.samples()
	if len(samples) < 2 || len(samples) > mostPanes || settings.Table != "" && settings.Table != schema.Lives && !settings.Shared {
		return nil
	}
	m, _ := settings.giving(schema.Component)
	stated := m.From == schema.FromHeaders
	var title vocab.Header
	for _, text := range l.titles(s) {
		if h := vocab.ReadHeader(text); h.Meanings[schema.Life] > vocab.Weak && title.Meanings == nil {
			title = h
		}
	}
	byStatus := len(samples) == 2 && sampleStatus(samples[0]) == "failed" && sampleStatus(samples[1]) == "suspended" && !settings.settles(schema.Status)
	if !byStatus && !stated && (title.Meanings == nil || slices.ContainsFunc(samples, func(c *Column) bool { return len(c.Meanings) > 0 || c.mapped })) {
		return nil
	}
	for i, c := range samples {
		own := Settings{Table: schema.Lives, HeaderRow: l.HeaderRow, Mappings: []schema.Mapping{{Field: schema.Life, Header: c.Title}}}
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
func (l *Layout) lifePanesBelow(s Sample, settings Settings) []Pane {
	if l.Doubt == nil || settings.HeaderRow != 0 || len(l.Header) != 1 || len(l.Header[0].Cells) != 1 || len(l.Body) == 0 || dataCells(l.Body[0]) > 0 {
		return nil
	}
	below := settings
	below.HeaderRow = l.Body[0].Number
	return Find(s, below).lifePanes(s, settings)
}

// samples returns the columns of a table that has nothing but numbers under
// single headings, without its rows' numbers. A row with a label, such as a total,
// makes it none.
func (l *Layout) samples() (samples []*Column) {
	for _, c := range l.Columns {
		switch {
		case c.Filled == 0 || c.Meanings[schema.Aside] > 0 && c.Numbers == c.Filled:
		case c.Title == "" || !c.mostly(c.Numbers) || c.mostly(c.ticks) || l.Across:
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
