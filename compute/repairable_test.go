package compute

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

const fansAndSupply = `components:
  supply: {law: exponential, mean: 10000}
  fan: {law: exponential, mean: 20000}
systems:
- name: s
  times: [500]
  structure:
    parallel:
    - series: [SUPPLY, fan]
    - series: [SUPPLY, fan]
`

func study(text string) folder { return folder{"study.yaml": text} }

func TestSupplyNamedTwiceIsTwoUnlessShared(t *testing.T) {
	supply, fan := -math.Expm1(-0.05), -math.Expm1(-0.025)
	twice := study(strings.ReplaceAll(fansAndSupply, "SUPPLY", "supply")).results(t, "")
	wantFigure(t, "two supplies", twice.Systems[0].Points[0].Unreliability, math.Pow(math.Expm1(-0.075), 2), 1e-12)
	if !twice.warns("separate_parts") || twice.Systems[0].Parts != 4 {
		t.Errorf("%d parts, with the warnings %v", twice.Systems[0].Parts, twice.Warnings)
	}
	once := study(strings.ReplaceAll(fansAndSupply, "SUPPLY", "{shared: supply}")).results(t, "")
	s := once.Systems[0]
	wantFigure(t, "one supply", s.Points[0].Unreliability, supply+(1-supply)*fan*fan, 1e-12)
	wantList(t, slices.Concat(s.CutSets[0].Parts, s.CutSets[1].Parts, s.Shared, s.Separate), "supply", "fan", "fan", "supply", "fan")
	wantFigure(t, "both fans", s.CutSets[1].Probability, fan*fan, 1e-12)
	if len(once.Warnings) > 0 || s.Parts != 3 || s.Repairable != nil || !s.Importance[0].Elements[0].Shared {
		t.Errorf("got %+v, with the warnings %v", s, once.Warnings)
	}
}

func pumps(pump, system string) folder {
	return study("components:\n  pump: {law: exponential, " + pump + "}\nsystems:\n- {name: s, " + system + "}\n")
}

// Each pump is down for the share 1/21.
func TestPairRepairedOnItsOwnInAnyUnit(t *testing.T) {
	for unit, hours := range map[string]float64{"hours": 1, "days": 24, "years": 8766} {
		f := pumps(fmt.Sprintf("mean: %v, repair_hours: 50", 1000/hours), fmt.Sprintf("crews: 2, times: [%v], structure: {parallel: [pump, pump]}", 20/hours))
		results := f.with("study.yaml", f["study.yaml"]+"time_unit: "+unit).results(t, "")
		r := results.Systems[0].Repairable
		wantFigure(t, unit+": unavailability", r.Unavailability, 1.0/441, 1e-12)
		wantFigure(t, unit+": MTBF", r.MTBF, 11000/hours, 1e-12)
		wantFigure(t, unit+": MTTR", r.MTTR, 25, 1e-12)
		wantFigure(t, unit+": 1 − A(t)", r.Points[0].Unavailability, math.Pow(math.Expm1(-0.42)/21, 2), 1e-12)
		if r.Method != "exact" || len(results.Warnings) > 0 {
			t.Errorf("%s: %s, with the warnings %v", unit, r.Method, results.Warnings)
		}
	}
}

// In a day of 8 hours, 90 days of lead time are 1.2 mean lives.
func TestLeadTimeCountsInWorkingDays(t *testing.T) {
	f := pumps("mean: 600, repair_hours: 0.001, stock: 2, lead_days: 90", "structure: pump")
	results := f.with("study.yaml", f["study.yaml"]+"hours_per_day: 8").results(t, "")
	r := results.Systems[0].Repairable
	wantFigure(t, "Erlang's loss formula", r.Unavailability, 0.288/3.208, 0.02)
	wantFigure(t, "the mean time down, after any failure", r.MTTR, 600*0.288/2.92, 0.02)
	if u, sim := r.Unavailability, r.Simulation; !sim.Precise || *sim.Error > 0.011 || !(*u.Lower < *u.Value && *u.Value < *u.Upper) || *sim.AwaitingSpares < 0.99 {
		t.Errorf("got %+v", sim)
	}
	if f := results.Findings[0]; f.Code != "system.availability" || f.Action[0].Code != "system.awaits_spares" {
		t.Errorf("the first finding is %+v", f)
	}
}

// The belts took 2 and 4 hours and the hose 9. Nothing says how long a motor takes.
func TestRepairTimesComeFromTheLogbook(t *testing.T) {
	results := folder{
		"hours.csv":  "unit,date,meter\nA,2025-01-01,0\nA,2025-12-31,3000\n",
		"events.csv": "unit,date,component,repair_hours\nA,2025-03-01,belt,2\nA,2025-06-01,belt,4\nA,2025-09-01,hose,9\n",
		"study.yaml": `components:
  belt: {law: exponential, mean: 300}
  hose: {law: exponential, mean: 900, repair_hours: 18}
  motor: {law: exponential, mean: 1000}
systems: [{name: s, structure: {series: [belt, hose, motor]}}]`,
	}.results(t, "")
	r := results.Systems[0].Repairable
	wantFigure(t, "availability", r.Availability, 1/(1.01*1.02*1.005), 1e-12)
	var parts []string
	for _, p := range r.Parts {
		parts = append(parts, fmt.Sprintf("%s %s %.3f", p.Name, p.Basis, *p.Share.Value))
	}
	wantList(t, parts, "hose study 0.571", "belt logbook 0.286", "motor fleet 0.143")
	if u := r.Unavailability; !(*u.Lower < 0.95**u.Value && *u.Upper > 1.2**u.Value) {
		t.Errorf("the bounds ignore how few the repairs are: %g to %g", *u.Lower, *u.Upper)
	}
}

// Six early failures among a thousand say little of the mean life.
func TestSystemOfYoungPartsHasOnlyALowerBound(t *testing.T) {
	s := folder{
		"lives.csv":  "component,life,status,count\np,20,failed,1\np,90,failed,1\np,300,failed,1\np,700,failed,1\np,1100,failed,1\np,1900,failed,1\np,2000,suspended,1000\n",
		"study.yaml": "systems: [{name: s, structure: {series: [p, p]}}]",
	}.results(t, "").Systems[0]
	if s.MTTF.Value != nil || s.MTTF.Lower == nil || *s.MTTF.Lower > 20000 || s.MTTF.Upper != nil || slices.Max(s.Reliability.X) > 6000 {
		t.Errorf("the mean life is %+v, and the curve runs to %g", s.MTTF, slices.Max(s.Reliability.X))
	}
}

func gridStudy(side int) string {
	junction := func(row, column int) string {
		if end, ok := map[int]string{0: "in", 2*side - 2: "out"}[row+column]; ok {
			return end
		}
		return fmt.Sprint("j", row, "-", column)
	}
	text := "components:\n  pipe: {law: weibull, shape: 2, scale: 9000, repair_hours: 20}\nsystems:\n- name: s\n  structure:\n    network:\n"
	for i := range side {
		for j := range side - 1 {
			text += fmt.Sprintf("    - {from: %s, to: %s, part: pipe}\n    - {from: %s, to: %s, part: pipe}\n", junction(i, j), junction(i, j+1), junction(j, i), junction(j+1, i))
		}
	}
	return text
}

func TestWhatIsBeyondTheLimitsIsRefusedWithItsLine(t *testing.T) {
	for want, f := range map[string]folder{
		"system_too_tangled:5":  study(gridStudy(14)),
		"simulation_too_long:4": pumps("mean: 0.001, repair_hours: 0.001, stock: 100000000, lead_days: 900", "structure: pump"),
		"standby_never_fails:4": study("components: {v: {reliability: 0.9}}\nsystems:\n- name: s\n  structure: {standby: [v, v]}"),
	} {
		_, err := f.try(t, "")
		if refusal, ok := errors.AsType[*Refusal](err); !ok || fmt.Sprint(refusal.Problems[0].Key, ":", refusal.Problems[0].Place.Line) != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestWhatIsLeftOutOfAvailabilityIsSaid(t *testing.T) {
	const graph = "state_models: [{name: s, states: {a: up, b: down}, transitions: [{from: a, to: b, rate: 2}, {from: b, to: a, mean_hours: 24}]}]\n"
	km := pumps("mean: 9, repair_hours: 1", "structure: pump")
	for want, f := range map[string]folder{
		"no_system_availability":      pumps("mean: 9", "crews: 1, structure: pump"),
		"no_system_availability.unit": km.with("study.yaml", km["study.yaml"]+"time_unit: km"),
		"no_system_availability.mean": pumps("mean: 9, repair_hours: {law: loglogistic, shape: 1, scale: 1}", "structure: pump"),
		"network_dead_end":            pumps("mean: 9", "structure: {network: [{from: in, to: out, part: pump}, {from: in, to: ot, part: pump}]}"),
		"repair_unused":               study("components: {pump: {law: exponential, mean: 9, repair_hours: 1}}"),
		"no_stock_availability":       study("components: {pump: {law: exponential, mean: 9, installed: 1}}\nspares: {horizon: 9, availability: 0.9}"),
		"time_unit_assumed.rates":     study(graph + "time_unit: years"),
		"":                            study(strings.Replace(graph, "name: s", "name: s, rates_per: year", 1) + "time_unit: years"),
	} {
		var keys []string
		for _, m := range f.results(t, "").Warnings {
			keys = append(keys, m.Key)
		}
		if got := strings.Join(keys, " "); got != want {
			t.Errorf("got the warnings %q, want %q", got, want)
		}
	}
}

// steadyFleet has ten units that work 10 hours a day, and lose 1% of that to repairs.
// With the law given, they use one pump in ten days.
func steadyFleet(parts, spares string) folder {
	hours, events := "unit,date,meter\n", "unit,date,component,repair_hours\n"
	for unit := range 10 {
		hours += fmt.Sprintf("U%d,2025-01-01,0\nU%d,2025-04-11,1000\n", unit, unit)
		events += fmt.Sprintf("U%d,2025-02-%02d,pump,10\n", unit, unit+1)
	}
	return folder{"hours.csv": hours, "events.csv": events, "parts.csv": "component,stock,lead_days,price\n" + parts,
		"study.yaml": "components: {pump: {law: exponential, mean: 1000}}\nspares: {horizon_days: 100" + spares + "}"}
}

// With no stock every failure waits the 20 days of lead time, or until the horizon
// ends: on average 1.8 machines of the ten.
func TestWaitingForPartsByPencil(t *testing.T) {
	results := steadyFleet("pump,0,20,500\n", "").results(t, "")
	a := results.StockAvailability
	wantFigure(t, "availability", a.Availability, 1/1.19, 0.001)
	wantFigure(t, "with no waiting", a.Ceiling, 1/1.01, 1e-9)
	wantFigure(t, "machine-days", Estimate{Value: &a.WaitingDays}, 1000*0.18/1.19, 0.005)
	// Poisson backorders at the mean 2 are 2, 1.14, 0.54, 0.22 and 0.08, and less early on.
	if line := a.Purchase.Lines[0]; line.Quantity != 3 || line.Cost != 1500 || a.Curve[3].Spend != 1500 || a.Curve[3].Availability != *a.Purchase.Availability.Value {
		t.Errorf("got %+v on the curve %v", a.Purchase, a.Curve)
	}
	if !slices.ContainsFunc(results.Findings, func(f Finding) bool { return f.Code == "stock.waiting" && f.Action[0].Subject == "pump" }) {
		t.Errorf("the findings are %+v", results.Findings)
	}
}

func TestCheapestStockForAnAvailability(t *testing.T) {
	for _, c := range []struct {
		target  string
		cost    float64
		reached bool
	}{{"0.8", 0, true}, {"0.9", 500, true}, {"0.98", 2000, true}, {"0.995", 1500, false}} {
		p := steadyFleet("pump,0,20,500\n", ", availability: "+c.target).results(t, "").StockAvailability.Purchase
		if p.Cost != c.cost || p.Reached != c.reached || (*p.Availability.Value >= *p.Target) != c.reached {
			t.Errorf("for %s: %+v, which gives %g", c.target, p, *p.Availability.Value)
		}
	}
	if a := steadyFleet("pump,40,20,500\n", "").results(t, "").StockAvailability; a.Purchase != nil || a.WaitingDays > 1e-3 {
		t.Errorf("with ample stock: %+v", a)
	}
}

// BenchmarkSystems does all of a report's computing for each diagram.
func BenchmarkSystems(b *testing.B) {
	ring, structure := "components:\n", "systems:\n- name: s\n  structure:\n    series:\n"
	for i := range 1000 {
		ring += fmt.Sprintf("  p%d: {law: weibull, shape: %g, scale: %d, repair_hours: %d}\n", i, 1+float64(i%7)/4, 20000+37*i, 4+i%20)
		if i >= 50 && i%2 == 0 {
			structure += fmt.Sprintf("    - parallel: [{series: [{shared: p%d}, p%d]}, {series: [{shared: p%d}, p%d]}]\n", i/2%50, i, (i/2+1)%50, i+1)
		}
	}
	fleet, machine := "components:\n", ""
	for i := range 20 {
		fleet += fmt.Sprintf("  p%d: {law: weibull, shape: %g, scale: %d, repair_hours: {law: lognormal, mu: 1.5, sigma: 0.6}, stock: 10, lead_days: 21}\n", i, 1+float64(i%5)/2, 4000+600*i)
		machine += fmt.Sprintf("p%d, ", i)
	}
	fleet += "systems:\n- {name: s, crews: 3, times: [87660], structure: {at_least: 90, of: [{copies: 100, of: {series: [" + strings.TrimSuffix(machine, ", ") + "]}}]}}\n"
	for _, c := range [][2]string{{"grid_6x6", gridStudy(6)}, {"1000_parts_50_shared", ring + structure}, {"100_machines_ten_years", fleet}} {
		b.Run(c[0], func(b *testing.B) {
			data := study(c[1]).load(b)
			for b.Loop() {
				if results, err := Run(data, Options{}); err != nil || results.Systems[0].Repairable == nil {
					b.Fatal(err)
				}
			}
		})
	}
}
