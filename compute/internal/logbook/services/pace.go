package services

import (
	"math"
	"slices"

	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/logbook/workload"
)

// A point is a unit's meter on a day, counted from the end of the records. Either
// may be NaN, for not known.
type point struct{ day, meter float64 }

// A pace is a unit's meter against the days, linear between its points: its
// readings, and then the forecast of its work. It is empty if the unit has no dates.
type pace []point

// forecastDays are close enough together to follow a season.
var forecastDays = []float64{15, 30, 61, 91, 122, 152, 183, 243, 304, 365}

// forecastWork gives the work of each of the log's units up to each of forecastDays.
// It is nil if no rate of use is known.
func forecastWork(log *history.Log, calendar bool) (ahead []workload.Work) {
	units := make([]workload.Unit, len(log.Units))
	for i := range units {
		units[i] = log.Workload(&log.Units[i], calendar)
	}
	model := workload.New(units)
	for _, days := range forecastDays {
		work, ok := model.Ahead(days)
		if !ok {
			return nil
		}
		ahead = append(ahead, work)
	}
	return ahead
}

func newPace(log *history.Log, unit int, ahead []workload.Work) (p pace) {
	u := &log.Units[unit]
	if !u.Dated() {
		return nil
	}
	for _, r := range u.Readings {
		p = append(p, point{history.InDays(r.At - log.End), r.Meter})
	}
	if ahead == nil {
		return p
	}
	// Since its last reading, it is taken to have worked as it is about to.
	last := p[len(p)-1]
	now := last.meter - last.day*ahead[0].Of(unit)/forecastDays[0]
	p = append(p, point{0, now})
	for i, days := range forecastDays {
		p = append(p, point{days, max(p[len(p)-1].meter, now+ahead[i].Of(unit))})
	}
	return p
}

// dayAt is when the meter first shows a value, or NaN beyond the forecast.
func (p pace) dayAt(meter float64) float64 {
	return p.read(meter, func(q point) (x, y float64) { return q.meter, q.day })
}

// meterOn is the inverse of dayAt.
func (p pace) meterOn(day float64) float64 {
	return p.read(day, func(q point) (x, y float64) { return q.day, q.meter })
}

func (p pace) read(at float64, axes func(point) (x, y float64)) float64 {
	i := slices.IndexFunc(p, func(q point) bool { x, _ := axes(q); return x >= at })
	if i < 0 {
		return math.NaN()
	}
	x1, y1 := axes(p[i])
	if i == 0 {
		return y1
	}
	x0, y0 := axes(p[i-1])
	return y0 + (y1-y0)*(at-x0)/(x1-x0)
}
