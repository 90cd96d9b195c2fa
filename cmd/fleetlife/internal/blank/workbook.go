package blank

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// Workbook returns a workbook with a page of instructions and a sheet for each
// table, whose columns check what is typed into them.
func Workbook(words Words) ([]byte, error) {
	b := book{excelize.NewFile(), words}
	defer b.Close()
	// A creator that starts with "fleetlife" would mark it as a report.
	err := errors.Join(b.SetDocProps(&excelize.DocProperties{Creator: words("blank.creator")}), b.addGuide())
	for _, s := range sheets(words) {
		err = errors.Join(err, b.addSheet(s))
	}
	if err != nil {
		return nil, err
	}
	data, err := b.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return data.Bytes(), nil
}

// typeface is that of the cells that have no style.
const typeface = "Calibri"

type book struct {
	*excelize.File
	words Words
}

func (b book) addGuide() error {
	guide := b.words("blank.sheet.guide")
	lines := strings.Split(b.words("blank.guide"), "\n")
	text, textErr := b.NewStyle(&excelize.Style{Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"}})
	title, titleErr := b.NewStyle(&excelize.Style{Font: &excelize.Font{Family: typeface, Size: 14, Bold: true}})
	return errors.Join(textErr, titleErr,
		b.SetSheetName("Sheet1", guide),
		b.SetSheetView(guide, 0, &excelize.ViewOptions{ShowGridLines: new(false)}),
		b.SetColWidth(guide, "A", "A", 90),
		b.SetColStyle(guide, "A", text),
		b.SetSheetCol(guide, "A1", &lines),
		b.SetCellStyle(guide, "A1", "A1", title))
}

func (b book) addSheet(s sheet) error {
	_, err := b.NewSheet(s.name)
	for i, row := range s.examples {
		err = errors.Join(err, b.SetSheetRow(s.name, fmt.Sprint("A", i+2), &row))
	}
	for i, c := range s.columns {
		letter := string(rune('A' + i))
		err = errors.Join(err, b.addColumn(s.name, letter, c), b.addChecks(s.name, letter, c))
	}
	return errors.Join(err, b.SetPanes(s.name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
}

func (b book) addColumn(sheet, letter string, c column) error {
	const textFormat = 49
	var style excelize.Style
	width := utf8.RuneCountInString(c.header) + 4
	switch c.form {
	case date:
		style.CustomNumFmt, width = new(b.words("blank.date_format")), max(width, 13)
	case name, listed, choice:
		style.NumFmt, width = textFormat, max(width, 20)
	}
	ink, fill := "1F4E79", "DDEBF7"
	if c.required {
		ink, fill = "FFFFFF", ink
	}
	body, bodyErr := b.NewStyle(&style)
	header, headerErr := b.NewStyle(&excelize.Style{
		Font: &excelize.Font{Family: typeface, Size: 11, Bold: true, Color: ink},
		Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{fill}},
	})
	return errors.Join(bodyErr, headerErr,
		b.SetColWidth(sheet, letter, letter, float64(width)),
		b.SetColStyle(sheet, letter, body),
		b.SetCellStr(sheet, letter+"1", c.header),
		b.SetCellStyle(sheet, letter+"1", letter+"1", header))
}

// addChecks puts the hint on the header, and a list or a check on the cells below.
func (b book) addChecks(sheet, letter string, c column) error {
	hint := excelize.NewDataValidation(true)
	hint.SetSqref(letter + "1")
	hint.SetInput("", c.hint)
	err := b.AddDataValidation(sheet, hint)

	check := excelize.NewDataValidation(true)
	check.SetSqref(fmt.Sprintf("%s2:%[1]s%d", letter, excelize.TotalRows))
	switch c.form {
	case listed:
		check.SetSqrefDropList(fmt.Sprintf("'%s'!$A$2:$A$1000", strings.ReplaceAll(c.source, "'", "''")))
	case choice:
		err = errors.Join(err, check.SetDropList(c.choices))
	case date:
		const year1950 = 18264
		err = errors.Join(err, check.SetRange(year1950, 0, excelize.DataValidationTypeDate, excelize.DataValidationOperatorGreaterThanOrEqual))
	case amount:
		err = errors.Join(err, check.SetRange(0, 0, excelize.DataValidationTypeDecimal, excelize.DataValidationOperatorGreaterThanOrEqual))
	default:
		return err
	}
	check.Formula2 = "" // each range has a lower end only
	if c.form != listed {
		// Only a warning, since ingest reads more forms than these checks allow.
		check.SetError(excelize.DataValidationErrorStyleWarning, "", c.hint)
	}
	return errors.Join(err, b.AddDataValidation(sheet, check))
}
