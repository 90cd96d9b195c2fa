package blocks

import (
	"math"

	"fleetlife/compute/internal/numeric/quadrature"
)

// An addend is a life that is to be added to another.
type addend struct {
	life
	bulk bulk
}

// A sum is the life A + B, by convolution. The mass that a normal law has below
// 0 stands for a spare that is dead when switched in: it adds a life of 0.
//
// Each integral is split by which of the two lives is under t/2. With
// I(g) = ∫ g_B(t − u) dF_A(u) + ∫ g_A(t − u) dF_B(u), both from 0 to t/2,
//
//	R = I(R) + R_A(t/2)·R_B(t/2),   F = I(F) − F_A(t/2)·F_B(t/2),   f = I(f).
//
// A density that is infinite at 0 is then smooth over ln u, and the one
// subtraction takes away at most half.
type sum struct {
	a, b      addend
	tolerance float64
}

func (s *sum) at(t float64) (cumulative, hazard float64) {
	ha, rateA := s.a.at(t / 2)
	hb, rateB := s.b.at(t / 2)
	fa, fb := -math.Expm1(-ha), -math.Expm1(-hb)
	if t == 0 {
		density := flushed(fa)*rateB*math.Exp(-hb) + flushed(fb)*rateA*math.Exp(-ha)
		return clamped(-math.Log1p(-fa * fb)), density / (1 - fa*fb)
	}
	total := halfConvolution(s.a, s.b, t, s.tolerance)
	if s.a == s.b {
		total = total.Plus(total)
	} else {
		total = total.Plus(halfConvolution(s.b, s.a, t, s.tolerance))
	}
	total = total.Plus(integrals{scale: ha + hb, survived: 1})
	hazard = total.density / total.survived
	failed := total.failed - fa*fb
	if failed < 0.5 {
		return clamped(-math.Log1p(-failed)), hazard
	}
	return clamped(total.scale - math.Log(total.survived)), hazard
}

// integrals are parts of I(F), I(R) and I(f). The last two are to be multiplied
// by exp(−scale), so that they hold far in the tail.
type integrals struct{ failed, survived, density, scale float64 }

func (p integrals) Plus(q integrals) integrals {
	if q.scale < p.scale {
		p, q = q, p
	}
	factor := math.Exp(p.scale - q.scale)
	return integrals{p.failed + q.failed, p.survived + factor*q.survived, p.density + factor*q.density, p.scale}
}

// maxPanels bounds the work at a point where a density is infinite or jumps.
const maxPanels = 80

// halfConvolution integrates the long life's functions at t − u against the
// short one's law, for u from 0 to t/2.
func halfConvolution(short, long addend, t, tolerance float64) integrals {
	// Lives that are nothing beside t, or beside the long life's scatter, count as 0.
	top := math.Log(t / 2)
	bottom := top + math.Log(tolerance*min(long.bulk.spread, 1)/10)
	brief, _ := short.at(math.Exp(bottom))
	h, rate := long.at(t)
	mass := -math.Expm1(-brief)
	lump := integrals{failed: -mass * math.Expm1(-h), survived: 1, density: usable(rate), scale: h - math.Log(mass)}

	rule := quadrature.Rule[integrals](func(from, to float64) (integrals, integrals) { return convolve(short, long, t, from, to) })
	var panels []quadrature.Panel[integrals]
	for _, stretch := range stretches(short.bulk, bottom, top) {
		panels = append(panels, rule.On(stretch[0], stretch[1]))
	}
	total, _ := quadrature.Refine(lump, panels, maxPanels,
		func(errEst, total integrals) float64 { return errEst.shareOf(total) / (10 * tolerance) })
	return total
}

// stretches divides a range of ln u into lengths that grow away from the bulk,
// or from the top of the range if the bulk lies above it.
func stretches(b bulk, bottom, top float64) (list [][2]float64) {
	start, first := min(max(b.centre, bottom), top), min(3*b.spread, 1.5)
	for x, width := start, first; x > bottom; x, width = x-width, 3.5*width {
		list = append(list, [2]float64{max(x-width, bottom), x})
	}
	for x, width := start, first; x < top; x, width = x+width, 3.5*width {
		list = append(list, [2]float64{x, min(x+width, top)})
	}
	return list
}

// shareOf is the largest of the three errors, each relative to its total.
func (p integrals) shareOf(total integrals) float64 {
	// The rounding of a cumulative hazard is in proportion to its size.
	factor := math.Exp(total.scale-p.scale) / max(1, total.scale/20)
	return max(p.failed/(total.failed+tiny),
		factor*p.survived/total.survived,
		factor*p.density/(total.density+tiny))
}

// tiny keeps a divisor above 0.
const tiny = 1e-200

// usable drops the one point at which a hazard is infinite.
func usable(hazard float64) float64 {
	if hazard < math.Inf(1) {
		return hazard
	}
	return 0
}

// convolve is the rule of halfConvolution, on a stretch of ln u.
func convolve(short, long addend, t, from, to float64) (integral, errEst integrals) {
	var own, exponent, mass, failed, survived, density quadrature.Samples
	scale := math.Inf(1)
	for j := range own {
		u := math.Exp(quadrature.Node(j, from, to))
		h, rate := short.at(u)
		hLong, rateLong := long.at(t - u)
		own[j], survived[j], density[j] = h, u*usable(rate)+tiny, usable(rateLong)
		mass[j] = (survived[j] - tiny) * math.Exp(-h)
		failed[j] = -mass[j] * math.Expm1(-hLong)
		exponent[j] = h + hLong
		scale = min(scale, exponent[j])
	}
	for j := range own {
		survived[j] *= math.Exp(scale - exponent[j])
		density[j] *= survived[j]
	}
	width := to - from
	integral = integrals{width * failed.Average(), width * survived.Average(), width * density.Average(), scale}
	errEst = integrals{width * failed.Roughness(), width * survived.Roughness(), width * density.Roughness(), scale}
	// A narrow peak of the density can fall between the nodes. It shows as mass
	// that the law has and the nodes do not.
	rise := own[0] - own[quadrature.Degree]
	exact := -math.Exp(-own[quadrature.Degree]) * math.Expm1(-rise)
	missed := exact - width*(mass.Average()+mass.Roughness())
	if missed > 1e-5*exact && rise > 1e-2*own[0] {
		errEst.failed -= missed * math.Expm1(own[quadrature.Degree]-exponent[quadrature.Degree])
		errEst.survived -= missed / exact * math.Expm1(-rise) * math.Exp(scale-exponent[quadrature.Degree])
	}
	return integral, errEst
}
