package table

import (
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

// notes keep the account of how one table was understood, in Data.Tables.
type notes struct {
	data     *record.Data
	index    int32
	problems *problem.Collector
}

// newNotes lists a table with its columns.
func newNotes(data *record.Data, problems *problem.Collector, at problem.Place, found *layout.Plan) *notes {
	shown := record.Table{File: at.File, Sheet: at.Sheet, Kind: string(found.Kind), HeaderRow: found.HeaderRow}
	for _, c := range found.Columns {
		field := c.Field
		if field == schema.Month && !found.Across && found.Column(schema.Day) == nil {
			field = schema.Date
		}
		if c.From == "" { // the others come last
			shown.Columns = append(shown.Columns, record.Column{Header: c.Name(), Field: string(field)})
		}
	}
	data.Tables = append(data.Tables, shown)
	return &notes{data, int32(len(data.Tables) - 1), problems}
}

func (n *notes) shown() *record.Table { return &n.data.Tables[n.index] }

func (n *notes) place(row int) problem.Place {
	return n.data.Place(record.Origin{Table: n.index, Row: int32(row)})
}

func (n *notes) note(m problem.Message) { n.keep(&n.shown().Notes, m) }

// NoteColumn and Refuse make the notes a column.Reporter.
func (n *notes) NoteColumn(index int, m problem.Message) {
	t := n.shown()
	if index >= len(t.Columns) {
		n.note(m)
		return
	}
	c := &t.Columns[index]
	if m.Place.File == "" && m.Code() != "read_as" {
		m.Place = n.place(t.HeaderRow)
		m.Place.Column = names.Shorten(c.Header)
	}
	n.keep(&c.Notes, m)
}

func (n *notes) Refuse(m problem.Message) { n.problems.Refuse(m) }

// keep adds a note to a list. All but those that merely say how something was
// read are warnings too.
func (n *notes) keep(list *[]problem.Message, m problem.Message) {
	if m.Code() != "read_as" {
		n.problems.Warn(m)
	}
	*list = append(*list, m)
}

// explain notes the choices that the headers did not plainly make. Of the values
// that were guessed for all rows, one warning for each field speaks for the whole
// file: guessed holds those given so far.
func (n *notes) explain(l *layout.Plan, guessed map[schema.Field]bool) {
	header := n.place(l.HeaderRow)
	if l.Stray != 0 {
		n.note(problem.Message{Key: "row_left_out.above", Place: n.place(l.Stray), Numbers: problem.Numbers{"header": float64(l.HeaderRow)}})
	}
	if l.MayBeReadings {
		n.note(problem.Message{Key: "table_as_given", Place: header})
	}
	if l.WorkTitle != "" {
		n.note(problem.Message{Key: "name_unused.kind", Place: header, Texts: problem.Texts{"name": names.Shorten(l.WorkTitle)}})
	}
	if l.UnitsGuessed {
		n.note(problem.Message{Key: "name_guessed.headers", Place: header})
	}
	for i, c := range l.Columns {
		if c.From == "" {
			if c.Explanation.Key != "" {
				n.NoteColumn(i, c.Explanation)
			}
			continue
		}
		m := problem.Message{Key: "read_as.given", Texts: problem.Texts{"field": string(c.Field), "value": names.Shorten(c.Title)}}
		switch {
		case c.Guessed && c.Field == schema.Kind:
			m.Key, m.Place = "name_guessed.kind", header
		case c.Guessed && !guessed[c.Field]:
			m.Key, m.Place, m.Texts["source"], guessed[c.Field] = "name_guessed", header, string(c.From), true
		}
		n.note(m)
	}
}

// listFailureKinds notes which values of each logbook's kind were taken as failures.
func listFailureKinds(data *record.Data, tables []Found) {
	for _, t := range tables {
		kind := t.Columns.Of(schema.Kind)
		if kind == nil || kind.From != "" {
			continue
		}
		shown := &data.Tables[t.Index]
		for _, code := range kind.Codes() {
			if text := names.Shorten(code.Text); vocab.IsFailure(code.Meaning) && !slices.Contains(shown.FailureKinds, text) {
				shown.FailureKinds = append(shown.FailureKinds, text)
			}
		}
	}
}
