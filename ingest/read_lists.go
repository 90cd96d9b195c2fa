package ingest

import (
	"cmp"
	"math"

	"fleetlife/ingest/internal/vocab"
)

// A unitReader reads a table of units.
type unitReader struct {
	*tableReader
	unit, group, start, inService, retired *column
	record                                 unitRow
}

// A unitRow is what the units table says of one unit.
type unitRow struct {
	start              float64
	inService, retired Moment
}

func newUnitReader(t *tableReader) *unitReader {
	return &unitReader{
		tableReader: t, unit: t.column("unit"), group: t.column("group"), start: t.column("start_meter"),
		inService: t.column("in_service"), retired: t.column("retired"),
	}
}

func (r *unitReader) decode() {
	r.unit.require(r.unit.readName(&r.units) != nil)
	r.group.readName(&r.groups)
	r.record = unitRow{start: r.start.amount()}
	_, r.record.inService = r.inService.span()
	r.record.retired, _ = r.retired.span()
	if r.record.retired != 0 && r.record.retired <= r.record.inService {
		r.retired.fail(Message{Key: "retired_early", Dates: dates{"since": (r.record.inService + 1).Day()}})
	}
	r.thin = r.thin || !r.layout.Across
}

// span reads a date that needs no other column, and returns its end and start.
func (c *column) span() (end, start Moment) {
	date, ok := c.date()
	if !ok {
		return 0, 0
	} else if date.Year == 0 {
		c.fail(Message{Key: "not_a_date.year"})
		return 0, 0
	}
	date.Timed = false
	return moments(date)
}

func (r *unitReader) isTotal(label totalLabel) bool {
	return label.grade == vocab.SureLabel && label.field == "unit" || len(r.faults) > 0
}

// keep adds the row to what is known of its unit. Rows may repeat or complete
// one another, but not disagree.
func (r *unitReader) keep() {
	index, row := r.unit.unitIndex(), r.record
	u := &r.Units[index]
	first := cmp.Or(r.listed[index], r.origin())
	r.listed[index], r.log.listed[index] = first, r.log.listed[index] || !r.layout.Across
	start, hasStart := r.log.startMeter[index]
	group := r.group.nameIndex()
	r.group.conflicts(differ(u.Group, group), u.Name, first)
	r.inService.conflicts(differ(u.InService, row.inService), u.Name, first)
	r.retired.conflicts(differ(u.Retired, row.retired), u.Name, first)
	// Each year's grid of months may open with that year's meter.
	r.start.conflicts(hasStart && row.start != start && !math.IsNaN(row.start) && !r.layout.Across, u.Name, first)
	if !math.IsNaN(row.start) && (!hasStart || row.start < start) {
		r.log.startMeter[index] = row.start
	}
	u.Group, u.InService, u.Retired = cmp.Or(u.Group, group), cmp.Or(u.InService, row.inService), cmp.Or(u.Retired, row.retired)
}

func differ[T comparable](a, b T) bool {
	var none T
	return a != none && b != none && a != b
}

// conflicts refuses the cell at hand if it differs from that of an earlier row.
// Which of the two is wrong cannot be told, so neither can be skipped.
func (c *column) conflicts(differs bool, name string, first Origin) {
	if !differs {
		return
	}
	t := c.table
	t.add(Message{Key: "conflicting_rows", Place: c.place(t.row.Number),
		Texts: texts{"name": name, "where": t.Place(first).brief()}})
}

// A partReader reads a table of parts.
type partReader struct {
	*tableReader
	component, group, perUnit, stock, lead, price *column
	record                                        Part
}

func newPartReader(t *tableReader) *partReader {
	return &partReader{
		tableReader: t, component: t.column("component"), group: t.column("group"), perUnit: t.column("per_unit"),
		stock: t.column("stock"), lead: t.column("lead_days"), price: t.column("price"),
	}
}

// mostPerUnit bounds the positions that have to be followed on each unit.
const mostPerUnit = 100_000

func (r *partReader) decode() {
	r.component.require(r.component.readName(&r.components) != nil)
	r.group.readName(&r.groups)
	r.record = Part{Origin: r.origin(), LeadDays: optional(r.lead.amount()), Price: optional(r.price.amount())}
	if n, ok := r.perUnit.whole(); ok {
		if r.record.PerUnit = n; n == 0 || n > mostPerUnit {
			r.perUnit.fail(Message{Key: "not_whole.per_unit", Numbers: numbers{"limit": mostPerUnit}})
		}
	}
	if n, ok := r.stock.whole(); ok {
		r.record.Stock = &n
	}
	r.thin = true
}

func optional(v float64) *float64 {
	if math.IsNaN(v) {
		return nil
	}
	return &v
}

func (r *partReader) isTotal(label totalLabel) bool {
	return label.grade == vocab.SureLabel && label.field == "component" || r.component.failed()
}

func (r *partReader) keep() {
	p := r.record
	p.Component, p.Group = r.component.nameIndex(), r.group.nameIndex()
	i, listed := r.partRows[[2]int32{p.Component, p.Group}]
	if !listed {
		r.partRows[[2]int32{p.Component, p.Group}], r.Parts = len(r.Parts), append(r.Parts, p)
		return
	}
	first := &r.Parts[i]
	name := r.components.Names[p.Component]
	r.perUnit.conflicts(differ(first.PerUnit, p.PerUnit), name, first.Origin)
	r.stock.conflicts(bothDiffer(first.Stock, p.Stock), name, first.Origin)
	r.lead.conflicts(bothDiffer(first.LeadDays, p.LeadDays), name, first.Origin)
	r.price.conflicts(bothDiffer(first.Price, p.Price), name, first.Origin)
	first.PerUnit, first.Stock = cmp.Or(first.PerUnit, p.PerUnit), cmp.Or(first.Stock, p.Stock)
	first.LeadDays, first.Price = cmp.Or(first.LeadDays, p.LeadDays), cmp.Or(first.Price, p.Price)
}

func bothDiffer[T comparable](a, b *T) bool { return a != nil && b != nil && *a != *b }

// checkPartGroups warns of a part for a group that no unit is in: it would be on
// no machine, and its running hours would go uncounted.
func (l *loader) checkPartGroups() {
	if len(l.Units) == 0 || l.broken {
		return
	}
	hasUnits := make([]bool, len(l.Groups))
	for _, u := range l.Units {
		hasUnits[u.Group] = true
	}
	for _, p := range l.Parts {
		if p.Group != 0 && !hasUnits[p.Group] {
			l.warn(Message{Key: "unknown_group", Place: l.Place(p.Origin), Texts: texts{"value": l.Groups[p.Group]}})
			hasUnits[p.Group] = true
		}
	}
}
