package compute

import (
	"math"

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
	run *run
	log *logbook // nil if there is none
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
func (r *run) newPlanner() *planner {
	study := &r.data.Study
	pl := &planner{run: r, log: r.log, days: study.Spares.HorizonDays, ofUnknownAge: r.watchUnknownAges(r.log, r.parts)}
	if study.Spares.Horizon > 0 {
		pl.usage = usage{usual: study.Spares.Horizon}
		return pl
	}
	asked, ok := pl.days > 0, false
	if !asked {
		pl.days = defaultHorizonDays
	}
	if pl.usage, ok = pl.log.usageAhead(pl.days); ok {
		return pl
	}
	perDay, convertible := timePerDay(study)
	switch {
	case asked && convertible:
		pl.usage = usage{usual: pl.days * perDay}
		r.warn(Message{Key: "horizon_assumed", Place: sparesPlace(study), Numbers: result.Numbers{"days": pl.days, "horizon": pl.usage.usual}})
		return pl
	case study.Spares.Line > 0:
		r.warn(Message{Key: "no_horizon", Place: sparesPlace(study)})
	}
	return nil
}

// usageAhead forecasts each unit's operating time over the days after the
// logbook ends. It reports false if no unit's rate of use is known.
func (l *logbook) usageAhead(days float64) (usage, bool) {
	if l == nil || l.end == 0 {
		return usage{}, false
	}
	ahead := usage{byUnit: make([]float64, len(l.units))}
	var unknown []int
	active := 0
	for i := range l.units {
		u := &l.units[i]
		if !l.active(u) {
			continue
		}
		active++
		own := l.daysInService(u, days)
		if time, ok := u.sameDaysLastYear(l.end, own); ok {
			ahead.byUnit[i], ahead.seasonal = time, ahead.seasonal+1
		} else if rate, ok := u.recentRate(); ok {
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
		ahead.byUnit[i] = ahead.usual * l.daysInService(&l.units[i], days) / days
	}
	return ahead, true
}

// daysInService cuts a horizon short at a unit's retirement.
func (l *logbook) daysInService(u *unit, days float64) float64 {
	if u.Retired == 0 {
		return days
	}
	return min(days, inDays(u.Retired-l.end))
}

func inDays(span ingest.Moment) float64 { return float64(span) / float64(day) }
func spanOf(days float64) ingest.Moment { return ingest.Moment(math.Round(days * float64(day))) }

// sameDaysLastYear is what the unit worked in the days that followed a year
// before now. A horizon of over a year repeats that year.
func (u *unit) sameDaysLastYear(now ingest.Moment, days float64) (float64, bool) {
	years := math.Floor(days / daysInYear)
	from := now - daysInYear*day
	to := from + spanOf(days-years*daysInYear)
	if !u.dated() || u.first().At > from || u.last().At < to || years > 0 && u.last().At < now {
		return 0, false
	}
	start := u.MeterAt(from)
	return years*(u.MeterAt(now)-start) + u.MeterAt(to) - start, true
}

// recentRate is the operating time a day over the last year of a unit's records.
func (u *unit) recentRate() (float64, bool) {
	to := u.last().At
	from := max(u.first().At, to-daysInYear*day)
	if !u.dated() || inDays(to-from) < shortestHistory {
		return 0, false
	}
	return (u.last().Meter - u.MeterAt(from)) / inDays(to-from), true
}

// usageOver returns the usage of some other number of days, such as a lead
// time. It reports false if days cannot be turned into operating time.
func (pl *planner) usageOver(days float64) (usage, bool) {
	if days == 0 {
		return usage{}, true
	} else if ahead, ok := pl.log.usageAhead(days); ok {
		return ahead, true
	} else if pl.days > 0 {
		return usage{usual: pl.usage.usual * days / pl.days}, true
	}
	return usage{}, false
}

func (pl *planner) outlook(sufficiency float64) *Outlook {
	u := pl.usage
	o := &Outlook{Sufficiency: sufficiency, Days: pl.days, Horizon: u.usual, Seasonal: u.seasonal, OwnRate: u.ownRate, FleetRate: u.fleetRate}
	if pl.log == nil {
		return o
	}
	for i := range pl.log.units {
		if !pl.log.active(&pl.log.units[i]) {
			o.Retired++
		}
	}
	if pl.log.end != 0 {
		o.From = pl.log.end.Day()
	}
	return o
}
