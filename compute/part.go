package compute

import (
	"fleetlife/fit"
	"fleetlife/ingest"
)

// A part is what is known of one component while the results are computed.
type part struct {
	index int32
	name  string
	spec  *ingest.ComponentSpec // nil if the study does not name it
	rows  []ingest.Part         // of the parts table

	source     source
	positioned bool          // its lives are told apart by position
	usual      int           // how many a unit has where the parts table does not say
	found      map[*unit]int // the units with its events, and how many positions each names
	// renewals and mends are its failures in the logbook that did and did not
	// end its life, and planned its planned replacements.
	renewals, mends, planned int
	// unitTime is the operating time of the units that have it, and partTime that
	// of all its copies on them.
	unitTime, partTime float64
	lastLives          int // the most lives that the end of the records can add

	lives      []fit.Life
	groups     []int32       // of each life; nil if all are of one group
	unknownAge map[int32]int // how many lives, by group
	inService  []fitted

	sample *fit.Sample
	law    fit.Law    // the one in use; nil if there is none
	fit    *fit.Fit   // of that law; nil if it was given
	result *Component // nil if it first appears after the period
}

// A source says what the logbook tells of a part.
type source uint8

const (
	notInLogbook source = iota
	// fromRenewals: each life can be followed from one renewal to the next.
	fromRenewals
	// fromRate: a unit has several, and nobody knows which failed. The part's law
	// is exponential, with renewals failures in partTime.
	fromRate
	// onlyMended: it has a failure rate, mends in unitTime, but no life law and no
	// spares.
	onlyMended
)

// A fitted is one or more like parts now in service.
type fitted struct {
	unit     int // index in the logbook, or -1 for a suspended row of a life table
	count    int
	age      float64 // if it is not known, the least that it can be
	ageKnown bool
}

// named reports whether the study chose the part's law.
func (p *part) named() bool { return p.spec != nil && p.spec.Law != "" }

// listed returns the parts table's row for a unit, if it has the part.
func (p *part) listed(u *unit) (row ingest.Part, ok bool) {
	for _, r := range p.rows {
		if r.Group == u.Group || r.Group == 0 && !ok {
			row, ok = r, true
		}
	}
	return row, ok
}

// perUnit is how many of the part a unit of the logbook has. A part is on every
// unit unless the parts table gives it a group, and on any that has its events.
func (p *part) perUnit(u *unit) int {
	positions, hasEvents := p.found[u]
	row, listed := p.listed(u)
	if p.source == notInLogbook || len(p.rows) > 0 && !listed && !hasEvents {
		return 0
	} else if row.PerUnit > 0 {
		return max(row.PerUnit, positions)
	}
	return max(p.usual, positions)
}

// severalOn reports whether the part's lives on a unit are told apart by
// position.
func (p *part) severalOn(u *unit) bool { return p.positioned && p.perUnit(u) > 1 }
