package fleet

import (
	"slices"
	"time"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// months sums the fleet in each month of which there are records.
func (l *ledger) months() []result.MonthIndicators {
	if l.log.End == 0 {
		return nil
	}
	first := l.log.Start.Day()
	start := func(month int) time.Time {
		return time.Date(first.Year(), first.Month()+time.Month(month), 1, 0, 0, 0, 0, time.UTC)
	}
	// Month m runs from edges[m] to edges[m+1].
	edges := []ingest.Moment{ingest.MomentOf(start(0))}
	for edges[len(edges)-1] < l.log.End {
		edges = append(edges, ingest.MomentOf(start(len(edges))))
	}
	tallies, observed := make([]Tally, len(edges)-1), make([]bool, len(edges)-1)
	monthOf := func(at ingest.Moment) int {
		i, _ := slices.BinarySearch(edges, at)
		return min(max(i-1, 0), len(tallies)-1)
	}
	for u, events := range (stretch{0, always.to}).of(l.log) {
		for j := range events {
			m := monthOf(events[j].At)
			tallies[m].Count(u, &events[j])
			observed[m] = true
		}
		if u == nil || !u.Dated() {
			continue
		}
		from, to := monthOf(u.First().At), monthOf(u.Last().At)
		meter := u.MeterAt(edges[from])
		for m := from; m <= to; m++ {
			next := u.MeterAt(edges[m+1])
			observed[m] = observed[m] || u.First().At < edges[m+1] || next > meter
			tallies[m].Operating, meter = tallies[m].Operating+u.Recorded(meter, next), next
		}
	}
	for i, stop := range l.stops {
		for m := monthOf(stop.From); m <= monthOf(stop.To); m++ {
			for e, share := range l.carried(l.stops[i:i+1], stretch{edges[m], edges[m+1]}) {
				tallies[m].carry(e, share)
				observed[m] = true
			}
		}
	}
	for _, r := range l.repeats {
		tallies[monthOf(r.event.At)].repeats++
	}
	var months []result.MonthIndicators
	for m := range tallies {
		if m > 0 {
			tallies[m].open += tallies[m-1].open
		}
		in := l.gauge.indicators(tallies[m])
		if l.log.MostlyGap(edges[m], edges[m+1]) {
			in, observed[m] = bareCounts(tallies[m]), tallies[m].Failures > 0
		}
		if observed[m] {
			months = append(months, result.MonthIndicators{Month: start(m).Format("2006-01"), Start: start(m), Indicators: in})
		}
	}
	return months
}

const recentMonths = 13 // so that the same month of the year before is among them

var charted = []struct {
	name string
	of   func(*result.Indicators) *float64
}{
	{"availability", func(in *result.Indicators) *float64 { return in.Availability.Value }},
	{"mtbf", func(in *result.Indicators) *float64 { return in.MTBF.Value }},
	{"mttr", func(in *result.Indicators) *float64 { return in.MTTR.Value }},
	{"failures", func(in *result.Indicators) *float64 { return new(float64(in.Failures)) }},
	{"planned_share", func(in *result.Indicators) *float64 { return in.PlannedShare.Value }},
	{"cost_per_hour", func(in *result.Indicators) *float64 { return in.CostPerHour.Value }},
	{"repeat_failures", func(in *result.Indicators) *float64 {
		if in.RepeatFailures == nil {
			return nil
		}
		return new(float64(*in.RepeatFailures))
	}},
}

// recentIndicators gives each indicator that has a value in the last months.
func recentIndicators(log *history.Log, months []result.MonthIndicators) (recent []result.RecentIndicator) {
	if len(months) < 2 {
		return nil
	}
	last := months[len(months)-1].Start
	// monthAt looks a month up by how long before the last it was.
	monthAt := func(back int, of func(*result.Indicators) *float64) result.MonthValue {
		p := figure.NewPeriod(last.Year(), last.Month()-time.Month(back), 1)
		v := result.MonthValue{Month: p.Name, Start: p.Start, Partial: log.CoversPartOf(figure.Span(p))}
		if i, found := slices.BinarySearchFunc(months, p.Start, func(m result.MonthIndicators, t time.Time) int { return m.Start.Compare(t) }); found && !log.MostlyGap(figure.Span(p)) {
			v.Value = of(&months[i].Indicators)
		}
		return v
	}
	for _, c := range charted {
		series := result.RecentIndicator{Name: c.name}
		for back := recentMonths - 1; back >= 0; back-- {
			if v := monthAt(back, c.of); !v.Start.Before(months[0].Start) {
				series.Months = append(series.Months, v)
			}
		}
		if slices.ContainsFunc(series.Months, func(v result.MonthValue) bool { return v.Value != nil }) {
			recent = append(recent, series)
		}
	}
	return recent
}
