package table

import (
	"maps"
	"slices"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/logbook"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// records are what the readers of all the tables add to.
type records struct {
	data *record.Data
	log  *logbook.Rows

	units, components, groups, positions, modes, reasons column.NameList
	// ignoredUnits are those in rows of the kind "ignore", as each is spelled.
	ignoredUnits map[string]bool
	// measuredUnits are those of the wear tables.
	measuredUnits column.NameList
	factors       []*factor

	charts     []*chart
	datedLives []*datedLives
	unitRows   map[int32]record.Origin // the first row of each unit in a units table
	totalRows  map[int32]int           // index in Totals, by unit
	partRows   map[[2]int32]int        // index in Parts, by component and group
}

func newRecords(s record.Study) *records {
	r := &records{data: &record.Data{Study: s}, log: logbook.NewRows(), unitRows: map[int32]record.Origin{}, partRows: map[[2]int32]int{}, totalRows: map[int32]int{}, ignoredUnits: map[string]bool{}}
	r.groups.Add("")
	r.positions.Add("")
	r.modes.Add("")
	r.reasons.Add("")
	return r
}

// unit makes room for the unit with an index in the list of names, and returns
// that index.
func (r *records) unit(index int32) int32 {
	if int(index) == len(r.data.Units) {
		r.data.Units = append(r.data.Units, record.Unit{Name: r.units.Names[index]})
	}
	return index
}

// unitsLeftOut returns the ignored units that no other row names, each once.
func (r *records) unitsLeftOut() []string {
	var left names.List
	for _, name := range slices.Sorted(maps.Keys(r.ignoredUnits)) {
		if _, counted := r.units.Find(name); !counted {
			left.Add(name)
		}
	}
	return left.Names
}

// finish publishes the names, and checks the tables against one another.
func (r *records) finish(problems *problem.Collector) {
	d := r.data
	suspendWorkingParts(r.datedLives, d.Lives)
	d.Components, d.Groups, d.Positions = r.components.Names, r.groups.Names, r.positions.Names
	d.Modes, d.Reasons = r.modes.Names, r.reasons.Names
	d.UnitsLeftOut = r.unitsLeftOut()
	r.spellMeasuredUnits()
	r.checkTotals(problems)
	r.settleReturns(problems)
	warnings := slices.Concat(r.units.Alike(), r.components.Alike(), r.groups.Alike(), r.modes.Alike(), r.reasons.Alike(), r.publishFactors(), r.measuredUnits.Alike(), r.components.Joined(), twinTables(d), settleIssues(d))
	if !problems.Broken() {
		warnings = append(warnings, partsOnNoUnit(d)...)
	}
	for _, m := range warnings {
		problems.Warn(m)
	}
}
