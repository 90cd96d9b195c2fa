package report

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fleetlife/compute"
	"fleetlife/ingest"
	"fleetlife/report/internal/document"
)

func modelBuilder(t *testing.T, input, language string) *builder {
	t.Helper()
	data, err := ingest.Load(ingest.Request{Inputs: []string{input}})
	if err != nil {
		t.Fatal(err)
	}
	results, err := compute.Run(data, compute.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r, err := New(Options{Language: language})
	if err != nil {
		t.Fatal(err)
	}
	return newBuilder(r.language, results)
}

func modelStudy(t *testing.T, study string) *builder {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "study.yaml"), []byte(study), 0o600); err != nil {
		t.Fatal(err)
	}
	return modelBuilder(t, dir, "en")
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
			b := modelBuilder(t, filepath.Join("..", "samples", sample), language)
			systems, availability, findings := b.systemsSection(), b.availabilitySection(), strings.Join(b.modelFindings(), " ")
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
	labels := drawnLabels(modelBuilder(t, "../samples/milking-vacuum", "en").systemsSection())[0]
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
	if labels := drawnLabels(b.systemsSection())[0]; labels[len(labels)-1] != fmt.Sprintf("and %d more", 501-len(labels)) {
		t.Errorf("the shortened diagram does not account for 500 parts: %q", labels)
	}
	section := b.availabilitySection()
	listed := slices.ContainsFunc(section.Blocks, func(block document.Block) bool {
		table, ok := block.(document.Table)
		return ok && table.Note == b.text("states.not_drawn") && table.Only == document.Everywhere && len(table.Rows) == 50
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
	all := fmt.Sprint(b.systemsSection(), b.availabilitySection(), b.modelFindings())
	for _, key := range []string{"system.infinite_mean", "states.may_never_fail", "pair.no_approximation"} {
		if !strings.Contains(all, b.text(key)) {
			t.Errorf("%s is not said", key)
		}
	}
}
