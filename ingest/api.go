package ingest

import (
	"time"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// The records. Package record has them all, with their fields; these are their older names.
type (
	// Data is everything that was read.
	Data = record.Data
	// A File is one input file.
	File = record.File
	// A Table says how one sheet or text file was understood.
	Table = record.Table
	// A Column says how one column was understood.
	Column = record.Column
	// An Origin is the row that a record came from.
	Origin = record.Origin
	// A Life is one row of a life table.
	Life = record.Life
	// A Unit is one machine and its logbook.
	Unit = record.Unit
	// A Reading is a unit's cumulative operating time at one moment.
	Reading = record.Reading
	// An Event is one row of a logbook. Numbers that were not recorded are NaN.
	Event = record.Event
	// Kind is what happened in an event.
	Kind = record.Kind
	// A Part is one row of the parts table.
	Part = record.Part
	// A Moment is a reading of the user's own clock, in seconds since the year 1.
	Moment = record.Moment
)

// NoComponent is the component of an event that concerns no part.
const NoComponent = record.NoComponent

// WholeMachine is the component of a failure that names none.
const WholeMachine = record.WholeMachine

// The kinds of event.
const (
	Failure       = record.Failure       // failed, and was replaced or made as new
	Repair        = record.Repair        // failed, and was mended in place
	Technological = record.Technological // a blockage or a lost adjustment
	Preventive    = record.Preventive    // a planned replacement or, with no component, a service
	Idle          = record.Idle          // fit, but stopped for organisational reasons
)

// MomentOf returns the moment that t shows on its own clock.
func MomentOf(t time.Time) Moment { return record.MomentOf(t) }

// The study file.
type (
	// A Study is the study file, checked and with its defaults filled in.
	Study = record.Study
	// A ComponentSpec is what the study says of one component.
	ComponentSpec = record.ComponentSpec
	// SparesSpec asks for a forecast of spares.
	SparesSpec = record.SparesSpec
	// A SystemSpec is a block diagram.
	SystemSpec = record.SystemSpec
	// A Block is a component, or an arrangement of other blocks.
	Block = record.Block
	// A StateModelSpec is a Markov model: states with constant rates between them.
	StateModelSpec = record.StateModelSpec
	// A State is one node of a state model.
	State = record.State
	// A Transition leads from one state to another.
	Transition = record.Transition
	// A StandbyPairSpec holds the rates of an ageing pair with passive redundancy.
	StandbyPairSpec = record.StandbyPairSpec
	// A RateModelSpec is a machine with technical and technological failures.
	RateModelSpec = record.RateModelSpec
	// ReportSpec holds the study's overrides of the report's templates.
	ReportSpec = record.ReportSpec
)

// Field trials.
type (
	// A FactorSpec names a column that a component's life may depend on.
	FactorSpec = record.FactorSpec
	// A WearSpec says how a component's measurements are extrapolated, and how far.
	WearSpec = record.WearSpec
	// A RequirementSpec is a life that a component has to reach.
	RequirementSpec = record.RequirementSpec
	// A TrialPlanSpec asks how many objects a trial needs.
	TrialPlanSpec = record.TrialPlanSpec
	// A Factor is a column of conditions, beside lives or units.
	Factor = record.Factor
	// A UnitFactor is a factor's value for one unit.
	UnitFactor = record.UnitFactor
	// A Measurement is one row of a wear table.
	Measurement = record.Measurement
)

// Problems and warnings.
type (
	// A Place says where in the user's files something stands.
	Place = record.Place
	// A Description is a free text of the logbook, and the part that it was given.
	Description = record.Description
	// A Message is a problem or a warning held as data, to be worded in any language.
	Message = record.Message
	// A Refusal is the error for input that no report can be made from.
	Refusal = record.Refusal
)

// Collapse returns the warnings with each flood of like ones as its first, which
// counts the rest. Those of Load are collapsed already.
func Collapse(warnings []Message) []Message { return problem.Collapse(warnings) }
