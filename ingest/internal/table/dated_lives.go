package table

import (
	"cmp"
	"math"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/record"
)

// datedLives reads lives that are given by the dates at which each part was
// installed and failed. A part with no date of failure is still working, and its
// life is known only when all the rows have shown where the records end.
type datedLives struct {
	installed, failed *column.Column
	perDay            float64       // units of time
	end               record.Moment // of observation, if the study gives it

	from, to record.Moment // of the row at hand; to is 0 if it is working
	latest   record.Moment
	working  []workingPart
}

type workingPart struct {
	life  int // index in Data.Lives
	since record.Moment
}

func newDatedLives(t *table, out *records) *datedLives {
	d := &datedLives{installed: t.columns.Of(schema.Installed), failed: t.columns.Of(schema.Failed), end: out.data.Study.ObservedTo}
	d.perDay = d.failed.CalendarUnit("days", out.data.Study.HoursPerDay)
	out.datedLives = append(out.datedLives, d)
	return d
}

func (d *datedLives) read() (life float64, unfinished bool) {
	d.from, d.to = readMoment(d.installed), readMoment(d.failed)
	switch {
	case d.from == 0:
		return math.NaN(), false
	case d.to == 0:
		if d.end != 0 && d.from > d.end {
			d.installed.Fail(problem.Message{Key: "life_order.observed"})
		}
		return 0, true
	case d.to < d.from:
		d.failed.Fail(problem.Message{Key: "life_order.dates"})
	}
	return d.between(d.from, d.to), false
}

func readMoment(c *column.Column) (at record.Moment) {
	date, ok := c.ReadDate()
	if ok && date.Year == 0 {
		c.Fail(problem.Message{Key: "not_a_date.year"})
	} else if ok {
		date.Timed = date.Timed && c.TimedDates > 0
		at, _ = column.Moments(date)
	}
	return at
}

func (d *datedLives) between(from, to record.Moment) float64 {
	return max(0, float64(to-from)/record.SecondsPerDay*d.perDay)
}

func (d *datedLives) keep(life int) {
	if d.latest = max(d.latest, d.from, d.to); d.to == 0 {
		d.working = append(d.working, workingPart{life, d.from})
	}
}

// suspendWorkingParts gives the parts that have not failed their ages at the end of
// observation. If the study gives none, that is the latest date of all, with a warning.
func suspendWorkingParts(tables []*datedLives, lives []record.Life) {
	var latest record.Moment
	for _, d := range tables {
		latest = max(latest, d.latest)
	}
	for _, d := range tables {
		for _, part := range d.working {
			lives[part.life].Time = d.between(part.since, cmp.Or(d.end, latest))
		}
		if len(d.working) > 0 && d.end == 0 {
			d.failed.Note(problem.Message{Key: "end_assumed", Numbers: problem.Numbers{"n": float64(len(d.working))}, Dates: problem.Dates{"date": latest.Day()}})
		}
	}
}
