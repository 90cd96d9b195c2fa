package findings

import (
	"math"
	"slices"

	"fleetlife/compute/result"
)

// repeatFailures names the parts whose failures follow one another more than chance
// explains, if they have done so in the window too. It has no loss: where parts fail
// weekly nearly every failure is a repeat, and it would head every list.
func repeatFailures(r *result.Results) []result.Finding {
	const mostParts = 2
	w := windowOf(r)
	var cause []result.Statement
	for _, part := range r.Fleet.Signals.Repeats {
		if len(cause) < mostParts && slices.ContainsFunc(w.Repeats, func(place result.Repeat) bool { return place.Component == part.Part }) {
			cause = append(cause, since(part.Since, "repeats.part.since", say("repeats.part", part.Part, count("repeats", part.Repeats), count("failures", part.Failures), expected("usual", part.Usual))))
		}
	}
	if len(cause) == 0 {
		return nil
	}
	f := find("repeats", "", count("repeats", *w.RepeatFailures), count("failures", w.Failures))
	f.Cause, f.Action = cause, []result.Statement{say("repeats.check", cause[0].Subject)}
	return []result.Finding{f}
}

// trend says so if failures come faster, or more slowly, as time goes on. It is put down
// to age only if the units' ages are known and show the same.
func trend(r *result.Results) []result.Finding {
	t, byMeter := r.Fleet.Signals.Trend, r.Fleet.Trend
	if t == nil {
		return nil
	}
	byAge := !r.Fleet.AgesUnknown && byMeter != nil && byMeter.Direction == map[bool]string{true: "rising", false: "falling"}[t.Rising]
	code, action := "rate_falling", "check_recording"
	switch {
	case t.Rising && byAge:
		code, action = "trend_rising", "plan_overhauls"
	case t.Rising:
		code, action = "rate_rising", "check_change"
	case byAge:
		code = "trend_falling"
	}
	size := say("trend_years", "", count("failures", t.Failures), expected("usual", t.Usual))
	size.Month = t.Since
	if t.Since.IsZero() { // under the power law the rate goes as t^(shape−1)
		size = say("trend_size", "", share("ratio", math.Exp2(valueOf(byMeter.Shape.Value)-1)))
	}
	f := find(code, "")
	if byMeter != nil {
		f.Figures = []result.Figure{number("shape", valueOf(byMeter.Shape.Value))}
	}
	f.Details, f.Action = []result.Statement{size}, []result.Statement{say(action, "")}
	if o := r.Fleet.Overhaul; action == "plan_overhauls" && o != nil && o.Advised {
		f.Action[0] = say("overhaul_every", "", lifetime("age", *o.Age.Value))
	} else if action == "plan_overhauls" && o != nil {
		f.Action[0] = say("overhaul_unproven", "")
	}
	return []result.Finding{f}
}
