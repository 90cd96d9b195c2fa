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
	known   offset
	codings []coding
	owners  []int // the factor of each column; −1 for the intercept
	// drift is +1 or −1 for a column whose coefficient the likelihood pushes to
	// that infinity, as it does for a level without failures, and otherwise 0.
	drift []float64
	// all has every row, and core those that no drifting column touches: at the
	// maximum, the others are certain and say nothing.
	all, core *table
	clusters  *clusters // nil if the lives are independent
	// typical is the ln time from which ages are measured.
	typical  float64
	failures float64
}

// mergeBelow is the number of failures below which bounds take many passes over
// the rows, so that it pays to sort them.
const mergeBelow = 5000

// An ending is how a life ended, in rising order of what it tells of the location.
type ending uint8

const (
	uninformative ending = iota
	suspended
	leftCensored
	failed
)

func endingOf(l *fit.Life) ending {
	switch {
	case l.To > l.Time && max(l.Time, l.Entry) == 0:
		return leftCensored
	case l.To > l.Time || l.Failed && l.Time > 0:
		return failed
	case !l.Failed && l.Time > l.Entry:
		return suspended
	}
	return uninformative
}

func isLife(l *fit.Life) bool {
	return l.Time >= 0 && l.Entry >= 0 && l.Count >= 0 && l.Time+l.To <= math.MaxFloat64 &&
		(l.To == 0 || l.To >= l.Time) && (l.Entry <= l.Time || l.Entry < l.To)
}

func newDesign(lives []fit.Life, factors []Factor, clusterOf []int) (*design, error) {
	if clusterOf != nil && len(clusterOf) != len(lives) {
		return nil, fmt.Errorf("aft: there are %d clusters for %d lives", len(clusterOf), len(lives))
	}
	d, endings := &design{owners: []int{-1}}, make([]ending, len(lives))
	// starts has the first row of each chunk of the lives.
	var starts []int
	rows, exponents := 0, 0.0
	for i := range lives {
		l := &lives[i]
		if !isLife(l) {
			return nil, fmt.Errorf("aft: life %d: %+v is not a life", i+1, *l)
		} else if i%chunk == 0 {
			starts = append(starts, rows)
		}
		if endings[i] = endingOf(l); endings[i] != uninformative {
			rows++
		}
		if count := float64(max(l.Count, 1)); endings[i] > suspended {
			// Whole exponents keep the order of the rows out of the result.
			_, exponent := math.Frexp(max(l.Time, l.To))
			d.failures, exponents = d.failures+count, exponents+count*float64(exponent)
		}
	}
	d.typical = math.Ln2 * (exponents/max(d.failures, 1) - 0.5)
	for i, f := range factors {
		if len(f.Values) != len(lives) {
			return nil, fmt.Errorf("aft: factor %d has %d values for %d lives", i+1, len(f.Values), len(lives))
		} else if err := d.code(f, endings); err != nil {
			return nil, err
		}
	}
	if d.failures == 0 {
		return nil, fit.NoFailures
	}
	d.all = &table{factors: len(factors), rows: make([]observation, rows), cells: make([]cell, rows*len(factors))}
	inChunks(len(lives), func(index, from, to int) {
		for i, row := from, starts[index]; i < to; i++ {
			if endings[i] == uninformative {
				continue
			}
			d.all.rows[row] = d.observe(&lives[i], endings[i])
			for k := range factors {
				d.all.cells[row*len(factors)+k] = d.codings[k].cell(factors[k].Values[i])
			}
			row++
		}
	})
	d.findDrift()
	if clusterOf != nil {
		var ofRows []int
		for i, cluster := range clusterOf {
			if endings[i] != uninformative {
				ofRows = append(ofRows, cluster)
			}
		}
		d.clusters = newClusters(d, d.all, ofRows)
	}
	if d.failures < mergeBelow {
		d.all = d.all.merged()
	}
	d.core = d.reaching(-1)
	return d, nil
}

func (d *design) observe(l *fit.Life, end ending) observation {
	from := math.Log(max(l.Time, l.Entry)) - d.typical
	o := observation{from: from, to: from, entry: math.Inf(-1), count: float64(max(l.Count, 1))}
	if l.Entry > 0 {
		o.entry = math.Log(l.Entry) - d.typical
	}
	if end == suspended {
		o.to = math.Inf(1)
	} else if l.To > l.Time {
		o.to = math.Log(l.To) - d.typical
	}
	return o
}

// mostLevels keeps a mistaken level number from sizing the tables.
const mostLevels = 10_000

// code gives the next factor its columns.
func (d *design) code(f Factor, endings []ending) error {
	index := len(d.codings)
	least, most, origin := math.Inf(1), math.Inf(-1), math.Inf(1)
	for i, v := range f.Values {
		if endings[i] == uninformative {
			continue
		} else if math.IsNaN(v) || f.Relation == Category && (v < 0 || v >= mostLevels || v != math.Floor(v)) {
			return fmt.Errorf("aft: life %d: %v is no value of a %s factor", i+1, v, f.Relation)
		}
		if v < least || v > most {
			least, most = min(least, v), max(most, v)
		}
		if v < origin && endings[i] == failed {
			origin = v
		}
	}
	if !(most > least) {
		return &Confounding{Factors: []int{index}}
	}
	c := coding{relation: f.Relation, first: len(d.owners), origin: f.Relation.X(min(origin, most)), unit: math.Abs(f.Relation.X(most) - f.Relation.X(least))}
	if !(c.unit < math.MaxFloat64) {
		return fmt.Errorf("aft: a %s factor cannot run from %v to %v", f.Relation, least, most)
	} else if f.Relation == Category {
		c.columns = d.codeLevels(f, endings, int(most)+1)
	} else {
		d.owners = append(d.owners, index)
	}
	d.codings = append(d.codings, c)
	return nil
}

// codeLevels takes as the base the level with the most failures of known age, so
// that the intercept is finite whichever level the user compares with.
func (d *design) codeLevels(f Factor, endings []ending, levels int) (columns []int) {
	weights := [...]float64{suspended: 1e-18, leftCensored: 1e-9, failed: 1}
	known := make([]float64, levels)
	for i, end := range endings {
		if end != uninformative {
			known[int(f.Values[i])] += weights[end]
		}
	}
	base := slices.Index(known, slices.Max(known))
	columns = make([]int, levels)
	for level := range levels {
		if known[level] == 0 {
			columns[level] = -1
		} else if level != base {
			columns[level], d.owners = len(d.owners), append(d.owners, len(d.codings))
		}
	}
	return columns
}

// findDrift finds the columns whose rows all ask for a longer life, or all for a
// shorter one.
func (d *design) findDrift() {
	up, down := make([]bool, len(d.owners)), make([]bool, len(d.owners))
	settled := func(column int) bool { return column == 0 || up[column] && down[column] }
	open := 0 // the first column that is not yet pulled both ways
	for row, o := range d.all.rows {
		for open < len(up) && settled(open) {
			open++
		}
		if open == len(up) {
			break
		}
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

// drifts reports whether a drifting column touches a row, bar the one given.
func (d *design) drifts(cells []cell, bar int) bool {
	return slices.ContainsFunc(cells, func(c cell) bool { return c.x != 0 && c.column != bar && d.drift[c.column] != 0 })
}

// reaching returns the rows that no drifting column touches, bar the one given.
func (d *design) reaching(column int) *table {
	if !slices.ContainsFunc(d.drift, func(drift float64) bool { return drift != 0 }) {
		return d.all
	}
	return d.all.filtered(func(row int) float64 {
		if d.drifts(d.all.cellsOf(row), column) {
			return 0
		}
		return 1
	})
}

// lifeUnder is the location of ln life under some conditions.
func (d *design) lifeUnder(conditions []float64) quantity {
	q := quantity{weights: make([]float64, len(d.owners)), known: d.known.under(conditions)}
	q.weights[0] = 1
	for i, factor := range d.known.free {
		c := d.codings[i].cell(conditions[factor])
		q.weights[c.column] = c.x
	}
	return q
}
