package recurrence

import (
	"math"
	"math/rand/v2"
)

// A Kijima process fails at the rate H′(v), with H(v) = (v/Scale)^Shape, where the
// virtual age v grows with operating time and falls at each job. Of what a job acts on,
// a repair leaves the share Q and a planned job QPlanned: 0 is as good as new, 1 as bad as old.
type Kijima struct {
	// Whole says that a job acts on the whole virtual age (type II), and not only on
	// the run since the last job (type I).
	Whole        bool
	Q, QPlanned  float64
	Shape, Scale float64
}

// A Job is a repair, or planned work, at a machine's true age.
type Job struct {
	Age     float64
	Planned bool
}

// A Machine was watched between two ages. Its jobs are in order, each later than the
// one before and than From.
type Machine struct {
	From, To float64
	Jobs     []Job
}

// after is the virtual age that a job leaves, after a run from the virtual age v.
func (k Kijima) after(v, run, q float64) float64 {
	if k.Whole {
		return q * (v + run)
	}
	return v + q*run
}

func (k Kijima) cumulativeHazard(v float64) float64 { return math.Pow(v/k.Scale, k.Shape) }

// A pace is how often a fleet's machines have a job, and the share of jobs that are planned.
type pace struct{ run, planned float64 }

// entryAge is the virtual age of a machine that is first seen at some true age. Its
// earlier jobs are unknown, and are taken to have come evenly at the fleet's pace.
func (k Kijima) entryAge(age float64, p pace) float64 {
	q := k.Q + p.planned*(k.QPlanned-k.Q)
	if !k.Whole || q > 1-1e-9 {
		return q * age
	}
	return p.run * q * (1 - math.Pow(q, age/p.run)) / (1 - q) // a geometric series
}

// walk gives each of a machine's runs, as a span of virtual age.
func (k Kijima) walk(m Machine, p pace, visit func(from, to float64, failed bool)) {
	age, v := m.From, k.entryAge(m.From, p)
	for _, job := range m.Jobs {
		visit(v, v+job.Age-age, !job.Planned)
		q := k.Q
		if job.Planned {
			q = k.QPlanned
		}
		age, v = job.Age, k.after(v, job.Age-age, q)
	}
	visit(v, v+m.To-age, false)
}

// Expected is the mean number of failures of a new machine by each of some rising ages,
// with a planned job at every multiple of an interval, which may be +Inf. It averages
// the cumulative hazard along simulated lives, and not their counts: that has the same
// mean and far less noise, and none at all under minimal repair.
func (k Kijima) Expected(ages []float64, plannedEvery float64, random *rand.Rand) []float64 {
	// The first two leave an error of a few percent. A life with more jobs than the
	// third is far beyond any record, and is run on unrepaired.
	const jobsInAll, mostLives, mostJobs = 400, 12, 10_000
	sums, lives := make([]float64, len(ages)), 0.0
	for jobs := 0; jobs < jobsInAll && lives < mostLives; lives++ {
		age, v, hazard, nextPlanned := 0.0, 0.0, 0.0, plannedEvery
		for i, own := 0, 0; i < len(ages); own++ {
			start := k.cumulativeHazard(v)
			next, q := age+k.Scale*math.Pow(start+random.ExpFloat64(), 1/k.Shape)-v, k.Q
			if own >= mostJobs {
				next = math.Inf(1)
			} else if nextPlanned < next {
				next, q, nextPlanned = nextPlanned, k.QPlanned, nextPlanned+plannedEvery
			}
			for ; i < len(ages) && ages[i] <= next; i++ {
				sums[i] += hazard + k.cumulativeHazard(v+ages[i]-age) - start
			}
			hazard += k.cumulativeHazard(v+next-age) - start
			age, v, jobs = next, k.after(v, next-age, q), jobs+1
		}
	}
	for i := range sums {
		sums[i] /= lives
	}
	return sums
}
