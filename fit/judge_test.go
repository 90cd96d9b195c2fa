package fit

import (
	"math"
	"slices"
	"testing"
)

// With H(t) = t and failures at 1, 2 and 3, the law expects 3, 5 and 6 by those
// ages; 0.5, 1.5 and 2.5 are seen. The final gap is −3. Less its share v of
// that, with v = 1/6, 1/2 and 5/6, the gaps are −2, −2 and −1.
func TestGoodnessStatisticByPencil(t *testing.T) {
	g, _ := mustFit(t, failedAt(1, 2, 3), Exponential, Options{Held: map[string]float64{"mean": 1}}).Goodness()
	near(t, "statistic", g.statistic, (4*36.0/5+4*4+1*36.0/5)/9+9.0/3/2, 1e-12)
	near(t, "gap", g.Gap, 3.5/3, 1e-12)
}

func TestTwoModesRejectEverySingleLaw(t *testing.T) {
	lives := append(evenLives(weibull{3, 100}, 15), evenLives(weibull{8, 1000}, 15)...)
	for _, family := range []Family{Weibull, Normal, Lognormal, Exponential, WeibullMixture} {
		g, ok := mustFit(t, lives, family, Options{Bounds: Fisher}).Goodness()
		if !ok || (g.PValue < 0.05) != (family != WeibullMixture) {
			t.Errorf("%s: %+v, %v", family, g, ok)
		}
	}
}

func TestRoundingAloneRejectsNoLaw(t *testing.T) {
	lives := evenLives(weibull{3, 30}, 3000)
	for i := range lives {
		lives[i].Time = math.Round(lives[i].Time)
	}
	if g, _ := mustFit(t, lives, Weibull, Options{}).Goodness(); g.PValue < 0.2 {
		t.Errorf("%+v", g)
	}
}

func TestNoTestWhereTheLawMustFit(t *testing.T) {
	lives := []Life{{To: 10, Count: 5}, {Time: 10, To: 20, Count: 9}, {Time: 20, Count: 30}}
	if g, ok := mustFit(t, lives, Weibull, Options{}).Goodness(); ok {
		t.Errorf("two parameters were tested on two inspections: %+v", g)
	}
}

func TestOutliers(t *testing.T) {
	for _, n := range []int{12, 2000} {
		sound := evenLives(weibull{4, 1000}, n)
		for _, want := range [][]Life{
			nil,
			{{Time: 9000, Count: 1, Failed: true}},
			{{Time: 9000, Count: 1}},
			{{Time: 9, Count: 1, Failed: true}},
		} {
			lives := slices.Concat(sound, want)
			if got := mustFit(t, lives, Weibull, Options{Bounds: Fisher}).Outliers(); !slices.Equal(got, want) {
				t.Errorf("among %d: %v, want %v", n, got, want)
			}
		}
	}
}

// Exponential groups with means 2 and 8 pool to 5, so the statistic is
// 2·(4·ln 5 − 2·ln 2 − 2·ln 8). A group that ran 10 without failure adds nothing
// of its own, and the pooled mean becomes (4 + 10)/2.
func TestCompareByPencil(t *testing.T) {
	short := mustSample(t, failedAt(1, 3))
	c, err := Compare([]*Sample{short, mustSample(t, failedAt(6, 10))}, Exponential, Options{})
	if err != nil || c.DegreesOfFreedom != 1 || c.PValue <= c.ChiSquaredPValue {
		t.Fatalf("%+v, %v", c, err)
	}
	near(t, "statistic", c.Statistic, 8*math.Log(5)-4*math.Log(16), 1e-9)
	near(t, "p", c.ChiSquaredPValue, math.Erfc(math.Sqrt(c.Statistic/2)), 1e-9)
	c, _ = Compare([]*Sample{short, mustSample(t, suspendedAt(10))}, Exponential, Options{})
	near(t, "with a sound group", c.Statistic, 4*math.Log(7.0/2), 1e-9)
}

// The ratio of two exponential means, each from five failures, follows Fisher's
// law with 10 and 10 degrees, whose 95% point is 2.978.
func TestMeanRatioAgainstTheExactBounds(t *testing.T) {
	ratio := MeanRatio(mustFit(t, failedAt(2, 4, 6, 8, 10), Exponential, Options{}), mustFit(t, failedAt(1, 2, 3, 4, 5), Exponential, Options{}))
	near(t, "ratio", ratio.Value, 2, 1e-9)
	nearBounds(t, "ratio", ratio, 2/2.978, 2*2.978, 0.05)
}

func TestDrawsAgreeWithTheBounds(t *testing.T) {
	stopped := append(failedAt(210, 380, 470, 590, 640), Life{Time: 640, Count: 15})
	for _, f := range []*Fit{
		mustFit(t, stopped, Weibull, Options{}), mustFit(t, stopped, Normal, Options{}), mustFit(t, stopped, Exponential, Options{}),
		mustFit(t, stopped, Gamma, Options{}), mustFit(t, suspendedAt(300, 400), Exponential, Options{Confidence: 0.95}),
	} {
		below := 0.0
		for _, law := range f.Draws(4000, 1) {
			if law.Quantile(0.1) < f.B10.Lower {
				below += 1.0 / 4000
			}
		}
		if math.Abs(below-0.05) > 0.02 {
			t.Errorf("%v: %.3f of the draws lie below the bound on B10", f.Params, below)
		}
	}
}

func TestDrawsRepeatWithinAStreamOnly(t *testing.T) {
	f := mustFit(t, mixedLives(), Weibull, Options{Bounds: Fisher})
	a, b := f.Draws(2000, 1), f.Draws(2000, 2)
	if !slices.Equal(a[:10], f.Draws(10, 1)) {
		t.Error("one stream gave different draws")
	}
	var together, successive float64
	above := func(law Law) bool { return law.Quantile(0.1) > f.B10.Value }
	for i := 1; i < len(a); i++ {
		if above(a[i]) == above(b[i]) {
			together += 1.0 / 2000
		}
		if above(a[i]) == above(a[i-1]) {
			successive += 1.0 / 2000
		}
	}
	if math.Abs(together-0.5) > 0.06 || successive > 0.62 {
		t.Errorf("streams agree in %.2f of draws, and successive draws in %.2f", together, successive)
	}
}
