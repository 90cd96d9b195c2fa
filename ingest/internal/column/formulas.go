package column

import (
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
)

// formulas watches for formulas that were never worked out. The libraries that
// write them store a 0 for each, and mark the file to be recalculated; LibreOffice
// shows the zeros, and saves them without the mark. All that is left to tell by is
// that no formula of the table has any other result.
type formulas struct {
	calculated bool
	zeros      map[*Column]*tally
}

func (s *Set) watchFormulas() {
	f := &s.formulas
	if f.calculated || s.Row.Width > 0 { // a text file has no formulas
		return
	}
	for i := range s.Row.Cells {
		switch cell := &s.Row.Cells[i]; {
		case !cell.Formula:
		case cell.Value != 0 || cell.Kind != sheet.Number && cell.Kind != sheet.Duration:
			f.calculated = true
		case s.IsUsed(cell):
			if f.zeros == nil {
				f.zeros = map[*Column]*tally{}
			}
			c := s.byIndex[cell.Column]
			if f.zeros[c] == nil {
				f.zeros[c] = &tally{key: "uncalculated_formulas", row: s.Row.Number}
			}
			f.zeros[c].n++
		}
	}
}

// reviewFormulas refuses a column of times that has nothing but such zeros. A cost
// or a wait may truly be 0 throughout, so elsewhere it warns.
func (s *Set) reviewFormulas() {
	for _, c := range s.Used {
		zeros := s.formulas.zeros[c]
		if s.formulas.calculated || zeros == nil {
			continue
		}
		m := zeros.message(c.Place(zeros.row))
		if isTime := c.Field == schema.RepairHours || c.Field.Holds() == schema.OperatingTime && c.Field != schema.Entry; isTime && c.sum == 0 && zeros.n > 1 {
			c.refuse(m)
		} else {
			c.Note(m)
		}
	}
}
