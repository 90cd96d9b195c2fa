package main

import (
	"archive/zip"
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"fleetlife/samples"
)

type life struct {
	component int
	time      float64
	failed    bool
}

var statuses = map[bool]string{true: "failed", false: "suspended"}

func componentName(i int) string { return fmt.Sprintf("Part %04d", i+1) }

// drawLife gives the components Weibull shapes from 0.9 to 3.6.
func drawLife(r *rand.Rand, component int) float64 {
	k := float64(component % 10)
	return (2000 + 500*k) * math.Pow(r.ExpFloat64(), 1/(0.9+0.3*k))
}

// lives are censored by a law of the same shape and 1.5 times the hazard, so
// that 1/(1+1.5) = 40% fail. With four decimals nearly all times differ.
func lives(n, components int) iter.Seq[life] {
	return func(yield func(life) bool) {
		r := rand.New(rand.NewPCG(1, 1))
		for i := range n {
			c := i % components
			failure, stop := drawLife(r, c), drawLife(r, c)*math.Pow(1.5, -1/(0.9+0.3*float64(c%10)))
			if !yield(life{c, math.Ceil(min(failure, stop)*1e4) / 1e4, failure < stop}) {
				return
			}
		}
	}
}

// writeFile streams a file. Its buffer keeps the first error, so fill need not.
func writeFile(path string, fill func(io.Writer)) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(file)
	fill(w)
	return errors.Join(w.Flush(), file.Close())
}

func writeLives(dir string, n, components int) error {
	return writeFile(filepath.Join(dir, "lives.csv"), func(w io.Writer) {
		fmt.Fprintln(w, "component,life,status")
		for l := range lives(n, components) {
			fmt.Fprintf(w, "%s,%.4f,%s\n", componentName(l.component), l.time, statuses[l.failed])
		}
	})
}

// writeLivesWorkbook writes the same lives as Excel would, with shared strings
// and a reference on every cell. excelize streams only inline strings.
func writeLivesWorkbook(dir string, n, components int) error {
	const (
		openXML = "http://schemas.openxmlformats.org/"
		main    = `xmlns="` + openXML + `spreadsheetml/2006/main"`
		related = openXML + "officeDocument/2006/relationships"
		typed   = "application/vnd.openxmlformats-officedocument.spreadsheetml."
	)
	texts := []string{"component", "life", "status", statuses[true], statuses[false]}
	firstName := len(texts)
	for c := range components {
		texts = append(texts, componentName(c))
	}
	return writeFile(filepath.Join(dir, "lives.xlsx"), func(file io.Writer) {
		book := zip.NewWriter(file)
		defer book.Close()
		part := func(name, start string) io.Writer {
			w, err := book.Create(name)
			if err != nil {
				return io.Discard // the file's buffer has the error
			}
			io.WriteString(w, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`+"\n"+start)
			return w
		}
		relations := func(name string, typesAndTargets ...string) {
			w := part(name, `<Relationships xmlns="`+openXML+`package/2006/relationships">`)
			for i := 0; i < len(typesAndTargets); i += 2 {
				fmt.Fprintf(w, `<Relationship Id="rId%d" Type="%s/%s" Target="%s"/>`, i/2+1, related, typesAndTargets[i], typesAndTargets[i+1])
			}
			io.WriteString(w, `</Relationships>`)
		}
		part("[Content_Types].xml", `<Types xmlns="`+openXML+`package/2006/content-types">`+
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>`+
			`<Override PartName="/xl/workbook.xml" ContentType="`+typed+`sheet.main+xml"/>`+
			`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="`+typed+`worksheet+xml"/>`+
			`<Override PartName="/xl/sharedStrings.xml" ContentType="`+typed+`sharedStrings+xml"/></Types>`)
		relations("_rels/.rels", "officeDocument", "xl/workbook.xml")
		relations("xl/_rels/workbook.xml.rels", "worksheet", "worksheets/sheet1.xml", "sharedStrings", "sharedStrings.xml")
		part("xl/workbook.xml", `<workbook `+main+` xmlns:r="`+related+`"><sheets><sheet name="Lives" sheetId="1" r:id="rId1"/></sheets></workbook>`)
		w := part("xl/sharedStrings.xml", `<sst `+main+`>`)
		for _, text := range texts {
			fmt.Fprintf(w, `<si><t>%s</t></si>`, text)
		}
		io.WriteString(w, `</sst>`)

		w = part("xl/worksheets/sheet1.xml", fmt.Sprintf(`<worksheet %s><dimension ref="A1:C%d"/><sheetData>`, main, n+1))
		io.WriteString(w, `<row r="1" spans="1:3"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c><c r="C1" t="s"><v>2</v></c></row>`)
		row := 1
		for l := range lives(n, components) {
			row++
			fmt.Fprintf(w, `<row r="%d" spans="1:3"><c r="A%[1]d" t="s"><v>%d</v></c><c r="B%[1]d"><v>%.17[3]g</v></c><c r="C%[1]d" t="s"><v>%[4]d</v></c></row>`,
				row, firstName+l.component, l.time, slices.Index(texts, statuses[l.failed]))
		}
		io.WriteString(w, `</sheetData></worksheet>`)
	})
}

// writeLivesByXlsxWriter has the same lives written by that Python library, from
// which many exports come. It is slow, so a workbook already there is kept.
func writeLivesByXlsxWriter(dir string, n, components int) error {
	const script = `import csv, xlsxwriter
with xlsxwriter.Workbook("lives.xlsx") as book:
    sheet = book.add_worksheet()
    for i, (component, life, status) in enumerate(csv.reader(open("lives.csv"))):
        sheet.write_row(i, 0, [component, float(life) if i else life, status])`
	made := filepath.Join(dir, fmt.Sprint(".rows-", n))
	if _, err := os.Stat(made); err == nil {
		return nil
	}
	if err := writeLives(dir, n, components); err != nil {
		return err
	}
	var failures error
	for _, python := range []string{"python3", "/usr/bin/python3"} { // Debian's packages serve only the second
		cmd := exec.Command(python, "-c", script)
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		if err == nil {
			return errors.Join(os.Remove(filepath.Join(dir, "lives.csv")), os.WriteFile(made, nil, 0o666))
		}
		failures = errors.Join(failures, fmt.Errorf("%s%w", out, err))
	}
	return failures
}

// writeLogbook writes n events of ten components, a hundred to a unit, which
// is about six years' work at 18 hours a day. Nine in ten are failures.
func writeLogbook(dir string, n int) error {
	const components, perUnit, hoursPerDay = 10, 100, 18
	start := time.Date(2018, time.January, 1, 0, 0, 0, 0, time.UTC)
	date := func(meter float64) string {
		return start.AddDate(0, 0, int(math.Ceil(meter/hoursPerDay))).Format(time.DateOnly)
	}
	ends := make([]float64, (n+perUnit-1)/perUnit)
	events := writeFile(filepath.Join(dir, "events.csv"), func(w io.Writer) {
		fmt.Fprintln(w, "unit,date,meter,component,kind,diagnosis_hours,repair_hours")
		r := rand.New(rand.NewPCG(1, 2))
		due := make([]float64, components)
		for i := range n {
			if i%perUnit == 0 {
				for c := range due {
					due[c] = 1 + drawLife(r, c)
				}
			}
			meter := slices.Min(due)
			c, kind := slices.Index(due, meter), "failure"
			if i%10 == 9 {
				kind = "preventive"
			}
			fmt.Fprintf(w, "U%06d,%s,%.1f,%s,%s,%.1f,%.1f\n", i/perUnit, date(meter), meter, componentName(c), kind, 0.1+r.Float64(), 0.5+4*r.ExpFloat64())
			due[c] += 1 + drawLife(r, c)
			ends[i/perUnit] = (meter + slices.Min(due)) / 2
		}
	})
	return errors.Join(events, writeFile(filepath.Join(dir, "hours.csv"), func(w io.Writer) {
		fmt.Fprintln(w, "unit,date,meter")
		for unit, end := range ends {
			fmt.Fprintf(w, "U%06d,%s,0\nU%06[1]d,%[3]s,%.1[4]f\n", unit, date(0), date(end), end)
		}
	}))
}

func copySample(dir string) error {
	sample, err := samples.Open("tractor-fleet")
	if err != nil {
		return err
	}
	if err := os.RemoveAll(dir); err != nil { // CopyFS replaces nothing
		return err
	}
	return os.CopyFS(dir, sample)
}
