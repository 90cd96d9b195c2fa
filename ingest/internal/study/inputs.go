package study

import (
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/text"
	"fleetlife/ingest/internal/vocab"
)

// An Input is one entry of the study's inputs.
type Input struct {
	Path      string // as written: a file, a folder or a glob
	Line      int
	Sheet     string
	Table     schema.Table
	DateOrder string // dmy, mdy or ymd
	Decimal   string // point or comma
	Encoding  string
	Separator string
	HeaderRow int
	Columns   []Column
	Values    []Values
	Where     []Condition
	// Closed is true if no column is read but those that Columns names.
	Closed bool
	// UntilNextRow is true for restored: {from: next_row}. Columns then says that
	// restored has no column.
	UntilNextRow bool
}

// NoTable is the table of a file or a sheet that is known, and is not to be read.
const NoTable schema.Table = "none"

// IsPlain reports whether the entry is only a path.
func (in *Input) IsPlain() bool {
	return in.Sheet+string(in.Table)+in.Decimal+in.Encoding+in.Separator == "" && in.HeaderRow == 0 && !in.Closed && len(in.Columns)+len(in.Values)+len(in.Where) == 0
}

// A Column says where a field is to be found.
type Column struct {
	schema.Mapping
	Line int
}

var dateOrders = []string{"dmy", "mdy", "ymd"}

func readInputs(f *File, s setting) {
	for _, item := range s.items() {
		f.Inputs = append(f.Inputs, readInputSpec(item, f.DateOrder))
	}
}

// InputKeys are those of an input, in their usual order.
var InputKeys = []string{"path", "sheet", "table", "guess", "header_row", "date_order", "decimal", "encoding", "separator", "columns", "values", "where"}

func readInputSpec(s setting, dateOrder string) Input {
	if !s.is(outline.Map) {
		return Input{Path: s.name(), Line: s.line, DateOrder: dateOrder}
	}
	g := s.group(InputKeys...)
	in := Input{
		Path:      g.need("path").name(),
		Line:      s.line,
		Sheet:     g.get("sheet").text(),
		Table:     schema.Table(g.get("table").choice("", append(schema.Strings(schema.Tables()), string(NoTable))...)),
		HeaderRow: g.get("header_row").whole(1, sheet.MaxRows),
		DateOrder: g.get("date_order").choice(dateOrder, dateOrders...),
		Decimal:   readDecimalSpec(g.get("decimal")),
		Encoding:  readEncodingSpec(g.get("encoding")),
		Separator: readSeparatorSpec(g.get("separator")),
		Closed:    g.get("guess").choice("true", "true", "false") == "false",
		Columns:   readColumnSpecs(g.get("columns")),
		Values:    readValueSpecs(g.get("values")),
		Where:     readConditions(g.get("where")),
	}
	if in.Closed && len(in.Columns) == 0 && in.Table != NoTable {
		g.get("guess").refuse("study_conflict.guess")
	}
	for i, c := range in.Columns {
		if c.From == fromNextRow {
			in.UntilNextRow, in.Columns[i].Mapping = true, schema.Mapping{Field: c.Field, None: true}
		}
		if (c.Field == schema.Failures || c.Field == schema.Downtime) && in.Table != schema.Totals {
			setting{key: string(c.Field), line: c.Line, problems: s.problems}.refuse("study_conflict.totals")
		}
	}
	return in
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

func readColumnSpecs(s setting) []Column {
	var columns []Column
	for _, entry := range s.group(schema.Strings(schema.Fields())...).members {
		m := schema.Mapping{Field: schema.Field(entry.key)}
		if entry.is(outline.Map) {
			m = readMapping(entry)
		} else {
			m.Header = entry.name()
		}
		m.None = vocab.IsNoValue([]byte(m.Header))
		if m.Header != "" || m.From != "" {
			columns = append(columns, Column{m, entry.line})
		}
	}
	return columns
}

// ColumnUnits are the units that a study can give a column.
var ColumnUnits = []string{"seconds", "minutes", "hours", "days"}

// fromNextRow ends each stop at its unit's next row.
const fromNextRow schema.Source = "next_row"

// readMapping reads an entry of columns that is spelled out.
func readMapping(entry setting) schema.Mapping {
	m := schema.Mapping{Field: schema.Field(entry.key)}
	g := entry.group("column", "unit", "from", "value", "else")
	from, value := g.get("from"), g.get("value")
	if from.text() == "" && value.text() == "" {
		m.Header, m.Else = g.need("column").name(), g.get("else").name()
		if m.Else != "" && m.Field != schema.Date {
			entry.refuse("study_conflict.else")
		}
		m.Unit = g.get("unit").choice("", ColumnUnits...)
		if m.Unit != "" && !m.Field.IsDuration() && m.Field.Holds() != schema.OperatingTime {
			entry.refuse("study_conflict.unit")
		}
		return m
	}
	sources := []string{string(schema.FromSheet), string(schema.FromFile), string(schema.FromTitle)}
	switch meanings := m.Field.Codes(); {
	case len(g.members) > 1:
		entry.refuse("study_conflict.source")
	case m.Field == schema.Restored && from.text() != "":
		m.From = schema.Source(from.choice("", string(fromNextRow)))
	case !m.Field.IsGivable():
		entry.refuse("study_conflict.given")
	case from.text() != "" && (m.Field == schema.Unit || m.Field == schema.Component):
		m.From = schema.Source(from.choice("", append(sources, string(schema.FromHeaders))...))
	case from.text() != "":
		m.From = schema.Source(from.choice("", sources...))
	case meanings != nil:
		m.From, m.Value = schema.FromStudy, value.choice("", meanings...)
	default:
		m.From, m.Value = schema.FromStudy, value.name()
	}
	return m
}
