package aft

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"fleetlife/fit"
)

// An observation is count lives that ended between from and to, in ln time. The
// two are equal for a failure at a known age; from is −Inf for a left-censored
// life and to is +Inf for a suspension. Without late entry, entry is −Inf.
type observation struct{ from, to, entry, count float64 }

func (o observation) suspended() bool    { return math.IsInf(o.to, 1) }
func (o observation) leftCensored() bool { return math.IsInf(o.from, -1) }

// A cell is the one regressor that a factor gives a row: a number in the
// factor's column, or 1 in the column of a level. The base level has 0.
type cell struct {
	column int
	x      float64
}

// A table is rows of observations, each with a cell for each factor.
type table struct {
	rows    []observation
	cells   []cell
	factors int
}

func (t *table) cellsOf(row int) []cell { return t.cells[row*t.factors : (row+1)*t.factors] }

// filtered returns the rows to which weight gives more than 0, so weighted.
func (t *table) filtered(weight func(row int) float64) *table {
	kept := &table{factors: t.factors}
	for i, o := range t.rows {
		if o.count *= weight(i); o.count > 0 {
			kept.rows, kept.cells = append(kept.rows, o), append(kept.cells, t.cellsOf(i)...)
		}
	}
	return kept
}

// merged sorts the rows and joins equal ones, which also makes the results
// independent of their order.
func (t *table) merged() *table {
	compare := func(i, j int) int {
		a, b := t.rows[i], t.rows[j]
		if order := cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to), cmp.Compare(a.entry, b.entry)); order != 0 {
			return order
		}
		return slices.CompareFunc(t.cellsOf(i), t.cellsOf(j), func(p, q cell) int { return cmp.Or(p.column-q.column, cmp.Compare(p.x, q.x)) })
	}
	order := make([]int, len(t.rows))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, compare)
	joined := &table{factors: t.factors}
	for k, i := range order {
		if k > 0 && compare(order[k-1], i) == 0 {
			joined.rows[len(joined.rows)-1].count += t.rows[i].count
		} else {
			joined.rows, joined.cells = append(joined.rows, t.rows[i]), append(joined.cells, t.cellsOf(i)...)
		}
	}
	return joined
}

// A coding turns one factor's values into cells.
type coding struct {
	relation Relation
	first    int // its first column
	// columns gives each level's column; it is 0 for the base level, and −1 for a
	// level that no life has.
	columns []int
	// A number is measured from that of a failure, in units of its range.
	origin, unit float64
}

func (c *coding) cell(value float64) cell {
	if c.relation != Category {
		return cell{c.first, (c.relation.X(value) - c.origin) / c.unit}
	} else if level := int(value); level < 0 || level >= len(c.columns) || c.columns[level] < 0 {
		return cell{c.first, math.NaN()}
	} else if c.columns[level] > 0 {
		return cell{c.columns[level], 1}
	}
	return cell{c.first, 0}
}

// A design is the data of a regression, in columns. Column 0 is the intercept.
type design struct {
	codings []coding
	owners  []int // the factor of each column; −1 for the intercept
	// drift is +1 or −1 for a column whose coefficient the likelihood pushes to
	// that infinity, as it does for a level without failures, and otherwise 0.
	drift []float64
	// all has every row, and core those that no drifting column touches: at the
	// maximum, the others are certain and say nothing.
	all, core *table
	// typical is the ln time from which ages are measured.
	typical  float64
	failures float64
}

// mergeBelow is the number of failures below which bounds take many passes over
// the rows, so that it pays to sort them.
const mergeBelow = 5000

func newDesign(lives []fit.Life, factors []Factor) (*design, error) {
	for i, f := range factors {
		if len(f.Values) != len(lives) {
			return nil, fmt.Errorf("aft: factor %d has %d values for %d lives", i+1, len(f.Values), len(lives))
		}
	}
	d := &design{owners: []int{-1}, all: &table{factors: len(factors), rows: make([]observation, 0, len(lives))}}
	sources := make([]int32, 0, len(lives))
	for i, l := range lives {
		o, informative, err := observe(l)
		if err != nil {
			return nil, fmt.Errorf("aft: life %d: %w", i+1, err)
		} else if !informative {
			continue
		}
		d.all.rows, sources = append(d.all.rows, o), append(sources, int32(i))
		if !o.suspended() {
			d.failures += o.count
			d.typical += o.count * o.to
		}
	}
	// Rounding keeps the order of the rows out of the result.
	d.typical = math.Round(d.typical / max(d.failures, 1))
	for i := range d.all.rows {
		o := &d.all.rows[i]
		o.from, o.to, o.entry = o.from-d.typical, o.to-d.typical, o.entry-d.typical
	}
	d.all.cells = make([]cell, len(sources)*len(factors))
	for i, f := range factors {
		if err := d.code(i, f, sources); err != nil {
			return nil, err
		}
	}
	if d.failures == 0 {
		return nil, fit.NoFailures
	} else if d.failures < mergeBelow {
		d.all = d.all.merged()
	}
	d.findDrift()
	d.core = d.reaching(-1)
	return d, nil
}

func observe(l fit.Life) (o observation, informative bool, err error) {
	if !(min(l.Time, l.To, l.Entry) >= 0 && max(l.Time, l.To, l.Entry) <= math.MaxFloat64) || l.Count < 0 ||
		l.To != 0 && l.To < l.Time || l.Entry > l.Time && l.Entry >= l.To {
		return o, false, fmt.Errorf("%+v is not a life", l)
	}
	o = observation{from: math.Log(max(l.Time, l.Entry)), entry: math.Inf(-1), count: float64(max(l.Count, 1))}
	if l.Entry > 0 {
		o.entry = math.Log(l.Entry)
	}
	switch {
	case l.To > l.Time:
		o.to = math.Log(l.To)
		return o, true, nil
	case l.Failed:
		o.to = o.from
		return o, l.Time > 0, nil
	}
	o.to = math.Inf(1)
	return o, l.Time > l.Entry, nil
}

// mostLevels keeps a mistaken level number from sizing the tables.
const mostLevels = 10_000

// code gives a factor its columns and fills in its cells. sources has the index
// of each row among the factor's values.
func (d *design) code(index int, f Factor, sources []int32) error {
	c := coding{relation: f.Relation, first: len(d.owners), origin: math.Inf(1)}
	least, most := math.Inf(1), math.Inf(-1)
	for row, source := range sources {
		x := f.Relation.X(f.Values[source])
		if math.IsNaN(x) || math.IsInf(x, 0) || f.Relation == Category && (x < 0 || x >= mostLevels || x != math.Floor(x)) {
			return fmt.Errorf("aft: life %d: %v is no value of a %s factor", source+1, f.Values[source], f.Relation)
		}
		d.all.cellsOf(row)[index].x = x
		least, most = min(least, x), max(most, x)
		if o := d.all.rows[row]; !o.suspended() && !o.leftCensored() {
			c.origin = min(c.origin, x)
		}
	}
	if !(most > least) {
		return &Confounding{Factors: []int{index}}
	}
	if f.Relation == Category {
		d.codeLevels(index, &c, int(most)+1)
	} else {
		c.origin, c.unit, d.owners = min(c.origin, most), most-least, append(d.owners, index)
	}
	for row := range sources {
		if at := &d.all.cellsOf(row)[index]; f.Relation == Category {
			*at = c.cell(at.x)
		} else {
			*at = cell{c.first, (at.x - c.origin) / c.unit}
		}
	}
	d.codings = append(d.codings, c)
	return nil
}

// codeLevels takes as the base the level whose life is best known, so that the
// intercept is finite whichever level the user compares with.
func (d *design) codeLevels(index int, c *coding, levels int) {
	const slight = 1e-9
	known := make([]float64, levels)
	for row, o := range d.all.rows {
		weight := 1.0
		if o.suspended() {
			weight = slight * slight
		} else if o.leftCensored() {
			weight = slight
		}
		known[int(d.all.cellsOf(row)[index].x)] += weight * o.count
	}
	base := slices.Index(known, slices.Max(known))
	c.columns = make([]int, levels)
	for level := range levels {
		if known[level] == 0 {
			c.columns[level] = -1
		} else if level != base {
			c.columns[level], d.owners = len(d.owners), append(d.owners, index)
		}
	}
}

// findDrift finds the columns whose rows all ask for a longer life, or all for a
// shorter one.
func (d *design) findDrift() {
	up, down := make([]bool, len(d.owners)), make([]bool, len(d.owners))
	for row, o := range d.all.rows {
		longer, shorter := !o.leftCensored(), !o.suspended()
		for _, c := range d.all.cellsOf(row) {
			up[c.column] = up[c.column] || c.x > 0 && longer || c.x < 0 && shorter
			down[c.column] = down[c.column] || c.x > 0 && shorter || c.x < 0 && longer
		}
	}
	d.drift = make([]float64, len(d.owners))
	for column := range d.drift {
		if up[column] && !down[column] {
			d.drift[column] = 1
		} else if down[column] && !up[column] {
			d.drift[column] = -1
		}
	}
}

// reaching returns the rows that no drifting column touches, bar the one given.
func (d *design) reaching(column int) *table {
	if !slices.ContainsFunc(d.drift, func(drift float64) bool { return drift != 0 }) {
		return d.all
	}
	return d.all.filtered(func(row int) float64 {
		if slices.ContainsFunc(d.all.cellsOf(row), func(c cell) bool { return c.x != 0 && c.column != column && d.drift[c.column] != 0 }) {
			return 0
		}
		return 1
	})
}

// weights is the row of regressors of some conditions.
func (d *design) weights(conditions []float64) []float64 {
	row := make([]float64, len(d.owners))
	row[0] = 1
	for i := range d.codings {
		c := d.codings[i].cell(conditions[i])
		row[c.column] = c.x
	}
	return row
}
