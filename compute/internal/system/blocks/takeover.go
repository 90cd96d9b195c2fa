package blocks

import (
	"math"
	"slices"

	"fleetlife/compute/internal/numeric/quadrature"
)

// withSwitch is a standby block whose spares age while they wait, or whose switch
// may fail. Members take over in their order. One that has failed while waiting
// is passed over, and a switch that fails ends the block.
func (c *compiler) withSwitch(b Block, listed []member) life {
	var members []life
	for _, m := range listed {
		members = append(members, slices.Repeat([]life{m.life}, int(m.copies))...)
	}
	switch {
	case b.SwitchFailure == 1:
		return &delayed{life: members[0]}
	case b.IdleAgeing > 0:
		return c.warm(members, b.IdleAgeing, b.SwitchFailure)
	}
	// Cold lives add, and all that follows a switch stands in series with it.
	rest, change := members[len(members)-1], &constant{cumulative: -math.Log1p(-b.SwitchFailure)}
	for _, m := range slices.Backward(members[:len(members)-1]) {
		switched := &gate{members: []member{{life: change, copies: 1}, {life: rest, copies: 1}}, rule: series}
		rest = c.standby([]member{{life: m, copies: 1}, {life: switched, copies: 1}})
	}
	return rest
}

// warm follows the time at which each spare is called on. The block ends with a
// switch that fails, or with its last member.
func (c *compiler) warm(members []life, pace, switchFailure float64) life {
	c.farthest = min(c.farthest, -math.Log(leastReliability)-50)
	var ends mixture
	call, share := addend{members[0], bulkOf(members[0])}, 1.0
	for i, m := range members[1:] {
		outcome := func(taken, passed, lost float64) (*table, float64) {
			o := &takeover{call: call, spare: addend{m, bulkOf(m)}, pace: pace, taken: taken, passed: passed, lost: lost, tolerance: c.tolerance}
			whole := o.integrate(math.Exp(call.bulk.centre))
			if o.mass = whole.failed + whole.survived; o.mass < 1e-30 {
				return nil, 0
			}
			c.sums, c.takeovers = c.sums+2, append(c.takeovers, o)
			return newTable(o, findBulk(o, call.bulk), c.tolerance), share * o.mass
		}
		if i == len(members)-2 {
			ends.add(outcome(1-switchFailure, 1, switchFailure))
			break
		} else if switchFailure > 0 {
			ends.add(outcome(0, 0, switchFailure))
		}
		next, left := outcome(1-switchFailure, 1, 0)
		call, share = addend{next, next.bulk}, left
	}
	return &ends
}

// A mixture is one of several lives, each with its probability.
type mixture struct {
	lives  []life
	shares []float64
}

func (m *mixture) add(l life, share float64) {
	if share > 0 {
		m.lives, m.shares = append(m.lives, l), append(m.shares, share)
	}
}

// at keeps its digits far in the tail, since a cut-off there would be a step for a
// convolution to resolve.
func (m *mixture) at(t float64) (cumulative, hazard float64) {
	sum := integrals{scale: math.Inf(1)}
	for i, l := range m.lives {
		h, rate := l.at(t)
		sum = sum.Plus(integrals{-m.shares[i] * math.Expm1(-h), m.shares[i], m.shares[i] * usable(rate), h})
	}
	hazard = sum.density / sum.survived
	if sum.failed < 0.5 {
		return clamped(math.Log1p(sum.failed / sum.survived * math.Exp(sum.scale))), hazard
	}
	return clamped(sum.scale - math.Log(sum.survived)), hazard
}

// chances are F, R and f, or parts of them.
type chances struct{ failed, survived, density float64 }

func chancesOf(l life, t float64) chances {
	cumulative, hazard := l.at(t)
	survived := math.Exp(-cumulative)
	return chances{-math.Expm1(-cumulative), survived, usable(hazard) * survived}
}

func (p chances) plus(factor float64, q chances) chances {
	return chances{p.failed + factor*q.failed, p.survived + factor*q.survived, p.density + factor*q.density}
}

// Plus makes chances a value that can be integrated.
func (p chances) Plus(q chances) chances { return p.plus(1, q) }

// hazards are those of the life that the chances are a share of.
func (p chances) hazards() (cumulative, hazard float64) {
	if p.survived < leastReliability {
		return mostCumulative, 0
	}
	return clamped(math.Log1p(p.failed / p.survived)), p.density / p.survived
}

// A takeover is the time at which a spare is done with, given some of the ways
// in which its call can go. Called at u, a spare of life L has the age pace·u.
// If L is less it is passed over at u. Otherwise the block is lost at u with the
// switch, or the spare is taken and lasts until L + (1 − pace)·u.
type takeover struct {
	call, spare         addend
	pace                float64
	taken, passed, lost float64 // the weight of each way; passed is taken or more
	mass                float64 // their probability together
	tolerance           float64
}

func (o *takeover) at(t float64) (cumulative, hazard float64) {
	if t > 0 {
		return o.integrate(t).hazards()
	}
	call, spare := chancesOf(o.call, 0), chancesOf(o.spare, 0)
	failed := flushed(call.failed) * o.given(0, 0).failed
	density := call.density*(o.passed*flushed(spare.failed)+o.lost*spare.survived) + o.taken*flushed(call.failed)*spare.density
	return chances{failed, o.mass - failed, density}.hazards()
}

// given is the outcome at the time u + since of a call at u. Its density is only
// that of a spare which was taken. No term is subtracted.
func (o *takeover) given(u, since float64) chances {
	idle, working := chancesOf(o.spare, o.pace*u), chancesOf(o.spare, o.pace*u+since)
	return chances{failed: (o.passed-o.taken)*idle.failed + o.lost*idle.survived}.plus(o.taken, working)
}

// integrate sums over the time of the call. A density can be infinite at either
// end, so the first half is taken over ln u and the second over ln(t − u).
func (o *takeover) integrate(t float64) chances {
	call, idle := chancesOf(o.call, t), chancesOf(o.spare, o.pace*t)
	exact := chances{density: call.density * (o.passed*idle.failed + o.lost*idle.survived)}
	marks, top := o.marks(t), math.Log(t/2)
	depth := -math.Log(o.tolerance / 10)

	bottom := min(top, o.call.bulk.centre) - depth*max(o.call.bulk.spread, 1)
	exact = exact.plus(chancesOf(o.call, math.Exp(bottom)).failed, o.given(0, t))
	panels := cut(bottom, top, marks, func(u float64) chances {
		return chances{}.plus(chancesOf(o.call, u).density, o.given(u, t-u))
	})

	bottom = top - depth + math.Log(min(o.call.bulk.spread, 1))
	if last := chancesOf(o.spare, o.pace*t+math.Exp(bottom)*(1-o.pace)); o.pace < 0.5 {
		exact.density += o.taken * call.density * max(last.failed-idle.failed, 0) / (1 - o.pace)
	}
	before := make([]float64, len(marks))
	for i, u := range marks {
		before[i] = t - u
	}
	panels = append(panels, cut(bottom, top, before, func(since float64) chances {
		return chances{}.plus(chancesOf(o.call, t-since).density, o.given(t-since, since))
	})...)

	if o.taken+o.lost == o.passed {
		exact.survived += o.passed * call.survived
	} else if call.survived > leastReliability {
		end := logTimeAt(o.call, 30-math.Log(call.survived), o.call.bulk, 1e-3)
		panels = append(panels, cut(math.Log(t), end, marks, func(u float64) chances {
			idle := chancesOf(o.spare, o.pace*u)
			return chances{survived: chancesOf(o.call, u).density * ((o.taken+o.lost)*idle.survived + o.passed*idle.failed)}
		})...)
	}
	total, _ := quadrature.Refine(exact, panels, maxPanels, func(errEst, total chances) float64 {
		return max(errEst.failed/(total.failed+tiny), errEst.survived/(total.survived+leastReliability),
			errEst.density/(total.density+leastReliability)) / (10 * o.tolerance)
	})
	return total
}

// marks are the times of a call around which the integrand may change fast.
func (o *takeover) marks(t float64) (marks []float64) {
	for _, spreads := range []float64{-10, -3, 0, 3, 10} {
		marks = append(marks, math.Exp(o.call.bulk.centre+spreads*o.call.bulk.spread))
		if life := math.Exp(o.spare.bulk.centre + spreads*o.spare.bulk.spread); o.spare.bulk.spread < 0.2 {
			marks = append(marks, life/o.pace, (t-life)/(1-o.pace))
		}
	}
	return marks
}

// doubt is how far F and R are from adding up, around the bulk.
func (o *takeover) doubt() (doubt float64) {
	for _, spreads := range []float64{-1, 1, 3} {
		p := o.integrate(math.Exp(o.call.bulk.centre + spreads*o.call.bulk.spread))
		doubt = max(doubt, math.Abs(p.failed+p.survived-o.mass))
	}
	return doubt
}

// overLog is the rule that integrates a function over the logarithm of its argument.
func overLog(integrand func(float64) chances) quadrature.Rule[chances] {
	return func(from, to float64) (integral, errEst chances) {
		var failed, survived, density quadrature.Samples
		for j := range failed {
			u := math.Exp(quadrature.Node(j, from, to))
			p := chances{}.plus(u*(to-from), integrand(u))
			failed[j], survived[j], density[j] = p.failed, p.survived, p.density
		}
		return chances{failed.Average(), survived.Average(), density.Average()},
			chances{failed.Roughness(), survived.Roughness(), density.Roughness()}
	}
}

// cut divides a range of logarithms at those of the marks.
func cut(bottom, top float64, marks []float64, integrand func(float64) chances) (panels []quadrature.Panel[chances]) {
	rule := overLog(integrand)
	edges := []float64{top - 2, top - 7, top}
	for _, mark := range marks {
		edges = append(edges, math.Log(mark))
	}
	slices.Sort(edges)
	for _, edge := range edges {
		if edge > bottom && edge <= top {
			panels, bottom = append(panels, rule.On(bottom, edge)), edge
		}
	}
	return panels
}
