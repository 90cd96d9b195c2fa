package compute

import (
	"slices"

	"fleetlife/compute/internal/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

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
		warnings = append(warnings, Message{Key: "zero_life", Place: r.data.Place(instant.Origin), Numbers: result.Numbers{"n": float64(instants)}})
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
