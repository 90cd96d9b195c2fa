package forecast

import (
	"math"

	"fleetlife/compute/internal/logbook/counts"
)

// A baseline is one way to say how many events a month should bring: at a constant
// rate, by the parts' ages, or by their ages with a new make among them. The model
// of the counts corrects each, and the corrected ones are averaged.
type baseline struct {
	kind kind
	// prior is its probability given the lives, and weight given the counts too.
	prior, weight float64
	// central gives the expected counts. The draws, from the posterior, show how far
	// another shape or date would move the forecast.
	central  variant
	draws    []draw
	expected []float64 // by period
	outlooks []outlook
}

type kind uint8

const (
	constantRate kind = iota
	wearOut
	newMake
)

type draw struct {
	variant
	weight float64
}

// An outlook is the state of the counts under one regime, and one pattern.
type outlook struct {
	counts.State
	pattern *counts.Pattern
	kind    int // of the pattern
}

// noChange follows the changes in a list of hypotheses.
const noChange = changeMonths

// changePrior gives about one part in seven a new make, in any of the months looked at.
var changePrior = func() []float64 {
	const chance = 0.15
	prior := make([]float64, changeMonths+1)
	for k := range prior {
		prior[k] = chance / changeMonths
	}
	prior[noChange] = 1 - chance
	return prior
}()

// cellsOf lists the hypotheses about a part, each with its likelihood: every shape with
// no change, and with each change that was looked for.
func cellsOf(candidates []candidate) []cell {
	cells, top := make([]cell, 0, len(candidates)), math.Inf(-1)
	for i := range candidates {
		c := &candidates[i]
		for k := range c.changes {
			cells = append(cells, cell{c, i, k, c.evidence + c.changes[k].evidence})
		}
		if c.hazard != nil {
			cells = append(cells, cell{c, i, noChange, c.evidence})
		}
	}
	for _, c := range cells {
		top = max(top, c.weight)
	}
	for i := range cells {
		cells[i].weight = math.Exp(cells[i].weight - top)
	}
	return cells
}

// margins are the likelihoods of the shapes and, if any was looked for, the changes.
func margins(candidates []candidate) (byShape, byChange []float64) {
	byShape = make([]float64, len(shapes))
	if len(candidates[exponential].changes) > 0 {
		byChange = make([]float64, len(changePrior))
	}
	for _, c := range cellsOf(candidates) {
		if byShape[c.shape] += c.weight * changePrior[c.change]; byChange != nil {
			byChange[c.change] += c.weight * shapePrior[c.shape]
		}
	}
	return byShape, byChange
}

// baselinesOf sorts the posterior of the Weibull candidates into baselines. Shapes
// below 1 go to the constant rate: in a logbook they are mostly the mark of bursts
// and of bad units, and would forecast each burst to feed itself.
func baselinesOf(candidates []candidate, byShape, byChange []float64, periods int) []*baseline {
	var cells [newMake + 1][]cell
	total := 0.0
	for _, c := range cellsOf(candidates) {
		if c.weight *= byShape[c.shape] * byChange[c.change]; c.weight == 0 {
			continue
		}
		kind := newMake
		if c.change == noChange && c.shape > exponential {
			kind = wearOut
		} else if c.change == noChange {
			kind, c.candidate = constantRate, &candidates[exponential]
		}
		cells[kind], total = append(cells[kind], c), total+c.weight
	}
	var baselines []*baseline
	for k := range cells {
		if b := newBaseline(kind(k), cells[k], periods); b != nil {
			b.prior /= total
			baselines = append(baselines, b)
		}
	}
	return prune(baselines)
}

// A cell is one hypothesis about a part, with its likelihood or probability.
type cell struct {
	*candidate
	shape, change int
	weight        float64
}

// baselineDraws is odd, so that one is the median. Each costs a renewal equation.
const baselineDraws = 9

// newBaseline draws from the cells by systematic sampling, which needs no random
// numbers. It returns nil if there are none.
func newBaseline(kind kind, cells []cell, periods int) *baseline {
	if len(cells) == 0 {
		return nil
	}
	b := &baseline{kind: kind}
	for _, c := range cells {
		b.prior += c.weight
	}
	if kind == constantRate {
		b.central = cells[0].variant
		return b
	}
	passed, drawn, heaviest := 0.0, 0, 0.0
	for _, c := range cells {
		passed += c.weight / b.prior
		due := int(math.Round(passed * baselineDraws))
		isCentral := kind == newMake && c.weight > heaviest || kind != newMake && drawn <= baselineDraws/2 && due > baselineDraws/2
		if due == drawn && !isCentral {
			continue
		}
		v := c.variant
		if c.change != noChange {
			v = c.with(c.change, periods)
		}
		if isCentral {
			b.central, heaviest = v, c.weight
		}
		if due > drawn {
			b.draws, drawn = append(b.draws, draw{v, float64(due-drawn) / baselineDraws}), due
		}
	}
	return b
}

// spread adds the cumulative hazard that a life went through in each period to the
// expected counts, and returns its sum. Given those, the likelihood of a factor on the
// hazard is Poisson's, however regular the lives are.
func (f *fleet) spread(v *variant, l *life, expected []float64) (sum float64) {
	factor, before := l.count*v.factor(l.group, l.fitted), 0.0
	if l.entry > 0 {
		before = cumulative(v.hazard, l.entry, l.unseen)
	}
	for m := int(l.fitted); m <= int(l.ended); m++ {
		age := l.exit
		if m < int(l.ended) {
			age = min(age, l.entry+f.tracks[l.track].meters[m+1]-l.start)
		}
		if age > l.entry {
			now := cumulative(v.hazard, age, l.unseen)
			step := factor * max(0, now-before)
			expected[m], sum, before = expected[m]+step, sum+step, now
		}
	}
	return sum
}
