package aft

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/fit"
)

// Complete lognormal lives at many levels are a one-way analysis of variance.
func TestManyLevelsKeepStudentsBounds(t *testing.T) {
	const levels = 30
	for _, each := range []int{4, 40} {
		random, lot, squares := rand.New(rand.NewPCG(1, 9)), Factor{Relation: Category}, 0.0
		var lives []fit.Life
		for level := range levels {
			logs := make([]float64, each)
			for i := range logs {
				logs[i] = 0.5 * random.NormFloat64()
				lives, lot.Values = append(lives, fit.Life{Time: math.Exp(logs[i]), Failed: true}), append(lot.Values, float64(level))
			}
			squares += stat.Variance(logs, nil) / levels
		}
		log, _ := fitted(t, lives, only(fit.Lognormal, fit.Calibrated), lot).Effect([]float64{3}, []float64{7})
		student := distuv.StudentsT{Sigma: math.Sqrt(2 * squares / float64(each)), Nu: float64(levels * (each - 1))}
		near(t, "half the interval", log.Upper-log.Value, student.Quantile(0.95), 0.01)
	}
}
