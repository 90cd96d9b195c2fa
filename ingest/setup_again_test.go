package ingest

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"fleetlife/ingest/record"
)

func TestARenamedColumnIsAskedForAndLaterFilesFollowIt(t *testing.T) {
	for name, c := range map[string]struct {
		headers *strings.Replacer
		answers []string
	}{
		"one column": {strings.NewReplacer("Order type", "Sort"), []string{"columns.kind=Sort"}},
		"most": {strings.NewReplacer("Order type", "Sort", "Asset", "Plant", "Date", "Day"),
			[]string{"inputs.2.columns.unit=Plant", "inputs.2.columns.date=Day", "inputs.2.columns.kind=Sort"}},
	} {
		t.Run(name, func(t *testing.T) {
			month := func(n int) string { return c.headers.Replace(monthOf(n, "Z1", "Z2", "Z3")) }
			folder{"in/1.csv": monthOf(1, "Z1", "Z2", "Z3")}.write(t)
			save(t, setUp(t, "in", "values.kind.failure=[Z2]"))
			folder{"in/2.csv": month(2)}.add(t)
			s := setUp(t, "")
			for _, answer := range c.answers {
				key, _, _ := strings.Cut(answer, "=")
				if q := questionOf(s, key); !q.Doubtful || !q.Step.IsAsked() || q.Answer != "" {
					t.Errorf("%s is not asked anew: %+v", key, q)
				}
			}
			save(t, setUp(t, "", c.answers...))
			studyReads(t, "2 units, 8 failures, 480 min")
			folder{"in/3.csv": month(3)}.add(t)
			studyReads(t, "2 units, 12 failures, 720 min")
		})
	}
}

func TestAStarInACellIsNotEveryValue(t *testing.T) {
	oneFile(monthOf(1, "*", "", "Z1")).write(t)
	s := setUp(t, "a.csv", "columns.kind=Order type")
	options := questionOf(s, "values.kind.failure").Options
	star := options[slices.IndexFunc(options, func(o record.Option) bool { return o.Label == "*" })]
	save(t, setUp(t, "a.csv", "columns.kind=Order type", "values.kind.failure=["+star.Value+"]"))
	studyReads(t, "2 units, 4 failures, 240 min")
}

func TestAWordOutweighsTheTextsThatWereListedBefore(t *testing.T) {
	oneFile(madeDays("machine;date;Issue", 24, func(i int) string { return fmt.Sprint(inTurn("noisy", "leaky", "checked")(i), " roll ", i) })).write(t)
	s := setUp(t, "a.csv", "columns.kind=Issue")
	if !slices.ContainsFunc(questionOf(s, "values.kind.failure").Options, func(o record.Option) bool { return o.Value == `{"contains": "leaky"}` }) {
		t.Error("no word is offered")
	}
	if text := save(t, setUp(t, "a.csv", "columns.kind=Issue", "values.kind.failure=[{contains: noisy}]")); strings.Contains(text, "roll") {
		t.Errorf("free texts are listed\n%s", text)
	}
	os.Remove(studyPath)
	save(t, setUp(t, "a.csv", "columns.kind=Issue", "values.kind.failure=[noisy roll 0]"))
	save(t, setUp(t, "", "values.kind.failure=[{contains: noisy}, {contains: leaky}]"))
	if got := sumUp(Load(Request{Study: studyPath})); !strings.HasPrefix(got, "2 units, 16 failures") {
		t.Errorf("got %s", got)
	}
}

func TestMarksAreKnownInAnyLanguageAndOnlyAsComments(t *testing.T) {
	const cell = "Z1  # CHECK: b"
	oneFile(monthOf(1, "Major repair", cell)).write(t)
	drafted := strings.ReplaceAll(save(t, setUp(t, "a.csv")), ":  # CHECK:", ":  # ПЕРЕВІРТЕ:")
	folder{studyPath: drafted}.add(t)
	if again := save(t, setUp(t, "")); again != drafted || !strings.Contains(drafted, "ПЕРЕВІРТЕ") {
		t.Errorf("the draft\n%s\nbecame\n%s", drafted, again)
	}
	if text := save(t, setUp(t, "", "values.kind.failure=[Major repair]")); strings.Contains(text, "ПЕРЕВІРТЕ") || strings.Contains(text, "unchecked") || !strings.Contains(text, cell) {
		t.Errorf("answered, it became\n%s", text)
	}
}

func TestASheetThatIsLeftOutByAGuessIsMarked(t *testing.T) {
	oneBook(tab{name: "Jobs", rows: strings.ReplaceAll(monthOf(1, "Breakdown", "Planned"), ";", "|")}, tab{name: "Pivot", rows: "Machine|Count of jobs\nEX-0|6\nEX-1|6"}).write(t)
	if text := save(t, setUp(t, ".")); !strings.Contains(text, "table: none  # CHECK") {
		t.Errorf("got\n%s", text)
	}
}

func TestJobsThatChangeFromExportToExportAreAskedAbout(t *testing.T) {
	exports := func(step int) folder {
		f := folder{}
		for day := range 4 {
			lines := []string{"Work order;Vehicle;Failure date;Age"}
			for job := step * day; job < step*day+3; job++ {
				lines = append(lines, fmt.Sprintf("WO-%d;T%d;2026-03-%02d;%d", 700+job, job%2, 1+job, step*day+2-job))
			}
			f[fmt.Sprintf("open-%d.csv", day)] = strings.Join(lines, "\n")
		}
		return f
	}
	if got := loadOne(t, exports(3)); !strings.HasPrefix(got, "2 units, 12 failures") {
		t.Errorf("with no repeats: %s", got)
	}
	if got := loadOne(t, exports(1)); got != "refused job_in_two_files" {
		t.Errorf("with repeats: %s", got)
	}
	save(t, setUp(t, ".", "columns.job=Work order"))
	studyReads(t, "2 units, 6 failures, 0 min jobs_repeated")
}

func TestFailuresCannotBeNamedBeforeTheirColumn(t *testing.T) {
	oneFile(monthOf(1, "Z1", "Z2")).write(t)
	if err := setUp(t, "a.csv", "columns.kind=none").Answer("values.kind.failure", "[Z2]"); !strings.Contains(fmt.Sprint(err), "bad_answer.no_kinds") {
		t.Errorf("got %v", err)
	}
}

func TestALaterHeaderThatGainsAColumnMovesTheOthers(t *testing.T) {
	lines := []string{"Hari;Alat;Kode;Lama"}
	for i := range 24 {
		site := ""
		if i >= 12 {
			site = "North;"
		}
		if i == 12 {
			lines = append(lines, "Hari;Lokasi;Alat;Kode;Lama")
		}
		lines = append(lines, fmt.Sprintf("2026-01-%02d;%sEX-%d;%s;1", 1+i, site, i%2, inTurn("Z1", "Z2", "Z3")(i)))
	}
	oneFile(strings.Join(lines, "\n")).write(t)
	text := save(t, setUp(t, "a.csv", "table=events", "columns.date=Hari", "columns.unit=Alat", "columns.kind=Kode", "columns.repair_hours={column: Lama, unit: hours}", "values.kind.failure=[Z2]"))
	if studyReads(t, "2 units, 8 failures, 480 min"); !strings.Contains(text, "guess: false") {
		t.Errorf("the study is not closed\n%s", text)
	}
}

func TestALongValueCanBeTicked(t *testing.T) {
	long := strings.Repeat("дуже ", 12) + "довга назва"
	oneFile(monthOf(1, "Z1", long)).write(t)
	if q := questionOf(setUp(t, "a.csv", "columns.kind=Order type"), "values.kind.failure"); len(q.Options) != 2 || q.Options[1].Label != long {
		t.Errorf("got %+v", q.Options)
	}
}

func TestOneMachineIsOfferedEarlyWhereNoColumnNamesAny(t *testing.T) {
	lines := []string{"Failure date;Downtime, h;aa;bb;cc;dd"}
	for i := range 12 {
		lines = append(lines, fmt.Sprintf("2026-01-%02d;1;%d.5;%d.1;%d.2;%d.3", 1+i, i%5, i%4, i%3, i%2))
	}
	folder{"Furnace.csv": strings.Join(lines, "\n")}.write(t)
	if q := questionOf(setUp(t, "Furnace.csv"), "columns.unit"); !slices.ContainsFunc(q.Options[:3], func(o record.Option) bool { return o.Label == "setup.from.one" }) {
		t.Errorf("got %+v", q.Options)
	}
}
