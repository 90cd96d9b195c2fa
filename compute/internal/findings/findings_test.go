package findings

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
)

// brief writes findings as "code subject figure=value, further statement; …".
func brief(found []result.Finding) string {
	var all []string
	for _, f := range found {
		var parts []string
		for _, s := range slices.Concat([]result.Statement{f.Statement}, f.Details, f.Cause, f.Action) {
			text := strings.TrimSpace(s.Code + " " + s.Subject)
			if s.Period != nil {
				text += " " + s.Period.Name
			}
			for _, figure := range s.Figures {
				text += fmt.Sprintf(" %s=%v", figure.Name, figure.Value)
			}
			if len(s.Names) > 0 {
				text += " " + strings.TrimPrefix(fmt.Sprint(s.Names), "map")
			}
			parts = append(parts, text)
		}
		all = append(all, strings.Join(parts, ", "))
	}
	return strings.Join(all, "; ")
}

func expect(t *testing.T, apply rule, r *result.Results, want string) {
	t.Helper()
	judge(r)
	if got := brief(apply(r)); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

func codes(r *result.Results) string {
	Conclude(r)
	var list []string
	for _, f := range r.Findings {
		list = append(list, strings.TrimSpace(f.Code+" "+f.Subject))
	}
	return strings.Join(list, "; ")
}

func TestTheOrderOfPageOne(t *testing.T) {
	r := &result.Results{}
	for i, name := range strings.Split("abcdef", "") {
		r.Components = append(r.Components, component(name, 10+i))
	}
	r.Components[0].Comparison = &result.Comparison{Differ: true, StandsOut: true}
	r.RateModels = []*result.RateModel{{Name: "m", MTBF: figure.Point(5)}}
	if got, want := codes(r), "rates m; life f; groups_differ a; life e; life d; life c; life b"; got != want {
		t.Errorf("a trial: got %s, want %s", got, want)
	}
}

func TestDriftIsSignificantBelowTheLevel(t *testing.T) {
	for p, want := range map[float64]bool{0.099: true, 0.101: false} {
		r := &result.Results{RateModels: []*result.RateModel{{Drift: &result.Drift{PValue: &p}}}}
		r.Study.Confidence = 0.9
		if Conclude(r); r.RateModels[0].Drift.Significant != want {
			t.Errorf("p = %v: significant should be %v", p, want)
		}
	}
}
