package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

type column struct {
	header string
	width  float64
	format string // a number format; "" for text
}

type sheet struct {
	name    string
	columns []column
	rows    [][]any
}

const (
	dateFormat  = "yyyy-mm-dd"
	wholeFormat = "#,##0"
	hoursFormat = "0.0"
)

func workbook(log logbook) ([]byte, error) {
	f := excelize.NewFile()
	defer f.Close()
	sheets := []sheet{eventSheet(log), hourSheet(log), unitSheet(), partSheet(), noteSheet()}
	err := errors.Join(
		f.SetSheetName("Sheet1", sheets[0].name),
		f.SetDocProps(&excelize.DocProperties{Title: "Tractor fleet (simulated data)", Creator: "Simulated sample"}),
	)
	for _, s := range sheets {
		err = errors.Join(err, s.write(f))
	}
	if err != nil {
		return nil, err
	}
	book, err := f.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return sortEntries(book.Bytes())
}

func eventSheet(log logbook) sheet {
	s := sheet{name: "Events", columns: []column{
		{"Unit", 9, ""}, {"Date", 13, dateFormat}, {"Meter", 11, wholeFormat}, {"Kind", 15, ""},
		{"Component", 17, ""}, {"Position", 12, wholeFormat}, {"Diagnosis hours", 19, hoursFormat},
		{"Repair hours", 16, hoursFormat}, {"Waiting hours", 17, hoursFormat}, {"Cost", 10, wholeFormat},
		{"Reason", 24, ""}, {"Description", 15, ""},
	}}
	for _, e := range log.events {
		s.rows = append(s.rows, []any{e.unit, e.date, e.meter, e.kind, orBlank(e.component), orBlank(e.position),
			orBlank(e.diagnosis), orBlank(e.repair), orBlank(e.waiting), orBlank(e.cost), e.reason, orBlank(e.service)})
	}
	return s
}

func hourSheet(log logbook) sheet {
	s := sheet{name: "Hours", columns: []column{{"Unit", 9, ""}, {"Date", 13, dateFormat}, {"Meter", 11, wholeFormat}}}
	for _, r := range log.readings {
		s.rows = append(s.rows, []any{r.unit, r.date, r.meter})
	}
	return s
}

func unitSheet() sheet {
	s := sheet{name: "Units", columns: []column{
		{"Unit", 9, ""}, {"Group", 12, ""}, {"In service", 14, dateFormat}, {"Retired", 13, dateFormat},
	}}
	for _, t := range tractors {
		s.rows = append(s.rows, []any{t.name, t.group(), t.inService, orBlank(t.retired)})
	}
	return s
}

func partSheet() sheet {
	s := sheet{name: "Parts", columns: []column{
		{"Component", 17, ""}, {"Per unit", 12, wholeFormat}, {"Stock", 10, wholeFormat},
		{"Lead days", 14, wholeFormat}, {"Price", 10, wholeFormat},
	}}
	for _, p := range parts {
		s.rows = append(s.rows, []any{p.name, p.perUnit, p.stock, p.leadDays, p.price})
	}
	return s
}

func noteSheet() sheet {
	notes := []string{
		"No real fleet is behind these records. A seeded program made them, to show what a logbook looks like.",
		"Twelve new tractors work from 2023 to 2025, most in spring and at harvest. Six run on biodiesel.",
		"T-04 is retired in June 2025. The parts of T-09 last about half as long as the others'.",
		"Filters are changed at 1,000 h. A frost in December 2025 blocks them on the biodiesel tractors.",
		"Services are due every 125, 500 and 1,000 h. The small one often slips on T-09, which ends overdue. The store has too many valves.",
		"The lives were drawn from these laws, which the report should come near:",
	}
	for _, p := range parts {
		note := p.name + ": " + p.life.name
		if p.onBiodiesel != 1 {
			note += fmt.Sprintf("; on biodiesel, %g times that life", p.onBiodiesel)
		}
		notes = append(notes, note)
	}
	s := sheet{name: "Notes", columns: []column{{"These data are simulated", 100, ""}}}
	for _, note := range notes {
		s.rows = append(s.rows, []any{note})
	}
	return s
}

// orBlank leaves the cell empty for a zero value.
func orBlank[T comparable](v T) any {
	var zero T
	if v == zero {
		return nil
	}
	return v
}

func (s sheet) write(f *excelize.File) error {
	_, err := f.NewSheet(s.name)
	for i, c := range s.columns {
		err = errors.Join(err, s.writeColumn(f, i, c))
	}
	if len(s.columns) > 1 {
		err = errors.Join(err,
			f.SetPanes(s.name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}),
			f.AutoFilter(s.name, fmt.Sprintf("A1:%c%d", 'A'+len(s.columns)-1, len(s.rows)+1), nil))
	}
	return err
}

func (s sheet) writeColumn(f *excelize.File, index int, c column) error {
	name := string(rune('A' + index))
	cells := []any{c.header}
	for _, row := range s.rows {
		cells = append(cells, row[index])
	}
	style := excelize.Style{Alignment: &excelize.Alignment{Horizontal: "left", Indent: 1}}
	if c.format != "" {
		style = excelize.Style{CustomNumFmt: &c.format}
	}
	body, bodyErr := f.NewStyle(&style)
	header, headerErr := f.NewStyle(&excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: 11, Bold: true, Color: "FFFFFF"},
		Fill:      excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"1F4E79"}},
		Alignment: &excelize.Alignment{Horizontal: "left", Indent: 1},
	})
	return errors.Join(bodyErr, headerErr,
		f.SetColWidth(s.name, name, name, c.width),
		f.SetSheetCol(s.name, name+"1", &cells),
		f.SetColStyle(s.name, name, body),
		f.SetCellStyle(s.name, name+"1", name+"1", header))
}

// sortEntries puts a zip's entries in order, which excelize leaves to chance.
func sortEntries(book []byte) ([]byte, error) {
	r, err := zip.NewReader(bytes.NewReader(book), int64(len(book)))
	if err != nil {
		return nil, err
	}
	slices.SortFunc(r.File, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	var sorted bytes.Buffer
	w := zip.NewWriter(&sorted)
	for _, entry := range r.File {
		if err := w.Copy(entry); err != nil {
			return nil, err
		}
	}
	err = w.Close()
	return sorted.Bytes(), err
}
