package setup

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"

	"fleetlife/ingest/record"
)

// number is one as people type it: with spaces between its thousands, and a point or
// a comma. "1,500" may be either of two numbers, so it is left for the study to refuse.
var (
	number    = regexp.MustCompile(`^-?(0|[1-9]\d*|[1-9]\d{0,2}( \d{3})+)([.,]\d+)?$`)
	ambiguous = regexp.MustCompile(`^-?[1-9]\d{0,2},\d{3}$`)
)

// FromText turns what a person typed into an answer. Nothing at all clears the key, and
// a map or a list that ToText has shown stays one.
func FromText(text string) string {
	text = strings.Join(strings.Fields(text), " ")
	switch {
	case text == "":
		return "null"
	case number.MatchString(text) && !ambiguous.MatchString(text):
		return strings.NewReplacer(" ", "", ",", ".").Replace(text)
	case strings.ContainsAny(text[:1], "{[") && json.Valid([]byte(text)):
		return text
	}
	return quoted(text)
}

// ToText shows an answer as it would be typed.
func ToText(answer string) (text string) {
	if json.Unmarshal([]byte(answer), &text) != nil {
		return answer
	}
	return text
}

func quoted(text string) string {
	encoded, _ := json.Marshal(text) // a text cannot fail
	return string(encoded)
}

type row map[string]json.RawMessage

func rowsOf(q record.Question) (rows []row) {
	if json.Unmarshal([]byte(q.Answer), &rows) != nil {
		rows = make([]row, 1) // a study may give one in place of a list
		if json.Unmarshal([]byte(q.Answer), &rows[0]) != nil {
			return nil
		}
	}
	return rows
}

// Cells shows the answer to a question of the form Rows, with a text for each field.
func Cells(q record.Question) (cells [][]string) {
	for _, r := range rowsOf(q) {
		texts := make([]string, len(q.Fields))
		for i, field := range q.Fields {
			var items []json.RawMessage
			if json.Unmarshal(r[field.Key], &items) != nil {
				items = []json.RawMessage{r[field.Key]}
			}
			var shown []string
			for _, item := range items {
				shown = append(shown, ToText(string(item)))
			}
			texts[i] = strings.Join(shown, ", ")
		}
		cells = append(cells, texts)
	}
	return cells
}

// FromCells is the reverse of Cells. Empty rows are dropped. A row whose first cell is
// that of a row in force keeps the keys that have no field.
func FromCells(q record.Question, cells [][]string) string {
	before, shown := rowsOf(q), Cells(q)
	var rows []string
	for _, texts := range cells {
		var entries []string
		for i, text := range texts {
			if strings.TrimSpace(text) != "" {
				entries = append(entries, quoted(q.Fields[i].Key)+": "+fromCell(q.Fields[i], text))
			}
		}
		if entries == nil {
			continue
		}
		same := slices.IndexFunc(shown, func(old []string) bool { return old[0] == strings.TrimSpace(texts[0]) })
		if same >= 0 {
			for _, key := range slices.Sorted(maps.Keys(before[same])) {
				if !slices.ContainsFunc(q.Fields, func(f record.Field) bool { return f.Key == key }) {
					entries = append(entries, quoted(key)+": "+string(before[same][key]))
				}
			}
		}
		rows = append(rows, "{"+strings.Join(entries, ", ")+"}")
	}
	if rows == nil {
		return "null"
	}
	return "[" + strings.Join(rows, ", ") + "]"
}

func fromCell(field record.Field, text string) string {
	if !field.List {
		return FromText(text)
	}
	var items []string
	for item := range strings.SplitSeq(text, ",") {
		if strings.TrimSpace(item) != "" {
			items = append(items, FromText(item))
		}
	}
	return "[" + strings.Join(items, ", ") + "]"
}
