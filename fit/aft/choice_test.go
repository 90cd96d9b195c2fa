package aft

import (
	"math/rand/v2"
	"testing"
)

// The p-value is the confidence at which the interval just reaches 0, rivals and all.
func TestThePValueIsTheDualOfTheInterval(t *testing.T) {
	random, withRivals := rand.New(rand.NewPCG(3, 4)), 0
	for range 20 {
		lives, factors := simulate(random, 20, [2]float64{0.6, 0.6})
		m := fitted(t, lives, Options{}, factors...)
		withRivals += len(m.Rivals)
		_, p := m.Effect([]float64{1, 0}, []float64{0, 0})
		for share, want := range map[float64]bool{1.05: true, 0.95: false} {
			if p < 1e-6 || p > 0.8 {
				continue
			}
			log, _ := fitted(t, lives, Options{Confidence: 1 - share*p}, factors...).Effect([]float64{1, 0}, []float64{0, 0})
			if excludes := log.Lower > 0 || log.Upper < 0; excludes != want {
				t.Errorf("p is %v, and at the level %v the interval is %v", p, share*p, log)
			}
		}
	}
	if withRivals < 10 {
		t.Errorf("only %d fits had a rival", withRivals)
	}
}
