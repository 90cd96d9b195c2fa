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

const notMeasured column.Remark = "row_left_out.no_measurement"

// A wearReader reads a table of wear measurements.
type wearReader struct {
	table                                         *table
	out                                           *records
	unit, measurement, meter, component, position *column.Column
	dating                                        column.Dating
	factors                                       *factorReader

	row record.Measurement
	// unnamed is the component of a table that has no column for it.
	unnamed string
}

func newWearReader(t *table, out *records) recordReader {
	r := &wearReader{
		table: t, out: out, unit: t.columns.Of(schema.Unit), measurement: t.columns.Of(schema.Measurement), meter: t.columns.Of(schema.Meter),
		component: t.columns.Of(schema.Component), position: t.columns.Of(schema.Position), unnamed: cmp.Or(onlyWearing(&out.data.Study), t.name),
		factors: newFactorReader(t, out),
	}
	if r.dating = t.dating(r.meter == nil); r.component == nil {
		t.notes.note(problem.Message{Key: "read_as.component", Texts: problem.Texts{"name": r.unnamed}})
	}
	return r
}

// onlyWearing is the component with a wear limit, if the study has just one.
func onlyWearing(s *record.Study) (name string) {
	for _, c := range s.Components {
		if c.Wear != nil && name != "" {
			return ""
		} else if c.Wear != nil {
			name = c.Name
		}
	}
	return name
}

func (r *wearReader) decode() (state rowState) {
	named := r.unit.ReadName(&r.out.measuredUnits)
	r.row = record.Measurement{Origin: r.table.origin(), Value: r.measurement.Number(), Meter: r.meter.Amount()}
	date, dated := r.dating.Read(r.table.period)
	if dated {
		r.row.At, _ = column.Moments(date)
	}
	placed := dated || !math.IsNaN(r.row.Meter)
	hasComponent := r.component.ReadName(&r.out.components)
	r.position.ReadName(&r.out.positions)
	r.factors.decode()
	if math.IsNaN(r.row.Value) && !r.measurement.Failed() && named && placed {
		r.measurement.Remark(notMeasured)
		state.empty = true
		return state
	}
	r.unit.Require(named)
	r.measurement.Require(!math.IsNaN(r.row.Value))
	if r.component != nil {
		r.component.Require(hasComponent)
	}
	if !placed && !r.meter.Failed() && !r.dating.Main().Failed() {
		cmp.Or(r.meter, r.dating.Main(), r.unit).Require(false)
	}
	return state
}

func (r *wearReader) isTotal(label layout.TotalLabel) bool {
	return label.Grade == vocab.SureLabel && (label.Field == schema.Unit || r.table.isFaulty())
}

func (r *wearReader) keep() bool {
	if math.IsNaN(r.row.Value) {
		return false
	}
	unit := r.unit.NameIndex()
	r.row.Unit, r.row.Position = r.out.measuredUnits.Names[unit], r.position.NameIndex()
	if r.row.Component = r.component.NameIndex(); r.component == nil {
		r.row.Component = r.out.components.AddAt(r.unnamed, r.table.notes.place(0))
	}
	r.factors.keepForUnit(r.row.Unit)
	r.out.data.Wear = appendRecord(r.table, r.out.data.Wear, r.row)
	return true
}

// spellMeasuredUnits gives the measured units the logbook's spelling. They are
// listed apart, since being measured does not put a unit into the fleet.
func (r *records) spellMeasuredUnits() {
	spelled := map[string]string{}
	for _, name := range r.measuredUnits.Names {
		if index, found := r.units.Find(name); found {
			spelled[name] = r.units.Names[index]
		}
	}
	for i := range r.data.Wear {
		m := &r.data.Wear[i]
		m.Unit = cmp.Or(spelled[m.Unit], m.Unit)
	}
}
