package compute

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"fleetlife/ingest"
)

// A trait is one thing that a study or its records can say of a component.
type trait struct {
	keys map[string]string
	// moves names the figures that must respond to it. It is empty for a trait that tells
	// how the true life is to be found, whose figures are held to those of that life.
	moves []string
}

// The true life is Weibull of shape 3. Its scale is 1000 at a load of 1, and falls as the
// load's square. Under "modes" a ninth of that hazard is a second mode's, which the load
// hardly moves unless the coefficient is given for both.
var traits = map[string]trait{
	"law":          {keys: map[string]string{"law": "weibull"}},
	"shape":        {keys: map[string]string{"law": "weibull", "shape": "3"}},
	"factors":      {keys: map[string]string{"factors": "{load: power}", "at": "{load: 1}"}},
	"coefficient":  {keys: map[string]string{"factors": "{load: {form: power, coefficient: -2}}", "at": "{load: 1}"}},
	"wear":         {keys: map[string]string{"wear": "linear", "limit": "1"}},
	"modes":        {},
	"words":        {keys: map[string]string{"words": "[gasket]"}},
	"replace_at":   {map[string]string{"replace_at": "400"}, []string{"verdict", "diagram", "mtbf", "spares"}},
	"required":     {map[string]string{"required": "{reliability: 0.5, life: 100}"}, []string{"verdict"}},
	"installed":    {map[string]string{"installed": "900"}, []string{"spares"}},
	"costs":        {map[string]string{"planned_cost": "3", "failure_cost": "10"}, []string{"age"}},
	"repair_hours": {map[string]string{"repair_hours": "40"}, []string{"downtime"}},
	"common_cause": {map[string]string{"common_cause": "0.6"}, []string{"diagram", "mtbf"}},
	"lead_days":    {map[string]string{"lead_days": "3", "stock": "0"}, []string{"downtime"}},
	"reliability":  {map[string]string{"reliability": "0.9"}, []string{"diagram"}},
}

// everyConsumer are the keys that make each consumer speak.
var everyConsumer = map[string]string{"required": "{b10: 100}", "installed": "250", "planned_cost": "1", "failure_cost": "10", "repair_hours": "10"}

// recordsWith has lives on an even grid of probabilities, so that little is left to chance.
func recordsWith(names []string) folder {
	has := func(name string) bool { return slices.Contains(names, name) }
	lives, wear, units := "component,life,mode,load\n", "unit,component,meter,measurement\n", "unit,load\n"
	const each = 100
	for i := range 3 * each {
		load, power := 1.0, -2.0
		if has("factors") || has("coefficient") {
			load = []float64{1.2, 1.5, 2}[i%3]
		}
		if !has("coefficient") {
			power = -0.5
		}
		first, second := math.Pow(1000*math.Pow(load, -2), -3), 0.0
		if has("modes") {
			first, second = first*8/9, math.Pow(1000*math.Pow(load, power), -3)/9
		}
		life, mode := math.Cbrt(-math.Log((float64(i/3)+0.5)/each)/(first+second)), "crack"
		if _, turn := math.Modf(float64(i/3) * math.Phi); turn < second/(first+second) {
			mode = "leak"
		}
		lives += fmt.Sprintf("seal,%.2f,%s,%g\n", life, mode, load)
		wear += fmt.Sprintf("U%d,seal,1,%.9f\nU%[1]d,seal,2,%.9[3]f\n", i, 1/life, 2/life)
		units += fmt.Sprintf("U%d,%g\n", i, load)
	}
	switch {
	case has("wear") && has("modes"):
		return folder{"lives.csv": lives, "wear.csv": wear}
	case has("wear"):
		return folder{"wear.csv": wear, "units.csv": units}
	}
	return folder{"lives.csv": lives}
}

// consumed runs a study with some keys, and returns each consumer's figure. It is nil if the
// study is refused as a conflict.
func consumed(t *testing.T, records folder, keys map[string]string) map[string]*float64 {
	t.Helper()
	study := "bounds: fisher\nlaws: [weibull]\nspares: {horizon: 600}\nsystems: [{name: s, times: [900], structure: {parallel: [seal, seal]}}]\ncomponents:\n  seal:\n"
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		study += fmt.Sprintf("    %s: %s\n", key, keys[key])
	}
	data, err := ingest.Load(ingest.Request{Inputs: []string{records.with("study.yaml", study).write(t)}})
	if refusal, ok := errors.AsType[*Refusal](err); ok && strings.HasPrefix(refusal.Problems[0].Key, "study_conflict") && refusal.Problems[0].Place.Line > 0 {
		return nil
	} else if err != nil {
		t.Fatal(err)
	}
	r, err := Run(data, Options{})
	if err != nil {
		t.Fatal(err)
	}
	c, s := r.Components[0], r.Systems[0]
	return map[string]*float64{
		"verdict": c.Requirement.Found.Value, "diagram": s.Points[0].Reliability.Value, "mtbf": s.Repairable.MTBF.Value,
		"downtime": s.Repairable.Unavailability.Value, "spares": c.Spares.Expected.Value, "age": c.Replacement.Age.Value,
	}
}

func keysOf(names ...string) map[string]string {
	keys := maps.Clone(everyConsumer)
	for _, name := range names {
		maps.Copy(keys, traits[name].keys)
	}
	return keys
}

// Each pair of traits is either refused, or gives every consumer what the true law would;
// and each of the two still moves the figures that it bears on.
func TestEveryPairOfKeysReachesEveryConsumer(t *testing.T) {
	names, known := slices.Sorted(maps.Keys(traits)), map[string]map[string]*float64{}
	underTruth := func(names ...string) map[string]*float64 {
		names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return traits[name].moves == nil })
		if known[fmt.Sprint(names)] == nil {
			keys := keysOf(names...)
			keys["law"], keys["shape"], keys["scale"] = "weibull", "3", "1000"
			known[fmt.Sprint(names)] = consumed(t, folder{}, keys)
		}
		return known[fmt.Sprint(names)]
	}
	var refused []string
	for i, a := range names {
		for _, b := range names[:i] {
			pair, keys := []string{a, b}, keysOf(a, b)
			fixed := slices.Contains(pair, "reliability")
			if fixed && (slices.Contains(pair, "modes") || slices.Contains(pair, "words")) {
				continue // a fixed probability stands in the place of a life, and only the records have these
			} else if fixed {
				keys = maps.Clone(traits[a].keys)
				maps.Copy(keys, traits[b].keys)
			}
			got := consumed(t, recordsWith(pair), keys)
			if got == nil {
				if !fixed {
					refused = append(refused, a+" with "+b)
				}
				continue
			}
			for consumer, want := range underTruth(pair...) {
				if got[consumer] == nil || math.Abs(*got[consumer] / *want - 1) > 0.12 {
					t.Errorf("%s with %s: the %s is %v, and under the true law %v", a, b, consumer, valueOf(got[consumer]), *want)
				}
			}
			for k, name := range pair {
				for _, consumer := range traits[name].moves {
					if ratio := *underTruth(pair...)[consumer] / *underTruth(pair[1-k])[consumer]; math.Abs(math.Log(ratio)) < 0.05 {
						t.Errorf("beside %s, %s moves the %s by only %.3f", pair[1-k], name, consumer, ratio)
					}
				}
			}
		}
	}
	wantList(t, refused, "lead_days with common_cause")
}

func valueOf(v *float64) float64 {
	if v == nil {
		return math.NaN()
	}
	return *v
}

// A new key of a component must join the traits.
func TestEveryKeyOfAComponentIsAmongThePairs(t *testing.T) {
	_, err := ingest.Load(ingest.Request{Inputs: []string{folder{"study.yaml": "components: {seal: {zzzzzzzz: 1}}"}.write(t)}})
	refusal, ok := errors.AsType[*Refusal](err)
	if !ok || !strings.Contains(refusal.Problems[0].Texts["valid"], ", rate") {
		t.Fatalf("got %v", err)
	}
	walked := keysOf(slices.Collect(maps.Keys(traits))...)
	// The parameters of the distributions come last, from the rate on.
	general, _, _ := strings.Cut(refusal.Problems[0].Texts["valid"], ", rate")
	for key := range strings.SplitSeq(general, ", ") {
		if walked[key] == "" {
			t.Errorf("no trait has the key %s", key)
		}
	}
}
