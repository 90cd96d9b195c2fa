// Package livescsv writes lives.csv: the lives derived from a logbook, when they
// are too many for a sheet.
package livescsv

import (
	"bufio"
	"bytes"
	"io"
	"iter"
	"math"
	"strconv"
	"strings"

	"fleetlife/compute"
	"fleetlife/compute/result"
)

// mostLivesOnSheet is how many derived lives the workbook lists. More go to
// lives.csv.
const mostLivesOnSheet = 50_000

// Needed reports whether the lives are too many for the workbook.
func Needed(results *result.Results) bool { return results.LifeCount > mostLivesOnSheet }

// writeBuffer is the size in which long files go to the disk.
const writeBuffer = 1 << 18

// Write writes the file.
func Write(w io.Writer, lives iter.Seq[result.DerivedLife]) error {
	buffered := bufio.NewWriterSize(w, writeBuffer)
	buffered.WriteString("\ufeffcomponent,unit,position,start,end,life,entry,status,first_row,last_row\n")
	var rows rowWriter
	for l := range lives {
		out := buffered.AvailableBuffer()
		for _, text := range [...]string{l.Component, l.Unit, l.Position} {
			out = append(appendText(out, text), ',')
		}
		out = append(appendNumber(append(appendNumber(out, l.Start), ','), l.End), ',')
		if l.Status == "unknown_age" {
			out = append(out, ',')
		} else {
			out = appendNumber(append(appendNumber(out, l.Age), ','), l.Entry)
		}
		out = append(append(append(out, ','), l.Status...), ',')
		out = append(rows.append(append(rows.append(out, l.Opened), ','), l.Closed), '\n')
		if _, err := buffered.Write(out); err != nil {
			return err
		}
	}
	return buffered.Flush()
}

// appendNumber keeps twelve digits, which hides the rounding left by
// subtracting one meter from another.
func appendNumber(out []byte, v float64) []byte {
	// Meters have few decimals, and whole numbers are several times quicker to write.
	thousandths := math.Round(v * 1000)
	if !(0 <= v && v < 1e8 && math.Abs(v*1000-thousandths) <= 4e-13*thousandths) {
		return strconv.AppendFloat(out, v, 'g', 12, 64)
	}
	n := uint64(thousandths)
	if out = strconv.AppendUint(out, n/1000, 10); n%1000 == 0 {
		return out
	}
	return bytes.TrimRight(append(out, '.', byte('0'+n/100%10), byte('0'+n/10%10), byte('0'+n%10)), "0")
}

// A rowWriter writes places as log.xlsx[May]:17. It keeps the field of the last
// sheet, which is mostly the next one too.
type rowWriter struct {
	file, sheet string
	start, end  []byte // of the field, around the row's number
}

func (w *rowWriter) append(out []byte, p compute.Place) []byte {
	if p.File == "" {
		return out
	}
	if p.File != w.file || p.Sheet != w.sheet {
		name := p.File
		if p.Sheet != "" {
			name += "[" + p.Sheet + "]"
		}
		field := appendText(nil, name+":")
		colon := bytes.LastIndexByte(field, ':') + 1
		*w = rowWriter{p.File, p.Sheet, field[:colon], field[colon:]}
	}
	return append(strconv.AppendInt(append(out, w.start...), int64(p.Row), 10), w.end...)
}

// appendText writes a CSV field that a spreadsheet will not run as a formula.
func appendText(out []byte, text string) []byte {
	if text != "" && strings.IndexByte("=+-@\t\r", text[0]) >= 0 {
		text = "'" + text
	}
	for i := range len(text) {
		switch text[i] {
		case ',', ';', '"', '\t', '\r', '\n':
			return append(append(append(out, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
		}
	}
	return append(out, text...)
}
