package layout

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// Labelled returns the value in a title such as "Machine: T1", or "" if the row
// gives the field none, or several.
func Labelled(row sheet.Row, field schema.Field) string {
	return Only(LabelledIn(row, field))
}

// LabelledIn returns all the values that a row of titles gives a field.
func LabelledIn(row sheet.Row, field schema.Field) (found []string) {
	for i := range row.Cells {
		label, name, hasColon := strings.Cut(Text(&row.Cells[i]), ":")
		if name = names.Tidy(name); name == "" && i+1 < len(row.Cells) && (hasColon || len(row.Cells) == 2) {
			name = names.Tidy(Text(&row.Cells[i+1]))
		}
		if !vocab.IsNothing([]byte(name)) && vocab.ReadHeader(label).Meanings[field] > vocab.Weak && !vocab.Every.IsIn(name) {
			found = append(found, name)
		}
	}
	return found
}

// Only returns the text that all are, or "".
func Only(texts []string) string {
	if texts = slices.Compact(texts); len(texts) != 1 {
		return ""
	}
	return texts[0]
}

// IsName reports whether a title or a sheet's name could be that of a thing, and
// not of a period, a page or a sort of record.
func IsName(text string) bool {
	p := value.FindPeriod(text)
	_, isDate := value.ParseDate([]byte(text))
	letters := strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) {
			return ' '
		}
		return r
	}, text)
	h := vocab.ReadHeader(letters)
	return text != "" && len(strings.Fields(strings.ReplaceAll(text, " - ", " "))) <= 4 && p.Month == 0 && p.Years == nil && !isDate &&
		!vocab.DefaultSheet.IsIn(letters) && !vocab.Portion.IsIn(letters) && vocab.TotalLabel([]byte(text)) == vocab.NoLabel &&
		(len(vocab.Fold(letters)) < 3 || vocab.Kind([]byte(letters)) == "" && (len(h.Meanings) == 0 || h.Meanings[schema.Unit] > 0))
}

// copiedSheet matches the name that a spreadsheet gives to a copy.
var copiedSheet = regexp.MustCompile(` \(\d\)$`)

// IsUnitName reports whether a text looks like a machine's number. Up to 31, a
// bare number is as likely a month or a day.
func IsUnitName(text string) bool {
	return strings.ContainsFunc(text, unicode.IsDigit) && (strings.ContainsFunc(text, unicode.IsLetter) || len(text) > 2) &&
		IsName(text) && !copiedSheet.MatchString(text)
}
