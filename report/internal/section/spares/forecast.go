package spares

import (
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

func forecastBlocks(w *words.Writer, results *result.Results) []document.Block {
	if results.Outlook == nil || len(forecasted(results)) == 0 {
		return nil
	}
	return []document.Block{
		w.Heading("spares.forecast.heading"), document.Paragraph{Text: outlookText(w, results)},
		forecastTable(w, results), basisTable(w, results), levelsTable(w, results),
	}
}

func outlookText(w *words.Writer, results *result.Results) string {
	o := results.Outlook
	sentences := []string{w.Text("spares.forecast.intro", words.Horizon(results.Outlook), words.ServiceLevel(results.Outlook))}
	if !o.From.IsZero() {
		sentences = append(sentences, w.Text("spares.usage.from", words.Date("date", o.From)))
	}
	if o.Days > 0 {
		sentences = append(sentences, w.Text("spares.usage.mean", words.Duration("time", o.Horizon)))
	}
	for _, units := range []struct {
		key string
		n   int
	}{
		{"spares.usage.seasonal", o.Seasonal}, {"spares.usage.own_rate", o.OwnRate}, {"spares.usage.fleet_rate", o.FleetRate},
		{"spares.usage.joining", o.Joining}, {"spares.usage.retired", o.Retired},
	} {
		if units.n > 0 {
			sentences = append(sentences, w.Text(units.key, words.Count("n", units.n)))
		}
	}
	if o.WorkError >= 0.01 {
		sentences = append(sentences, w.Text("spares.usage.error", words.Text("share", w.WholePercent(o.WorkError))))
	}
	return strings.Join(sentences, " ")
}

// forecasted returns the components that have a forecast.
func forecasted(results *result.Results) []*result.Component {
	return componentsWith(results, func(c *result.Component) bool { return c.Spares != nil })
}

func forecastTable(w *words.Writer, results *result.Results) document.Table {
	t := document.Table{
		Caption: w.Text("spares.forecast.caption", words.Horizon(results.Outlook)), Note: withCaution(w, results, w.Text("spares.forecast.note")), PDFRows: show.MostDetailed,
		Columns: []document.Column{
			w.Column("column.component", document.Significant), w.Column("spares.column.expected", document.Hundredths),
			w.Column("spares.column.stock", document.Count, words.ServiceLevel(results.Outlook)), w.Column("spares.column.enough", document.Chance),
			w.Column("spares.column.by_gamma", document.Count), w.Column("spares.column.enough", document.Chance),
			w.Column("spares.column.by_mean", document.Count), w.Column("spares.column.enough", document.Chance),
		},
	}
	for _, c := range forecasted(results) {
		s := c.Spares
		row := []document.Cell{markedName(w, c.Name, s.Basis), show.Estimate(s.Expected), show.StrongCount(s.Stock), show.Estimate(s.Sufficiency)}
		for _, rule := range []*result.StockLevel{s.ByGammaLife, s.ByMeanLife} {
			if rule == nil {
				row = append(row, document.Cell{}, document.Cell{})
			} else {
				row = append(row, show.Count(rule.Stock), show.Estimate(rule.Sufficiency))
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return show.WithoutEmptyColumns(t)
}

func basisTable(w *words.Writer, results *result.Results) document.Table {
	t := document.Table{
		Caption: w.Text("spares.basis.caption"), Note: w.Text("spares.basis.note"), PDFRows: show.MostDetailed,
		Columns: []document.Column{
			w.Column("column.component", document.Significant), w.Column("spares.column.installed", document.Count),
			w.Column("spares.column.unknown_age", document.Count), w.Column("spares.column.part_time", document.Significant),
			w.Column("spares.column.per_job", document.Hundredths), w.Column("spares.column.replace_at", document.Significant),
			w.Column("spares.column.ages", document.Significant), w.Column("column.law", document.Significant),
		},
	}
	ages := map[string]string{
		"logbook": "spares.ages.logbook", "suspended": "spares.ages.suspended", "rescaled": "spares.ages.rescaled", "new": "spares.ages.new",
	}
	bases := map[string]string{
		"given": "spares.basis.given", "fitted": "spares.basis.fitted",
		"constant_rate": "spares.basis.constant_rate", "no_failures": "spares.basis.no_failures",
	}
	var seen, own, atService []string
	for _, c := range forecasted(results) {
		s := c.Spares
		var setAge document.Cell
		if s.ReplaceAt > 0 {
			setAge = show.Number(s.ReplaceAt)
		}
		if s.OwnConditions {
			own = append(own, c.Name)
		} else if c.Regression != nil && s.Ages != "logbook" {
			atService = append(atService, c.Name)
		}
		if s.ReplaceAtSeen {
			seen = append(seen, c.Name)
		}
		t.Rows = append(t.Rows, []document.Cell{
			show.Text(c.Name), show.Count(s.Installed), show.CountIfAny(s.UnknownAge), show.Number(s.PartTime), show.Optional(s.PartsPerJob), setAge,
			show.Text(w.Text(ages[s.Ages])), show.Text(w.Text(bases[s.Basis], words.Text("law", w.LawName(s.Law)))),
		})
	}
	if len(own) > 0 {
		t.Note += " " + w.Text("spares.basis.own_conditions", words.Text("components", words.ShortList(own)))
	}
	if len(atService) > 0 {
		t.Note += " " + w.Text("spares.basis.at_service", words.Text("components", words.ShortList(atService)))
	}
	if len(seen) > 0 {
		t.Note += " " + w.Text("spares.basis.seen", words.Text("components", strings.Join(seen[:min(len(seen), show.MostDetailed)], ", ")))
	}
	return show.WithoutEmptyColumns(t)
}

func levelsTable(w *words.Writer, results *result.Results) document.Table {
	t := document.Table{
		Caption: w.Text("spares.levels.caption"), Sheet: w.Text("sheet.stock_levels"), Only: document.WorkbookOnly,
		Columns: []document.Column{
			w.Column("column.component", document.Significant), w.Column("spares.axis.stock", document.Count), w.Column("spares.column.enough", document.Chance),
		},
	}
	for _, c := range forecasted(results) {
		for _, l := range c.Spares.Levels {
			t.Rows = append(t.Rows, []document.Cell{show.Text(c.Name), show.Count(l.Stock), show.Estimate(l.Sufficiency)})
		}
	}
	return t
}
