package table

import (
	"math"
	"slices"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

// A chart is a Nevada chart: a lot on each row, and a column for each month of return.
// Its lives can be told only when all its rows are read.
type chart struct {
	lots []lot
	// last is the latest month with a filled cell. Those after it are yet to come.
	last monthNumber
	// sameMonth is true if some lot has a cell filled in its own month, which is then
	// the first of every lot. Otherwise the next one is.
	sameMonth bool
	month     float64 // in the study's unit
}

// A monthNumber counts from the year 0.
type monthNumber int

func monthOf(d value.Date) monthNumber { return monthNumber(12*d.Year + d.Month - 1) }

type lot struct {
	life    record.Life // with what all its lives share, and its size as the Count
	month   monthNumber
	returns []monthReturns
}

type monthReturns struct {
	month monthNumber
	count int32
}

type returnsReader struct {
	table                  *table
	out                    *records
	size, component, group *column.Column
	months                 []*column.Column
	dating                 column.Dating

	chart *chart
	row   lot
}

func newReturnsReader(t *table, out *records) recordReader {
	of := t.columns.Of
	r := &returnsReader{table: t, out: out, size: of(schema.Count), component: of(schema.Component), group: of(schema.Group), dating: t.dating(true), months: t.quantitiesAcross()}
	r.chart = &chart{month: r.size.CalendarUnit("months", out.data.Study.HoursPerDay) * 365.25 / 12}
	out.charts = append(out.charts, r.chart)
	if r.component == nil {
		t.notes.note(problem.Message{Key: "read_as.component", Texts: problem.Texts{"name": t.name}})
	}
	return r
}

func (r *returnsReader) decode() rowState {
	date, dated := r.dating.Read(r.table.period)
	r.dating.Main().Require(dated)
	size, sized := r.size.Whole()
	r.size.Require(sized)
	r.group.ReadName(&r.out.groups)
	if r.component != nil {
		r.component.Require(r.component.ReadName(&r.out.components))
	}
	r.row = lot{life: record.Life{Origin: r.table.origin(), Count: int32(size)}, month: monthOf(date)}
	returned := 0
	r.table.readMonthsAcross(r.months, r.dating, func(c *column.Column) float64 {
		count, filled := c.Whole()
		if count > 0 && dated && monthOf(c.Date) < r.row.month {
			c.Fail(problem.Message{Key: "returns_before_lot"})
		} else if filled {
			return float64(count)
		}
		return math.NaN()
	}, func(month value.Date, count float64) {
		r.row.returns, returned = append(r.row.returns, monthReturns{monthOf(month), int32(count)}), returned+int(count)
	})
	if sized && returned > size {
		r.size.Fail(problem.Message{Key: "returns_exceed_lot", Numbers: problem.Numbers{"returned": float64(returned)}})
	}
	return rowState{}
}

func (r *returnsReader) isTotal(label layout.TotalLabel) bool {
	return r.table.isFaulty() && (label.Grade == vocab.SureLabel || label.Field == schema.Date)
}

func (r *returnsReader) keep() bool {
	if r.component != nil {
		r.row.life.Component = r.component.NameIndex()
	} else {
		r.row.life.Component = r.out.components.AddAt(r.table.name, r.table.notes.place(0))
	}
	r.row.life.Group = r.group.NameIndex()
	// Some charts have zeros before a lot was made, and so under its own month too.
	padded := slices.ContainsFunc(r.row.returns, func(m monthReturns) bool { return m.month < r.row.month })
	for _, m := range r.row.returns {
		r.chart.last = max(r.chart.last, m.month)
		r.chart.sameMonth = r.chart.sameMonth || m.month == r.row.month && (m.count > 0 || !padded)
	}
	r.chart.lots = append(r.chart.lots, r.row)
	return true
}

// settleReturns turns the charts into lives. A return in a lot's k-th month is a life
// between k − 1 and k months. Nothing is known of a part once its warranty has ended.
func (r *records) settleReturns(problems *problem.Collector) {
	d, warranty := r.data, r.data.Study.WarrantyMonths
	if len(r.charts) == 0 && warranty > 0 && !problems.Broken() {
		problems.Warn(problem.Message{Key: "warranty_unused", Place: problem.Place{File: d.Study.File}})
	}
	firstRows := map[[3]int32]record.Origin{}
	for _, c := range r.charts {
		for _, l := range c.lots {
			key, origin := [3]int32{l.life.Component, l.life.Group, int32(l.month)}, l.life.Origin
			if first, seen := firstRows[key]; !seen {
				firstRows[key] = origin
			} else if first.Table != origin.Table {
				problems.Refuse(problem.Message{Key: "returns_twice", Place: d.Place(origin), Texts: problem.Texts{"other": problem.Brief(d.Place(first))}})
				break
			}
			if late := c.addLives(d, l); late > 0 {
				problems.Warn(problem.Message{Key: "returns_after_warranty", Place: d.Place(origin), Numbers: problem.Numbers{"n": float64(late)}})
			}
		}
	}
}

// addLives returns how many of a lot came back after their warranty.
func (c *chart) addLives(d *record.Data, l lot) (late int32) {
	start, left := l.month, l.life
	if c.sameMonth {
		start--
	}
	age := max(0, int(c.last-start))
	watched := age
	if d.Study.WarrantyMonths > 0 {
		watched = min(age, d.Study.WarrantyMonths)
	}
	for _, m := range l.returns {
		k, life := int(m.month-start), l.life
		if k > watched {
			late += m.count
		} else if m.count > 0 {
			life.Time, life.To, life.Count, life.Failed = float64(k-1)*c.month, float64(k)*c.month, m.count, true
			d.Lives, left.Count = append(d.Lives, life), left.Count-m.count
		}
	}
	left.Time = float64(watched) * c.month
	if left.Count > 0 && watched > 0 {
		d.Lives = append(d.Lives, left)
	}
	_, until := value.Date{Year: int(c.last) / 12, Month: int(c.last)%12 + 1}.Span()
	d.Lots = append(d.Lots, record.Lot{Component: left.Component, Left: int(left.Count), Age: int(c.last - start), Until: record.MomentOf(until), Month: c.month})
	return late
}
