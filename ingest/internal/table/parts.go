package table

import (
	"cmp"
	"math"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

// A partReader reads a table of parts.
type partReader struct {
	table                                         *table
	out                                           *records
	component, group, perUnit, stock, lead, price *column.Column
	row                                           record.Part
}

func newPartReader(t *table, out *records) recordReader {
	return &partReader{
		table: t, out: out, component: t.columns.Of(schema.Component), group: t.columns.Of(schema.Group), perUnit: t.columns.Of(schema.PerUnit),
		stock: t.columns.Of(schema.Stock), lead: t.columns.Of(schema.LeadDays), price: t.columns.Of(schema.Price),
	}
}

// mostPerUnit bounds the positions that have to be followed on each unit.
const mostPerUnit = 100_000

func (r *partReader) decode() (state rowState) {
	r.component.Require(r.component.ReadName(&r.out.components))
	r.group.ReadName(&r.out.groups)
	r.row = record.Part{Origin: r.table.origin(), LeadDays: optional(r.lead.Amount()), Price: optional(r.price.Amount())}
	if n, ok := r.perUnit.Whole(); ok {
		if r.row.PerUnit = n; n == 0 || n > mostPerUnit {
			r.perUnit.Fail(problem.Message{Key: "not_whole.per_unit", Numbers: problem.Numbers{"limit": mostPerUnit}})
		}
	}
	if n, ok := r.stock.Whole(); ok {
		r.row.Stock = &n
	}
	state.partial = true
	return state
}

func optional(v float64) *float64 {
	if math.IsNaN(v) {
		return nil
	}
	return &v
}

func (r *partReader) isTotal(label layout.TotalLabel) bool {
	return label.Grade == vocab.SureLabel && label.Field == schema.Component || r.component.Failed()
}

func (r *partReader) keep() bool {
	p := r.row
	p.Component, p.Group = r.component.NameIndex(), r.group.NameIndex()
	i, listed := r.out.partRows[[2]int32{p.Component, p.Group}]
	if !listed {
		r.out.partRows[[2]int32{p.Component, p.Group}], r.out.data.Parts = len(r.out.data.Parts), append(r.out.data.Parts, p)
		return true
	}
	first := &r.out.data.Parts[i]
	name := r.out.components.Names[p.Component]
	conflicts(r.table, r.perUnit, differ(first.PerUnit, p.PerUnit), name, first.Origin)
	conflicts(r.table, r.stock, bothDiffer(first.Stock, p.Stock), name, first.Origin)
	conflicts(r.table, r.lead, bothDiffer(first.LeadDays, p.LeadDays), name, first.Origin)
	conflicts(r.table, r.price, bothDiffer(first.Price, p.Price), name, first.Origin)
	first.PerUnit, first.Stock = cmp.Or(first.PerUnit, p.PerUnit), cmp.Or(first.Stock, p.Stock)
	first.LeadDays, first.Price = cmp.Or(first.LeadDays, p.LeadDays), cmp.Or(first.Price, p.Price)
	return true
}

func bothDiffer[T comparable](a, b *T) bool { return a != nil && b != nil && *a != *b }

// partsOnNoUnit warns of a part for a group that no unit is in: it would be on
// no machine, and its running hours would go uncounted.
func partsOnNoUnit(d *record.Data) (warnings []problem.Message) {
	if len(d.Units) == 0 {
		return nil
	}
	hasUnits := make([]bool, len(d.Groups))
	for _, u := range d.Units {
		hasUnits[u.Group] = true
	}
	for _, p := range d.Parts {
		if p.Group != 0 && !hasUnits[p.Group] {
			warnings = append(warnings, problem.Message{Key: "unknown_group", Place: d.Place(p.Origin), Texts: problem.Texts{"value": d.Groups[p.Group]}})
			hasUnits[p.Group] = true
		}
	}
	return warnings
}
