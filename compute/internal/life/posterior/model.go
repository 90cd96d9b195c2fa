package posterior

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"fleetlife/fit"
)

// The prior on the shape. It is flat from leastShape to usualShape, a Weibull
// life with a scatter of 12%, and then falls as the fourth power. That makes it
// proper, which matters with one or two failures, yet lets many failures prove a
// steeper law.
const (
	leastShape = 0.1
	usualShape = 10
	mostShape  = 1e4
)

// A coordinate ties a parameter to an axis of the grid.
type coordinate struct {
	name    string
	toParam func(x float64) float64
	toAxis  func(param float64) float64
}

// A model is a family of laws on two axes. The shape's axis is the logarithm of
// a steepness, which for a Weibull law is its shape. The scale's axis is the
// logarithm of the scale, or a location, in units of the longest life.
type model struct {
	*Evidence
	sample       *fit.Sample // for the families other than the Weibull
	family       fit.Family
	shape, scale coordinate
	// heldShape and heldScale are on their axes, and NaN if they are free.
	heldShape, heldScale float64
}

func newModel(e *Evidence, family fit.Family, held map[string]float64) (*model, error) {
	unit := e.longest
	power := func(name string, factor, exponent float64) coordinate {
		return coordinate{name,
			func(x float64) float64 { return factor * math.Exp(exponent*x) },
			func(p float64) float64 { return math.Log(p/factor) / exponent }}
	}
	linear := func(name string, origin, factor float64) coordinate {
		return coordinate{name,
			func(x float64) float64 { return origin + factor*x },
			func(p float64) float64 { return (p - origin) / factor }}
	}
	m := &model{Evidence: e, family: family, heldShape: math.NaN(), heldScale: math.NaN()}
	switch family {
	case fit.Weibull, fit.Loglogistic:
		m.shape, m.scale = power("shape", 1, 1), power("scale", unit, 1)
	case fit.Exponential:
		m.scale, m.heldShape = power("mean", unit, 1), 0
	case fit.Gamma: // its scatter falls as the root of its shape
		m.shape, m.scale = power("shape", 1, 2), power("scale", unit, 1)
	case fit.Lognormal:
		m.shape, m.scale = power("sigma", 1, -1), linear("mu", math.Log(unit), 1)
	case fit.Normal:
		m.shape, m.scale = power("sd", unit, -1), linear("mean", 0, unit)
	case fit.Gumbel:
		m.shape, m.scale = power("scale", unit, -1), linear("location", 0, unit)
	default:
		return nil, ErrFamily
	}
	if !m.isWeibull() {
		var err error
		if m.sample, err = fit.NewSample(e.known); err != nil || e.failures == 0 {
			return nil, ErrFamily
		}
	}
	if v, ok := held[m.shape.name]; ok {
		m.heldShape = m.shape.toAxis(v)
	}
	if v, ok := held[m.scale.name]; ok {
		m.heldScale = m.scale.toAxis(v)
	}
	return m, nil
}

func (m *model) isWeibull() bool { return m.family == fit.Weibull || m.family == fit.Exponential }

// law returns nil where a parameter overflows.
func (m *model) law(shape, scale float64) fit.Law {
	params := map[string]float64{m.scale.name: m.scale.toParam(scale)}
	if m.shape.name != "" {
		params[m.shape.name] = m.shape.toParam(shape)
	}
	law, err := fit.NewLaw(m.family, params)
	if err != nil {
		return nil
	}
	return law
}

// logPrior is the prior's density on the shape's axis.
//
// A prior flat in the shape leans to steep laws. While most parts are still
// running that is cautious: their wear-out is yet to come. Once most lives have
// ended it is rash, because it makes them seem more regular than they are. So as
// the share that has failed goes from 0.4 to 0.7, the prior turns into 1/shape,
// under which the prediction limits of a complete sample are exact.
func (m *model) logPrior(shape float64) float64 {
	ended := max(0, min((m.failures/max(1, m.lives)-0.4)/0.3, 1))
	return (1-ended)*shape - 4*max(0, shape-math.Log(usualShape))
}

func (m *model) shapeAxis() axis {
	return axis{
		start: math.Log(2), step: 1 / math.Sqrt(1+m.failures),
		least: math.Log(leastShape), most: math.Log(mostShape), spacing: 0.6, widest: 0.35,
	}
}

// alongScale returns the log-likelihood at one shape, and where to scan it.
func (m *model) alongScale(shape float64) (func(scale float64) float64, axis) {
	steepness := math.Exp(shape)
	a := axis{
		step:  1 / (steepness * math.Sqrt(max(1, m.failures+m.steadyFailures))),
		least: -300, most: 300, spacing: 0.9, widest: 0.7 / steepness,
	}
	if m.failures >= 100 {
		a.spacing = 1.4 // the likelihood is all but normal
	}
	if m.isWeibull() {
		return m.weibullAlongScale(steepness, a)
	}
	// Start with the median at the mean age of failure, where the density is not 0.
	age := 0.0
	for _, f := range m.failed {
		age += f.count * f.at / m.failures
	}
	for _, v := range m.intervals {
		age += v.count * (v.from + v.to) / 2 / m.failures
	}
	switch a.start = math.Log(age / m.longest); m.family {
	case fit.Normal, fit.Gumbel:
		a.start = age / m.longest
	case fit.Gamma:
		a.start -= 2 * shape
	}
	return func(scale float64) float64 {
		if law := m.law(shape, scale); law != nil {
			return m.sample.LogLikelihood(law)
		}
		return math.Inf(-1)
	}, a
}

// weibullAlongScale uses that at one shape b the lives enter the likelihood only
// through Σt^b, so that each scale costs next to nothing.
func (m *model) weibullAlongScale(b float64, a axis) (func(scale float64) float64, axis) {
	logUnit := math.Log(m.longest)
	raise := func(t float64) float64 { return math.Exp(b * (math.Log(t) - logUnit)) }
	sum := func(masses []mass) (s float64) {
		for _, t := range masses {
			s += t.count * math.Exp(b*(t.log-logUnit))
		}
		return s
	}
	exposure := sum(m.failed) + sum(m.suspended) - sum(m.entered) + sum(m.steadyFailed)
	var exact, constant, within float64
	for _, t := range m.failed {
		exact, constant = exact+t.count, constant+t.count*(math.Log(b)+b*(t.log-logUnit))
	}
	widths := make([]float64, len(m.intervals))
	for i, v := range m.intervals {
		widths[i] = raise(v.to) - raise(v.from)
		exposure, within = exposure+v.count*raise(v.from), within+v.count*widths[i]/2
	}
	exposure = max(exposure, 0)

	// The rest of a life met at random has the density R/mean, and the survival
	// function Q(1/b, (t/scale)^b).
	logMeanFactor, _ := math.Lgamma(1 + 1/b)
	steady := m.steadyFailures
	if m.Failures() == 0 && m.time >= m.steadyTime {
		exact = 1
	} else if m.Failures() == 0 {
		steady = 1
	}
	if a.start = math.Log((exposure+within)/max(1, m.failures)) / b; m.steadyTime > m.time {
		a.start = math.Log((m.time+m.steadyTime)/m.longest/float64(max(1, m.Failures()))) - logMeanFactor
	}
	return func(scale float64) float64 {
		rate := math.Exp(-b * scale)
		v := constant - exact*b*scale - rate*exposure - steady*(scale+logMeanFactor)
		for i, width := range widths {
			v += m.intervals[i].count * math.Log(-math.Expm1(-rate*width))
		}
		for _, t := range m.steadyRunning {
			v += t.count * logSteadySurvival(b, t.log-logUnit-scale, logMeanFactor)
		}
		return v
	}, a
}

// logSteadySurvival is ln Q(1/b, x^b), given ln x and ln Γ(1 + 1/b).
func logSteadySurvival(b, logX, logMeanFactor float64) float64 {
	switch z := b * logX; {
	case z < -20: // x^b may underflow, and R is 1 throughout
		return math.Log1p(-math.Exp(logX - logMeanFactor))
	case z > 6.5:
		return -math.Exp(z)
	default:
		return math.Log(mathext.GammaIncRegComp(1/b, math.Exp(z)))
	}
}
