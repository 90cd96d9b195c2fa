package report

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/prose"
	"fleetlife/report/internal/words"
)

// A laidOut is a set of results with the words to lay them out in.
type laidOut struct {
	*words.Writer
	results *compute.Results
}

func layOut(t *testing.T, input, language string) laidOut {
	t.Helper()
	results := resultsOf(t, input, "")
	return laidOut{reporterOf(t, Options{Language: language}).writer(&results.Study), results}
}

func (l laidOut) section(id string) document.Section { return sections[id](l.Writer, l.results) }
func (l laidOut) findings() []string                 { return prose.Messages(l.Writer, l.results) }

func modelStudy(t *testing.T, study string) laidOut {
	t.Helper()
	return layOut(t, folderOf(t, map[string]string{"study.yaml": study}), "en")
}

// drawnLabels returns the text of each drawing in a section.
func drawnLabels(s document.Section) (drawings [][]string) {
	for _, block := range s.Blocks {
		if f, ok := block.(document.Figure); ok && f.Drawing != nil {
			var labels []string
			for _, l := range f.Drawing.Labels {
				labels = append(labels, l.Text)
			}
			drawings = append(drawings, labels)
		}
	}
	return drawings
}

func TestModelSamplesAreWordedAndDrawn(t *testing.T) {
	for sample, want := range map[string]struct {
		finding  string
		drawings int
	}{
		"milking-vacuum": {"2,247", 1}, "biodiesel-fuel": {"68.4%", 2}, "standby-pair": {"98.8%", 2}, "harvester-rates": {"33.3", 0},
	} {
		for _, language := range []string{"en", "uk"} {
			b := layOut(t, filepath.Join("..", "samples", sample), language)
			systems, availability, findings := b.section("systems"), b.section("availability"), strings.Join(b.findings(), " ")
			if language == "en" && !strings.Contains(findings, want.finding) {
				t.Errorf("%s: no %s in %q", sample, want.finding, findings)
			}
			if got := len(drawnLabels(systems)) + len(drawnLabels(availability)); got != want.drawings {
				t.Errorf("%s in %s: %d drawings, want %d", sample, language, got, want.drawings)
			}
			all := fmt.Sprint(systems, availability, findings)
			for _, unworded := range []string{"⟦", "{name}", "{t}", "{mean}", "{time_unit}"} {
				if strings.Contains(all, unworded) {
					t.Errorf("%s in %s has %s", sample, language, unworded)
				}
			}
		}
	}
}

func TestCopiesAreDrawnOnce(t *testing.T) {
	labels := drawnLabels(layOut(t, "../samples/milking-vacuum", "en").section("systems"))[0]
	if len(labels) != 10 || !slices.Contains(labels, "× 8 in parallel") || !slices.Contains(labels, "× 4 in parallel") {
		t.Errorf("got %q, want eight parts and two counts", labels)
	}
}

func TestModelsTooLargeToDraw(t *testing.T) {
	study := "components: {a: {law: exponential, mean: 9}}\nsystems: [{name: long, structure: {series: [" + strings.Repeat("a, ", 499) + "a]}}]\n"
	var states, transitions []string
	for s := range 50 {
		states = append(states, fmt.Sprintf("s%d: %s", s, []string{"up", "down"}[s%2]))
		transitions = append(transitions, fmt.Sprintf("{from: s%d, to: s%d, rate: 1}", s, (s+1)%50))
	}
	b := modelStudy(t, study+fmt.Sprintf("state_models: [{name: ring, start: s0, states: {%s}, transitions: [%s]}]\n",
		strings.Join(states, ", "), strings.Join(transitions, ", ")))
	if labels := drawnLabels(b.section("systems"))[0]; labels[len(labels)-1] != fmt.Sprintf("and %d more", 501-len(labels)) {
		t.Errorf("the shortened diagram does not account for 500 parts: %q", labels)
	}
	section := b.section("availability")
	listed := slices.ContainsFunc(section.Blocks, func(block document.Block) bool {
		table, ok := block.(document.Table)
		return ok && table.Note == b.Text("states.not_drawn") && table.Only == document.Everywhere && len(table.Rows) == 50
	})
	if len(drawnLabels(section)) > 0 || !listed {
		t.Error("a graph of 50 states should be a table")
	}
}

// A model that never moves, one that starts down, and a life with no mean.
func TestOddModelsAreLaidOut(t *testing.T) {
	b := modelStudy(t, `
components: {a: {law: loglogistic, shape: 0.8, scale: 9}}
systems: [{name: heavy, times: [0], structure: a}]
state_models:
  - {name: still, start: a, states: {a: up, b: down}, transitions: [{from: a, to: b, rate: 0}]}
  - {name: broken, start: b, states: {a: up, b: down}, transitions: [{from: b, to: a, rate: 1}]}
standby_pairs: [{name: idle, main: {ageing: 0, failure: 0}, spare: {ageing: 0, failure: 0}, repair: {one_failed: 0, both_failed: 0}}]
`)
	all := fmt.Sprint(b.section("systems"), b.section("availability"), b.findings())
	for _, key := range []string{"system.infinite_mean", "states.may_never_fail", "pair.no_approximation"} {
		if !strings.Contains(all, b.Text(key)) {
			t.Errorf("%s is not said", key)
		}
	}
}

func TestDriftIsCalledRealOnlyIfSignificant(t *testing.T) {
	for significant, want := range map[bool]string{true: "Chance is unlikely to explain", false: "Chance could explain"} {
		b := modelStudy(t, "rate_models: [{name: m, technical: {elements: 1, rate: 0.1}}]")
		b.results.RateModels[0].Drift = &compute.Drift{PValue: new(0.5), Significant: significant, Points: b.results.RateModels[0].Points}
		if text := fmt.Sprint(b.section("availability")); !strings.Contains(text, want) {
			t.Errorf("no %q in %s", want, text)
		}
	}
}
