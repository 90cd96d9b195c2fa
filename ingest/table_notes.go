package ingest

import (
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A remarkKey is something that may be true of many rows, and is said once for
// all of them. It is the key of a message with the first row's place and value,
// and their number n.
type remarkKey string

// These are only noted.
const (
	repeatedHeader remarkKey = "read_as.repeated_header"
	totalRow       remarkKey = "read_as.total"
	headingRow     remarkKey = "read_as.heading"
	unusedRow      remarkKey = "read_as.unused_row"
	mergedDown     remarkKey = "read_as.merged"
	dittoMark      remarkKey = "read_as.ditto"
	noParts        remarkKey = "read_as.zero_count"
	shortYear      remarkKey = "read_as.short_year"
	monthEnd       remarkKey = "read_as.month"
	ambiguous      remarkKey = "" // settled once all is read
)

// These could change a figure, so they are warnings too.
const (
	likelyTotal    remarkKey = "row_left_out.total"
	textRow        remarkKey = "row_left_out.text"
	noReading      remarkKey = "row_left_out.no_hours"
	cancelled      remarkKey = "row_left_out.cancelled"
	otherMeasure   remarkKey = "row_left_out.other_measure"
	filledDown     remarkKey = "blank_cells.above"
	blankStatus    remarkKey = "blank_cells.status"
	blankKind      remarkKey = "blank_cells.kind"
	blankComponent remarkKey = "blank_cells.component"
	blankLifeTo    remarkKey = "blank_cells.life_to"
	mergedAmount   remarkKey = "merged_cells.amount"
	mergedAcross   remarkKey = "merged_cells.across"
	serialDate     remarkKey = "serial_dates"
	untimed        remarkKey = "restored_untimed"
)

type remark struct {
	column *column
	key    remarkKey
}

// remark notes something of the cell at hand, if its row turns out a record.
func (c *column) remark(key remarkKey) { c.table.remarks = append(c.table.remarks, remark{c, key}) }

type tallies []tally

type tally struct {
	key    remarkKey
	n, row int
	value  string
}

func (ts *tallies) count(key remarkKey, row int, cell *sheet.Cell) {
	if t := ts.find(key); t != nil {
		t.n++
		return
	}
	first := tally{key: key, n: 1, row: row}
	if cell != nil {
		first.value = names.Shorten(layout.Text(cell))
	}
	*ts = append(*ts, first)
}

func (ts tallies) find(key remarkKey) *tally {
	for i := range ts {
		if ts[i].key == key {
			return &ts[i]
		}
	}
	return nil
}

func (t tally) message(place Place) Message {
	return Message{Key: string(t.key), Place: place, Texts: texts{"value": t.value}, Numbers: numbers{"n": float64(t.n)}}
}

// close says what was remarked on the way.
func (t *tableReader) close() {
	t.dropTitles(0)
	for _, tally := range t.tallies {
		t.note(tally.message(t.place(tally.row)))
	}
	for _, c := range t.used {
		for _, tally := range c.tallies {
			if tally.key != ambiguous {
				c.note(tally.message(c.place(tally.row)))
			}
		}
	}
}

func (t *tableReader) note(m Message) {
	t.Tables[t.index].Notes = t.keepNote(t.Tables[t.index].Notes, m)
}

func (c *column) note(m Message) { c.table.noteColumn(c.shown, m) }

func (t *tableReader) noteColumn(shown int, m Message) {
	if shown < 0 {
		t.note(m)
		return
	}
	c := &t.Tables[t.index].Columns[shown]
	if m.Place.File == "" && m.Code() != "read_as" {
		m.Place = t.place(t.layout.HeaderRow)
		m.Place.Column = names.Shorten(c.Header)
	}
	c.Notes = t.keepNote(c.Notes, m)
}

// keepNote adds a note to a list. All but those that merely say how something
// was read are warnings too.
func (l *loader) keepNote(notes []Message, m Message) []Message {
	if m.Code() != "read_as" {
		l.warn(m)
	}
	return append(notes, m)
}

// explainLayout notes the choices that the headers did not plainly make.
func (t *tableReader) explainLayout() {
	if t.layout.Stray != 0 {
		t.note(Message{Key: "row_left_out.above", Place: t.place(t.layout.Stray), Numbers: numbers{"header": float64(t.layout.HeaderRow)}})
	}
	if t.layout.MayBeReadings {
		t.note(Message{Key: "table_as_given", Place: t.place(t.layout.HeaderRow)})
	}
	if t.layout.WorkTitle != "" {
		t.note(Message{Key: "name_unused.kind", Place: t.place(t.layout.HeaderRow), Texts: texts{"name": names.Shorten(t.layout.WorkTitle)}})
	}
	if t.layout.UnitsGuessed {
		t.note(Message{Key: "name_guessed.headers", Place: t.place(t.layout.HeaderRow)})
	}
	if t.layout.Kind == "events" && t.column("component") == nil && t.column("unit").From == "" && layout.IsName(t.name) &&
		!slices.ContainsFunc(t.spec.columns, func(c columnSpec) bool { return c.Field == "component" }) {
		t.unnamed = append(t.unnamed, t.place(t.layout.HeaderRow))
	}
	for i, c := range t.layout.Columns {
		switch {
		case c.From != "":
			t.explainGiven(c)
		case c.Caution != "":
			t.noteColumn(i, Message{Key: c.Caution, Texts: texts{"other": c.Rival, "header": c.Name()}})
		case i > 0 && t.layout.Columns[i-1].UnitColumn != nil && t.layout.Columns[i-1].Field != "":
			t.noteColumn(i, Message{Key: "read_as.units", Texts: texts{"other": t.layout.Columns[i-1].Name()}})
		case c.Meanings["downtime"] > vocab.Weak && c.Filled > 0 && c.Rival != "":
			t.noteColumn(i, Message{Key: "column_unused.downtime", Texts: texts{"other": c.Rival, "header": c.Name()}})
		case c.Field != "" && c.Meaning == "downtime" && t.column("diagnosis_hours", "waiting_hours") != nil:
			t.noteColumn(i, Message{Key: "column_guessed.downtime"})
		case c.Guessed:
			t.noteColumn(i, Message{Key: "column_guessed", Texts: texts{"field": c.Field, "header": c.Name()}})
		case c.Field == "" && t.layout.Kind == "events" && c.Numbers > 0 && value.Hours(c.Unit) != 0 && t.column("repair_hours") == nil &&
			(c.Resembles == "" || c.Rival != ""):
			t.noteColumn(i, Message{Key: "column_unused", Texts: texts{"field": "repair_hours", "header": c.Name()}})
		case c.Field != "" || c.Resembles == "" || c.Filled == 0:
		case c.Resembles == "month":
			t.noteColumn(i, Message{Key: "column_unused.month"})
		case c.Rival != "" && c.Resembles != "life":
			t.noteColumn(i, Message{Key: "read_as.rival", Texts: texts{"field": c.Resembles, "other": c.Rival}})
		case slices.Contains([]string{"position", "group", "new_meter", "restored_time"}, c.Resembles):
			t.noteColumn(i, Message{Key: "read_as.unused", Texts: texts{"field": c.Resembles, "header": c.Name()}})
		default:
			t.noteColumn(i, Message{Key: "column_unused", Texts: texts{"field": c.Resembles, "header": c.Name()}})
		}
	}
}

// explainGiven notes a value that all rows share. Of those that were guessed,
// one warning for each field speaks for the whole file.
func (t *tableReader) explainGiven(c *layout.Column) {
	m := Message{Key: "read_as.given", Texts: texts{"field": c.Field, "value": names.Shorten(c.Title)}}
	switch {
	case c.Guessed && c.Field == "kind":
		m.Key, m.Place = "name_guessed.kind", t.place(t.layout.HeaderRow)
	case c.Guessed && !t.guessed[c.Field]:
		m.Key, m.Place, m.Texts["source"], t.guessed[c.Field] = "name_guessed", t.place(t.layout.HeaderRow), string(c.From), true
	}
	t.note(m)
}
