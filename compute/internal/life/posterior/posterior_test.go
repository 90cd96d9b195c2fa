package posterior

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"fleetlife/fit"
)

func newLaw(family fit.Family, a, b float64) fit.Law {
	names := family.ParamNames()
	law, err := fit.NewLaw(family, map[string]float64{names[0]: a, names[1]: b})
	if err != nil {
		panic(err)
	}
	return law
}

func average(t *testing.T, e *Evidence, family fit.Family, held map[string]float64, f func(fit.Law) float64) (sum float64) {
	t.Helper()
	laws, err := Weigh(e, family, held)
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range laws {
		for _, node := range row {
			sum += node.Weight * f(node.Law)
		}
	}
	return sum
}

func plainLikelihood(law fit.Law, lives []fit.Life) (sum float64) {
	for _, l := range lives {
		p := law.Reliability(l.Time)
		if l.To > 0 && l.Time == 0 {
			p = law.Unreliability(l.To)
		} else if l.To > 0 {
			p -= law.Reliability(l.To)
		} else if l.Failed {
			p = law.Density(l.Time)
		}
		if l.Entry > 0 {
			p /= law.Reliability(l.Entry)
		}
		sum += float64(l.Count) * math.Log(p)
	}
	return sum
}

var everyKind = []fit.Life{
	{Time: 410, Count: 1, Failed: true}, {Time: 780, Count: 2, Failed: true}, {Time: 1300, Entry: 600, Count: 1, Failed: true},
	{Time: 500, To: 900, Count: 2, Failed: true}, {To: 450, Count: 1, Failed: true},
	{Time: 300, Count: 8}, {Time: 1100, Entry: 200, Count: 3},
}

func TestAgainstAPlainGrid(t *testing.T) {
	for family, law := range map[fit.Family]func(steepness, x float64) fit.Law{
		fit.Weibull:     func(b, x float64) fit.Law { return newLaw(fit.Weibull, b, 1300*math.Exp(x)) },
		fit.Loglogistic: func(b, x float64) fit.Law { return newLaw(fit.Loglogistic, b, 1300*math.Exp(x)) },
		fit.Gamma:       func(b, x float64) fit.Law { return newLaw(fit.Gamma, b*b, 1300*math.Exp(x)/(b*b)) },
		fit.Lognormal:   func(b, x float64) fit.Law { return newLaw(fit.Lognormal, math.Log(1300)+x, 1/b) },
		fit.Normal:      func(b, x float64) fit.Law { return newLaw(fit.Normal, 1300*(1+x), 1300/b) },
		fit.Gumbel:      func(b, x float64) fit.Law { return newLaw(fit.Gumbel, 1300*(1+x), 1300/b) },
	} {
		late := func(l fit.Law) float64 { return l.Reliability(1500) }
		var sum, weights float64
		for b := 0.125; b < 10; b += 0.05 {
			for x := -3.0; x < 4; x += 0.03 {
				l := law(b, x)
				if w := math.Exp(plainLikelihood(l, everyKind)); w > 0 && !math.IsInf(w, 0) {
					sum, weights = sum+w*late(l), weights+w
				}
			}
		}
		if got := average(t, Gather(everyKind, nil), family, nil, late); math.Abs(got-sum/weights) > 0.001 {
			t.Errorf("%s: R(1500) averages %.4f, want %.4f", family, got, sum/weights)
		}
	}
}

// At a held shape b, scale^−b has a gamma law with the mean r/Σt^b, and no
// failures count as one.
func TestHeldShape(t *testing.T) {
	for _, r := range []int{0, 1, 7} {
		lives := []fit.Life{{Time: 20, Count: 10}}
		if r > 0 {
			lives = append(lives, fit.Life{Time: 10, Count: r, Failed: true})
		}
		got := average(t, Gather(lives, nil), fit.Weibull, map[string]float64{"shape": 2}, func(l fit.Law) float64 { return -l.LogReliability(1) })
		if want := float64(max(r, 1)) / float64(4000+100*r); math.Abs(got/want-1) > 0.005 {
			t.Errorf("%d failures: rate %v, want %v", r, got, want)
		}
	}
}

// Under the prior 1/sd, the next of n normal lives has Student's law with n − 1
// degrees of freedom. For n = 5 its 95% point is 2.1318.
func TestCompleteSampleGivesExactPredictionLimits(t *testing.T) {
	var lives []fit.Life
	for _, life := range []float64{200, 600, 1000, 1400, 1800} {
		lives = append(lives, fit.Life{Time: life, Count: 1, Failed: true})
	}
	limit := 1000 + 2.1318*math.Sqrt(400000*(1+1.0/5))
	if got := average(t, Gather(lives, nil), fit.Normal, nil, func(l fit.Law) float64 { return l.Reliability(limit) }); math.Abs(got-0.05) > 0.001 {
		t.Errorf("the limit is passed with the probability %v, want 0.05", got)
	}
}

func TestHeldScaleStaysHeld(t *testing.T) {
	got := average(t, Gather(everyKind, nil), fit.Weibull, map[string]float64{"scale": 1000}, func(l fit.Law) float64 { return l.LogReliability(1000) })
	if math.Abs(got+1) > 1e-9 {
		t.Errorf("ln R(scale) = %v", got)
	}
}

func TestCondensingKeepsTheLikelihood(t *testing.T) {
	random, truth := rand.New(rand.NewPCG(1, 2)), newLaw(fit.Weibull, 3, 1000)
	lives := make([]fit.Life, 100000)
	for i := range lives {
		life, stop := truth.Quantile(random.Float64()), 2000*random.Float64()
		lives[i] = fit.Life{Time: min(life, stop), Count: 1, Failed: life < stop}
	}
	e := Gather(lives, nil)
	rival := newLaw(fit.Weibull, 3.03, 1003) // a few standard errors away
	m, err := newModel(e, fit.Weibull, nil)
	if err != nil {
		t.Fatal(err)
	}
	condensed := func(shape, scale float64) float64 {
		logLikelihood, _ := m.alongScale(math.Log(shape))
		return logLikelihood(m.scale.toAxis(scale))
	}
	got, want := condensed(3, 1000)-condensed(3.03, 1003), plainLikelihood(truth, lives)-plainLikelihood(rival, lives)
	if math.Abs(got-want) > 0.01 || len(e.failed)+len(e.suspended) > 1100 {
		t.Errorf("%v from %d masses, want %v", got, len(e.failed)+len(e.suspended), want)
	}
	if got := average(t, e, fit.Weibull, nil, fit.Law.Mean); math.Abs(got/truth.Mean()-1) > 0.005 {
		t.Errorf("mean life %v, want %v", got, truth.Mean())
	}
}

func TestManyFailuresOutweighTheLimitOnShape(t *testing.T) {
	var lives []fit.Life
	for p := 0.005; p < 1; p += 0.01 {
		lives = append(lives, fit.Life{Time: newLaw(fit.Weibull, 60, 1000).Quantile(p), Count: 1, Failed: true})
	}
	if got := average(t, Gather(lives, nil), fit.Weibull, nil, func(l fit.Law) float64 { return l.Params()[0].Value }); math.Abs(got-60) > 3 {
		t.Errorf("shape %v, want about 60", got)
	}
}

// Parts in a long run of renewals are watched for a third of a mean life.
func TestLivesOfUnknownAgeGiveTheMeanLife(t *testing.T) {
	random, truth := rand.New(rand.NewPCG(1, 2)), newLaw(fit.Weibull, 2.5, 1000)
	var watched []fit.Life
	for range 5000 {
		rest := -20000 - 5000*random.Float64()
		for rest < 0 {
			rest += truth.Quantile(random.Float64())
		}
		watched = append(watched, fit.Life{Time: min(rest, 300), Count: 1, Failed: rest < 300})
	}
	if got := average(t, Gather(nil, watched), fit.Weibull, nil, fit.Law.Mean); math.Abs(got/truth.Mean()-1) > 0.06 {
		t.Errorf("mean life %v, want %v", got, truth.Mean())
	}
}

func TestNothingSeenToWork(t *testing.T) {
	for _, lives := range [][]fit.Life{nil, {{Count: 3}}, {{To: 100, Count: 3, Failed: true}}} {
		if _, err := Weigh(Gather(lives, nil), fit.Weibull, nil); !errors.Is(err, ErrNoExposure) {
			t.Errorf("%v: %v", lives, err)
		}
	}
}
