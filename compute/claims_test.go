package compute

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

// weibullRows lists the first failures of n evenly spread Weibull lives of scale
// 1000, and suspends the rest just after. Each row starts with the prefix.
func weibullRows(prefix string, shape float64, failures, n int) (rows string) {
	age := func(i float64) float64 { return 1000 * math.Pow(-math.Log1p(-i/float64(n)), 1/shape) }
	for i := range failures {
		rows += fmt.Sprintf("%s%.3f,failed,1\n", prefix, age(float64(i)+0.5))
	}
	if failures < n {
		rows += fmt.Sprintf("%s%.3f,suspended,%d\n", prefix, age(float64(failures)), n-failures)
	}
	return rows
}

func loneComponent(t *testing.T, rows, study string) *Component {
	t.Helper()
	return folder{"belt.csv": "life,status,count\n" + rows, "study.yaml": "time_unit: hours\n" + study}.results(t, "").Components[0]
}

func TestALifeFarBeyondTheDataIsOnlyALowerBound(t *testing.T) {
	// The oldest part is 10 h old, and the true mean life is 1000 h.
	c := loneComponent(t, weibullRows("", 1, 20, 2000), "")
	if mean := c.Headline.Mean; mean.Value != nil || mean.Upper != nil || !(*mean.Lower > 10 && *mean.Lower <= 101) {
		t.Errorf("the headline mean is %+v", mean)
	}
	if c.Fits[c.Law].Mean.Value == nil {
		t.Error("the law's own mean is gone")
	}
	if named := loneComponent(t, weibullRows("", 1, 20, 2000), "components: {belt: {law: exponential}}"); *named.Headline.Mean.Lower < 600 {
		t.Errorf("under a named law the mean is at least %g", *named.Headline.Mean.Lower)
	}
}

// Under a Weibull shape b, n parts that outlive t show scale^b ≥ n·t^b/ln 10.
func TestWithoutFailuresTheBoundAllowsForWearOut(t *testing.T) {
	c := loneComponent(t, "100,suspended,2000\n", "")
	wantValue(t, "exponential", c.Fits["exponential"].Mean.Lower, 2000*100/math.Ln10)
	wantValue(t, "headline", c.Headline.Mean.Lower, 100*math.Pow(2000/math.Ln10, 0.25)*math.Gamma(1.25))
}

func TestNoLifeHasANegativeBound(t *testing.T) {
	c := loneComponent(t, weibullRows("", 0.8, 6, 6), "laws: [normal, gumbel]")
	for _, e := range []Estimate{c.Headline.Mean, c.Headline.Median, c.Headline.B10, c.Median, c.Fits["normal"].B10, c.Fits["gumbel"].B10, c.Fits["normal"].Params["mean"]} {
		for _, v := range []*float64{e.Value, e.Lower, e.Upper} {
			if v != nil && *v < 0 {
				t.Errorf("a life of %g", *v)
			}
		}
	}
}

func TestARejectedLawGivesWayToTheObservedQuantile(t *testing.T) {
	c := loneComponent(t, weibullRows("", 6, 200, 200), "laws: [exponential]")
	truth := 1000 * math.Pow(-math.Log(0.9), 1.0/6)
	if b10 := c.Headline.B10; !(*b10.Lower < truth && truth < *b10.Upper && *b10.Lower > 0.9*truth) {
		t.Errorf("B10 is %g, but is given as %g to %g", truth, *b10.Lower, *b10.Upper)
	}
}

func TestADoubtedLawIsNotExtrapolated(t *testing.T) {
	weak := loneComponent(t, weibullRows("", 3, 40, 40)+"20000,suspended,360\n", "").Headline
	if weak.Mean.Value != nil || *weak.Mean.Lower > 20000 || weak.Median.Value != nil || *weak.Median.Lower != 20000 {
		t.Errorf("with a tenth failed long ago: %+v", weak)
	}
	wantValue(t, "B10 of equal lives", loneComponent(t, "500,failed,30\n", "").Headline.B10.Value, 500)
}

func TestDeadOnArrivalIsAShareOfItsOwn(t *testing.T) {
	rows := weibullRows("", 3, 18, 18)
	c, rest := loneComponent(t, "0,failed,2\n"+rows, ""), loneComponent(t, rows, "")
	wantValue(t, "share", c.DeadOnArrival.Value, 0.1)
	wantValue(t, "shape", c.Fits["weibull"].Params["shape"].Value, *rest.Fits["weibull"].Params["shape"].Value)
	if c.Failures != 20 || rest.DeadOnArrival.Value != nil {
		t.Errorf("%d failures; without zeros the share is %v", c.Failures, rest.DeadOnArrival)
	}
	if only := loneComponent(t, "0,failed,3\n", ""); *only.DeadOnArrival.Value != 1 || only.Headline != nil {
		t.Errorf("got %+v", only)
	}
}

func TestAReplacementAgeIsAdvisedOnlyIfItSurelySaves(t *testing.T) {
	const costs = "components: {belt: {planned_cost: 100, failure_cost: 1000}}"
	for _, c := range []struct {
		shape       float64
		failures, n int
		want        string
	}{{3, 20, 20, "saves"}, {1.6, 8, 8, "unproven"}, {0.5, 30, 30, "no_saving"}, {3, 2, 20, "too_few_failures"}} {
		r := loneComponent(t, weibullRows("", c.shape, c.failures, c.n), costs).Replacement
		if r.Reason != c.want || r.Advised != (c.want == "saves") || r.Age.Value != nil && r.Advised != (*r.Saving.Lower > 0) {
			t.Errorf("%+v: got %+v", c, r)
		}
	}
}

func TestGroupsAreComparedAtACommonAgeAndUnderNoRejectedLaw(t *testing.T) {
	rows := "group,life,status,count\n" + weibullRows("old,", 4, 30, 30) + weibullRows("young,", 4, 1, 30)
	c := folder{"belt.csv": rows, "study.yaml": "time_unit: hours\nlaws: [exponential]"}.results(t, "").Components[0]
	test, youngest := c.Comparison, 1000*math.Pow(-math.Log1p(-1.0/30), 0.25)
	if test.Test != "log_rank" || test.Law != "" || test.Differ || len(test.Ratios) > 0 || *test.Age > youngest || *test.Age < 0.99*youngest {
		t.Errorf("got %+v", test)
	}
	for _, g := range test.Failed {
		wantValue(t, g.Group, g.Share.Value, 1.0/30)
	}
	if mean := c.Groups[1].Headline.Mean; mean.Value != nil {
		t.Errorf("one failure gives a mean life of %g", *mean.Value)
	}
}

func TestOnlyTheWorstComponentsAreSimulated(t *testing.T) {
	rows := "component,life,status,count\n"
	for i := range 32 {
		rows += weibullRows(fmt.Sprintf("c%d,", i), 2, 5+min(i, 2), 7)
	}
	var methods []string
	for _, c := range (folder{"lives.csv": rows, "study.yaml": "time_unit: hours\nlaws: [weibull]"}).results(t, "").Components {
		methods = append(methods, c.Fits["weibull"].Bounds)
	}
	if !slices.Equal(methods, append([]string{"adjusted", "adjusted"}, slices.Repeat([]string{"calibrated"}, 30)...)) {
		t.Errorf("got %v", methods)
	}
}
