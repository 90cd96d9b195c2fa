package findings

import (
	"cmp"
	"slices"

	"fleetlife/compute/internal/life/effect"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

// judge draws the conclusions that a section states beside its own figures.
func judge(r *result.Results) {
	for _, m := range r.RateModels {
		if d := m.Drift; d != nil && d.PValue != nil {
			d.Significant = effect.Shown(*d.PValue, r.Study.Confidence)
		}
	}
	for _, c := range r.Components {
		for _, each := range append([]*result.Component{c}, c.Groups...) {
			each.Remarks = remarksOn(each)
		}
		if c.Comparison != nil {
			c.Comparison.Gaps = append(sharesApart(c.Comparison), ratioOfTwo(c.Comparison)...)
		}
	}
}

// remarksOn names the parts of which a component's lives do not speak.
func remarksOn(c *result.Component) (remarks []result.Statement) {
	if dead := c.DeadOnArrival; dead.Value != nil {
		remarks = append(remarks, say("dead_on_arrival", c.Name, count("parts", c.DeadOnArrivalParts),
			share("share", *dead.Value), share("lower", *dead.Lower), share("upper", *dead.Upper)))
	}
	if f := c.Fits[c.Law]; c.Law == string(fit.WeibullLimited) && f.Params["share"].Value != nil {
		remarks = append(remarks, say("weak_share", c.Name, share("share", *f.Params["share"].Value)))
	}
	return remarks
}

// sharesApart sets the group that has surely lost the most parts by the common age
// against the one that has surely lost the fewest. Going by the bounds keeps a
// group of two parts from being called the worst.
func sharesApart(test *result.Comparison) []result.Statement {
	if len(test.Failed) < 2 || len(test.Failed) > 2 && !test.Differ {
		return nil
	}
	worst := slices.MaxFunc(test.Failed, func(a, b result.GroupShare) int { return cmp.Compare(*a.Share.Lower, *b.Share.Lower) })
	rest := slices.DeleteFunc(slices.Clone(test.Failed), func(g result.GroupShare) bool { return g.Group == worst.Group })
	best := slices.MinFunc(rest, func(a, b result.GroupShare) int { return cmp.Compare(*a.Share.Upper, *b.Share.Upper) })
	s := say("groups_failed", worst.Group, lifetime("age", *test.Age),
		share("share", *worst.Share.Value), share("lower", *worst.Share.Lower), share("upper", *worst.Share.Upper),
		share("other_share", *best.Share.Value), share("other_lower", *best.Share.Lower), share("other_upper", *best.Share.Upper))
	s.Names = map[string]string{"other": best.Group}
	return []result.Statement{s}
}

// ratioOfTwo compares the mean lives of two groups. It is nil for more.
func ratioOfTwo(test *result.Comparison) []result.Statement {
	if len(test.Groups) != 2 || len(test.Ratios) != 1 {
		return nil
	}
	r := test.Ratios[0]
	if r.Ratio.Value == nil || r.Ratio.Lower == nil || r.Ratio.Upper == nil {
		return nil
	}
	s := say("groups_ratio", r.Group, share("ratio", *r.Ratio.Value), share("lower", *r.Ratio.Lower), share("upper", *r.Ratio.Upper))
	s.Names = map[string]string{"other": r.To}
	return []result.Statement{s}
}
