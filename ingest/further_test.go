package ingest

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
)

// furtherValues are the sorts of thing that people keep beside their records.
var furtherValues = map[string]func(int) string{
	"causes":    inTurn("Wear", "Operator", "Weather"),
	"urgency":   inTurn("Emergency", "Routine", "Urgent"),
	"trades":    inTurn("Mechanical", "Electrical", "Service"),
	"paperwork": inTurn("Closed", "Cancelled", "Open"),
	"codes":     inTurn("A1", "B2", "C3", ""),
	"ticks":     inTurn("yes", "no"),
	"amounts":   func(i int) string { return fmt.Sprint(15 + 35*(i*7%11)) },
	"dates":     func(i int) string { return fmt.Sprintf("2025-%02d-%02d", 1+i%12, 13+i%9) },
	"remarks":   func(i int) string { return inTurn("12", "7", "see the note", "30")(i) },
}

func TestAFurtherColumnNeitherStopsTheRunNorLosesRows(t *testing.T) {
	headers := strings.Split("Cause,Priority,Wear,Done by,Invoice,Last inspected,Category,Planned,Equipment,Downtime,Repair cost,Closed,Installed,Payment status", ",")
	const rows = 12
	for n, header := range headers {
		for i, sort := range slices.Sorted(maps.Keys(furtherValues)) {
			values := furtherValues[sort]
			log := madeDays("unit;date;component;meter;"+header, rows, func(i int) string { return fmt.Sprintf("belt;%d;%s", 600+9*i, values(i)) })
			if got := loadOne(t, oneFile(log)); !strings.HasPrefix(got, "2 units, 12 failures") {
				t.Errorf("a log with %s under %q: %s", sort, header, got)
			}
			if (n+i)%2 == 0 && header != "Last inspected" {
				continue
			}
			lives := "component;life;status;" + header
			for i := range rows {
				lives += fmt.Sprintf("\nbelt;%d;failed;%s", 100+13*i, values(i))
			}
			oneFile(lives).write(t)
			if d, err := Load(Request{Inputs: []string{"."}}); err != nil || len(d.Lives) != rows {
				t.Errorf("lives with %s under %q: %d, %v", sort, header, len(d.Lives), err)
			}
		}
	}
}

func TestAFurtherColumnThatIsNotUsedIsWarnedOf(t *testing.T) {
	for header, c := range map[string]struct{ values, want string }{
		"Priority":          {"urgency", "12 failures, 0 min column_unused.doubt"},
		"Invoice":           {"paperwork", "12 failures, 0 min column_unused"},
		"Work order status": {"paperwork", "8 failures, 0 min row_left_out.cancelled"},
		"Downtime, min":     {"remarks", "12 failures, 147 min cell_set_aside"},
	} {
		log := madeDays("unit;date;component;"+header, 12, func(i int) string { return "belt;" + furtherValues[c.values](i) })
		if got := loadOne(t, oneFile(log)); got != "2 units, "+c.want {
			t.Errorf("%s: got %s, want %s", header, got, c.want)
		}
	}
}

func TestAColumnIsJudgedOnTheWholeSheet(t *testing.T) {
	for name, c := range map[string]struct {
		header, before string
		after          func(int) string
		want           string
	}{
		"a status that comes late":       {"Status", "", inTurn("Closed", "Cancelled"), "2 units, 980 failures, 0 min row_left_out.cancelled"},
		"under a name of its own":        {"Stage", "", inTurn("Closed", "Cancelled"), "2 units, 980 failures, 0 min row_left_out.cancelled"},
		"a kind under a vague header":    {"Category", "", inTurn("Breakdown", "Planned"), "2 units, 980 failures, 0 min blank_cells.kind"},
		"a flag that is set at last":     {"Planned", "0", inTurn("0", "1"), "refused missing_column.ticks"},
		"durations that come late":       {"Time lost, min", "", inTurn("30"), "2 units, 1000 failures, 1200 min"},
		"one value, and then two others": {"Stage", "Open", inTurn("Closed", "Cancelled"), "2 units, 980 failures, 0 min row_left_out.cancelled"},
	} {
		log := madeDays("machine;date;part;"+c.header, 1000, func(i int) string {
			if i < 960 {
				return "belt;" + c.before
			}
			return "belt;" + c.after(i)
		})
		if got := loadOne(t, oneFile(log)); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestHeadersThatWereOverlooked(t *testing.T) {
	for log, want := range map[string]string{
		"date,component,quantity,unit\n2025-01-06,belt,2,S\n2025-02-06,belt,3,S":                                       "1 units, 2 failures, 0 min",
		"date,component,downtime,unit\n2025-01-06,belt,2,h\n2025-02-06,belt,3,h":                                       "refused missing_column.listed",
		madeDays("007 Machine;Failure date;Repair hours;007", 12, func(i int) string { return fmt.Sprint("1;", 7*i) }): "2 units, 12 failures, 720 min column_guessed",
	} {
		if got := loadOne(t, oneFile(log)); got != want {
			t.Errorf("got %s, want %s\n%s", got, want, log)
		}
	}
}
