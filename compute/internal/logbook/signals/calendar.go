package signals

import (
	"slices"
	"time"

	"fleetlife/compute/internal/logbook/counts"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

const (
	// mostMonths are kept. A forecast is made from the last pastMonths of them, and
	// needs fewestMonths with work.
	mostMonths, pastMonths, fewestMonths = 10 * counts.Year, 5 * counts.Year, 2
	// With no more than shortRecords months the usual is too vague for silence to mean much.
	shortRecords = 6
	// latelyMonths is how far back a signal about jobs and repeats looks.
	latelyMonths = 2 * counts.Year
)

// A calendar is a logbook's last months, with none left out. It is empty if there are
// no dates.
type calendar struct {
	months []result.MonthIndicators
	// Month m runs from edges[m] to edges[m+1].
	edges []ingest.Moment
}

func newCalendar(log *history.Log, recorded []result.MonthIndicators) (c calendar) {
	if len(recorded) == 0 {
		return c
	}
	day := recorded[len(recorded)-1].Start.AddDate(0, 1-mostMonths, 0)
	i, _ := slices.BinarySearchFunc(recorded, day, func(m result.MonthIndicators, t time.Time) int { return m.Start.Compare(t) })
	for day = recorded[i].Start; i < len(recorded); day = day.AddDate(0, 1, 0) {
		month := result.MonthIndicators{Start: day}
		if recorded[i].Start.Equal(day) {
			month, i = recorded[i], i+1
		}
		c.edges = append(c.edges, ingest.MomentOf(day))
		if log.MostlyGap(ingest.MomentOf(day), ingest.MomentOf(day.AddDate(0, 1, 0))) {
			month.Indicators = result.Indicators{}
		}
		c.months = append(c.months, month)
	}
	c.edges = append(c.edges, ingest.MomentOf(day))
	return c
}

// monthOf is −1 before the first month, and their number after the last.
func (c calendar) monthOf(at ingest.Moment) int {
	i, _ := slices.BinarySearch(c.edges, at)
	return i - 1
}

// monthsWorked counts those before a month that have operating time.
func (c calendar) monthsWorked(before int) (n int) {
	for _, m := range c.months[:before] {
		if m.OperatingTime > 0 {
			n++
		}
	}
	return n
}

// lately is the moment from which records count as recent, and its month. They are
// −1 and zero if that is all of them.
func (c calendar) lately() (ingest.Moment, time.Time) {
	first := len(c.months) - latelyMonths
	if first <= 0 {
		return -1, time.Time{}
	}
	return c.edges[first], c.months[first].Start
}

func (c calendar) newSeries() counts.Series {
	return counts.Series{Observed: make([]float64, len(c.months)), Expected: make([]float64, len(c.months))}
}

// ofUnit fills a series, from a month on, with a unit's failures and operating time.
func (c calendar) ofUnit(s counts.Series, u *history.Unit, from int) {
	clear(s.Observed)
	clear(s.Expected)
	if !u.Dated() || from >= len(c.months) {
		return
	}
	meter := u.MeterAt(c.edges[from])
	for m := from; m < len(c.months); m++ {
		next := u.MeterAt(c.edges[m+1])
		s.Expected[m], meter = u.Recorded(meter, next), next
	}
	events := u.EventsIn(c.edges[from], c.edges[len(c.months)])
	for i := range events {
		if e := &events[i]; rated(u, e) && !e.Joined {
			s.Observed[c.monthOf(e.At)]++
		}
	}
}

// between cuts a series to the months from one up to another.
func between(s counts.Series, from, to int) counts.Series {
	from, to = max(from, 0), min(to, len(s.Observed))
	from = min(from, to)
	return counts.Series{Observed: s.Observed[from:to], Expected: s.Expected[from:to]}
}

// foretell predicts the count of the months from one up to another, from those before.
// The related series may be empty.
func (c calendar) foretell(s, related counts.Series, from, to int) counts.Prediction {
	if from < 0 || from >= len(c.months) || c.monthsWorked(from) < fewestMonths {
		return nil
	}
	return counts.Foretell(between(s, from-pastMonths, from), between(related, from-pastMonths, from), between(s, from, to).Expected)
}
