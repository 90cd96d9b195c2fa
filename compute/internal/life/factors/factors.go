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
	"strings"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/effect"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/life/service"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/fit/aft"
	"fleetlife/ingest"
)

// An Outcome is one component's regression. With Problems there is no report.
type Outcome struct {
	Result *result.Regression // nil if the lives give no estimate
	// Life is that at the service conditions. It is unknown if there is no Result.
	Life               *service.Life
	Warnings, Problems []result.Message

	analysis *analysis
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
	data *ingest.Data
	part *lives.Part
	// mode is set in the analysis of one failure mode.
	mode *string
	// model is nil where the lives are only carried to the service conditions, by shift.
	model *aft.Model
	// shift is the logarithm of the life under some conditions over that in service.
	shift func(conditions []float64) float64
	// service has each factor's service condition, and at describes it.
	service []float64
	at      []result.Condition
}

// Analyse fits the factors that the study names for a part.
func Analyse(data *ingest.Data, p *lives.Part, observed lives.Observed, plots bool) Outcome {
	a := &analysis{data: data, part: p, Outcome: Outcome{Life: &service.Life{}}}
	a.analysis = a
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
	for _, c := range a.columns {
		a.at = append(a.at, a.serviceCondition(c))
	}
	if len(a.Problems) > 0 {
		return a.Outcome
	}
	err := a.fit(plots)
	if _, few := errors.AsType[fit.Problem](err); few && len(a.known()) == len(a.columns) {
		err = a.carry(a.knownShift)
	}
	a.explain(err)
	return a.Outcome
}

// Mode fits the same factors to one failure mode of a component that has a regression.
// Its lives are the component's, with the other modes' failures as suspensions. If they
// are too few for effects of its own it takes the whole's, with a warning.
func (whole Outcome) Mode(name string, observed lives.Observed, plots bool) Outcome {
	w := whole.analysis
	a := &analysis{data: w.data, part: w.part, mode: &name, service: w.service, at: w.at, Outcome: Outcome{Life: &service.Life{}}}
	a.sample = complete(observed, namedColumns(w.data, w.part, observed))
	if a.fit(plots) == nil {
		// What holds for the whole has been said.
		a.Warnings = slices.DeleteFunc(a.Warnings, func(m result.Message) bool { return !isDoubt(m) })
	} else if a.carry(w.shift) == nil && len(a.known()) < len(a.columns) {
		a.Warnings = append(a.Warnings, a.message("mode_borrows_effects", a.studyLine(a.columns[0].spec.Line), nil))
	}
	return a.Outcome
}

// WithoutDoubts drops the warnings on a model of all the modes together, which is not
// expected to hold once each mode has its own.
func (whole Outcome) WithoutDoubts() []result.Message {
	return slices.DeleteFunc(slices.Clone(whole.Warnings), isDoubt)
}

func isDoubt(m result.Message) bool {
	code, _, _ := strings.Cut(m.Key, ".")
	return code == "regression_poor_fit" || code == "factor_bends" || code == "sigma_differs"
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
	if a.mode != nil {
		m.Texts["component"] += " (" + cmp.Or(*a.mode, "—") + ")"
	}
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
	at := result.Condition{Factor: c.spec.Name, Relation: c.spec.Relation, Level: c.spec.Level, Value: c.spec.Value, Coefficient: c.spec.Coefficient, Assumed: c.spec.Level == "" && c.spec.Value == nil}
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

func (a *analysis) options() aft.Options {
	study, p := &a.data.Study, a.part
	o := aft.Options{Confidence: study.Confidence, Bounds: fit.Method(study.Bounds), Clusters: a.clusters(), Known: a.known()}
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

// fit estimates the regression, describes it and tests it.
func (a *analysis) fit(plots bool) (err error) {
	if a.model, err = aft.Fit(a.Lives, a.factors(), a.options()); err != nil {
		return err
	}
	inService := a.model.Location(a.service)
	a.shift = func(conditions []float64) float64 { return a.model.Location(conditions) - inService }
	a.settleLife(a.regressionLives())
	a.describe()
	here, residuals := a.studyLine(a.columns[0].spec.Line), a.residuals()
	if residuals.misfit() {
		a.Life.Doubted, a.Warnings = true, append(a.Warnings, a.message("regression_poor_fit", here, nil))
	}
	a.testLines()
	if a.model.Inflation > entangledFrom {
		m := a.message("factors_entangled", here, nil)
		m.Texts["factors"] = a.names(a.model.Entangled)
		a.Warnings = append(a.Warnings, m)
	}
	if a.model.TooFewClusters() {
		a.Warnings = append(a.Warnings, a.message("factor_few_units", here, nil))
	}
	if plots {
		a.plot(residuals)
	}
	return nil
}

// explain says why there is no regression, if there is an error.
func (a *analysis) explain(err error) {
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
	}
}

// text is a value as it would be typed.
func (c *column) text(value float64) string {
	if c.isCategory() {
		return c.source.Levels[int(value)]
	}
	return strconv.FormatFloat(value, 'g', -1, 64)
}

func (a *analysis) describe() {
	m, service := a.model, a.service
	r := a.newResult(m.Family)
	r.Sigma, r.LogLikelihood, r.AIC = figure.Interval(m.Sigma()), m.LogLikelihood, m.AIC
	r.Shape = a.weibullShape(r.Sigma)
	if clusters := a.clusters(); clusters != nil {
		r.Units = slices.Max(clusters) + 1
	}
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
		} else if c.spec.Coefficient != nil {
			intercept -= *c.spec.Coefficient * c.Relation.X(service[i])
		} else {
			e := a.slope(i)
			r.Effects, intercept = append(r.Effects, e), intercept-*cmp.Or(e.Coefficient.Value, new(math.NaN()))*c.Relation.X(service[i])
		}
	}
	r.Intercept = figure.Finite(intercept)
}

// weibullShape takes the σ of the regression in use, and fits another if that is no Weibull one.
func (a *analysis) weibullShape(sigma result.Estimate) result.Estimate {
	if a.model.Family == fit.Weibull {
		return reciprocal(sigma)
	}
	s, options := a.forTests(fit.Weibull)
	options.Sigma = 0
	m, err := aft.Fit(s.Lives, s.factors(), options)
	if err != nil {
		return result.Estimate{}
	}
	return reciprocal(figure.Interval(m.Sigma()))
}

func reciprocal(e result.Estimate) result.Estimate {
	none := new(math.NaN())
	return figure.Bounded(1 / *cmp.Or(e.Value, none), 1 / *cmp.Or(e.Upper, none), 1 / *cmp.Or(e.Lower, none))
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
