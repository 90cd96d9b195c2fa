package fit

import (
	"math"
	"strings"
	"testing"
)

// near fails the test unless got is within the relative tolerance of want.
func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

func TestLawsAgreeWithThemselves(t *testing.T) {
	for _, law := range exampleLaws {
		name := string(law.Family())
		for _, p := range []float64{1e-9, 0.001, 0.1, 0.5, 0.9, 0.999999} {
			at := law.Quantile(p)
			if math.IsInf(at, 1) && law.Unreliability(at) < p {
				continue // so many never fail
			}
			near(t, name+" F(quantile)", law.Unreliability(at), p, 1e-9)
			near(t, name+" R(quantile)", law.Reliability(at), 1-p, 1e-9)
			near(t, name+" ln R", law.LogReliability(at), math.Log1p(-p), 1e-9)
			if h := 1e-6 * at; p > 1e-9 && p < 0.99 {
				slope := (law.Unreliability(at+h) - law.Unreliability(at-h)) / (2 * h)
				near(t, name+" density", law.Density(at), slope, 1e-6)
			}
		}
		const n = 20000
		mean := 0.0
		for i := range n {
			mean += law.Quantile((float64(i)+0.5)/n) / n
		}
		near(t, name+" mean", law.Mean(), mean, 1e-3)
	}
}

func TestLawsAtTheEnds(t *testing.T) {
	for _, law := range exampleLaws {
		for _, at := range []float64{-1e300, -1, 0, 1e-300, 1e300, math.Inf(1)} {
			r, f, d := law.Reliability(at), law.Unreliability(at), law.Density(at)
			if !(r >= 0 && f >= 0 && math.Abs(r+f-1) < 1e-15 && d >= 0) {
				t.Errorf("%v at %g: R = %g, F = %g, density = %g", law.Params(), at, r, f, d)
			}
		}
	}
	near(t, "Weibull density at 0, shape 1", weibull{1, 50}.Density(0), 0.02, 1e-15)
}

// The values are R's pnorm and pgamma with log.p = TRUE.
func TestFarTails(t *testing.T) {
	near(t, "normal, z = 9", normal{0, 1}.LogReliability(9), -43.6281491133321, 1e-13)
	near(t, "normal, z = 50", normal{0, 1}.LogReliability(50), -1254.83136113942, 1e-13)
	near(t, "gamma", gamma{3.5, 1}.LogReliability(2000), -1982.1974672975284, 1e-13)
	near(t, "gamma of large shape", gamma{5000, 1}.LogReliability(5200), -5.9581019224239, 1e-11)
}

func TestNewLawSaysWhatIsWrong(t *testing.T) {
	for want, params := range map[string]map[string]float64{
		"needs its scale":     {"shape": 2},
		`no parameter "rate"`: {"shape": 2, "rate": 1},
		"must be above 0":     {"shape": -2, "scale": 1},
	} {
		if _, err := NewLaw(Weibull, params); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("NewLaw(%v): %v, want %q", params, err, want)
		}
	}
}

// The values are scipy's invgauss and fatiguelife.
func TestDiffusionLawsAgainstScipy(t *testing.T) {
	near(t, "inverse Gaussian", inverseGaussian{1000, 0.5}.Unreliability(600), 0.204641524454196, 1e-12)
	near(t, "its far tail", inverseGaussian{1000, 0.5}.LogReliability(100_000), -203.854030944704, 1e-12)
	near(t, "Birnbaum-Saunders", birnbaumSaunders{1000, 0.5}.Unreliability(600), 0.150849791239174, 1e-12)
}
