package report

import (
	"slices"
	"strings"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

func (b *builder) componentsSection() document.Section {
	s, all := b.section("components"), b.results.Components
	if len(all) == 0 {
		return s
	}
	if len(all) > 1 {
		overview := b.overviewTable(b.inDetailOrder())
		overview.Caption, overview.PDFRows = b.text("components.overview"), mostDetailed
		s.Blocks = append(s.Blocks, overview)
	}
	if len(all) > mostDetailed {
		s.Blocks = append(s.Blocks, b.paragraph(document.Note, "components.worst", count("n", mostDetailed), count("all", len(all))))
	}
	for i, c := range b.detailed() {
		// With its plots and no groups, a component fills just one page.
		fillsPage := c.Plots != nil && len(c.Plots.Histogram.Y) > 0 && len(c.Groups) == 0
		s.Blocks = append(s.Blocks, document.Heading{Text: c.Name, NewPage: i > 0 && fillsPage})
		s.Blocks = append(s.Blocks, b.componentBlocks(c)...)
	}
	if table := b.allFitsTable(); len(table.Rows) > 0 {
		s.Blocks = append(s.Blocks, table)
	}
	return s
}

// inDetailOrder is all the components, those shown in detail first.
func (b *builder) inDetailOrder() []*compute.Component {
	if len(b.results.Components) <= mostDetailed {
		return b.results.Components
	}
	return b.worstFirst()
}

// inUse returns the fit of the law in use; it is empty if there is none.
func inUse(c *compute.Component) *compute.LawFit {
	if f := c.Fits[c.Law]; f != nil {
		return f
	}
	return &compute.LawFit{}
}

func (b *builder) overviewTable(components []*compute.Component) document.Table {
	table := document.Table{Note: b.boundsNote(components...), Columns: []document.Column{
		b.label("column.component"), b.column("column.failed", document.Count), b.column("column.suspended", document.Count),
		b.label("column.law"), b.label("column.mean_life"), b.label("column.b10"), b.label("column.gamma_life"),
	}}
	for _, c := range components {
		law := b.text("law.none")
		if c.Law != "" {
			law = b.lawName(c.Law)
		} else if c.Basis == "only_mended" {
			law = b.text("law.only_mended")
		}
		row := []document.Cell{
			textCell(c.Name), countCell(c.Failures), countCell(c.Suspensions), textCell(law),
			estimateCell(inUse(c).Mean), estimateCell(inUse(c).B10), gammaLifeCell(c),
		}
		if c.Failures+c.Suspensions == 0 {
			row[1], row[2] = document.Cell{}, document.Cell{}
		}
		table.Rows = append(table.Rows, row)
	}
	return withoutEmptyColumns(table)
}

func gammaLifeCell(c *compute.Component) document.Cell {
	if c.GammaLife == nil {
		return document.Cell{}
	}
	return estimateCell(c.GammaLife.Life)
}

// boundsNote explains the kinds of bounds that the components' figures have.
func (b *builder) boundsNote(components ...*compute.Component) string {
	confidence := level("confidence", b.results.Study.Confidence)
	var notes []string
	if slices.ContainsFunc(components, func(c *compute.Component) bool { return c.Failures > 0 }) {
		notes = append(notes, b.text("components.bounds", confidence))
	}
	if slices.ContainsFunc(components, func(c *compute.Component) bool { return c.Basis == "no_failures" }) {
		notes = append(notes, b.text("components.one_sided", confidence))
	}
	return strings.Join(append(notes, b.text("components.b10")), " ")
}

func (b *builder) componentBlocks(c *compute.Component) []document.Block {
	blocks := []document.Block{document.Paragraph{Text: b.describeLives(c)}}
	if c.NoLawFits {
		blocks = append(blocks, b.paragraph(document.Warning, "component.no_law_fits"))
	}
	if len(c.Laws) > 0 {
		blocks = append(blocks, b.lawsTable(c))
	}
	blocks = append(blocks, b.lifeFigures(c)...)
	blocks = append(blocks, b.seriesBlocks(c)...)
	if len(c.Points) > 0 {
		table := document.Table{
			Caption: b.text("component.points", word("name", c.Name)), Only: document.WorkbookOnly,
			Columns: []document.Column{b.label("axis.time"), b.column("axis.reliability", document.Probability)},
		}
		for _, p := range c.Points {
			table.Rows = append(table.Rows, []document.Cell{numberCell(p.T), estimateCell(p.Reliability)})
		}
		blocks = append(blocks, table)
	}
	return append(blocks, b.groupBlocks(c)...)
}

// describeLives says what was counted, which law is used, and why.
func (b *builder) describeLives(c *compute.Component) string {
	var sentences []string
	say := func(key string, args ...arg) { sentences = append(sentences, b.text(key, args...)) }
	if c.Failures+c.Suspensions > 0 && c.Basis != "constant_rate" {
		say("component.counts", count("failures", c.Failures), count("suspensions", c.Suspensions))
	}
	if c.UnknownAge > 0 {
		say("component.unknown_age", count("n", c.UnknownAge))
	}
	if c.Mended > 0 && c.MendRate.Value != nil {
		say("component.mended", count("n", c.Mended), duration("time", 1 / *c.MendRate.Value))
	}
	law := ""
	if c.Law != "" {
		law = b.lawName(c.Law)
	}
	say("basis."+c.Basis, word("law", law), count("n", c.Failures))
	if len(c.Rivals) > 0 {
		names := make([]string, len(c.Rivals))
		for i, rival := range c.Rivals {
			names[i] = b.lawName(rival)
		}
		say("component.rivals", word("laws", strings.Join(names, ", ")))
	}
	if c.Pattern != "" {
		say("pattern." + c.Pattern)
	}
	return strings.Join(sentences, " ")
}

// lawsTable sets the laws side by side, a row for each.
func (b *builder) lawsTable(c *compute.Component) document.Table {
	table := document.Table{Caption: b.text("laws.caption", word("name", c.Name)), Columns: []document.Column{
		b.label("column.law"), b.label("laws.parameter"), b.label("laws.estimate"), b.label("column.mean_life"), b.label("column.b10"),
		b.column("laws.aic", document.Hundredths), b.column("laws.p_value", document.PValue),
	}}
	if len(c.Laws) == 1 {
		table.Caption = b.text("laws.caption_one", word("name", c.Name))
	}
	notes := []string{b.boundsNote(c)}
	if c.Failures > 0 {
		notes = append(notes, b.text("laws.note"))
	}
	notes = append(notes, b.problemNotes(c)...)
	for _, law := range c.Laws {
		f := c.Fits[law]
		if f.Problem != nil {
			continue
		}
		for i, name := range f.ParamNames {
			row := make([]document.Cell, len(table.Columns))
			row[1], row[2] = textCell(b.parameterName(f, name)), estimateCell(f.Params[name])
			if i == 0 {
				row[0] = document.Cell{Text: b.lawName(law), Strong: law == c.Law}
				row[3], row[4], row[5], row[6] = estimateCell(f.Mean), estimateCell(f.B10), optionalCell(f.AIC), optionalCell(f.PValue)
			}
			table.Rows = append(table.Rows, row)
		}
	}
	if f := c.Fits["weibull"]; f != nil {
		if f.CorrectedShape.Value != nil {
			notes = append(notes, b.text("laws.corrected_shape", number("shape", *f.CorrectedShape.Value)))
		}
		if r := f.RankRegression; r != nil {
			notes = append(notes, b.text("laws.rank_regression", number("shape", *r.Shape.Value), duration("scale", *r.Scale.Value)))
		}
	}
	table.Note = strings.Join(notes, " ")
	return withoutEmptyColumns(table)
}

// problemNotes say why laws were not fitted, each reason once.
func (b *builder) problemNotes(c *compute.Component) []string {
	var notes []string
	laws := map[string][]string{}
	for _, law := range c.Laws {
		if problem := c.Fits[law].Problem; problem != nil {
			why := b.explain(*problem)
			if laws[why] = append(laws[why], b.lawName(law)); len(laws[why]) == 1 {
				notes = append(notes, why)
			}
		}
	}
	for i, why := range notes {
		notes[i] = b.text("laws.problem", word("laws", strings.Join(laws[why], ", ")), word("why", why))
	}
	return notes
}

func (b *builder) parameterName(f *compute.LawFit, name string) string {
	if slices.Contains(f.Held, name) {
		return b.text("laws.held", word("name", b.text("parameter."+name)))
	}
	return b.text("parameter." + name)
}

// allFitsTable is every fit of every component and group, for filtering.
func (b *builder) allFitsTable() document.Table {
	table := document.Table{Caption: b.text("laws.all"), Sheet: b.text("sheet.fits"), Only: document.WorkbookOnly, Columns: []document.Column{
		b.label("column.component"), b.label("column.group"), b.label("column.law"), b.label("laws.in_use"),
		b.label("laws.parameter"), b.label("laws.estimate"), b.label("column.mean_life"), b.label("column.b10"),
		b.column("laws.log_likelihood", document.Hundredths), b.column("laws.aic", document.Hundredths), b.column("laws.p_value", document.PValue), b.label("column.remark"),
	}}
	add := func(name, group string, c *compute.Component) {
		for _, law := range c.Laws {
			f, used := c.Fits[law], ""
			if law == c.Law {
				used = b.text("word.yes")
			}
			head := []document.Cell{textCell(name), textCell(group), textCell(b.lawName(law)), textCell(used)}
			if f.Problem != nil {
				table.Rows = append(table.Rows, slices.Concat(head, make([]document.Cell, 7), []document.Cell{textCell(b.explain(*f.Problem))}))
			}
			for _, param := range f.ParamNames {
				table.Rows = append(table.Rows, slices.Concat(head, []document.Cell{
					textCell(b.parameterName(f, param)), estimateCell(f.Params[param]), estimateCell(f.Mean), estimateCell(f.B10),
					optionalCell(f.LogLikelihood), optionalCell(f.AIC), optionalCell(f.PValue), {},
				}))
			}
		}
	}
	for _, c := range b.results.Components {
		add(c.Name, "", c)
		for _, group := range c.Groups {
			add(c.Name, group.Name, group)
		}
	}
	return withoutEmptyColumns(table)
}
