package blocks

import "math"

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
		total = total.plus(total)
	} else {
		total = total.plus(halfConvolution(s.b, s.a, t, s.tolerance))
	}
	total = total.plus(integrals{scale: ha + hb, survived: 1})
	hazard = total.density / total.survived
	if failed := total.failed - fa*fb; failed < 0.5 {
		return clamped(-math.Log1p(-failed)), hazard
	}
	return clamped(total.scale - math.Log(total.survived)), hazard
}

// integrals are parts of I(F), I(R) and I(f). The last two are to be multiplied
// by exp(−scale), so that they hold far in the tail.
type integrals struct{ failed, survived, density, scale float64 }

func (p integrals) plus(q integrals) integrals {
	if q.scale < p.scale {
		p, q = q, p
	}
	factor := math.Exp(p.scale - q.scale)
	return integrals{p.failed + q.failed, p.survived + factor*q.survived, p.density + factor*q.density, p.scale}
}

// A slice is a stretch of ln u with its integrals and their likely errors.
type slice struct {
	from, to     float64
	value, doubt integrals
}

// maxSlices bounds the work at a point where a density is infinite or jumps.
const maxSlices = 80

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

	var slices []slice
	for _, stretch := range stretches(short.bulk, bottom, top) {
		slices = append(slices, newSlice(short, long, t, stretch[0], stretch[1]))
	}
	for {
		total := lump
		for _, s := range slices {
			total = total.plus(s.value)
		}
		worst, most := -1, 10*tolerance
		for i, s := range slices {
			if d := s.doubtWithin(total); d > most {
				worst, most = i, d
			}
		}
		if worst < 0 || len(slices) >= maxSlices {
			return total
		}
		from, to := slices[worst].from, slices[worst].to
		slices[worst] = newSlice(short, long, t, from, (from+to)/2)
		slices = append(slices, newSlice(short, long, t, (from+to)/2, to))
	}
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

func (s slice) doubtWithin(total integrals) float64 {
	// The rounding of a cumulative hazard is in proportion to its size.
	factor := math.Exp(total.scale-s.doubt.scale) / max(1, total.scale/20)
	return max(s.doubt.failed/(total.failed+tiny),
		factor*s.doubt.survived/total.survived,
		factor*s.doubt.density/(total.density+tiny))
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

func newSlice(short, long addend, t, from, to float64) slice {
	var own, exponent, mass, failed, survived, density samples
	scale := math.Inf(1)
	for j := range own {
		u := math.Exp(node(j, from, to))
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
	s := slice{from, to,
		integrals{width * failed.average(), width * survived.average(), width * density.average(), scale},
		integrals{width * failed.roughness(), width * survived.roughness(), width * density.roughness(), scale}}
	// A narrow peak of the density can fall between the nodes. It shows as mass
	// that the law has and the nodes do not.
	rise := own[0] - own[degree]
	exact := -math.Exp(-own[degree]) * math.Expm1(-rise)
	if missed := exact - width*(mass.average()+mass.roughness()); missed > 1e-5*exact && rise > 1e-2*own[0] {
		s.doubt.failed -= missed * math.Expm1(own[degree]-exponent[degree])
		s.doubt.survived -= missed / exact * math.Expm1(-rise) * math.Exp(scale-exponent[degree])
	}
	return s
}
