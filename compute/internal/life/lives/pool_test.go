package lives

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"fleetlife/compute/internal/logbook/history"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// rareParts has units that run from new for 500 to 5,000 hours, each with three
// failures among many parts.
func rareParts(units, parts int) *ingest.Data {
	rng := rand.New(rand.NewPCG(1, 2))
	data := &ingest.Data{Groups: []string{"", "old", "new"}, Positions: []string{""}, Tables: make([]ingest.Table, 1)}
	for c := range parts {
		data.Components = append(data.Components, fmt.Sprint("part ", c))
	}
	for i := range units {
		end := 500 + 4500*rng.Float64()
		u := ingest.Unit{Name: fmt.Sprint(i), Group: int32(1 + i%2), StartsNew: i%10 > 0, Readings: []ingest.Reading{{}, {Meter: end}}}
		for k := range 3 {
			u.Events = append(u.Events, ingest.Event{Meter: end * float64(k+1) / 4, Component: int32(rng.IntN(parts)), Kind: ingest.Kind(rng.IntN(4) / 3)})
		}
		data.Units = append(data.Units, u)
	}
	return data
}

func gather(t *testing.T, data *ingest.Data) *Set {
	t.Helper()
	log, _, err := history.Open(data, nil)
	if err != nil {
		t.Fatal(err)
	}
	return Gather(data, log)
}

// A part that the study names is followed unit by unit, which gives the true sums.
func TestPoolingKeepsWhatAFitDependsOn(t *testing.T) {
	const units, parts = 2000, 200
	data := rareParts(units, parts)
	pooled := gather(t, data)
	for _, name := range data.Components {
		data.Study.Components = append(data.Study.Components, ingest.ComponentSpec{Name: name})
	}
	exact := gather(t, data)
	// sums are the second group's lives, failures, hours and cubes, and the rest's counts.
	sums := func(p *Part) (s [6]float64) {
		for i, l := range p.Lives {
			if n := float64(l.Count); p.Groups[i] == 2 {
				s[0], s[2], s[3] = s[0]+n, s[2]+n*l.Time, s[3]+n*math.Pow(l.Time, 3)
				if l.Failed {
					s[1] += n
				}
			}
		}
		for _, installed := range p.InService {
			s[4] += float64(installed.Count)
		}
		s[5] = float64(p.UnknownAge[1])
		return s
	}
	for c, p := range pooled.Parts {
		got, want := sums(p), sums(exact.Parts[c])
		for i, tolerance := range [...]float64{0, 0, 1e-12, 0.01, 0, 0} {
			if math.Abs(got[i]-want[i]) > tolerance*want[i] {
				t.Fatalf("%s: got %v, want %v", p.Name, got, want)
			}
		}
		if len(p.Lives) > units/10 || len(exact.Parts[c].Lives) < units/2 {
			t.Fatalf("%s: %d lives pooled, %d not", p.Name, len(p.Lives), len(exact.Parts[c].Lives))
		}
	}
	listed := 0
	for range pooled.List() {
		listed++
	}
	if listed != pooled.Count || listed > 6*units {
		t.Errorf("%d listed, %d counted", listed, pooled.Count)
	}
}

func TestASmallLogbookIsNotPooled(t *testing.T) {
	if s := gather(t, rareParts(500, 100)); s.pool != nil {
		t.Error("pooled")
	}
}

func TestCondensedLivesGiveTheSameFit(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	var exact, condensed Part
	addExact, addCondensed := exact.adder(mostExact), condensed.adder(mostExact+1)
	for range 4 * mostExact {
		failure, stop := 1000*math.Cbrt(rng.ExpFloat64()), 2000*rng.Float64()
		l := fit.Life{Time: min(failure, stop), Count: 1, Failed: failure < stop}
		addExact(l, 0)
		addCondensed(l, 0)
	}
	params := func(p *Part) []fit.Estimate {
		sample, err := fit.NewSample(p.Lives)
		if err != nil {
			t.Fatal(err)
		}
		fitted, err := sample.Fit(fit.Weibull, fit.Options{Bounds: fit.Fisher})
		if err != nil {
			t.Fatal(err)
		}
		return fitted.Params
	}
	want := params(&exact)
	for i, got := range params(&condensed) {
		if math.Abs(got.Value/want[i].Value-1) > 1e-5 || len(condensed.Lives) > len(exact.Lives)/5 {
			t.Errorf("got %+v from %d lives, want %+v", got, len(condensed.Lives), want[i])
		}
	}
}
