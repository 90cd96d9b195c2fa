package column

import (
	"cmp"
	"strings"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/value"
)

type columnID struct {
	SheetID
	headerRow int
	index     int32
}

// Conventions are the decimal mark and date order of each column, as all the files
// showed them. One reading of the files hands them to the next.
type Conventions map[columnID]convention

type convention struct {
	marks value.Marks
	order value.Orders
	// proposesKinds is true if the codes that are not known may be guessed.
	proposesKinds bool
}

func (c *Column) id() columnID {
	return columnID{c.set.table.Sheet, c.set.table.Layout.HeaderRow, c.Index}
}

func (c *Column) convention() convention {
	if len(c.set.table.Conventions) == 0 {
		return convention{}
	}
	return c.set.table.Conventions[c.id()]
}

// evidence is what a set of columns shows together.
type evidence struct {
	marks    value.Marks
	ruledOut value.Orders
}

// Settle decides each column's decimal mark and date order: by its own values,
// else by its file, else by the tables that have the same headers, as a file for
// each month has. It refuses what stays open, and reports whether a value was
// read otherwise than is now decided.
func Settle(sets []*Set) (misread bool) {
	byFile, byHeaders, byFormat := map[string]evidence{}, map[string]evidence{}, map[string]value.Marks{}
	headers := make([]string, len(sets))
	for i, s := range sets {
		t := &s.table
		for _, c := range t.Layout.Columns {
			headers[i] += c.Title + "\n"
		}
		headers[i] += t.Format
		for _, c := range s.Used {
			add := func(e evidence) evidence { return evidence{e.marks | c.seen, e.ruledOut | anyOrder&^c.orders} }
			byFile[t.Sheet.File], byHeaders[headers[i]] = add(byFile[t.Sheet.File]), add(byHeaders[headers[i]])
			if t.Place.Sheet == "" {
				byFormat[t.Format] |= c.seen
			}
		}
	}
	for i, s := range sets {
		file, sameHeaders := byFile[s.table.Sheet.File], byHeaders[headers[i]]
		for _, c := range s.Used {
			learned := convention{marks: c.settleMark(file, sameHeaders, byFormat[s.table.Format]), order: c.settleOrder(file, sameHeaders)}
			if learned.proposesKinds = c.convention().proposesKinds; !learned.proposesKinds && c.mayProposeKinds() {
				learned.proposesKinds, misread = true, true
			}
			// A column that mixes its marks may have had 1.234 taken at face value.
			mixed := learned.marks == value.BothMarks && c.convention().marks != value.BothMarks
			if mixed || learned.marks != 0 && c.guessed&^learned.marks != 0 || learned.order != 0 && c.guessedOrders&^learned.order != 0 {
				misread = true
			}
			s.table.Conventions[c.id()] = learned
		}
	}
	return misread
}

// settleMark falls back on the marks of the other text files of the same format.
func (c *Column) settleMark(file, sameHeaders evidence, others value.Marks) value.Marks {
	if !c.Field.IsNumeric() || c.stated != 0 {
		return 0
	}
	marks, doubt := c.seen, c.tallies.find(ambiguous)
	if doubt != nil {
		marks = cmp.Or(c.seen, file.marks, sameHeaders.marks)
	}
	// Where the comma parts the columns, it is not the decimal mark.
	if doubt != nil && marks == 0 && c.set.partedByCommas {
		if marks = value.Point; strings.Contains(doubt.value, ",") {
			c.Note(problem.Message{Key: "decimal_mark.thousands", Place: c.Place(doubt.row), Texts: problem.Texts{"value": doubt.value}})
		}
	} else if doubt != nil && marks == 0 && others != 0 && others != value.BothMarks {
		marks = others
		c.Note(problem.Message{Key: "decimal_mark.borrowed", Place: c.Place(doubt.row), Texts: problem.Texts{"value": doubt.value}})
	}
	switch {
	case marks == value.Point:
		c.Note(problem.Message{Key: "read_as.point"})
	case marks == value.Comma:
		c.Note(problem.Message{Key: "read_as.comma"})
	case doubt != nil:
		c.refuse(problem.Message{Key: "decimal_mark", Asks: "decimal", Place: c.Place(doubt.row), Texts: problem.Texts{"value": doubt.value}})
	case marks == value.BothMarks:
		c.Note(problem.Message{Key: "decimal_mark.mixed"})
	}
	return marks
}

func (c *Column) settleOrder(file, sameHeaders evidence) value.Orders {
	order, doubt := c.orders, c.tallies.find(ambiguous)
	for _, wider := range []evidence{file, sameHeaders} {
		if order&(order-1) != 0 {
			order &^= wider.ruledOut
		}
	}
	const enoughToSuspect = 3
	if c.typed > 0 && c.converted >= enoughToSuspect && !c.pastTwelfth {
		c.Note(problem.Message{Key: "date_order.swapped"})
	}
	switch {
	case c.typed == 0:
		if c.dotted {
			c.Note(problem.Message{Key: "read_as.dmy"})
		}
	case c.clash.row != 0:
		c.refuse(problem.Message{Key: "date_order.clash", Place: c.Place(c.clash.row),
			Texts: problem.Texts{"value": c.clash.value, "other": c.witness.value}, Numbers: problem.Numbers{"row": float64(c.witness.row)}})
	case order == value.DMY:
		c.Note(problem.Message{Key: "read_as.dmy"})
		return order
	case order == value.MDY:
		c.Note(problem.Message{Key: "read_as.mdy"})
		return order
	case doubt != nil:
		c.refuse(problem.Message{Key: "date_order", Asks: "date_order", Place: c.Place(doubt.row), Texts: problem.Texts{"value": doubt.value}})
	}
	return 0
}
