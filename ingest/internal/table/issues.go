package table

import (
	"math"
	"slices"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

const issueOfOne column.Remark = "issue_of_one"

// An issueReader reads a store's issues: one on each row, or a part on each row and a
// column for each month.
type issueReader struct {
	table               *table
	out                 *records
	component, quantity *column.Column
	months              []*column.Column
	dating              column.Dating

	issues []record.Issue
	dated  bool
}

func newIssueReader(t *table, out *records) recordReader {
	r := &issueReader{table: t, out: out, component: t.columns.Of(schema.Component), quantity: t.columns.Of(schema.Quantity), dating: t.dating(!t.layout.Across)}
	if t.layout.Across {
		r.months = t.quantitiesAcross()
	}
	return r
}

func (r *issueReader) decode() rowState {
	r.issues, r.dated = r.issues[:0], false
	r.component.Require(r.component.ReadName(&r.out.components))
	if r.table.layout.Across {
		r.decodeAcross()
		return rowState{partial: true}
	}
	var date value.Date
	date, r.dated = r.dating.Read(r.table.period)
	if main := r.dating.Main(); main != nil {
		main.Require(r.dated)
	}
	quantity := r.quantity.Number()
	if math.IsNaN(quantity) {
		if quantity = 1; r.quantity != nil {
			r.quantity.Remark(issueOfOne)
		}
	}
	if r.dated {
		r.add(date, quantity)
	}
	return rowState{}
}

// decodeAcross takes an empty cell as no issue. Of a row's zeros only the first and the
// last are kept, which show how far the records reach.
func (r *issueReader) decodeAcross() {
	r.table.readMonthsAcross(r.months, r.dating, (*column.Column).Number, func(date value.Date, quantity float64) {
		if n := len(r.issues); n > 1 && r.issues[n-1].Quantity == 0 {
			r.issues = r.issues[:n-1]
		}
		r.add(date, quantity)
	})
}

func (r *issueReader) add(date value.Date, quantity float64) {
	issue := record.Issue{Quantity: quantity, Origin: r.table.origin()}
	issue.At, issue.From = column.Moments(date)
	r.issues = append(r.issues, issue)
}

func (r *issueReader) isTotal(label layout.TotalLabel) bool {
	return r.table.isFaulty() || label.Field == schema.Component && label.Grade == vocab.SureLabel && !r.dated
}

func (r *issueReader) keep() bool {
	component := r.component.NameIndex()
	for _, issue := range r.issues {
		issue.Component = component
		r.out.data.Issues = appendRecord(r.table, r.out.data.Issues, issue)
	}
	return true
}

// settleIssues makes the issues of each table positive, and counts once what two tables
// both hold.
func settleIssues(d *record.Data) (warnings []problem.Message) {
	var exports []*export
	for rest := d.Issues; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].Origin.Table == rest[0].Origin.Table {
			n++
		}
		e := newExport(rest[:n])
		warnings = append(warnings, e.settleSigns(d)...)
		exports = slices.DeleteFunc(exports, func(earlier *export) bool {
			said, same := e.settleOverlap(earlier, d)
			if warnings = append(warnings, said...); same {
				e.absorb(earlier)
			}
			return same
		})
		exports, rest = append(exports, e), rest[n:]
	}
	return warnings
}
