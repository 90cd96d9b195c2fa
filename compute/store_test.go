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

	"fleetlife/compute/result"
)

// monthOf counts from January 2022.
func monthOf(m, day int) time.Time {
	return time.Date(2022, time.Month(m+1), day, 0, 0, 0, 0, time.UTC)
}

// everyMonth has a row in the middle of each month of three years. The format takes its date.
func everyMonth(format string) string {
	var rows strings.Builder
	for m := range 36 {
		fmt.Fprintf(&rows, format+"\n", monthOf(m, 15).Format(time.DateOnly))
	}
	return rows.String()
}

const (
	issuesHeader = "date,component,quantity\n"
	storeYears   = "observed: {from: 2022-01-01, to: 2024-12-31}\n"
)

func (r outcome) line(t *testing.T, component string) result.OrderLine {
	t.Helper()
	i := slices.IndexFunc(r.Order.Lines, func(l result.OrderLine) bool { return l.Component == component })
	if i < 0 {
		t.Fatalf("no %s in %+v", component, r.Order.Lines)
	}
	return r.Order.Lines[i]
}

// Issues of one filter a day are known so well that the demand is nearly Poisson.
func TestAStoreAlone(t *testing.T) {
	issues := issuesHeader + "2022-01-05,seal,1\n"
	for day := range 1096 {
		issues += monthOf(0, 1+day).Format(time.DateOnly) + ",filter,1\n"
	}
	store := folder{"issues.csv": issues, "parts.csv": "component,stock,price,lead_days\nfilter,10,5,20\nseal,40,20,10\nnever,30,,\n"}
	for study, days := range map[string]float64{"{}": 50, "spares: {review_days: 0}": 20, "spares: {review_days: 100}": 120} {
		r := store.with("study.yaml", study).results(t, "")
		point := float64(*r.line(t, "filter").ReorderPoint)
		if poisson := (distuv.Poisson{Lambda: days}); poisson.CDF(point) < 0.95 || point > days+2.6*math.Sqrt(days) {
			t.Errorf("%s: the reorder point for %v days is %v", study, days, point)
		}
	}
	r := store.results(t, "")
	if r.Fleet != nil || len(r.Components) > 0 || len(r.Warnings) > 0 || r.Order.Store.To != "2024-12-31" || r.BackTest.Covered != len(r.BackTest.Trials) {
		t.Errorf("got %+v, %v, %+v", r.Order.Store, r.Warnings, r.BackTest)
	}
	wantNear(t, "expected", r.line(t, "filter").Issued.Expected, 90, 0.02)
	// With no issue in three years, two more use n or more with the probability 0.4ⁿ: 1.02% for 5.
	s := r.Order.Surplus
	if len(s) != 2 || s[0].Component != "seal" || *s[0].Value != 20*float64(s[0].Quantity) || *r.Order.SurplusValue != *s[0].Value || s[1].Quantity != 30-5 || s[1].Value != nil {
		t.Errorf("the surplus is %+v", s)
	}
	if early := store.results(t, "2022-06"); len(early.Order.Surplus) > 0 || early.line(t, "filter").Issued.Total != 181 || early.LastMonth != "2022-06" {
		t.Errorf("after half a year: %+v", early.Order)
	}
	if _, err := store.try(t, "2025-03"); err == nil {
		t.Error("a period with no records was reported on")
	}
}

func TestAPartInBothRecordsIsCountedOnce(t *testing.T) {
	events := "unit,date,component\n" + everyMonth("A,%s,belt") + everyMonth("B,%s,hose") + everyMonth("B,%s,pump")
	logged := *folder{"events.csv": events, "study.yaml": storeYears}.results(t, "").Components[0].Spares.Expected.Value
	r := folder{
		"events.csv": events,
		"issues.csv": issuesHeader + everyMonth("%s,belt,1") + everyMonth("%s,hose,5") + everyMonth("%s,gloves,2"),
		"parts.csv":  "component,stock,lead_days\nbelt,1,10\nhose,1,10\ngloves,1,10\npaint,1,10\n",
		"study.yaml": storeYears,
	}.results(t, "")
	expected := map[string]float64{}
	for _, c := range r.Components {
		if c.Spares != nil {
			expected[c.Name] += *c.Spares.Expected.Value
		}
	}
	for _, l := range r.Order.Lines {
		if l.Issued != nil {
			expected[l.Component] += *l.Issued.Expected.Value
		}
	}
	for name, want := range map[string]float64{"belt": logged, "hose": 15, "pump": logged, "gloves": 6} {
		if math.Abs(expected[name]/want-1) > 0.1 {
			t.Errorf("%s: %.2f expected, want %v", name, expected[name], want)
		}
	}
	if s := r.Order.Store; len(r.Order.Lines) != 5 || len(r.Components) != 3 || s.Parts != 3 || s.FromLogbook != 1 || r.line(t, "belt").Issued != nil {
		t.Errorf("got %+v and %d components", s, len(r.Components))
	}
}

func TestUntidyIssuesGiveTheSameTotals(t *testing.T) {
	tidy := issuesHeader + everyMonth("%s,belt,3") + everyMonth("%s,hose,1")
	firstYear := tidy[:strings.Index(tidy, "2023-")] + everyMonth("%s,hose,1")[:12*len("2022-01-15,hose,1\n")]
	header, belts, hoses := "part", "belt", "hose"
	for m := range 36 {
		header, belts, hoses = header+monthOf(m, 1).Format(",2006-01"), belts+",3", hoses+",1"
	}
	grid := header + "\n" + belts + "\n" + hoses + "\nTotal" + strings.Repeat(",4", 36) + "\n"
	for name, c := range map[string]struct {
		files   folder
		warning string
		belts   float64
	}{
		"months across":             {folder{"a.csv": grid}, "", 108},
		"a return":                  {folder{"a.csv": tidy + "2024-12-20,belt,-5\n"}, "issues_returned", 103},
		"a stock ledger":            {folder{"a.csv": issuesHeader + everyMonth("%s,belt,-3") + "2023-01-01,belt,100\n"}, "issues_negative", 108},
		"no quantity":               {folder{"a.csv": tidy + "2024-12-20,belt,\n"}, "issue_of_one", 109},
		"exported twice":            {folder{"a.csv": tidy, "b.csv": tidy + "2025-01-15,belt,3\n"}, "issues_repeated", 111},
		"a late entry in the third": {folder{"a.csv": firstYear, "b.csv": tidy, "c.csv": tidy + "2022-06-01,belt,1\n"}, "issues_repeated", 109},
		"rows and a grid":           {folder{"a.csv": tidy, "b.csv": grid}, "issues_repeated", 108},
		"two stores":                {folder{"a.csv": tidy, "b.csv": issuesHeader + everyMonth("%s,belt,1")}, "issues_added", 144},
		"an unused key":             {folder{"a.csv": tidy, "study.yaml": "spares: {review_days: 7}"}, "no_reorder_point", 108},
		"a window of dates":         {folder{"a.csv": tidy, "study.yaml": "observed: {from: 2023-01-01, to: 2023-12-31}"}, "", 36},
	} {
		t.Run(name, func(t *testing.T) {
			r := c.files.results(t, "")
			if got := r.line(t, "belt").Issued.Total; got != c.belts || len(r.Order.Lines) > 2 || c.warning != "" && !r.warns(c.warning) || c.warning == "" && len(r.Warnings) > 0 {
				t.Errorf("%v belts, want %v; %v", got, c.belts, r.Warnings)
			}
		})
	}
	if r := (folder{"a.csv": tidy, "study.yaml": "spares: {horizon: 500}"}).results(t, ""); !r.warns("store_needs_days") || r.Order != nil {
		t.Errorf("a horizon in operating time gives %+v and %v", r.Order, r.Warnings)
	}
}

// BenchmarkStore is 5,000 parts over seven years, most of them slow, each with a stock.
func BenchmarkStore(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	var issues, parts strings.Builder
	for part := range 5000 {
		aMonth := math.Exp(1.5*random.NormFloat64() - 1)
		fmt.Fprintf(&parts, "P%d,%d,%d,%d\n", part, random.IntN(40), 1+random.IntN(500), 5+random.IntN(60))
		for range int(distuv.Poisson{Lambda: 84 * aMonth, Src: random}.Rand()) {
			fmt.Fprintf(&issues, "%s,P%d,%d\n", monthOf(0, 1+random.IntN(2557)).Format(time.DateOnly), part, 1+random.IntN(1+part%3))
		}
	}
	store := folder{"issues.csv": issuesHeader + issues.String(), "parts.csv": "component,stock,price,lead_days\n" + parts.String()}
	for b.Loop() {
		store.results(b, "")
	}
}
