package findings

import "fleetlife/compute/internal/result"

// judge draws the conclusions that a section states beside its own figures.
func judge(r *result.Results) {
	for _, m := range r.RateModels {
		if d := m.Drift; d != nil && d.PValue != nil {
			d.Significant = *d.PValue < 1-r.Study.Confidence
		}
	}
	for _, c := range r.Components {
		if c.Comparison != nil {
			c.Comparison.Ratio = ratioOfTwo(c.Comparison)
		}
	}
}

// ratioOfTwo compares the mean lives of two groups. It is nil for more.
func ratioOfTwo(test *result.Comparison) *result.Statement {
	if len(test.Groups) != 2 || len(test.Ratios) != 1 {
		return nil
	}
	r := test.Ratios[0]
	if r.Ratio.Value == nil || r.Ratio.Lower == nil || r.Ratio.Upper == nil {
		return nil
	}
	s := say("groups_ratio", r.Group, share("ratio", *r.Ratio.Value), share("lower", *r.Ratio.Lower), share("upper", *r.Ratio.Upper))
	s.Names = map[string]string{"other": r.To}
	return &s
}
