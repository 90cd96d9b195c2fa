// Package factors relates a component's life to the conditions under which it
// worked: it gathers each life's factors, fits the regression with package aft,
// and gives effects as ratios of lives and the life at service conditions.
package factors

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/effect"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/fit/aft"
	"fleetlife/ingest"
)

// An Outcome is one component's regression. With Problems there is no report.
type Outcome struct {
	Result *result.Regression // nil if the lives give no estimate
	// Quantile is a life at the service conditions.
	Quantile           func(p float64) fit.Interval
	Warnings, Problems []result.Message
}

const (
	// doubtBelow is the p-value at which an assumption of the model is doubted.
	doubtBelow = 0.05
	// mostLevels tells a category from a column of numbers or of names.
	mostLevels = 50
	// entangledFrom is the usual variance inflation factor at which to warn.
	entangledFrom = 10
)

// An analysis is one component's regression while it is made.
type analysis struct {
	Outcome
	*sample
	data  *ingest.Data
	part  *lives.Part
	model *aft.Model
	// service has each factor's service condition.
	service []float64
}

// Analyse fits the factors that the study names for a part.
func Analyse(data *ingest.Data, p *lives.Part, observed lives.Observed, plots bool) Outcome {
	a := &analysis{data: data, part: p}
	if len(observed.Lives) == 0 {
		a.Warnings = append(a.Warnings, a.message("no_regression.no_lives", a.studyLine(p.Spec.Factors[0].Line), nil))
		return a.Outcome
	}
	columns := namedColumns(data, p, observed)
	for _, c := range columns {
		a.checkValues(c, observed)
	}
	if len(a.Problems) > 0 {
		return a.Outcome
	}
	a.sample = complete(observed, columns)
	at := make([]result.Condition, len(columns))
	for i, c := range a.columns {
		at[i] = a.serviceCondition(c)
	}
	if len(a.Problems) > 0 || !a.fit() {
		return a.Outcome
	}
	a.describe(at)
	residuals := a.residuals()
	if residuals.misfit() {
		a.Warnings = append(a.Warnings, a.message("regression_poor_fit", a.studyLine(p.Spec.Factors[0].Line), nil))
	}
	if plots {
		a.plot(residuals)
	}
	return a.Outcome
}

func namedColumns(data *ingest.Data, p *lives.Part, observed lives.Observed) (columns []*column) {
	for i := 0; p.Spec != nil && i < len(p.Spec.Factors); i++ {
		spec := p.Spec.Factors[i]
		source := &ingest.Factor{Name: spec.Name}
		if k := slices.IndexFunc(data.Factors, func(f ingest.Factor) bool {
			return !f.Unused && f.Name == spec.Name && f.Category == (spec.Relation == string(aft.Category))
		}); k >= 0 {
			source = &data.Factors[k]
		}
		columns = append(columns, newColumn(data, source, spec, observed.Sources))
	}
	return columns
}

func (a *analysis) studyLine(line int) ingest.Place {
	return ingest.Place{File: a.data.Study.File, Line: line}
}

func (a *analysis) message(key string, place ingest.Place, c *column) result.Message {
	m := result.Message{Key: key, Place: place, Texts: figure.Texts{"component": a.part.Name}, Numbers: figure.Numbers{}}
	if c != nil {
		m.Texts["factor"] = c.spec.Name
	}
	return m
}

// checkValues refuses values that the relation does not allow, and warns of lives that have none.
func (a *analysis) checkValues(c *column, observed lives.Observed) {
	first, missing, present := -1, 0, false
	floor := map[aft.Relation]float64{aft.Category: -1, aft.Linear: math.Inf(-1), aft.Power: 0, aft.Arrhenius: -273.15}[c.Relation]
	for i, v := range c.Values {
		if math.IsNaN(v) {
			if missing += count(&observed.Lives[i]); first < 0 {
				first = i
			}
		} else if present = true; v <= floor {
			m := a.message("factor_range."+c.spec.Relation, placeOf(a.data, c, observed.Sources[i]), c)
			m.Numbers["value"] = v
			a.Problems = append(a.Problems, m)
			return
		}
	}
	if !present {
		a.Problems = append(a.Problems, a.message("factor_missing.all", a.studyLine(c.spec.Line), c))
	} else if missing > 0 {
		m := a.message("factor_missing", placeOf(a.data, c, observed.Sources[first]), c)
		m.Numbers["n"] = float64(missing)
		a.Warnings = append(a.Warnings, m)
	}
}

// serviceCondition is the study's, or else the first level or the mean value.
func (a *analysis) serviceCondition(c *column) result.Condition {
	at := result.Condition{Factor: c.spec.Name, Relation: c.spec.Relation, Level: c.spec.Level, Value: c.spec.Value, Assumed: c.spec.Level == "" && c.spec.Value == nil}
	switch {
	case len(a.Lives) == 0:
		a.Problems = append(a.Problems, a.message("factor_missing.all", a.studyLine(c.spec.Line), c))
	case !c.isCategory():
		at.Value = cmp.Or(at.Value, new(min(max(rounded(c.mean), c.least), c.most)))
		at.Extrapolated = *at.Value < c.least || *at.Value > c.most
		a.service = append(a.service, *at.Value)
	case len(c.tried) > mostLevels:
		m := a.message("factor_levels", a.studyLine(c.spec.Line), c)
		m.Numbers["n"], m.Numbers["most"] = float64(len(c.tried)), mostLevels
		a.Problems = append(a.Problems, m)
	default:
		at.Level = cmp.Or(at.Level, c.source.Levels[c.tried[0]])
		level := slices.Index(c.source.Levels, at.Level)
		if a.service = append(a.service, float64(level)); !slices.Contains(c.tried, level) {
			m := a.message("factor_reference", a.studyLine(c.spec.AtLine), c)
			m.Texts["level"] = at.Level
			a.Problems = append(a.Problems, m)
		}
	}
	return at
}

// rounded keeps three digits.
func rounded(v float64) float64 {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 3, 64), 64)
	return v
}

func options(study *ingest.Study, p *lives.Part) aft.Options {
	o := aft.Options{Confidence: study.Confidence, Bounds: fit.Method(study.Bounds)}
	if p.Named() {
		o.Families, o.Sigma = []fit.Family{fit.Family(p.Spec.Law)}, p.Spec.Held["sigma"]
		if shape := p.Spec.Held["shape"]; shape > 0 {
			o.Sigma = 1 / shape
		}
		return o
	}
	for _, family := range []fit.Family{fit.Weibull, fit.Lognormal, fit.Loglogistic} {
		if slices.Contains(study.Laws, string(family)) {
			o.Families = append(o.Families, family)
		}
	}
	// The exponential is a Weibull distribution, so it counts only when it stands alone.
	if o.Families == nil && slices.Contains(study.Laws, string(fit.Exponential)) {
		o.Families = []fit.Family{fit.Exponential}
	}
	return o
}

func (a *analysis) fit() bool {
	var err error
	a.model, err = aft.Fit(a.Lives, a.factors(), options(&a.data.Study, a.part))
	here := a.studyLine(a.columns[0].spec.Line)
	if confounding, ok := errors.AsType[*aft.Confounding](err); ok {
		c := a.columns[confounding.Factors[len(confounding.Factors)-1]]
		m := a.message("factors_confounded", a.studyLine(c.spec.Line), c)
		m.Texts["factors"], m.Texts["file"] = a.names(confounding.Factors), placeOf(a.data, c, a.Sources[0]).File
		if len(confounding.Factors) == 1 {
			m.Key, m.Texts["value"] = "factor_constant", c.text(c.Values[0])
		}
		a.Problems = append(a.Problems, m)
	} else if err == fit.NoFailures || err == fit.TooFewFailures {
		a.Warnings = append(a.Warnings, a.message("no_regression.few_failures", here, nil))
	} else if _, ok := errors.AsType[fit.Problem](err); ok {
		a.Warnings = append(a.Warnings, a.message("no_regression", here, nil))
	} else if err != nil {
		a.Problems = append(a.Problems, result.Message{Key: "unfit_lives", Texts: figure.Texts{"component": a.part.Name, "detail": err.Error()}})
	} else if a.model.Inflation > entangledFrom {
		m := a.message("factors_entangled", here, nil)
		m.Texts["factors"] = a.names(a.model.Entangled)
		a.Warnings = append(a.Warnings, m)
	}
	return err == nil
}

// text is a value as it would be typed.
func (c *column) text(value float64) string {
	if c.isCategory() {
		return c.source.Levels[int(value)]
	}
	return strconv.FormatFloat(value, 'g', -1, 64)
}

func (a *analysis) describe(at []result.Condition) {
	m, service := a.model, a.service
	a.Quantile = func(p float64) fit.Interval { return m.Quantile(p, service) }
	r := &result.Regression{
		Law: string(m.Family), Failures: a.failures, Suspensions: a.suspensions, Sigma: figure.Interval(m.Sigma()), LogLikelihood: m.LogLikelihood, AIC: m.AIC,
		At: at, Mean: figure.Interval(m.Mean(service)), Median: figure.Interval(a.Quantile(0.5)), B10: figure.Interval(a.Quantile(0.1)),
	}
	a.Result = r
	for _, rival := range m.Rivals {
		r.Rivals = append(r.Rivals, string(rival))
	}
	if p, ok := m.CommonSigma(); ok {
		if r.CommonSigmaPValue, r.SigmaDiffers = figure.Finite(p), p < doubtBelow; r.SigmaDiffers {
			a.Warnings = append(a.Warnings, a.message("sigma_differs", a.studyLine(a.columns[0].spec.Line), nil))
		}
	}
	intercept := m.Location(service)
	for i, c := range a.columns {
		if c.isCategory() {
			r.Effects = append(r.Effects, a.levelEffects(i)...)
		} else {
			e := a.slope(i)
			r.Effects, intercept = append(r.Effects, e), intercept-*cmp.Or(e.Coefficient.Value, new(math.NaN()))*c.Relation.X(service[i])
		}
	}
	r.Intercept = figure.Finite(intercept)
}

// with is the service conditions, but for one factor.
func (a *analysis) with(factor int, value float64) []float64 {
	conditions := slices.Clone(a.service)
	conditions[factor] = value
	return conditions
}

var directions = map[effect.Side]string{effect.Above: "longer", effect.Below: "shorter", effect.Unclear: "unclear"}

// effect compares two values of a factor. span is the change in its regressor.
func (a *analysis) effect(factor int, from, to, span float64) result.Effect {
	c := a.columns[factor]
	log, p := a.model.Effect(a.with(factor, to), a.with(factor, from))
	e := result.Effect{Factor: c.spec.Name, Relation: c.spec.Relation, PValue: p,
		LifeRatio: figure.Bounded(math.Exp(log.Value), math.Exp(log.Lower), math.Exp(log.Upper)), Coefficient: figure.Bounded(log.Value/span, log.Lower/span, log.Upper/span)}
	if span < 0 {
		e.Coefficient.Lower, e.Coefficient.Upper = e.Coefficient.Upper, e.Coefficient.Lower
	}
	e.Direction = directions[effect.Of(e.LifeRatio)]
	return e
}

func (a *analysis) levelEffects(factor int) (effects []result.Effect) {
	c, reference := a.columns[factor], a.service[factor]
	for _, level := range c.tried {
		if float64(level) != reference {
			e := a.effect(factor, reference, float64(level), 1)
			e.Level, e.Reference = c.source.Levels[level], c.text(reference)
			effects = append(effects, e)
		}
		if c.failures[level] == 0 {
			m := a.message("level_no_failures", placeOf(a.data, c, a.Sources[slices.Index(c.Values, float64(level))]), c)
			m.Texts["level"] = c.source.Levels[level]
			a.Warnings = append(a.Warnings, m)
		}
	}
	return effects
}

// slope gives a numeric factor's effect for a step up from its service value:
// a doubling under the power law, 10 °C under Arrhenius's, and otherwise the power
// of ten next below the range that was tried.
func (a *analysis) slope(factor int) result.Effect {
	c, from := a.columns[factor], a.service[factor]
	to := from + math.Pow(10, math.Floor(math.Log10(c.most-c.least)))
	switch c.Relation {
	case aft.Power:
		to = 2 * from
	case aft.Arrhenius:
		to = from + 10
	}
	e := a.effect(factor, from, to, c.Relation.X(to)-c.Relation.X(from))
	e.From, e.To = &from, &to
	if e.Coefficient.Value == nil {
		a.Warnings = append(a.Warnings, a.message("level_no_failures.value", a.studyLine(c.spec.Line), c))
	}
	return e
}
