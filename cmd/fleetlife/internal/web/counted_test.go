package web

import (
	"net/url"
	"regexp"
	"strings"
	"testing"
)

// untidyLog is made up. LD-01 has three failures of 2 h, of which two share an hour. LD-02
// has one of 3 h, one with no duration, one that was cancelled and a service of 10 h.
// LD-03 has only a service.
const untidyLog = `Asset,Start,End,Job type,Status
LD-01,2025-01-02 08:00,2025-01-02 10:00,X1,done
LD-01,2025-01-02 09:00,2025-01-02 11:00,X1,done
LD-01,2025-01-09 08:00,2025-01-09 10:00,X1,done
LD-02,2025-01-12 08:00,2025-01-12 11:00,X1,done
LD-02,2025-01-15 08:00,,X1,done
LD-02,2025-01-18 08:00,2025-01-18 09:00,X1,cancelled
LD-02,2025-01-20 08:00,2025-01-20 18:00,X2,done
LD-03,2025-01-25 08:00,2025-01-25 09:00,X2,done
`

func visitUntidy(t *testing.T) (v *visit, page string) {
	v = listen(t, Options{}).serve()
	v.drop("export.csv", untidyLog)
	v.answer("columns.status", `"Status"`)
	return v, v.answer("values.kind.failure", `"X1"`)
}

func (v *visit) inUkrainian() string { return v.post("language", url.Values{"language": {"uk"}}) }

func TestOverlappingStopsAreAskedAboutAndListed(t *testing.T) {
	v, page := visitUntidy(t)
	has(t, page, "2 rows overlap or touch in time", "<dt>Failures</dt><dd>4", "Rows joined to an earlier one", "<td>1</td><td>export.csv, row 2: they overlap")
	v.settle()
	v.answer("columns.restored", `"End"`)
	has(t, v.post("save", nil), "First answer:")
	has(t, v.inUkrainian(), "одна відмова чи кожен окрема", "Рядки, об’єднані з попереднім")
	page = v.answer("stops", `"separate"`)
	if has(t, page, "<dt>Відмови</dt><dd>5", "одна відмова чи кожен окрема"); strings.Contains(page, "Рядки, об’єднані") {
		t.Error("rows are still listed as joined")
	}
	v.post("save", nil)
	has(t, read(t, v.dir, "study.yaml"), "stops: separate")
}

func TestStopsThatNeverOverlapRaiseNoQuestion(t *testing.T) {
	v := listen(t, Options{}).serve()
	v.drop("export.csv", strings.Replace(untidyLog, "01-02 09:00,2025-01-02", "01-03 09:00,2025-01-03", 1))
	if page := v.settle(); strings.Contains(page, "overlap") {
		t.Error(page)
	}
}

func TestTheFailuresRecordedHoursStandApart(t *testing.T) {
	v, _ := visitUntidy(t)
	v.settle()
	// 2 + 2 + 2 + 3 recorded, their mean for the fifth, and 10 + 1 planned.
	has(t, v.answer("stops", `"separate"`), "<dt>Downtime of failures, h</dt><dd>9 ", "All downtime: 22.25 h", "<td>11</td><td>of planned work", "<td>2.25</td><td>estimated")
	has(t, v.inUkrainian(), "<dt>Простій через відмови, год</dt><dd>9", "<td>11</td><td>планові роботи", "<td>2,25</td><td>оцінка")
}

func TestMachinesWithNoTickedRowAreNamed(t *testing.T) {
	v, page := visitUntidy(t)
	has(t, page, "<dt>Machines</dt><dd>2", "1 more machine has only rows of kinds that are not ticked (LD-03)")
	has(t, v.inUkrainian(), "Ще 1 машина має лише рядки непозначених видів (LD-03)")
	page = v.settle()
	if has(t, page, "<dt>Машини</dt><dd>3"); strings.Contains(page, "непозначених видів") {
		t.Error("LD-03 is still said to be left out")
	}
}

func TestTheReadingHasNoStudyTalkAndEachCountOnce(t *testing.T) {
	v, page := visitUntidy(t)
	has(t, page, "<td>1</td><td>a status such as")
	for _, page := range []string{page, v.inUkrainian()} {
		_, reading, _ := strings.Cut(page, `<section id="reading"`)
		reading, _, _ = strings.Cut(reading, "</section>")
		if found := regexp.MustCompile(`\{|records/|study file|файлі дослідження|</td><td>\d`).FindString(reading); found != "" || reading == "" {
			t.Errorf("there is %q in %s", found, reading)
		}
	}
}

func TestAJobsOwnRowsAreNotJoinedAgainAsAnOverlap(t *testing.T) {
	v := listen(t, Options{}).serve()
	v.drop("export.csv", `unit,date,restored,job,component
A,2025-01-02 08:00,2025-01-02 10:00,W1,belt
A,2025-01-02 08:00,2025-01-02 10:00,W1,pump
A,2025-01-09 08:00,2025-01-09 10:00,W2,belt
`)
	page := v.answer("columns.job", `"job"`)
	if has(t, page, "<dt>Failures</dt><dd>2", "<td>1</td><td>export.csv, row 3: they have the job number"); strings.Contains(page, "overlap") {
		t.Error(page)
	}
}
