package forecast

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// Each kind of store has 300 parts with four years of issues, and a quarter to come.
func TestAStoresStockSufficesAndIsNotWasteful(t *testing.T) {
	const parts, months = 300, 48
	random := rand.New(rand.NewPCG(1, 2))
	poisson := func(mean float64) float64 { return distuv.Poisson{Lambda: mean, Src: random}.Rand() }
	for name, issue := range map[string]func(month int) float64{
		"slow":   func(int) float64 { return poisson(0.1) },
		"fast":   func(int) float64 { return poisson(200) },
		"packs":  func(int) float64 { return 12 * poisson(1) },
		"lumps":  func(int) float64 { return poisson(1e-9 + 30*poisson(0.4)) },
		"litres": func(int) float64 { return 2.5 * poisson(8) },
		"season": func(m int) float64 { return poisson(map[bool]float64{true: 12, false: 1}[m%12 < 3]) },
		"new":    func(m int) float64 { return poisson(map[bool]float64{true: 6, false: 1e-9}[m >= 42]) },
	} {
		issued, used := make([][]float64, parts), make([]float64, parts)
		for i := range issued {
			for m := range months {
				issued[i] = append(issued[i], issue(m))
			}
			used[i] = issue(months) + issue(months+1) + issue(months+2)
		}
		s := NewStore(slices.Repeat([]float64{1}, months), issued)
		var sufficed, stocks float64
		for i := range issued {
			stock := float64(s.Demand(i, quarter).Stock(0.95))
			if stocks += stock / parts; used[i] <= stock {
				sufficed += 1.0 / parts
			}
		}
		if needed := slices.Sorted(slices.Values(used))[parts*95/100]; sufficed < 0.92 || stocks > 1.3*needed+1 {
			t.Errorf("%s: a mean stock of %.1f sufficed for %.3f of the parts; %v would do", name, stocks, sufficed, needed)
		}
	}
}
