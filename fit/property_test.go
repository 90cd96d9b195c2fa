package fit

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

// untidyLives draws a small sample with any mixture of suspensions, ties,
// counts, inspections and late entry.
func untidyLives(random *rand.Rand) []Life {
	law := exampleLaws[random.IntN(len(exampleLaws))]
	suspended, rounded := random.Float64(), random.IntN(3) == 0
	inspected, late := random.IntN(3) == 0, random.IntN(3) == 0
	lives := make([]Life, 1+random.IntN(16))
	for i := range lives {
		life := Life{Time: max(1, min(law.Quantile(random.Float64()), 1e6)), Count: 1 + random.IntN(5)/4, Failed: true}
		if rounded {
			life.Time = 50 * math.Ceil(life.Time/50)
		}
		if random.Float64() < suspended {
			life.Time, life.Failed = life.Time*random.Float64(), false
		} else if inspected && random.IntN(3) > 0 {
			life.Time, life.To = life.Time*max(0, 1.2*random.Float64()-0.2), life.Time*(1+random.Float64())
		}
		if late && random.IntN(2) == 0 {
			life.Entry = life.Time * random.Float64()
		}
		lives[i] = life
	}
	return lives
}

// forUntidySamples runs check on seeded samples. The laws that need numerical
// derivatives are slow, and get fewer of them.
func forUntidySamples(t *testing.T, samples int, check func(t *testing.T, lives []Life, family Family, options Options)) {
	for i := range samples {
		family := Families()[i%len(definitions)]
		if (family == Gamma || family == WeibullMixture) && i > samples/3 {
			continue
		}
		options := Options{Bounds: []Method{Calibrated, Likelihood, Fisher, Likelihood}[i%4]}
		t.Run(fmt.Sprint(i, " ", family), func(t *testing.T) {
			check(t, untidyLives(rand.New(rand.NewPCG(uint64(i), 1))), family, options)
		})
	}
}

func TestCountsEqualRepeatsInAnyOrder(t *testing.T) {
	describe := func(t *testing.T, lives []Life, family Family, options Options) string {
		s := mustSample(t, lives)
		text := fmt.Sprint(s.Failures(), s.Suspensions(), s.Steps(), s.Positions()) + fmt.Sprint(s.Series()) + fmt.Sprint(s.RankRegression())
		f, err := s.Fit(family, options)
		if err != nil {
			return text + err.Error()
		}
		return text + fmt.Sprint(f.Params, f.Mean, f.B10, f.AIC, f.Draws(3, 0), f.Outliers()) + fmt.Sprint(f.Goodness())
	}
	forUntidySamples(t, 90, func(t *testing.T, lives []Life, family Family, options Options) {
		var repeats []Life
		for _, life := range lives {
			for range life.Count {
				repeats = append([]Life{{life.Time, life.To, life.Entry, 1, life.Failed}}, repeats...)
			}
		}
		if a, b := describe(t, lives, family, options), describe(t, repeats, family, options); a != b {
			t.Errorf("counts give\n%s\nrepeats give\n%s", a, b)
		}
	})
}

func TestChangeOfUnitOnlyRescales(t *testing.T) {
	forUntidySamples(t, 180, func(t *testing.T, lives []Life, family Family, options Options) {
		f, problem := mustSample(t, lives).Fit(family, options)
		for _, unit := range []float64{1e-100, 3.6e9} {
			var scaled []Life
			for _, life := range lives {
				scaled = append(scaled, Life{life.Time * unit, life.To * unit, life.Entry * unit, life.Count, life.Failed})
			}
			g, err := mustSample(t, scaled).Fit(family, options)
			if !errors.Is(err, problem) {
				t.Fatalf("in the unit %g: %v, not %v", unit, err, problem)
			}
			if err != nil {
				continue
			}
			for _, pair := range [][2]float64{{g.B10.Value, f.B10.Value}, {g.B10.Lower, f.B10.Lower}, {g.Mean.Value, f.Mean.Value}, {g.Mean.Upper, f.Mean.Upper}} {
				if !math.IsNaN(pair[0]) || !math.IsNaN(pair[1]) {
					near(t, "a life", pair[0]/unit, pair[1], 1e-3)
				}
			}
		}
	})
}

func TestBoundsAreOrderedAndProbabilitiesInRange(t *testing.T) {
	forUntidySamples(t, 360, func(t *testing.T, lives []Life, family Family, options Options) {
		s, before := mustSample(t, lives), 1.0
		for _, step := range s.Steps() {
			if !(step.Reliability >= 0 && step.Reliability <= before && step.From <= step.Time) {
				t.Errorf("step %v after %v", step, before)
			}
			before = step.Reliability
		}
		f, err := s.Fit(family, options)
		if err != nil || f.Law == nil {
			return
		}
		near(t, "log-likelihood", f.LogLikelihood, s.terms.logLikelihood(f.Law), 1e-8)
		intervals := []Interval{f.Mean, f.B10, f.Quantile(0.9)}
		for _, p := range f.Params {
			intervals = append(intervals, p.Interval)
		}
		for _, v := range intervals {
			if v.Lower > v.Value || v.Value > v.Upper || math.IsInf(v.Lower, 0) || math.IsInf(v.Upper, 0) {
				t.Errorf("bounds %v", v)
			}
		}
		for _, at := range []float64{0, 5, 800, 1e7} {
			if r := f.Reliability(at); !(0 <= r.Lower && r.Lower <= r.Value && r.Value <= r.Upper && r.Upper <= 1) {
				t.Errorf("R(%g) = %v", at, r)
			}
		}
		for _, law := range f.Draws(20, 0) {
			if family != WeibullMixture && family != Weibull3 && s.terms.logLikelihood(law) > f.LogLikelihood+1e-8 {
				t.Errorf("%v is likelier than the estimate %v", law, f.Law)
			}
		}
	})
}
