package report

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"fleetlife/compute"
	"fleetlife/ingest"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/livescsv"
	"fleetlife/report/internal/transcript"
)

func folderOf(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func resultsOf(t *testing.T, input, period string) *compute.Results {
	t.Helper()
	data, err := ingest.Load(ingest.Request{Inputs: []string{input}, SkipBadRows: true})
	if err != nil {
		t.Fatal(err)
	}
	var options compute.Options
	if p, err := compute.ParsePeriod(period, time.Time{}); err == nil {
		options.Period = &p
	}
	results, err := compute.Run(data, options)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func reporterOf(t *testing.T, options Options) *Reporter {
	t.Helper()
	r, err := New(options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func contentOf(t *testing.T, f File) []byte {
	t.Helper()
	var content bytes.Buffer
	if err := f.Write(&content); err != nil {
		t.Fatal(err)
	}
	return content.Bytes()
}

// strictSchema is the published schema, but closed to keys that it does not list.
func strictSchema(t *testing.T) *jsonschema.Schema {
	t.Helper()
	source, err := os.ReadFile("../docs/report.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	source = bytes.ReplaceAll(source, []byte(`"properties":`), []byte(`"additionalProperties": false, "properties":`))
	doc, err := jsonschema.UnmarshalJSON(bytes.NewReader(source))
	if err != nil {
		t.Fatal(err)
	}
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("report.schema.json", doc); err != nil {
		t.Fatal(err)
	}
	return compiler.MustCompile("report.schema.json")
}

const oneYear = "unit,date,meter\nA,2024-12-31,0\nA,2025-12-31,900\nB,2024-12-31,300\nB,2025-12-31,300\n"

// awkwardInputs each lack something that an ordinary report has.
var awkwardInputs = map[string]map[string]string{
	"no events":     {"hours.csv": oneYear, "parts.csv": "component,stock\nbelt,0\n"},
	"one event":     {"events.csv": "unit,date,component\nA,2025-06-01,belt\n"},
	"no dates":      {"events.csv": "unit,meter,component,kind\nA,0,belt,failure\nA,50,pump,repair\n", "study.yaml": "time_unit: km"},
	"only services": {"hours.csv": oneYear, "events.csv": "unit,date,kind,repair_hours,cost\nA,2025-06-01,preventive,2,-5\n"},
	"no position":   {"hours.csv": oneYear, "events.csv": "unit,date,component\nA,2025-06-01,cup\n", "parts.csv": "component,per_unit,price\ncup,4,9\n", "study.yaml": "spares: {budget: 9}"},
	"no failures":   {"lives.csv": "life,status,group\n900,suspended,a\n0,suspended,b\n"},
	"a life of 0":   {"lives.csv": "life\n0\nx\n"},
	"equal lives":   {"lives.csv": "life,count\n500,40\n", "study.yaml": "laws: [weibull3, gamma, gumbel, loglogistic, weibull_mixture]"},
	"inspections":   {"lives.csv": "life,life_to,group\n0,100,a\n100,200,a\n100,200,b\n200,300,b\n200,300,\n"},
	"extreme lives": {"lives.csv": "life\n1e-9\n1\n5\n1e12\n"},
}

func TestEveryReportIsWordedAndValid(t *testing.T) {
	schema := strictSchema(t)
	inputs := map[string]string{}
	samples, _ := filepath.Glob("../samples/*/study.yaml")
	for _, study := range samples {
		inputs[filepath.Base(filepath.Dir(study))] = study
	}
	if len(samples) < 7 {
		t.Fatalf("found %d samples", len(samples))
	}
	for name, files := range awkwardInputs {
		inputs[name] = folderOf(t, files)
	}
	unworded := regexp.MustCompile(`⟦[^⟧]*⟧|\{[a-z_]+[|}]|NaN|\bInf\b`)
	for name, input := range inputs {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			results := resultsOf(t, input, map[string]string{"tractor-fleet": "2025-12", "no events": "2025-Q2"}[name])
			for _, lang := range []string{"en", "uk"} {
				r := reporterOf(t, Options{Language: lang})
				files, err := r.Render(results, []string{"json", "pdf", "xlsx", "svg", "html"})
				if err != nil {
					t.Fatal(err)
				}
				var text bytes.Buffer
				if err := errors.Join(r.WriteSummary(&text, results), r.WriteFits(&text, results)); err != nil {
					t.Fatal(err)
				}
				text.Write(contentOf(t, files[1]))
				if found := unworded.FindString(text.String() + wordsOf(r.document(results))); found != "" {
					t.Errorf("%s shows %q", lang, found)
				}
				value, err := jsonschema.UnmarshalJSON(bytes.NewReader(contentOf(t, files[1])))
				if err = errors.Join(err, schema.Validate(value)); err != nil {
					t.Error(err)
				}
			}
		})
	}
}

// wordsOf returns all of a document's text, and the numbers of its tables.
func wordsOf(doc *document.Document) string {
	var out strings.Builder
	fmt.Fprintln(&out, doc.Title, doc.Subtitle)
	for _, section := range doc.Sections {
		fmt.Fprintln(&out, section.Title, section.Sheet)
		for _, block := range section.Blocks {
			if figure, ok := block.(document.Figure); ok {
				for _, chart := range figure.Charts {
					fmt.Fprintln(&out, figure.Caption, chart.Title, chart.X.Label, chart.Y.Label, chart.Categories)
					for _, series := range chart.Series {
						fmt.Fprintln(&out, series.Name)
					}
				}
				fmt.Fprintln(&out, figure.Beside)
			} else if tiles, ok := block.(document.Tiles); ok { // a month with no value is NaN
				out.WriteString(transcript.Of(&document.Document{Language: doc.Language, Sections: []document.Section{{Blocks: []document.Block{tiles}}}}))
			} else if encoded, err := json.Marshal(block); err != nil {
				fmt.Fprintln(&out, err) // it names the NaN or infinity
			} else {
				out.Write(encoded)
			}
		}
	}
	return out.String()
}

func TestPageOneSaysWhatChangedAndWhatToOrder(t *testing.T) {
	doc := reporterOf(t, Options{}).document(resultsOf(t, "../samples/tractor-fleet", "2025-12"))
	doc.Sections = doc.Sections[:1]
	page := wordsOf(doc)
	for _, want := range []string{"In December 2025", "November 2025 had", "December 2024 had", "▼ from", "fails significantly more", "What to order"} {
		if !strings.Contains(page, want) {
			t.Errorf("page one lacks %q", want)
		}
	}
}

func TestNoFailuresAreSaidOnce(t *testing.T) {
	input := folderOf(t, awkwardInputs["no events"])
	text := wordsOf(reporterOf(t, Options{}).document(resultsOf(t, input, "2025-Q2")))
	if !strings.Contains(text, "Not fitted (Weibull, normal, lognormal): ") || strings.Contains(text, "usually brings") {
		t.Errorf("got %s", text)
	}
}

func TestTheStudyWinsOverTheTemplates(t *testing.T) {
	dir := folderOf(t, map[string]string{
		"lives.csv":   "life\n500\n600\n700\n",
		"report.yaml": "organisation: Folder\nsections: [data]\n",
		"uk.yaml":     "title.default: З теки\nsection.components: З теки\n",
		"study.yaml":  "language: uk\ninputs: [lives.csv]\nreport:\n  templates: .\n  sections: [components, summary]\n  wording: {title.default: З файлу}\n",
	})
	results := resultsOf(t, dir, "")
	doc := reporterOf(t, Options{Study: &results.Study}).document(results)
	if doc.Title != "З файлу" || doc.Organisation != "Folder" || len(doc.Sections) != 2 || doc.Sections[0].Title != "З теки" {
		t.Errorf("got %q, %q and %d sections", doc.Title, doc.Organisation, len(doc.Sections))
	}
}

func TestFaultsInTheStudysReportHaveTheirLine(t *testing.T) {
	for setting, key := range map[string]string{
		"logo: lives.csv": "template.logo", "templates: nowhere": "template.folder",
		"sections: [sumary]": "template.section", "wording: {title.defalt: x}": "template.key",
	} {
		results := resultsOf(t, folderOf(t, map[string]string{"lives.csv": "life\n5\n", "study.yaml": "title: x\nreport:\n  " + setting}), "")
		_, err := New(Options{Study: &results.Study})
		if refusal, ok := errors.AsType[*compute.Refusal](err); !ok || refusal.Problems[0].Key != key || refusal.Problems[0].Place.Line != 3 {
			t.Errorf("%s: got %v", setting, err)
		}
	}
}

func TestManyLivesGoToCSVAsText(t *testing.T) {
	life := compute.DerivedLife{
		Component: "=1+1", Unit: "a,\"b\"", Start: 0.1, End: 0.3, Age: 0.3 - 0.1, Status: "failed",
		Closed: compute.Place{File: "log.xlsx", Sheet: "May", Row: 7},
	}
	results := &compute.Results{LifeCount: 50_001}
	results.Lives = slices.Values(slices.Repeat([]compute.DerivedLife{life}, results.LifeCount))
	r := reporterOf(t, Options{})
	files, err := r.Render(results, []string{"xlsx"})
	if err != nil || len(files) != 2 {
		t.Fatalf("got %d files, %v", len(files), err)
	}
	rows, err := csv.NewReader(bytes.NewReader(contentOf(t, files[1]))).ReadAll()
	want := []string{"'=1+1", "a,\"b\"", "", "0.1", "0.3", "0.2", "0", "failed", "", "log.xlsx[May]:7"}
	if err != nil || len(rows) != results.LifeCount+1 || !slices.Equal(rows[1], want) {
		t.Errorf("got %d rows, %q, %v", len(rows), rows[1], err)
	}
	if results.LifeCount--; livescsv.Needed(results) {
		t.Error("lives that fit on a sheet went to a file")
	}
}

func TestAnOverrideThatIsNotUsedIsSaid(t *testing.T) {
	dir := folderOf(t, map[string]string{"en.yaml": "verdict.usual: old\nfinding.usual_failures: new\n"})
	text := wordsOf(reporterOf(t, Options{Templates: dir}).document(resultsOf(t, folderOf(t, awkwardInputs["one event"]), "")))
	if !strings.Contains(text, "1 of your own wordings is not used") || !strings.Contains(text, "verdict.usual") {
		t.Errorf("got %s", text)
	}
}
