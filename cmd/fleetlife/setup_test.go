package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"fleetlife/cmd/fleetlife/internal/setup"
	"fleetlife/compute"
	"fleetlife/ingest"
)

// simulatedExport is a log of work orders with private codes. Its parts have a column, or
// stand only in free text, of which about one in ten is new.
func simulatedExport(rows int, namesParts bool) (cells [][]string) {
	random := rand.New(rand.NewPCG(1, 2))
	parts := strings.Fields("belt hose bearing pump filter valve sensor chain motor seal")
	cells = [][]string{{"Order", "Equipment", "Malfunction start", "Order type", "Crew", "Short text", "Downtime, h", "Cost", "Part"}}
	for i := range rows {
		at, part := time.Date(2016, 1, 1, 0, 0, 0, 0, time.UTC).Add(time.Duration(i)*(10*8766*time.Hour/time.Duration(rows))), parts[random.IntN(len(parts))]
		cells = append(cells, strings.Split(fmt.Sprintf("%d|EX-%d|%s|Z%d|%c|replaced %s on side %d|%.1f|%d|%s", 400_000+i, random.IntN(rows/500+2), at.Format("2006-01-02 15:04"),
			1+random.IntN(3), 'A'+random.IntN(4), part, random.IntN(rows/100), 0.1+4*random.ExpFloat64(), random.IntN(900), part), "|"))
	}
	for i := 0; !namesParts && i < len(cells); i++ {
		cells[i] = cells[i][:len(cells[i])-1]
	}
	return cells
}

func writeCells(name string, cells [][]string) error {
	if filepath.Ext(name) == ".csv" {
		var text bytes.Buffer
		return errors.Join(csv.NewWriter(&text).WriteAll(cells), os.WriteFile(name, text.Bytes(), 0o644))
	}
	book := excelize.NewFile()
	stream, err := book.NewStreamWriter("Sheet1")
	for i := 0; err == nil && i < len(cells); i++ {
		var row []any
		for _, cell := range cells[i] {
			row = append(row, cell)
		}
		err = stream.SetRow(fmt.Sprint("A", i+1), row)
	}
	return errors.Join(err, stream.Flush(), book.SaveAs(name))
}

func openSimulated(t testing.TB, name string, cells [][]string) *setup.Session {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := writeCells(name, cells); err != nil {
		t.Fatal(err)
	}
	session, err := setup.Open(".", []string{name}, newConsole(nil, io.Discard, io.Discard).reporter)
	if err == nil {
		err = session.Answer("values.kind.failure", "[Z1, Z2]")
	}
	if err == nil {
		_, err = session.Save()
	}
	if err != nil {
		t.Fatal(err)
	}
	return session
}

func TestThePreviewHasTheReportsFigures(t *testing.T) {
	cells := simulatedExport(300, true)
	got := openSimulated(t, "log.xlsx", cells).Reading()
	data, err := ingest.Load(ingest.Request{Study: studyName})
	if err != nil {
		t.Fatal(err)
	}
	results, err := compute.Run(data, compute.Options{})
	if err != nil {
		t.Fatal(err)
	}
	want := results.Fleet
	if got.Units != len(want.Units) || got.Failures != want.Failures || *got.Downtime != *want.Downtime || *got.MTBF != *want.MTBF.Value {
		t.Errorf("got %+v, want %+v", got, want.Indicators)
	}
	if third := strings.Count(fmt.Sprint(cells), " Z3 "); len(got.LeftOut) != 1 || got.LeftOut[0].Rows != third || got.Failures != 300-third {
		t.Errorf("%d rows are Z3, but %d are failures and these are left out: %v", third, got.Failures, got.LeftOut)
	}
}
