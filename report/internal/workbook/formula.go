package workbook

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"fleetlife/report/internal/document"
)

// An input is a cell that the reader is meant to change.
type input struct {
	cell   string
	format document.Format
}

// guardInputs has Excel refuse text, negative numbers, and probabilities of 1 or
// more, which the formulas would turn into errors.
func (b *book) guardInputs(s *sheet) {
	for _, in := range s.inputs {
		rule := excelize.NewDataValidation(true)
		rule.Sqref, rule.ShowErrorMessage = in.cell, true
		most := 1e15
		if in.format == document.Percent || in.format == document.Probability {
			most = 0.999999999
		}
		b.check(rule.SetRange(0.0, most, excelize.DataValidationTypeDecimal, excelize.DataValidationOperatorBetween))
		b.check(b.file.AddDataValidation(s.name, rule))
	}
}

// reference matches {column} and {ID:row:column}.
var reference = regexp.MustCompile(`\{(?:([^{}:]+):(\d+):)?(\d+)\}`)

// formula turns the references in a formula of t's next row into cells' names.
func (w *writer) formula(t *table, text string) string {
	if text == "" {
		return ""
	}
	return reference.ReplaceAllStringFunc(strings.TrimPrefix(text, "="), func(ref string) string {
		match := reference.FindStringSubmatch(ref)
		row, _ := strconv.Atoi(match[2])
		column, _ := strconv.Atoi(match[3])
		if match[1] == "" && column < len(t.places) {
			return cellName(t.places[column], w.at)
		}
		other := w.tables[match[1]]
		if other == nil || row >= len(other.Rows) || column >= len(other.places) {
			w.check(fmt.Errorf("the formula %s refers to %s, which is not in the workbook", text, ref))
			return ref
		}
		name := fixedName(other.places[column], other.first+row)
		if other.sheet != t.sheet {
			name = other.sheet.prefix() + name
		}
		return name
	})
}
