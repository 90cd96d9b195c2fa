package findings

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/figure/private"
	"fleetlife/compute/internal/logbook/signals"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

// components makes a signal of each component that has a cause to show, and a fact of
// each other among the three that cost most.
func components(r *result.Results) []result.Finding {
	const costliest, leastShare = 3, 0.02
	w, m := windowOf(r), measureOf(r)
	ranking := slices.Clone(w.ranking)
	slices.SortStableFunc(ranking, func(x, y result.Burden) int { return cmp.Compare(m.of(lossOf(y)), m.of(lossOf(x))) })
	total := 0.0
	for _, b := range ranking {
		total += m.of(lossOf(b))
	}
	d := newDiagnosis(r)
	var found []result.Finding
	place, signalled := 0, 0
	for _, b := range ranking {
		own := m.of(lossOf(b))
		if own <= 0 || own < leastShare*total {
			continue
		} else if b.WholeMachine {
			if b.Failures > 0 {
				found = append(found, find("no_part_named", "", count("failures", b.Failures)))
			}
			continue
		}
		c := cmp.Or(d.components[b.Name], &result.Component{Name: b.Name})
		delete(d.components, b.Name)
		code := map[measure]string{byCost: "share_of_cost", byDowntime: "share_of_downtime", byFailures: "share_of_failures"}[m]
		if b.Failures == 0 {
			code = "still_down"
		} else if m == byCost && b.DowntimeCost != nil {
			code = "share_of_loss"
		}
		f := find(code, b.Name, count("failures", b.Failures), share("share", own/total))
		f.Loss = lossOf(b)
		// An average would pass one job off as a habit.
		if m == byCost && b.Failures > 1 && b.Repairs.Largest > b.Repairs.Total*2/3 {
			job := say("one_dear_job", b.Name, price("cost", b.Repairs.Largest), price("total", b.Repairs.Total))
			if b.Repairs.Largest >= b.Repairs.Total {
				job.Code = "one_dear_job.alone"
			}
			f.Details = append(f.Details, job)
		}
		place++
		cause, action := d.of(c, true)
		if len(cause) > 0 && signalled < most {
			f.Signal, f.Cause, f.Action, signalled = true, cause, action, signalled+1
		} else if place <= costliest {
			f.Details = append(f.Details, plainLife(c)...)
		} else {
			continue
		}
		f.Action = append(f.Action, toStock(r.Order, c)...)
		found = append(found, f)
	}
	// How a part fails is news even in a period when it cost little or nothing.
	for _, c := range r.WorstFirst() {
		if cause, action := d.of(c, false); d.components[c.Name] != nil && len(cause) > 0 && signalled < most {
			found = append(found, result.Finding{Statement: cause[0], Details: cause[1:], Action: append(action, toStock(r.Order, c)...), Signal: true})
			signalled++
		}
	}
	return found
}

// toStock is what to hold or order. That the stock will do calls for nothing. Nor is a stock
// the answer to failures that are mostly repaired in place: it stands in the order alone.
func toStock(order *result.Order, c *result.Component) []result.Statement {
	if mostlyMended(c) {
		return nil
	}
	return slices.DeleteFunc(stockAdvice(order, c), func(s result.Statement) bool { return s.Code != "order" && s.Code != "hold" })
}

// plainLife is the fact of a part's life, with no word on how it fails.
func plainLife(c *result.Component) []result.Statement {
	const fewest = 10 // with fewer, the median of a wide distribution is not known within a factor of two
	const several = 1.5
	failures := c.Failures - c.DeadOnArrivalParts
	switch h := c.Headline; {
	case mostlyMended(c):
		return []result.Statement{say("mostly_mended", c.Name, count("repairs", c.Mended), lifetime("between", 1 / *c.MendRate.Value))}
	case h == nil || c.Basis == "given" || h.Exposure != nil || h.Median.Value == nil || failures < fewest:
		return nil
	case c.UnknownAge > c.Failures+c.Suspensions: // the known lives all follow a failure, and so are the worst places'
		return nil
	case c.Spares != nil && valueOf(c.Spares.PartsPerJob) >= several: // the time between jobs on a set of tyres is no tyre's life
		return nil
	default:
		return []result.Statement{say("half_fail", c.Name, lifetime("median", *h.Median.Value), count("failures", failures))}
	}
}

// mostlyMended reports that a part is seldom replaced, so that its life speaks of few of
// its failures.
func mostlyMended(c *result.Component) bool {
	replaced := c.Failures
	if c.Headline != nil && c.Headline.Exposure != nil {
		replaced = c.Headline.Exposure.Failures
	}
	return c.Mended > replaced && c.MendRate.Value != nil
}

// A diagnosis tells the causes that the records show beyond chance.
type diagnosis struct {
	*result.Results
	components          map[string]*result.Component
	shapes, comparisons float64 // how many are tested
}

func newDiagnosis(r *result.Results) diagnosis {
	d := diagnosis{Results: r, components: map[string]*result.Component{}}
	for _, c := range r.Components {
		d.components[c.Name] = c
		if c.Pattern != "" {
			d.shapes++
		}
		if c.Comparison != nil {
			d.comparisons++
		}
	}
	return d
}

// of gives a component's causes, if it has any, and what to do about them. Those in the
// size of its jobs are given only beside what it cost.
func (d diagnosis) of(c *result.Component, costed bool) (cause, action []result.Statement) {
	if life, ok := lifeOf(c); ok && d.showsPattern(c) {
		cause = append([]result.Statement{life, say("rests_on", c.Name, count("failures", c.Failures-c.DeadOnArrivalParts))}, c.Remarks...)
		action = replacementAdvice(c)
		if c.Pattern == "early_failures" {
			action = []result.Statement{say("check_quality", c.Name)}
		} else if c.Replacement == nil {
			action = []result.Statement{say("consider_replacement", c.Name)}
		}
	} else if c.Basis == "given" && c.Replacement != nil && c.Replacement.Advised {
		cause, action = []result.Statement{say("given_wear_out", c.Name)}, replacementAdvice(c)
	}
	if test := c.Comparison; test != nil && test.Differ && test.PValue < signals.GroupsLevel/d.comparisons {
		// The last of the gaps is the plainest.
		cause = append(append(cause, say("groups_differ", c.Name, number("p_value", test.PValue))), test.Gaps[max(0, len(test.Gaps)-1):]...)
		action = append(action, say("compare_groups", c.Name))
	}
	if jobs, ok := d.Fleet.Signals.LongRepairs[c.Name]; ok && costed {
		cause = append(cause, say("long_repairs", c.Name, number("hours", jobs.Mean), number("usual", jobs.All)), jobsCounted(c.Name, jobs))
		action = append(action, say("shorten_repairs", c.Name))
	} else if jobs, ok := d.Fleet.Signals.DearParts[c.Name]; ok && costed {
		cause, action = append(cause, dearJobs(c.Name, jobs)...), append(action, say("review_dear_parts", c.Name))
	}
	return cause, action
}

// showsPattern reports whether wear-out, or early failure, is sure at the report's level
// and marked enough to act on. Bad units and bad months make a part look as if it failed
// when new, so with dates that must also show as repeats, which allow for both.
func (d diagnosis) showsPattern(c *result.Component) bool {
	const marked = 1.3 // a shape at which the hazard changes by a quarter as the age doubles
	weibull := c.Fits[string(fit.Weibull)]
	if weibull == nil || c.Pattern != "wear_out" && c.Pattern != "early_failures" || mostlyMended(c) {
		return false
	}
	shape := weibull.Params["shape"]
	if c.Regression != nil {
		shape = c.Regression.Shape
	}
	bound := shape.Lower
	if c.Pattern == "early_failures" {
		bound = shape.Upper
		if !d.To.IsZero() && !slices.ContainsFunc(d.Fleet.Signals.Repeats, func(r private.Repeats) bool { return r.Part == c.Name }) {
			return false
		}
	}
	if shape.Value == nil || bound == nil {
		return false
	}
	// The logarithm of a shape is close to normal, so its interval gives its standard error.
	distance := math.Abs(math.Log(*shape.Value))
	stdErr := math.Abs(math.Log(*shape.Value / *bound)) / distuv.UnitNormal.Quantile((1+d.Study.Confidence)/2)
	return distance >= math.Log(marked) && distuv.UnitNormal.Survival(distance/stdErr) < signals.ShapeLevel/d.shapes
}

func dearJobs(name string, jobs private.Jobs) []result.Statement {
	return []result.Statement{say("dear_jobs", name, price("each", jobs.Mean), price("others", jobs.Others)), jobsCounted(name, jobs)}
}

func jobsCounted(name string, jobs private.Jobs) result.Statement {
	return since(jobs.Since, "jobs_counted.since", say("jobs_counted", name, count("jobs", jobs.Jobs)))
}
