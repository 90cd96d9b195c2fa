package workbook

import (
	"bytes"
	"encoding/xml"
	"math"
	"strconv"
	"strings"
)

// A cell is what is written at one place of a row. Its zero value is left out.
type cell struct {
	style   int
	holds   holding
	number  float64
	text    string
	formula string // whose cached result is the number or the text
}

type holding uint8

const (
	nothing holding = iota
	aNumber
	aText
)

func numberCell(v float64) cell            { return cell{holds: aNumber, number: v} }
func textCell(text string, style int) cell { return cell{holds: aText, text: text, style: style} }

// appendRow writes a row of a sheet's data (ECMA-376, part 1, 18.3.1.73). A height
// of 0 is left to Excel.
func appendRow(out []byte, row int, height float64, cells []cell) []byte {
	number := strconv.AppendInt(make([]byte, 0, 8), int64(row+1), 10)
	out = append(append(out, `<row r="`...), number...)
	if height > 0 {
		out = append(strconv.AppendFloat(append(out, `" ht="`...), height, 'f', -1, 64), `" customHeight="1`...)
	}
	out = append(out, `">`...)
	for i := range cells {
		c := &cells[i]
		if c.holds == nothing && c.style == 0 {
			continue
		}
		out = append(appendColumnName(append(out, `<c r="`...), i), number...)
		if c.style != 0 {
			out = strconv.AppendInt(append(out, `" s="`...), int64(c.style), 10)
		}
		out = append(c.appendContent(append(out, '"')), `</c>`...)
	}
	return append(out, `</row>`...)
}

// appendContent ends the cell's opening tag, and writes what is within it.
func (c *cell) appendContent(out []byte) []byte {
	if c.holds == aText && c.formula == "" {
		out = append(out, ` t="inlineStr"><is><t`...)
		if len(strings.Trim(c.text, " \t\r\n")) < len(c.text) {
			out = append(out, ` xml:space="preserve"`...)
		}
		return append(appendEscaped(append(out, '>'), cellText(c.text)), `</t></is>`...)
	}
	if c.holds == aText {
		out = append(out, ` t="str"`...)
	}
	if out = append(out, '>'); c.formula != "" {
		out = append(appendEscaped(append(out, `<f>`...), c.formula), `</f>`...)
	}
	if c.holds == aNumber {
		out = append(appendNumber(append(out, `<v>`...), c.number), `</v>`...)
	} else if c.text != "" {
		out = append(appendEscaped(append(out, `<v>`...), cellText(c.text)), `</v>`...)
	}
	return out
}

// appendEscaped keeps line feeds as they are, as Excel does.
func appendEscaped(out []byte, text string) []byte {
	if !strings.ContainsFunc(text, func(r rune) bool {
		return r < ' ' || r >= '\uFFFD' || r == '<' || r == '>' || r == '&' || r == '"' || r == '\''
	}) {
		return append(out, text...)
	}
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder never fails
	return append(out, strings.ReplaceAll(b.String(), "&#xA;", "\n")...)
}

// appendNumber rounds to the 15 digits that Excel keeps, and uses an exponent only
// in place of a long run of zeros.
func appendNumber(out []byte, v float64) []byte {
	const digits, longest = 15, 24
	start := len(out)
	if v = inExcelsRange(v); v == math.Trunc(v) && math.Abs(v) < 1e15 {
		return strconv.AppendInt(out, int64(v), 10)
	}
	if out = strconv.AppendFloat(out, v, 'g', digits, 64); bytes.IndexByte(out[start:], 'e') < 0 {
		return out
	}
	if rounded, err := strconv.ParseFloat(string(out[start:]), 64); err == nil {
		v = rounded // unless that overflows
	}
	if out = strconv.AppendFloat(out[:start], v, 'f', -1, 64); len(out)-start > longest {
		return strconv.AppendFloat(out[:start], v, 'E', -1, 64)
	}
	return out
}

// inExcelsRange takes what is below Excel's smallest number as 0, as Excel does
// with the result of a formula. A hazard or an R(t) far out in a tail may be.
func inExcelsRange(v float64) float64 {
	if math.Abs(v) < 2.2251e-308 {
		return 0
	}
	return v
}
