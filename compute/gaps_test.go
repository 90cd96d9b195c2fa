package compute

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/logbook/history"
)

// dailyLog simulates the failures of six units from 2023 on, at the fleet's daily rate.
func dailyLog(seed uint64, days int, rate func(time.Time) float64) string {
	random := rand.New(rand.NewPCG(seed, 19))
	var text strings.Builder
	text.WriteString("date,unit,component,kind,repair_hours\n")
	for d := range days {
		day := time.Date(2023, 1, 1+d, 0, 0, 0, 0, time.UTC)
		for range int(distuv.Poisson{Lambda: rate(day), Src: random}.Rand()) {
			fmt.Fprintf(&text, "%s,T%d,belt,failure,2\n", day.Format(time.DateOnly), random.IntN(6))
		}
	}
	return text.String()
}

// without is one failure a day, but none in some months.
func without(months ...string) func(time.Time) float64 {
	return func(day time.Time) float64 {
		if slices.Contains(months, day.Format("2006-01")) {
			return 0
		}
		return 1
	}
}

// monthlyHours has 200 hours for each unit in each month but the idle ones.
func monthlyHours(months int, idle ...string) string {
	text := "unit,date,worked\n"
	for i := range 6 * months {
		day := time.Date(2023, time.Month(1+i/6), 1, 0, 0, 0, 0, time.UTC)
		text += fmt.Sprintf("T%d,%s,%v\n", i%6, day.Format("2006-01"), 200*without(idle...)(day))
	}
	return text
}

func (f folder) gaps(t *testing.T) []history.Gap {
	t.Helper()
	log, _, err := history.Open(f.load(t), nil)
	if err != nil {
		t.Fatal(err)
	}
	return log.Gaps
}

func TestAMissingMonthHasNoIndicatorsAndNoOperatingTime(t *testing.T) {
	f := folder{"log.csv": dailyLog(1, 731, without("2024-03", "2024-05")), "hours.csv": monthlyHours(24)}
	march := f.results(t, "2024-03")
	if p := march.Period; !march.warns("records_gap") || !p.Gap || p.Availability.Value != nil || p.MTBF != (Estimate{}) || p.Verdict != "" {
		t.Errorf("March: %+v", p)
	}
	if r := f.results(t, "2024-02"); r.Period.Gap || r.Period.Availability.Value == nil {
		t.Errorf("February: %+v", r.Period)
	}
	if r := f.results(t, "2024-04"); r.Period.Previous != nil {
		t.Errorf("April is set against %+v", r.Period.Previous)
	}
	all := f.results(t, "").Fleet
	wantFigure(t, "operating time", Estimate{Value: &all.OperatingTime}, 22*1200, 0.01)
	if len(all.Months) != 22 {
		t.Errorf("%d months", len(all.Months))
	}
}

func TestAStaleExportEndsTheRecords(t *testing.T) {
	stale := dailyLog(2, 425, without()) // to February 2024
	ahead := "2024-03-10,T1,belt,preventive,1\n2024-03-20,T2,belt,preventive,1\n2024-03-27,T1,belt,preventive,1\n2024-06-05,T3,belt,preventive,1\n"
	for name, f := range map[string]folder{
		"meters go on":   {"log.csv": stale, "hours.csv": monthlyHours(16)},
		"planned ahead":  {"log.csv": stale + ahead},
		"window goes on": {"log.csv": stale, "study.yaml": "observed: {to: 2024-12-31}"},
	} {
		if r := f.results(t, "2024-03"); !r.Period.Gap || !r.warns("records_gap") {
			t.Errorf("%s: March is %+v", name, r.Period)
		}
		if r := f.results(t, ""); r.LastMonth != "2024-02" || r.warns("own_spans") {
			t.Errorf("%s: the records run to %v, with %v", name, r.To, r.Warnings)
		}
	}
}

func TestQuietThatIsExplainedIsNoGap(t *testing.T) {
	missing := dailyLog(3, 731, without("2024-03"))
	harvest := func(day time.Time) float64 { return []float64{0, 0, 0, 0.3, 1, 2, 3, 3, 1, 0.3, 0, 0}[day.Month()-1] }
	var monthly strings.Builder
	for line := range strings.Lines(dailyLog(3, 731, without())) {
		if line[0] == '2' {
			line = line[:8] + "01" + line[10:]
		}
		monthly.WriteString(line)
	}
	for name, c := range map[string]struct {
		folder
		gaps int
	}{
		"unexplained":        {folder{"log.csv": missing}, 1},
		"another month":      {folder{"log.csv": missing, "study.yaml": "quiet: [2024-05]"}, 1},
		"the study's word":   {folder{"log.csv": missing, "study.yaml": "quiet: [2024-03]"}, 0},
		"an open span":       {folder{"log.csv": missing, "study.yaml": "quiet: {from: 2023}"}, 0},
		"meters stood":       {folder{"log.csv": missing, "hours.csv": monthlyHours(24, "2024-03")}, 0},
		"winters":            {folder{"log.csv": dailyLog(3, 1096, harvest)}, 0},
		"written up monthly": {folder{"log.csv": monthly.String()}, 0},
		"meters came first":  {folder{"log.csv": dailyLog(3, 731, without("2023-01", "2023-02", "2023-03")), "hours.csv": monthlyHours(24)}, 1},
	} {
		if gaps := c.folder.gaps(t); len(gaps) != c.gaps {
			t.Errorf("%s: %d gaps, want %d", name, len(gaps), c.gaps)
		}
	}
}

func TestChanceAndBurstsSeldomMakeAGap(t *testing.T) {
	const logs = 120
	found := 0
	for seed := range uint64(logs) {
		bursts, factor := distuv.Gamma{Alpha: 3, Beta: 3, Src: rand.NewPCG(seed, 1)}, 1.0
		log := dailyLog(seed, 1096, func(day time.Time) float64 {
			if day.Day() == 1 && seed%2 == 1 {
				factor = bursts.Rand()
			}
			return factor * []float64{0.05, 0.3, 1}[seed%3]
		})
		if gaps := (folder{"log.csv": log}).gaps(t); len(gaps) > 0 {
			found++
			t.Logf("log %d: %v to %v", seed, gaps[0].From.Day(), gaps[0].To.Day())
		}
	}
	if found > logs/40 {
		t.Errorf("%d of %d logs have a gap", found, logs)
	}
}

// One failure a day makes 90 in the next 90 days, whatever is missing from the records.
func TestTheForecastDoesNotLearnFromAGap(t *testing.T) {
	for name, f := range map[string]folder{
		"months missing": {"log.csv": dailyLog(4, 731, without("2024-09", "2024-10", "2024-11"))},
		"stale":          {"log.csv": dailyLog(4, 609, without()), "hours.csv": monthlyHours(24)},
	} {
		r := f.results(t, "")
		wantFigure(t, name, r.named(t, "belt").Spares.Expected, 90, 0.12)
		if len(signalsOf(t, r)) > 0 {
			t.Errorf("%s: %q", name, signalsOf(t, r))
		}
	}
}
