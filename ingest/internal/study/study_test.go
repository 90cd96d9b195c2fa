package study

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/record"
)

const wholeStudy = `title: 007
language: uk
time_unit: Мото-год.
confidence: 0.95
bounds: Fisher
laws: [gamma, weibull]
initial_parts: original
hours_per_day: 8
observed: {from: 2024-01-01, to: 31.12.2025}
date_order: mdy
inputs:
  - "*.xlsx"
  - path: export.csv
    sheet: 2024
    table: events
    header_row: 3
    date_order: dmy
    decimal: ","
    encoding: cp1251
    separator: "\t"
    columns: {unit: No, repair_hours: {column: Down, unit: minutes}}
    values: {kind: {repair: [007, no, 1.50], ignore: null2}}
components:
  007: &belt {law: weibull, shape: 2, rate: 1e-6}
  no: {<<: *belt, shape: 3, installed: 1_000, planned_cost: 1, failure_cost: 9}
  lamp:
spares: {horizon_days: 90, budget: 0}
systems:
  - name: s
    times: [10, 0, 1e3, 10]
    structure: {at_least: 3, of: [007, {copies: 2, of: {standby: [no]}}]}
state_models:
  - name: m
    states: {on: up, off: down, null: idle}
    start: OFF
    transitions: [{from: on, to: off, rate: 0}, {from: off, to: null, mean_hours: 4}]
standby_pairs:
  - {name: p, main: {ageing: 1, failure: 2}, spare: {ageing: 3, failure: 4}, repair: {one_failed: 5, both_failed: 0}, restores: both}
rate_models:
  - {name: r, technical: {elements: 12, rate: .001}, later_rate: 0.05}
report: {logo: logo.png, sections: [summary], wording: {a.b: x, c: {d: "{n}"}}}
`

func TestStudyIsReadWhole(t *testing.T) {
	got, problems := Parse(filepath.Join("farm", "study.yaml"), []byte(wholeStudy))
	if problems != nil {
		t.Fatal(problems)
	}
	spec := record.Study{
		File: got.Study.File, SHA256: got.Study.SHA256, Title: "007", Language: "uk", TimeUnit: "hours", Confidence: 0.95,
		Bounds: "fisher", Laws: []string{"gamma", "weibull"}, InitialParts: "original", HoursPerDay: 8,
		ObservedFrom: record.MomentOf(time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC)),
		ObservedTo:   record.MomentOf(time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)),
		Components: []record.ComponentSpec{
			{Name: "007", Line: 24, Law: "weibull", Held: problem.Numbers{"shape": 2, "scale": 1000}, Given: true},
			{Name: "no", Line: 25, Law: "weibull", Held: problem.Numbers{"shape": 3, "scale": 100}, Given: true, Installed: 1000, PlannedCost: new(1.0), FailureCost: new(9.0)},
			{Name: "lamp", Line: 26},
		},
		Spares: record.SparesSpec{Line: 27, HorizonDays: 90, Sufficiency: 0.95, Budget: new(0.0)},
		Systems: []record.SystemSpec{{Name: "s", Line: 29, Times: []float64{0, 10, 1000}, Structure: record.Block{Kind: "at_least", AtLeast: 3, Copies: 1, Line: 31, Blocks: []record.Block{
			{Kind: "component", Component: "007", Copies: 1, Line: 31},
			{Kind: "standby", Copies: 2, Line: 31, Blocks: []record.Block{{Kind: "component", Component: "no", Copies: 1, Line: 31}}},
		}}}},
		StateModels: []record.StateModelSpec{{
			Name: "m", Line: 33, States: []record.State{{Name: "on", Kind: "up"}, {Name: "off", Kind: "down"}, {Name: "null", Kind: "idle"}}, Start: 1,
			Transitions: []record.Transition{{From: 0, To: 1}, {From: 1, To: 2, Rate: 0.25}}, RatesAssumed: true,
		}},
		StandbyPairs: []record.StandbyPairSpec{{Name: "p", Line: 38, MainAgeing: 1, MainFailure: 2, SpareAgeing: 3, SpareFailure: 4, RepairOne: 5, RestoresBoth: true, RatesAssumed: true}},
		RateModels:   []record.RateModelSpec{{Name: "r", Line: 40, TechnicalElements: 12, TechnicalRate: 0.001, LaterRate: new(0.05)}},
		Report: record.ReportSpec{
			Logo: filepath.Join("farm", "logo.png"), Sections: []string{"summary"}, Wording: problem.Texts{"a.b": "x", "c.d": "{n}"},
			Lines: map[string]int{"logo": 41, "sections.summary": 41, "wording.a.b": 41, "wording.c.d": 41},
		},
	}
	want := &File{Study: spec, TimeUnitGiven: true, HasModels: true, DateOrder: "mdy", Inputs: []Input{{Path: "*.xlsx", Line: 12, DateOrder: "mdy"}, {
		Path: "export.csv", Line: 13, Sheet: "2024", Table: schema.Events, HeaderRow: 3, DateOrder: "dmy",
		Decimal: "comma", Encoding: "Windows-1251", Separator: "\t",
		Columns: []Column{{schema.Mapping{Field: schema.Unit, Header: "No"}, 21}, {schema.Mapping{Field: schema.RepairHours, Header: "Down", Unit: "minutes"}, 21}},
		Values:  []Values{{schema.Kind, "repair", []string{"007", "no", "1.50"}, nil, 22}, {schema.Kind, "ignore", []string{"null2"}, nil, 22}},
	}}}
	near := cmp.Comparer(func(a, b float64) bool { return math.Abs(a-b) <= 1e-14*math.Abs(a+b) })
	if diff := cmp.Diff(want, got, near); diff != "" {
		t.Error(diff)
	}
}

func TestStudyEncodings(t *testing.T) {
	const source = "# Парк\r\ntitle:\tТрактори\r\n\r\nspares:\r\n  horizon: 5\r\n"
	wide := []byte{0xFF, 0xFE}
	for _, unit := range utf16.Encode([]rune(source)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	legacy := strings.NewReplacer("Парк", "\xCF\xE0\xF0\xEA", "Трактори", "\xD2\xF0\xE0\xEA\xF2\xEE\xF0\xE8").Replace(source)
	for _, content := range []string{source, "\uFEFF" + source, string(wide), legacy, strings.ReplaceAll(source, "\n", "")} {
		if s, problems := Parse("s", []byte(content)); problems != nil || s.Study.Title != "Трактори" || s.Study.Spares.Line != 4 {
			t.Errorf("%q: title %q, line %d, %v", content, s.Study.Title, s.Study.Spares.Line, problems)
		}
	}
}

func keysAndLines(problems []problem.Message) string {
	var found []string
	for _, p := range problems {
		found = append(found, strings.TrimSpace(fmt.Sprintf("%s:%d %s%s", strings.TrimPrefix(p.Key, "study_"), p.Place.Line, p.Texts["nearest"], p.Texts["cure"])))
	}
	return strings.Join(found, ", ")
}

func systemOf(structure string) string { return "systems:\n- name: s\n  structure: " + structure }

func nestedSeries(depth int) string {
	return systemOf(strings.Repeat("{series: [{copies: 1, of: ", depth) + "a" + strings.Repeat("}]}", depth))
}

func numberedLines(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format+"\n", i, i+1)
	}
	return b.String()
}

const twoStates = "state_models:\n- name: m\n  states: {working: up, broken: down}\n  transitions:\n  - "

var studyRefusals = []struct{ source, want string }{
	{"", ""},
	{"# nothing\n", ""},
	{"---\ntitle: a\nspares:\nsystems: []\n...\n", ""},
	{"title: a\nconfidense: 0.9\nzebra: 1\nconfidence: 90", "unknown_key.near:2 confidence, unknown_key:3, range.percent:4 0.9"},
	{"confidence: 95%", "range.percent:1 0.95"},
	{"confidence: 1", "range.share:1"},
	{"confidence: 0,9", "type.comma:1"},
	{"confidence: .nan\nhours_per_day: .inf\nspares: {horizon: 1e999}", "type.number:1, type.number:2, type.number:3"},
	{"hours_per_day: 25\nlanguage: ua\nlaws: [weibul, normal, normal]", "range.day:1, choice.near:2 uk, choice.near:3 weibull, duplicate:3"},
	{"title: a\ntitle: b", "duplicate:2"},
	{"title: [a]\nspares: 1500\ncomponents: [a]", "type.text:1, type.map:2, type.map:3"},
	{"spares: {horizon: 1, horizon_days: 2}", "conflict:1"},
	{"spares: {horizon: 1,500}", "type.split:1"},
	{`spares: {"horizon:1500"}`, "syntax.colon:1"},
	{"inputs: {path: a, columns: {meter: Meter, h, unit: A}}", "type.split_text:1"},
	{"observed: {from: 2025-02-30}", "type.date:1"},
	{"observed: {from: 2025-02-02, to: 2025-02-01}", "range.dates:1"},
	{"observed: {from: 2025-02-02, to: 2025-02-02}", ""},
	{"just words", "type.file:1"},
	{"spares:\n\thorizon: 1", "syntax.tab:2"},
	{"spares:\n\u00A0\u00A0horizon: 1", "syntax.tab:2"},
	{"title: a\ninputs: [\"C:\\data\\x.csv\"]", "syntax.backslash:2"},
	{"inputs:\n- *.csv", "syntax.alias:2"},
	{"inputs: &a [*a]", "syntax.alias:1"},
	{"title: 'a\n", "syntax.quote:1"},
	{"laws: [weibull", "syntax.bracket:1"},
	{"language: en\ntitle: Fleet: north", "syntax:2"},
	{"title: a\n---\ntitle: b", "syntax.documents:3"},
	{"PK\x03\x04\x14", "syntax.binary:1"},
	{"inputs:\n- sheet: a\n- pth: b\n-\n", "missing:2, unknown_key.near:3 path, missing.value:4"},
	{"inputs:\n- path: a\n  columns: {units: A, cost: {column: B, unit: days}}\n  encoding: klingon", "unknown_key.near:3 unit, conflict.unit:3, choice:4"},
	{"inputs:\n- path: a\n  values: {kind: {repair: [a], idle: [A]}}", "duplicate.meaning:3"},
	{"components:\n  a: {shape: 2}\n  A: {}", "missing.companion:2, duplicate:3"},
	{"components:\n  a: {law: normal, shape: 2, sd: 0}", "unknown_key.parameter:2, range.positive:2"},
	{"components:\n  a: {law: weibull, rate: 1}\n  b: {law: weibull, shape: 1, rate: 1, scale: 1}", "missing.companion:2, conflict:3"},
	{"components:\n  a: {law: weibull, shape: 0.001, rate: 1e-6}", "range.extreme:2"},
	{"components:\n  a: {installed: 2.5, planned_cost: 3}", "missing.companion:2, range.whole:2"},
	{systemOf("{at_least: 4, of: [a, {copies: 2, of: b}]}"), "range.at_least:3"},
	{systemOf("{at_least: 0, of: [a]}"), "range.whole:3"},
	{systemOf("{series: []}"), "missing.value:3"},
	{systemOf("{serie: [a]}"), "unknown_key.near:3 series"},
	{systemOf("{series: [a], parallel: [b]}"), "block.mixed:3"},
	{systemOf("{of: [a]}"), "block:3"},
	{systemOf("[a, b]"), "block.list:3"},
	{systemOf("{copies: 2, of: a}"), "block.copies:3"},
	{systemOf("{series: [{copies: 2}]}"), "missing:3"},
	{systemOf("a\n  times: [1,000]\n- {name: S, structure: a}"), "type.comma:4, duplicate:5"},
	{twoStates + "{from: working, to: brokn, rate: -1}", "unknown_state.near:5 broken, range.negative:5"},
	{twoStates + "{from: working, to: broken, rate: 1, mean_hours: 1}", "conflict:5"},
	{twoStates + "{from: working, to: broken}", "missing.either:5"},
	{twoStates + "{from: working, to: working, mean_hours: 0}", "range.positive:5, conflict.loop:5"},
	{twoStates + "&t {from: working, to: broken, rate: 1}\n  - *t", "duplicate.transition:6"},
	{"standby_pairs:\n- name: p\n  main: {ageing: 1}\n  spare: {aging: 1, failure: null}", "missing:2, missing:3, unknown_key.near:4 ageing, type.number:4"},
	{"rate_models:\n- {name: r, technical: {elements: 0, rate: 1}}", "range.no_rate:2"},
}

func TestStudyRefusals(t *testing.T) {
	for _, c := range studyRefusals {
		if _, problems := Parse("s", []byte(c.source)); keysAndLines(problems) != c.want {
			t.Errorf("%q:\n got %s\nwant %s", c.source, keysAndLines(problems), c.want)
		}
	}
}

func TestStudyLimits(t *testing.T) {
	states := func(n int) string {
		return "state_models:\n- name: m\n  transitions: []\n  states:\n" + numberedLines(n, "    s%d-%d: up")
	}
	for name, c := range map[string]struct{ source, want string }{
		"deepest":      {nestedSeries(50), ""},
		"too deep":     {nestedSeries(51), "too_large.nesting:3"},
		"brackets":     {"title: " + strings.Repeat("[", 100_000), "too_large.nesting:1"},
		"dashes":       {strings.Repeat("- ", 100_000), "too_large.nesting:1"},
		"most parts":   {systemOf("{series: [{copies: 1000, of: {parallel: [{copies: 100, of: a}]}}]}"), ""},
		"one more":     {systemOf("{series: [a, {copies: 100000, of: a}]}"), "too_large.parts:3"},
		"huge copies":  {systemOf("{series: [{copies: 18446744073709551617, of: a}]}"), "too_large.parts:3"},
		"overflow":     {systemOf(strings.Repeat("{series: [{copies: 65536, of: ", 4) + "a" + strings.Repeat("}]}", 4)), "too_large.parts:3"},
		"most states":  {states(1000), ""},
		"more states":  {states(1001), "too_large.states:4"},
		"many keys":    {numberedLines(30_000, "k%d: %d"), "too_large.entries:10001"},
		"many values":  {"inputs: [" + strings.Repeat("a,", 2_000_000) + "]", "too_large.entries:1"},
		"empty items":  {"inputs:\n" + strings.Repeat("-\n", 10_000), "too_large.entries:5002"},
		"bare keys":    {"title: {" + strings.Repeat("a,", 10_000) + "}", "too_large.entries:1"},
		"many lists":   {"systems:\n" + numberedLines(5001, "- name: s%d-%d\n  structure:\n    series:\n    - a"), ""},
		"alias bomb":   {"a0: &a0 [x]\n" + numberedLines(60, "a%[2]d: &a%[2]d [*a%[1]d, *a%[1]d]"), "too_large.aliases:20"},
		"alias nested": {systemOf("\n    series:\n    - &a0 a\n") + numberedLines(60, "    - &a%[2]d {series: [*a%[1]d]}"), "too_large.nesting:7"},
	} {
		if _, problems := Parse("s", []byte(c.source)); keysAndLines(problems) != c.want {
			t.Errorf("%s: got %.200s, want %s", name, keysAndLines(problems), c.want)
		}
	}
}

func TestStudyNames(t *testing.T) {
	study, _ := Parse("s", []byte(`components:
  FILTER: {law: weibull}
  belt: {law: exponential, rate: 0.01}
  injecter: {installed: 4}
systems:
- name: s
  structure:
    series: [filter, Belt, injecter,
      filtr,
      gearbox]`))
	d := record.Data{Study: study.Study, Components: []string{"Filter", "Injector"}}
	problems := ResolveNames(&d)
	if got, want := keysAndLines(problems), "no_data.near:4 Injector, unknown_component.near:9 Filter, unknown_component:10"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	blocks := d.Study.Systems[0].Structure.Blocks
	got := append(d.Components, d.Study.Components[0].Name, blocks[0].Component, blocks[1].Component)
	if want := []string{"Filter", "Injector", "belt", "Filter", "Filter", "belt"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestStudiesOfTheCases(t *testing.T) {
	paths, _ := filepath.Glob("../../../../shared/cases/*/*/study.yaml")
	if len(paths) == 0 {
		t.Skip("../shared is absent")
	}
	for _, path := range paths {
		if _, problems := Read(path); problems != nil {
			t.Error(problems)
		}
	}
}

func TestStudyFileFaults(t *testing.T) {
	dir := t.TempDir()
	for path, want := range map[string]string{dir: "unreadable_file.not_study:0", filepath.Join(dir, "x"): "unreadable_file.missing:0"} {
		if _, problems := Read(path); keysAndLines(problems) != want {
			t.Errorf("%s: %v", path, problems)
		}
	}
}

// checkBlock fails on a block that later stages could not compute.
func checkBlock(t *testing.T, b record.Block) {
	members := 0
	for _, member := range b.Blocks {
		checkBlock(t, member)
		members += member.Copies
	}
	if b.Copies < 1 || b.AtLeast > members || (b.Kind == "component") != (members == 0) ||
		(b.Kind == "component") != (b.Component != "") || (b.Kind == "at_least") != (b.AtLeast > 0) {
		t.Errorf("accepted %+v", b)
	}
}

func FuzzStudy(f *testing.F) {
	f.Add([]byte(wholeStudy))
	for _, c := range studyRefusals {
		f.Add([]byte(c.source))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		file, problems := Parse("s", content)
		s := file.Study
		if problems != nil {
			return
		}
		if !(s.Confidence > 0 && s.Confidence < 1) || len(s.Laws) == 0 {
			t.Errorf("accepted %+v", s)
		}
		for _, system := range s.Systems {
			checkBlock(t, system.Structure)
		}
		for _, m := range s.StateModels {
			for _, arrow := range append(m.Transitions, record.Transition{From: m.Start}) {
				if max(arrow.From, arrow.To) >= len(m.States) || !(arrow.Rate >= 0) || math.IsInf(arrow.Rate, 0) {
					t.Errorf("accepted %+v", m)
				}
			}
		}
	})
}

func BenchmarkStudy(b *testing.B) {
	for name, source := range map[string]string{
		"1000 states": "state_models:\n- name: m\n  states:\n" + numberedLines(1000, "    s%[1]d: up") +
			"  transitions:\n" + numberedLines(999, "  - {from: s%[1]d, to: s%[2]d, rate: 1}\n  - {from: s%[2]d, to: s%[1]d, rate: 1}"),
		"100000 parts": systemOf("{series: [" + strings.Repeat("a, ", 99_999) + "a]}"),
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				Parse("s", []byte(source))
			}
		})
	}
}
