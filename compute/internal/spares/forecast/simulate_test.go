package forecast

import (
	"math"
	"math/rand/v2"
	"slices"

	"fleetlife/compute/internal/logbook/workload"
)

// A world is a simulated fleet whose units work ten hours a day from new. Its zero
// values are left out.
type world struct {
	units, parts int
	days         float64 // of history
	shape, scale float64
	// stress multiplies the hazard on a day, which is negative in the past, and life
	// the scale of the parts fitted to a unit on it.
	stress func(part int, day float64) float64
	life   func(unit int, day float64) float64
	// setAge is in proportion to a unit's first life.
	setAge   float64
	quantity int
}

const (
	hoursPerDay = 10
	quarter     = 91
)

// run works one position from a day to another, in steps of a week at most. It
// returns the jobs, and the age and scale of the part that is left.
func (w world) run(random *rand.Rand, part, unit int, from, to, age, scale float64) ([]Job, float64, float64) {
	var jobs []Job
	for day := from; day < to; {
		stress := 1.0
		if w.stress != nil {
			stress = w.stress(part, day)
		}
		fails := scale*math.Pow(math.Pow(age/scale, w.shape)+random.ExpFloat64()/stress, 1/w.shape) - age
		due := math.Inf(1)
		if w.setAge > 0 {
			due = w.setAge*w.scaleOn(unit, -w.days)/w.scale - age
		}
		step := min(7, to-day)
		if hours := min(fails, due); hours < step*hoursPerDay {
			day, age, scale = day+hours/hoursPerDay, 0, w.scaleOn(unit, day)
			jobs = append(jobs, Job{
				Unit: int32(unit), Meter: (day + w.days) * hoursPerDay, Day: float32(day), Planned: due < fails, Quantity: uint16(1 + random.IntN(max(1, w.quantity))),
			})
			continue
		}
		day, age = day+step, age+step*hoursPerDay
	}
	return jobs, age, scale
}

func (w world) scaleOn(unit int, day float64) float64 {
	if w.life == nil {
		return w.scale
	}
	return w.scale * w.life(unit, day)
}

// simulate returns a logbook, and a function that draws a part's next quarter.
func (w world) simulate(random *rand.Rand) (log Logbook, future func(part int) int) {
	meter := func(day float64) float64 { return (day + w.days) * hoursPerDay }
	for u := range w.units {
		log.Units = append(log.Units, Unit{Unit: workload.Unit{Meter: meter, From: -w.days, Leaves: math.Inf(1), Group: u % 2}, Last: meter(0)})
	}
	var ages, scales []float64
	for part := range max(1, w.parts) {
		p := Part{PerUnit: 1}
		var all []Job
		for u := range w.units {
			jobs, age, scale := w.run(random, part, u, -w.days, 0, 0, w.scaleOn(u, -w.days))
			all, ages, scales = append(all, jobs...), append(ages, age), append(scales, scale)
		}
		p.addJobs(all...)
		log.Parts = append(log.Parts, p)
	}
	return log, func(part int) (used int) {
		for u := range w.units {
			jobs, _, _ := w.run(random, part, u, 0, quarter, ages[part*w.units+u], scales[part*w.units+u])
			for _, job := range jobs {
				used += int(job.Quantity)
			}
		}
		return used
	}
}

// score returns how often the 95% stock suffices, and its mean over that of the true
// 95% point.
func (w world) score(fleets int) (sufficed, surplus float64) {
	const futures = 20
	random := rand.New(rand.NewPCG(1, 2))
	var cases, stocks, needs float64
	for range fleets {
		log, future := w.simulate(random)
		f := New(log)
		for part := range log.Parts {
			stock, used := f.Demand(part, f.Days(quarter)).Stock(0.95), make([]int, futures)
			for i := range used {
				if used[i], cases = future(part), cases+1; used[i] <= stock {
					sufficed++
				}
			}
			stocks, needs = stocks+float64(stock), needs+float64(slices.Max(used))
		}
	}
	return sufficed / cases, stocks / needs
}

// addJobs gives a part further jobs, from a list.
func (p *Part) addJobs(jobs ...Job) {
	all := append(p.lookUp(p.Jobs, nil), jobs...)
	for _, job := range jobs {
		p.Jobs = append(p.Jobs, JobKey{job.Unit, int32(len(p.Jobs))})
	}
	p.Job = func(key JobKey) Job { return all[key.Index] }
}
