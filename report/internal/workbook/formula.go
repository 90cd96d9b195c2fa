package workbook

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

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
