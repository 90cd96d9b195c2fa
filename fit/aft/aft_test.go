package aft

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/fit"
)

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within*math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func fitted(t *testing.T, lives []fit.Life, options Options, factors ...Factor) *Model {
	t.Helper()
	m, err := Fit(lives, factors, options)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func only(family fit.Family, bounds fit.Method) Options {
	return Options{Families: []fit.Family{family}, Bounds: bounds}
}

func failures(times ...float64) (lives []fit.Life) {
	for _, t := range times {
		lives = append(lives, fit.Life{Time: t, Failed: true})
	}
	return lives
}

// Made-up lives with every kind of censoring. The figures are those of survreg
// in R's survival package, with Surv(type = "interval2") and the counts as weights.
func TestAgreesWithSurvreg(t *testing.T) {
	lives := []fit.Life{
		{Time: 410, Failed: true}, {To: 500, Count: 2}, {Time: 820, Failed: true}, {Time: 1300, Count: 3}, {Time: 600, To: 900},
		{Time: 950, Failed: true}, {Time: 1500, Count: 2}, {Time: 1500}, {Time: 300, Failed: true}, {Time: 700, To: 1000}, {To: 350},
		{Time: 520, Failed: true, Count: 2}, {Time: 1100, Failed: true}, {Time: 240, Failed: true}, {Time: 880, Failed: true},
		{Time: 1500}, {Time: 660, Failed: true}, {Time: 400, To: 650, Count: 2},
	}
	factors := []Factor{
		{Category, []float64{0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 2, 1, 1, 2, 1}},
		{Arrhenius, []float64{90, 90, 70, 50, 70, 50, 50, 50, 90, 70, 90, 70, 50, 90, 70, 70, 50, 90}},
		{Power, []float64{12, 24, 12, 24, 36, 36, 12, 12, 36, 24, 24, 12, 12, 36, 24, 12, 36, 12}},
	}
	const z = 1.6448536269514722
	for family, want := range map[fit.Family]struct{ logLikelihood, sigma, maker, energy, exponent, energySE, makerP, b10, b10SE float64 }{
		fit.Weibull:     {-67.5653871496, 0.157427815033, -0.490180211833, 0.355683163318, -0.332248656677, 0.0382985166065, 9.61143776268e-05, 7.93536505378, 0.156365114713},
		fit.Lognormal:   {-65.1646486004, 0.161535697509, -0.483568248133, 0.360375186758, -0.403994737169, 0.0310356116567, 1.57378300537e-06, 7.99857413318, 0.15420944349},
		fit.Loglogistic: {-65.0697627033, 0.088744909263, -0.496188719932, 0.362348772003, -0.396400227768, 0.0343314813694, 1.6068059387e-07, 7.99689677363, 0.185691989278},
		fit.Exponential: {-85.6960087092, 1, -0.798455621204, 0.642405369223, -0.558373743704, 0.174222539629, 0.195013971763, 7.3990605203, 0.853651666205},
	} {
		t.Run(string(family), func(t *testing.T) {
			m := fitted(t, lives, only(family, fit.Fisher), factors...)
			near(t, "log-likelihood", m.LogLikelihood, want.logLikelihood, 1e-9)
			near(t, "sigma", m.Sigma().Value, want.sigma, 1e-7)
			maker, p := m.Effect([]float64{2, 50, 12}, []float64{0, 50, 12})
			near(t, "maker", maker.Value, want.maker, 1e-7)
			near(t, "its p-value", p, want.makerP, 2e-3)
			heat, _ := m.Effect([]float64{0, 50, 12}, []float64{0, 90, 12})
			span := Arrhenius.X(50) - Arrhenius.X(90)
			near(t, "activation energy", heat.Value/span, want.energy, 1e-7)
			near(t, "its error", (heat.Upper-heat.Value)/span/z, want.energySE, 1e-4)
			volts, _ := m.Effect([]float64{0, 50, math.E}, []float64{0, 50, 1})
			near(t, "exponent", volts.Value, want.exponent, 1e-7)
			b10 := m.Quantile(0.1, []float64{1, 40, 12})
			near(t, "ln B10", math.Log(b10.Value), want.b10, 1e-7)
			near(t, "its error", math.Log(b10.Value/b10.Lower)/z, want.b10SE, 1e-4)
		})
	}
}

// Complete lognormal lives are least squares on ln t, whose bounds are Student's.
func TestCalibratedBoundsAreNearlyStudents(t *testing.T) {
	times, load := []float64{900, 1250, 700, 820, 400, 610, 380, 300}, []float64{1, 1, 2, 2, 3, 3, 4, 4}
	m := fitted(t, failures(times...), only(fit.Lognormal, fit.Calibrated), Factor{Linear, load})
	logs := make([]float64, len(times))
	for i, t := range times {
		logs[i] = math.Log(t)
	}
	intercept, slope := stat.LinearRegression(load, logs, nil, false)
	squares := 0.0
	for i, y := range logs {
		squares += math.Pow(y-intercept-slope*load[i], 2)
	}
	student, se := distuv.StudentsT{Sigma: 1, Nu: 6}, math.Sqrt(squares/6/10)
	effect, p := m.Effect([]float64{1}, []float64{0})
	near(t, "slope", effect.Value, slope, 1e-8)
	near(t, "half the interval", effect.Upper-slope, student.Quantile(0.95)*se, 0.03)
	near(t, "p-value", p, 2*student.CDF(slope/se), 0.25)
	near(t, "upper bound of sigma", m.Sigma().Upper, math.Sqrt(squares/distuv.ChiSquared{K: 6}.Quantile(0.05)), 0.04)
}

// With no factors the model is a distribution of package fit, which shares no
// code with it above the standard terms. survreg has no late entry.
func TestAgreesWithASingleFitUnderLateEntry(t *testing.T) {
	lives := append(failures(300, 520, 610), fit.Life{Time: 900, Entry: 400, Failed: true}, fit.Life{Time: 1000, Entry: 700, Count: 3},
		fit.Life{Time: 600, To: 800, Entry: 200}, fit.Life{To: 450}, fit.Life{Time: 1400, Entry: 1100, Failed: true})
	sample, _ := fit.NewSample(lives)
	for _, family := range []fit.Family{fit.Weibull, fit.Lognormal} {
		want, err := sample.Fit(family, fit.Options{Bounds: fit.Likelihood})
		if err != nil {
			t.Fatal(err)
		}
		m := fitted(t, lives, only(family, fit.Likelihood))
		near(t, "log-likelihood", m.LogLikelihood, want.LogLikelihood, 1e-9)
		for name, pair := range map[string][2]fit.Interval{"mean": {m.Mean(nil), want.Mean}, "B10": {m.Quantile(0.1, nil), want.B10}} {
			near(t, name, pair[0].Value, pair[1].Value, 1e-6)
			near(t, "lower "+name, pair[0].Lower, pair[1].Lower, 1e-4)
			near(t, "upper "+name, pair[0].Upper, pair[1].Upper, 1e-4)
		}
		near(t, "the law's mean", m.Law(nil).Mean(), want.Mean.Value, 1e-6)
	}
}

// Under exponential lives, 6,000 h without a failure show a mean of 6000/ln 10.
func TestALevelWithoutFailuresGetsABound(t *testing.T) {
	lives := append(failures(100, 300, 500, 700), fit.Life{Time: 2000, Count: 3})
	for _, f := range []Factor{{Category, []float64{1, 1, 1, 1, 0}}, {Linear, []float64{1, 1, 1, 1, 0}}} {
		m := fitted(t, lives, only(fit.Exponential, fit.Calibrated), f)
		mean := m.Mean([]float64{0})
		near(t, "lower bound", mean.Lower, 6000/math.Ln10, 1e-4)
		near(t, "the other level", m.Mean([]float64{1}).Value, 400, 1e-8)
		longer, p := m.Effect([]float64{0}, []float64{1})
		shorter, _ := m.Effect([]float64{1}, []float64{0})
		// The profile falls by 4·ln(1 + 6000/1600/ratio), and the bound is where that is −ln 0.05.
		near(t, "ratio", math.Exp(longer.Lower), 3.75/(math.Pow(20, 0.25)-1), 1e-4)
		near(t, "inverse ratio", shorter.Upper, -longer.Lower, 1e-4)
		near(t, "p-value", p, 2*math.Pow(4.75, -4), 1e-4)
		if !math.IsNaN(mean.Value) || !math.IsNaN(longer.Value) || !math.IsNaN(longer.Upper) || !math.IsNaN(shorter.Lower) || m.Law([]float64{0}) != nil {
			t.Errorf("figures were invented: %v, %v, %v", mean, longer, shorter)
		}
	}
}

func TestFactorsThatCannotBeToldApartAreRefused(t *testing.T) {
	lives := failures(100, 300, 500, 700, 200, 400)
	fuel, other := Factor{Category, []float64{0, 0, 0, 1, 1, 1}}, Factor{Linear, []float64{3, 1, 2, 2, 5, 1}}
	for name, c := range map[string]struct {
		factors []Factor
		want    []int
	}{
		"constant":     {[]Factor{fuel, {Linear, []float64{5, 5, 5, 5, 5, 5}}}, []int{1}},
		"one level":    {[]Factor{{Category, []float64{2, 2, 2, 2, 2, 2}}}, []int{0}},
		"load by fuel": {[]Factor{fuel, other, {Linear, []float64{60, 60, 60, 80, 80, 80}}}, []int{0, 2}},
		"a sum":        {[]Factor{fuel, other, {Linear, []float64{3, 1, 2, 5, 8, 4}}}, []int{0, 1, 2}},
		"in step":      {[]Factor{{Arrhenius, []float64{50, 50, 70, 70, 90, 90}}, {Power, []float64{1, 1, 2, 2, 50, 50}}}, []int{0, 1}},
	} {
		_, err := Fit(lives, c.factors, Options{})
		if got, ok := errors.AsType[*Confounding](err); !ok || !slices.Equal(got.Factors, c.want) {
			t.Errorf("%s: got %v, want the factors %v", name, err, c.want)
		}
	}
}

func simulate(random *rand.Rand, n int, sigmas [2]float64) (lives []fit.Life, factors []Factor) {
	factors = []Factor{{Relation: Category}, {Relation: Linear}}
	for i := range n {
		fuel, load := float64(i%2), random.Float64()
		life := 1000 * math.Exp(-0.4*fuel-load) * math.Pow(random.ExpFloat64(), sigmas[i%2])
		lives = append(lives, fit.Life{Time: min(life, 700), Failed: life < 700})
		factors[0].Values, factors[1].Values = append(factors[0].Values, fuel), append(factors[1].Values, load)
	}
	return lives, factors
}

func TestCommonSigmaIsRejectedOnlyWhenItIsNotCommon(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{200, 40_000} {
		for _, sigmas := range [][2]float64{{0.4, 0.4}, {0.25, 0.7}} {
			lives, factors := simulate(random, n, sigmas)
			p, ok := fitted(t, lives, only(fit.Weibull, ""), factors...).CommonSigma()
			if !ok || (p < 0.01) != (sigmas[0] != sigmas[1]) {
				t.Errorf("%d lives with the sigmas %v: p is %v, %v", n, sigmas, p, ok)
			}
		}
	}
}

// For one category the test compares a common shape with one for each level.
func TestSpreadStatisticIsThatOfSeparateFits(t *testing.T) {
	lives, factors := simulate(rand.New(rand.NewPCG(1, 2)), 60, [2]float64{0.3, 0.5})
	m := fitted(t, lives, only(fit.Weibull, ""), factors[0])
	var levels [2][]fit.Life
	for i, l := range lives {
		levels[i%2] = append(levels[i%2], l)
	}
	gain := fitted(t, levels[0], only(fit.Weibull, "")).LogLikelihood + fitted(t, levels[1], only(fit.Weibull, "")).LogLikelihood - m.LogLikelihood
	statistic, _ := m.fits[0].spreadTest()
	near(t, "statistic", statistic, 2*gain*58/60/(1+1.0/58), 1e-5)
}

// A long table is started from a sample of its rows, and must end where its
// counted twin does.
func TestRepeatedRowsEqualCounts(t *testing.T) {
	lives, factors := simulate(rand.New(rand.NewPCG(1, 3)), 100, [2]float64{0.4, 0.4})
	const copies = 700
	long := fitted(t, slices.Repeat(lives, copies), Options{},
		Factor{Category, slices.Repeat(factors[0].Values, copies)}, Factor{Linear, slices.Repeat(factors[1].Values, copies)})
	for i := range lives {
		lives[i].Count = copies
	}
	short := fitted(t, lives, Options{}, factors...)
	near(t, "log-likelihood", long.LogLikelihood, short.LogLikelihood, 1e-9)
	near(t, "B10", long.Quantile(0.1, []float64{1, 0.5}).Lower, short.Quantile(0.1, []float64{1, 0.5}).Lower, 1e-5)
}

func TestAChoiceOfDistributionWidensTheBounds(t *testing.T) {
	lives, factors := simulate(rand.New(rand.NewPCG(1, 4)), 16, [2]float64{0.4, 0.4})
	at := []float64{0, -1}
	both := fitted(t, lives, Options{}, factors...)
	weibull, lognormal := fitted(t, lives, only(fit.Weibull, ""), factors...).Quantile(0.1, at), fitted(t, lives, only(fit.Lognormal, ""), factors...).Quantile(0.1, at)
	if got := both.Quantile(0.1, at); len(both.Rivals) != 1 || got.Lower != min(weibull.Lower, lognormal.Lower) || got.Upper != max(weibull.Upper, lognormal.Upper) {
		t.Errorf("got %v with the rivals %v, from %v and %v", got, both.Rivals, weibull, lognormal)
	}
}

// Tiny and tied samples give a problem or ordered, finite figures.
func TestSmallSamplesNeverGiveNonsense(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 5))
	for range 200 {
		var lives []fit.Life
		factors := []Factor{{Relation: Category}, {Relation: Power}}
		for range 3 + random.IntN(8) {
			l := fit.Life{Time: float64(100 * random.IntN(6)), Failed: random.IntN(2) == 0}
			if random.IntN(4) == 0 {
				l.To = l.Time + 100
			} else if random.IntN(4) == 0 {
				l.Entry = l.Time / 2
			}
			lives = append(lives, l)
			factors[0].Values, factors[1].Values = append(factors[0].Values, float64(random.IntN(3))), append(factors[1].Values, float64(1+random.IntN(3)))
		}
		m, err := Fit(lives, factors, Options{})
		if err != nil {
			continue
		}
		effect, p := m.Effect([]float64{1, 2}, []float64{0, 2})
		m.CommonSigma()
		for _, i := range []fit.Interval{effect, m.Sigma(), m.Mean([]float64{0, 1}), m.Quantile(0.1, []float64{2, 4})} {
			if i.Lower > i.Value || i.Upper < i.Value || math.IsInf(i.Value, 0) || math.IsInf(i.Lower, 0) || math.IsInf(i.Upper, 0) || !(p >= 0 && p <= 1) {
				t.Fatalf("%v with p = %v from %v, %v", i, p, lives, factors)
			}
		}
	}
}
