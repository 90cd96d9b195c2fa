// Package components lays out each component's lives and fitted distributions.
package components

import (
	"slices"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/prose"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// Section has no blocks if the results have nothing for it.
func Section(w *words.Writer, results *result.Results) document.Section {
	s, all := w.Section("components"), results.Components
	if len(all) == 0 || namesNoPart(results) {
		return s
	}
	if len(all) > 1 {
		overview := OverviewTable(w, show.InDetailOrder(results))
		overview.Caption, overview.PDFRows = w.Text("components.overview"), show.MostDetailed
		s.Blocks = append(s.Blocks, overview)
	}
	detailed, plain := show.Detailed(results), []*result.Component(nil)
	if results.Fleet != nil && len(all) > 1 {
		plain = slices.DeleteFunc(slices.Clone(detailed), saysSomething)
		detailed = slices.DeleteFunc(slices.Clone(detailed), func(c *result.Component) bool { return !saysSomething(c) })
	}
	if len(plain) > 0 {
		s.Blocks = append(s.Blocks, w.Paragraph(document.Note, "brief.fits.telling"))
	} else if len(all) > show.MostDetailed {
		s.Blocks = append(s.Blocks, w.Paragraph(document.Note, "components.worst", words.Count("n", show.MostDetailed), words.Count("all", len(all))))
	}
	// One component's table carries its own note; for several it is said once.
	noted := len(all) == 1
	if !noted && slices.ContainsFunc(detailed, func(c *result.Component) bool { return len(c.Laws) > 1 }) {
		s.Blocks = append(s.Blocks, document.Paragraph{Text: w.Text("laws.in_each_table") + " " + lawsNote(w, detailed...), Style: document.Note})
	}
	afterPage := false
	for _, c := range detailed {
		// One with too few failures for a probability plot takes only a part of a page.
		fillsPage := c.Plots != nil && c.Plots.Paper != nil
		s.Blocks = append(s.Blocks, document.Heading{Text: c.Name, NewPage: fillsPage || afterPage})
		s.Blocks = append(s.Blocks, componentBlocks(w, c, noted, results.Fleet != nil)...)
		afterPage = fillsPage
	}
	for _, c := range plain {
		s.Blocks = append(s.Blocks, document.Heading{Text: c.Name, Only: document.WorkbookOnly}, document.Paragraph{Text: DescribeLives(w, c), Only: document.WorkbookOnly})
		s.Blocks = append(s.Blocks, show.DetailedIf(false, componentBlocks(w, c, noted, true))...)
	}
	if table := allFitsTable(w, results); len(table.Rows) > 0 {
		s.Blocks = append(s.Blocks, table)
	}
	return s
}

// namesNoPart is true if the only component stands for the failures that name none.
// The fleet's section has all there is to say of those.
func namesNoPart(results *result.Results) bool {
	c := results.Components[0]
	return len(results.Components) == 1 && c.Law == "" && results.Fleet != nil &&
		slices.ContainsFunc(results.Fleet.Ranking, func(b result.Burden) bool { return b.WholeMachine && b.Name == c.Name })
}

// saysSomething reports whether a part's lives earn it a page of a logbook's report:
// they show how its risk changes with age, or that its groups differ, or a warning
// points to them, or the study asks about them.
func saysSomething(c *result.Component) bool {
	if c.Law == "" || headlineOf(c).Exposure != nil {
		return false
	}
	return c.Pattern == "wear_out" || c.Pattern == "early_failures" || c.Comparison != nil && c.Comparison.StandsOut ||
		c.NoLawFits || len(c.Outliers) > 0 || c.Basis == "named" || c.Basis == "given" || c.Requirement != nil
}

// OverviewTable has a row for each component, with its headline figures.
func OverviewTable(w *words.Writer, components []*result.Component) document.Table {
	table := document.Table{Note: headlineNote(w, components), Columns: []document.Column{
		w.Label("column.component"), w.Column("column.failed", document.Count), w.Column("column.suspended", document.Count),
		w.Column("column.mended", document.Count), w.Label("column.law"), w.Label("column.mean_life"), w.Label("column.b10"), w.Label("column.gamma_life"),
	}}
	table.Note = strings.Join(append([]string{table.Note}, trialNotes(w, components)...), " ")
	for _, c := range components {
		law := w.Text("law.none")
		if c.Law != "" {
			law = w.LawName(c.Law)
		} else if c.Basis == "only_mended" {
			law = w.Text("law.only_mended")
		}
		row := []document.Cell{
			show.Text(c.Name), show.Count(c.Failures), show.Count(c.Suspensions), show.CountIfAny(c.Mended), show.Text(law),
			show.Estimate(headlineOf(c).Mean), show.Estimate(headlineOf(c).B10), gammaLifeCell(c),
		}
		if c.Failures+c.Suspensions == 0 {
			row[1], row[2] = document.Cell{}, document.Cell{}
		}
		table.Rows = append(table.Rows, row)
	}
	return show.WithoutEmptyColumns(table)
}

// trialNotes name the components whose pooled figures are not what they seem.
func trialNotes(w *words.Writer, components []*result.Component) (notes []string) {
	var mixed, worn []string
	for _, c := range components {
		if c.Regression != nil {
			mixed = append(mixed, c.Name)
		}
		if c.Wear != nil {
			worn = append(worn, c.Name)
		}
	}
	if len(mixed) > 0 {
		notes = append(notes, w.Text("factors.pooled", words.Text("names", words.ShortList(mixed))))
	}
	if len(worn) > 0 {
		notes = append(notes, w.Text("wear.as_failures", words.Text("names", words.ShortList(worn))))
	}
	return notes
}

// gammaLifeCell is empty where the mean life, of which the gamma-percent life is a
// share, lies too far beyond the data to be estimated.
func gammaLifeCell(c *result.Component) document.Cell {
	if c.GammaLife == nil || headlineOf(c).Mean.Value == nil {
		return document.Cell{}
	}
	return show.Estimate(c.GammaLife.Life)
}

// boundsNote explains the kinds of bounds that the components' figures have.
// The remarks follow the sentence on two-sided bounds.
func boundsNote(w *words.Writer, components []*result.Component, remarks ...string) string {
	confidence := w.Confidence()
	var notes []string
	if slices.ContainsFunc(components, func(c *result.Component) bool { return c.Failures > 0 }) {
		notes = append([]string{w.Text("components.bounds", confidence)}, remarks...)
	}
	if slices.ContainsFunc(components, func(c *result.Component) bool { return c.Basis == "no_failures" }) {
		notes = append(notes, w.Text("components.one_sided", confidence))
	}
	return strings.Join(append(notes, w.Text("components.b10")), " ")
}

// componentBlocks keep a logbook's component to one page: the statistical series and
// the table of groups, which a trial's paper prints, are then in the workbook.
func componentBlocks(w *words.Writer, c *result.Component, noted, inLogbook bool) []document.Block {
	blocks := []document.Block{document.Paragraph{Text: DescribeLives(w, c)}}
	if c.NoLawFits {
		blocks = append(blocks, w.Paragraph(document.Warning, "component.no_law_fits"))
	}
	if len(c.Laws) > 0 {
		table := lawsTable(w, c)
		if noted {
			table = LawsTable(w, c)
		}
		blocks = append(blocks, table)
	}
	blocks = append(blocks, lifeFigures(w, c)...)
	series, groups := seriesBlocks(w, c), groupBlocks(w, c)
	if inLogbook {
		series, groups = show.InWorkbook(series), shortGroupBlocks(w, c)
	}
	blocks = append(blocks, series...)
	if len(c.Points) > 0 {
		table := document.Table{
			Caption: w.Text("component.points", words.Text("name", c.Name)), Only: document.WorkbookOnly,
			Columns: []document.Column{w.Label("axis.time"), w.Column("axis.reliability", document.Probability)},
		}
		for _, p := range c.Points {
			table.Rows = append(table.Rows, []document.Cell{show.Number(p.T), show.Estimate(p.Reliability)})
		}
		blocks = append(blocks, table)
	}
	return append(blocks, groups...)
}

// DescribeLives says what was counted, which law is used, and why.
func DescribeLives(w *words.Writer, c *result.Component) string {
	var sentences []string
	say := func(key string, args ...words.Arg) { sentences = append(sentences, w.Text(key, args...)) }
	if len(c.Remarks) > 0 {
		sentences = append(sentences, prose.Sentence(w, nil, c.Remarks...))
	}
	if c.Failures+c.Suspensions > 0 && c.Basis != "constant_rate" {
		say("component.counts", words.Count("failures", c.Failures-c.DeadOnArrivalParts), words.Count("suspensions", c.Suspensions))
	}
	sentences = append(sentences, trialNotes(w, []*result.Component{c})...)
	if c.UnknownAge > 0 {
		say("component.unknown_age", words.Count("n", c.UnknownAge))
	}
	if h := c.Headline; h != nil && h.Exposure != nil {
		say("component.exposure", words.Count("n", h.Exposure.Failures), words.Duration("time", h.Exposure.PartTime))
	}
	if c.Mended > 0 && c.MendRate.Value != nil {
		say("component.mended", words.Count("n", c.Mended), words.Duration("time", 1 / *c.MendRate.Value))
	}
	law := ""
	if c.Law != "" {
		law = w.LawName(c.Law)
	}
	say("basis."+c.Basis, words.Text("law", law), words.Count("n", c.Failures))
	if len(c.Rivals) > 0 {
		names := make([]string, len(c.Rivals))
		for i, rival := range c.Rivals {
			names[i] = w.LawName(rival)
		}
		say("component.rivals", words.Text("laws", strings.Join(names, ", ")))
	}
	if c.Pattern != "" && c.Regression == nil { // else it is not that of the pooled fits shown here
		say("pattern." + c.Pattern)
	}
	if headline := headlineSentence(w, c); headline != "" {
		sentences = append(sentences, headline)
	}
	return strings.Join(sentences, " ")
}
