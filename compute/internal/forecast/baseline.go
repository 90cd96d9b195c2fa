package forecast

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/counts"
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
	central variant
	draws   []draw
	// expected and observed are by period.
	expected []float64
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

// changePrior gives one part in ten a new make, in any of the months looked at.
// Its last entry is no change.
var changePrior = func() []float64 {
	const chance = 0.1
	prior := make([]float64, changeMonths+1)
	for k := range prior {
		prior[k] = chance / changeMonths
	}
	prior[changeMonths] = 1 - chance
	return prior
}()

// A grid holds the likelihood of each candidate, with each change and then with
// none.
type grid [][changeMonths + 1]float64

func gridOf(candidates []candidate) grid {
	top := math.Inf(-1)
	for _, c := range candidates {
		if c.hazard != nil {
			top = max(top, c.evidence)
			for _, change := range c.changes {
				top = max(top, c.evidence+change.evidence)
			}
		}
	}
	g := make(grid, len(candidates))
	for i, c := range candidates {
		if c.hazard != nil {
			g[i][changeMonths] = math.Exp(c.evidence - top)
			for k, change := range c.changes {
				g[i][k] = math.Exp(c.evidence + change.evidence - top)
			}
		}
	}
	return g
}

// margins are the likelihoods of the shapes and, if any was looked for, the changes.
func (g grid) margins(candidates []candidate) (byShape, byChange []float64) {
	byShape = make([]float64, len(g))
	for i := range g {
		byShape[i] = floats.Dot(g[i][:], changePrior)
	}
	if len(candidates[exponential].changes) > 0 {
		byChange = make([]float64, changeMonths+1)
		for i := range g {
			floats.AddScaled(byChange, shapePrior[i], g[i][:])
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
	for i, row := range gridOf(candidates) {
		for k, likelihood := range row {
			c := cell{&candidates[i], k, likelihood * byShape[i] * byChange[k]}
			if c.weight == 0 {
				continue
			}
			kind := newMake
			if k == changeMonths && i > exponential {
				kind = wearOut
			} else if k == changeMonths {
				kind, c.candidate = constantRate, &candidates[exponential]
			}
			cells[kind], total = append(cells[kind], c), total+c.weight
		}
	}
	var baselines []*baseline
	for k := range cells {
		if b := newBaseline(kind(k), cells[k], periods); b != nil {
			b.prior /= total
			baselines = append(baselines, b)
		}
	}
	return baselines
}

// A cell is one hypothesis of a grid, with its probability.
type cell struct {
	*candidate
	change int
	weight float64
}

// newBaseline draws from the cells by systematic sampling, which needs no random
// numbers. It returns nil if there are none.
func newBaseline(kind kind, cells []cell, periods int) *baseline {
	const draws = 9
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
		due := int(math.Round(passed * draws))
		isCentral := kind == newMake && c.weight > heaviest || kind != newMake && drawn <= draws/2 && due > draws/2
		if due == drawn && !isCentral {
			continue
		}
		v := c.variant
		if c.change < changeMonths {
			v = c.with(c.change, periods)
		}
		if isCentral {
			b.central, heaviest = v, c.weight
		}
		if due > drawn {
			b.draws, drawn = append(b.draws, draw{v, float64(due-drawn) / draws}), due
		}
	}
	return b
}

// expectedBy returns the cumulative hazard that the parts went through in each
// period. Given those, the likelihood of a factor on the hazard is Poisson's,
// however regular the lives are.
func (f *fleet) expectedBy(v *variant, lives []life) []float64 {
	expected := make([]float64, f.periods)
	for i := range lives {
		l := &lives[i]
		factor, before := l.count*v.factor(l.group, l.fitted), v.hazard.cumulative(l.entry, l.ageKnown)
		for m := int(l.fitted); m <= int(l.ended); m++ {
			age := l.exit
			if m < int(l.ended) {
				age = min(age, l.entry+f.tracks[l.track].meters[m+1]-l.start)
			}
			if age > l.entry {
				now := v.hazard.cumulative(age, l.ageKnown)
				expected[m], before = expected[m]+factor*max(0, now-before), now
			}
		}
	}
	return expected
}
