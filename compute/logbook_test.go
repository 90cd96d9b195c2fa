package compute

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

// jobs is a logbook on calendar time, from a header and rows.
func jobs(header string, rows ...string) folder {
	return folder{"events.csv": header + "\n" + strings.Join(rows, "\n") + "\n"}
}

func (r outcome) warning(t testing.TB, code string) Message {
	t.Helper()
	i := slices.IndexFunc(r.Warnings, func(m Message) bool { return m.Code() == code })
	if i < 0 {
		t.Fatalf("no warning %s in %v", code, r.Warnings)
	}
	return r.Warnings[i]
}

func (r outcome) burden(name string) Burden {
	if i := slices.IndexFunc(r.Fleet.Ranking, func(b Burden) bool { return b.Name == name }); i >= 0 {
		return r.Fleet.Ranking[i]
	}
	return Burden{}
}

func TestRowsThatOverlapOrTouchAreOneStop(t *testing.T) {
	log := jobs("unit,date,restored,component,kind",
		"A,2025-01-10 10:00,2025-01-10 14:00,belt,failure", // with the next two: 10:00 to 16:00, less a minute
		"A,2025-01-10 12:00,2025-01-10 15:00,seal,failure",
		"A,2025-01-10 15:01,2025-01-10 16:00,belt,repair",
		"A,2025-01-10 16:02,2025-01-10 17:02,belt,repair", // two minutes later
		"A,2025-01-10 16:32,2025-01-10 19:02,,preventive", // which adds two hours
		"B,2025-01-10 10:00,2025-01-10 12:00,belt,failure",
	)
	r := log.results(t, "")
	if f := r.Fleet; f.Failures != 3 || r.burden("belt").Failures != 3 || r.burden("seal").Failures != 1 || r.warning(t, "stops_joined").Numbers["rows"] != 3 {
		t.Errorf("got %+v, %+v", f.Indicators, f.Ranking)
	}
	wantValue(t, "MTTR", r.Fleet.MTTR.Value, (6-1.0/60+1+2)/3)
	wantValue(t, "downtime", r.Fleet.Downtime, 6-1.0/60+1+2+2)
	wantValue(t, "median", r.Fleet.MedianRepair.Value, 2)

	r = log.with("study.yaml", "stops: separate").results(t, "")
	if r.Fleet.Failures != 5 || r.warns("stops_joined") {
		t.Errorf("kept apart: %d failures", r.Fleet.Failures)
	}
	r = jobs("unit,date,restored,component", "A,2025-01-10,2025-01-14,belt", "A,2025-01-11,2025-01-12,seal").results(t, "")
	if r.Fleet.Failures != 2 {
		t.Errorf("with no time of day: %d failures", r.Fleet.Failures)
	}
}

// Against a count of the minutes in which the machine stood, in any order of rows.
func TestDowntimeIsTheUnionOfTheRows(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	start := time.Date(2025, 1, 1, 6, 0, 0, 0, time.UTC)
	at := func(minute int) string {
		return start.Add(time.Duration(minute) * time.Minute).Format("2006-01-02 15:04")
	}
	for range 20 {
		var rows []string
		var down [1000]bool
		for range 1 + rng.IntN(15) {
			from := 2 * rng.IntN(400)
			to := from + 2 + 2*rng.IntN(50)
			rows = append(rows, fmt.Sprintf("A,%s,%s,part %c,repair", at(from), at(to), 'a'+rng.IntN(3)))
			for m := from; m < to; m++ {
				down[m] = true
			}
		}
		minutes, stops := 0.0, 0
		for m, stood := range down {
			if stood {
				minutes++
			}
			if stood && (m == 0 || !down[m-1]) {
				stops++
			}
		}
		f := jobs("unit,date,restored,component,kind", rows...).results(t, "").Fleet
		if wantValue(t, "downtime", f.Downtime, minutes/60); f.Failures != stops {
			t.Errorf("%d failures, want %d, of %q", f.Failures, stops, rows)
		}
	}
}

func TestAFailureAndAChangeOfItsPartAreOneReplacement(t *testing.T) {
	const header, first, last = "unit,date,component,kind,cost", "A,2025-01-01,pump,preventive,", "A,2025-01-31,,preventive,"
	for name, pair := range map[string][]string{
		"the change first":  {"A,2025-01-11,pump,preventive,70", "A,2025-01-11,pump,failure,70"},
		"the failure first": {"A,2025-01-11,pump,failure,", "A,2025-01-11,pump,preventive,70"},
		"said to be mended": {"A,2025-01-11,pump,preventive,70", "A,2025-01-11,pump,repair,"},
	} {
		r := jobs(header, first, pair[0], pair[1], last).results(t, "")
		wantList(t, r.livesOf("pump"), "A 0 unknown_age", "A 240 failed", "A 480 suspended")
		if *r.Fleet.Cost != 70 || r.Fleet.PlannedJobs != 2 || r.warns("zero_life") {
			t.Errorf("%s: got %+v, %v", name, r.Fleet.Workload, r.Warnings)
		}
	}
	r := jobs(header, first, "A,2025-01-11,pump,preventive,", "A,2025-01-11 12:00,pump,failure,", last).results(t, "")
	wantList(t, r.livesOf("pump"), "A 0 unknown_age", "A 228 failed", "A 492 suspended")
}

func TestOpenJobs(t *testing.T) {
	const window = "observed: {from: 2025-01-01, to: 2025-01-31}"
	log := jobs("unit,date,restored,repair_hours",
		"A,2025-01-05 08:00,2025-01-05 10:00,2", "A,2025-01-21 12:00,,0", // down for the last 252 hours
		"B,2025-01-02 08:00,,", "B,2025-01-09 08:00,2025-01-09 14:00,6", // never closed, but B has run since
	).with("study.yaml", window)
	r := log.results(t, "")
	f := r.Fleet
	wantValue(t, "MTTR", f.MTTR.Value, 4)
	const h = 2*31*24 - 8.0
	wantValue(t, "availability", f.Availability.Value, h/(h+16))
	wantValue(t, "if A is down", f.AvailabilityIfDown.Value, (h-252)/(h+12))
	if f.Failures != 4 || *f.OpenJobs != 2 || f.Unfinished[0].Unit != "A" || f.Unfinished[0].Days != 10.5 || !f.Unfinished[1].RanSince || r.warns("duration_assumed") {
		t.Errorf("got %+v, %+v", f.Indicators, f.Unfinished)
	}
	if w := r.warning(t, "open_jobs"); w.Texts["units"] != "A" || w.Numbers["percent"] != 82.3 {
		t.Errorf("got %v", w)
	}
	// Where only planned work has ends, the failures' were never entered.
	r = jobs("unit,date,restored,kind", "A,2025-01-05,2025-01-06,preventive", "A,2025-01-10,,repair", "A,2025-01-20,,repair").results(t, "")
	if r.Fleet.OpenJobs != nil || r.warns("open_jobs") {
		t.Errorf("got %v", r.Warnings)
	}
}

func TestTheStateOfAJobUnderAnyHeader(t *testing.T) {
	log := jobs("machine,date,component,kind,XSTAT,repair_hours",
		"A,2025-01-01,belt,failure,Closed,2", "A,2025-01-11,belt,failure,TECO CNF,4", "A,2025-01-12,belt,failure,Cancelled,0",
		"A,2025-01-15,belt,preventive,Pending,", "A,2025-01-21,belt,failure,In progress,1")
	r := log.results(t, "")
	if wantValue(t, "MTTR", r.Fleet.MTTR.Value, 3); r.Fleet.Failures != 3 || *r.Fleet.OpenJobs != 1 || r.Fleet.PlannedJobs != 0 {
		t.Errorf("got %+v", r.Fleet.Indicators)
	}
	if w := r.warning(t, "left_out"); w.Numbers["n"] != 2 || w.Numbers["rows"] != 5 {
		t.Errorf("got %v", w)
	}
	// With no job done, the column is about something else.
	r = jobs("unit,failure date,circuit", "A,2025-01-01,open", "A,2025-01-11,open").results(t, "")
	if r.Fleet.OpenJobs != nil || r.warns("open_jobs") {
		t.Errorf("got %v", r.Warnings)
	}
}

func TestAnOpenJobNamesItsPartOnlyIfItHasOne(t *testing.T) {
	r := jobs("unit,date,restored,component", "A,2025-01-05 08:00,2025-01-05 10:00,belt", "A,2025-01-10 08:00,,pump", "B,2025-01-20 08:00,,").results(t, "")
	var listed []string
	for _, job := range r.Fleet.Unfinished {
		listed = append(listed, job.Unit+":"+job.Component)
	}
	wantList(t, listed, "A:pump", "B:")
}

// With no event before the window, the belt may have been changed in January unrecorded.
func TestAWindowDoesNotMakeAnOldPartNew(t *testing.T) {
	log := twoTractors.with("events.csv", "unit,date,component,meter\nA,2025-02-12,belt,400\n")
	if got := log.results(t, "").livesOf("belt")[0]; got != "A 400 failed" {
		t.Errorf("from new: %s", got)
	}
	if got := log.with("study.yaml", "observed: {from: 2025-02-01}").results(t, "").livesOf("belt")[0]; !strings.HasSuffix(got, "unknown_age") {
		t.Errorf("from February: %s", got)
	}
}

func TestANamedDistributionShapesTheStock(t *testing.T) {
	expected := func(spec string) float64 {
		return *twoTractors.with("study.yaml", "components:\n  belt: "+spec).results(t, "").named(t, "belt").Spares.Expected.Value
	}
	free := expected("{law: weibull}")
	for _, spec := range []string{"{law: weibull, shape: 6}", "{law: lognormal}"} {
		if expected(spec) == free {
			t.Errorf("%s leaves the forecast at %v", spec, free)
		}
	}
}

func TestAnOpeningFailureIsInNoRate(t *testing.T) {
	r := jobs("unit,date,meter,component,kind",
		"A,2025-01-01,2000,pump,repair", "A,2025-01-31,2500,pump,repair", "A,2025-03-02,3000,pump,repair",
		"B,2025-01-02,700,pump,repair", "B,2025-02-01,1200,pump,repair").results(t, "")
	if f := r.Fleet; f.Failures != 5 || f.Unrated != 2 || r.named(t, "pump").Mended != 5 || f.MCF[0].T != 1200 {
		t.Errorf("got %+v, %v", f.Indicators, f.MCF)
	}
	wantValue(t, "MTBF", r.Fleet.MTBF.Value, 500)
	wantValue(t, "B's MTBF", r.Fleet.Units[1].MTBF.Value, 500)
	// A third of the three rated failures, and the one that opened its records.
	wantValue(t, "B's expected failures", r.Fleet.Units[1].ExpectedFailures, 2)
	wantValue(t, "the rate model", r.RateModels[0].Rate.Value, 1/500.0)
	wantValue(t, "the part's rate", r.named(t, "pump").MendRate.Value, 1/500.0)
}

// every lists repairs of a unit on some days of 2025 and after.
func every(unit string, first, step, n int) (rows []string) {
	for i := range n {
		rows = append(rows, unit+","+time.Date(2025, 1, first+i*step, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)+",repair")
	}
	return rows
}

func TestSpans(t *testing.T) {
	const header = "unit,date,kind"
	steady := every("A", 1, 10, 61) // over 600 days
	for _, c := range []struct {
		name, study string
		rows        []string
		days        float64
	}{
		{"came and left", "", every("B", 201, 10, 21), 200},
		{"only left", "", every("B", 11, 10, 21), 210},
		{"too few records to tell", "", every("B", 201, 50, 4), 600},
		{"seasonal", "", append(every("B", 101, 1, 40), every("B", 400, 1, 40)...), 600},
		{"said to be there", "spans: whole", every("B", 201, 10, 21), 600},
		{"said to have its own", "spans: own", every("B", 201, 50, 4), 150},
	} {
		r := jobs(header, slices.Concat(steady, c.rows)...).with("study.yaml", c.study).results(t, "")
		b, cut := r.Fleet.Units[1], c.days < 600
		if wantValue(t, c.name, &b.OperatingTime, 24*c.days); b.Retired != cut || r.warns("own_spans") != (cut && c.study == "") {
			t.Errorf("%s: retired %v, %v", c.name, b.Retired, r.Warnings)
		}
	}
	// One bad week, in a fleet that seldom fails, says nothing of the rest of the time.
	r := jobs(header, slices.Concat(every("A", 1, 300, 3), every("B", 200, 1, 7))...).results(t, "")
	wantValue(t, "a burst", &r.Fleet.Units[1].OperatingTime, 24*600)
}

// Units that are there throughout, and fail at random, are hardly ever cut.
func TestSpansAreSeldomCutByChance(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 14))
	var rows []string
	const units = 2000
	for u := range units {
		for range 2 + rng.IntN(12) {
			rows = append(rows, every(fmt.Sprint("U", u), 1+rng.IntN(1000), 0, 1)...)
		}
	}
	f := jobs("unit,date,kind", rows...).results(t, "").Fleet
	if lost := 1 - f.OperatingTime/(units*999*24); lost > 0.003 {
		t.Errorf("%.4f of the time was cut", lost)
	}
}

func TestObservedIsAWindow(t *testing.T) {
	r := twoTractors.with("study.yaml", "observed: {from: 2025-02-01, to: 2025-02-28}").results(t, "")
	// A's belt was put in at 100 hours, so it was 210 old when the window opened.
	wantList(t, r.livesOf("belt"), "A 300 suspended", "A 50 suspended", "B 169.432 suspended")
	for l := range r.Lives {
		wantValue(t, "age at entry", &l.Entry, 210)
		break
	}
	wantValue(t, "operating time", &r.Fleet.OperatingTime, 140+60+235*13/44.0)
	if days := r.From.Format(time.DateOnly) + " " + r.To.Format(time.DateOnly); r.Fleet.Failures != 1 || days != "2025-02-01 2025-02-28" || len(r.Fleet.Months) != 1 {
		t.Errorf("got %+v from %s", r.Fleet.Indicators, days)
	}
	if w := r.warning(t, "left_out"); w.Numbers["outside"] != 3 {
		t.Errorf("got %v", w)
	}

	log := jobs("unit,date,component", "A,2024-12-21,belt", "A,2025-01-10,belt", "A,2025-03-01,belt")
	r = log.with("study.yaml", "observed: {from: 2025-01-01, to: 2025-01-31}").results(t, "")
	wantList(t, r.livesOf("belt"), "A 480 failed", "A 504 suspended")
	if wantValue(t, "MTBF", r.Fleet.MTBF.Value, 31*24); r.From.Day() != 1 {
		t.Errorf("from %v", r.From)
	}
	for _, log := range []folder{log, twoTractors} {
		if _, err := log.with("study.yaml", "observed: {from: 2030-01-01}").try(t, ""); err == nil || !strings.Contains(err.Error(), "outside_observed.all") {
			t.Errorf("got %v", err)
		}
	}
}

func TestAFailureWithNoUnitIsTheFleets(t *testing.T) {
	r := twoTractors.with("events.csv", twoTractors["events.csv"]+",2025-02-20,pump,repair,,,10,\n").results(t, "2025-02")
	if r.Period.Failures != 2 || r.Fleet.Months[1].Failures != 2 || r.burden("pump").Failures != 2 || len(r.Fleet.Units) != 2 || !r.warns("no_unit") {
		t.Errorf("got %+v", r.Period)
	}
	wantValue(t, "MTTR", r.Period.MTTR.Value, 9)
}

func TestTheWholeMachineHasOnlyARate(t *testing.T) {
	rows := every("A", 1, 10, 12)
	for i := range rows {
		rows[i] = strings.Replace(rows[i], "repair", "failure", 1)
	}
	r := jobs("unit,date,kind", rows...).results(t, "")
	c := r.named(t, "machine")
	if wantValue(t, "rate", c.MendRate.Value, 1/240.0); c.Law != "" || c.Pattern != "" || c.Spares != nil || r.Order != nil || r.Fleet.RepeatFailures != nil {
		t.Errorf("got %+v", c)
	}
}

func TestTimeBetweenFailuresIsNoLife(t *testing.T) {
	r := jobs("unit,since_last,component", "A,60,pump", "A,70,belt", "A,80,pump", "A,30,belt").results(t, "")
	wantList(t, r.livesOf("pump"), "A 60 unknown_age", "A 150 failed", "A 30 suspended")
	wantValue(t, "MTBF", r.Fleet.MTBF.Value, 60)

	r = jobs("unit,date,since_last,component", "A,2025-01-21,100,belt", "A,2025-01-11,50,pump").results(t, "")
	if wantValue(t, "MTBF with dates", r.Fleet.MTBF.Value, 75); r.From.Day() != 7 {
		t.Errorf("from %v", r.From)
	}
}

// B's records begin 404 days after A's. Unless that is when it was new, its failures
// are late ones, and not those of a young machine.
func TestWithNoAgesTheTrendIsInCalendarTime(t *testing.T) {
	log := jobs("unit,date,kind", slices.Concat(every("A", 1, 20, 21), every("B", 405, 5, 80))...)
	f := log.results(t, "").Fleet
	if last := f.MCF[len(f.MCF)-1]; !f.AgesUnknown || math.Abs(last.T-799*24) > 1e-6 || math.Abs(last.Mean-99) > 1e-6 {
		t.Errorf("got %+v", last)
	}
	f = log.with("units.csv", "unit,in_service,retired\nA,2025-01-01,2026-02-05\nB,2026-02-05,\n").results(t, "").Fleet
	if last := f.MCF[len(f.MCF)-1]; f.AgesUnknown || last.T != 401*24 {
		t.Errorf("with ages: got %+v", last)
	}
}

// Whatever is blank, stale or out of order, and in whatever order the rows come, every
// failure is counted once: in the fleet, in its month, and in its unit if it has one.
func TestNoFailureIsLostInAnUntidyLogbook(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 16))
	orBlank := func(text string) string { return []string{"", text, text, text, text}[rng.IntN(5)] }
	for trial := range 45 {
		rows, failures, unnamed := []string{"A1,2025-01-01 00:30,,100,belt,preventive", "B2,2025-01-01 00:30,,,belt,preventive"}, 0, 0
		for i := range 1 + rng.IntN(8) + trial%3*8 {
			at := time.Date(2025, 1, 2+3*i+rng.IntN(3), 1+rng.IntN(20), 0, 0, 0, time.UTC)
			unit, kind := []string{"A1", "B2", "A1", "B2", "A1", "B2", ""}[rng.IntN(7)], []string{"repair", "technological", "idle"}[rng.IntN(3)]
			meter := []int{100 + 5*at.YearDay(), 100 + 5*at.YearDay(), 100 + 5*at.YearDay(), 0, rng.IntN(5000)}[rng.IntN(5)]
			end := at.Add(time.Duration(rng.IntN(5)-1) * time.Hour)
			rows = append(rows, strings.Join([]string{unit, at.Format(time.DateTime), orBlank(end.Format(time.DateTime)), orBlank(fmt.Sprint(meter)), orBlank("pump"), kind}, ","))
			if kind != "idle" {
				if failures++; unit == "" {
					unnamed++
				}
			}
		}
		rng.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		r := jobs("unit,date,restored,meter,component,kind", rows...).with("study.yaml", "inputs: [{path: events.csv, table: events}]").results(t, "")
		var byMonth, byUnit int
		var hours float64
		for _, m := range r.Fleet.Months {
			byMonth, hours = byMonth+m.Failures, hours+m.OperatingTime
		}
		for _, u := range r.Fleet.Units {
			byUnit += u.Failures
		}
		_, err := json.Marshal(r.Fleet)
		if err != nil || r.Fleet.Failures != failures || byMonth != failures || byUnit != failures-unnamed || math.Abs(hours-r.Fleet.OperatingTime) > 1e-6 {
			t.Fatalf("%d failures, %d by month, %d by unit, %g hours of %g, %v in\n%s", r.Fleet.Failures, byMonth, byUnit, hours, r.Fleet.OperatingTime, err, strings.Join(rows, "\n"))
		}
	}
}

func TestAPartThatIsAlwaysMendedIsNotSaidToBeSound(t *testing.T) {
	rows := append(monthsOfRepairs("A", "boom", 5, 5, 5), "A,2024-01-20,boom,preventive", "A,2024-02-20,boom,preventive")
	var codes []string
	for _, f := range jobs("unit,date,component,kind", rows...).results(t, "").Findings {
		for _, s := range f.Details {
			codes = append(codes, s.Code)
		}
	}
	if !slices.Contains(codes, "mostly_mended") || slices.Contains(codes, "no_failures") {
		t.Errorf("got %q", codes)
	}
}

func TestFailuresBeyondTheMetersAreInNoRate(t *testing.T) {
	const header = "unit,date,meter,kind"
	rows := []string{"A,2025-01-01,100,repair", "A,2025-01-11,300,repair", "A,2025-01-21,,repair"}
	f := jobs(header, rows...).results(t, "").Fleet
	if wantValue(t, "MTBF", f.MTBF.Value, 200); f.Failures != 3 {
		t.Errorf("got %+v", f.Indicators)
	}
	// With most events beyond them, the dates tell more.
	r := jobs(header, append(rows, "A,2025-01-31,,repair", "A,2025-02-10,,repair")...).results(t, "")
	if wantValue(t, "MTBF by the calendar", r.Fleet.MTBF.Value, 240); r.warning(t, "meter_set_aside").Numbers["n"] != 2 {
		t.Errorf("got %v", r.Warnings)
	}
}

func TestStopsThatFillMostOfTheTimeAreDoubted(t *testing.T) {
	for hours, want := range map[string]bool{"119": false, "121": true} {
		if r := jobs("unit,date,kind,repair_hours", "A,2025-01-01,repair,"+hours, "A,2025-01-11,repair,1").results(t, ""); r.warns("mostly_down") != want {
			t.Errorf("%s of 240 hours: got %v", hours, r.Warnings)
		}
	}
}

// Constant rates add, so the machine's mean life is the fleet's MTBF, whether its parts
// enter one by one or together.
func TestAMachineOfManyPartsKeepsItsRate(t *testing.T) {
	var rows []string
	for part := range 50 {
		rows = append(rows, monthsOfRepairs("A", fmt.Sprint("P", 100*part), 1+part%3)...)
	}
	r := jobs("unit,date,component,kind", rows...).with("study.yaml", "observed: {from: 2024-01-01, to: 2024-01-31}").results(t, "")
	s := r.Systems[0]
	if wantValue(t, "mean life", s.MTTF.Value, 31*24/99.0); s.Parts != 50 || len(s.Importance[0].Elements) != 31 {
		t.Errorf("%d parts in %d elements", s.Parts, len(s.Importance[0].Elements))
	}
}
