package findings

import (
	"testing"
	"time"

	"fleetlife/compute/result"
)

func TestChangesAreToldTheRightWayRound(t *testing.T) {
	for want, change := range map[string]result.Change{
		"new_parts_worse belt failures=12 usual=3 share=0.5, check_supplier belt": {Kind: "new_parts", Ratio: new(0.5), Failures: 12, Usual: 3},
		"new_parts_better belt failures=3 usual=12 share=1":                       {Kind: "new_parts", Ratio: new(2.0), Failures: 3, Usual: 12},
		"failing_more_since belt failures=12 usual=3, find_change belt":           {Kind: "rate", Ratio: new(4.0), Failures: 12, Usual: 3},
		"failing_less_since belt failures=3 usual=12":                             {Kind: "rate", Ratio: new(0.25), Failures: 3, Usual: 12},
	} {
		r := &result.Results{
			Components: []*result.Component{{Name: "belt", Spares: &result.Spares{Change: &change}}, {Name: "hose", Spares: &result.Spares{}}},
			Fleet:      &result.Fleet{Ranking: []result.Burden{{Name: "belt", Failures: 30, Cost: new(3000.0)}}},
		}
		found := changedParts(r)
		if got := brief(found); got != want {
			t.Errorf("\n got %s\nwant %s", got, want)
		}
		// Nine failures too many, at 100 each.
		if cost, worse := valueOf(found[0].Loss.Cost), change.Failures == 12; worse && (cost < 899.9 || cost > 900.1) || !worse && cost != 0 {
			t.Errorf("%s costs %v", want, cost)
		}
	}
}

func TestTheWorstChangesComeFirstAndThenTheBest(t *testing.T) {
	changed := func(name string, failures int) *result.Component {
		return &result.Component{Name: name, Spares: &result.Spares{Change: &result.Change{Kind: "rate", Ratio: new(float64(failures) / 20), Failures: failures, Usual: 20}}}
	}
	r := &result.Results{Fleet: &result.Fleet{}, Components: []*result.Component{changed("better", 10), changed("best", 2), changed("worse", 35), changed("worst", 60)}}
	got := ""
	for _, f := range changedParts(r) {
		got += f.Subject + " "
	}
	if got != "worst worse best " {
		t.Errorf("got %s", got)
	}
}

func TestAChangeMustHoldToTheLastMonths(t *testing.T) {
	day := func(month time.Month) time.Time { return time.Date(2025, month, 15, 0, 0, 0, 0, time.UTC) }
	for _, c := range []struct {
		since  time.Month
		months []float64
		told   bool
	}{
		{time.July, []float64{5, 5, 5, 5, 5, 5}, true},
		{time.July, []float64{9, 9, 9, 1, 1, 1}, false},
		{time.November, []float64{1, 1, 1, 1, 15, 15}, false},
	} {
		change := &result.Change{Kind: "rate", Day: day(c.since), Failures: 30, Usual: 6}
		r := &result.Results{To: day(time.December), Fleet: &result.Fleet{}, Components: []*result.Component{{Name: "belt", Spares: &result.Spares{Change: change}}}}
		r.Fleet.Signals.PartMonths, r.Fleet.Signals.Work = map[string][]float64{"belt": c.months}, []float64{1, 1, 1, 1, 1, 1}
		if got := changedParts(r); (len(got) == 1) != c.told {
			t.Errorf("%v: %s", c, brief(got))
		}
	}
}
