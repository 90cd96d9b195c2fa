package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"time"
)

const seed = 2023

type reading struct {
	unit  string
	date  time.Time
	meter int
}

type event struct {
	reading
	kind, component            string
	service, reason            string
	position                   int // 0 for a part that a tractor has one of
	diagnosis, repair, waiting float64
	cost                       float64
}

type logbook struct {
	readings []reading
	events   []event
}

// simulate runs every tractor, hour by hour, and returns the records by date.
func simulate() logbook {
	var log logbook
	for i, t := range tractors {
		r := run{tractor: t, log: &log, rand: rand.New(rand.NewPCG(seed, uint64(i))), habits: rand.New(rand.NewPCG(seed+1, uint64(i)))}
		r.work()
	}
	slices.SortStableFunc(log.readings, func(a, b reading) int { return a.date.Compare(b.date) })
	slices.SortStableFunc(log.events, func(a, b event) int { return a.date.Compare(b.date) })
	return log
}

// A run is one tractor as it works.
type run struct {
	tractor
	log  *logbook
	rand *rand.Rand
	// habits draws when the small services are done, so that it moves no failure.
	habits      *rand.Rand
	date        time.Time
	meter       int
	nextService int // the meter at which the next small one will be done
	fitted      []fitted
}

// A fitted part knows the meter at which it went in and at which it will fail.
type fitted struct {
	*part
	position      int
	since, failAt int
}

func (r *run) work() {
	for i := range parts {
		for position := range parts[i].perUnit {
			f := fitted{part: &parts[i]}
			if f.perUnit > 1 {
				f.position = position + 1
			}
			r.renew(&f)
			r.fitted = append(r.fitted, f)
		}
	}
	end := lastDay
	if !r.retired.IsZero() {
		end = r.retired
	}
	r.date = r.inService
	r.planService()
	r.log.readings = append(r.log.readings, r.now())
	for r.date.Before(end) {
		r.date = r.date.AddDate(0, 0, 1)
		r.workDay()
		if r.date.AddDate(0, 0, 1).Day() == 1 {
			r.log.readings = append(r.log.readings, r.now())
		}
	}
}

func (r *run) now() reading { return reading{r.name, r.date, r.meter} }

func (r *run) workDay() {
	if r.rand.IntN(120) == 0 {
		r.log.events = append(r.log.events, event{reading: r.now(), kind: "idle", reason: "no operator", waiting: r.hours(8)})
		return
	}
	usual := hoursPerDay[r.date.Month()-1] * r.use
	for range int(math.Round(2 * usual * r.rand.Float64())) {
		r.meter++
		for i := range r.fitted {
			r.wear(&r.fitted[i])
		}
		switch {
		case r.meter%largeServiceEvery == 0:
			r.service("TO-3", r.hours(4)+2, 140)
		case r.meter%serviceEvery == 0:
			r.service("TO-2", r.hours(4), 60)
		case r.meter == r.nextService && !(r.neglected && r.date.After(lapsedFrom)):
			r.service("TO-1", 1, 15)
		}
	}
}

func (r *run) service(name string, hours, materials float64) {
	r.log.events = append(r.log.events, event{reading: r.now(), kind: "preventive", service: name, reason: "service", repair: hours, cost: materials + labourRate*hours})
	r.planService()
}

// planService lets a small service slip a little, and on the neglected tractor far.
// One that would come just before a larger service waits for that.
func (r *run) planService() {
	slip := 0.06
	if r.neglected {
		slip = 0.6
	}
	r.nextService = r.meter + int(smallServiceEvery*(0.96+slip*r.habits.ExpFloat64()))
	if toLarger := serviceEvery - r.nextService%serviceEvery; toLarger < smallServiceEvery/5 {
		r.nextService += toLarger
	}
}

// wear puts one more hour on a part.
func (r *run) wear(f *fitted) {
	e := event{reading: r.now(), component: f.name, position: f.position, reason: "repair"}
	switch {
	case r.meter >= f.failAt:
		e.kind, e.cost = "failure", f.price
		e.diagnosis, e.repair = r.hours(1), r.hours(f.repairHours)
		if r.rand.IntN(4) == 0 { // the store had none
			e.waiting, e.reason = r.hours(float64(f.leadDays)), "waiting for parts"
		}
		r.renew(f)
	case f.plannedAge > 0 && float64(r.meter-f.since) >= f.plannedAge:
		e.kind, e.cost, e.repair, e.reason = "preventive", f.price, 0.5, "service"
		r.renew(f)
	case r.happens(f.mendEvery):
		e.kind, e.diagnosis, e.repair = "repair", r.hours(1), r.hours(f.repairHours/2)
	case r.happens(f.adjustEvery * r.care()):
		e.kind, e.diagnosis, e.repair = "technological", r.hours(0.5), r.hours(1)
	case f.name == "Fuel filter" && r.gelled() && r.happens(22):
		e.kind, e.diagnosis, e.repair = "technological", r.hours(1), r.hours(3)
	default:
		return
	}
	if e.kind == "technological" {
		e.reason = "blockage or adjustment"
	}
	e.cost += labourRate * (e.diagnosis + e.repair)
	r.log.events = append(r.log.events, e)
}

func (r *run) renew(f *fitted) {
	life := f.life.draw(r.rand) * r.care()
	if r.biodiesel {
		life *= f.onBiodiesel
	}
	f.since, f.failAt = r.meter, r.meter+max(1, int(life))
}

// care scales the time between a tractor's faults.
func (r *run) care() float64 {
	if r.neglected {
		return 0.55
	}
	return 1
}

func (r *run) gelled() bool {
	return r.biodiesel && !r.date.Before(frostFrom) && !r.date.After(frostTo)
}

// happens draws whether this hour has a fault that comes once in so many hours.
func (r *run) happens(every float64) bool {
	return every > 0 && r.rand.Float64()*every < 1
}

// hours draws a duration about its median, to the half hour as a workshop would
// write it.
func (r *run) hours(median float64) float64 {
	return max(0.5, math.Round(2*median*math.Exp(0.4*r.rand.NormFloat64()))/2)
}
