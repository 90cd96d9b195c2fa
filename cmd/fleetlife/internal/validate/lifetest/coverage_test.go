package lifetest_test

import (
	"math/rand/v2"
	"testing"

	"fleetlife/cmd/fleetlife/internal/validate/lifetest"
	"fleetlife/fit"
)

// These are quick, seeded versions of the tables of command validate.

// Each design alone has too few trials for a verdict to a point or two, so the
// target applies to their average, and each must be within three standard errors.
func TestCalibratedBoundsHold(t *testing.T) {
	t.Parallel()
	designs := []lifetest.Design{
		lifetest.StopAtFailure(5, 5), lifetest.StopAtFailure(5, 20), lifetest.StopAtFailure(5, 100),
		lifetest.StopAtFailure(10, 20), lifetest.RandomCensoring(10, 20),
	}
	average := func(method fit.Method) (sum float64) {
		for _, design := range designs {
			weibull, _ := design.Coverages(lifetest.Weibull, method, 150)
			normal, _ := design.Coverages(lifetest.Normal, method, 150)
			for _, c := range []lifetest.Coverage{weibull["shape"], weibull["b10"], normal["mean"], normal["sd"]} {
				if method == fit.Calibrated && (c.Held() < 0.825 || c.Held() > 0.975) {
					t.Errorf("%s: the bounds held the truth in %.3f of trials", design.Name, c.Held())
				}
				sum += c.Held() / float64(4*len(designs))
			}
		}
		return sum
	}
	if held := average(fit.Calibrated); held < 0.88 || held > 0.92 {
		t.Errorf("calibrated bounds held the truth in %.3f of trials", held)
	}
	if held := average(fit.Likelihood); held > 0.87 {
		t.Errorf("likelihood bounds held the truth in %.3f of trials, so this test tells nothing apart", held)
	}
}

func TestTrueLawsRaiseFewAlarms(t *testing.T) {
	t.Parallel()
	var rejected, flagged float64
	designs := []lifetest.Design{lifetest.StopAtFailure(8, 20), lifetest.LateEntry(30), lifetest.Inspections(5, 30, false), lifetest.RandomCensoring(300, 500)}
	for _, design := range designs {
		r, f := design.Alarms(lifetest.Weibull, 200)
		rejected, flagged = rejected+r/4, flagged+f/4
	}
	if !(rejected > 0.025 && rejected < 0.075 && flagged < 0.025) {
		t.Errorf("rejected at the 5%% level: %.3f; flagged: %.3f", rejected, flagged)
	}
}

func TestCorrectedShapeIsNearlyUnbiased(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var plain, corrected float64
	for range 2000 {
		f := lifetest.StopAtFailure(8, 8).Fit(lifetest.Weibull, fit.Fisher, random)
		shape, _ := f.CorrectedShape()
		plain, corrected = plain+f.Params[0].Value/2000, corrected+shape/2000
	}
	if plain < 2.3 || corrected < 1.93 || corrected > 2.07 {
		t.Errorf("the true shape is 2; the mean estimate is %.3f, corrected %.3f", plain, corrected)
	}
}

func TestSelectedBoundsHoldWhereTheChosenLawsDoNot(t *testing.T) {
	t.Parallel()
	for _, c := range lifetest.HeadlineCases()[3:6] {
		h := c.Design.Headlines(c.Law, fit.Adjusted, 200)
		for i, figure := range h.Selected {
			if figure.Held() < 0.86 {
				t.Errorf("%s, %s: figure %d was held in %.3f of trials", c.Name, c.Design.Name, i, figure.Held())
			}
		}
		if worst := min(h.Alone[0].Held(), h.Alone[2].Held()); worst > 0.8 {
			t.Errorf("%s: the chosen law alone held in %.3f, so this test tells nothing apart", c.Design.Name, worst)
		}
	}
}
