package report

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

func (b *builder) availabilitySection() document.Section {
	s := b.section("availability")
	if len(b.results.StateModels)+len(b.results.StandbyPairs) > 0 {
		s.Blocks = append(s.Blocks, b.paragraph(document.Body, "states.about"), b.paragraph(document.Formula, "states.formula"))
	}
	for i, v := range variantsOf(b.results.StateModels) {
		s.Blocks = append(s.Blocks, detailedIf(i < mostDetailed, b.stateBlocks(v))...)
	}
	if why := b.whyNoGraph(); why != "" {
		s.Blocks = append(s.Blocks, document.Paragraph{Text: why, Style: document.Note})
	}
	for i, pair := range b.results.StandbyPairs {
		s.Blocks = append(s.Blocks, detailedIf(i < mostDetailed, b.pairBlocks(pair))...)
	}
	for i, m := range b.results.RateModels {
		s.Blocks = append(s.Blocks, detailedIf(i < mostDetailed, b.rateBlocks(m))...)
	}
	return s
}

// whyNoGraph says why a logbook with failures has no state graph.
func (b *builder) whyNoGraph() string {
	if fleet := b.results.Fleet; fleet == nil || fleet.Failures == 0 {
		return ""
	} else if fleet.Downtime == nil {
		return b.text("states.no_durations")
	} else if b.results.Study.TimeUnit != "hours" {
		return b.text("states.not_in_hours")
	}
	return ""
}

// variants are models that are shown side by side.
type variants []*compute.StateModel

// mostVariants is how many fit across a page.
const mostVariants = 4

// variantsOf gathers the models that have the same states, and those derived
// from the logbook.
func variantsOf(models []*compute.StateModel) []variants {
	var sets []variants
	place := map[string]int{}
	for _, m := range models {
		var states []string
		for _, s := range m.States {
			states = append(states, s.Name)
		}
		key := fmt.Sprintf("%q", slices.Sorted(slices.Values(states)))
		if m.Derived {
			key = ""
		}
		if i, ok := place[key]; !ok || len(sets[i]) == mostVariants {
			place[key], sets = len(sets), append(sets, nil)
		}
		sets[place[key]] = append(sets[place[key]], m)
	}
	return sets
}

// states are those of any of the variants, in order of first appearance.
func (v variants) states() []compute.State {
	var states []compute.State
	seen := map[string]bool{}
	for _, m := range v {
		for _, s := range m.States {
			if !seen[s.Name] {
				seen[s.Name], states = true, append(states, s)
			}
		}
	}
	return states
}

func (b *builder) modelName(m *compute.StateModel) string {
	if m.Group != "" {
		return m.Group
	} else if m.Derived {
		return b.text("states.fleet")
	}
	return m.Name
}

var roleKeys = map[string]string{
	"working": "state.working", "idle": "state.idle", "diagnosis": "state.diagnosis", "repair": "state.repair",
	"other_repairs": "state.other_repairs", "sound": "state.sound", "main_aged": "state.main_aged",
	"main_failed": "state.main_failed", "spare_aged": "state.spare_aged", "both_failed": "state.both_failed",
}

var stateKindKeys = map[string]string{"up": "states.kind.up", "idle": "states.kind.idle", "down": "states.kind.down"}

func (b *builder) stateName(s compute.State) string {
	if s.Role == "" {
		return s.Name
	}
	return b.text(roleKeys[s.Role], word("component", s.Component))
}

// variantColumns has a column for each variant, headed by its name unless it is alone.
func (b *builder) variantColumns(v variants, aloneKey string, f document.Format) []document.Column {
	if len(v) == 1 {
		return []document.Column{b.column(aloneKey, f)}
	}
	var columns []document.Column
	for _, m := range v {
		columns = append(columns, document.Column{Header: b.modelName(m), Format: f})
	}
	return columns
}

func (b *builder) stateBlocks(v variants) []document.Block {
	var names []string
	for _, m := range v {
		names = append(names, b.modelName(m))
	}
	title := shortList(names)
	blocks := []document.Block{document.Heading{Text: b.text("states.heading", word("name", title))}}
	if v[0].Derived {
		blocks = append(blocks, b.paragraph(document.Body, "states.derived"))
	}
	blocks = append(blocks, b.stateIndicators(v, title))
	drawn := true
	for _, m := range v {
		if m.Group == "" {
			figure := b.graphFigure(m)
			blocks, drawn = append(blocks, figure...), drawn && len(figure) > 0
		}
	}
	rates := b.ratesTable(v, title)
	if drawn {
		rates.Only = document.WorkbookOnly
	} else {
		rates.Note = b.text("states.not_drawn")
	}
	blocks = append(blocks, rates, b.steadyFigure(v, title), b.steadyTable(v, title))
	if chart, ok := b.availabilityChart(v); ok {
		blocks = append(blocks, document.Figure{Name: v[0].Name + "-availability", Caption: b.text("states.curve", word("name", title)), Charts: []document.Chart{chart}})
	}
	if points := b.statePoints(v, title); len(points.Rows) > 0 {
		if v[0].Derived {
			points.Only = document.WorkbookOnly
		}
		blocks = append(blocks, points)
	}
	return blocks
}

func (b *builder) graphFigure(m *compute.StateModel) []document.Block {
	drawing := b.stateGraph(m)
	if drawing == nil {
		return nil
	}
	return []document.Block{document.Figure{Name: m.Name + "-graph", Caption: b.text("states.graph", word("name", b.modelName(m))), Drawing: drawing}}
}

// addIndicator adds a row of figures to a table, unless none of them exists.
func addIndicator(table *document.Table, label string, f document.Format, figures ...compute.Estimate) {
	if !slices.ContainsFunc(figures, func(e compute.Estimate) bool { return e.Value != nil }) {
		return
	}
	row := []document.Cell{textCell(label)}
	for _, e := range figures {
		cell := estimateCell(e)
		cell.Format = f
		row = append(row, cell)
	}
	table.Rows = append(table.Rows, row)
}

func (b *builder) stateIndicators(v variants, title string) document.Table {
	table := document.Table{
		Caption: b.text("states.indicators", word("name", title)),
		Columns: append([]document.Column{b.label("column.indicator")}, b.variantColumns(v, "models.value", document.Significant)...),
		Note:    b.text("states.indicators.note"),
	}
	add := func(key string, f document.Format, of func(*compute.StateModel) compute.Estimate) {
		var figures []compute.Estimate
		for _, m := range v {
			figures = append(figures, of(m))
		}
		addIndicator(&table, b.text(key), f, figures...)
	}
	add("states.availability", document.Probability, func(m *compute.StateModel) compute.Estimate { return m.Availability })
	add("states.unavailability", document.Probability, func(m *compute.StateModel) compute.Estimate { return m.Unavailability })
	add("states.without_idle", document.Probability, func(m *compute.StateModel) compute.Estimate { return m.WithoutIdle })
	add("states.technical_use_paper", document.Probability, func(m *compute.StateModel) compute.Estimate { return m.TechnicalUsePaper })
	table.Rows = append(table.Rows, b.firstFailureRow(v))
	return table
}

func (b *builder) firstFailureRow(v variants) []document.Cell {
	row := []document.Cell{textCell(b.text("states.mttf"))}
	for _, m := range v {
		if m.MayNeverFail {
			row = append(row, textCell(b.text("states.may_never_fail")))
		} else {
			row = append(row, estimateCell(m.MTTF))
		}
	}
	return row
}

func (b *builder) ratesTable(v variants, title string) document.Table {
	table := document.Table{
		Caption: b.text("states.rates", word("name", title)), PDFRows: 2 * mostDetailed,
		Columns: append([]document.Column{b.label("states.from"), b.label("states.to")}, b.variantColumns(v, "states.rate", document.Significant)...),
	}
	rowOf := map[[2]string]int{}
	for column, m := range v {
		for _, t := range m.Transitions {
			from, to := m.States[t.From], m.States[t.To]
			key := [2]string{from.Name, to.Name}
			if _, ok := rowOf[key]; !ok {
				rowOf[key] = len(table.Rows)
				table.Rows = append(table.Rows, append([]document.Cell{textCell(b.stateName(from)), textCell(b.stateName(to))}, make([]document.Cell, len(v))...))
			}
			table.Rows[rowOf[key]][2+column] = numberCell(t.Rate)
		}
	}
	return table
}

func (b *builder) steadyTable(v variants, title string) document.Table {
	table := document.Table{
		Caption: b.text("states.steady", word("name", title)), PDFRows: 2 * mostDetailed,
		Columns: append([]document.Column{b.label("states.state"), b.label("states.kind")}, b.variantColumns(v, "states.probability", document.Probability)...),
	}
	for _, s := range v.states() {
		row := []document.Cell{textCell(b.stateName(s)), textCell(b.text(stateKindKeys[s.Kind]))}
		for _, m := range v {
			row = append(row, estimateCell(m.Steady[s.Name]))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// steadyFigure draws the states' probabilities as bars. Where the machine is
// nearly always fit, or the states are many, the down states alone are shown, or
// they would not be seen.
func (b *builder) steadyFigure(v variants, title string) document.Figure {
	const most = 16
	states, key := v.states(), "states.bars"
	down := slices.DeleteFunc(slices.Clone(states), func(s compute.State) bool { return s.Kind != "down" })
	if len(down) > 1 && (valueOrNaN(v[0].Unavailability) < 0.1 || len(states) > most) {
		states, key = down, "states.bars.down"
	}
	caption := b.text(key, word("name", title))
	if len(states) > most {
		// The sum of hundreds of repairs would dwarf each of those that are shown.
		states = slices.DeleteFunc(states, func(s compute.State) bool { return s.Role == "other_repairs" })
		likelihood := func(s compute.State) float64 { return valueOrNaN(v[0].Steady[s.Name]) }
		slices.SortStableFunc(states, func(x, y compute.State) int { return cmp.Compare(likelihood(y), likelihood(x)) })
		states, caption = states[:most], caption+" "+b.text("states.bars.likeliest", count("n", most))
	}
	chart := document.Chart{Horizontal: true, Y: document.Axis{Label: b.text("states.probability"), Min: new(0.0)}}
	for _, s := range states {
		chart.Categories = append(chart.Categories, b.stateName(s))
	}
	for colour, m := range v {
		bars := document.Series{Name: b.legendName(v, m), Shape: document.Bars, Colour: colour}
		for _, s := range states {
			bars.Y = append(bars.Y, valueOrNaN(m.Steady[s.Name]))
		}
		chart.Series = append(chart.Series, bars)
	}
	return document.Figure{Name: v[0].Name + "-states", Caption: caption, Charts: []document.Chart{chart}}
}

func (b *builder) legendName(v variants, m *compute.StateModel) string {
	if len(v) == 1 {
		return ""
	}
	return b.modelName(m)
}

// nearlyAlwaysUp reports whether A(t) is too close to 1 for an axis to show it.
func (v variants) nearlyAlwaysUp() bool {
	return !slices.ContainsFunc(v, func(m *compute.StateModel) bool { return slices.Max(m.Down.Y) > 1e-3 })
}

// horizon is the time by which all the variants have visibly settled.
func (v variants) horizon() (end float64) {
	for _, m := range v {
		end = max(end, 1.5*m.Settled)
	}
	return end
}

// availabilityChart is false if availability never changes.
func (b *builder) availabilityChart(v variants) (document.Chart, bool) {
	chart := document.Chart{X: document.Axis{Label: b.text("states.time"), Min: new(0.0), Max: new(v.horizon())}, Y: document.Axis{Label: b.text("states.availability_at")}}
	for colour, m := range v {
		curve := m.Up
		if v.nearlyAlwaysUp() {
			curve, chart.Y.Label = m.Down, b.text("states.unavailability_at")
		}
		chart.Series = append(chart.Series, curveSeries(b.legendName(v, m), document.Line, thinnedTo(curve, v.horizon()), colour))
	}
	return chart, v.horizon() > 0
}

// thinnedTo keeps the points of a settling curve that can be told apart on an
// axis from 0 to end, and carries it to that end.
func thinnedTo(c compute.Curve, end float64) compute.Curve {
	var kept compute.Curve
	next, last := 0.0, math.NaN()
	for i, x := range c.X {
		if last = c.Y[i]; x >= end {
			break
		} else if x >= next {
			kept.X, kept.Y, next = append(kept.X, x), append(kept.Y, last), x+end/200
		}
	}
	return compute.Curve{X: append(kept.X, end), Y: append(kept.Y, last)}
}

func (b *builder) statePoints(v variants, title string) document.Table {
	table := document.Table{
		Caption: b.text("states.points", word("name", title)), PDFRows: mostDetailed,
		Columns: append([]document.Column{b.label("states.time")}, b.variantColumns(v, "states.availability_at", document.Probability)...),
	}
	if len(v) == 1 {
		table.Columns = append(table.Columns, b.column("states.unavailability_at", document.Probability))
	}
	rows := map[float64][]document.Cell{}
	for column, m := range v {
		for _, p := range m.Points {
			if rows[p.T] == nil {
				rows[p.T] = append([]document.Cell{numberCell(p.T)}, make([]document.Cell, len(table.Columns)-1)...)
			}
			if rows[p.T][1+column] = estimateCell(p.Availability); len(v) == 1 {
				rows[p.T][2] = estimateCell(p.Unavailability)
			}
		}
	}
	for _, t := range slices.Sorted(maps.Keys(rows)) {
		table.Rows = append(table.Rows, rows[t])
	}
	return table
}
