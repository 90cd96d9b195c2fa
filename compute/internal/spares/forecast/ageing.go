package forecast

import "math"

// A variant is one account of how a part ages: a proportional hazards model.
type variant struct {
	hazard  hazard
	byGroup [mostGroups]float64
	// Parts fitted from the period since, if it is above 0, have ratio times the
	// hazard of the earlier ones. spread is the standard error of its logarithm.
	since         int
	ratio, spread float64
}

func (v *variant) factor(group uint8, fitted int16) float64 {
	if v.since > 0 && int(fitted) >= v.since {
		return v.byGroup[group] * v.ratio
	}
	return v.byGroup[group]
}

// A candidate is one shape fitted to a part's lives.
type candidate struct {
	variant
	// evidence is the log marginal likelihood, but for a term common to all shapes.
	evidence float64
	// changes[k] is the hypothesis that a new make has been fitted for k+1 months.
	changes []change
}

// A change is what the lives say of a new make.
type change struct {
	evidence      float64 // the log Bayes factor against no change
	ratio, spread float64
	earlier       float64 // the factor on the earlier parts' hazard
}

// with returns the candidate under changes[k].
func (c *candidate) with(k, periods int) variant {
	v := c.variant
	v.since, v.ratio, v.spread = periods-1-k, c.changes[k].ratio, c.changes[k].spread
	for g := range v.byGroup {
		v.byGroup[g] *= c.changes[k].earlier
	}
	return v
}

const (
	// changeMonths is how far back a new make is looked for. By then the old make is
	// mostly gone, and the level of the counts has caught up.
	changeMonths = 24
	// fewestToSplit events are needed to tell groups or makes apart.
	fewestToSplit = 6
)

// A sample is a part's lives with the sums that do not depend on the shape.
type sample struct {
	lives           []life
	periods, groups int
	events          float64
	longest         float64 // 0 if no part has been seen to work
	// knownEvents and logAges are the number of the events of known age, and the sum
	// of the logarithms of those ages.
	knownEvents, logAges float64
	unknown              []*life
	byGroup              [mostGroups]float64
	byVintage            [changeMonths]float64 // the newest first
	exposure             []float64             // by life, under the shape in hand
}

func (f *fleet) newSample(lives []life) *sample {
	s := &sample{lives: lives, periods: f.periods, groups: f.groups, exposure: make([]float64, len(lives))}
	for i := range lives {
		l := &lives[i]
		if l.exit > l.entry {
			s.longest = max(s.longest, l.exit)
		}
		if l.unseen > 0 {
			s.unknown = append(s.unknown, l)
		}
		if !l.counted {
			continue
		}
		s.events, s.byGroup[l.group] = s.events+l.count, s.byGroup[l.group]+l.count
		if k := s.vintage(l); k < changeMonths {
			s.byVintage[k] += l.count
		}
		if l.unseen == 0 {
			s.knownEvents, s.logAges = s.knownEvents+l.count, s.logAges+l.count*math.Log(l.exit)
		}
	}
	return s
}

// vintage is the number of whole months since a part was fitted.
func (s *sample) vintage(l *life) int {
	if l.fitted == 0 {
		return changeMonths
	}
	return s.periods - 1 - int(l.fitted)
}

// weibullCandidates fits each shape, walking out from the exponential until the
// likelihood has fallen away. Those left out have no hazard.
func (s *sample) weibullCandidates(ageless bool) []candidate {
	const depth = 9 // in log probability: about 1 in 10,000 of the best
	candidates := make([]candidate, len(shapes))
	fit := func(i int) float64 {
		candidates[i] = s.fitWeibull(&shapes[i], i >= exponential && !ageless)
		best := 0.0
		for _, c := range candidates[i].changes {
			best = max(best, c.evidence)
		}
		return candidates[i].evidence + best + math.Log(shapePrior[i])
	}
	best := fit(exponential)
	if ageless {
		return candidates
	}
	for _, direction := range []int{1, -1} {
		for i := exponential + direction; i >= 0 && i < len(shapes); i += direction {
			value := fit(i)
			if best = max(best, value); value < best-depth {
				break
			}
		}
	}
	return candidates
}

// fitWeibull finds the scale at which the lives' cumulative hazard equals their
// events, which for known ages is the maximum likelihood. With no events it is as
// if the first came now.
func (s *sample) fitWeibull(b *shape, findChanges bool) candidate {
	w := &weibull{b, 1 / s.longest}
	known, watched, events := 0.0, 0.0, max(1, s.events)
	for i := range s.lives {
		if l := &s.lives[i]; l.unseen == 0 {
			known += accrued(w, l)
		} else {
			watched += l.count * l.exit * w.rate
		}
	}
	// x is the logarithm of the rate, in units of 1/longest. The total is nearly a
	// power of the rate, so the secant method needs few steps.
	x, slope := min(math.Log(events/known)/b.value, math.Log(events/watched)+b.logFactor), b.value
	if watched > 0 && b.value == 1 {
		x = math.Log(events / (known + watched))
	} else if watched > 0 {
		excess := func(x float64) float64 {
			w.rate = math.Exp(x) / s.longest
			total := known * b.power(w.rate*s.longest)
			for _, l := range s.unknown {
				total += accrued(w, l)
			}
			return math.Log(total / events)
		}
		before, atBefore := x+0.05, excess(x+0.05)
		for range 30 {
			at := excess(x)
			slope = max(min(1, b.value)/2, (at-atBefore)/(x-before))
			if before, atBefore, x = x, at, x-at/slope; math.Abs(at) < 0.01/math.Sqrt(events) {
				break
			}
		}
	}
	w.rate = math.Exp(x) / s.longest

	c := candidate{variant: variant{hazard: w}}
	if s.events > 0 {
		// The prior is flat in the logarithm of the scale, where the peak's width is
		// 1/slope.
		logRate := math.Log(w.rate)
		c.evidence = s.knownEvents*(math.Log(b.value)+b.value*logRate) + (b.value-1)*s.logAges - math.Log(slope)
		for _, l := range s.unknown {
			if l.counted {
				c.evidence += w.logHazard(l.exit, l.unseen)
			}
		}
	}
	s.fitFactors(&c, findChanges)
	return c
}

// namedCandidates are equally likely laws of a named family, in order of shape. The
// level of the counts stands in for the scale.
func (s *sample) namedCandidates(p Posterior) []candidate {
	var candidates []candidate
	for _, draw := range p.thin(baselineDraws, func(draw int) float64 { return weibullShape(p.Draws[draw]) }) {
		law := p.Draws[draw]
		c := candidate{variant: variant{hazard: hazardOf(law)}}
		s.fitFactors(&c, false)
		if c.byGroup[0] > 0 && !math.IsInf(c.byGroup[0], 0) {
			candidates = append(candidates, c)
		}
	}
	return candidates
}

func (s *sample) fitFactors(c *candidate, findChanges bool) {
	var exposure [mostGroups]float64
	for i := range s.lives {
		s.exposure[i] = accrued(c.hazard, &s.lives[i])
		exposure[s.lives[i].group] += s.exposure[i]
	}
	c.evidence += gammaFrailty(s.byGroup[:s.groups], exposure[:s.groups], c.byGroup[:s.groups])
	if !findChanges || s.events < fewestToSplit {
		return
	}
	var byVintage [changeMonths + 1]float64
	for i := range s.lives {
		l := &s.lives[i]
		byVintage[min(s.vintage(l), changeMonths)] += s.exposure[i] * c.byGroup[l.group]
	}
	// A change needs half a year before it to stand out against.
	c.changes = make([]change, max(0, min(changeMonths, s.periods-7)))
	var events, expected float64
	for k := range c.changes {
		events, expected = events+s.byVintage[k], expected+byVintage[k]
		c.changes[k] = weighChange(events, s.events, min(expected/s.events, 1-1e-9), c.hazard.(*weibull).value)
	}
}

// weighChange compares the events on the newer parts with their share of the
// exposure, by Laplace's method. The prior on the ratio of the two makes' lives is
// lognormal, with half or twice the life as a usual change.
func weighChange(newer, all, share, shape float64) change {
	variance := math.Pow(math.Ln2*shape, 2)
	x := 0.0
	var ratio, total, curvature float64
	for range 40 {
		ratio = math.Exp(x)
		total = 1 - share + share*ratio
		p := share * ratio / total
		curvature = all*p*(1-p) + 1/variance
		step := (newer - all*p - x/variance) / curvature
		if step*step*curvature < 1e-3 {
			break
		}
		x += max(-1, min(step, 1))
	}
	return change{
		evidence: newer*x - all*math.Log(total) - x*x/(2*variance) - math.Log(variance*curvature)/2,
		ratio:    ratio, spread: 1 / math.Sqrt(curvature), earlier: 1 / total,
	}
}

// gammaFrailty estimates a hazard factor for each stratum, a group or a unit, under a
// gamma frailty model: the strata are alike, or differ by about a third, or differ
// widely, as the events show. The factors make the exposures add up to the events.
// It returns the log Bayes factor against strata that are alike.
func gammaFrailty(events, exposure, factors []float64) float64 {
	var all, total float64
	for i := range events {
		all, total = all+events[i], total+exposure[i]
	}
	common := max(1, all) / total
	for i := range factors {
		factors[i] = common
	}
	if len(events) == 1 || all < fewestToSplit {
		return 0
	}
	// The gamma shapes are coefficients of variation of 1/3, 0.8 and 2. The weights are
	// even odds of any difference at all, with the wildest kind half as likely as the others.
	priors := [...]struct{ shape, weight float64 }{{9, 0.2}, {1.5, 0.2}, {0.25, 0.1}}
	const alike = 0.5
	var logs, means [len(priors)]float64
	best := 0.0
	for p, prior := range priors {
		k, mean := prior.shape, common
		for range 8 {
			var up, down float64
			for i, n := range events {
				weight := 1 / (k + mean*exposure[i])
				up, down = up+weight*n, down+weight*exposure[i]
			}
			mean = up / down
		}
		information := 0.0
		logK, _ := math.Lgamma(k)
		for i, n := range events {
			x := mean * exposure[i] / k
			logs[p], information = logs[p]-(k+n)*math.Log1p(x), information+k*x/(1+x)
			if n > 0 {
				logN, _ := math.Lgamma(k + n)
				logs[p] += logN - logK
			}
		}
		logs[p] += all*(math.Log(mean/(k*common))+1) + math.Log(all/information)/2
		means[p], best = mean, max(best, logs[p])
	}
	sum := alike * math.Exp(-best)
	for i := range factors {
		factors[i] *= sum
	}
	for p, prior := range priors {
		weight := prior.weight * math.Exp(logs[p]-best)
		for i, n := range events {
			factors[i] += weight * (prior.shape + n) / (prior.shape/means[p] + exposure[i])
		}
		sum += weight
	}
	total = 0
	for i := range factors {
		total += factors[i] * exposure[i]
	}
	for i := range factors {
		factors[i] *= all / total
	}
	return best + math.Log(sum)
}
