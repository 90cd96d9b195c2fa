// Package workload forecasts how much each unit of a fleet will work in the days
// to come, and how far the fleet's total may stray from that.
//
// Five simple rules are tried on the fleet's own past quarters, and averaged by
// how well they did.
package workload

import "math"

const (
	year    = 365
	quarter = year / 4.0
	// shortestHistory is the least, in days, from which a rate of use is taken.
	shortestHistory = 7
	// mostYears is how far back a season is looked for, and mostOrigins how many
	// past quarters the rules are tried on.
	mostYears, mostOrigins = 4, 12
	// mostTried bounds the units that they are tried on.
	mostTried = 200
)

// A Unit is one machine. Days are counted from the end of the records, so those
// of the past are negative.
type Unit struct {
	// Meter is its operating time on a day from From to To. It is nil for a unit
	// with no dated readings.
	Meter    func(day float64) float64
	From, To float64
	// Scheduled says that the meter is only the calendar.
	Scheduled bool
	// It is in service from the day Joins to the day Leaves, which may be infinite.
	Joins, Leaves float64
	Group         int
}

// InService is the number of days that the unit serves of so many to come.
func (u *Unit) InService(days float64) float64 { return max(0, min(days, u.Leaves)-max(0, u.Joins)) }

// Work is the operating time ahead.
type Work struct {
	// ByUnit is nil if every unit works the Usual time, which is otherwise their
	// mean.
	ByUnit []float64
	Usual  float64
	// Variation is the squared coefficient of variation of the fleet's total.
	Variation float64
	// Seasonal units work mainly as in the same days of earlier years, and OwnRate
	// units at their own recent rate. FleetRate units have too little history, and
	// work as the others do. Joining counts those yet to enter service.
	Seasonal, OwnRate, FleetRate, Joining int
}

// Of is one unit's time.
func (w *Work) Of(unit int) float64 {
	if unit < 0 || w.ByUnit == nil {
		return w.Usual
	}
	return w.ByUnit[unit]
}

// The rules.
const (
	sameDaysEachYear = iota
	smoothSeason
	sameDaysLastYear
	lastYearsRate
	lastQuartersRate
	rules
)

type byRule [rules]float64

// prior gives less to the rules that rest on a single quarter's work.
var prior = byRule{sameDaysEachYear: 3, smoothSeason: 3, sameDaysLastYear: 1, lastYearsRate: 3, lastQuartersRate: 1}

func (b byRule) dot(weights byRule) (sum float64) {
	for r := range b {
		sum += b[r] * weights[r]
	}
	return sum
}

// predict gives each rule's operating time for some days that start at from, from
// the records up to now. A rule that lacks its history repeats last year's rate.
func (u *Unit) predict(now, from, days float64) (p byRule, seasonal, ok bool) {
	to := min(now, u.To)
	if u.Meter == nil || to-u.From < shortestHistory {
		return p, false, false
	}
	rate := func(span float64) float64 {
		span = min(span, to-u.From)
		return (u.Meter(to) - u.Meter(to-span)) / span
	}
	annual := rate(year)
	p = byRule{annual * days, annual * days, annual * days, annual * days, rate(quarter) * days}
	years := math.Floor(days / year)
	rest := days - years*year
	sum, seen := 0.0, 0.0
	for start := from - year*math.Ceil((from+rest-now)/year); start >= u.From && seen < mostYears; start -= year {
		if start+rest > to {
			continue
		}
		worked := years*year*annual + u.Meter(start+rest) - u.Meter(start)
		if sum, seen = sum+worked, seen+1; seen == 1 {
			p[sameDaysLastYear] = worked
		}
		p[sameDaysEachYear] = sum / seen
	}
	p[smoothSeason] = p[sameDaysEachYear]
	if years == 0 && days > 0 && to == now && now-u.From >= year {
		p[smoothSeason] = u.harmonic(now, from+days/2, days)
	}
	return p, seen > 0, true
}

// harmonic is the operating time of some days about a middle one, by a sine wave
// fitted to the quarters of the last whole years.
func (u *Unit) harmonic(now, middle, days float64) float64 {
	const turn = 2 * math.Pi / year
	// A wave's mean over a span is its value at the middle times this.
	damping := func(span float64) float64 { return math.Sin(turn*span/2) / (turn * span / 2) }
	quarters := 4 * min(math.Floor((now-u.From)/year), mostYears)
	var mean, wave float64
	for end, after := now, u.Meter(now); end > now-(quarters-0.5)*quarter; end -= quarter {
		before := u.Meter(end - quarter)
		rate := (after - before) / quarter
		mean, wave, after = mean+rate/quarters, wave+2*rate*math.Cos(turn*(middle-end+quarter/2))/quarters, before
	}
	return days * max(0, mean+wave*damping(days)/damping(quarter))
}

// A Model is a fleet with the weights that its past gives the rules.
type Model struct {
	units   []Unit
	tried   []*Unit
	history float64 // days
	weights byRule
}

// New weighs the rules by their likelihood under normal errors of an unknown
// size, each past quarter being one observation.
func New(units []Unit) *Model {
	m := &Model{units: units, weights: byRule{sameDaysEachYear: 1}}
	for i := range units {
		if u := &units[i]; u.Meter != nil {
			if m.history = max(m.history, -u.From); i%(1+len(units)/mostTried) == 0 {
				m.tried = append(m.tried, u)
			}
		}
	}
	var squares byRule
	scale, quarters := 0.0, 0.0
	for now := -quarter; now >= year-m.history && quarters < mostOrigins; now -= quarter {
		quarters++
		m.try(now, quarter, func(p byRule, worked float64) {
			for r := range p {
				squares[r] += (p[r] - worked) * (p[r] - worked)
			}
			scale += worked * worked
		})
	}
	if scale == 0 {
		return m
	}
	sum := 0.0
	for r := range squares {
		m.weights[r] = prior[r] * math.Pow(squares[r]/scale+1e-12, -quarters/2)
		sum += m.weights[r]
	}
	for r := range squares {
		m.weights[r] /= sum
	}
	return m
}

// try shows each unit's predictions at a past day beside what it went on to work.
func (m *Model) try(now, days float64, see func(p byRule, worked float64)) {
	for _, u := range m.tried {
		// A unit's last reading may be some weeks older than the fleet's.
		if own := min(days, u.To-now); own > days/2 {
			if p, _, ok := u.predict(now, now, own); ok {
				see(p, u.Meter(now+own)-u.Meter(now))
			}
		}
	}
}

// Ahead reports false if units are in service but no rate of use is known.
func (m *Model) Ahead(days float64) (Work, bool) {
	w := Work{ByUnit: make([]float64, len(m.units)), Variation: m.variation(min(days, year))}
	type tally struct{ time, days float64 }
	var unknown []int
	var fleet tally
	groups, known := map[int]tally{}, 0
	seasonsLead := m.weights[sameDaysEachYear]+m.weights[smoothSeason]+m.weights[sameDaysLastYear] >= 0.5-1e-6
	for i := range m.units {
		u := &m.units[i]
		own := u.InService(days)
		if own == 0 {
			continue
		}
		p, seasonal, ok := u.predict(0, max(0, u.Joins), own)
		switch {
		case !ok:
			unknown = append(unknown, i)
			continue
		case seasonal && seasonsLead:
			w.Seasonal++
		default:
			w.OwnRate++
		}
		w.ByUnit[i], known = p.dot(m.weights), known+1
		g := groups[u.Group]
		groups[u.Group], fleet = tally{g.time + w.ByUnit[i], g.days + own}, tally{fleet.time + w.ByUnit[i], fleet.days + own}
	}
	if known == 0 {
		return w, len(unknown) == 0
	}
	w.Usual = fleet.time / float64(known)
	for _, i := range unknown {
		u := &m.units[i]
		like, ok := groups[u.Group]
		if !ok {
			like = fleet
		}
		if w.ByUnit[i] = like.time / like.days * u.InService(days); u.Joins > 0 {
			w.Joining++
		} else {
			w.FleetRate++
		}
	}
	return w, true
}

// variation is the mean squared error of the fleet's total over so many days, as
// a share of its square. Forecasts that had no year behind them could not know
// the season, and count only if there are no others.
func (m *Model) variation(days float64) float64 {
	// With no past to go by, the total is taken to be within a fifth either way.
	const untried = 0.2 * 0.2
	for _, behind := range []float64{year, quarter / 3} {
		var squares, scale, n float64
		for now := -days; now >= behind-m.history && n < mostOrigins; now -= max(days, quarter/3) {
			var predicted, worked float64
			m.try(now, days, func(p byRule, w float64) { predicted, worked = predicted+p.dot(m.weights), worked+w })
			squares, scale, n = squares+(worked-predicted)*(worked-predicted), scale+predicted*predicted, n+1
		}
		if scale > 0 {
			return min(1, squares/scale*(n+1)/n)
		}
	}
	if len(m.tried) > 0 && m.tried[0].Scheduled {
		return 0
	}
	return untried
}
