package findings

import (
	"testing"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
)

func TestSystems(t *testing.T) {
	at := func(time float64, names ...string) result.Importance {
		i := result.Importance{T: time}
		for rank, name := range names {
			i.Elements = append(i.Elements, result.Element{Name: name, Share: figure.Point(0.75 - 0.5*float64(rank))})
		}
		return i
	}
	s := &result.System{Name: "s", MTTF: figure.Point(90), B10: figure.Point(10), Importance: []result.Importance{at(10, "a"), at(80, "a")}}
	r, life := &result.Results{Systems: []*result.System{s}}, "system s mean=90 b10=10"
	expect(t, models, r, life)
	cause := life + "; system.cause s share=0.75 t=80 [element:a]"
	s.Importance = []result.Importance{at(10, "a", "b"), at(80, "a", "b")}
	expect(t, models, r, cause)
	s.Importance[0] = at(10, "b", "a")
	expect(t, models, r, cause+"; system.early_cause s share=0.75 t=10 [element:b]")
	r.RateModels = []*result.RateModel{{Name: "m", MTBF: figure.Point(5)}}
	if got := models(r); got[1].Subject != "m" {
		t.Errorf("the kinds do not take turns: %s", brief(got))
	}
	s.Derived, r.RateModels[0].Derived = true, true
	expect(t, models, r, "")
}

func stateModel(name string, down float64) *result.StateModel {
	return &result.StateModel{Name: name, Availability: figure.Point(1 - down), Unavailability: figure.Point(down), MTTF: figure.Point(40)}
}

func TestStateModels(t *testing.T) {
	check := func(want string, list ...*result.StateModel) {
		t.Helper()
		expect(t, models, &result.Results{StateModels: list}, want)
	}
	check("states a availability=1", stateModel("a", 0))
	check("states.rarely_down a unavailability=9e-06", stateModel("a", 0.9e-5))
	check("states a availability=0.999989", stateModel("a", 1.1e-5))
	check("states.ends_down a mean=40", stateModel("a", 1))
	check("states a availability=0.5; states.variant b availability=0.75 first_availability=0.5 [first:a]", stateModel("a", 0.5), stateModel("b", 0.25))
	check("states a availability=0.5; states.rarely_down b unavailability=1e-06", stateModel("a", 0.5), stateModel("b", 1e-6))

	m := stateModel("a", 0.5)
	m.States = []result.State{{Name: "up", Kind: "up"}, {Name: "x", Kind: "down"}}
	m.Steady = map[string]result.Estimate{"up": figure.Point(0.5), "x": figure.Point(0.2), "y": figure.Point(0.3)}
	check("states a availability=0.5", m)
	m.States = append(m.States, result.State{Name: "y", Kind: "down"})
	check("states a availability=0.5; states.worst a share=0.3 [state:y]; states b availability=0.75", m, stateModel("b", 0.25))
	m.Derived = true
	check("", m)
}

func TestPairsAndRates(t *testing.T) {
	pair := &result.StandbyPair{StateModel: *stateModel("p", 0.5), Approximation: figure.Point(0.6)}
	expect(t, models, &result.Results{StandbyPairs: []*result.StandbyPair{pair}}, "states p availability=0.5, pair.mttf p mean=40, pair.paper p approximation=0.6")
	m := &result.RateModel{Name: "m", Rate: figure.Point(0.25), MTBF: figure.Point(4), Availability: figure.Point(0.8)}
	m.Drift = &result.Drift{EarlierRate: m.Rate, LaterRate: figure.Point(0.5), LaterMTBF: figure.Point(2)}
	expect(t, models, &result.Results{RateModels: []*result.RateModel{m}}, "rates m mean=4 rate=0.25, rates.availability m availability=0.8; rates.later m mean=2 rate=0.5")
}
