package renewal

import (
	"math"

	"fleetlife/compute/internal/posterior"
)

// Averaged returns the demand averaged over the laws that the data leave
// possible. Its cost does not grow with the parts beyond that of grouping them.
func Averaged(laws posterior.Laws, parts []Part) Demand {
	coarse, correction := newLife(laws.Likeliest()).group(parts)
	var d Demand
	for _, row := range laws {
		counts := make([]count, len(row))
		for i, node := range row {
			counts[i] = total(coarse, newLife(node.Law).counts(coarse, quick), quick)
			d.Expected += node.Weight * counts[i].mean * correction
		}
		d.addRow(row, counts, correction)
	}
	return d
}

// group returns a few parts that stand for all, and the factor by which the
// quick computation on them misses the expected demand. That is within a few per
// cent of 1, which matters only for a large demand; and once it is corrected,
// fewer parts still will do.
func (l life) group(parts []Part) (coarse []Part, correction float64) {
	const small, large, vast = 25, 100, 2000 // expected demands
	fine := l.condense(parts, 256)
	coarse = l.condense(fine, 32)
	rough := l.expected(coarse, quick)
	if rough < small {
		return coarse, 1
	}
	if rough > large {
		coarse = l.condense(fine, 12)
		rough = l.expected(coarse, quick)
	}
	finer := quick
	if finer.refinement = 2; rough > vast {
		fine, finer.refinement = l.condense(parts, 1024), 4
	}
	return coarse, l.expected(fine, finer) / rough
}

func (l life) expected(parts []Part, e effort) (sum float64) {
	for i, c := range l.counts(parts, e) {
		sum += float64(parts[i].Count) * c.mean
	}
	return sum
}

// addRow mixes in the counts of a row of laws. In a large fleet each law's count
// is narrower than the gap to the next, and the mixture would be lumpy. Each law
// is then split into several, with their weights and means interpolated.
func (d *Demand) addRow(row []posterior.Node, counts []count, correction float64) {
	logWeights, logMeans := make([]float64, len(row)), make([]float64, len(row))
	pieces := 1
	for i, c := range counts {
		logWeights[i], logMeans[i] = math.Log(row[i].Weight), math.Log1p(c.mean)
		if i > 0 && row[i].Weight > 1e-3 {
			gap := math.Abs(c.mean-counts[i-1].mean) / math.Sqrt(max(1, c.variance))
			pieces = max(pieces, int(math.Ceil(min(gap/2, 16))))
		}
	}
	for i, c := range counts {
		atMost := c.distribution()
		for piece := range pieces {
			x := (float64(piece)+0.5)/float64(pieces) - 0.5
			mean := correction * math.Expm1(interpolate(logMeans, i, x))
			d.terms = append(d.terms, term{
				weight: math.Exp(interpolate(logWeights, i, x)) / float64(pieces),
				shift:  int(math.Round(max(-mostDemand, min(mean-c.mean, mostDemand)))),
				atMost: atMost,
			})
		}
	}
}

// interpolate returns the value at i+x of the parabola through the three values
// nearest to i.
func interpolate(values []float64, i int, x float64) float64 {
	if len(values) < 3 || x == 0 {
		return values[i]
	}
	middle := max(1, min(i, len(values)-2))
	before, at, after := values[middle-1], values[middle], values[middle+1]
	x += float64(i - middle)
	return at + x*(after-before)/2 + x*x*(after-2*at+before)/2
}
