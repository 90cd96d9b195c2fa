package overhaul

import (
	"testing"

	"fleetlife/compute/internal/logbook/recurrence"
	"fleetlife/fit"
)

func TestWhatIsSaidOfAJobFollowsItsInterval(t *testing.T) {
	for want, c := range map[string]struct{ shape, lower, upper float64 }{
		"renews": {1.5, 0.1, 0.6}, "may_renew": {1.5, 0, 0.9}, "no_effect": {1.5, 0.85, 1}, "unknown": {1.5, 0.3, 1}, "no_ageing": {0.9, 0.1, 0.6},
	} {
		e := effectOf(&recurrence.RepairFit{Shape: fit.Interval{Lower: c.shape}, QPlanned: fit.Interval{Lower: c.lower, Upper: c.upper}}, 1)
		if e.Servicing != want {
			t.Errorf("%+v: got %s, want %s", c, e.Servicing, want)
		}
	}
}
