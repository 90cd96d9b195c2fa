// Package wear extrapolates measurements of wear, or of any other degradation,
// to the limit at which a part counts as failed. Each part gets a path by least
// squares, and its life is the age at which that path meets the limit. Its interval
// allows for how well the earlier measurements foretell the later ones.
package wear

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"fleetlife/fit"
)

// A Shape is a kind of path. Each is a straight line on its own scales.
type Shape string

// The shapes.
const (
	Linear      Shape = "linear"      // y on t
	Power       Shape = "power"       // ln y on ln t
	Exponential Shape = "exponential" // ln y on t
)

func (s Shape) x(age float64) float64 {
	if s == Power {
		return math.Log(age)
	}
	return age
}

func (s Shape) age(x float64) float64 {
	if s == Power {
		return math.Exp(x)
	}
	return x
}

func (s Shape) y(value float64) float64 {
	if s == Linear {
		return value
	}
	return math.Log(value)
}

// A Measurement is a value read at an age of the part.
type Measurement struct{ Age, Value float64 }

// Takes reports whether a measurement has a place on the shape's scales.
func (s Shape) Takes(m Measurement) bool {
	return (s == Linear || m.Value > 0) && (s != Power || m.Age > 0)
}

// ErrNoPath is the error where no part was measured at two ages.
var ErrNoPath = errors.New("wear: no part was measured at two ages")

// PastLimit is the error for the parts, by index, that were at or beyond the
// limit when first measured.
type PastLimit []int

func (p PastLimit) Error() string {
	return fmt.Sprintf("wear: %d parts were past the limit when first measured", len(p))
}

// Paths are those of all the parts of one kind.
type Paths struct {
	Parts []Path
	// Rising is true if the measurements grow towards the limit.
	Rising bool
	// Scatter is the standard deviation of a measurement about its path, on the
	// shape's scale. It is NaN if no part has a measurement to spare.
	Scatter float64
	// Bends is true if the measurements plainly curve away from paths of this
	// shape, so that the lives are biased.
	Bends bool
	// Checked is true if some part was measured at enough ages to tell errors that
	// build up from those that do not. Widened is true if the bounds allow for
	// such errors, or for a bend.
	Checked, Widened bool
}

// A Path is what one part's measurements foretell.
type Path struct {
	// Reaches is false if the path never meets the limit. The part is then a
	// suspension at LastAge, and Life and Remaining have at most a lower bound.
	Reaches         bool
	Life, Remaining fit.Interval
	LastAge         float64
	// Borrowed is true for a part measured at one age, whose path is the one that
	// the other parts make likeliest.
	Borrowed bool
	// Crossed is true if it was measured at or beyond the limit.
	Crossed bool

	shape Shape
	// line is held at the last measurement. Its errors hold from there on, as does
	// its bias if the paths bend.
	line, bias line
	// limit is on the shape's scale, and side is +1 if it is met from below.
	limit, side float64
}

// Fit takes each part's measurements in order of age. Every part must have one,
// and the shape must take them all, and the limit.
func Fit(parts [][]Measurement, shape Shape, limit, confidence float64) (*Paths, error) {
	lines := make([]line, len(parts))
	var own []line
	var squares, spare float64
	for i, measurements := range parts {
		l, residual := leastSquares(measurements, shape)
		if lines[i] = l; l.hasSlope() {
			own, squares, spare = append(own, l), squares+residual, spare+float64(len(measurements)-2)
		}
	}
	if len(own) == 0 {
		return nil, ErrNoPath
	}
	// One gauge measures all the parts, so they share its error.
	variance := squares / max(spare, 1)
	paths := &Paths{Parts: make([]Path, len(parts)), Scatter: math.Sqrt(squares / spare)}
	if spare == 0 {
		paths.Scatter = math.NaN()
	}
	side := sideOf(parts, own, variance, limit)
	paths.Rising, paths.Bends = side > 0, bendPValue(parts, lines, shape, squares, spare) < 0.01
	paths.Checked = slices.ContainsFunc(parts, func(measurements []Measurement) bool { return ages(measurements) >= fewestToCheck })
	model, curvature := errorModel{gauge: variance, degrees: spare}, 0.0
	if !isRounding(squares, lines) {
		curvature = commonCurvature(parts, lines, shape, squares, spare)
		if paths.Checked {
			model = withDrift(model, parts, lines, shape, curvature)
		}
	}
	paths.Widened = model.drift > 0 || curvature != 0
	misfit := misfits(parts, lines, shape, model.drift, curvature)
	var past PastLimit
	for i, measurements := range parts {
		if side*(measurements[0].Value-limit) >= 0 {
			past = append(past, i)
			continue
		}
		p := Path{LastAge: measurements[len(measurements)-1].Age, shape: shape, limit: shape.y(limit), side: side}
		p.Borrowed = !lines[i].hasSlope()
		if p.Borrowed {
			p.line = borrow(lines[i], own, variance)
		} else {
			p.line = lines[i].withError(model.gauge, spare)
		}
		p.line, p.bias = p.line.movedTo(shape.x(p.LastAge)).plus(1, misfit[i].errors), misfit[i].bias
		p.Life, p.Crossed = crossing(measurements, limit, side)
		if p.Crossed {
			p.Reaches = true
		} else {
			p.extrapolate(confidence)
		}
		paths.Parts[i] = p
	}
	if past != nil {
		return nil, past
	}
	return paths, nil
}

// fewestToCheck is the ages that leave two forecast errors, after the two that a line takes.
const fewestToCheck = 4

// ages counts the distinct ones.
func ages(measurements []Measurement) int {
	return len(slices.CompactFunc(slices.Clone(measurements), func(a, b Measurement) bool { return a.Age == b.Age }))
}

// crossing is the age at which the measurements first met the limit, on the straight
// line between the two on either side, which are its bounds. The first is within the limit.
func crossing(measurements []Measurement, limit, side float64) (life fit.Interval, ok bool) {
	i := slices.IndexFunc(measurements, func(m Measurement) bool { return side*(m.Value-limit) >= 0 })
	if i < 0 {
		return life, false
	}
	within, beyond := measurements[i-1], measurements[i]
	share := (limit - within.Value) / (beyond.Value - within.Value)
	return fit.Interval{Value: min(within.Age+share*(beyond.Age-within.Age), beyond.Age), Lower: within.Age, Upper: beyond.Age}, true
}

// sideOf is +1 if the limit is met from below. That is the way in which the
// measurements move, where they plainly do; otherwise most parts are taken to
// have started on the sound side.
func sideOf(parts [][]Measurement, own []line, variance, limit float64) float64 {
	var moment, spread, votes float64
	for _, l := range own {
		moment, spread = moment+l.slope/l.slopeVariance, spread+1/l.slopeVariance
	}
	const plain = 4 // standard errors
	if math.Abs(moment) > plain*math.Sqrt(variance*spread) {
		return math.Copysign(1, moment)
	}
	for _, measurements := range parts {
		votes += math.Copysign(1, limit-measurements[0].Value)
	}
	return math.Copysign(1, votes)
}

// farthest is how many times its last age a part's life can be before the path
// counts as level. It keeps a slope of rounding error from becoming a life.
const farthest = 1e6

// extrapolate finds the life of a part that was last measured within the limit, and
// so has lasted until then whatever its line says. The bounds hold those of the line
// both with and without its bias.
func (p *Path) extrapolate(confidence float64) {
	none := math.NaN()
	l := p.towardsLimit(0)
	life := max(p.shape.age(l.x-l.y/l.slope), p.LastAge)
	p.Reaches = l.slope > 0 && life > 0 && life < farthest*max(p.LastAge, 1)
	if !p.Reaches {
		life = none
	}
	earliest, latest := l.crossings(confidence)
	bentEarliest, bentLatest := p.towardsLimit(1).crossings(confidence)
	if bentEarliest < earliest {
		earliest = bentEarliest
	}
	p.Life = fit.Interval{Value: life, Lower: max(p.LastAge, p.shape.age(earliest)), Upper: max(life, p.shape.age(max(latest, bentLatest)))}
	for _, bound := range []*float64{&p.Life.Lower, &p.Life.Upper} {
		if !(*bound < farthest*max(p.LastAge, 1)) {
			*bound = none
		}
	}
	left := func(age float64) float64 { return max(0, age-p.LastAge) }
	p.Remaining = fit.Interval{Value: left(life), Lower: left(p.Life.Lower), Upper: left(p.Life.Upper)}
}

// towardsLimit is the line of the distance past the limit, with a multiple of its bias.
func (p *Path) towardsLimit(biased float64) line {
	l := p.line.plus(biased, p.bias)
	l.y, l.slope = p.side*(l.y-p.limit), p.side*l.slope
	return l
}

// At is the path's value at an age.
func (p *Path) At(age float64) float64 {
	y := p.line.movedTo(p.shape.x(age)).y
	if p.shape == Linear {
		return y
	}
	return math.Exp(y)
}

// PastLimitBy is the chance that the part has met the limit by an age, from its last
// measurement on. It agrees with the lower bound of the life. Where the error of
// measurement is unknown it is 0 or 1.
func (p *Path) PastLimitBy(age float64) float64 {
	if p.Crossed {
		return 1
	}
	x := p.shape.x(age)
	return max(p.towardsLimit(0).movedTo(x).chanceAboveZero(), p.towardsLimit(1).movedTo(x).chanceAboveZero())
}
