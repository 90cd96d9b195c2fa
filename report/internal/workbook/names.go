package workbook

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// sheetName makes a name that Excel accepts, and that no other sheet has.
func (b *book) sheetName(wanted string) string {
	wanted = strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		switch {
		case r == '\'': // excelize does not quote it in a filter's range
			return '’'
		case strings.ContainsRune(`:\/?*[]`, r) || !unicode.IsGraphic(r):
			return ' '
		}
		return r
	}, strings.ReplaceAll(wanted, "_x", " x"))), " ")
	if wanted == "" {
		return b.sheetName(b.lang.Phrase("layout.sheet", nil) + " " + strconv.Itoa(len(b.sheets)+1))
	}
	for n, suffix := 2, ""; ; n++ {
		name := strings.TrimSpace(cut(wanted, excelize.MaxSheetNameLength-len(suffix))) + suffix
		// Excel ignores case, and keeps the name History for itself.
		if key := strings.ToLower(strings.ToUpper(name)); !b.names[key] && key != "history" {
			b.names[key] = true
			return name
		}
		suffix = " (" + strconv.Itoa(n) + ")"
	}
}

// cut keeps as much of text as Excel counts as so many characters.
func cut(text string, limit int) string {
	for i, r := range text {
		if limit -= utf16.RuneLen(r); limit < 0 {
			return text[:i]
		}
	}
	return text
}

// In a file, _x0041_ stands for the letter A, and _x005F_ for an underscore.
var escapeStart = regexp.MustCompile(`_(x[0-9A-Fa-f]{4})`)

// cellText keeps a text literal, and marks the cut in one too long for a cell.
func cellText(text string) string {
	if len(text) > excelize.TotalCellChars && cut(text, excelize.TotalCellChars) != text {
		text = cut(text, excelize.TotalCellChars-1) + "…"
	}
	if strings.Contains(text, "_x") {
		return escapeStart.ReplaceAllString(text, "_x005F_$1")
	}
	return text
}

// columnName counts from 0, as do all rows and columns here.
func columnName(column int) string { return string(appendColumnName(nil, column)) }

func appendColumnName(out []byte, column int) []byte {
	if column >= 26 {
		out = appendColumnName(out, column/26-1)
	}
	return append(out, byte('A'+column%26))
}

func cellName(column, row int) string { return columnName(column) + strconv.Itoa(row+1) }

func fixedName(column, row int) string { return "$" + columnName(column) + "$" + strconv.Itoa(row+1) }

// prefix goes before a cell's name in a reference from another sheet.
func (s *sheet) prefix() string { return "'" + s.name + "'!" }
