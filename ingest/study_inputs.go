package ingest

import (
	"slices"
	"strconv"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/text"
)

// An inputSpec is one entry of the study's inputs.
type inputSpec struct {
	path      string // as written: a file, a folder or a glob
	line      int
	sheet     string
	table     string
	dateOrder string // dmy, mdy or ymd
	decimal   string // point or comma
	encoding  string
	separator string
	headerRow int
	columns   []columnSpec
	values    []valueSpec
}

// A columnSpec says where a field is to be found.
type columnSpec struct {
	layout.Mapping
	line int
}

// A valueSpec says that some cell values of a field have one meaning.
type valueSpec struct {
	field   string // kind or status
	meaning string
	cells   []string // as written, so that 007 stays 007
	line    int
}

var studyDateOrders = []string{"dmy", "mdy", "ymd"}

// columnFields are the fields that a study can map a header to.
var columnFields = []string{
	"unit", "date", "time", "day", "month", "year", "meter", "worked", "component", "kind", "position",
	"diagnosis_hours", "repair_hours", "waiting_hours", "restored", "restored_time", "cost", "new_meter",
	"life", "status", "count", "life_to", "entry", "group",
	"start_meter", "in_service", "retired", "per_unit", "stock", "lead_days", "price",
}

// valueMeanings are the meanings that a study can give to a field's values.
var valueMeanings = map[string][]string{
	"kind":   {"failure", "repair", "technological", "preventive", "idle", "reading", "new_meter", "ignore"},
	"status": {"failed", "suspended"},
}

func readInputSpec(s setting, dateOrder string) inputSpec {
	if !s.is(outline.Map) {
		return inputSpec{path: s.name(), line: s.line, dateOrder: dateOrder}
	}
	g := s.group("path", "sheet", "table", "header_row", "date_order", "decimal", "encoding", "separator", "columns", "values")
	return inputSpec{
		path:      g.need("path").name(),
		line:      s.line,
		sheet:     g.get("sheet").text(),
		table:     g.get("table").choice("", "lives", "hours", "events", "units", "parts"),
		headerRow: g.get("header_row").whole(1, sheet.MaxRows),
		dateOrder: g.get("date_order").choice(dateOrder, studyDateOrders...),
		decimal:   readDecimalSpec(g.get("decimal")),
		encoding:  readEncodingSpec(g.get("encoding")),
		separator: readSeparatorSpec(g.get("separator")),
		columns:   readColumnSpecs(g.get("columns")),
		values:    readValueSpecs(g.get("values")),
	}
}

func readDecimalSpec(s setting) string {
	switch s.text() {
	case ",":
		return "comma"
	case ".", "dot":
		return "point"
	}
	return s.choice("", "point", "comma")
}

func readEncodingSpec(s setting) string {
	name, known := text.Encoding(s.text())
	if !known && s.text() != "" {
		s.problems.unknown("study_choice.near", "study_choice", s.line, s.key, s.text(), text.Encodings())
	}
	return name
}

func readSeparatorSpec(s setting) string {
	if s.is(outline.Scalar) {
		if _, known := text.Separator(s.node.Text); known {
			return s.node.Text // untrimmed, as it may be a tab
		} else if s.text() == "" {
			s.refuse("study_missing.value") // a bare | opens a block of text in YAML
		}
	}
	return s.choice("", "comma", "semicolon", "tab", "pipe", "none")
}

func readColumnSpecs(s setting) []columnSpec {
	var columns []columnSpec
	for _, entry := range s.group(columnFields...).members {
		m := layout.Mapping{Field: entry.key}
		if entry.is(outline.Map) {
			m = readMapping(entry)
		} else {
			m.Header = entry.name()
		}
		if m.Header != "" || m.From != "" {
			columns = append(columns, columnSpec{m, entry.line})
		}
	}
	return columns
}

// readMapping reads an entry of columns that is spelled out.
func readMapping(entry setting) layout.Mapping {
	m := layout.Mapping{Field: entry.key}
	g := entry.group("column", "unit", "from", "value")
	from, value := g.get("from"), g.get("value")
	if from.text() == "" && value.text() == "" {
		m.Header = g.need("column").name()
		m.Unit = g.get("unit").choice("", "seconds", "minutes", "hours", "days")
		if m.Unit != "" && !layout.IsDuration(m.Field) && !slices.Contains(timedFields, m.Field) {
			entry.refuse("study_conflict.unit")
		}
		return m
	}
	sources := []string{string(layout.FromSheet), string(layout.FromFile), string(layout.FromTitle)}
	switch meanings := valueMeanings[m.Field]; {
	case len(g.members) > 1:
		entry.refuse("study_conflict.source")
	case meanings == nil && !slices.Contains([]string{"unit", "component", "group"}, m.Field):
		entry.refuse("study_conflict.given")
	case from.text() != "" && (m.Field == "unit" || m.Field == "component"):
		m.From = layout.Source(from.choice("", append(sources, string(layout.FromHeaders))...))
	case from.text() != "":
		m.From = layout.Source(from.choice("", sources...))
	case meanings != nil:
		m.From, m.Value = layout.FromStudy, value.choice("", meanings...)
	default:
		m.From, m.Value = layout.FromStudy, value.name()
	}
	return m
}

// timedFields hold operating time, which a column may give in another unit.
var timedFields = []string{"worked", "meter", "start_meter", "life", "life_to", "entry"}

func readValueSpecs(s setting) []valueSpec {
	var values []valueSpec
	for _, field := range s.group("kind", "status").members {
		meanings := map[string]setting{}
		for _, meaning := range field.group(valueMeanings[field.key]...).members {
			spec := valueSpec{field: field.key, meaning: meaning.key, line: meaning.line}
			for _, item := range meaning.items() {
				cell := item.text() // "" stands for an empty cell
				if item.is(outline.Empty) {
					cell = item.node.Text
				}
				if first, used := meanings[names.Key(cell)]; used && first.key != meaning.key {
					s.problems.add(Message{Key: "study_duplicate.meaning", Texts: texts{
						"value": names.Shorten(cell), "key": meaning.key, "other": first.key, "first": strconv.Itoa(first.line),
					}}, item.line)
					continue
				}
				meanings[names.Key(cell)] = item
				spec.cells = append(spec.cells, cell)
			}
			values = append(values, spec)
		}
	}
	return values
}
