package models

import (
	"cmp"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// A repairTime is the distribution of a component's repair hours.
type repairTime struct {
	law   fit.Law
	basis string // as in result.RepairedPart
	// evidence is the shape of the gamma law that the mean of the recorded repairs
	// follows: their number over their squared coefficient of variation.
	evidence float64
}

// repairTimes finds them in the study, or else in the logbook, which it reads once.
type repairTimes struct {
	recorded func() (byComponent map[string][]float64, fleet *repairTime)
}

func newRepairTimes(in Inputs) *repairTimes {
	return &repairTimes{sync.OnceValues(func() (map[string][]float64, *repairTime) {
		if in.Log == nil {
			return nil, nil
		}
		byComponent, all := map[string][]float64{}, []float64(nil)
		for i := range in.Log.Units {
			for j := range in.Log.Units[i].Events {
				e := &in.Log.Units[i].Events[j]
				if hours, recorded := history.WorkHours(e); recorded && e.Kind.IsFailure() {
					if all = append(all, hours); e.Component != ingest.NoComponent {
						byComponent[in.Data.Components[e.Component]] = append(byComponent[in.Data.Components[e.Component]], hours)
					}
				}
			}
		}
		return byComponent, fromRecords(all, "fleet")
	})}
}

// of returns nil if nothing gives the time.
func (r *repairTimes) of(l leaf) *repairTime {
	if l.law == nil {
		return nil
	} else if l.spec != nil && l.spec.RepairLaw != "" {
		if law, err := fit.NewLaw(fit.Family(l.spec.RepairLaw), l.spec.RepairParams); err == nil {
			return &repairTime{law: law, basis: "study"}
		}
	}
	byComponent, fleet := r.recorded()
	return cmp.Or(fromRecords(byComponent[l.name], "logbook"), fleet)
}

// fewestForScatter is how many repairs it takes to tell their scatter.
const fewestForScatter = 5

// fromRecords is the gamma law of the hours' mean and variance, or for a few the
// exponential one. The long run depends on the mean alone unless parts queue.
func fromRecords(hours []float64, basis string) *repairTime {
	if !slices.ContainsFunc(hours, func(h float64) bool { return h > 0 }) {
		return nil
	}
	mean, variance := stat.MeanVariance(hours, nil)
	family, params, shape := fit.Exponential, figure.Numbers{"mean": mean}, 1.0
	if len(hours) >= fewestForScatter {
		shape = min(mean*mean/variance, 100)
		family, params = fit.Gamma, figure.Numbers{"shape": shape, "scale": mean / shape}
	}
	law, err := fit.NewLaw(family, params)
	if err != nil {
		return nil
	}
	return &repairTime{law, basis, shape * float64(len(hours))}
}

// A clock turns hours of repair and days of lead time into the unit of lives.
type clock struct{ perHour, perDay float64 }

// newClock reports false if lives are not in a unit of time. A day holds the
// study's hours_per_day or, if that is left at 24, what the logbook's units work.
func newClock(in Inputs) (clock, bool) {
	study := &in.Data.Study
	perDay, ok := history.TimePerDay(study)
	c := clock{perDay / study.HoursPerDay, perDay}
	if study.TimeUnit != "hours" || study.HoursPerDay != 24 || in.Log == nil || in.Data.Calendar {
		return c, ok
	}
	var worked, days float64
	for i := range in.Log.Units {
		if u := &in.Log.Units[i]; u.Dated() {
			worked, days = worked+u.OperatingTime(), days+history.InDays(u.Last().At-u.First().At)
		}
	}
	if worked > 0 && days > 0 {
		c.perDay = min(worked/days, 24)
	}
	return c, true
}

// unusedRepairKeys warns of repair times and stocks that no diagram takes.
func unusedRepairKeys(study *ingest.Study, systems []*result.System) (warnings []result.Message) {
	used := map[string]bool{}
	var note func(b ingest.Block)
	note = func(b ingest.Block) {
		used[b.Component] = true
		for _, inner := range b.Blocks {
			note(inner)
		}
	}
	for _, s := range systems {
		note(s.Structure)
	}
	var unused []string
	line := 0
	for _, c := range study.Components {
		if (c.RepairLaw != "" || c.LeadDays != nil) && !used[c.Name] {
			unused, line = append(unused, c.Name), cmp.Or(line, c.Line)
		}
	}
	if unused == nil {
		return nil
	}
	return []result.Message{{Key: "repair_unused", Place: ingest.Place{File: study.File, Line: line}, Texts: figure.Texts{"components": figure.NameList(unused)}}}
}
