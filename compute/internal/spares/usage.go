package spares

import (
	"math"
	"sync"

	"fleetlife/compute/internal/history"
	"fleetlife/compute/internal/lives"
	"fleetlife/compute/internal/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

const (
	defaultHorizonDays = 90
	daysInYear         = 365
	// shortestHistory is the least, in days, from which a unit's rate of use is
	// taken.
	shortestHistory = 7
)

// A planner forecasts from one state of the records.
type planner struct {
	study *ingest.Study
	log   *history.Log // nil if there is none
	// days is the horizon, or 0 if it was given as an operating time.
	days  float64
	usage usage

	ofUnknownAge func() [][]fit.Life // by component
}

// A usage is the operating time ahead of the units.
type usage struct {
	// byUnit is nil if all have the usual time, which is also that of parts that
	// are not in the logbook.
	byUnit []float64
	usual  float64

	seasonal, ownRate, fleetRate int
}

func (u *usage) of(unit int) float64 {
	if unit < 0 || u.byUnit == nil {
		return u.usual
	}
	return u.byUnit[unit]
}

// newPlanner returns nil if there is no horizon.
func newPlanner(study *ingest.Study, log *history.Log, set *lives.Set) (pl *planner, warnings []result.Message) {
	pl = &planner{study: study, log: log, days: study.Spares.HorizonDays, ofUnknownAge: sync.OnceValue(set.OfUnknownAge)}
	if study.Spares.Horizon > 0 {
		pl.usage = usage{usual: study.Spares.Horizon}
		return pl, warnings
	}
	asked, ok := pl.days > 0, false
	if !asked {
		pl.days = defaultHorizonDays
	}
	if pl.usage, ok = usageAhead(pl.log, pl.days); ok {
		return pl, warnings
	}
	perDay, convertible := history.TimePerDay(study)
	switch {
	case asked && convertible:
		pl.usage = usage{usual: pl.days * perDay}
		warnings = append(warnings, result.Message{Key: "horizon_assumed", Place: sparesPlace(study), Numbers: result.Numbers{"days": pl.days, "horizon": pl.usage.usual}})
		return pl, warnings
	case study.Spares.Line > 0:
		warnings = append(warnings, result.Message{Key: "no_horizon", Place: sparesPlace(study)})
	}
	return nil, warnings
}

// usageAhead forecasts each unit's operating time over the days after the
// logbook ends. It reports false if no unit's rate of use is known.
func usageAhead(l *history.Log, days float64) (usage, bool) {
	if l == nil || l.End == 0 {
		return usage{}, false
	}
	ahead := usage{byUnit: make([]float64, len(l.Units))}
	var unknown []int
	active := 0
	for i := range l.Units {
		u := &l.Units[i]
		if !l.Active(u) {
			continue
		}
		active++
		own := daysInService(l, u, days)
		if time, ok := sameDaysLastYear(u, l.End, own); ok {
			ahead.byUnit[i], ahead.seasonal = time, ahead.seasonal+1
		} else if rate, ok := recentRate(u); ok {
			ahead.byUnit[i], ahead.ownRate = rate*own, ahead.ownRate+1
		} else {
			unknown = append(unknown, i)
		}
		ahead.usual += ahead.byUnit[i]
	}
	if active > 0 && len(unknown) == active {
		return usage{}, false
	}
	ahead.usual, ahead.fleetRate = ahead.usual/float64(max(1, active-len(unknown))), len(unknown)
	for _, i := range unknown {
		ahead.byUnit[i] = ahead.usual * daysInService(l, &l.Units[i], days) / days
	}
	return ahead, true
}

// daysInService cuts a horizon short at a unit's retirement.
func daysInService(l *history.Log, u *history.Unit, days float64) float64 {
	if u.Retired == 0 {
		return days
	}
	return min(days, history.InDays(u.Retired-l.End))
}

// sameDaysLastYear is what the unit worked in the days that followed a year
// before now. A horizon of over a year repeats that year.
func sameDaysLastYear(u *history.Unit, now ingest.Moment, days float64) (float64, bool) {
	years := math.Floor(days / daysInYear)
	from := now - daysInYear*history.Day
	to := from + history.SpanOf(days-years*daysInYear)
	if !u.Dated() || u.First().At > from || u.Last().At < to || years > 0 && u.Last().At < now {
		return 0, false
	}
	start := u.MeterAt(from)
	return years*(u.MeterAt(now)-start) + u.MeterAt(to) - start, true
}

// recentRate is the operating time a day over the last year of a unit's records.
func recentRate(u *history.Unit) (float64, bool) {
	to := u.Last().At
	from := max(u.First().At, to-daysInYear*history.Day)
	if !u.Dated() || history.InDays(to-from) < shortestHistory {
		return 0, false
	}
	return (u.Last().Meter - u.MeterAt(from)) / history.InDays(to-from), true
}

// usageOver returns the usage of some other number of days, such as a lead
// time. It reports false if days cannot be turned into operating time.
func (pl *planner) usageOver(days float64) (usage, bool) {
	if days == 0 {
		return usage{}, true
	} else if ahead, ok := usageAhead(pl.log, days); ok {
		return ahead, true
	} else if pl.days > 0 {
		return usage{usual: pl.usage.usual * days / pl.days}, true
	}
	return usage{}, false
}

func (pl *planner) outlook(sufficiency float64) *result.Outlook {
	u := pl.usage
	o := &result.Outlook{Sufficiency: sufficiency, Days: pl.days, Horizon: u.usual, Seasonal: u.seasonal, OwnRate: u.ownRate, FleetRate: u.fleetRate}
	if pl.log == nil {
		return o
	}
	for i := range pl.log.Units {
		if !pl.log.Active(&pl.log.Units[i]) {
			o.Retired++
		}
	}
	if pl.log.End != 0 {
		o.From = pl.log.End.Day()
	}
	return o
}
