package fit

import (
	"errors"
	"math"
	"slices"
	"testing"
)

func failedAt(times ...float64) (lives []Life) {
	for _, t := range times {
		lives = append(lives, Life{Time: t, Failed: true})
	}
	return lives
}

func suspendedAt(times ...float64) (lives []Life) {
	for _, t := range times {
		lives = append(lives, Life{Time: t})
	}
	return lives
}

func nearBounds(t *testing.T, what string, got Interval, lower, upper, tolerance float64) {
	t.Helper()
	near(t, what+" lower", got.Lower, lower, tolerance)
	near(t, what+" upper", got.Upper, upper, tolerance)
}

// mixedLives has exact failures, suspensions, and left and interval censoring.
func mixedLives() []Life {
	return slices.Concat(failedAt(120, 340, 410, 560), suspendedAt(700, 700, 900, 250),
		[]Life{{To: 200}, {Time: 300, To: 500}, {Time: 650, To: 800}})
}

// The mean is the time observed over the failures: (30 + (50−20) + 2·40)/2 = 70,
// and the log-likelihood is −2·ln 70 − 140/70.
func TestExponentialByPencil(t *testing.T) {
	f := mustFit(t, []Life{{Time: 40, Count: 2}, {Time: 50, Entry: 20, Failed: true}, {Time: 30, Failed: true}, {}}, Exponential, Options{})
	near(t, "mean", f.Mean.Value, 70, 1e-9)
	near(t, "log-likelihood", f.LogLikelihood, -2*math.Log(70)-2, 1e-12)
	near(t, "AIC", f.AIC, 2+4*math.Log(70)+4, 1e-12)
}

// With the shape held at 2, scale² = Σt²/failures = (9 + 16 + 25)/2.
func TestHeldShapeByPencil(t *testing.T) {
	f := mustFit(t, append(failedAt(3, 4), suspendedAt(5)...), Weibull, Options{Held: map[string]float64{"shape": 2}})
	near(t, "scale", f.Params[1].Value, 5, 1e-9)
	near(t, "AIC", f.AIC, 2-2*f.LogLikelihood, 1e-12)
	if shape := f.Params[0]; !shape.Held || shape.Value != 2 || !math.IsNaN(shape.Lower) {
		t.Errorf("held shape: %+v", shape)
	}
}

// The values are from survreg in R's package survival: intercept, scale, log-likelihood.
func TestAgainstSurvreg(t *testing.T) {
	for family, want := range map[Family][]float64{
		Weibull:     {1 / 0.67872324327, math.Exp(6.5339673259), -37.138501318},
		Normal:      {566.92850993, 358.85671249, -37.681758672},
		Lognormal:   {6.2345014009, 0.89659333301, -37.154281426},
		Exponential: {math.Exp(6.6092529341), -37.665246484},
		Loglogistic: {1 / 0.52731454249, math.Exp(6.2500676013), -37.156655572},
		Gumbel:      {710.14031166, 313.40822533, -38.234898034},
	} {
		f := mustFit(t, mixedLives(), family, Options{Bounds: Fisher})
		for i, p := range f.Params {
			near(t, string(family)+" "+p.Name, p.Value, want[i], 1e-8)
		}
		near(t, string(family)+" log-likelihood", f.LogLikelihood, want[len(want)-1], 1e-9)
	}
	f := mustFit(t, mixedLives(), Weibull, Options{Bounds: Fisher})
	nearBounds(t, "shape", f.Params[0].Interval, 0.83139331424, 2.6110069512, 1e-4)
	nearBounds(t, "scale", f.Params[1].Interval, 448.49317851, 1055.7864094, 1e-4)
	nearBounds(t, "B10", f.B10, 60.156519616, 371.01096006, 1e-4)
	nearBounds(t, "R(300)", f.Reliability(300), 0.49744491825, 0.88334596695, 1e-4)
}

// The values are from scipy: Nelder-Mead on the sum of scipy.stats terms, and
// Brent's method on the profile.
func TestLateEntryAgainstScipy(t *testing.T) {
	lives := mixedLives()
	lives[1].Entry, lives[6].Entry = 100, 400
	for family, want := range map[Family][7]float64{
		Gamma:   {1.68222911, 364.24830818, -36.57709733696, 395.978497, 1201.988968, 20.945119, 272.588746},
		Weibull: {1.3887347, 654.82534316, -36.59738335543, 392.344852, 1258.439517, 24.797621, 276.365555},
	} {
		f, name := mustFit(t, lives, family, Options{Bounds: Likelihood}), string(family)
		near(t, name+" shape", f.Params[0].Value, want[0], 1e-6)
		near(t, name+" scale", f.Params[1].Value, want[1], 1e-6)
		near(t, name+" log-likelihood", f.LogLikelihood, want[2], 1e-10)
		nearBounds(t, name+" mean", f.Mean, want[3], want[4], 1e-4)
		nearBounds(t, name+" B10", f.B10, want[5], want[6], 1e-4)
	}
}

// A complete normal sample has exact bounds. With n = 5, mean 100 and s = √250
// they are 100 ± 2.1318·s/√5, and s·√(4/χ²) with χ² = 9.4877 and 0.71072.
func TestCalibratedBoundsMatchExactOnes(t *testing.T) {
	f := mustFit(t, failedAt(80, 90, 100, 110, 120), Normal, Options{})
	nearBounds(t, "mean", f.Mean, 84.926, 115.074, 0.015)
	nearBounds(t, "sd", f.Params[1].Interval, 10.266, 37.510, 0.06)

	// Of 20 exponential lives stopped at the fifth, 2T/mean is χ² with 10 degrees.
	f = mustFit(t, append(failedAt(10, 20, 30, 40, 50), Life{Time: 50, Count: 15}), Exponential, Options{})
	nearBounds(t, "exponential mean", f.Mean, 1800/18.307, 1800/3.9403, 0.02)
}

// Σt = 700 and Σt² = 250,000.
func TestLowerBoundsWithoutFailures(t *testing.T) {
	lives := suspendedAt(300, 400)
	f := mustFit(t, lives, Exponential, Options{Confidence: 0.95})
	near(t, "mean", f.Mean.Lower, 700/-math.Log(0.05), 1e-10)
	near(t, "R(700)", f.Reliability(700).Lower, 0.05, 1e-10)
	if f.Law != nil || !math.IsNaN(f.Mean.Value) || !math.IsNaN(f.Mean.Upper) || !math.IsNaN(f.AIC) {
		t.Errorf("more than lower bounds: %+v", f)
	}
	f = mustFit(t, lives, Weibull, Options{Held: map[string]float64{"shape": 2}})
	near(t, "scale", f.Params[1].Lower, 500/math.Sqrt(math.Ln10), 1e-10)
}

func TestProblems(t *testing.T) {
	for _, c := range []struct {
		name   string
		lives  []Life
		family Family
		held   map[string]float64
		want   Problem
	}{
		{"no lives", nil, Exponential, nil, NoFailures},
		{"only empty suspensions", suspendedAt(0, 0), Exponential, nil, NoFailures},
		{"no failures and no shape", suspendedAt(5, 6), Weibull, nil, NoFailures},
		{"the only failure is the longest life", append(suspendedAt(5, 6), failedAt(7)...), Weibull, nil, NoMaximum},
		{"equal failures", failedAt(7, 7, 7), Normal, nil, NoMaximum},
		{"equal failures", failedAt(7, 7, 7), Gamma, nil, NoMaximum},
		{"one inspection", []Life{{To: 50, Count: 4}, {Time: 50, Count: 9}}, Lognormal, nil, NoMaximum},
		{"all in one interval", []Life{{Time: 20, To: 50, Count: 4}}, Weibull, nil, NoMaximum},
		{"all left-censored", []Life{{To: 50}, {To: 70}}, Exponential, nil, NoMaximum},
		{"no time observed", failedAt(0, 0), Exponential, nil, ZeroLife},
		{"failures that agree to nine digits", failedAt(1000, 1000.000001), Weibull, nil, NoScatter},
		{"a failure at 0", failedAt(0, 4, 9), Weibull, nil, ZeroLife},
		{"a scale of 1e60", append(failedAt(1e-12, 1e-3), Life{Time: 100, Count: 1000}), Weibull, nil, OutOfRange},
		{"a falling hazard", failedAt(1, 2, 5, 20, 90, 400, 3000), Weibull3, nil, NoShift},
		{"a shift after a failure", failedAt(5, 8, 12), Weibull3, map[string]float64{"shift": 6}, HeldImpossible},
		{"five failures", failedAt(1, 2, 30, 40, 50), WeibullMixture, nil, TooFewFailures},
		{"two ages", failedAt(1, 1, 1, 9, 9, 9), WeibullMixture, nil, OneMode},
	} {
		if _, err := mustSample(t, c.lives).Fit(c.family, Options{Held: c.held}); !errors.Is(err, c.want) {
			t.Errorf("%s, %s: %v, want %v", c.name, c.family, err, c.want)
		}
	}
}

func TestFailureAtZeroSuitsSomeLaws(t *testing.T) {
	for _, family := range []Family{Exponential, Normal} {
		near(t, string(family), mustFit(t, failedAt(0, 4, 8), family, Options{}).Mean.Value, 4, 1e-9)
	}
}

func TestBadArguments(t *testing.T) {
	for _, life := range []Life{{Time: -1}, {Time: math.NaN()}, {To: math.Inf(1)}, {Time: 5, To: 4}, {Time: 5, Entry: 6}, {Time: 5, Count: -1}} {
		if _, err := NewSample([]Life{life}); err == nil {
			t.Errorf("%+v was accepted", life)
		}
	}
	for _, options := range []Options{{Confidence: 90}, {Bounds: "exact"}, {Held: map[string]float64{"sd": 1}}} {
		var problem Problem
		if _, err := mustSample(t, mixedLives()).Fit(Weibull, options); err == nil || errors.As(err, &problem) {
			t.Errorf("%+v: %v", options, err)
		}
	}
}

// evenLives are n failures at evenly spaced quantiles.
func evenLives(law Law, n int) (lives []Life) {
	for i := range n {
		if age := law.Quantile((float64(i) + 0.5) / float64(n)); math.IsInf(age, 1) {
			lives = append(lives, Life{Time: 100 * law.Quantile(0.5)})
		} else {
			lives = append(lives, failedAt(age)...)
		}
	}
	return lives
}

func TestEveryLawIsRecoveredFromInspectionsWithLateEntry(t *testing.T) {
	for _, law := range exampleLaws {
		// Two cohorts, one new and one seen from the age of the fifth inspection,
		// with the counts that the law expects.
		var lives []Life
		for _, first := range []float64{0, 5} {
			age := func(i float64) float64 { return min(i, 1) * law.Quantile(max(i, 1)/20) }
			for i := first; i < 19; i++ {
				lives = append(lives, Life{Time: age(i), To: age(i + 1), Entry: age(first), Count: 50})
			}
			lives = append(lives, Life{Time: age(19), Entry: age(first), Count: 50})
		}
		f := mustFit(t, lives, law.Family(), Options{Bounds: Fisher})
		for i, p := range law.Params() {
			near(t, string(law.Family())+" "+p.Name, f.Params[i].Value, p.Value, 1e-5)
		}
	}
}

// Holding any parameters at their estimates must leave the others at theirs.
func TestAnyParametersCanBeHeld(t *testing.T) {
	for _, law := range exampleLaws {
		sample := mustSample(t, evenLives(law, 40))
		free, err := sample.Fit(law.Family(), Options{Bounds: Fisher})
		if err != nil {
			t.Fatal(law, err)
		}
		for set := 1; set < 1<<len(free.Params); set++ {
			held := map[string]float64{}
			for i, p := range free.Params {
				if set>>i&1 == 1 {
					held[p.Name] = p.Value
				}
			}
			f, err := sample.Fit(law.Family(), Options{Held: held, Bounds: Fisher})
			if err != nil {
				t.Errorf("%s with %v held: %v", law.Family(), held, err)
				continue
			}
			for i, p := range f.Params {
				near(t, string(law.Family())+" "+p.Name, p.Value, free.Params[i].Value, 1e-4)
			}
			near(t, "AIC", f.AIC, free.AIC-2*float64(len(held)), 1e-8)
		}
	}
}

// At a likelihood bound on a parameter, the best fit with it held there is
// lower by χ²/2.
func TestLikelihoodBoundsLieOnTheProfile(t *testing.T) {
	for _, law := range exampleLaws {
		sample := mustSample(t, evenLives(law, 150))
		f, err := sample.Fit(law.Family(), Options{Bounds: Likelihood})
		if err != nil {
			t.Fatal(law, err)
		}
		for _, p := range f.Params {
			at, err := sample.Fit(law.Family(), Options{Held: map[string]float64{p.Name: p.Lower}, Bounds: Fisher})
			if err != nil {
				t.Fatal(law, p, err)
			}
			near(t, string(law.Family())+" "+p.Name, 2*(f.LogLikelihood-at.LogLikelihood), 2.705543, 1e-3)
		}
	}
}

func TestBothBandsAreOne(t *testing.T) {
	// On the second sample the search once lost its way far from the estimate.
	for _, lives := range [][]Life{mixedLives(), {{Time: 1.0023, Entry: 0.5169, Failed: true}, {Time: 1.2483, Entry: 0.7616, Failed: true}}} {
		for family, method := range map[Family]Method{Weibull: Calibrated, Normal: Calibrated, Exponential: Calibrated, Gamma: Likelihood} {
			f := mustFit(t, lives, family, Options{Bounds: method})
			if band := f.Quantile(0.1); band.Upper != f.B10.Upper {
				t.Errorf("%s: the band has %v, but B10 is %v", family, band, f.B10)
			}
			if !math.IsNaN(f.B10.Lower) {
				near(t, string(family)+" lower", f.Reliability(f.B10.Lower).Lower, 0.9, 1e-4)
			}
			near(t, string(family)+" upper", f.Reliability(f.B10.Upper).Upper, 0.9, 1e-4)
		}
	}
}

func TestLoglogisticMeanIsUnboundedIfTheShapeMayBeOne(t *testing.T) {
	f := mustFit(t, mixedLives(), Loglogistic, Options{})
	if f.Params[0].Lower > 1 || !math.IsNaN(f.Mean.Upper) || !(f.Mean.Lower > 0) {
		t.Errorf("shape %v, mean %v", f.Params[0], f.Mean)
	}
}

func TestLongSamplesAreFittedExactly(t *testing.T) {
	lives := evenLives(lognormal{3, 1.5}, 20_000)
	var sum, squares float64
	for i := range lives {
		j := i * 7919 % len(lives)
		lives[i], lives[j] = lives[j], lives[i]
	}
	for _, life := range lives {
		sum, squares = sum+math.Log(life.Time), squares+math.Pow(math.Log(life.Time)-3, 2)
	}
	s := mustSample(t, lives)
	if !slices.IsSortedFunc(s.records, compareRecords) || len(s.records) != len(lives) || s.coarse.rows() > 500 {
		t.Fatalf("%d records, %d coarse rows", len(s.records), s.coarse.rows())
	}
	f, likelihood := mustFit(t, lives, Lognormal, Options{}), mustFit(t, lives, Lognormal, Options{Bounds: Likelihood})
	near(t, "mu", f.Params[0].Value, sum/20_000, 1e-10)
	near(t, "sigma", f.Params[1].Value, math.Sqrt(squares/20_000), 1e-10)
	near(t, "log-likelihood", f.LogLikelihood, s.terms.logLikelihood(f.Law), 1e-12)
	nearBounds(t, "B10", f.B10, likelihood.B10.Lower, likelihood.B10.Upper, 5e-4)
	if f.Bounds != Fisher {
		t.Errorf("the bounds are called %s", f.Bounds)
	}
}

// With n complete lives and T the time at risk after the first, the scale lies
// between 2T/χ²(2n − 2), and the shift above first − T/n·(α^(−1/(n−1)) − 1).
func TestShiftedExponentialByPencil(t *testing.T) {
	f := mustFit(t, failedAt(500, 520, 590, 700, 950, 1340), Weibull3, Options{Held: map[string]float64{"shape": 1}})
	const n, total = 6, 1600.0
	near(t, "shift", f.Params[2].Value, 500, 1e-12)
	near(t, "scale", f.Params[1].Value, total/n, 1e-9)
	near(t, "lower scale", f.Params[1].Lower, 2*total/18.30704, 0.002)
	near(t, "lower shift", f.Params[2].Lower, 500-total/n*(math.Pow(0.05, -1.0/(n-1))-1), 0.01)
	near(t, "AIC", f.AIC, 4+2*n*(math.Log(total/n)+1), 1e-9)
	if outliers := f.Outliers(); len(outliers) > 0 || len(f.Draws(3, 0)) != 3 {
		t.Errorf("outliers %v", outliers)
	}
}

func TestAWeakShareNeedsFailuresThatDieOut(t *testing.T) {
	weak := evenLives(weibull{1.5, 100}, 30)
	f := mustFit(t, append(weak, Life{Time: 5000, Count: 970}), WeibullLimited, Options{})
	// So long after the last failure the share is a plain binomial one.
	near(t, "share", f.Params[2].Value, 0.03, 1e-6)
	if r, share := f.Reliability(4000), f.Params[2]; math.Abs(r.Lower+share.Upper-1) > 1e-4 || math.Abs(r.Upper+share.Lower-1) > 1e-4 {
		t.Errorf("R levels off at %v, but the share is %v", r, share)
	}
	if b10 := Select(f).Quantile(0.1); !math.IsNaN(b10.Value) || b10.Lower != 5000 {
		t.Errorf("B10 is %v", b10)
	}
	if _, err := mustSample(t, weak).Fit(WeibullLimited, Options{}); !errors.Is(err, NoLimit) {
		t.Errorf("where all have failed: %v", err)
	}
}
