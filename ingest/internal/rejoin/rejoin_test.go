package rejoin

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"fleetlife/ingest/internal/sheet"
)

func rowOf(line string) sheet.Row {
	pieces := strings.Split(line, ",")
	row := sheet.Row{Width: len(pieces)}
	for i, piece := range pieces {
		if piece = strings.TrimSpace(piece); piece != "" {
			row.Cells = append(row.Cells, sheet.Cell{Text: []byte(piece), Column: int32(i)})
		}
	}
	return row
}

// logbook has a unit, a description, an action, a kind, hours and a remark that is
// mostly blank.
func logbook() *Mender {
	var rows []sheet.Row
	for i := range 20 {
		rows = append(rows, rowOf(fmt.Sprintf("T%d,fault %d,cure %d,%s,%d.5,%s", i%3, i, i, []string{"repair", "service"}[i%2], i, map[int]string{7: "late"}[i])))
	}
	return New(6, rows, ',')
}

func TestMend(t *testing.T) {
	m := logbook()
	for line, want := range map[string]string{
		"T1,hose, left side,cure 3,repair,2.5,":     "T1|hose, left side|cure 3|repair|2.5|",
		"T1,hose, clamp, 2 bolts,,repair,2.5,late":  "T1|hose, clamp, 2 bolts||repair|2.5|late",
		"T1,fault 2,cleaned, oiled,service,2.5,":    "T1|fault 2|cleaned, oiled|service|2.5|",
		"T1,fault,cure,repair,2.5,late, no van":     "T1|fault|cure|repair|2.5|late, no van",
		"T1,fault 2,cure 2,repair,2.5,,,":           "no cure",
		"T9,new fault,new cure,overhaul,7,,":        "no cure",
		"T1,fault,cure,repair,2,5,":                 "no cure",
		"T1,fault,cure,repair,2.5,late,7":           "no cure",
		"Machine,Text,Action,Kind,Hours,Remark,New": "no cure",
	} {
		got := "as it is"
		if row := rowOf(line); m.IsTooWide(row) {
			if mended, joined := m.Mend(row); joined == nil {
				got = "no cure"
			} else {
				got = string(bytes.Join(textsOf(mended), []byte("|")))
			}
		}
		if got != want {
			t.Errorf("%s\n got %s\nwant %s", line, got, want)
		}
	}
}

func TestAShortHeaderIsNoReasonToJoin(t *testing.T) {
	rows := []sheet.Row{rowOf("a,b"), rowOf("a,b"), rowOf("a,b,c"), rowOf("a,b,c"), rowOf("a,b,c")}
	if New(2, rows, ',').IsTooWide(rows[2]) {
		t.Error("the usual row is too wide")
	}
}

// Whatever is joined, no text is lost and no cell leaves its order.
func FuzzMend(f *testing.F) {
	f.Add("T1,hose, left side,cure 3,repair,2.5,")
	m := logbook()
	bare := func(row sheet.Row) string {
		return strings.NewReplacer(",", "", " ", "").Replace(string(bytes.Join(textsOf(row), nil)))
	}
	f.Fuzz(func(t *testing.T, line string) {
		if row := rowOf(line); len(row.Cells) > 0 && m.IsTooWide(row) {
			if mended, joined := m.Mend(row); bare(mended) != bare(row) || joined != nil && mended.Width != 6 {
				t.Errorf("%q became %v", line, mended)
			}
		}
	})
}
