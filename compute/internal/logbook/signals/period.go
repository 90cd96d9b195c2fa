package signals

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/counts"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// judgePeriod sets the fleet, each part and each unit against its own past.
func (l *logbook) judgePeriod(p *result.PeriodReport, measures []measure) {
	from := l.monthOf(ingest.MomentOf(p.Start) + 1)
	to := from + p.Months
	failures, ok := l.markUnusual(p, measures, from, to)
	if !ok {
		return
	}
	// The unrated failures are known beforehand, and are set on both sides.
	p.UsualFailures = figure.Finite(failures.mean + float64(p.Unrated))
	l.fleet.Signals.Low, l.fleet.Signals.High = failures.low+float64(p.Unrated), failures.high+float64(p.Unrated)
	p.Verdict = map[string]string{"": "usual", "above": "more", "below": "fewer"}[p.Unusual["failures"]]

	fleet := l.seriesOf(measures[0], 1)
	excess := &result.Excess{
		Failures:   max(0, float64(p.Failures)-*p.UsualFailures),
		Components: l.inExcess(p, l.partSuspects(fleet, from), fleet, partLevel),
	}
	if len(p.Units) > 1 {
		excess.Units = l.inExcess(p, l.unitSuspects(from), fleet, unitPeriodLevel)
	}
	if excess.Failures > 0 || slices.ContainsFunc(slices.Concat(excess.Components, excess.Units), func(c result.Contribution) bool { return c.StandsOut }) {
		p.Excess = excess
	}
}

// A suspect is a part or a unit that may have failed more than it used to.
type suspect struct {
	name string
	// surprise is a rough measure, by which only the first are foretold.
	surprise float64
	series   func() counts.Series
	owns     func(*history.Unit, *ingest.Event) bool
}

// surpriseOf is the z-score of the months from one on, at the rate of the year before.
func surpriseOf(s counts.Series, from int) float64 {
	before, now := between(s, from-counts.Year, from), between(s, from, len(s.Observed))
	expected := floats.Sum(before.Observed) * floats.Sum(now.Expected) / max(floats.Sum(before.Expected), 1e-9)
	return (floats.Sum(now.Observed) - expected) / math.Sqrt(expected+1)
}

func (l *logbook) partSuspects(fleet counts.Series, from int) (suspects []suspect) {
	for c, name := range l.data.Components {
		if s := (counts.Series{Observed: l.parts[c], Expected: fleet.Expected}); s.Observed != nil {
			owns := func(_ *history.Unit, e *ingest.Event) bool { return int(e.Component) == c && !e.Continues }
			suspects = append(suspects, suspect{name, surpriseOf(s, from), func() counts.Series { return s }, owns})
		}
	}
	return suspects
}

func (l *logbook) unitSuspects(from int) (suspects []suspect) {
	rough := l.newSeries()
	for i := range l.log.Units {
		u := &l.log.Units[i]
		l.ofUnit(rough, u, max(0, from-counts.Year))
		if floats.Sum(rough.Expected[from:]) <= 0 {
			continue
		}
		series := func() counts.Series {
			s := l.newSeries()
			l.ofUnit(s, u, 0)
			return s
		}
		suspects = append(suspects, suspect{u.Name, surpriseOf(rough, from), series, func(on *history.Unit, e *ingest.Event) bool { return on == u && !e.Joined }})
	}
	return suspects
}

// inExcess names those that are over a whole failure above their usual: the ones that
// stand out first, and then by their excess.
func (l *logbook) inExcess(p *result.PeriodReport, suspects []suspect, fleet counts.Series, level float64) (list []result.Contribution) {
	const mostForetold, mostNamed = 30, 5
	from := l.monthOf(ingest.MomentOf(p.Start) + 1)
	metered := 1 / (1 + l.unread(from, from+p.Months))
	slices.SortStableFunc(suspects, func(a, b suspect) int { return cmp.Compare(b.surprise, a.surprise) })
	excess := func(c result.Contribution) float64 { return float64(c.Failures) - c.Usual }
	for _, s := range suspects[:min(len(suspects), mostForetold)] {
		own := s.series()
		n := floats.Sum(own.Observed[from:])
		if n < 2 {
			continue
		}
		// Its few failures cannot show a season, but the fleet's can.
		usual := l.foretell(own, fleet, from, from+p.Months)
		c := result.Contribution{Name: s.name, Failures: int(n), Usual: usual.Mean()}
		if usual == nil || excess(c) <= 1 {
			continue
		}
		level := level / float64(len(suspects))
		c.StandsOut = standsOut(n*metered, usual, level) && standsOut((n-l.surplusOfOneDay(p, s.owns))*metered, usual, level)
		list = append(list, c)
	}
	slices.SortStableFunc(list, func(a, b result.Contribution) int {
		if a.StandsOut != b.StandsOut {
			return map[bool]int{true: -1, false: 1}[a.StandsOut]
		}
		return cmp.Compare(excess(b), excess(a))
	})
	return list[:min(len(list), mostNamed)]
}

// standsOut reports whether a count is beyond chance, and large enough to act on.
func standsOut(n float64, usual counts.Prediction, level float64) bool {
	mean := usual.Mean()
	return n >= notable*mean && n > mean+notableFailures && usual.AtLeast(int(n)) < level
}

// surplusOfOneDay is all but one of the most failures that one unit had on one day of
// the period. They may be one job, and no signal may rest on that. A logbook that is
// written up once a month has no days.
func (l *logbook) surplusOfOneDay(p *result.PeriodReport, owns func(*history.Unit, *ingest.Event) bool) float64 {
	var most, n float64
	var unit *history.Unit
	var day ingest.Moment
	days := map[ingest.Moment]bool{}
	from, to := figure.Span(p.Period)
	l.failures(from-2*31*history.Day, to, func(u *history.Unit, e *ingest.Event) {
		today := (e.At - 1) / history.Day
		days[today] = true
		if e.At <= from || u == nil || !owns(u, e) {
			return
		}
		if u != unit || today != day {
			unit, day, n = u, today, 0
		}
		most, n = max(most, n), n+1
	})
	if len(days) <= p.Months+2 && len(days) > p.Months {
		return 0
	}
	return most
}
