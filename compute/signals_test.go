package compute

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/logbook/fleet"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/logbook/signals"
)

// A world simulates three years of eight units and four parts, with a season and bursts:
// about 16 failures a month. The zero world has nothing else.
type world struct {
	rate        func(month, unit, part int) float64 // a factor on it
	hours, cost func(unit, part int) float64        // likewise
	again       func(part int) float64              // the chance that a repair does not hold
	more        string                              // further rows
}

func (w world) folder(seed uint64) folder {
	random := rand.New(rand.NewPCG(seed, 21))
	var text strings.Builder
	text.WriteString("date,unit,component,repair_hours,cost\n")
	write := func(day time.Time, unit, part int) {
		hours, cost := math.Exp(0.7+0.8*random.NormFloat64()), math.Exp(5+0.8*random.NormFloat64())
		if w.hours != nil {
			hours *= w.hours(unit, part)
		}
		if w.cost != nil {
			cost *= w.cost(unit, part)
		}
		fmt.Fprintf(&text, "%s,U%d,%s,%.1f,%.0f\n", day.Format(time.DateOnly), unit, []string{"belt", "hose", "pump", "seal"}[part], hours+0.1, cost)
	}
	for month := range 36 {
		usual := 0.5 * (1 + 0.4*math.Cos(float64(month)*math.Pi/6)) * distuv.Gamma{Alpha: 20, Beta: 20, Src: random}.Rand()
		for place := range 8 * 4 {
			unit, part, rate := place/4, place%4, usual
			if w.rate != nil {
				rate *= w.rate(month, unit, part)
			}
			for range int(distuv.Poisson{Lambda: rate, Src: random}.Rand()) {
				day := time.Date(2023, time.Month(1+month), 1+random.IntN(28), 0, 0, 0, 0, time.UTC)
				write(day, unit, part)
				if w.again != nil && random.Float64() < w.again(part) {
					write(day.AddDate(0, 0, 2+random.IntN(10)), unit, part)
				}
			}
		}
	}
	return folder{"log.csv": text.String() + w.more, "study.yaml": "observed: {from: 2023-01-01, to: 2025-12-31}\nlaws: [weibull, exponential]\nbounds: likelihood\n"}
}

func factor(applies bool, by float64) float64 {
	if applies {
		return by
	}
	return 1
}

// signalsOf lists the code and subject of each statement in the signals.
func signalsOf(t *testing.T, r outcome) (said []string) {
	t.Helper()
	for _, f := range r.Findings {
		if f.Signal {
			for _, s := range slices.Concat([]Statement{f.Statement}, f.Details, f.Cause) {
				said = append(said, strings.TrimSpace(s.Code+" "+s.Subject))
			}
		} else if len(f.Cause) > 0 || slices.ContainsFunc(f.Action, func(s Statement) bool { return s.Code != "hold" && s.Code != "order" }) {
			t.Errorf("the fact %s has %v and %v", f.Code, f.Cause, f.Action)
		}
	}
	if (r.Quiet == nil) == (len(said) == 0) {
		t.Errorf("the report says %v, and has the signals %v", r.Quiet, said)
	}
	return said
}

func TestEachFaultIsNamedForWhatItIs(t *testing.T) {
	for _, c := range []struct {
		world
		want, never string
	}{
		{world{rate: func(m, _, _ int) float64 { return factor(m == 35, 3) }}, "excess", "shortfall"},
		{world{rate: func(m, _, _ int) float64 { return 3 * factor(m == 35, 0.05) }}, "shortfall", "excess"},
		{world{rate: func(m, u, _ int) float64 { return factor(m >= 31 && u == 3, 4) * factor(m < 14 && u == 7, 4) }}, "unit_fails_more U3", "units_fail_more"},
		{world{rate: func(m, _, _ int) float64 { return math.Pow(4, float64(m)/36) }}, "rate_rising", "rate_falling"},
		{world{rate: func(m, _, _ int) float64 { return 3 * math.Pow(4, -float64(m)/36) }}, "rate_falling", "rate_rising"},
		{world{hours: func(_, p int) float64 { return factor(p == 2, 3) }}, "long_repairs pump", "dear_jobs pump"},
		{world{cost: func(_, p int) float64 { return factor(p == 2, 3) }}, "dear_jobs pump", "long_repairs pump"},
		{world{cost: func(u, _ int) float64 { return factor(u == 5, 6) }}, "dear_unit U5", "unit_fails_more U5"},
		{world{rate: func(_, _, p int) float64 { return factor(p == 1, 0.4) }, again: func(p int) float64 { return factor(p == 1, 2) - 1 }}, "repeats.part.since hose", "repeats.part.since belt"},
	} {
		if said := signalsOf(t, c.folder(1).results(t, "2025-12")); !slices.Contains(said, c.want) || slices.Contains(said, c.never) {
			t.Errorf("want %s and no %s, got %q", c.want, c.never, said)
		}
	}
}

func TestWhatOnlyLooksLikeAFaultIsNoSignal(t *testing.T) {
	for name, w := range map[string]world{
		"nothing":         {},
		"one costly job":  {more: "2025-12-09,U1,pump,3,900000\n"},
		"one job in rows": {more: "2025-12-09,U1,pin,0.1,1\n2025-12-09,U1,pin,0.2,2\n2025-12-09,U1,pin,0.3,3\n2025-12-09,U1,pin,0.4,4\n2025-12-09,U1,pin,0.5,5\n"},
		"a cured unit":    {rate: func(m, u, _ int) float64 { return factor(m >= 6 && m < 18 && u == 7, 4) }},
		"a thin start":    {rate: func(m, _, _ int) float64 { return factor(m < 10, 0.1) }},
	} {
		r := w.folder(1).results(t, "2025-12")
		if said := signalsOf(t, r); len(said) > 0 || r.Quiet.Code != "no_signals" {
			t.Errorf("%s: %q", name, said)
		}
	}
	if r := (world{}).folder(1).results(t, "2023-02"); r.Quiet == nil || r.Quiet.Code != "no_signals.short" || r.Period.Verdict != "" {
		t.Errorf("one month is enough to say %v", r.Quiet)
	}
}

// marked runs the tests of package signals alone, which is quick.
func (f folder) marked(t *testing.T, month string) fleet.Summary {
	t.Helper()
	data := f.load(t)
	period, _ := ParsePeriod(month, time.Time{})
	log, _, err := history.Open(data, &period)
	if err != nil {
		t.Fatal(err)
	}
	s := fleet.Summarise(data, log, &period)
	signals.Mark(data, log, s.Fleet, s.Period)
	return s
}

func TestTheUsualRangesHoldAndAgreeWithTheArrows(t *testing.T) {
	outside, months := map[string]int{}, map[string]int{}
	for seed := range uint64(25) {
		s := world{rate: func(m, _, _ int) float64 { return factor(m == 35 && seed%5 == 0, 5) }}.folder(seed).marked(t, "2025-12")
		for _, r := range s.Fleet.Recent {
			last := len(r.Months) - 1
			side := func(m MonthValue) string {
				return map[[2]bool]string{{true, false}: "below", {false, true}: "above"}[[2]bool{*m.Value < *m.Low, *m.Value > *m.High}]
			}
			for _, m := range r.Months[:last] {
				if m.Value != nil {
					months[r.Name]++
					outside[r.Name] += min(1, len(side(m)))
				}
			}
			if got, want := s.Period.Unusual[r.Name], side(r.Months[last]); got != want || *r.High != *r.Months[last].High {
				t.Errorf("log %d: the arrow of %s says %q, and its chart %q", seed, r.Name, got, want)
			}
		}
		if want := map[bool]string{true: "more", false: "usual"}[seed%5 == 0]; s.Period.Verdict != want {
			t.Errorf("log %d: %s with %d failures against %v", seed, s.Period.Verdict, s.Period.Failures, *s.Period.UsualFailures)
		}
	}
	for _, name := range []string{"failures", "mtbf", "availability", "mttr", "cost_per_hour", "repeat_failures"} {
		// The range is meant to leave out 1% of months; 3% of 300 is three standard errors more.
		if months[name] < 295 || outside[name] > 9 {
			t.Errorf("%s: %d of %d months lie outside", name, outside[name], months[name])
		}
	}
}

func TestAUnitIsSetAgainstItsOwnPastAndItsOwnGroup(t *testing.T) {
	always := world{rate: func(m, u, _ int) float64 { return factor(u < 3, 4) * factor(m == 35 && u == 6, 12) }}.folder(1)
	s := always.marked(t, "2025-12")
	for _, u := range s.Period.Excess.Units {
		if u.StandsOut != (u.Name == "U6") {
			t.Errorf("%+v", u)
		}
	}
	failMore := func(s fleet.Summary) (names []string) {
		for _, u := range s.Fleet.Units {
			if u.FailsMore {
				names = append(names, u.Name)
			}
		}
		slices.Sort(names)
		return names
	}
	wantList(t, failMore(always.marked(t, "2025-11")), "U0", "U1", "U2")
	wantList(t, failMore(always.with("units.csv", "unit,group\nU0,combine\nU1,combine\nU2,combine\nU3,\nU4,\nU5,\nU6,\nU7,\n").marked(t, "2025-11")))
}

func TestAMachineThatStoodIsAFactAndOneDayIsNoBadMonth(t *testing.T) {
	r := folder{"log.csv": longStop}.results(t, "2026-01")
	if !slices.ContainsFunc(r.Findings, func(f Finding) bool {
		return f.Code == "units_stood" && f.Names["names"] == "P1" && *f.Downtime == 744 && !f.Signal
	}) {
		t.Errorf("got %v", r.Findings)
	}
	var rows string
	for i := range 50 {
		rows += fmt.Sprintf("2025-12-09,U1,,0.1,%d\n", 1+i)
	}
	r = world{more: rows}.folder(1).results(t, "2025-12")
	if r.Period.Verdict != "usual" || !slices.ContainsFunc(r.Overview, func(s Statement) bool { return s.Code == "one_day" }) {
		t.Errorf("the month is %s: %v", r.Period.Verdict, r.Overview)
	}
}
