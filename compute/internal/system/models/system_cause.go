package models

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// A split is the part of a component's hazard that a leaf carries, in the
// beta-factor model of common cause (Fleming, 1975). The zero value is the whole.
type split struct {
	share float64
	// common is true for the share that strikes all the copies. It has no evidence
	// of its own, and takes that of the leaf of.
	common bool
	of     int
}

func (s split) factor() float64 { return cmp.Or(s.share, 1) }

// evidenceOf is the leaf that has a leaf's evidence.
func (d *diagram) evidenceOf(i int) int {
	if s := d.leaves[i].split; s.common {
		return s.of
	}
	return i
}

// applied is the law of that part of the hazard.
func (s split) applied(law fit.Law) fit.Law {
	switch {
	case s.share == 0:
		return law
	case law.Family() == fit.Exponential:
		return rateLeaf("", 1, law.Mean()/s.share).law
	}
	return proportional{law, s.share}
}

// proportional is a law with its hazard multiplied by a factor. It is of no named family.
type proportional struct {
	whole  fit.Law
	factor float64
}

func (p proportional) Family() fit.Family               { return "" }
func (p proportional) Params() []fit.Param              { return nil }
func (p proportional) LogReliability(t float64) float64 { return p.factor * p.whole.LogReliability(t) }
func (p proportional) Reliability(t float64) float64    { return math.Exp(p.LogReliability(t)) }
func (p proportional) Unreliability(t float64) float64  { return -math.Expm1(p.LogReliability(t)) }
func (p proportional) Mean() float64                    { return blocks.New(blocks.Block{}, []fit.Law{p}).Mean() }

func (p proportional) Quantile(share float64) float64 {
	return blocks.New(blocks.Block{}, []fit.Law{p}).Quantile(share)
}

func (p proportional) Density(t float64) float64 {
	return blocks.Hazard(p.whole, t) * p.factor * p.Reliability(t)
}

// addCauses gives a leaf to the common cause of each component that has several
// copies, and puts it into the diagram. The line is that of a standby block which
// cannot take one, or 0.
func (d *diagram) addCauses(s *result.System, written blocks.Block) (_ blocks.Block, line int) {
	p := placer{causeOf: map[int]int{}}
	for i, l := range d.leaves {
		if l.spec == nil || l.spec.CommonCause == 0 || l.copies < 2 {
			continue
		}
		beta := l.spec.CommonCause
		p.causeOf[i], d.leaves[i].split = len(d.leaves), split{share: 1 - beta}
		d.leaves = append(d.leaves, leaf{name: l.name, law: l.law, oldest: l.oldest, spec: l.spec, copies: 1, split: split{beta, true, i}})
		s.CommonCauses = append(s.CommonCauses, result.CommonCause{Name: l.name, Share: beta})
	}
	if len(p.causeOf) == 0 {
		return written, 0
	}
	written = p.place(written, nil, 0)
	return written, p.refused
}

// A placer puts each common cause in series with the largest blocks that it is
// sure to fail. That is the same as beside each copy, but keeps it out of a standby
// block of like members, and mostly spares a decision diagram.
type placer struct {
	causeOf map[int]int // by the component's leaf
	refused int
}

// fatal lists the causes that fail a block on their own.
func (p *placer) fatal(b blocks.Block) (causes []int) {
	if cause, ok := p.causeOf[b.Law]; ok && b.Kind == blocks.Part {
		return []int{cause}
	}
	fails := map[int]int{}
	for _, inner := range b.Blocks {
		for _, cause := range p.fatal(inner) {
			fails[cause] += inner.Count()
		}
	}
	enough := b.Members() - b.Needed() + 1
	maps.DeleteFunc(fails, func(_, members int) bool { return members < enough })
	return slices.Sorted(maps.Keys(fails))
}

// place skips the causes that stand around the block already. standby is the line
// of a standby block around it, or 0.
func (p *placer) place(b blocks.Block, around []int, standby int) blocks.Block {
	causes := slices.DeleteFunc(p.fatal(b), func(cause int) bool { return slices.Contains(around, cause) })
	if len(causes) > 0 {
		p.refused, around = cmp.Or(p.refused, standby), slices.Concat(around, causes)
	}
	if b.Kind == blocks.Standby {
		standby = max(b.Line, 1)
	}
	b.Blocks = slices.Clone(b.Blocks)
	for i, inner := range b.Blocks {
		b.Blocks[i] = p.place(inner, around, standby)
	}
	if len(causes) == 0 {
		return b
	}
	series := blocks.Block{Kind: blocks.Series, Copies: b.Copies, Ends: b.Ends, Link: b.Link, Line: b.Line}
	b.Copies, b.Ends, b.Link = 1, [2]int{}, ""
	series.Blocks = []blocks.Block{b}
	for _, cause := range causes {
		series.Blocks = append(series.Blocks, blocks.Block{Law: cause, Shared: true})
	}
	return series
}

// unusedCauses warns of a common cause that has no two copies to strike.
func unusedCauses(study *ingest.Study, systems []*result.System) (warnings []result.Message) {
	used := map[string]bool{}
	for _, s := range systems {
		for _, c := range s.CommonCauses {
			used[c.Name] = true
		}
	}
	for _, c := range study.Components {
		if c.CommonCause > 0 && !used[c.Name] {
			warnings = append(warnings, result.Message{Key: "common_cause_unused",
				Place: ingest.Place{File: study.File, Line: c.Line}, Texts: figure.Texts{"component": c.Name}})
		}
	}
	return warnings
}
