package findings

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/result"
)

// changedParts says whose failures have changed, and since when. A change for the
// worse is costed as the share of the part's loss that it added.
func changedParts(r *result.Results) []result.Finding {
	const mostChanges = 3
	// A younger change may be a bad month, which has its own test; an older is the usual by now.
	const fewestMonths, mostMonths = 3, 24
	changed := slices.DeleteFunc(slices.Clone(r.Components), func(c *result.Component) bool {
		if c.Spares == nil || c.Spares.Change == nil {
			return true
		}
		day := c.Spares.Change.Day
		months := 12*(r.To.Year()-day.Year()) + int(r.To.Month()-day.Month()) + 1
		return !day.IsZero() && (months < fewestMonths || months > mostMonths || hasFaded(r, c, months))
	})
	excess := func(c *result.Component) float64 { return float64(c.Spares.Change.Failures) - c.Spares.Change.Usual }
	slices.SortStableFunc(changed, func(a, b *result.Component) int {
		if x, y := excess(a), excess(b); x < 0 && y < 0 {
			return cmp.Compare(x, y)
		}
		return cmp.Compare(excess(b), excess(a))
	})
	var found []result.Finding
	for _, c := range changed[:min(len(changed), mostChanges)] {
		change, worse := c.Spares.Change, excess(c) > 0
		f := find("", c.Name, count("failures", change.Failures), expected("usual", change.Usual))
		switch f.Month = change.Day; {
		case change.Kind == "new_parts" && worse:
			f.Code, f.Action = "new_parts_worse", []result.Statement{say("check_supplier", c.Name)}
			f.Figures = append(f.Figures, share("share", 1-*change.Ratio))
		case change.Kind == "new_parts":
			f.Code, f.Figures = "new_parts_better", append(f.Figures, share("share", *change.Ratio-1))
		case worse:
			f.Code, f.Action = "failing_more_since", []result.Statement{say("find_change", c.Name)}
		default:
			f.Code = "failing_less_since"
		}
		if loss := windowOf(r).lossOfPart(c.Name); worse && valueOf(loss.Failures) > 0 {
			f.Loss = excessOf(loss, excess(c)/max(*loss.Failures, float64(change.Failures)))
		}
		found = append(found, f)
	}
	return found
}

// hasFaded reports that the last third of the months since a part's rate changed is nearer
// the earlier rate than the later.
func hasFaded(r *result.Results, c *result.Component, months int) bool {
	change, failures, work := c.Spares.Change, r.Fleet.Signals.PartMonths[c.Name], r.Fleet.Signals.Work
	if change.Kind != "rate" || len(failures) < months {
		return false
	}
	last := len(work) - max(2, months/3)
	atLastRate := floats.Sum(failures[last:]) * floats.Sum(work[len(work)-months:]) / floats.Sum(work[last:])
	return math.Abs(atLastRate-change.Usual) < math.Abs(atLastRate-float64(change.Failures))
}
