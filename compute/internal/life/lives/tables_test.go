package lives

import (
	"math"
	"math/rand/v2"
	"testing"

	"fleetlife/fit"
	"fleetlife/ingest"
)

// However tight the lives are, the classes must leave their count and mean as they
// were, and their variance to within a few millionths.
func TestALongLifeTableKeepsItsMoments(t *testing.T) {
	moments := func(lives []fit.Life) (n, mean, variance float64) {
		for _, l := range lives {
			n, mean = n+float64(l.Count), mean+float64(l.Count)*l.Time
		}
		mean /= n
		for _, l := range lives {
			variance += float64(l.Count) * (l.Time - mean) * (l.Time - mean) / n
		}
		return n, mean, variance
	}
	r := rand.New(rand.NewPCG(1, 1))
	for _, spread := range []float64{1, 0.05, 0.0005} {
		data, part := &ingest.Data{}, &Part{}
		var exact []fit.Life
		for range 2 * mostExact {
			age := 1000 * math.Exp(spread*r.NormFloat64())
			data.Lives, exact = append(data.Lives, ingest.Life{Time: age, Count: 1, Failed: true}), append(exact, fit.Life{Time: age, Count: 1})
		}
		gatherTables(data, []*Part{part})
		n, mean, variance := moments(part.Lives)
		wantN, wantMean, wantVariance := moments(exact)
		if len(part.Lives) > mostExact/4 || n != wantN || math.Abs(mean/wantMean-1) > 1e-12 || math.Abs(variance/wantVariance-1) > 3e-6 {
			t.Errorf("spread %v: %d classes, %v lives, mean %v for %v, variance %v for %v", spread, len(part.Lives), n, mean, wantMean, variance, wantVariance)
		}
	}
}
