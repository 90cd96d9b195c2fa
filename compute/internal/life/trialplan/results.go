package trialplan

import (
	"math"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/fit/root"
	"fleetlife/ingest"
)

// Solve answers the study's plans. Its error is a *ingest.Refusal of those that no
// trial could meet.
func Solve(study *ingest.Study) (plans []*result.TrialPlan, err error) {
	var problems []result.Message
	for _, spec := range study.TrialPlans {
		solve := objectsPlan
		if spec.MTBF > 0 {
			solve = timePlan
		}
		plan, ok := solve(spec, study.Confidence)
		if !ok {
			problems = append(problems, result.Message{Key: "plan_too_large", Place: ingest.Place{File: study.File, Line: spec.Line},
				Texts: figure.Texts{"name": spec.Name}, Numbers: figure.Numbers{"most": MostObjects}})
			continue
		}
		plans = append(plans, plan)
	}
	if len(problems) > 0 {
		return nil, &ingest.Refusal{Problems: problems}
	}
	return plans, nil
}

// tradeoffPoints is the most that a plan's curve has.
const tradeoffPoints = 40

// objectsPlan reports false if it would take over MostObjects.
func objectsPlan(spec ingest.TrialPlanSpec, confidence float64) (plan *result.TrialPlan, ok bool) {
	plan = &result.TrialPlan{Name: spec.Name, Law: spec.Law, Shape: spec.Shape, CV: spec.CV, Error: spec.Error}
	var reaches func(n int) float64
	if spec.Error > 0 {
		precision := Weibull(spec.Shape, confidence)
		if spec.Law == string(fit.Normal) {
			precision = Normal(spec.CV, confidence)
		}
		plan.Objects, ok = precision.Objects(spec.Error)
		reaches = precision
	} else {
		d := Demonstration{Reliability: spec.Reliability, Life: spec.Life, TestTime: spec.TestTime, Shape: spec.Shape, Failures: spec.Failures}
		plan.Reliability, plan.Life, plan.TestTime, plan.Failures = d.Reliability, d.Life, d.TestTime, &d.Failures
		plan.Objects, ok = d.Objects(confidence)
		reaches = func(n int) float64 { return d.Shows(n, confidence) }
	}
	from, to := max(plan.Objects/4, spec.Failures+1), 2*plan.Objects+3
	for n := from; ok && n <= to; n += (to-from)/tradeoffPoints + 1 {
		figure.AddPoint(&plan.Tradeoff, float64(n), reaches(n))
	}
	return plan, ok
}

// timePlan is objectsPlan for an MTBF.
func timePlan(spec ingest.TrialPlanSpec, confidence float64) (plan *result.TrialPlan, ok bool) {
	plan = &result.TrialPlan{Name: spec.Name, Law: spec.Law, Shape: spec.Shape, MTBF: spec.MTBF, Failures: &spec.Failures,
		TestTime: spec.TestTime, TotalTime: TotalTime(spec.MTBF, spec.Failures, confidence)}
	to := 2*spec.Failures + 4
	for failures := 0; failures <= to; failures += to/tradeoffPoints + 1 {
		figure.AddPoint(&plan.Tradeoff, float64(failures), TotalTime(spec.MTBF, failures, confidence))
	}
	if spec.TestTime == 0 {
		return plan, true
	}
	plan.Objects, ok = least(1, func(n int) bool { return float64(n)*spec.TestTime >= plan.TotalTime })
	return plan, ok
}

// Shows is the reliability at the life that n objects show by passing.
func (d Demonstration) Shows(n int, confidence float64) float64 {
	return root.Between(func(reliability float64) float64 {
		d.Reliability = reliability
		return d.Risk(n) - (1 - confidence)
	}, 0, 1, 1e-12)
}

// Reached is the precision of a finished trial, by the formula that would have
// planned it, with its failures for the number of objects. A distribution other
// than the Weibull and the exponential is taken as normal, with its own
// coefficient of variation. It reports false where there is no such figure.
func Reached(law fit.Law, failures int, confidence float64) (float64, bool) {
	if law == nil || failures < 2 {
		return 0, false
	}
	var precision Precision
	switch law.Family() {
	case fit.Exponential:
		precision = Weibull(1, confidence)
	case fit.Weibull:
		precision = Weibull(law.Params()[0].Value, confidence)
	default:
		precision = Normal(variation(law), confidence)
	}
	relativeError := precision(failures)
	return relativeError, relativeError > 0 && !math.IsInf(relativeError, 0)
}

// variation is a law's coefficient of variation, from its quantiles on a grid
// that is even in the logit of the probability.
func variation(law fit.Law) float64 {
	const step, reach = 0.25, 25
	mean, variance := law.Mean(), 0.0
	for logit := -reach * 1.0; logit <= reach; logit += step {
		p := 1 / (1 + math.Exp(-logit))
		variance += math.Pow(law.Quantile(p)-mean, 2) * p * (1 - p) * step
	}
	return math.Sqrt(variance) / mean
}
