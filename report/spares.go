package report

import (
	"slices"
	"strings"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

func (b *builder) sparesSection() document.Section {
	s := b.section("spares")
	s.Blocks = slices.Concat(b.forecastBlocks(), b.orderListBlocks(), b.backTestBlocks(), b.replacementBlocks(), b.gammaBlocks(), b.sparesFigures())
	return s
}

func (b *builder) sparesHeading(key string) document.Heading {
	return document.Heading{Text: b.text(key)}
}

// horizon fills {horizon} with the time that the spares cover.
func (b *builder) horizon() arg {
	o := b.results.Outlook
	if o.Days > 0 {
		return word("horizon", b.text("spares.horizon.days", number("days", o.Days)))
	}
	return word("horizon", b.text("spares.horizon.time", duration("time", o.Horizon)))
}

func (b *builder) sufficiency() arg { return level("level", b.results.Outlook.Sufficiency) }

func chance(name string, e compute.Estimate) arg { return formatted(name, *e.Value, document.Chance) }

// countIfAny leaves a cell empty for 0, so that a column of zeros is dropped.
func countIfAny(n int) document.Cell {
	if n == 0 {
		return document.Cell{}
	}
	return countCell(n)
}

func (b *builder) forecastBlocks() []document.Block {
	if b.results.Outlook == nil {
		return nil
	}
	return []document.Block{
		b.sparesHeading("spares.forecast.heading"), document.Paragraph{Text: b.outlookText()},
		b.forecastTable(), b.basisTable(), b.levelsTable(),
	}
}

func (b *builder) outlookText() string {
	o := b.results.Outlook
	sentences := []string{b.text("spares.forecast.intro", b.horizon(), b.sufficiency())}
	if !o.From.IsZero() {
		sentences = append(sentences, b.text("spares.usage.from", date("date", o.From)))
	}
	if o.Days > 0 {
		sentences = append(sentences, b.text("spares.usage.mean", duration("time", o.Horizon)))
	}
	for _, units := range []struct {
		key string
		n   int
	}{{"spares.usage.seasonal", o.Seasonal}, {"spares.usage.own_rate", o.OwnRate}, {"spares.usage.fleet_rate", o.FleetRate}, {"spares.usage.retired", o.Retired}} {
		if units.n > 0 {
			sentences = append(sentences, b.text(units.key, count("n", units.n)))
		}
	}
	return strings.Join(sentences, " ")
}

// forecasted returns the components that have a forecast.
func (b *builder) forecasted() []*compute.Component {
	return b.componentsWith(func(c *compute.Component) bool { return c.Spares != nil })
}

// componentsWith puts the worst first if the PDF cannot show them all.
func (b *builder) componentsWith(has func(*compute.Component) bool) []*compute.Component {
	components := slices.Clone(b.results.Components)
	if len(components) > mostDetailed {
		components = b.worstFirst()
	}
	return slices.DeleteFunc(components, func(c *compute.Component) bool { return !has(c) })
}

// markedName stars a component whose forecast is only a cautious figure.
func (b *builder) markedName(name, basis string) document.Cell {
	if basis == "no_failures" {
		return textCell(b.text("spares.cautious.name", word("name", name)))
	}
	return textCell(name)
}

// withCaution adds the meaning of the star to a note, if any forecast has one.
func (b *builder) withCaution(note string) string {
	if slices.ContainsFunc(b.results.Components, func(c *compute.Component) bool { return c.Spares != nil && c.Spares.Basis == "no_failures" }) {
		return strings.TrimSpace(note + " " + b.text("spares.cautious.note"))
	}
	return note
}

func (b *builder) forecastTable() document.Table {
	t := document.Table{
		Caption: b.text("spares.forecast.caption", b.horizon()), Note: b.withCaution(b.text("spares.forecast.note")), PDFRows: mostDetailed,
		Columns: []document.Column{
			b.column("column.component", document.Significant), b.column("spares.column.expected", document.Hundredths),
			b.column("spares.column.stock", document.Count, b.sufficiency()), b.column("spares.column.enough", document.Chance),
			b.column("spares.column.by_gamma", document.Count), b.column("spares.column.enough", document.Chance),
			b.column("spares.column.by_mean", document.Count), b.column("spares.column.enough", document.Chance),
		},
	}
	for _, c := range b.forecasted() {
		s := c.Spares
		row := []document.Cell{b.markedName(c.Name, s.Basis), estimateCell(s.Expected), strongCount(s.Stock), estimateCell(s.Sufficiency)}
		for _, rule := range []*compute.StockLevel{s.ByGammaLife, s.ByMeanLife} {
			if rule == nil {
				row = append(row, document.Cell{}, document.Cell{})
			} else {
				row = append(row, countCell(rule.Stock), estimateCell(rule.Sufficiency))
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return withoutEmptyColumns(t)
}

func strongCount(n int) document.Cell { return document.Cell{Value: new(float64(n)), Strong: true} }

func (b *builder) basisTable() document.Table {
	t := document.Table{
		Caption: b.text("spares.basis.caption"), Note: b.text("spares.basis.note"), PDFRows: mostDetailed,
		Columns: []document.Column{
			b.column("column.component", document.Significant), b.column("spares.column.installed", document.Count),
			b.column("spares.column.unknown_age", document.Count), b.column("spares.column.part_time", document.Significant),
			b.column("spares.column.ages", document.Significant), b.column("column.law", document.Significant),
		},
	}
	ages := map[string]string{
		"logbook": "spares.ages.logbook", "suspended": "spares.ages.suspended", "rescaled": "spares.ages.rescaled", "new": "spares.ages.new",
	}
	bases := map[string]string{
		"given": "spares.basis.given", "fitted": "spares.basis.fitted",
		"constant_rate": "spares.basis.constant_rate", "no_failures": "spares.basis.no_failures",
	}
	for _, c := range b.forecasted() {
		s := c.Spares
		t.Rows = append(t.Rows, []document.Cell{
			textCell(c.Name), countCell(s.Installed), countIfAny(s.UnknownAge), numberCell(s.PartTime),
			textCell(b.text(ages[s.Ages])), textCell(b.text(bases[s.Basis], word("law", b.lawName(s.Law)))),
		})
	}
	return withoutEmptyColumns(t)
}

func (b *builder) levelsTable() document.Table {
	t := document.Table{
		Caption: b.text("spares.levels.caption"), Sheet: b.text("sheet.stock_levels"), Only: document.WorkbookOnly,
		Columns: []document.Column{
			b.column("column.component", document.Significant), b.column("spares.axis.stock", document.Count), b.column("spares.column.enough", document.Chance),
		},
	}
	for _, c := range b.forecasted() {
		for _, l := range c.Spares.Levels {
			t.Rows = append(t.Rows, []document.Cell{textCell(c.Name), countCell(l.Stock), estimateCell(l.Sufficiency)})
		}
	}
	return t
}

func (b *builder) backTestBlocks() []document.Block {
	test := b.results.BackTest
	if test == nil {
		return nil
	}
	t := document.Table{
		Caption: b.text("spares.back_test.caption"), Note: b.text("spares.back_test.note"), Sheet: b.text("sheet.back_test"), PDFRows: 4 * mostDetailed,
		Columns: []document.Column{
			b.column("spares.column.made_on", document.Significant), b.column("column.component", document.Significant),
			b.column("spares.column.expected", document.Hundredths), b.column("spares.column.stock", document.Count, b.sufficiency()),
			b.column("spares.column.failures", document.Count), b.column("spares.column.outcome", document.Significant),
			b.column("spares.column.planned_forecast", document.Count), b.column("spares.column.planned_made", document.Count),
		},
	}
	for _, trial := range test.Trials {
		outcome := textCell(b.text("spares.back_test.enough"))
		if !trial.Covered {
			outcome = document.Cell{Text: b.text("spares.back_test.short", count("n", trial.Failures-trial.Stock)), Strong: true}
		}
		row := []document.Cell{
			{Date: trial.Day}, b.markedName(trial.Component, trial.Basis), estimateCell(trial.Expected),
			countCell(trial.Stock), countCell(trial.Failures), outcome, {}, {},
		}
		if trial.PlannedForecast+trial.Planned > 0 {
			row[6], row[7] = countCell(trial.PlannedForecast), countCell(trial.Planned)
		}
		t.Rows = append(t.Rows, row)
	}
	if slices.ContainsFunc(test.Trials, func(t compute.Trial) bool { return t.Basis == "no_failures" }) {
		t.Note += " " + b.text("spares.cautious.note")
	}
	text := b.text("spares.back_test.intro", number("days", test.Days), count("covered", test.Covered), count("n", len(test.Trials)), b.sufficiency())
	if test.Untested > 0 {
		text += " " + b.text("spares.back_test.untested", count("n", test.Untested))
	}
	return []document.Block{b.sparesHeading("spares.back_test.heading"), document.Paragraph{Text: text}, withoutEmptyColumns(t)}
}

func (b *builder) replacementBlocks() []document.Block {
	t := document.Table{
		Caption: b.text("spares.replacement.caption"), Note: b.text("spares.replacement.note"), PDFRows: mostDetailed,
		Columns: []document.Column{
			b.column("column.component", document.Significant), b.column("spares.column.advice", document.Significant),
			b.column("spares.column.planned_cost", document.Money), b.column("spares.column.failure_cost", document.Money),
			b.column("spares.column.age", document.Significant), b.column("spares.column.cost_rate", document.Significant),
			b.column("spares.column.run_to_failure", document.Significant), b.column("spares.column.saving", document.Percent),
		},
	}
	for _, c := range b.componentsWith(func(c *compute.Component) bool { return c.Replacement != nil }) {
		r, advice := c.Replacement, "spares.replacement.at_age"
		if r.Age.Value == nil && c.Basis == "few_failures" {
			advice = "spares.replacement.too_few"
		} else if r.Age.Value == nil {
			advice = "spares.replacement.run_to_failure"
		}
		t.Rows = append(t.Rows, []document.Cell{
			textCell(c.Name), textCell(b.text(advice)), numberCell(r.PlannedCost), numberCell(r.FailureCost),
			estimateCell(r.Age), estimateCell(r.CostRate), estimateCell(r.RunToFailure), estimateCell(r.Saving),
		})
	}
	if len(t.Rows) == 0 {
		return nil
	}
	return []document.Block{b.sparesHeading("spares.replacement.heading"), withoutEmptyColumns(t)}
}
