package fleet

import (
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

func whyIndicatorsLack(w *words.Writer, results *result.Results) string {
	if fleet := results.Fleet; fleet.Downtime == nil {
		return w.Text("indicators.no_durations")
	} else if results.Study.TimeUnit != "hours" {
		return w.Text("indicators.not_in_hours")
	}
	return ""
}

func indicatorColumns(w *words.Writer) []document.Column {
	return []document.Column{
		w.Label("indicator.operating_time"), w.Column("indicator.failures", document.Count), w.Label("indicator.mtbf"),
		w.Label("indicator.mttr"), w.Column("indicator.availability", document.Percent),
		w.Column("indicator.technical_use", document.Percent), w.Column("indicator.operational_availability", document.Percent),
		w.Label("indicator.downtime"), w.Column("indicator.cost", document.Money), w.Column("money.downtime_cost", document.Money),
		{Header: w.InCurrency(CostRateName(w))}, w.Column("indicator.planned_share", document.Percent),
		w.Column("indicator.repeat_failures", document.Count), w.Column("indicator.open_jobs", document.Count),
	}
}

// CostRateName names the cost of one unit of operating time, which need not be an hour.
func CostRateName(w *words.Writer) string {
	if w.TimeUnit == w.UnitName("hours") {
		return w.Text("indicator.cost_per_hour")
	}
	return w.Text("indicator.cost_rate")
}

func indicatorCells(in result.Indicators) []document.Cell {
	return []document.Cell{
		show.Number(in.OperatingTime), show.Count(in.Failures), show.Estimate(in.MTBF), show.Estimate(in.MTTR), show.Estimate(in.Availability),
		show.Estimate(in.TechnicalUse), show.Estimate(in.OperationalAvailability), show.Optional(in.Downtime), show.Optional(in.Cost), show.Optional(in.DowntimeCost),
		show.Estimate(in.CostPerHour), show.Estimate(in.PlannedShare), show.Estimate(show.Counted(in.RepeatFailures)), show.Estimate(show.Counted(in.OpenJobs)),
	}
}

// indicatorsTable has a row for each indicator, and a column for the period,
// for each that it is set against, and for the whole history.
func indicatorsTable(w *words.Writer, results *result.Results) document.Table {
	table := document.Table{
		Caption: w.Text("indicators.caption"), Columns: []document.Column{w.Label("column.indicator")},
		Note: w.Text("indicators.note", w.Confidence()),
	}
	var columns [][]document.Cell
	if p := results.Period; p != nil {
		for _, each := range []*result.PeriodIndicators{&p.PeriodIndicators, p.Previous, yearBefore(p)} {
			if each != nil {
				table.Columns = append(table.Columns, document.Column{Header: w.CoveredName(each), Mixed: true})
				columns = append(columns, indicatorCells(each.Indicators))
			}
		}
	}
	table.Columns = append(table.Columns, document.Column{Header: w.Text("indicators.whole"), Mixed: true})
	columns = append(columns, indicatorCells(results.Fleet.Indicators))
	for i, indicator := range indicatorColumns(w) {
		row, empty := []document.Cell{show.Text(indicator.Header)}, true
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
func yearBefore(p *result.PeriodReport) *result.PeriodIndicators {
	if p.Months == 12 {
		return nil
	}
	return p.YearBefore
}
