package study

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"fleetlife/ingest/record"
)

func TestRepairableSystemIsReadWhole(t *testing.T) {
	file, problems := Parse("s", []byte(`components:
  pump: {law: exponential, mean: 9, repair_hours: 8, stock: 0, lead_days: 30}
  fan: {law: exponential, mean: 9, repair_hours: {law: lognormal, mu: 1, sigma: 0.5}}
  Valve: {reliability: 0.9}
systems:
- name: s
  crews: 2
  structure:
    network:
    - {from: IN, to: Tee, part: {shared: valve}}
    - {from: tee, to: out, part: {standby: [pump, fan], idle_ageing: 0.25, switch: 0.75}}
`))
	data := record.Data{Study: file.Study}
	if problems = append(problems, ResolveNames(&data)...); problems != nil {
		t.Fatal(problems)
	}
	part := func(name string) record.Block {
		return record.Block{Kind: "component", Component: name, Copies: 1, Line: 11}
	}
	want := record.SystemSpec{Name: "s", Line: 6, Crews: 2, Structure: record.Block{Kind: "network", Copies: 1, Line: 8, Blocks: []record.Block{
		{Kind: "component", Component: "Valve", Copies: 1, Line: 10, Shared: true, Reliability: 0.9, From: "in", To: "Tee"},
		{Kind: "standby", Copies: 1, Line: 11, From: "Tee", To: "out", IdleAgeing: 0.25, SwitchFailure: 0.25, Blocks: []record.Block{part("pump"), part("fan")}},
	}}}
	if diff := cmp.Diff(want, data.Study.Systems[0]); diff != "" {
		t.Error(diff)
	}
	pump, fan := data.Study.Components[0], data.Study.Components[1]
	if len(data.Components) != 2 || pump.RepairParams["mean"] != 8 || *pump.Stock != 0 || *pump.LeadDays != 30 || fan.RepairLaw != "lognormal" || fan.RepairParams["sigma"] != 0.5 {
		t.Errorf("components %v: %+v", data.Components, data.Study.Components)
	}
}

func TestRatesAreTurnedIntoHours(t *testing.T) {
	const states = "states: {a: up, b: down}, transitions: [{from: b, to: a, mean_hours: 4}, {from: a, to: b, rate: 8766}]"
	for period, want := range map[string]float64{"": 8766, "rates_per: day, ": 365.25, "rates_per: year, ": 1} {
		file, problems := Parse("s", []byte("state_models: [{name: s, "+period+states+"}]"))
		if m := file.Study.StateModels[0]; problems != nil || m.Transitions[0].Rate != 0.25 || m.Transitions[1].Rate != want || m.RatesAssumed != (period == "") {
			t.Errorf("%q: %+v %v", period, m, problems)
		}
	}
}

func TestDiagramRefusals(t *testing.T) {
	for source, want := range map[string]string{
		systemOf("\n    network:\n    - {from: in, to: a, part: x}\n    - {from: b, to: out, part: x}"): "block.unreachable:4",
		systemOf("{network: [{from: in, to: In, part: x}]}"):                                            "conflict.link:3",
		systemOf("{network: [{from: in, to: out}]}"):                                                    "missing:3",
		systemOf("{network: [{from: in, to: out, part: {copies: 2, of: x}}]}"):                          "block.copies:3",
		systemOf("{standby: [x, {series: [{shared: y}]}]}"):                                             "block.shared_standby:3",
		systemOf("{parallel: [x, x], switch: 0.9}"):                                                     "missing.companion:3",
		systemOf("{standby: [x, x], switch: 95}"):                                                       "range.fraction:3",
		systemOf("{standby: [{copies: 21, of: x}], idle_ageing: 0.1}"):                                  "too_large.standby:3",
		systemOf("{standby: [x, x], running: 3}"):                                                       "range.running:3",
		systemOf("{parallel: [x, x], running: 2}"):                                                      "missing.companion:3",
		"components: {x: {common_cause: 1}}":                                                            "range.common_cause:1",
		"components: {x: {common_cause: 0.1, lead_days: 5}}":                                            "conflict.common_cause:1",
		"trial_plans: [{name: p, law: weibull, shape: 2, mtbf: 9}]":                                     "conflict.plan:1",
		"trial_plans: [{name: p, law: exponential, error: 0.1, mtbf: 9}]":                               "conflict:1",
		"components: {x: {reliability: 0}}":                                                             "range.reliability:1",
		"components: {x: {reliability: 0.9, repair_hours: 2}}":                                          "conflict:1",
		"components: {x: {stock: 2}}":                                                                   "missing.companion:1",
		"components: {x: {repair_hours: {law: lognormal, mu: 1}}}":                                      "missing.parameters:1",
	} {
		if _, problems := Parse("s", []byte(source)); keysAndLines(problems) != want {
			t.Errorf("%s: got %s, want %s", source, keysAndLines(problems), want)
		}
	}
}
