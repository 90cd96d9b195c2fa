package models

import (
	"math"
	"slices"

	"fleetlife/compute/internal/life/service"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/internal/system/propagate"
	"fleetlife/fit"
	"fleetlife/fit/root"
)

// A band bounds a diagram's cumulative hazard at any time. It is not safe for
// concurrent use.
type band struct {
	*uncertainty
	problem propagate.Problem
	// elements give each quantity's quantiles at a time.
	elements []func(t float64) [3]float64
	time     float64 // of the problem's quantities
}

// newBand makes a quantity of each component, and of each standby block.
func newBand(u *uncertainty) *band {
	b := &band{uncertainty: u, time: -1}
	sources, index := u.sources(), map[string]int{}
	var replace func(block blocks.Block) blocks.Block
	replace = func(block blocks.Block) blocks.Block {
		if block.Kind == blocks.Fixed {
			block.Law = -1 - block.Law
			return block
		} else if block.Kind != blocks.Part && block.Kind != blocks.Standby {
			block.Blocks = slices.Clone(block.Blocks)
			for i, inner := range block.Blocks {
				block.Blocks[i] = replace(inner)
			}
			return block
		}
		key := blocks.Signature(block)
		if _, ok := index[key]; !ok {
			index[key], b.elements = len(b.elements), append(b.elements, u.element(block))
			b.problem.Quantities = append(b.problem.Quantities, propagate.Quantity{Source: sources[firstLeaf(block)]})
		}
		return blocks.Block{Law: index[key], Copies: block.Copies}
	}
	diagram := replace(u.root)
	b.problem.Figure, b.problem.Z, b.problem.Additive = blocks.NewSnapshot(diagram).Cumulative, u.quantileZ, diagram.InSeries()
	return b
}

func firstLeaf(b blocks.Block) int {
	if b.IsPart() {
		return b.Law
	}
	return firstLeaf(b.Blocks[0])
}

// sources numbers the leaves' evidence. That of the leaves in one standby block
// counts as one, which errs on the wide side where they also stand elsewhere.
func (d *diagram) sources() []int {
	sources := make([]int, len(d.leaves))
	for i := range sources {
		sources[i] = d.evidenceOf(i)
	}
	var join func(b blocks.Block, with int)
	join = func(b blocks.Block, with int) {
		if with < 0 && b.Kind == blocks.Standby {
			with = firstLeaf(b)
		} else if with >= 0 && b.IsPart() {
			old, joined := sources[b.Law], sources[with]
			for i := range sources {
				if sources[i] == old {
					sources[i] = joined
				}
			}
		}
		for _, inner := range b.Blocks {
			join(inner, with)
		}
	}
	join(d.root, -1)
	return sources
}

func (u *uncertainty) element(b blocks.Block) func(t float64) [3]float64 {
	if b.Kind == blocks.Part {
		share := u.leaves[b.Law].split.factor()
		return func(t float64) [3]float64 {
			return u.ensembles[b.Law].of(u.quantileZ, func(law fit.Law) float64 { return -share * law.LogReliability(t) })
		}
	}
	lives := make([]func(float64) float64, standbyDraws)
	for i := range lives {
		laws := make([]fit.Law, len(u.ensembles))
		for j, e := range u.ensembles {
			laws[j] = u.leaves[j].split.applied(e.draw(i))
		}
		lives[i] = blocks.Rough(b, laws)
	}
	return func(t float64) [3]float64 {
		return service.Percentiles(lives, u.quantileZ, func(life func(float64) float64) float64 { return life(t) })
	}
}

// at is the bound on the side −1 or 1.
func (b *band) at(t, side float64) float64 {
	for i := 0; i < len(b.elements) && t != b.time; i++ {
		q, into := b.elements[i](t), &b.problem.Quantities[i]
		into.Low, into.Middle, into.High = q[0], q[1], q[2]
	}
	b.time = t
	return flushed(b.problem.Bound(side * b.Z))
}

// flushed turns the least cumulative hazard that a bound can have back into 0.
func flushed(cumulative float64) float64 {
	if cumulative < 1e-150 {
		return 0
	}
	return cumulative
}

// An interval is open where it is 0 or infinite.
type interval struct{ lower, upper float64 }

// age is the time at which one side of the band reaches a cumulative hazard.
func (b *band) age(cumulative, guess, side float64) float64 {
	const step, reach, tolerance = 0.4, 25, 0.005
	return math.Exp(root.From(func(x float64) float64 {
		return math.Log(max(b.at(math.Exp(x), side), 1e-150) / cumulative)
	}, math.Log(guess), step, reach, tolerance))
}

// meanLife is the area under one side of the band of R. With few failures the two
// sides differ much in shape, from each other and from the estimate, so no one
// percentile can stand in for the mean.
func (b *band) meanLife(guess, side float64) float64 {
	return areaUnder(func(t float64) float64 { return b.at(t, side) }, guess)
}
