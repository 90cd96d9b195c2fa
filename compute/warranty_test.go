package compute

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fleetlife/ingest"
)

// The lots were watched for 3, 2 and 1 months, the last of which was April.
const nevada = `Month shipped,Shipped,2025-02,2025-03,2025-04,2025-05,Total
2025-01,100,1,2,3,,6
2025-02,200,,4,,,4
2025-03,300,,,5,,5
Total,600,1,6,8,,15
`

func returns(chart, study string) folder {
	return folder{"pump.csv": chart, "study.yaml": "inputs: [{path: pump.csv, table: returns}]\n" + study}
}

// At a constant rate, the share 1 − e^(−1/50) of those left come back each month.
func TestReturnsToComeUnderAGivenLaw(t *testing.T) {
	const law = "components: {pump: {law: exponential, mean: 50}}\n"
	within := func(months float64) float64 { return -math.Expm1(-months / 50) }
	w := returns(nevada, law).results(t, "").Components[0].Warranty
	wantFigure(t, "May", w.Months[0].Returns, 585*within(1), 1e-9)
	wantFigure(t, "three months", w.Total, 585*within(3), 1e-9)
	// Binomial(585, 0.0582) has its 5% and 95% points at 25 and 44.
	if w.Months[0].Month != "2025-05" || math.Abs(*w.Total.Lower-25) > 1 || math.Abs(*w.Total.Upper-44) > 1 {
		t.Errorf("from %s, %v to %v", w.Months[0].Month, *w.Total.Lower, *w.Total.Upper)
	}
	w = returns(nevada, law+"warranty_months: 3").results(t, "").Components[0].Warranty
	wantFigure(t, "to the warranty's end", w.Total, 196*within(1)+295*within(2), 1e-9)
}

// With F failures and S whole months survived, the likeliest mean is 1/ln(1 + F/S).
func TestNevadaChartGivesMonthLongLives(t *testing.T) {
	ownMonth := strings.Replace(nevada, "2025-02,2025-03,2025-04,2025-05", "2025-01,2025-02,2025-03,2025-04", 1)
	for name, c := range map[string]struct {
		folder
		failures, survived float64
	}{
		"stated":         {returns(nevada, ""), 15, 2 + 6 + 94*3 + 196*2 + 295},
		"by its shape":   {folder{"pump.csv": strings.NewReplacer(",2025-05", "", ",,6", ",6", ",4,,,4", ",4,0,4", ",,5\n", ",5\n", ",,15", ",15").Replace(nevada)}, 15, 977},
		"own month":      {returns(ownMonth, ""), 15, 977},
		"short warranty": {returns(nevada, "warranty_months: 2"), 12, 2 + 97*2 + 196*2 + 295},
	} {
		results := c.results(t, "")
		wantFigure(t, name, results.Components[0].Fits["exponential"].Params["mean"], 1/math.Log1p(c.failures/c.survived), 1e-6)
		if results.Study.TimeUnit != "months" || results.warns("returns_after_warranty") != (c.failures == 12) {
			t.Errorf("%s: in %s, with %v", name, results.Study.TimeUnit, results.Warnings)
		}
	}
}

func TestFaultyChartsAreRefused(t *testing.T) {
	for want, f := range map[string]folder{
		"returns_before_lot": returns(strings.Replace(nevada, "300,,,5", "300,7,,5", 1), ""),
		"returns_exceed_lot": returns(strings.Replace(nevada, "100,1", "5,1", 1), ""),
		"returns_months":     returns("Lot,Size,1,2,3,4,5,6,7,8,9,10,11,12\n2025-01,100,1,2,3,1,1,1,1,1,1,1,1,1\n2025-02,100,1,2,3,1,1,1,1,1,1,1,1,\n", ""),
		"returns_twice": {"a.csv": nevada, "b.csv": strings.Replace(nevada, ",5,,5", ",6,,6", 1),
			"study.yaml": "inputs: [{path: '*.csv', table: returns, columns: {component: {value: pump}}}]"},
	} {
		dir := t.TempDir()
		for name, text := range f {
			if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if _, err := ingest.Load(ingest.Request{Inputs: []string{dir}}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestTheMonthsForetoldFollowTheChart(t *testing.T) {
	const chart = "Lot,Shipped,%[2]s,%[3]s,%[4]s\n%[1]s,100,1,2,3\n%[2]s,200,,4,2\n"
	for _, last := range []int{2, 4, 10, 12} {
		month := func(after int) string { return monthOf(last-1+after, 1).Format("2006-01") }
		var got []string
		for _, m := range returns(fmt.Sprintf(chart, month(-3), month(-2), month(-1), month(0)), "").results(t, "").Components[0].Warranty.Months {
			got = append(got, m.Month)
		}
		wantList(t, got, month(1), month(2), month(3))
	}
}
