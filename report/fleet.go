package report

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

func (b *builder) fleetSection() document.Section {
	s, fleet := b.section("fleet"), b.results.Fleet
	if fleet == nil {
		return s
	}
	s.Blocks = append(s.Blocks, b.indicatorsTable())
	if why := b.whyIndicatorsLack(); why != "" {
		s.Blocks = append(s.Blocks, document.Paragraph{Text: why, Style: document.Note})
	}
	s.Blocks = append(s.Blocks, b.monthBlocks()...)
	if len(fleet.Ranking) > 0 {
		s.Blocks = append(s.Blocks, document.Heading{Text: b.text("ranking.heading")})
		if p := b.results.Period; p != nil && len(p.Ranking) > 0 {
			s.Blocks = append(s.Blocks, b.rankingTable(p.Ranking, b.text("ranking.period", word("period", b.periodName(p.Period)))))
		}
		s.Blocks = append(s.Blocks, b.rankingFigure(fleet.Ranking)...)
		s.Blocks = append(s.Blocks, b.rankingTable(fleet.Ranking, b.text("ranking.whole")))
	}
	s.Blocks = append(s.Blocks, document.Heading{Text: b.text("units.heading")},
		b.unitsTable(fleet.Units, b.text("units.whole"), b.text("sheet.units")))
	if p := b.results.Period; p != nil {
		table := b.unitsTable(p.Units, b.text("units.period", word("period", b.periodName(p.Period))), b.text("sheet.units_period"))
		table.Only = document.WorkbookOnly
		s.Blocks = append(s.Blocks, table)
	}
	s.Blocks = append(s.Blocks, b.recurrenceBlocks()...)
	return s
}

func (b *builder) periodName(p compute.Period) string {
	switch p.Months {
	case 1:
		return b.Month(p.Start)
	case 3:
		return b.text("period.quarter", count("quarter", int(p.Start.Month()+2)/3), word("year", p.Start.Format("2006")))
	}
	return b.text("period.year", word("year", p.Name))
}

func (b *builder) whyIndicatorsLack() string {
	if fleet := b.results.Fleet; fleet.Downtime == nil {
		return b.text("indicators.no_durations")
	} else if b.results.Study.TimeUnit != "hours" {
		return b.text("indicators.not_in_hours")
	}
	return ""
}

func (b *builder) indicatorColumns() []document.Column {
	return []document.Column{
		b.label("indicator.operating_time"), b.column("indicator.failures", document.Count), b.label("indicator.mtbf"),
		b.label("indicator.mttr"), b.column("indicator.availability", document.Percent),
		b.column("indicator.technical_use", document.Percent), b.column("indicator.operational_availability", document.Percent),
		b.label("indicator.downtime"), b.column("indicator.cost", document.Money),
	}
}

func indicatorCells(in compute.Indicators) []document.Cell {
	return []document.Cell{
		numberCell(in.OperatingTime), countCell(in.Failures), estimateCell(in.MTBF), estimateCell(in.MTTR), estimateCell(in.Availability),
		estimateCell(in.TechnicalUse), estimateCell(in.OperationalAvailability), optionalCell(in.Downtime), optionalCell(in.Cost),
	}
}

// indicatorsTable has a row for each indicator, and a column for the period,
// for each that it is set against, and for the whole history.
func (b *builder) indicatorsTable() document.Table {
	table := document.Table{
		Caption: b.text("indicators.caption"), Columns: []document.Column{b.label("column.indicator")},
		Note: b.text("indicators.note", level("confidence", b.results.Study.Confidence)),
	}
	var columns [][]document.Cell
	if p := b.results.Period; p != nil {
		for _, each := range []*compute.PeriodIndicators{&p.PeriodIndicators, p.Previous, yearBefore(p)} {
			if each != nil {
				table.Columns = append(table.Columns, document.Column{Header: b.coveredName(each), Mixed: true})
				columns = append(columns, indicatorCells(each.Indicators))
			}
		}
	}
	table.Columns = append(table.Columns, document.Column{Header: b.text("indicators.whole"), Mixed: true})
	columns = append(columns, indicatorCells(b.results.Fleet.Indicators))
	for i, indicator := range b.indicatorColumns() {
		row, empty := []document.Cell{textCell(indicator.Header)}, true
		for _, column := range columns {
			cell := column[i]
			empty = empty && cell == document.Cell{}
			cell.Format = indicator.Format
			row = append(row, cell)
		}
		if !empty {
			table.Rows = append(table.Rows, row)
		}
	}
	return table
}

// yearBefore is nil for a year, where it is also the period before.
func yearBefore(p *compute.PeriodReport) *compute.PeriodIndicators {
	if p.Months == 12 {
		return nil
	}
	return p.YearBefore
}

func (b *builder) coveredName(p *compute.PeriodIndicators) string {
	if p.Partial {
		return b.text("period.partial", word("period", b.periodName(p.Period)))
	}
	return b.periodName(p.Period)
}

// Months shown in the PDF; the workbook has them all.
const plottedMonths, listedMonths = 60, 13

func (b *builder) monthBlocks() []document.Block {
	months := b.results.Fleet.Months
	if len(months) < 2 {
		return nil
	}
	var names []string
	var availability, failures []float64
	for _, m := range months[max(0, len(months)-plottedMonths):] {
		names, failures = append(names, b.ShortMonth(m.Start)), append(failures, float64(m.Failures))
		availability = append(availability, *cmp.Or(m.Availability.Value, new(math.NaN())))
	}
	figure := document.Figure{Name: "months", Caption: b.text("months.failures"), Charts: []document.Chart{{
		Y: document.Axis{Label: b.text("indicator.failures"), Min: new(0.0), Whole: true}, Categories: names,
		Series: []document.Series{{Shape: document.Bars, Y: failures, Colour: 1}},
	}}}
	if b.results.Fleet.Availability.Value != nil {
		figure.Caption = b.text("months.availability")
		figure.Charts = slices.Insert(figure.Charts, 0, document.Chart{
			Y: document.Axis{Label: b.text("indicator.availability"), Max: new(1.0), Percent: true}, Categories: names,
			Series: []document.Series{{Shape: document.Line, Y: availability}},
		})
	}
	table := document.Table{
		Caption: b.text("months.table"), Sheet: b.text("sheet.months"), PDFRows: listedMonths,
		Columns: append([]document.Column{b.label("column.month")}, b.indicatorColumns()...),
	}
	for _, m := range slices.Backward(months) {
		m.MTBF = compute.Estimate{Value: m.MTBF.Value} // a month's bounds are too wide to earn their room
		table.Rows = append(table.Rows, append([]document.Cell{{Date: m.Start, MonthOnly: true}}, indicatorCells(m.Indicators)...))
	}
	return []document.Block{document.Heading{Text: b.text("months.heading")}, figure, withoutEmptyColumns(table)}
}

func (b *builder) rankingFigure(ranking []compute.Burden) []document.Block {
	const mostBars = 12
	if len(ranking) < 2 {
		return nil
	}
	chart := document.Chart{Horizontal: true, Y: document.Axis{Label: b.text("indicator.downtime"), Min: new(0.0)}}
	caption := b.text("ranking.by_downtime")
	if ranking[0].Downtime == nil {
		chart.Y.Label, chart.Y.Whole, caption = b.text("indicator.failures"), true, b.text("ranking.by_failures")
	}
	bars := document.Series{Shape: document.Bars}
	for _, burden := range ranking[:min(len(ranking), mostBars)] {
		chart.Categories = append(chart.Categories, burden.Name)
		bars.Y = append(bars.Y, *cmp.Or(burden.Downtime, new(float64(burden.Failures))))
	}
	chart.Series = []document.Series{bars}
	return []document.Block{document.Figure{Name: "ranking", Caption: caption, Charts: []document.Chart{chart}}}
}

func (b *builder) rankingTable(ranking []compute.Burden, caption string) document.Table {
	table := document.Table{Caption: caption, PDFRows: mostDetailed, Columns: []document.Column{
		b.label("column.component"), b.column("indicator.failures", document.Count), b.label("indicator.downtime"),
		b.column("ranking.share", document.Percent), b.column("indicator.cost", document.Money),
	}}
	for _, burden := range ranking {
		table.Rows = append(table.Rows, []document.Cell{
			textCell(burden.Name), countCell(burden.Failures), optionalCell(burden.Downtime), numberCell(burden.Share), optionalCell(burden.Cost),
		})
	}
	return withoutEmptyColumns(table)
}

// unitsTable has the indicators that fit across a page.
func (b *builder) unitsTable(units []compute.UnitIndicators, caption, sheet string) document.Table {
	table := document.Table{Caption: caption, Sheet: sheet, PDFRows: mostDetailed, Note: b.text("units.worst_first") + " " + b.text("units.note")}
	table.Columns = slices.Concat([]document.Column{b.label("column.unit"), b.label("column.group")},
		b.indicatorColumns()[:5], []document.Column{b.label("units.expected"), b.label("indicator.downtime"), b.label("column.remark")})
	units = slices.SortedStableFunc(slices.Values(units), func(x, y compute.UnitIndicators) int { return cmp.Compare(excess(y), excess(x)) })
	for _, u := range units {
		name, remark := textCell(u.Name), ""
		if u.FailsMore {
			name.Strong, remark = true, b.text("units.fails_more")
		} else if u.Retired {
			remark = b.text("units.retired")
		}
		table.Rows = append(table.Rows, slices.Concat([]document.Cell{name, textCell(u.Group)},
			indicatorCells(u.Indicators)[:5], []document.Cell{optionalCell(u.ExpectedFailures), optionalCell(u.Downtime), textCell(remark)}))
	}
	return withoutEmptyColumns(table)
}

// excess orders the units: those that fail more first, then by their failures
// above the expected.
func excess(u compute.UnitIndicators) float64 {
	over := float64(u.Failures) - *cmp.Or(u.ExpectedFailures, new(0.0))
	if u.FailsMore {
		over += math.MaxInt32
	}
	return over
}
