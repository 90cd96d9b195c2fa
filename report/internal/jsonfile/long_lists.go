package jsonfile

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"strconv"

	"fleetlife/compute/result"
)

// A longList may have a million rows, which encoding/json would hold three times
// over. So it is encoded as an empty placeholder, and written into that row by row.
type longList struct {
	key       string
	indent    string // of the key
	rows      int
	appendRow func(line []byte, i int) ([]byte, error)
}

type placeholder []struct{}

// splice writes the encoded report with its long lists, which are in order. No text
// of a user's can pass for a key, since its quotes are escaped.
func splice(w io.Writer, encoded []byte, lists []longList) error {
	out := bufio.NewWriterSize(w, 1<<18)
	for _, list := range lists {
		opening := "\n" + list.indent + "\"" + list.key + "\": ["
		before, after, _ := bytes.Cut(encoded, []byte(opening+"]"))
		out.Write(before)
		out.WriteString(opening)
		newLine := "\n" + list.indent + "  "
		for i := range list.rows {
			line := out.AvailableBuffer()
			if i > 0 {
				line = append(line, ',')
			}
			line, err := list.appendRow(append(line, newLine...), i)
			if err != nil {
				return err
			}
			out.Write(line)
		}
		if list.rows > 0 {
			out.WriteString("\n" + list.indent)
		}
		out.WriteString("]")
		encoded = after
	}
	out.Write(encoded)
	return out.Flush() // which has the first error of them all
}

// indentedRows is a list at the top of the report, laid out like the rest.
func indentedRows[Row any](key string, rows []Row) longList {
	return longList{key, "  ", len(rows), encodeRows(rows, "    ", "  ")}
}

// unitRows has a unit to a line.
func unitRows(units []result.UnitIndicators) longList {
	return longList{"units", "    ", len(units), encodeRows(units, "", "")}
}

func encodeRows[Row any](rows []Row, prefix, indent string) func(line []byte, i int) ([]byte, error) {
	var row bytes.Buffer
	encoder := json.NewEncoder(&row)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent(prefix, indent)
	return func(line []byte, i int) ([]byte, error) {
		row.Reset()
		err := encoder.Encode(&rows[i])
		return append(line, bytes.TrimSpace(row.Bytes())...), err
	}
}

func mcfRows(mcf []result.CumulativeCount) longList {
	return longList{"mcf", "    ", len(mcf), func(line []byte, i int) ([]byte, error) {
		line = strconv.AppendFloat(append(line, `{"t":`...), mcf[i].T, 'f', -1, 64)
		line = strconv.AppendFloat(append(line, `,"mean":{"value":`...), mcf[i].Mean, 'g', -1, 64)
		line = strconv.AppendFloat(append(line, `,"lower":`...), mcf[i].Lower, 'g', 7, 64)
		line = strconv.AppendFloat(append(line, `,"upper":`...), mcf[i].Upper, 'g', 7, 64)
		return append(line, "}}"...), nil
	}}
}
