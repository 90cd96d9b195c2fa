package signals

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/counts"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// A measure is an indicator as an amount that comes with some exposure, such as hours
// of repair with operating time.
type measure struct {
	// of gives them for a stretch; the exposure is 0 where the indicator is missing.
	of func(*result.Indicators) (amount, exposure float64)
	// grain is the amount that scatters as one event of a count does, by the jobs before
	// a month. It is nil for a count.
	grain func(before int) float64
	// byJob says that the exposure is a number of jobs, and not operating time.
	byJob bool
	// indicators turn an amount back, by their names.
	indicators map[string]func(amount float64, in *result.Indicators) float64
}

// sizes are the sums of some jobs' hours or costs.
type sizes struct{ n, sum, squares float64 }

func (s *sizes) add(size float64) { s.n, s.sum, s.squares = s.n+1, s.sum+size, s.squares+size*size }

func total(months []sizes) (all sizes) {
	for _, s := range months {
		all = sizes{all.n + s.n, all.sum + s.sum, all.squares + s.squares}
	}
	return all
}

// jobSizes gives each month's hours of repair and costs.
func (l *logbook) jobSizes() (hours, costs []sizes) {
	hours, costs = make([]sizes, len(l.months)), make([]sizes, len(l.months))
	add := func(events []ingest.Event) {
		events = history.Between(events, l.edges[0], l.edges[len(l.months)])
		for stop := range history.Failures(events) {
			sum := 0.0
			for i := range stop {
				own, _ := history.WorkHours(&stop[i])
				sum += own
			}
			if sum > 0 {
				hours[l.monthOf(stop[0].At)].add(sum)
			}
		}
		for i := range events {
			if e := &events[i]; e.Cost > 0 {
				costs[l.monthOf(e.At)].add(e.Cost)
			}
		}
	}
	for i := range l.log.Units {
		add(l.log.Units[i].Events)
	}
	add(l.log.Unassigned)
	return hours, costs
}

// measures has the failures first. A sum of jobs x whose number is Poisson has the
// variance mean·E[x²]/E[x], so in grains of that size it scatters as a count does
// (quasi-Poisson). If their number is known, the grain is Var[x]/E[x].
func (l *logbook) measures() []measure {
	if len(l.months) == 0 {
		return nil
	}
	hours, costs := l.jobSizes()
	jobsBefore := func(months []sizes, m int) sizes { return total(months[max(0, m-pastMonths):m]) }
	ofSum := func(months []sizes) func(int) float64 {
		return func(m int) float64 { s := jobsBefore(months, m); return s.squares / s.sum }
	}
	type back = map[string]func(float64, *result.Indicators) float64
	// What planned work has of the hours or the jobs, it is taken to have of so many jobs.
	jobs := func(in *result.Indicators) float64 { return float64(in.Failures) / (1 - *in.PlannedShare.Value) }
	return []measure{{
		of: func(in *result.Indicators) (float64, float64) {
			return float64(in.Failures - in.Unrated), in.OperatingTime
		},
		indicators: back{
			"failures": func(n float64, in *result.Indicators) float64 { return n + float64(in.Unrated) },
			"mtbf":     func(n float64, in *result.Indicators) float64 { return in.OperatingTime / max(n, 1) },
		},
	}, {
		of: func(in *result.Indicators) (float64, float64) {
			if a := in.Availability.Value; a != nil && *a > 0 {
				return in.OperatingTime * (1 / *a - 1), in.OperatingTime
			}
			return 0, 0
		},
		grain:      ofSum(hours),
		indicators: back{"availability": func(down float64, in *result.Indicators) float64 { return in.OperatingTime / (in.OperatingTime + down) }},
	}, {
		of: func(in *result.Indicators) (float64, float64) {
			if in.MTTR.Value == nil {
				return 0, 0
			}
			return *in.MTTR.Value * float64(in.Failures), float64(in.Failures)
		},
		grain: func(m int) float64 {
			const finest = 0.01 // of the mean, where all repairs are booked alike
			s := jobsBefore(hours, m)
			return max(s.squares/s.sum-s.sum/s.n, finest*s.sum/s.n)
		},
		byJob:      true,
		indicators: back{"mttr": func(hours float64, in *result.Indicators) float64 { return hours / float64(in.Failures) }},
	}, {
		of: func(in *result.Indicators) (float64, float64) {
			if in.CostPerHour.Value == nil {
				return 0, 0
			}
			return max(*in.Cost, 0), in.OperatingTime
		},
		grain:      ofSum(costs),
		indicators: back{"cost_per_hour": func(cost float64, in *result.Indicators) float64 { return cost / in.OperatingTime }},
	}, {
		of: func(in *result.Indicators) (float64, float64) {
			if share := in.PlannedShare.Value; share != nil && *share < 1 {
				return *share * jobs(in), jobs(in)
			}
			return 0, 0
		},
		grain:      func(int) float64 { return 1 },
		byJob:      true,
		indicators: back{"planned_share": func(planned float64, in *result.Indicators) float64 { return min(planned/jobs(in), 1) }},
	}, {
		of: func(in *result.Indicators) (float64, float64) {
			if in.RepeatFailures == nil {
				return 0, 0
			}
			return float64(*in.RepeatFailures), in.OperatingTime
		},
		indicators: back{"repeat_failures": func(n float64, _ *result.Indicators) float64 { return n }},
	}}
}

func (l *logbook) seriesOf(m measure, grain float64) counts.Series {
	s := l.newSeries()
	for i := range l.months {
		amount, exposure := m.of(&l.months[i].Indicators)
		s.Observed[i], s.Expected[i] = math.Round(amount/grain), exposure
	}
	return s
}

// A usual is the amount to expect, and the range outside which one is a surprise.
type usual struct{ mean, low, high float64 }

// usualOf foretells a measure over the months from one up to another, whose
// indicators are given. It is false if the time before is too short.
func (l *logbook) usualOf(m measure, in *result.Indicators, from, to int) (usual, bool) {
	if from < 0 || from >= len(l.months) {
		return usual{}, false
	}
	grain, rounding := 1.0, 0.0
	if m.grain != nil {
		grain, rounding = m.grain(from), 0.5
	}
	_, exposure := m.of(in)
	if !(grain > 0) || exposure <= 0 {
		return usual{}, false
	}
	s := l.seriesOf(m, grain)
	if ahead := between(s, from, to).Expected; floats.Sum(ahead) > 0 {
		floats.Scale(exposure/floats.Sum(ahead), ahead)
	}
	p := l.foretell(s, counts.Series{}, from, to)
	if p == nil {
		return usual{}, false
	}
	mean := p.Mean()
	least, most := p.Range(fleetLevel)
	low := min(float64(least), math.Ceil(mean/notableForFleet))
	high := max(float64(most), math.Floor(max(mean*notableForFleet, mean+notableFailures)))
	if !m.byJob { // the units with no reading may have worked, or not
		high = math.Floor(high * (1 + l.unread(from, to)))
	}
	return usual{grain * mean, grain * max(low-rounding, 0), grain * (high + rounding)}, true
}

// markRanges gives each month of the small charts its usual range.
func (l *logbook) markRanges(measures []measure) {
	for _, m := range measures {
		foretold := map[int]*usual{} // MTBF shares the failures'
		for i := range l.fleet.Recent {
			recent := &l.fleet.Recent[i]
			back := m.indicators[recent.Name]
			for j := 0; back != nil && j < len(recent.Months); j++ {
				v := &recent.Months[j]
				month := l.monthOf(ingest.MomentOf(v.Start) + 1)
				if month < 0 {
					continue
				}
				in := &l.months[month].Indicators
				if foretold[month] == nil {
					u, ok := l.usualOf(m, in, month, month+1)
					if !ok {
						continue
					}
					foretold[month] = &u
				}
				a, b := back(foretold[month].low, in), back(foretold[month].high, in)
				v.Low, v.High = figure.Finite(min(a, b)), figure.Finite(max(a, b))
				if !v.Partial {
					recent.Low, recent.High = v.Low, v.High
				}
			}
		}
	}
}

// markUnusual says which of a period's indicators lie outside their usual range. It
// returns the failures' own, if they could be foretold.
func (l *logbook) markUnusual(p *result.PeriodReport, measures []measure, from, to int) (failures usual, ok bool) {
	for i, m := range measures {
		u, foretold := l.usualOf(m, &p.Indicators, from, to)
		if !foretold {
			continue
		}
		amount, _ := m.of(&p.Indicators)
		if i == 0 {
			failures, ok = u, true
			if amount > u.high {
				surplus := l.surplusOfOneDay(p, func(_ *history.Unit, e *ingest.Event) bool { return !e.Joined })
				if amount-surplus <= u.high && surplus >= (amount-u.mean)/2 {
					amount, l.fleet.Signals.OneDay = u.high, int(surplus)+1
				}
			}
		}
		for name, back := range m.indicators {
			if amount < u.low || amount > u.high {
				if p.Unusual == nil {
					p.Unusual = map[string]string{}
				}
				p.Unusual[name] = "below"
				if back(amount, &p.Indicators) > back(u.mean, &p.Indicators) {
					p.Unusual[name] = "above"
				}
			}
			// The chart of a month's report ends with that month, whole or not.
			if j := slices.IndexFunc(l.fleet.Recent, func(r result.RecentIndicator) bool { return r.Name == name }); j >= 0 && p.Months == 1 {
				r := &l.fleet.Recent[j]
				r.Low, r.High = r.Months[len(r.Months)-1].Low, r.Months[len(r.Months)-1].High
			}
		}
	}
	return failures, ok
}
