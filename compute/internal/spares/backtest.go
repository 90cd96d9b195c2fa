package spares

import (
	"cmp"
	"slices"
	"sort"
	"time"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/logbook/recurrence"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/internal/spares/forecast"
	"fleetlife/compute/result"
)

// The size of a back-test. Four horizons of 90 days go through every season; with few
// parts it goes further back, until it has trials enough to show a fault. Each date
// goes through the whole logbook again, so a large one gets fewer.
const (
	fewestDates, mostDates, enoughTrials = 4, 12, 24
	mostTested                           = 30
	largeLogbook, datesIfLarge           = 200_000, 2 // jobs, dates
	// A second forecast is held beside the first, so a vast fleet is tested on a part of it.
	mostTestedUnits = 5000
)

// backTest makes the forecast again from the records up to earlier dates. It returns
// nil if they hold no earlier horizon with a history of its own.
func (pl *planner) backTest() *result.BackTest {
	test := &result.BackTest{Days: pl.horizonDays()}
	if pl.learnt != nil && pl.log.End != 0 && pl.horizon != nil && pl.horizon.Days > 0 {
		pl.testLogbook(test)
	}
	if pl.store != nil && len(pl.store.parts) > 0 {
		pl.store.backTest(test, pl.study.Spares.Sufficiency)
	}
	if len(test.Trials) == 0 {
		return nil
	}
	judge(test, pl.study.Spares.Sufficiency)
	return test
}

func datesFor(parts int) int { return max(fewestDates, min((enoughTrials+parts-1)/parts, mostDates)) }

func (pl *planner) testLogbook(test *result.BackTest) {
	var tested []int
	for i, p := range pl.book.parts {
		if !pl.store.has(p.Index) {
			tested = append(tested, i)
		}
	}
	// A forecast from a regression is not the one that is tried here.
	tested = slices.DeleteFunc(tested, func(i int) bool { return pl.book.Parts[i].OnUnitLaw != nil })
	if len(tested) == 0 {
		return
	}
	if len(tested) > mostTested {
		slices.SortStableFunc(tested, func(a, b int) int { return cmp.Compare(pl.book.parts[b].Renewals, pl.book.parts[a].Renewals) })
		tested, test.Untested = tested[:mostTested], len(tested)-mostTested
	}
	book, jobs := logbook{Logbook: forecast.Logbook{Units: pl.book.Units}}, 0
	for _, i := range tested {
		book.Parts, book.parts, jobs = append(book.Parts, pl.book.Parts[i]), append(book.parts, pl.book.parts[i]), jobs+len(pl.book.Parts[i].Jobs)
	}
	dates := datesFor(len(tested))
	if jobs > largeLogbook {
		dates = datesIfLarge
	}
	if len(book.Units) > mostTestedUnits {
		test.Units = mostTestedUnits
		book.keepFirst(test.Units)
	}
	for back := dates; back > 0; back-- {
		ago := float64(back) * test.Days
		from := pl.log.End - history.SpanOf(ago)
		if ago+test.Days <= history.InDays(pl.log.End-pl.log.Start) && pl.log.Recorded(from, from+history.SpanOf(test.Days)) == 1 {
			test.Trials = append(test.Trials, pl.trialsAt(&book, -ago, test.Days)...)
		}
	}
}

// keepFirst leaves out all but the first units. Jobs are in the order of their units.
func (l *logbook) keepFirst(units int) {
	l.Units = l.Units[:units]
	for i := range l.Parts {
		p := &l.Parts[i]
		p.Jobs, p.Unassigned = p.Jobs[:sort.Search(len(p.Jobs), func(j int) bool { return int(p.Jobs[j].Unit) >= units })], nil
	}
}

func (pl *planner) trialsAt(book *logbook, day, days float64) []result.Trial {
	then := forecast.New(book.Until(day))
	horizon := then.Days(days)
	if horizon == nil {
		return nil
	}
	date := (pl.log.End + history.SpanOf(day)).Day()
	trials := make([]result.Trial, len(book.Parts))
	parallel.Each(len(trials), func(i int) {
		// A part is not on the order list until something has named it.
		account := then.Account(i)
		if !then.Covers(i) || !account.Used && len(book.parts[i].Rows) == 0 {
			return
		}
		d := then.Demand(i, horizon)
		t := result.Trial{
			Component: book.parts[i].Name, Date: date.Format(time.DateOnly), Day: date, Basis: basisOf(&book.Parts[i], account),
			Expected: figure.Point(max(0, d.Expected-d.Planned)),
		}
		t.Stock, t.PlannedForecast = split(d, pl.study.Spares.Sufficiency)
		t.Failures, t.Planned = book.Used(i, day, day+days)
		t.Covered = t.Failures+t.Planned <= t.Stock+t.PlannedForecast
		trials[i] = t
	})
	return slices.DeleteFunc(trials, func(t result.Trial) bool { return t.Date == "" })
}

// judge fails a back-test if a stock that keeps its service level would fall short so
// often, of all the parts or of any one, less than one time in twenty.
func judge(test *result.BackTest, sufficiency float64) {
	const significance = 0.05
	var names []string
	trials, short := map[string]int{}, map[string]int{}
	for _, t := range test.Trials {
		if trials[t.Component]++; trials[t.Component] == 1 {
			names = append(names, t.Component)
		}
		if t.Covered {
			test.Covered++
		} else {
			short[t.Component]++
		}
	}
	tooOften := func(short, trials, tests int) bool {
		return short > 1 && recurrence.AtLeast(short, trials, 1-sufficiency) < significance/float64(tests)
	}
	test.Failed = tooOften(len(test.Trials)-test.Covered, len(test.Trials), 1)
	for _, name := range names {
		if test.Failed && short[name] > 0 || tooOften(short[name], trials[name], len(names)) {
			test.Short = append(test.Short, name)
		}
	}
	slices.SortStableFunc(test.Short, func(a, b string) int { return cmp.Compare(short[b], short[a]) })
	test.Failed = len(test.Short) > 0
}

// doubtsOf warns of a back-test that failed.
func doubtsOf(test *result.BackTest) []result.Message {
	if test == nil || !test.Failed {
		return nil
	}
	m := result.Message{Key: "back_test_failed", Texts: figure.Texts{"components": figure.NameList(test.Short)}, Numbers: figure.Numbers{"short": 0, "n": 0}}
	for _, t := range test.Trials {
		if slices.Contains(test.Short, t.Component) {
			if m.Numbers["n"]++; !t.Covered {
				m.Numbers["short"]++
			}
		}
	}
	return []result.Message{m}
}
