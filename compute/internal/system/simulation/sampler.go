package simulation

import (
	"math/rand/v2"
	"sort"

	"fleetlife/compute/internal/system/repair"
)

const (
	// Quantiles are interpolated in a table, since some laws find them by a search.
	// In the cells at either end they bend too much for that.
	tableCells = 512
	exactCells = 8
)

// A sampler draws durations.
type sampler struct {
	repair.Duration
	memoryless bool
	quantiles  []float64 // at the edges of the cells
	reach      []float64 // the sum of the cells' middles, up to each
}

func newSampler(d repair.Duration) *sampler {
	s := &sampler{Duration: d, memoryless: d.Memoryless()}
	if s.memoryless {
		return s
	}
	s.quantiles, s.reach = make([]float64, tableCells), make([]float64, tableCells)
	for i := 1; i < tableCells; i++ {
		s.quantiles[i] = d.Quantile(float64(i) / tableCells)
	}
	sum := 0.0
	for i := range s.reach {
		sum += s.at(float64(i) + 0.5)
		s.reach[i] = sum
	}
	return s
}

// at is the quantile at a place in the table.
func (s *sampler) at(x float64) float64 {
	i := int(x)
	if i < exactCells || i >= tableCells-exactCells {
		return s.Quantile(x / tableCells)
	}
	return s.quantiles[i] + (x-float64(i))*(s.quantiles[i+1]-s.quantiles[i])
}

func (s *sampler) draw(random *rand.Rand) float64 {
	if s.memoryless {
		return s.Mean * random.ExpFloat64()
	}
	return s.at(tableCells * random.Float64())
}

// residual is what is left of the life under way at a random moment: a life
// drawn in proportion to its length, and a random share of it.
func (s *sampler) residual(random *rand.Rand) float64 {
	if s.memoryless {
		return s.draw(random)
	}
	cell := sort.SearchFloat64s(s.reach, random.Float64()*s.reach[tableCells-1])
	return random.Float64() * s.at(float64(cell)+random.Float64())
}
