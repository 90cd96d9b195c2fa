package fit

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"fleetlife/templates"
)

// exampleLaws has at least one law of every family in the table, so a new family
// meets all the tests of this package without being named in any.
var exampleLaws = withEveryFamily(
	weibull{2.5, 900}, weibull{0.6, 900}, normal{1000, 150}, lognormal{6, 0.8}, exponential{700},
	weibull3{weibull{1.7, 500}, 200}, gamma{3.5, 200}, gamma{0.4, 2000}, gamma{400, 2}, loglogistic{3, 800},
	gumbel{1000, 120}, mixture{weibull{0.9, 100}, weibull{4, 1500}, 0.25}, inverseGaussian{900, 0.04}, inverseGaussian{900, 0.7},
)

func withEveryFamily(laws ...Law) []Law {
	usual := map[role]float64{shapeRole: 0.7, scaleRole: 900, locationRole: 5000, shiftRole: 200, shareRole: 0.97}
	for _, d := range definitions {
		if !slices.ContainsFunc(laws, func(l Law) bool { return l.Family() == d.family }) {
			var params []float64
			for _, p := range d.params {
				params = append(params, usual[p.role])
			}
			laws = append(laws, d.law(params))
		}
	}
	return laws
}

func TestEveryLawIsCalibratedUnlessItSaysWhyNot(t *testing.T) {
	for _, law := range exampleLaws {
		f := mustFit(t, evenLives(law, 25), law.Family(), Options{})
		if f.definition.irregular == nil && f.Bounds != Calibrated {
			t.Errorf("%s has %s bounds", law.Family(), f.Bounds)
		}
		if truth := law.Quantile(0.1); !(f.B10.Lower < truth && truth < f.B10.Upper) {
			t.Errorf("%s: B10 is %g, but its bounds are %v", law.Family(), truth, f.B10)
		}
	}
}

func TestEveryLawSaysWhetherItAllowsALifeOfZero(t *testing.T) {
	for _, law := range exampleLaws {
		d, _ := law.Family().definition()
		if density := law.Density(0); d.allowsZero != (density > 0 && !math.IsInf(density, 1)) {
			t.Errorf("%s has the density %g at 0, but allowsZero is %v", d.family, density, d.allowsZero)
		}
	}
}

func TestEveryLawsFormulaGivesItsReliability(t *testing.T) {
	book := excelize.NewFile()
	for _, law := range exampleLaws {
		for _, age := range []float64{0, law.Quantile(0.05), law.Quantile(0.5), law.Quantile(0.9)} {
			places := []string{"{t}", fmt.Sprintf("%.15f", age)}
			for _, p := range law.Params() {
				places = append(places, "{"+p.Name+"}", fmt.Sprint(p.Value))
			}
			formula := strings.NewReplacer(places...).Replace(law.Family().Formula())
			if err := book.SetCellFormula("Sheet1", "A1", formula); err != nil {
				t.Fatal(err)
			}
			if g, ok := law.(gamma); ok && (g.shape > 20 || age == 0) {
				continue // beyond excelize's GAMMADIST, though not a spreadsheet's
			}
			cell, err := book.CalcCellValue("Sheet1", "A1", excelize.Options{RawCellValue: true})
			got, _ := strconv.ParseFloat(cell, 64)
			near(t, fmt.Sprint(formula, " (error ", err, ")"), got, law.Reliability(age), 1e-7)
		}
	}
}

func TestEveryLawIsWordedAndDocumented(t *testing.T) {
	page, err := os.ReadFile("../docs/fitting.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, lang := range []string{"en", "uk"} {
		catalog, err := templates.Load(lang)
		if err != nil {
			t.Fatal(err)
		}
		for _, family := range Families() {
			keys := []string{"law." + string(family), "formula.law." + string(family)}
			for _, name := range family.ParamNames() {
				keys = append(keys, "parameter."+name)
			}
			for _, key := range keys {
				if !catalog.Has(key) || slices.Contains(catalog.Untranslated(), key) {
					t.Errorf("%s has no wording in %s", key, lang)
				}
			}
		}
	}
	for _, family := range Families() {
		if !strings.Contains(string(page), "| `"+string(family)+"` |") {
			t.Errorf("docs/fitting.md does not list %s", family)
		}
	}
}

func TestParamRanges(t *testing.T) {
	if got := Weibull3.ParamRange("shift"); !got.holds(0) || got.holds(-1) || got.holds(math.Inf(1)) {
		t.Errorf("a shift has the range %v", got)
	}
	if got := WeibullMixture.ParamRange("weight"); got != (Range{0, 1, false}) {
		t.Errorf("a weight has the range %v", got)
	}
	if Weibull.ParamRange("rate").holds(1) || Family("none").ParamNames() != nil {
		t.Error("what does not exist has values")
	}
}
