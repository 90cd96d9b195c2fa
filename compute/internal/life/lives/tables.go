package lives

import (
	"math"
	"runtime"

	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// gatherTables hands each part the rows of the life tables. Its suspended rows are
// the parts in service.
func gatherTables(data *ingest.Data, parts []*Part) {
	spreads := make([]spread, len(parts))
	for i := range data.Lives {
		spreads[data.Lives[i].Component].add(&data.Lives[i])
	}
	adders := make([]func(fit.Life, int32), len(parts))
	for i, p := range parts {
		adders[i] = p.adderTo(spreads[i].bits(), spreads[i].rows)
	}
	// Each core takes the rows of its own parts, so a part's keep their order.
	bands := min(len(parts), runtime.GOMAXPROCS(0))
	parallel.Each(bands, func(band int) {
		first, end := int32(band*len(parts)/bands), int32((band+1)*len(parts)/bands)
		for i := range data.Lives {
			if l := &data.Lives[i]; first <= l.Component && l.Component < end && l.Count > 0 {
				adders[l.Component](fit.Life{Time: l.Time, To: l.To, Entry: l.Entry, Count: int(l.Count), Failed: l.Failed}, l.Group)
			}
		}
	})
	for _, p := range parts {
		for _, l := range p.Lives {
			if !l.Failed {
				p.InService = append(p.InService, Installed{Count: l.Count, Age: l.Time, AgeKnown: true})
			}
		}
	}
}

// A spread holds the moments of one part's ages at failure.
type spread struct {
	rows                   int
	failures, sum, squares float64
}

func (s *spread) add(l *ingest.Life) {
	if s.rows++; l.Failed {
		n := float64(l.Count)
		s.failures, s.sum, s.squares = s.failures+n, s.sum+n*l.Time, s.squares+n*l.Time*l.Time
	}
}

// bits returns how many bits of an age tell its class, for classes no wider than a
// 300th of the failures' standard deviation. Grouping takes a twelfth of the square
// of that from the variance (Sheppard), which is a millionth.
func (s *spread) bits() int {
	const classesInDeviation, fewest = 300, 9
	variation := math.Sqrt(s.squares*s.failures/(s.sum*s.sum) - 1)
	if !(variation > 1e-6) {
		return allBits
	}
	return max(int(math.Ceil(math.Log2(classesInDeviation/variation))), fewest)
}
