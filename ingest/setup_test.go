package ingest

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fleetlife/ingest/record"
)

// markedWording is keyWording with the mark of a guess that a later set-up looks for.
type markedWording struct{ keyWording }

func (w markedWording) Text(key string, m Message) string {
	if key == "draft.check" {
		return "CHECK: " + m.Texts["text"]
	}
	return key
}

var studyPath = filepath.Join("fleet", "study.yaml")

// setUp opens a set-up on the study that is there, and gives it answers of the form KEY=VALUE.
func setUp(t *testing.T, from string, answers ...string) *Setup {
	t.Helper()
	saved, _ := os.ReadFile(studyPath)
	s, err := NewSetup(strings.Fields(from), studyPath, saved, markedWording{})
	for i := 0; err == nil && i < len(answers); i++ {
		key, value, _ := strings.Cut(answers[i], "=")
		err = s.Answer(key, value)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func save(t *testing.T, s *Setup) string {
	t.Helper()
	text, _, err := s.Study()
	if err := errors.Join(err, os.MkdirAll("fleet", 0o755), os.WriteFile(studyPath, text, 0o644)); err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return string(text)
}

func (f folder) add(t *testing.T) {
	t.Helper()
	for name, content := range f {
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func studyReads(t *testing.T, want string) {
	t.Helper()
	if got := sumUp(Load(Request{Study: studyPath})); got != want {
		text, _ := os.ReadFile(studyPath)
		t.Errorf("got %s, want %s\n%s", got, want, text)
	}
}

func questionOf(s *Setup, key string) record.Question {
	questions := append(s.Questions(), record.Question{Key: key})
	return questions[slices.IndexFunc(questions, func(q record.Question) bool { return q.Key == key })]
}

// monthOf has twelve jobs of two machines, each of an hour, with the codes in turn.
func monthOf(month int, codes ...string) string {
	lines := []string{"Asset;Date;Order type;Crew;Downtime, h"}
	for i := range 12 {
		lines = append(lines, fmt.Sprintf("EX-%d;2026-%02d-%02d;%s;%c;1", i%2, month, 1+2*i, inTurn(codes...)(i), 'A'+i%3))
	}
	return strings.Join(lines, "\n")
}

func TestASavedStudyTakesNextMonthsFiles(t *testing.T) {
	const parts = "part,stock\nbelt,2"
	for name, c := range map[string]struct{ from, first, next string }{
		"a folder":          {"in", "in/first.csv", "in/second.csv"},
		"a dated name":      {"in/jobs_2026-01.csv in/parts.csv", "in/jobs_2026-01.csv", "in/jobs_2026-02.csv"},
		"a month's name":    {"in/jobs-jan.csv in/parts.csv", "in/jobs-jan.csv", "in/jobs-feb.csv"},
		"nothing but dates": {"in/202601.csv in/parts.csv", "in/202601.csv", "in/202602.csv"},
	} {
		t.Run(name, func(t *testing.T) {
			folder{c.first: monthOf(1, "Z1", "Z2", "Z3"), "in/parts.csv": parts}.write(t)
			save(t, setUp(t, c.from, "values.kind.failure=[Z2]"))
			studyReads(t, "2 units, 4 failures, 240 min")
			folder{c.next: monthOf(2, "Z1", "Z2", "Z3")}.add(t)
			studyReads(t, "2 units, 8 failures, 480 min")
		})
	}
}

func TestAPatternTakesInNoFileThatWasNotNamed(t *testing.T) {
	folder{"2026-01.csv": monthOf(1, "Z2"), "2026-02.csv": monthOf(2, "Z2")}.write(t)
	save(t, setUp(t, "2026-02.csv", "values.kind.failure=[Z2]"))
	studyReads(t, "2 units, 12 failures, 720 min file_unread")
}

func TestASavedStudyTakesNextMonthsSheet(t *testing.T) {
	month := func(n int) tab {
		return tab{name: fmt.Sprintf("2026-%02d", n), rows: strings.ReplaceAll(monthOf(n, "Z1", "Z2", "Z3"), ";", "|")}
	}
	units := tab{name: "Fleet", rows: "unit|group\nEX-0|old\nEX-1|new"}
	oneBook(units, month(1)).write(t)
	save(t, setUp(t, ".", "values.kind.failure=[Z2]"))
	oneBook(units, month(1), month(2)).add(t)
	studyReads(t, "2 units, 8 failures, 480 min")

	changed := month(3)
	changed.rows = strings.Replace(changed.rows, "Order type", "Type", 1)
	oneBook(units, month(1), changed).add(t)
	studyReads(t, "refused missing_column.named")

	oneBook(units, month(1), month(2)).add(t)
	save(t, setUp(t, "", "sheet=2026-02"))
	studyReads(t, "2 units, 4 failures, 240 min")
}

func TestAnUnknownCodeIsNeverAFailure(t *testing.T) {
	folder{"in/1.csv": monthOf(1, "Z1", "Z2", "Z3")}.write(t)
	if _, _, err := setUp(t, "in").Study(); !strings.Contains(fmt.Sprint(err), "unknown_value.kind") {
		t.Errorf("with no answer: %v", err)
	}
	save(t, setUp(t, "in", "values.kind.failure=[Z2]"))
	folder{"in/2.csv": monthOf(2, "Z2", "Z4", "Breakdown", "")}.add(t)
	if got := sumUp(Load(Request{Study: studyPath})); !strings.HasPrefix(got, "2 units, 7 failures, 420 min unlisted_value") {
		t.Errorf("with new codes: %s", got)
	}
}

func TestAClosedInputReadsNoOtherColumn(t *testing.T) {
	log := madeDays("unit;date;kind;Status;repair_hours;part", 12, inTurn("planned;Closed;1;belt", "breakdown;Cancelled;2;belt"))
	for settings, want := range map[string]string{
		"columns: {unit: unit, date: date, component: part}":               "1 units, 0 failures, 0 min row_left_out.cancelled",
		"guess: false, columns: {unit: unit, date: date, component: part}": "2 units, 12 failures, 0 min column_unused.kind column_unused.cancelled",
		"guess: false, columns: {unit: A, date: B, kind: C}":               "2 units, 6 failures, 0 min",
		"guess: false, table: events, columns: {unit: unit, cost: part}":   "refused missing_column.unnamed",
		"guess: false": "refused study_conflict.guess",
	} {
		if got := loadOne(t, folder{"a.csv": log, "study.yaml": "inputs: [{path: a.csv, " + settings + "}]"}); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", settings, got, want)
		}
	}
}

func TestRunningAgainKeepsTheAnswersAndTheRest(t *testing.T) {
	const study = `# Quarry, north face
title:   "Excavators"

inputs:
  # from the planner
  - path: ../1.csv
    columns: {kind: Order type}  # not Crew
    values:
      kind:
        failure: [Z2, Z9]  # Z9 is rare
        ignore: [Z1, Z3]

spares: {horizon_days: 90}  # a quarter
`
	folder{"1.csv": monthOf(1, "Z1", "Z2", "Z3"), studyPath: study}.write(t)
	s := setUp(t, "", "values.kind.preventive=[Z1]")
	if q := questionOf(s, "values.kind.failure"); !q.Given || q.Answer != `["Z2", "Z9"]` {
		t.Errorf("the saved answer is %+v", q)
	}
	text := save(t, s)
	for _, kept := range []string{"# Quarry, north face\ntitle:   \"Excavators\"\n", "  # from the planner\n  - path: \"../1.csv\"", "# not Crew", "[Z2, Z9]  # Z9 is rare",
		"\nspares: {horizon_days: 90}  # a quarter\n", "preventive: [Z1]", "ignore: [Z3]", "guess: false"} {
		if !strings.Contains(text, kept) {
			t.Errorf("the study lacks %q\n%s", kept, text)
		}
	}
	studyReads(t, "2 units, 4 failures, 240 min")
	if again := save(t, setUp(t, "")); again != text {
		t.Errorf("with no answer the study became\n%s", again)
	}
	save(t, setUp(t, "", "columns.kind=Crew", "values.kind.failure=[A, B]"))
	studyReads(t, "2 units, 8 failures, 480 min")

	// An export under a new name takes the place of the one that is gone.
	if err := os.Rename("1.csv", "jobs.csv"); err != nil {
		t.Fatal(err)
	}
	save(t, setUp(t, "jobs.csv"))
	studyReads(t, "2 units, 8 failures, 480 min")
}

func TestConfirmingADraftChangesNoFigure(t *testing.T) {
	for name, log := range map[string]string{
		"guessed kinds":     monthOf(1, "Major breakdown", "Repair", "Planned check", "Q7"),
		"minutes":           madeStops("machine;failure date;downtime", 12, func(i int, unit, start, _ string) string { return fmt.Sprint(unit, ";", start, ";", minutesOf(i)) }),
		"days with no stop": madeDays("Asset causing it;date;downtime, h", 12, inTurn("0", "0", "2")),
		"a bad row":         monthOf(1, "Repair", "Planned") + "\nEX-1;soon;Repair;A;1",
	} {
		oneFile(log).write(t)
		if text := save(t, setUp(t, "a.csv")); !strings.Contains(text, "# CHECK") {
			t.Errorf("%s: nothing is marked\n%s", name, text)
		}
		drafted := sumUp(Load(Request{Study: studyPath}))
		s := setUp(t, "")
		s.Confirm()
		if text := save(t, s); strings.Contains(text, "CHECK") || !strings.Contains(drafted, " draft_unchecked") {
			t.Errorf("%s: the draft read as %s, and became\n%s", name, drafted, text)
		}
		studyReads(t, strings.Replace(drafted, " draft_unchecked", "", 1))
	}
}

func TestWhatTheDataRaise(t *testing.T) {
	days := func(header string, cells func(int) string) string {
		return madeDays("machine;failure date;"+header, 24, cells)
	}
	named := func(units ...string) string {
		return madeStops("machine;failure date", 24, func(i int, _, start, _ string) string { return inTurn(units...)(i) + ";" + start })
	}
	for key, c := range map[string]struct{ log, answer, want string }{
		"columns.unit.value": {named("Oven", "Mixer", "Wrapper"), "Bakery", "1 units, 24 failures, 0 min"},
		"values.unit":        {named("T-01", "T01", "T-02"), `[{"T-01": ["T01"]}]`, "2 units, 24 failures, 0 min"},
		"hours_per_day":      {named("T-01", "T-02"), "8", "2 units, 24 failures, 0 min"},
		"columns.job":        {days("Ticket", func(i int) string { return fmt.Sprint(7000 + i%2 + i/4*2) }), "Ticket", "2 units, 12 failures, 0 min"},
		"longest_stop":       {days("downtime, h", func(i int) string { return fmt.Sprint(1 + i/23*4000) }), "168", "2 units, 24 failures, 1380 min"},
		"components":         {days("description", inTurn("belt replaced", "replaced the hose")), `[{"belt": {"words": ["belt"]}}]`, "2 units, 24 failures, 0 min"},
		"bad_rows":           {named("T-01", "T-02") + strings.Repeat("\nT-01;soon", 9), "skip", "2 units, 24 failures, 0 min row_skipped"},
		"date_order":         {"machine;failure date\nT1;01/02/2026\nT1;03/02/2026", "mdy", "1 units, 2 failures, 0 min"},
	} {
		oneFile(named("T-01", "T-02") + "\n").write(t)
		if q := questionOf(setUp(t, "a.csv"), key); q.Step == record.Raised && key != "hours_per_day" {
			t.Errorf("%s is raised by a plain log", key)
		}
		oneFile(c.log).write(t)
		s := setUp(t, "a.csv")
		if q := questionOf(s, key); q.Step != record.Raised || q.Given {
			t.Errorf("%s is not raised: %+v", key, q)
		} else if q.Form == record.SomeOf && !slices.ContainsFunc(q.Options, func(o record.Option) bool { return "["+o.Value+"]" == c.answer }) {
			t.Errorf("%s has the options %+v", key, q.Options)
		}
		if err := s.Answer(key, c.answer); err != nil {
			t.Fatal(err)
		}
		if q := questionOf(s, key); !q.Given || !slices.ContainsFunc(q.Options, func(o record.Option) bool { return o.Chosen }) {
			t.Errorf("%s has lost its answer: %+v", key, q)
		}
		text := save(t, s)
		if got := sumUp(Load(Request{Study: studyPath})); !strings.HasPrefix(got, c.want) || !strings.Contains(text, key[strings.LastIndex(key, ".")+1:]+":") {
			t.Errorf("%s: got %s, want %s\n%s", key, got, c.want, text)
		}
	}
}

func TestAKindIsRankedByItsShape(t *testing.T) {
	// Nothing but the shape tells qq, which varies within a machine and goes with the
	// downtime, from the make, the crews and the shifts.
	log := madeStops("Equipment;Failure date;aa;bb;cc;dd;ee;ff;qq;Downtime, h", 60, func(i int, _, start, _ string) string {
		return fmt.Sprintf("EX-%d;%s;m%d;c%d;s%d;t%d;same;w%d;k%d;%d", i%6, start, i%2, i*i%7, i/7%3, i, i/11, i/6%2, 1+i/6%2*9+i%3)
	})
	oneFile(log).write(t)
	q := questionOf(setUp(t, "a.csv"), "columns.kind")
	if q.Answer != `"none"` || q.Options[1].Label != "qq" || !strings.Contains(q.Options[1].Evidence, "with_downtime") || len(q.Options[1].Samples) != 2 {
		t.Errorf("got %+v", q.Options[:3])
	}
	for _, header := range strings.Split(log[:strings.Index(log, "\n")], ";") {
		if !slices.ContainsFunc(q.Options, func(o record.Option) bool { return o.Label == header }) {
			t.Errorf("%s cannot be chosen", header)
		}
	}
}

func TestAnAnswerThatCannotHoldChangesNothing(t *testing.T) {
	oneFile(monthOf(1, "Z1", "Z2")).write(t)
	s := setUp(t, "a.csv", "values.kind.failure=[Z2]")
	before, _, _ := s.Study()
	for answer, want := range map[string]string{
		"columns.unit=Aset": "bad_answer.unknown", "columns.unti=Asset": "study_unknown_key", "values.kind.failure=[Z7]": "bad_answer.unknown", "sheet=Log": "bad_answer.unknown",
		"hours_per_day=25": "study_range", "table=jobs": "study_choice", "columns.kind=[": "bad_answer", "path=/": "bad_answer", "inputs.9.table=none": "bad_answer", "columns=7": "study_type",
	} {
		key, value, _ := strings.Cut(answer, "=")
		if err := s.Answer(key, value); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %s", answer, err, want)
		}
	}
	if after, _, _ := s.Study(); string(after) != string(before) {
		t.Errorf("the study became\n%s", after)
	}
}

func TestARefusalNamesAQuestionOfTheSetUp(t *testing.T) {
	for _, log := range []string{
		monthOf(1, "Z1", "Z2"),
		"machine;failure date\nT1;01/02/2026\nT1;03/02/2026",
		madeDays("machine;date;part;Planned", 12, inTurn("belt;yes", "belt;no")),
		madeDays("xx;failure date;yy", 12, func(i int) string { return inTurn("red", "red", "green")(i) }),
		madeStops("machine;failure date;downtime", 12, func(i int, unit, start, _ string) string { return fmt.Sprint(unit, ";", start, ";", minutesOf(i)) }),
		madeStops("machine;start;end", 12, func(_ int, unit, start, end string) string { return unit + ";" + start + ";" + end }),
	} {
		oneFile(log).write(t)
		_, err := Load(Request{Inputs: []string{"a.csv"}})
		refusal, _ := errors.AsType[*Refusal](err)
		if refusal == nil {
			t.Fatalf("no refusal of\n%s", log)
		}
		if q := questionOf(setUp(t, "a.csv"), refusal.Problems[0].Asks); !q.Doubtful || q.Step == record.Optional {
			t.Errorf("%v asks %q, which is %+v", err, refusal.Problems[0].Asks, q)
		}
	}
}

// Whatever options are picked, in whatever order, the preview is what the saved study reads,
// and a second set-up starts from the same reading.
func TestAnyAnswersGiveAStudyThatReadsAsPreviewed(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	piped := func(log string) string { return strings.ReplaceAll(log, ";", "|") }
	book := oneBook(tab{name: "Jan", rows: piped(monthOf(1, "Z1", "Repair", "Planned"))}, tab{name: "Feb", rows: piped(monthOf(2, "Z1", "Z2"))}, tab{name: "Parts", rows: "part|stock\nbelt|2"})
	for trial := range 8 {
		[]folder{book, {"1.csv": monthOf(1, "Z1", "Repair", ""), "2.csv": monthOf(2, "Z2")}}[trial%2].write(t)
		from, given := ".", []string(nil)
		for range 2 {
			s := setUp(t, from)
			for range 3 {
				questions := slices.DeleteFunc(s.Questions(), func(q record.Question) bool { return len(q.Options) == 0 })
				q := questions[random.IntN(1+random.IntN(len(questions)))]
				value := q.Options[random.IntN(1+random.IntN(len(q.Options)))].Value
				if q.Form == record.SomeOf && random.IntN(2) == 0 {
					value = "[" + value + "]"
				}
				given = append(given, fmt.Sprint(q.Key, "=", value, " ", s.Answer(q.Key, value)))
			}
			previewed, _, problems, _ := s.Records()
			if _, _, err := s.Study(); (err != nil) != (len(problems) > 0) {
				t.Errorf("%q: the preview has %v, and the study %v", given, problems, err)
			}
			if len(problems) > 0 {
				break
			}
			text := save(t, s)
			saved, _ := Load(Request{Study: studyPath})
			again, _, _, _ := setUp(t, "").Records()
			figures := func(d *Data) string { return strings.Split(sumUp(d, nil), " min")[0] }
			if figures(saved) != figures(previewed) || figures(again) != figures(previewed) {
				t.Errorf("%q: previewed %s, saved %s, and again %s\n%s", given, figures(previewed), figures(saved), figures(again), text)
			}
			from = ""
		}
	}
}
