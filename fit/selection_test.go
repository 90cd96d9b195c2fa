package fit

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func TestAdjustedBoundsMatchStudentsAndChiSquared(t *testing.T) {
	ages := []float64{820, 905, 1010, 1075, 1130, 1290}
	mean, sd := stat.MeanStdDev(ages, nil)
	f := mustFit(t, failedAt(ages...), Normal, Options{Bounds: Adjusted})
	near(t, "half the interval of the mean", f.Mean.Upper-mean, distuv.StudentsT{Sigma: 1, Nu: 5}.Quantile(0.95)*sd/math.Sqrt(6), 0.025)
	near(t, "upper sd", f.Params[1].Upper, sd*math.Sqrt(5/distuv.ChiSquared{K: 5}.Quantile(0.05)), 0.02)
	e := mustFit(t, failedAt(ages...), Exponential, Options{Bounds: Adjusted})
	near(t, "lower exponential mean", e.Mean.Lower, 12*mean/distuv.ChiSquared{K: 12}.Quantile(0.95), 0.002)
	near(t, "upper exponential mean", e.Mean.Upper, 12*mean/distuv.ChiSquared{K: 12}.Quantile(0.05), 0.002)
}

func TestAdjustedBoundsAgreeWithCalibratedOnesForEveryLaw(t *testing.T) {
	for _, law := range exampleLaws {
		if g, err := mustSample(t, evenLives(law, 12)).Fit(law.Family(), Options{}); err == nil && g.Bounds == Calibrated {
			want, got := g.Quantile(0.5), g.WithBounds(Adjusted).Quantile(0.5)
			near(t, fmt.Sprint(law.Family(), " width of the median's bounds"), got.Upper-got.Lower, want.Upper-want.Lower, 0.06)
		}
	}
}

func TestWithBoundsEqualsAFreshFit(t *testing.T) {
	lives := evenLives(weibull{2, 100}, 9)
	for _, family := range []Family{Weibull, Exponential} {
		first, want := mustFit(t, lives, family, Options{Bounds: Fisher}), mustFit(t, lives, family, Options{})
		before := fmt.Sprint(first.Params)
		got := first.WithBounds(Calibrated)
		if a, b := fmt.Sprint(got.Params, got.Mean, got.Quantile(0.7)), fmt.Sprint(want.Params, want.Mean, want.Quantile(0.7)); a != b {
			t.Errorf("WithBounds gives %s, a fresh fit %s", a, b)
		}
		if fmt.Sprint(first.Params) != before {
			t.Error("WithBounds changed the fit")
		}
	}
}

// fitsOf fits the four usual laws, the Weibull first.
func fitsOf(t *testing.T, lives []Life) (fits []*Fit) {
	s := mustSample(t, lives)
	for _, family := range []Family{Weibull, Normal, Lognormal, Exponential} {
		f, err := s.Fit(family, Options{Bounds: Adjusted})
		if err != nil {
			t.Fatal(err)
		}
		fits = append(fits, f)
	}
	return fits
}

func TestCloseRivalsWidenTheBoundsAndDistantOnesDoNot(t *testing.T) {
	early := evenLives(weibull{2, 1000}, 400)[:16]
	fits := fitsOf(t, append(early, Life{Time: early[15].Time * 1.02, Count: 384}))
	s := Select(fits[0], fits...)
	if got := s.Mean(); got.Value != fits[0].Mean.Value || !(got.Upper > 3*fits[0].Mean.Upper && got.Upper <= fits[2].Mean.Upper && got.Lower < fits[0].Mean.Lower) {
		t.Errorf("the mean is %v; Weibull %v, lognormal %v", got, fits[0].Mean, fits[2].Mean)
	}
	drawn := map[Family]int{}
	for _, law := range s.Draws(300, 1) {
		drawn[law.Family()]++
	}
	near(t, "lognormal draws for each Weibull one", float64(drawn[Lognormal])/float64(drawn[Weibull]), math.Exp((fits[0].AIC-fits[2].AIC)/2), 0.3)

	fits = fitsOf(t, evenLives(weibull{2, 1000}, 400))
	if s = Select(fits[0], fits...); s.Mean() != fits[0].Mean || !slices.Equal(s.Families(), []Family{Weibull}) {
		t.Errorf("on 400 lives %v give %v, not the Weibull's %v", s.Families(), s.Mean(), fits[0].Mean)
	}
}

func TestALawWithNegativeLivesSetsNoBound(t *testing.T) {
	fits := fitsOf(t, failedAt(30, 210, 480, 600, 790, 950, 1100, 1500))
	if !(fits[1].B10.Lower < 0) {
		t.Fatalf("the normal B10 is %v", fits[1].B10)
	}
	for _, chosen := range fits[:2] {
		if b10 := Select(chosen, fits...).Quantile(0.1); !(b10.Lower > 0 && b10.Value == chosen.B10.Value) {
			t.Errorf("B10 is %v", b10)
		}
	}
	if b10 := Select(fits[1]).Quantile(0.1); b10.Lower != 0 {
		t.Errorf("under the normal law alone B10 is %v", b10)
	}
}
