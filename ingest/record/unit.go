package record

import "sort"

// A Unit is one machine and its logbook.
type Unit struct {
	Name      string
	Group     int32
	InService Moment // the start of that day
	Retired   Moment

	// Readings are all of the unit's meter values, those on events too, in
	// order, and never falling. A replaced meter is continued from the old one.
	Readings []Reading
	// Events are in order of time, without the kinds "reading" and "ignore".
	// Unless the logbook is on calendar time, each has a meter.
	Events []Event
	// StartsNew is true if the unit's parts were new at its first reading.
	StartsNew bool
	// MeterAssumed is true if the meter was summed from an assumed 0, so that it
	// is not the unit's age.
	MeterAssumed bool
	// MeteredUntil, unless 0, is when the meter was last known. Later events were
	// given that value, and have no operating time behind them.
	MeteredUntil Moment
	// DowntimeCost is what an hour of its stop costs, if the study has DowntimeCosts.
	DowntimeCost float64
}

// A Reading is a unit's cumulative operating time at one moment.
type Reading struct {
	At    Moment
	Meter float64
}

// An Event is one row of a logbook, or several that say the same. Numbers that were not recorded are NaN.
type Event struct {
	At        Moment
	Meter     float64
	Component int32 // NoComponent for a service, or idle time, that names none
	Position  int32
	// Quantity is the number of parts used. It is 0 if it was not recorded, and -1 if
	// none were.
	Quantity int16
	Mode     uint16 // of a failure, in Data.Modes
	Reason   uint16 // why the machine stood, in Data.Reasons
	// Services are those that a planned job names.
	Services ServiceSet
	Kind     Kind
	// Elapsed says that the durations come from a time of restoration, and so
	// include the nights.
	Elapsed bool
	// Open marks a failure whose repair is not finished. It has no repair time.
	Open bool
	// Joined marks a further part of the stop that the event before it began. The
	// machine stopped once, and the stop's hours are shared among its events.
	Joined bool
	// Continues marks a further stop for the job that an earlier one began on the same
	// part. It is a failure of the machine, but the part has not failed again.
	Continues bool

	// The fields above are those that a forecast reads, and so share a cache line.

	// Diagnosis, Repair and Waiting are in hours. A time of restoration is
	// turned into Repair, or for an idle event into Waiting.
	Diagnosis, Repair, Waiting float64
	Cost                       float64
	Origin                     Origin
}

// NoComponent is the component of an event that concerns no part.
const NoComponent = -1

// Kind is what happened in an event.
type Kind uint8

// The kinds of event.
const (
	Failure       Kind = iota // failed, and was replaced or made as new
	Repair                    // failed, and was mended in place
	Technological             // a blockage or a lost adjustment
	Preventive                // a planned replacement or, with no component, a service
	Idle                      // fit, but stopped for organisational reasons

	// These two never leave ingest.
	KindReading
	KindIgnore
)

// IsFailure reports whether the event counts as a failure of the machine.
func (k Kind) IsFailure() bool { return k <= Technological }

// MeterAt returns the unit's meter at a moment: linear in time between its
// readings, and the nearest of them outside. The unit must have readings.
func (u *Unit) MeterAt(at Moment) float64 {
	r := u.Readings
	i := sort.Search(len(r), func(i int) bool { return r[i].At > at })
	if i == 0 {
		return r[0].Meter
	} else if i == len(r) {
		return r[i-1].Meter
	}
	a, b := r[i-1], r[i]
	return min(b.Meter, a.Meter+(b.Meter-a.Meter)*(float64(at-a.At)/float64(b.At-a.At)))
}

// WholeMachine is the component of a failure that names none. Whatever its
// kind, such a failure does not make the machine new.
const WholeMachine = "machine"
