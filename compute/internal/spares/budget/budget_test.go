package budget

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomParts have chances that rise by uneven steps, so that buying the best
// next part for the money is often wrong.
func randomParts(random *rand.Rand, n, quantities int) (parts [][]Option, costOfAll float64) {
	for range n {
		price, chances := float64(1+random.IntN(5000))/100, make([]float64, 1+random.IntN(quantities))
		for i := range chances {
			chances[i] = random.Float64()
		}
		slices.Sort(chances)
		var options []Option
		for i, chance := range chances {
			options = append(options, Option{float64(i) * price, chance})
		}
		parts, costOfAll = append(parts, options), costOfAll+options[len(options)-1].Cost
	}
	return parts, costOfAll
}

func bruteForce(parts [][]Option, budget float64) (best float64) {
	if len(parts) == 0 {
		return 1
	}
	for _, o := range parts[0] {
		if o.Cost <= budget+1e-9 {
			best = max(best, o.Chance*bruteForce(parts[1:], budget-o.Cost))
		}
	}
	return best
}

func TestAgainstBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 1000 {
		parts, all := randomParts(random, 1+random.IntN(6), 7)
		budget := 1.1 * all * random.Float64()
		chosen, optimal := Allocate(parts, budget)
		cost, chance := 0.0, 1.0
		for i, j := range chosen {
			cost, chance = cost+parts[i][j].Cost, chance*parts[i][j].Chance
		}
		if want := bruteForce(parts, budget); !optimal || cost > budget+1e-9 || math.Abs(chance/want-1) > 1e-8 {
			t.Fatalf("trial %d: chance %v for %v of %v, optimal %v; want %v", trial, chance, cost, budget, optimal, want)
		}
	}
}

func TestBudgetIsMetDespiteRounding(t *testing.T) {
	price := 0.1
	chosen, _ := Allocate([][]Option{{{0, 0.1}, {3 * price, 0.9}, {4 * price, 0.99}}}, 0.3)
	if chosen[0] != 1 {
		t.Errorf("chose option %d", chosen[0])
	}
}

func BenchmarkThreeHundredParts(b *testing.B) {
	parts, all := randomParts(rand.New(rand.NewPCG(1, 2)), 300, 40)
	for b.Loop() {
		if _, optimal := Allocate(parts, all/2); !optimal {
			b.Log("the search was cut short")
		}
	}
}
