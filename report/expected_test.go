package report

import (
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/transcript"
)

var update = flag.Bool("update", false, "rewrite the expected texts in testdata/expected")

func TestExpectedTexts(t *testing.T) {
	studies, _ := filepath.Glob("../samples/*/study.yaml")
	periods := map[string]string{}
	for _, study := range studies {
		periods[filepath.Base(filepath.Dir(study))] = ""
	}
	periods["tractor-fleet.2025-12"] = "2025-12"
	for name, period := range periods {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			results := resultsOf(t, "../samples/"+strings.TrimSuffix(name, "."+period), period)
			if checkFiguresAgainstJSON(t, results); t.Failed() {
				return
			}
			for _, lang := range []string{"en", "uk"} {
				text := transcript.Of(reporterOf(t, Options{Language: lang}).document(results))
				compareWithExpected(t, filepath.Join("testdata", "expected", name+"."+lang+".txt"), strings.ReplaceAll(text, `\`, "/"))
			}
		})
	}
}

func compareWithExpected(t *testing.T, path, text string) {
	if *update {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	expected, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	got, want := strings.Split(text+"(end)", "\n"), strings.Split(string(expected)+"(end)", "\n")
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Errorf("%s:%d:\n got %s\nwant %s\nIf that is meant, run with -update.", path, i+1, got[i], want[i])
			return
		}
	}
}

// An estimate is one of report.json, read without the program's own types.
type estimate struct{ Value, Lower, Upper *float64 }

func (e estimate) String() string {
	text, _ := json.Marshal(e)
	return string(text)
}

func estimateOf(c document.Cell) estimate { return estimate{c.Value, c.Lower, c.Upper} }

// estimatesIn collects every estimate at any depth of a JSON value.
func estimatesIn(value json.RawMessage, found map[string]bool) {
	var list []json.RawMessage
	var object map[string]json.RawMessage
	if json.Unmarshal(value, &object) == nil {
		var e estimate
		if json.Unmarshal(value, &e) == nil {
			found[e.String()] = true
		}
		delete(object, "mcf") // its bounds are written with seven digits
		for _, member := range object {
			list = append(list, member)
		}
	} else if json.Unmarshal(value, &list) != nil {
		return
	}
	for _, member := range list {
		estimatesIn(member, found)
	}
}

// checkFiguresAgainstJSON holds the document to report.json: every interval in it
// is one of the JSON's, the right way round, and the figures that are read most
// stand under the right name.
func checkFiguresAgainstJSON(t *testing.T, results *compute.Results) {
	r := reporterOf(t, Options{})
	files, err := r.Render(results, []string{"json"})
	if err != nil {
		t.Fatal(err)
	}
	encoded, known := contentOf(t, files[0]), map[string]bool{}
	estimatesIn(encoded, known)
	w, doc := r.writer(&results.Study), r.document(results)
	shown := map[string][]estimate{} // by the row's name and the column's header
	var listed []string
	for _, section := range doc.Sections {
		blocks := slices.Clone(section.Blocks)
		for _, block := range section.Blocks {
			if figure, ok := block.(document.Figure); ok {
				blocks = append(blocks, figure.Beside...)
			}
		}
		for _, block := range blocks {
			switch block := block.(type) {
			case document.Table:
				for _, row := range block.Rows {
					for i, cell := range row {
						e, place := estimateOf(cell), row[0].Text+" / "+block.Columns[i].Header
						shown[place] = append(shown[place], e)
						if !ascending(e.Lower, e.Value, e.Upper) || (e.Lower != nil || e.Upper != nil) && !known[e.String()] && block.Sheet != w.Text("sheet.mcf") {
							t.Errorf("%s, %s: %v is out of order, or not in the JSON", block.Caption, place, e)
						}
					}
				}
			case document.Figure:
				checkBands(t, block)
			case document.List:
				listed = append(listed, block.Items...)
			case document.Findings:
				for _, f := range block.Items {
					listed = append(listed, strings.Join([]string{f.Text, f.Details, f.Cause, f.Action}, " "))
				}
			}
		}
	}

	var report struct {
		Findings []struct {
			Message string
			Signal  bool
		}
		Components []struct {
			Name, Law string
			Fits      map[string]struct{ Mean, B10 estimate }
		}
		Fleet   *struct{ MTBF, Availability estimate }
		Systems []struct {
			Name      string
			Derived   bool
			MTTF, B10 estimate
		}
	}
	if err := json.Unmarshal(encoded, &report); err != nil {
		t.Fatal(err)
	}
	expect := func(row, column string, want estimate) {
		if got := shown[row+" / "+w.Text(column)]; want.Value != nil && !slices.ContainsFunc(got, func(e estimate) bool { return e.String() == want.String() }) {
			t.Errorf("%s, %s: the document has %v, and the JSON %v", row, column, got, want)
		}
	}
	for _, c := range report.Components {
		expect(c.Name, "column.mean_life", c.Fits[c.Law].Mean)
		expect(c.Name, "column.b10", c.Fits[c.Law].B10)
	}
	if f := report.Fleet; f != nil {
		expect(w.Text("indicator.mtbf"), "indicators.whole", f.MTBF)
		expect(w.Text("indicator.availability"), "indicators.whole", f.Availability)
	}
	for _, s := range report.Systems {
		if !s.Derived {
			expect(s.Name, "column.mean_life", s.MTTF)
			expect(s.Name, "column.b10", s.B10)
		}
	}
	all := listed
	for i, f := range report.Findings {
		if i > 0 && f.Signal != report.Findings[i-1].Signal {
			listed = all // page one's facts stand before the further signals
		}
		at := slices.IndexFunc(listed, func(text string) bool { return slices.Equal(strings.Fields(text), strings.Fields(f.Message)) })
		if listed = listed[at+1:]; at < 0 {
			t.Errorf("finding %d of the JSON is not in the brief, or not in its order: %s", i+1, f.Message)
		}
	}
	if len(report.Findings) == 0 {
		t.Error("the JSON has no findings")
	}
}

func ascending(values ...*float64) bool {
	values = slices.DeleteFunc(values, func(v *float64) bool { return v == nil })
	for i := 1; i < len(values); i++ {
		if *values[i-1] > *values[i] {
			return false
		}
	}
	return true
}

func checkBands(t *testing.T, figure document.Figure) {
	for _, chart := range figure.Charts {
		for _, s := range chart.Series {
			for i, upper := range s.Upper {
				if s.Y[i] > upper+1e-12 {
					t.Errorf("%s: the band %q is upside down", figure.Caption, s.Name)
					break
				}
			}
		}
	}
}
