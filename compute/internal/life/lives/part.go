package lives

import (
	"cmp"
	"slices"

	"fleetlife/compute/internal/logbook/history"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// A Part is what the records say of one component.
type Part struct {
	Index int32 // in Data.Components
	Name  string
	Spec  *ingest.ComponentSpec // nil if the study does not name it
	Rows  []ingest.Part         // of the parts table

	// OnUnits says that the parts table puts it on the machines. Beside a store's issues
	// it does so only with per_unit, since it then lists all that is on the shelves.
	OnUnits bool

	Source Source
	// Renewals and Mends are its failures in the logbook that did and did not
	// end its life, and Planned its planned replacements.
	Renewals, Mends, Planned int
	// OpeningMends are further mends, which have no operating time behind them. The
	// three counts above are for rates, and leave such events out.
	OpeningMends int
	// UnitTime is the operating time of the units that have it, and PartTime that
	// of all its copies on them.
	UnitTime, PartTime float64

	Lives      []fit.Life
	Groups     []int32       // of each life; nil if all are of one group
	UnknownAge map[int32]int // how many lives, by group
	InService  []Installed
	// OfUnknownAge sums up the lives that Lives leaves out.
	OfUnknownAge Watched

	positioned bool   // its lives are told apart by position
	usual      int    // how many a unit has where the parts table does not say
	hosts      []host // the units that have its events, in order
	// pooled says that the other units enter in classes, not one by one.
	pooled bool
}

// Watched is what was seen of some lives.
type Watched struct {
	Failures int
	// Time is the operating time of them all, and Longest that of one.
	Time, Longest float64
}

func (w *Watched) add(l life) {
	time := l.Time()
	if w.Time, w.Longest = w.Time+float64(l.Count)*time, max(w.Longest, time); l.failed() && time > 0 {
		w.Failures++
	}
}

// A host is a unit that has events of a part.
type host struct {
	number    int32 // Unit.Number
	index     int32 // in Log.Units
	positions int32 // how many its events name
	unplaced  bool  // one of its renewals names none
}

// A Source says what the logbook tells of a part.
type Source uint8

const (
	// NotInLogbook: it is known from life tables or the study alone.
	NotInLogbook Source = iota
	// FromRenewals: each life can be followed from one renewal to the next.
	FromRenewals
	// FromRate: a unit has several, and nobody knows which failed. The part's law
	// is exponential, with Renewals failures in PartTime.
	FromRate
	// OnlyMended: it has a failure rate, Mends in UnitTime, but no life law and no
	// spares.
	OnlyMended
)

// Installed is one or more like parts now in service. Those of a logbook have no Age.
type Installed struct {
	Count    int
	Age      float64
	AgeKnown bool
	Unit     string // of a part that is known by its wear alone
}

// Named reports whether the study chose the part's law.
func (p *Part) Named() bool { return p.Spec != nil && p.Spec.Law != "" }

// listed returns the parts table's row for a group of units, if they have the part.
func (p *Part) listed(group int32) (row ingest.Part, ok bool) {
	for _, r := range p.Rows {
		if r.Group == group || r.Group == 0 && !ok {
			row, ok = r, true
		}
	}
	return row, ok
}

// PerUnit is how many of the part a unit of the logbook has. A part is on every
// unit unless the parts table gives it a group, and on any that has its events.
func (p *Part) PerUnit(u *history.Unit) int {
	i, found := slices.BinarySearchFunc(p.hosts, u.Number, func(h host, number int32) int { return int(h.number - number) })
	if !found {
		return p.InGroup(u.Group)
	}
	return p.on(p.hosts[i], u.Group)
}

// InGroup is PerUnit for a unit that has none of the part's events.
func (p *Part) InGroup(group int32) int {
	row, listed := p.listed(group)
	if p.Source == NotInLogbook || len(p.Rows) > 0 && !listed {
		return 0
	}
	return cmp.Or(row.PerUnit, p.usual)
}

// on is PerUnit for a unit that has some.
func (p *Part) on(h host, group int32) int {
	row, _ := p.listed(group)
	return max(cmp.Or(row.PerUnit, p.usual), int(h.positions))
}

// PositionOf is where on its unit an event renews the part. It is 0 if the unit has only
// one, whatever the row says, or if they cannot be told apart.
func (p *Part) PositionOf(u *history.Unit, e *ingest.Event) int32 {
	if e.Position == 0 || p.Source == FromRate || !p.positioned || p.PerUnit(u) <= 1 {
		return 0
	}
	return e.Position
}
