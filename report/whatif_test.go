package report

import (
	"bytes"
	"cmp"
	"errors"
	"maps"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/xuri/excelize/v2"

	"fleetlife/compute"
	"fleetlife/fit"
	"fleetlife/ingest"
)

var givenLaws = map[string]map[string]float64{
	"weibull":           {"shape": 2, "scale": 900},
	"normal":            {"mean": 800, "sd": 250},
	"lognormal":         {"mu": 6.5, "sigma": 0.6},
	"exponential":       {"mean": 1100},
	"weibull3":          {"shape": 1.7, "scale": 600, "shift": 450},
	"gamma":             {"shape": 3.2, "scale": 210},
	"loglogistic":       {"shape": 2.8, "scale": 750},
	"gumbel":            {"location": 950, "scale": 220},
	"weibull_mixture":   {"shape1": 0.8, "scale1": 300, "shape2": 4, "scale2": 1200, "weight": 0.3},
	"weibull_limited":   {"shape": 1.4, "scale": 500, "share": 0.3},
	"inverse_gaussian":  {"mean": 900, "cv": 0.6},
	"birnbaum_saunders": {"scale": 800, "shape": 0.5},
}

// everyLaw has a component of each law, a complete sample, a censored one, and
// one so scattered that it has a gamma-percent life only at a low confidence.
func everyLaw(t *testing.T, confidence, horizon float64) *compute.Results {
	t.Helper()
	data := &ingest.Data{Groups: []string{""}, Positions: []string{""}, Tables: make([]ingest.Table, 1), Study: ingest.Study{
		TimeUnit: "hours", Confidence: confidence, Bounds: "fisher", Laws: []string{"weibull", "normal", "exponential"},
		Spares: ingest.SparesSpec{Horizon: horizon, Sufficiency: 0.95},
	}}
	for i, lives := range [][]float64{{500, 620, 710, 880, 1040}, {400, 700, 950, 1300, -1400, -900}, {100, 700}} {
		name := "=sample " + strconv.Itoa(i)
		data.Components = append(data.Components, name)
		data.Study.Components = append(data.Study.Components, ingest.ComponentSpec{Name: name, Installed: 12})
		for _, life := range lives {
			data.Lives = append(data.Lives, ingest.Life{Time: math.Abs(life), Failed: life > 0, Count: 1, Component: int32(i)})
		}
	}
	for _, law := range slices.Sorted(maps.Keys(givenLaws)) {
		data.Components = append(data.Components, law)
		data.Study.Components = append(data.Study.Components, ingest.ComponentSpec{Name: law, Law: law, Held: givenLaws[law], Given: true})
	}
	results, err := compute.Run(data, compute.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func TestEveryLawHasAFormula(t *testing.T) {
	for _, family := range fit.Families() {
		if family.Formula() == "" || givenLaws[string(family)] == nil {
			t.Errorf("the law %s has no formula, or no test of it", family)
		}
	}
}

// A whatIfBook is a report's workbook, opened at its what-if sheet.
type whatIfBook struct {
	*excelize.File
	t     *testing.T
	sheet string
}

func openWhatIf(t *testing.T, results *compute.Results) whatIfBook {
	t.Helper()
	reporter, err := New(Options{})
	if err != nil {
		t.Fatal(err)
	}
	files, err := reporter.Render(results, []string{"xlsx"})
	if err != nil {
		t.Fatal(err)
	}
	f, err := excelize.OpenReader(bytes.NewReader(contentOf(t, files[0])))
	if err != nil {
		t.Fatal(err)
	}
	return whatIfBook{f, t, reporter.Text("sheet.what_if", compute.Message{})}
}

// rowsOf returns the rows that start with a name, less that name.
func (b whatIfBook) rowsOf(name string) (found [][]string) {
	rows, err := b.GetRows(b.sheet, excelize.Options{RawCellValue: true})
	if err != nil {
		b.t.Fatal(err)
	}
	for _, row := range rows {
		if len(row) > 0 && row[0] == name {
			found = append(found, append(row[1:], make([]string, 10)...))
		}
	}
	return found
}

func (b whatIfBook) set(input string, v float64) {
	cells, err := b.SearchSheet(b.sheet, input)
	if err != nil || len(cells) != 1 {
		b.t.Fatalf("the input %q is at %v; error %v", input, cells, err)
	}
	if err := b.SetCellValue(b.sheet, "B"+cells[0][1:], v); err != nil {
		b.t.Fatal(err)
	}
}

// compare holds the sheet against results, at the mission time that it shows.
func (b whatIfBook) compare(results *compute.Results) {
	b.t.Helper()
	same := func(what, cell string, want *float64) {
		if want == nil && cell != "" || want != nil && !sameNumber(cell, *want) {
			b.t.Errorf("%s is %q, but the results have %v", what, cell, *cmp.Or(want, new(math.NaN())))
		}
	}
	mission, _ := strconv.ParseFloat(b.rowsOf("Mission time t, h")[0][0], 64)
	for _, c := range results.Components {
		rows := b.rowsOf(c.Name)
		same(c.Name+": R(t)", rows[len(rows)-1][0], new(c.Reliability(mission)))
		if g := c.GammaLife; g != nil {
			var quantity *float64
			if g.Quantity != nil {
				quantity = new(float64(*g.Quantity))
			}
			same(c.Name+": γ", rows[0][4], g.Gamma.Value)
			same(c.Name+": K₁", rows[0][5], g.K1.Value)
			same(c.Name+": tγ", rows[0][6], g.Life.Value)
			same(c.Name+": the quantity", rows[0][9], quantity)
		}
	}
}

func sameNumber(cell string, want float64) bool {
	got, err := strconv.ParseFloat(cell, 64)
	return err == nil && math.Abs(got-want) <= 1e-9*math.Abs(want)
}

func TestWhatIfCachesTheResults(t *testing.T) {
	for _, horizon := range []float64{1500, 0} {
		results := everyLaw(t, 0.9, horizon)
		openWhatIf(t, results).compare(results)
	}
}

func TestWhatIfHasNoFormulaForAQuantityThatIsWithheld(t *testing.T) {
	results := everyLaw(t, 0.9, 1500)
	results.Components[0].GammaLife.Quantity = nil
	b := openWhatIf(t, results)
	cells, err := b.SearchSheet(b.sheet, results.Components[0].Name)
	if err != nil {
		t.Fatal(err)
	}
	if formula, _ := b.GetCellFormula(b.sheet, "K"+cells[0][1:]); formula != "" || b.rowsOf(results.Components[0].Name)[0][9] == "" {
		t.Errorf("the cell has the formula %q, or does not say why it has no number", formula)
	}
}

// recalculated has LibreOffice work every formula out afresh.
func recalculated(t *testing.T, books ...whatIfBook) []whatIfBook {
	t.Helper()
	soffice, err := exec.LookPath("soffice")
	if err != nil || testing.Short() {
		t.Skip("LibreOffice is not installed, or -short was given")
	}
	dir := t.TempDir()
	args := []string{"-env:UserInstallation=file:///" + filepath.ToSlash(filepath.Join(dir, "profile")),
		"--headless", "--convert-to", "xlsx", "--outdir", filepath.Join(dir, "out")}
	for i, b := range books {
		path := filepath.Join(dir, strconv.Itoa(i)+".xlsx")
		// UpdateLinkedValue drops the cached values.
		if err := errors.Join(b.UpdateLinkedValue(), b.SaveAs(path)); err != nil {
			t.Fatal(err)
		}
		args = append(args, path)
	}
	if out, err := exec.Command(soffice, args...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	for i := range books {
		if books[i].File, err = excelize.OpenFile(filepath.Join(dir, "out", strconv.Itoa(i)+".xlsx")); err != nil {
			t.Fatal(err)
		}
	}
	return books
}

func TestLibreOfficeAgreesWithTheResults(t *testing.T) {
	before, after := everyLaw(t, 0.95, 1500), everyLaw(t, 0.8, 4000)
	if before.Components[2].GammaLife.Life.Value != nil || after.Components[2].GammaLife.Quantity == nil {
		t.Fatal("the scattered sample should gain a gamma-percent life")
	}
	changed := openWhatIf(t, before)
	changed.set("Confidence, two-sided", 0.8)
	changed.set("Horizon for each unit, h", 4000)
	changed.set("Mission time t, h", 777)
	books := recalculated(t, openWhatIf(t, before), changed)
	books[0].compare(before)
	books[1].compare(after)

	rows, err := books[0].GetRows("Spare parts", excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range before.Table2 {
		for _, want := range []float64{row.FailureProbability, row.GammaPercent} {
			if !slices.ContainsFunc(slices.Concat(rows...), func(cell string) bool { return sameNumber(cell, want) }) {
				t.Errorf("Table 2 lacks %g", want)
			}
		}
	}
}
