package renewal

import (
	"math"

	"fleetlife/compute/internal/posterior"
)

// Averaged returns the demand averaged over the laws that the data leave
// possible. Its cost does not grow with the parts beyond one pass to group them.
func Averaged(laws posterior.Laws, parts []Part) Demand {
	central := newLife(laws.Likeliest())
	fine := central.condense(parts, 1024)
	coarse := central.condense(fine, 32)
	correction := groupingCorrection(central, fine, coarse)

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

// groupingCorrection is the factor by which the quick computation misses the
// expected demand under one law. It is within a few per cent of 1, which
// matters only for a large demand.
func groupingCorrection(l life, fine, coarse []Part) float64 {
	expected := func(parts []Part, e effort) (sum float64) {
		for i, c := range l.counts(parts, e) {
			sum += float64(parts[i].Count) * c.mean
		}
		return sum
	}
	rough := expected(coarse, quick)
	if rough < 25 {
		return 1
	}
	finer := quick
	finer.refinement = 4
	return expected(fine, finer) / rough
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
