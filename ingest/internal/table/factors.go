package table

import (
	"math"
	"regexp"
	"slices"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/survey"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

// Unused columns are kept only for a hint that one goes with life, so these
// limits cost nothing that is reported.
const (
	mostUnused, mostUnusedRows = 12, 20_000
	mostUnusedLevels           = 100
)

// A factor is one that is being gathered from all the tables.
type factor struct {
	record.Factor
	levels column.NameList
	// units has the first spelling of each, under which OfUnits is gathered.
	units names.List
	// isGroup is true if its column gives the groups too, whose names are checked already.
	isGroup bool
}

// factorNamed returns the factor, which it adds if it is new.
func (r *records) factorNamed(name string, category, unused bool) *factor {
	i := slices.IndexFunc(r.factors, func(f *factor) bool {
		return f.Category == category && f.Unused == unused && names.Key(f.Name) == names.Key(name)
	})
	if i < 0 {
		i, r.factors = len(r.factors), append(r.factors, &factor{Factor: record.Factor{Name: name, Category: category, Unused: unused}})
	}
	return r.factors[i]
}

// publishFactors returns warnings of levels that may be one, spelled in two ways.
func (r *records) publishFactors() (warnings []problem.Message) {
	for _, f := range r.factors {
		if !f.Unused && !f.isGroup {
			warnings = append(warnings, f.levels.Alike()...)
		}
		f.Levels, f.OfUnits = f.levels.Names, r.respelled(f.OfUnits)
		r.data.Factors = append(r.data.Factors, f.Factor)
	}
	return warnings
}

// respelled names each unit as the logbook does, or else as the measurements do.
func (r *records) respelled(values map[string]record.UnitFactor) map[string]record.UnitFactor {
	if values == nil {
		return nil
	}
	spelled := make(map[string]record.UnitFactor, len(values))
	for name, v := range values {
		if index, found := r.units.Find(name); found {
			name = r.units.Names[index]
		}
		spelled[name] = v
	}
	return spelled
}

// factorsOf lists the columns that a study names as factors, for package layout.
func factorsOf(s *record.Study) (named []survey.Factor) {
	for _, c := range s.Components {
		for _, f := range c.Factors {
			if one := (survey.Factor{Header: f.Name, Category: f.Relation == "category"}); !slices.Contains(named, one) {
				named = append(named, one)
			}
		}
	}
	return named
}

// A factorCell is a factor's column in one table, and its value in the row at hand.
type factorCell struct {
	*factor
	column *column.Column // nil for an unused one
	index  int32
	value  float64
}

// A factorReader reads the factors of a table of lives, of units or of wear.
type factorReader struct {
	table *table
	cells []factorCell
}

func newFactorReader(t *table, out *records) *factorReader {
	r := &factorReader{table: t}
	for _, named := range factorsOf(&out.data.Study) {
		i := slices.IndexFunc(t.columns.Used, func(c *column.Column) bool {
			return c.Field == schema.Group && names.Key(named.Header) == string(schema.Group) ||
				(c.Field == schema.FactorLevel || c.Field == schema.FactorValue || c.Field == schema.Group) && c.IsFactor(named.Header)
		})
		if i < 0 {
			continue
		}
		if f := out.factorNamed(named.Header, named.Category, false); !slices.ContainsFunc(r.cells, func(c factorCell) bool { return c.factor == f }) {
			r.cells = append(r.cells, factorCell{factor: f, column: t.columns.Used[i]})
			f.isGroup = f.isGroup || t.columns.Used[i].Field == schema.Group
			refuseOtherDegrees(t, t.columns.Used[i], &out.data.Study)
		}
	}
	if t.layout.Kind == schema.Wear {
		return r // its other columns change from one measurement to the next, and give no hint
	}
	named := len(r.cells)
	for _, c := range t.layout.Columns {
		if c.Field == "" && c.Title != "" && c.Filled > 0 && c.Dates == 0 && len(r.cells) < named+mostUnused {
			r.cells = append(r.cells, factorCell{factor: out.factorNamed(c.Title, 2*c.Numbers < c.Filled, true), index: c.Index})
		}
	}
	return r
}

// otherDegrees matches a header that ends in kelvins or degrees Fahrenheit.
var otherDegrees = regexp.MustCompile(`(?i)[,(\[ _°](deg ?)?(k|к|f|kelvin|fahrenheit)[)\]]?$`)

// refuseOtherDegrees keeps such a column from being read as °C.
func refuseOtherDegrees(t *table, c *column.Column, s *record.Study) {
	for _, component := range s.Components {
		if otherDegrees.MatchString(c.Title) && slices.ContainsFunc(component.Factors, func(f record.FactorSpec) bool { return f.Relation == "arrhenius" && c.IsFactor(f.Name) }) {
			t.notes.Refuse(problem.Message{Key: "wrong_unit.celsius", Place: c.Place(t.layout.HeaderRow)})
			return
		}
	}
}

// decode checks the row's numbers. Levels are read when the row is kept.
func (r *factorReader) decode() {
	for i := range r.cells {
		if c := &r.cells[i]; c.column != nil && !c.Category {
			c.value = c.column.Condition()
		}
	}
}

// read returns a factor's value in the row that is being kept, or NaN.
func (r *factorReader) read(c *factorCell) float64 {
	switch {
	case c.column != nil && !c.Category:
		return c.value
	case c.column != nil && c.column.ReadName(&c.levels):
		return float64(c.column.NameIndex())
	case c.column != nil:
		return math.NaN()
	}
	cell := layout.CellAt(r.table.columns.Row, c.index)
	switch {
	case cell == nil || cell.Kind == sheet.Text && vocab.IsNothing(value.Trim(cell.Text)):
	case c.Category && len(c.levels.Names) < mostUnusedLevels:
		level, _ := c.levels.Add(string(value.Trim(r.table.columns.TextOf(cell))))
		return float64(level)
	case c.Category:
	case cell.Kind == sheet.Number:
		return cell.Value
	case cell.Kind == sheet.Text:
		if n, ok := value.ParseNumber(cell.Text); ok {
			return n.With(n.Marks & -n.Marks)
		}
	}
	return math.NaN()
}

// keepForLives gives the row's values to the lives from one index up to another.
func (r *factorReader) keepForLives(from, to int) {
	for i := range r.cells {
		c := &r.cells[i]
		if c.Unused && r.table.kept > mostUnusedRows {
			continue
		}
		for len(c.OfLives) < from {
			c.OfLives = append(c.OfLives, math.NaN())
		}
		for v := r.read(c); len(c.OfLives) < to; {
			c.OfLives = appendRecord(r.table, c.OfLives, v)
		}
	}
}

// keepForUnit gives them to a unit. Its rows may not disagree.
func (r *factorReader) keepForUnit(unit string) {
	for i := range r.cells {
		c := &r.cells[i]
		v := r.read(c)
		index, _ := c.units.Add(unit)
		name := c.units.Names[index]
		if c.OfUnits == nil {
			c.OfUnits = map[string]record.UnitFactor{}
		}
		if first, listed := c.OfUnits[name]; !listed || math.IsNaN(first.Value) {
			c.OfUnits[name] = record.UnitFactor{Value: v, Origin: r.table.origin()}
		} else if c.column != nil {
			conflicts(r.table, c.column, v != first.Value && !math.IsNaN(v), unit, first.Origin)
		}
	}
}
