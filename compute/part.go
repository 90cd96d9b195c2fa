package compute

import (
	"slices"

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

func (r *run) findParts() {
	var warnings []Message
	r.parts, warnings = r.partsIn(r.log)
	r.results.Warnings = append(r.results.Warnings, warnings...)
	if r.log != nil {
		r.results.Lives = r.listLives()
	}
}

// partsIn gathers each component's lives from the life tables and from a
// logbook, which may be nil or an earlier part of the run's own. It fits
// nothing.
func (r *run) partsIn(log *logbook) ([]*part, []Message) {
	parts := make([]*part, len(r.data.Components))
	byName := map[string]*part{}
	for i, name := range r.data.Components {
		parts[i] = &part{index: int32(i), name: name, usual: 1, unknownAge: map[int32]int{}}
		byName[name] = parts[i]
	}
	for i, spec := range r.data.Study.Components {
		if p := byName[spec.Name]; p != nil {
			p.spec = &r.data.Study.Components[i]
		}
	}
	for _, row := range r.data.Parts {
		parts[row.Component].rows = append(parts[row.Component].rows, row)
	}
	r.gatherTables(parts)
	if log == nil {
		return parts, nil
	}
	warnings := r.survey(log, parts)
	return parts, append(warnings, r.gatherLogbook(log, parts)...)
}

// add takes one life into the fit.
func (p *part) add(l fit.Life, group int32) {
	if group != 0 && p.groups == nil {
		p.groups = make([]int32, len(p.lives), cap(p.lives))
	}
	if p.lives = append(p.lives, l); p.groups != nil {
		p.groups = append(p.groups, group)
	}
}

func (r *run) gatherTables(parts []*part) {
	rows, suspended := make([]int, len(parts)), make([]int, len(parts))
	for i := range r.data.Lives {
		l := &r.data.Lives[i]
		if rows[l.Component]++; !l.Failed {
			suspended[l.Component]++
		}
	}
	for i, p := range parts {
		p.lives, p.inService = make([]fit.Life, 0, rows[i]), make([]fitted, 0, suspended[i])
	}
	for i := range r.data.Lives {
		l := &r.data.Lives[i]
		if l.Count == 0 {
			continue
		}
		p := parts[l.Component]
		p.add(fit.Life{Time: l.Time, To: l.To, Entry: l.Entry, Count: int(l.Count), Failed: l.Failed}, l.Group)
		if !l.Failed {
			p.inService = append(p.inService, fitted{unit: -1, count: int(l.Count), age: l.Time, ageKnown: true})
		}
	}
}

func (r *run) gatherLogbook(log *logbook, parts []*part) []Message {
	for _, p := range parts {
		if p.source != notInLogbook {
			p.inService = nil // the logbook knows what is fitted now; a life table only what once was
		}
		if p.source == fromRate {
			p.gatherRate(log)
		} else if p.source == fromRenewals {
			p.lives = slices.Grow(p.lives, p.renewals+p.planned+p.lastLives)
		}
	}
	var instant *ingest.Event
	instants, listed, assumed := 0, 0, false
	for l := range r.lives(log, parts) {
		p, u := parts[l.component], &log.units[l.unit]
		switch {
		case !l.ageKnown:
			p.unknownAge[u.Group] += l.count
			listed += l.count
		case l.inFit():
			p.add(fit.Life{Time: l.age(), Entry: l.entry, Count: l.count, Failed: l.failed()}, u.Group)
			listed += l.count
			assumed = assumed || l.opened == nil && u.MeterAssumed && !u.StartsNew
		case l.closed != nil && (l.failed() || l.opened != nil):
			if instants++; instants == 1 {
				instant = l.closed
			}
		}
		if l.closed == nil && log.active(u) {
			p.inService = append(p.inService, fitted{unit: l.unit, count: l.count, age: l.age(), ageKnown: l.ageKnown})
		}
	}
	if log == r.log {
		r.results.LifeCount = listed
	}
	var warnings []Message
	if instants > 0 {
		warnings = append(warnings, Message{Key: "zero_life", Place: r.data.Place(instant.Origin), Numbers: numbers{"n": float64(instants)}})
	}
	if assumed {
		warnings = append(warnings, Message{Key: "assumed_meter"})
	}
	return warnings
}

// gatherRate shares all the parts' hours among the failures, which gives the
// exponential law the same likelihood as the lives that cannot be told apart.
func (p *part) gatherRate(log *logbook) {
	if p.partTime > 0 {
		n := max(p.renewals, 1)
		p.add(fit.Life{Time: p.partTime / float64(n), Count: n, Failed: p.renewals > 0}, 0)
	}
	for i := range log.units {
		if u := &log.units[i]; log.active(u) && p.perUnit(u) > 0 {
			p.inService = append(p.inService, fitted{unit: i, count: p.perUnit(u)})
		}
	}
}

// severalOn reports whether the part's lives on a unit are told apart by
// position.
func (p *part) severalOn(u *unit) bool { return p.positioned && p.perUnit(u) > 1 }
