package survey

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/vocab"
)

// made returns a sheet of a header and n rows, with | between cells.
func made(header string, n int, row func(i int) string) string {
	lines := []string{header}
	for i := range n {
		lines = append(lines, row(i))
	}
	return strings.Join(lines, "\n")
}

// at is a time on the i-th day of a made-up log, so many minutes after 8:00.
func at(i, minutes int) string {
	return time.Date(2026, 1, 1+i, 8, minutes, 0, 0, time.UTC).Format("2006-01-02 15:04")
}

func day(i int) string { return at(i, 0)[:10] }

func pick(i int, from ...string) string { return from[i%len(from)] }

func machine(i int) string { return pick(i, "Alder", "Birch", "Cedar") }
func part(i int) string    { return pick(i/2, "belt", "hose", "bearing") }

// lasted is the length of the i-th stop in minutes.
func lasted(i int) int { return 31 + i*37%200 }

func cells(values ...string) string { return strings.Join(values, "|") }

var itoa = strconv.Itoa

// log has twelve failures, with further columns.
func log(headers string, more func(i int) string) string {
	return made("unit|failure date|"+headers, 12, func(i int) string { return cells(machine(i), day(i), more(i)) })
}

// own has twelve failures under our own headers, with a further column.
func own(header string, more func(i int) string) string {
	return made("unit|date|component|"+header, 12, func(i int) string { return cells(machine(i), day(i), part(i), more(i)) })
}

func inTurn(values ...string) func(int) string {
	return func(i int) string { return pick(i, values...) }
}

// unaided is the name of a file that is read with no study.
const unaided = "unaided.csv\n"

// stops has twelve stops with their two times, and a further column.
func stops(header string, more func(i int) string) string {
	return made("unit|failure date|restored|"+header, 12, func(i int) string { return cells(machine(i), at(i, 0), at(i, lasted(i)), more(i)) })
}

func sampleOf(text string) Sample {
	s := Sample{FileName: "a"}
	if name, rest, named := strings.Cut(text, ".csv\n"); named {
		s.FileName, text = name, rest
	}
	for i, line := range strings.Split(text, "\n") {
		row := sheet.Row{Number: i + 1}
		for j, cell := range strings.Split(line, "|") {
			if cell != "" {
				row.Cells = append(row.Cells, sheet.Cell{Column: int32(j), Text: []byte(cell)})
			}
		}
		s.Rows = append(s.Rows, row)
	}
	return s
}

// describe gives the table and the columns that do not go by their field's own name,
// with ? after a guess, and what is asked or warned of.
func describe(l *Table) string {
	if l.Doubt != nil {
		return "asks " + l.Doubt.Key
	}
	said := []string{string(l.Kind)}
	for _, c := range l.Columns {
		if c.Field != "" && c.Title != string(c.Field) && c.Title != "failure date" {
			said = append(said, string(c.Field)+"="+c.Name()+map[bool]string{true: "?"}[c.Guessed])
		} else if c.Field == "" && schema.Field(c.Title).IsKnown() {
			said = append(said, "no "+c.Title)
		}
		if l.isFurther(c) && c.Field == "" && c.IsKnown() && c.Meanings[c.Resembles] > vocab.Weak {
			said = append(said, string(c.Resembles)+"?")
		}
		if c.Caution != "" {
			said = append(said, "!"+c.Caution)
		}
		for label, holds := range map[string]bool{"states": c == l.States, "planned": c.NamesPlannedWork, "measures": c == l.RowMeasure, "only " + c.OnlyCode: c.OnlyCode != ""} {
			if holds {
				said = append(said, label)
			}
		}
	}
	if l.HasAllClear || l.ZeroIsClear || l.SubtotalsOnTop {
		said = append(said, "other rows")
	}
	return strings.Join(said, " ")
}

func phrase(i int) string { return "replaced the thing on side " + itoa(i) }

// ruleCases has, under each rule's name, a sheet that needs the rule and then any
// that it must leave alone.
var ruleCases = map[string][][2]string{
	"headerSays": {{"ID|Machine|date|meter\n1|T1|2026-01-01|5", "hours unit=Machine"}},
	"valuesFit": {
		{"time|id\n5|a\n7|b", "lives life=time"},
		{"unit|date|meter|type\nT1|2026-01-01|5|", "hours"},
	},
	"headerSaysOtherwise": {
		{made("unit|failure date|Target finish", 12, func(i int) string { return cells(machine(i), at(i, 0), at(i, lasted(i))) }), "events"},
		{made("Tractor driver|failure date", 12, func(i int) string { return cells(machine(i), day(i)) }), "asks missing_column.unit"},
	},
	"rowNumbersNameNothing": {{made("ID|failure date", 12, func(i int) string { return cells(itoa(700+i), day(i)) }), "asks missing_column.unit"}},
	"phrasesDescribe": {
		{log("part", phrase), "events description=part"},
		{log("part", func(i int) string { return phrase(i % 3) }), "events component=part"},
	},
	"yearOfManufacture":   {{"Worked 2026\nunit|year|Jan|Feb\nT1|2015|1|2", "hours no year worked=Jan worked=Feb"}},
	"countsAreNoQuantity": {{log("number of failures", func(int) string { return "2" }), "events"}, {log("qty", func(int) string { return "2" }), "events quantity=qty"}},
	"mostlyBlank":         {{made("machine|asset|failure date", 12, func(i int) string { return cells(pick(i, "A1", "", "", "B2"), machine(i), day(i)) }), "events unit=asset"}},
	"namesRepeat": {
		{made("Asset causing it|failure date|xx", 12, func(i int) string { return cells(machine(i), day(i), pick(i, "red", "green")) }), "events unit=Asset causing it?"},
		{made("xx|failure date", 12, func(i int) string { return cells(itoa(1+i%3), day(i)) }), "asks missing_column.unit"},
	},
	"machineNumbers": {{made("xx|Line yy|failure date", 12, func(i int) string { return cells(pick(i, "red", "green"), "EX-"+itoa(i%3), day(i)) }), "events unit=Line yy?"}},
	"commonParts":    {{log("xx", part), "events component=xx?"}, {log("xx", func(i int) string { return pick(i, "red", "green") }), "events"}},
	"onlyNames":      {{made("xx|failure date", 12, func(i int) string { return cells(machine(i), day(i)) }), "events unit=xx?"}},
	"onlyDates": {{made("unit|xx|part", 12, func(i int) string { return cells(machine(i), day(i), part(i)) }), "events date=xx? component=part"},
		{made("unit|month|xx|part", 12, func(i int) string { return cells(machine(i), "2026-01", day(i), part(i)) }), "events no month date=xx? component=part"}},
	"aloneInSaying": {{"unit|date|Meter on the dash\nT1|2026-01-01|5", "hours meter=Meter on the dash?"}},
	"wholeMinutes": {
		{log("part|xx", func(i int) string { return cells(part(i), itoa(i)+".33333") }), "events component=part repair_hours=xx? !time_unit_assumed.duration"},
		{log("part|xx", func(i int) string { return cells(part(i), itoa(i)+".14286") }), "events component=part"},
	},
	"labourIsNoStop": {
		{log("repair time, min|men|Minutes", func(i int) string { return cells(itoa((1+i%3)*lasted(i)), itoa(1+i%3), itoa(lasted(i))) }), "events repair_hours=Minutes?"},
		{log("repair time, min|men|Minutes", func(i int) string { return cells(itoa(9+lasted(i)), itoa(1+i%3), itoa(lasted(i))) }), "events repair_hours=repair time, min"},
	},
	"inUnitOfTime": {
		{log("Minutes", func(i int) string { return itoa(lasted(i)) }), "events repair_hours=Minutes?"},
		{log("Min delay|Min gap", func(int) string { return "5|10" }), "events repair_hours=Min delay"},
		{made("unit|date|Minutes", 12, func(i int) string { return cells(machine(i), day(i), itoa(lasted(i))) }), "asks missing_column.suggestion"},
	},
	"timesOfDay": {{log("xx|yy", func(i int) string { return cells(at(i, 9*i+lasted(i))[11:], at(i, 9*i)[11:]) }), "events restored=xx? time=yy?"}},
	"daysWithNoStop": {
		{made("unit|date|downtime, h", 12, func(i int) string { return cells(machine(i), day(i), pick(i, "0", "0", "2")) }), "events repair_hours=downtime, h other rows"},
		{made("unit|date|downtime, h", 30, func(i int) string { return cells(machine(i), day(i/3), pick(i, "", "", "", "2")) }), "events repair_hours=downtime, h other rows"},
		{made("unit|date|downtime, h", 30, func(i int) string { return cells(machine(i), day(i), pick(i, "", "", "", "2")) }), "events repair_hours=downtime, h"},
		{made("unit|date|downtime, h|part", 12, func(i int) string { return cells(machine(i), day(i), pick(i, "0", "0", "2"), part(i)) }), "events repair_hours=downtime, h component=part"},
	},
	"besideOwnHeaders": {
		{own("Repair cost", inTurn("warranty", "none yet")), "events cost?"},
		{own("Cause", inTurn("Wear", "Weather")), "events !column_unused.causes"},
		{own("Category", inTurn("breakdown", "planned")), "events kind=Category"},
	},
	"boundsOfLife": {{"life|Last inspected\n5|7\n9|2", "lives last_sound?"}, {"life|Last inspected\n5|4\n9|2", "lives last_sound=Last inspected"}},
	"furtherUnfit": {{own("Qty used", inTurn("some", "many")), "events quantity?"}},
	"knownCodes": {
		{log("xx", func(i int) string { return pick(i, "Planned check", "Sudden breakdown") }), "events kind=xx?"},
		{"life|xx\n5|failed\n7|running", "lives status=xx?"},
	},

	"needsCompanion": {{log("delay, h", func(int) string { return "2" }), "events repair_hours=delay, h"}, {stops("time", func(int) string { return "08:00" }), "events no time"}},
	"endFollowsStart": {
		{made("unit|xx|yy|part", 12, func(i int) string { return cells(machine(i), at(i, lasted(i)), at(i, 0), part(i)) }), "events restored=xx? date=yy? component=part"},
		{log("xx", func(i int) string { return day(i + 7) }), "events"},
	},
	"equalsSpan": {
		{stops("xx", func(i int) string { return itoa(lasted(i)) }), "events repair_hours=xx? !duration_unit"},
		{stops("xx", func(i int) string { return itoa(lasted(i + 1)) }), "events"},
	},
	"risesWithinUnit": {
		{made("unit|date|xx", 24, func(i int) string { return cells(machine(i), day(i), itoa(9000-i%3*4000+8*i)) }), "hours meter=xx?"},
		{log("xx", func(i int) string { return itoa(7001 + i) }), "events"},
		{made("unit|failure date|xx", 60, func(i int) string { return cells(machine(i), day(i/3), itoa(7001+i/3*10-i%3)) }), "events"},
		{log("Hours", func(i int) string { return itoa(9 - i/3%2*5) }), "events"},
	},

	"storeIssues": {
		{made("date|part|qty", 12, func(i int) string { return cells(day(i), part(i), "2") }), "issues component=part quantity=qty"},
		{made("date|part|qty|zone", 12, func(i int) string { return cells(day(i), part(i), "2", machine(i)) }), "asks which_table"},
		{made("unit|date|part|qty", 12, func(i int) string { return cells(machine(i), day(i), part(i), "2") }), "events component=part quantity=qty"},
		{"date|part|qty|stock\n2026-01-01|belt|2|5\n2026-01-01|hose|1|3", "parts no date component=part"},
	},
	"stockList":            {{"part|life|stock\nbelt|900|2", "parts component=part no life"}},
	"timesBetweenFailures": {{"machine|TBF|system\nQ1|64|pump\nQ1|73|belt", "events unit=machine since_last=TBF component=system"}, {"TBF|part\n64|pump", "asks missing_column.unit"}, {"TBF\n64\n73", "lives life=TBF"}},
	"datesOfParts": {
		{"Serial|Installed|Failed\nS1|2026-01-01|2026-03-01\nS2|2026-01-05|", "lives installed=Installed failed=Failed"},
		{"unit|Installed|failure date\nT1|2020-01-01|2026-03-01\nT1|2020-01-01|2026-04-01", "events"},
	},
	"lifeTable": {{"part|life\nbelt|900", "lives component=part"}},
	"eventLog":  {{"unit|date|meter|part\nT1|2026-01-01|5|belt", "events component=part"}},
	"meterLog":  {{"unit|date|meter\nT1|2026-01-01|5", "hours"}},
	"unitList": {{"unit|group\nT1|old", "units"},
		{made("unit|make|xx|yy", 12, func(i int) string { return cells(machine(i), "Acme", day(i), day(i+1)) }), "asks which_table.one"}},
	"partList": {{"part|price\nbelt|5", "parts component=part"}},
	"faultRegister": {
		{made("unit|date|description", 12, func(i int) string { return cells(machine(i), day(i), phrase(i)) }), "events"},
		{made("unit|start|end", 12, func(i int) string { return cells(machine(i), at(i, 0), at(i, lasted(i))) }), "asks which_table.one"},
		{made("Stoppages\nunit|start|end", 12, func(i int) string { return cells(machine(i), at(i, 0), at(i, lasted(i))) }), "events date=start restored=end"},
	},

	"odometerOrHourMeter": {{"unit|date|odometer|engine hours\nT1|2026-01-01|900|100", "asks two_columns"}},
	"unitInTitle":         {{"Lives, km\npart|life\nbelt|5", "lives component=part !bare_numbers.title"}},
	"meterOrLife":         {{"part|hours at installation|hours at failure|status\nbelt|100|900|failed", "asks life_or_meter"}},
	"someDidNotFail":      {{"life|cause\n5|wear\n7|", "lives !column_unused.status"}},
	"rowForEachMeasure":   {{"Worked\nunit|what|2026-01|2026-02\nT1|hours|1|2\nT1|fuel used|9|7", "hours measures worked=2026-01 worked=2026-02"}},
	"workedBesideMeter":   {{"unit|date|meter|worked\nT1|2026-01-01|5|5", "hours"}},
	"jobStates":           {{log("xx", func(i int) string { return pick(i, "Closed", "Cancelled") }), "events states"}, {log("xx", func(int) string { return "Open" }), "events"}},
	"ticksForKind":        {{log("planned", func(i int) string { return pick(i, "yes", "no") }), "asks missing_column.ticks"}},
	"codesForKind": {
		{log("cause", func(i int) string { return pick(i, "Mechanical", "Held by police") }), "events !column_unused.kind"},
		{made("machine|date|cause|part", 12, func(i int) string { return cells(machine(i), day(i), pick(i, "Mechanical", "Held by police"), part(i)) }), "asks missing_column.kind"},
		{made("unit|date|main cause|part", 12, func(i int) string { return cells(machine(i), day(i), pick(i, "Passenger", "Stock"), part(i)) }), "events !column_unused.causes component=part"},
		{log("cause", func(i int) string { return pick(i, "Mechanical", "Electrical") }), "events"},
	},
	"plannedWorkAsPart": {{log("part", func(i int) string { return pick(i, "belt", "PM service") }), "events component=part planned"}, {log("part", func(i int) string { return pick(i, "belt", "PM sensor") }), "events component=part"}},
	"oneCodeThroughout": {
		{made("unit|date|kind", 20, func(i int) string { return cells(machine(i), day(i), "PM01") }), "events only PM01"},
		{made("unit|date|kind", 20, func(i int) string { return cells(machine(i), day(i), pick(i, "PM01", "PM02")) }), "events"},
	},
	"reportDateFillsBlanks": {{made("unit|failure date|reported on", 12, func(i int) string { return cells(machine(i), pick(i, day(i), ""), day(i)) }), "events date=reported on"}},
	"ageOfOrder": {
		{made("unit|reported on|closed|part", 12, func(i int) string { return cells(machine(i), day(i), day(2*i+9), part(i)) }), "events date=reported on !column_unused.order_age component=part"},
		{made("unit|reported on|closed|part", 12, func(i int) string { return cells(machine(i), day(i), day(i+i%3), part(i)) }), "events date=reported on restored=closed component=part"},
	},
	"unitsOfDurations": {
		{stops("downtime", func(i int) string { return itoa(lasted(i)) }), "events repair_hours=downtime !duration_unit"},
		{stops("downtime", func(i int) string { return fmt.Sprintf("%.1f", float64(lasted(i))/60) }), "events repair_hours=downtime"},
		{stops("repair time", func(int) string { return "0.3" }), "events repair_hours=repair time"},
		{stops("waiting", func(int) string { return "20" }), "events waiting_hours=waiting !duration_unit.within"},
		{stops("repair time", func(int) string { return "0.02" }), "events repair_hours=repair time !time_unit_assumed.duration"},
		{stops("downtime, h", func(i int) string { return itoa(20 + i) }), "events !duration_unit.unused"},
		{log("downtime", func(i int) string { return itoa(lasted(i)) }), "asks duration_unit.ask"},
		{log("downtime", func(i int) string { return itoa(1 + i%4) }), "events repair_hours=downtime !time_unit_assumed.duration"},
		{log("downtime, h", func(i int) string { return itoa(lasted(i)) }), "events repair_hours=downtime, h"},
	},
	"reasonByHeader": {{log("Reason", inTurn("no driver found", "no driver found", "parts late")), "events reason=Reason"}},
	"doubtfulUnit": {
		{unaided + made("Asset make|Asset size|failure date", 12, func(i int) string { return cells(machine(i), pick(i, "150", "200"), day(i)) }), "asks two_columns.doubtful"},
		{unaided + made("Asset causing it|failure date|xx", 12, func(i int) string { return cells(machine(i), day(i), pick(i, "red", "green")) }), "events unit=Asset causing it?"},
		{unaided + made("machine|serial no|failure date", 4, func(i int) string { return cells("MTZ", pick(i/2, "A1", "B2"), day(i)) }), "asks two_columns.doubtful"},
	},
	"doubtfulKind": {
		{unaided + made("machine|date|part|Job class", 12, func(i int) string { return cells(machine(i), day(i), part(i), pick(i, "MC", "MP")) }), "asks missing_column.kind"},
		{unaided + log("Stop category", inTurn("Forecast", "Unforecast")), "asks missing_column.kind"},
		{unaided + log("xx", inTurn("TECHNICAL UNPLANNED", "TECHNICAL PLANNED")), "asks missing_column.kind"},
		{unaided + log("xx", inTurn("Технічні позапланові", "Технічні планові")), "asks missing_column.kind"},
		{unaided + made("machine|date|Remarks|downtime, h", 12, func(i int) string { return cells(machine(i), day(i), pick(i/4, "DL", "OP", "BD"), "2") }), "asks missing_column.kind"},
		{unaided + log("Seen as", inTurn("Overheating", "Heating")), "events"},
		{unaided + made("machine|date|Activity|downtime, h", 12, func(i int) string { return cells(machine(i), day(i), pick(i/4, "K1", "K2", "K3"), "2") }), "asks missing_column.kind"},
		{unaided + made("machine|failure date|xx|downtime, h", 12, func(i int) string {
			return cells(machine(i), day(i), pick(i/4, "N1", "N2", "N3"), pick(i/4, "0", "1", "2"))
		}), "asks missing_column.kind"},
		{unaided + made("machine|failure date|xx|downtime, h", 12, func(i int) string {
			return cells(machine(i), day(i), pick(i/4, "N1", "N2", "N3"), pick(i/4, "9", "1", "2"))
		}), "events unit=machine repair_hours=downtime, h"},
		{unaided + log("Checked", inTurn("Confirmed", "Unconfirmed")), "events"},
		{unaided + log("Fault class", inTurn("A", "B")), "events"},
		{unaided + log("Class", func(i int) string { return pick(i, "A", "B", "C") }), "events"},
	},
	"costInParts":          {{"unit|failure date|parts cost|work cost\nT1|2026-01-01|10|20", "events !column_unused.cost cost=work cost"}},
	"daysWithNothingWrong": {{log("part", func(i int) string { return pick(i, "OK", "belt") }), "events component=part other rows"}},
	"modelForName":         {{made("unit|serial no|failure date", 4, func(i int) string { return cells("MTZ", pick(i/2, "A1", "B2"), day(i)) }), "events !column_unused.unit"}},
	"subtotalsOnTop": {
		{"unit|date|worked\nT1||30\n|2026-01-31|10\n|2026-02-28|20", "hours other rows"},
		{"unit|date|worked\nT1||31\nT1|2026-01-31|10\nT1|2026-02-28|20", "hours"},
	},
	"factorIsGroup":    {{"life|batch\n5|a\n7|b", "lives group=batch"}},
	"failedPartIsMode": {{"life|failed part\n5|seal\n7|shaft", "lives mode=failed part?"}},
	"unitConditions":   {{"units.csv\nunit|xx\nT1|20\nT2|35", "units"}},
	"oneFailureEach":   {{made("unit|hours|failed part", 4, func(i int) string { return cells("T"+itoa(i), itoa(lasted(i)), part(i)) }), "lives no unit life=hours mode=failed part?"}},
	"wearTable":        {{"unit|meter|measurement|part\nT1|100|0.1|liner", "wear component=part"}},
}

func nameOf[F any](rule F) string {
	return strings.TrimPrefix(filepath.Ext(runtime.FuncForPC(reflect.ValueOf(rule).Pointer()).Name()), ".")
}

// eachRuleMatters checks each rule's cases, and that the first goes wrong without it.
func eachRuleMatters[R any](t *testing.T, rules *[]R, name func(R) string, cases map[string][][2]string, read func(string) string) {
	all := *rules
	defer func() { *rules = all }()
	for i, rule := range all {
		own := cases[name(rule)]
		if len(own) == 0 {
			t.Errorf("%s has no case", name(rule))
			continue
		}
		*rules = all
		for n, c := range own {
			if got := read(c[0]); got != c[1] {
				t.Errorf("%s, case %d: got %q, want %q", name(rule), n+1, got, c[1])
			}
		}
		if *rules = slices.Delete(slices.Clone(all), i, i+1); read(own[0][0]) == own[0][1] {
			t.Errorf("%s: its first case passes without it", name(rule))
		}
	}
}

func TestEachRuleAboutColumnsAndTables(t *testing.T) {
	read := func(text string) string {
		return describe(Find(sampleOf(text), Settings{Factors: []Factor{{"batch", true}}, Unaided: strings.HasPrefix(text, unaided)}))
	}
	eachRuleMatters(t, &columnRules, nameOf, ruleCases, read)
	eachRuleMatters(t, &relationRules, nameOf, ruleCases, read)
	eachRuleMatters(t, &tableRules, nameOf, ruleCases, read)
	eachRuleMatters(t, &reviews, func(r review) string { return nameOf(r.rule) }, ruleCases, read)
}

// The order of the columns is no evidence, so any order must give the same reading.
func TestTheOrderOfColumnsDoesNotMatter(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	headers := []string{"aa", "bb", "cc", "dd", "ee", "ff"}
	want := map[string]schema.Field{"aa": "", "bb": schema.Unit, "cc": schema.Date, "dd": schema.Restored, "ee": schema.RepairHours, "ff": schema.Component}
	for range 20 {
		order := random.Perm(len(headers))
		shuffled := func(row ...string) string {
			var out []string
			for _, j := range order {
				out = append(out, row[j])
			}
			return cells(out...)
		}
		l := Find(sampleOf(made(shuffled(headers...), 24, func(i int) string {
			return shuffled(itoa(7001+i), machine(i), at(i, 0), at(i, lasted(i)), itoa(lasted(i)), part(i))
		})), Settings{})
		for _, c := range l.Columns {
			if l.Doubt != nil || c.Field != want[c.Title] {
				t.Fatalf("%v: %s", order, describe(l))
			}
		}
	}
}

// Readings under headers that mean nothing may be asked about, but neither a report
// nor a draft may count them as failures.
func TestReadingsNeverBecomeFailures(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 60 {
		meters, isMeter := map[string]int{}, trial%2 == 0
		header := cells(pick(trial/2, "xx", "unit"), pick(trial/4, "yy", "date"), pick(trial/8, "zz", "Minutes", "Value"), "operator")
		s := sampleOf(made(header, 4+random.IntN(40), func(i int) string {
			if !isMeter {
				meters[machine(i)] = 0
			}
			meters[machine(i)] += 1 + random.IntN(600)
			return cells(machine(i), day(i), itoa(meters[machine(i)]), pick(i, "Ann", "Bob"))
		}))
		for _, l := range []*Table{Find(s, Settings{}), Likeliest(s, Settings{})} {
			if l.Doubt == nil && l.Kind == schema.Events {
				t.Errorf("%s, %d rows: %s", header, len(s.Rows)-1, describe(l))
			}
		}
	}
}

func TestADraftMakesNoFailuresOfShifts(t *testing.T) {
	s := sampleOf(made("breakdowns.csv\nunit|date|shift|planned xx|yy", 30, func(i int) string { return cells(machine(i), day(i/3), "A", pick(i, "", "", "4"), "") }))
	if l := Likeliest(s, Settings{}); l.Doubt == nil && l.Kind == schema.Events {
		t.Error(describe(l))
	}
}

// judge reads the last row of a sheet as the table's reader would, roughly.
func judge(text string) string {
	s := sampleOf(text)
	l := Find(s, Settings{}).Plan()
	r := &layout.Row{Row: s.Rows[len(s.Rows)-1], Kept: len(l.Body) - 1, Period: l.Period}
	for _, c := range l.Columns {
		if c.Field == "" {
			continue
		}
		d := layout.Decoded{Column: c, Cell: layout.CellAt(r.Row, c.Index)}
		if d.Own = d.Cell != nil; d.Own {
			r.Own++
			d.Number, d.IsNumber = layout.Number(d.Cell)
			_, isDate := layout.DateOf(d.Cell)
			d.Failed = c.Field.IsNumeric() && !d.IsNumber || c.Field == schema.Date && !isDate
			d.OpensGroup = c.Field == schema.Unit && l.IsGrouped(c)
			for _, above := range l.Body[:len(l.Body)-1] {
				if cell := layout.CellAt(above, c.Index); cell != nil {
					n, _ := layout.Number(cell)
					d.SumAbove += n
				}
			}
		}
		r.Faulty, r.Used = r.Faulty || d.Failed || !d.Own && c.From == "" && c.Field != schema.Unit, append(r.Used, d)
	}
	r.IsTotal = func(layout.TotalLabel) bool { return r.Faulty }
	return map[layout.Verdict]string{
		layout.Record: "record", layout.NextHeader: "next header", layout.RepeatedHeader: "repeated header", layout.Total: "total", layout.LikelyTotal: "likely total",
		layout.UnitHeading: "unit heading", layout.UnitSubtotal: "subtotal", layout.UnusedRow: "unused", layout.PeriodHeading: "period", layout.TextLine: "text",
	}[l.Judge(r)]
}

func TestEachRuleAboutRows(t *testing.T) {
	const hours = "unit|date|worked\nT1|2026-01-31|10\nT2|2026-01-31|20\nT3|2026-01-31|30\n"
	eachRuleMatters(t, &layout.RowRules, nameOf, map[string][][2]string{
		"headerRepeats":   {{hours + "Unit|Date|Worked", "repeated header"}},
		"titleOfBlock":    {{"Machine: T1\ndate|meter\n2026-01-31|5\nT2", "text"}},
		"headerChanges":   {{"unit|date|worked|aa|bb\nT1|2026-01-31|10|x|y\nT2|2026-01-31|20|x|y\nunit|zz|date|worked|aa|bb", "next header"}},
		"anotherHeader":   {{hours + "part|stock|price", "next header"}, {hours + "T4|soon|some", "record"}},
		"labelledTotal":   {{hours + "|Total|7", "total"}},
		"subtotalOnTop":   {{"unit|date|worked\nT1||30\n|2026-01-31|10\n|2026-02-28|20\nT2||5", "subtotal"}, {hours + "T4||5", "record"}},
		"sumOfRowsAbove":  {{hours + "||60", "likely total"}, {hours + "||61", "record"}},
		"nothingFilledIn": {{hours + "-|-|-", "unused"}},
		"periodHeading":   {{hours + "February 2026", "period"}},
		"unitHeading":     {{"unit|date|worked\nT1|2026-01-31|10\n|2026-02-28|20\n|2026-03-31|20\nT2", "unit heading"}},
		"lineOfText":      {{hours + "|Checked by: the foreman", "text"}, {"life\n5\n6\nabout 300", "record"}},
	}, judge)
}
