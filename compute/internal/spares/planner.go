package spares

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/logbook/workload"
	"fleetlife/compute/internal/spares/forecast"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

const defaultHorizonDays = 90

// A planner holds the one forecast that all of a plan is read from.
type planner struct {
	data  *ingest.Data
	study *ingest.Study
	// log, book and learnt are nil if there is no logbook.
	log    *history.Log
	book   *logbook
	learnt *forecast.Forecast
	store  *store // nil if there are no issues
	// days is the horizon, or 0 if it was given as an operating time. horizon is nil if
	// the work in it is not known, and so only the store can be forecast.
	days    float64
	horizon *forecast.Horizon
}

// newPlanner returns nil if there is no horizon.
func newPlanner(in Inputs) (*planner, []result.Message) {
	study := &in.Data.Study
	pl := &planner{data: in.Data, study: study, log: in.Log, days: study.Spares.HorizonDays}
	var warnings []result.Message
	storeAlone := in.Store != nil && in.Log == nil && !slices.ContainsFunc(in.Parts, func(p *fitting.Part) bool { return p.Result != nil })
	if !storeAlone {
		warnings = pl.findHorizon(in)
	} else if study.Spares.Horizon == 0 {
		pl.days = cmp.Or(pl.days, defaultHorizonDays)
	}
	if in.Store != nil && pl.horizonDays() > 0 {
		pl.store = pl.newStore(in)
	} else if in.Store != nil {
		warnings = append(warnings, result.Message{Key: "store_needs_days", Place: sparesPlace(study)})
	}
	if pl.horizon == nil && pl.store == nil {
		return nil, warnings
	}
	return pl, warnings
}

// horizonDays is 0 if the horizon is an operating time that takes an unknown number.
func (pl *planner) horizonDays() float64 {
	if pl.days > 0 || pl.horizon == nil {
		return pl.days
	}
	return pl.horizon.Days
}

// findHorizon learns from the logbook, and finds the work ahead if that can be done.
func (pl *planner) findHorizon(in Inputs) []result.Message {
	study := pl.study
	asked := pl.days > 0 || study.Spares.Horizon > 0
	if in.Log != nil && (asked || in.Log.End != 0) {
		pl.book = newLogbook(in.Data, in.Log, in.Lives.Parts)
		pl.placeUnits(in.Parts)
		pl.learnt = forecast.New(pl.book.Logbook)
	}
	if study.Spares.Horizon > 0 {
		pl.horizon = pl.ofTime(study.Spares.Horizon)
		return nil
	} else if !asked {
		pl.days = defaultHorizonDays
	}
	if pl.horizon = pl.ofDays(pl.days); pl.horizon != nil {
		return nil
	}
	perDay, convertible := history.TimePerDay(study)
	switch {
	case asked && convertible:
		pl.horizon = pl.ofTime(pl.days * perDay)
		return []result.Message{{Key: "horizon_assumed", Place: sparesPlace(study), Numbers: figure.Numbers{"days": pl.days, "horizon": pl.horizon.Usual}}}
	case study.Spares.Line > 0:
		return []result.Message{{Key: "no_horizon", Place: sparesPlace(study)}}
	}
	return nil
}

// ofTime is the horizon in which every unit works the same operating time.
func (pl *planner) ofTime(time float64) *forecast.Horizon {
	if pl.learnt == nil {
		return &forecast.Horizon{Work: workload.Work{Usual: time}}
	}
	return pl.learnt.Time(time)
}

// ofDays returns nil if days cannot be turned into operating time.
func (pl *planner) ofDays(days float64) *forecast.Horizon {
	if pl.learnt != nil && pl.log.End != 0 {
		if h := pl.learnt.Days(days); h != nil {
			return h
		}
	}
	if pl.horizon != nil && pl.days > 0 {
		return pl.ofTime(pl.horizon.Usual * days / pl.days)
	} else if days == 0 {
		return pl.ofTime(0)
	}
	return nil
}

func (pl *planner) outlook() *result.Outlook {
	var w workload.Work
	if pl.horizon != nil {
		w = pl.horizon.Work
	}
	o := &result.Outlook{
		Sufficiency: pl.study.Spares.Sufficiency, Days: pl.days, Horizon: w.Usual,
		Seasonal: w.Seasonal, OwnRate: w.OwnRate, FleetRate: w.FleetRate, Joining: w.Joining,
		WorkError: math.Round(1000*math.Sqrt(w.Variation)) / 1000,
	}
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
