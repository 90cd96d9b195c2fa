package signals

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/logbook/counts"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// A unit is set against its peers over the last half year, the last year and all the
// records. The peers' failures in the same months take the season out, and the fleet's
// bursts. Its level is followed through followedMonths.
var windows = []int{counts.Year / 2, counts.Year, wholeLog}

const wholeLog, followedMonths = 0, 3 * counts.Year

// A record is the failures and the operating time of a unit or of several.
type record struct{ failures, work float64 }

// peers are the units of a group, or those of no group of three or more.
type peers struct {
	units   []int // indices in the log
	months  counts.Series
	whole   record
	byParts map[int][]float64 // by window: each part's failures in it
}

func (l *logbook) peerGroups() (all []*peers) {
	const fewest = 3
	byGroup := map[int32][]int{}
	for i := range l.log.Units {
		byGroup[l.log.Units[i].Group] = append(byGroup[l.log.Units[i].Group], i)
	}
	var rest []int
	for _, group := range slices.Sorted(maps.Keys(byGroup)) {
		if units := byGroup[group]; len(units) >= fewest {
			all = append(all, &peers{units: units})
		} else {
			rest = append(rest, units...)
		}
	}
	return append(all, &peers{units: rest})
}

func (l *logbook) wholeRecord(unit int) record {
	in := &l.fleet.Units[unit]
	if in.OperatingTime <= 0 {
		return record{}
	}
	return record{float64(in.Failures - in.Unrated), in.OperatingTime}
}

// recordIn sums the last months of a series.
func recordIn(s counts.Series, months int) record {
	last := between(s, len(s.Observed)-months, len(s.Observed))
	return record{floats.Sum(last.Observed), floats.Sum(last.Expected)}
}

// A comparison sets a unit against the others of its peers.
type comparison struct {
	own, others record
	months      int // the window
}

// usual is the count of a unit like the others. With no bursts its tail is that of the
// exact binomial test of the two rates; bursts are weighed by regime.
func (c comparison) usual(regimes []float64, months float64) (p counts.Prediction) {
	known := c.others.failures + 1
	level := counts.Factor{Mean: known * c.own.work / c.others.work, Variation: 1 / known}
	for r, weight := range regimes {
		if weight > 0 {
			variation := (1+level.Variation)*(1+counts.Regimes[r].Burst/months) - 1
			p = append(p, counts.Term{Weight: weight, Factor: counts.Factor{Mean: level.Mean, Variation: variation}})
		}
	}
	return p
}

// expected is the unit's failures at the others' rate.
func (c comparison) expected() float64 { return c.others.failures * c.own.work / c.others.work }

// follow filters a unit's months against the others' rate in each. It returns the
// unit's level now, as a multiple of theirs, and the weight of each regime.
func (g *peers) follow(own counts.Series) (level float64, regimes []float64) {
	const lent = 5 // failures at the others' mean rate, which steady that of a thin month
	own, all := between(own, len(own.Observed)-followedMonths, len(own.Observed)), between(g.months, len(own.Observed)-followedMonths, len(own.Observed))
	meanRate := (floats.Sum(all.Observed) - floats.Sum(own.Observed) + 0.5) / (floats.Sum(all.Expected) - floats.Sum(own.Expected))
	s := counts.Series{Observed: own.Observed, Expected: make([]float64, len(own.Observed))}
	for m, work := range own.Expected {
		if meanRate > 0 && !math.IsInf(meanRate, 0) {
			s.Expected[m] = work * (all.Observed[m] - own.Observed[m] + lent) / (max(all.Expected[m]-work, 0) + lent/meanRate)
		}
	}
	states, _ := counts.Filter(s, nil, counts.Factor{Mean: 1, Variation: 2}, counts.Prior)
	regimes = make([]float64, len(counts.Regimes))
	for _, state := range states {
		level, regimes[state.Regime] = level+state.Weight*state.Level.Mean, state.Weight
	}
	return level, regimes
}

// markUnits finds the units in service that fail more than their peers, and still do.
func (l *logbook) markUnits(period *result.PeriodReport) {
	named := map[string]bool{}
	for _, g := range l.peerGroups() {
		if len(g.units) < 2 {
			continue
		}
		own := l.newSeries()
		regimes := l.sumPeers(g, own)
		for _, i := range g.units {
			if u := &l.log.Units[i]; l.log.Active(u) {
				l.ofUnit(own, u, max(0, len(l.months)-followedMonths))
				named[u.Name] = l.markUnit(g, i, own, regimes)
			}
		}
	}
	for i := 0; period != nil && i < len(period.Units); i++ {
		period.Units[i].FailsMore = named[period.Units[i].Name]
	}
}

// sumPeers sets their totals, and returns the weights of the regimes on a sample of
// them: one unit's months are too few to tell how large a unit's bursts are. Units are not
// quite alike in that, so together they count for no more than mostWitnesses.
func (l *logbook) sumPeers(g *peers, own counts.Series) []float64 {
	const mostSampled, mostWitnesses = 100, 5
	from := max(0, len(l.months)-followedMonths)
	g.months, g.byParts = l.newSeries(), map[int][]float64{}
	for _, i := range g.units {
		l.ofUnit(own, &l.log.Units[i], from)
		floats.Add(g.months.Observed, own.Observed)
		floats.Add(g.months.Expected, own.Expected)
		r := l.wholeRecord(i)
		g.whole = record{g.whole.failures + r.failures, g.whole.work + r.work}
	}
	logOdds, sampled := make([]float64, len(counts.Regimes)), 0.0
	for j := 0; j < len(g.units); j += 1 + len(g.units)/mostSampled {
		l.ofUnit(own, &l.log.Units[g.units[j]], from)
		if floats.Sum(own.Observed) > 0 {
			_, regimes := g.follow(own)
			for r, weight := range regimes {
				logOdds[r] += math.Log(weight / counts.Prior[r])
			}
			sampled++
		}
	}
	if sampled == 0 { // with no dates there are no bursts to see
		return []float64{1}
	}
	weights := slices.Clone(counts.Prior)
	for r := range weights {
		weights[r] *= math.Exp(logOdds[r] * min(1, mostWitnesses/sampled))
	}
	floats.Scale(1/floats.Sum(weights), weights)
	return weights
}

func (l *logbook) compare(g *peers, unit int, own counts.Series, months int) comparison {
	c, all := comparison{own: l.wholeRecord(unit), months: months}, g.whole
	if months != wholeLog {
		c.own, all = recordIn(own, months), recordIn(g.months, months)
	}
	c.others = record{all.failures - c.own.failures, all.work - c.own.work}
	return c
}

func (l *logbook) monthsOf(c comparison) float64 {
	return float64(max(1, min(cmp.Or(c.months, mostMonths), len(l.months))))
}

// markUnit reports whether a unit fails more. It is shown by the recent window in
// which that is surest, or else by all its records.
func (l *logbook) markUnit(g *peers, unit int, own counts.Series, regimes []float64) bool {
	level := unitLevel / float64(len(windows)*len(l.log.Units))
	var shown *comparison
	least := 1.0
	for _, months := range windows {
		c := l.compare(g, unit, own, months)
		if months >= len(l.months) && months != wholeLog || c.own.work <= 0 || c.others.work <= 1e-9*c.own.work || c.own.failures <= notable*c.expected() {
			continue
		}
		usual := c.usual(regimes, l.monthsOf(c))
		chance := usual.AtLeast(int(c.own.failures))
		if chance < min(level, least) && c.own.failures > c.expected()+notableFailures && (shown == nil || months != wholeLog) {
			shown, least = &c, chance
		}
	}
	if shown == nil {
		return false
	}
	u, in := &l.log.Units[unit], &l.fleet.Units[unit]
	lately := &result.Lately{Failures: int(shown.own.failures), Usual: shown.expected(), Ahead: shown.own.failures - shown.expected()}
	if u.Dated() {
		now, _ := g.follow(own)
		year := l.compare(g, unit, own, counts.Year)
		if now < notable || !(year.own.failures > notable*year.expected()) {
			return false
		}
		lately.Ahead = (now - 1) * max(year.expected(), year.own.failures/now)
	}
	from := ingest.Moment(-1)
	if shown.months != wholeLog {
		first := len(l.months) - shown.months
		from, lately.Day, lately.Since = l.edges[first], l.months[first].Start, l.months[first].Start.Format("2006-01")
	}
	if u.Dated() {
		// One inspection may list many defects. If that makes half of the excess, the rest
		// must stand out alone.
		days, surplus := daysWithFailures(u, from)
		restsOnOneDay := surplus >= (shown.own.failures-shown.expected())/2 &&
			shown.usual(regimes, l.monthsOf(*shown)).AtLeast(int(shown.own.failures-surplus)) >= level
		if days <= notableFailures || restsOnOneDay {
			return false
		}
	}
	in.FailsMore, in.Lately, in.Leading = true, lately, l.leadingParts(g, u, *shown, from, regimes)
	return true
}

// daysWithFailures also gives all but one of the most failures that one day had.
func daysWithFailures(u *history.Unit, from ingest.Moment) (days int, surplus float64) {
	last, further := ingest.Moment(-1), 0.0
	for _, e := range u.EventsIn(from, math.MaxInt64) {
		switch day := (e.At - 1) / history.Day; {
		case !e.Kind.IsFailure():
		case day != last:
			days, last, further = days+1, day, 0
		case rated(u, &e) && !e.Joined:
			further++
			surplus = max(surplus, further)
		}
	}
	return days, surplus
}

// leadingParts names up to five parts behind a unit's excess, each against its rate on
// the unit's peers. Every stop counts, as it does in that excess.
func (l *logbook) leadingParts(g *peers, u *history.Unit, c comparison, from ingest.Moment, regimes []float64) (parts []result.Contribution) {
	const mostNamed, level = 5, 0.05 // they only explain a signal that is given already
	each := func(u *history.Unit, see func(component int32)) {
		events := u.EventsIn(from, math.MaxInt64)
		for i := range events {
			if e := &events[i]; rated(u, e) && l.namesPart(e) {
				see(e.Component)
			}
		}
	}
	if g.byParts[c.months] == nil {
		all := make([]float64, len(l.data.Components))
		for _, i := range g.units {
			each(&l.log.Units[i], func(part int32) { all[part]++ })
		}
		g.byParts[c.months] = all
	}
	own := map[int32]float64{}
	each(u, func(part int32) { own[part]++ })
	for _, part := range slices.Sorted(maps.Keys(own)) {
		c.own.failures, c.others.failures = own[part], g.byParts[c.months][part]-own[part]
		if c.own.failures > c.expected()+1 {
			beyond := standsOut(c.own.failures, c.usual(regimes, l.monthsOf(c)), level/float64(len(own)))
			parts = append(parts, result.Contribution{Name: l.data.Components[part], Failures: int(own[part]), Usual: c.expected(), StandsOut: beyond})
		}
	}
	slices.SortStableFunc(parts, func(a, b result.Contribution) int {
		return cmp.Compare(float64(b.Failures)-b.Usual, float64(a.Failures)-a.Usual)
	})
	return parts[:min(len(parts), mostNamed)]
}
