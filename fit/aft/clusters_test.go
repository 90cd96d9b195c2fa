package aft

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/fit"
)

// With equal numbers of lognormal lives, the test must be Student's on the machines' means.
func TestClustersGiveStudentsTestOnTheMachines(t *testing.T) {
	const machines, each = 12, 30
	random, options := rand.New(rand.NewPCG(2, 3)), only(fit.Lognormal, fit.Fisher)
	var lives []fit.Life
	oil, means := Factor{Relation: Category}, [2][]float64{}
	for m := range machines {
		own, sum := 0.4*random.NormFloat64()+0.3*float64(m%2), 0.0
		for range each {
			y := own + 0.5*random.NormFloat64()
			lives, oil.Values, options.Clusters = append(lives, fit.Life{Time: math.Exp(y), Failed: true}), append(oil.Values, float64(m%2)), append(options.Clusters, m)
			sum += y
		}
		means[m%2] = append(means[m%2], sum/each)
	}
	gap, se := stat.Mean(means[1], nil)-stat.Mean(means[0], nil), math.Sqrt((stat.Variance(means[0], nil)+stat.Variance(means[1], nil))/6)
	student := distuv.StudentsT{Sigma: 1, Nu: 10}
	log, p := fitted(t, lives, options, oil).Effect([]float64{1}, []float64{0})
	near(t, "half the interval", log.Upper-log.Value, student.Quantile(0.95)*se, 0.03)
	near(t, "the p-value's t", -student.Quantile(p/2), math.Abs(gap)/se, 0.03)

	for i := range options.Clusters {
		options.Clusters[i] %= 2
	}
	m := fitted(t, lives, options, oil)
	if log, p = m.Effect([]float64{1}, []float64{0}); !m.TooFewClusters() || p != 1 || !math.IsNaN(log.Lower) {
		t.Errorf("one machine on each oil gives %v, p = %v", log, p)
	}
}
