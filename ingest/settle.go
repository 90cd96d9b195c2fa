package ingest

import (
	"cmp"
	"strings"

	"fleetlife/ingest/internal/value"
)

type columnKey struct {
	sheetKey
	headerRow int
	index     int32
}

// A lesson is what all the files showed of one column.
type lesson struct {
	marks value.Marks
	order value.Orders
}

func (c *column) key() columnKey { return columnKey{c.table.key, c.table.layout.HeaderRow, c.Index} }

func (c *column) lesson() lesson {
	if len(c.table.lessons.columns) == 0 {
		return lesson{}
	}
	return c.table.lessons.columns[c.key()]
}

// evidence is what a set of columns shows together.
type evidence struct {
	marks    value.Marks
	ruledOut value.Orders
}

// settleColumns decides each column's decimal mark and date order: by its own
// values, else by its file, else by the tables that have the same headers, as a
// file for each month has. It refuses what stays open, and notes whether a value
// was read otherwise than is now decided.
func (l *loader) settleColumns() {
	byFile, byHeaders, byFormat := map[*source]evidence{}, map[string]evidence{}, map[string]value.Marks{}
	headers := map[*tableReader]string{}
	for _, c := range l.columns {
		t := c.table
		if headers[t] == "" {
			for _, c := range t.layout.Columns {
				headers[t] += c.Title + "\n"
			}
			headers[t] += t.format
		}
		add := func(e evidence) evidence { return evidence{e.marks | c.seen, e.ruledOut | anyOrder&^c.orders} }
		byFile[t.source], byHeaders[headers[t]] = add(byFile[t.source]), add(byHeaders[headers[t]])
		if t.name == "" {
			byFormat[t.format] |= c.seen
		}
	}
	for _, c := range l.columns {
		file, kin := byFile[c.table.source], byHeaders[headers[c.table]]
		learned := lesson{marks: c.settleMark(file, kin, byFormat[c.table.format]), order: c.settleOrder(file, kin)}
		// A column that mixes its marks may have had 1.234 taken at face value.
		mixed := learned.marks == value.BothMarks && c.lesson().marks != value.BothMarks
		if mixed || learned.marks != 0 && c.guessed&^learned.marks != 0 || learned.order != 0 && c.guessedOrders&^learned.order != 0 {
			l.overturned = true
		}
		l.lessons.columns[c.key()] = learned
	}
}

// settleMark falls back on the marks of the other text files of the same format.
func (c *column) settleMark(file, kin evidence, others value.Marks) value.Marks {
	if !c.isNumeric() || c.stated != 0 {
		return 0
	}
	marks, doubt := c.seen, c.tallies.find(ambiguous)
	if doubt != nil {
		marks = cmp.Or(c.seen, file.marks, kin.marks)
	}
	// Where the comma parts the columns, it is not the decimal mark.
	if doubt != nil && marks == 0 && c.table.partedByCommas {
		if marks = value.Point; strings.Contains(doubt.value, ",") {
			c.note(Message{Key: "decimal_mark.thousands", Place: c.place(doubt.row), Texts: texts{"value": doubt.value}})
		}
	} else if doubt != nil && marks == 0 && others != 0 && others != value.BothMarks {
		marks = others
		c.note(Message{Key: "decimal_mark.borrowed", Place: c.place(doubt.row), Texts: texts{"value": doubt.value}})
	}
	switch {
	case marks == value.Point:
		c.note(Message{Key: "read_as.point"})
	case marks == value.Comma:
		c.note(Message{Key: "read_as.comma"})
	case doubt != nil:
		c.table.refuse(Message{Key: "decimal_mark", Place: c.place(doubt.row), Texts: texts{"value": doubt.value}})
	case marks == value.BothMarks:
		c.note(Message{Key: "decimal_mark.mixed"})
	}
	return marks
}

func (c *column) settleOrder(file, kin evidence) value.Orders {
	order, doubt := c.orders, c.tallies.find(ambiguous)
	for _, wider := range []evidence{file, kin} {
		if order&(order-1) != 0 {
			order &^= wider.ruledOut
		}
	}
	const enoughToSuspect = 3
	if c.typed > 0 && c.converted >= enoughToSuspect && !c.pastTwelfth {
		c.note(Message{Key: "date_order.swapped"})
	}
	switch {
	case c.typed == 0:
		if c.dotted {
			c.note(Message{Key: "read_as.dmy"})
		}
	case c.clash.row != 0:
		c.table.refuse(Message{Key: "date_order.clash", Place: c.place(c.clash.row),
			Texts: texts{"value": c.clash.value, "other": c.witness.value}, Numbers: numbers{"row": float64(c.witness.row)}})
	case order == value.DMY:
		c.note(Message{Key: "read_as.dmy"})
		return order
	case order == value.MDY:
		c.note(Message{Key: "read_as.mdy"})
		return order
	case doubt != nil:
		c.table.refuse(Message{Key: "date_order", Place: c.place(doubt.row), Texts: texts{"value": doubt.value}})
	}
	return 0
}
