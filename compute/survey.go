package compute

import (
	"slices"

	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

// A sighting is what a logbook's events say of where a component is fitted.
type sighting struct {
	positions  map[int32]bool // named on any unit
	mostOnUnit int
	unplaced   *ingest.Event // the first renewal that names no position
	unplaceds  int
	groups     map[int32]bool // of the units with its events
}

// survey settles which units have each part and how many of it, and whether its
// lives can be followed.
func (r *run) survey(log *logbook, parts []*part) []Message {
	sightings, groups := sight(log, parts), log.groups()
	var warnings []Message
	for i, p := range parts {
		switch {
		case p.renewals+p.planned > 0:
			p.source = fromRenewals
		case p.mends > 0:
			p.source = onlyMended
		case len(p.rows) > 0 && len(p.lives) == 0:
			p.source = fromRenewals
		default:
			continue
		}
		about := func(m Message) {
			if m.Texts == nil {
				m.Texts = result.Texts{}
			}
			m.Texts["component"] = p.name
			warnings = append(warnings, m)
		}
		r.countCopies(log, p, sightings[i], about)
		if seen := sightings[i].groups; len(seen) == 1 && len(groups) > 1 && len(p.rows) == 0 {
			for group := range seen {
				if group != 0 {
					about(Message{Key: "one_group", Texts: result.Texts{"group": r.data.Groups[group]}})
				}
			}
		}
	}
	return warnings
}

func sight(log *logbook, parts []*part) []sighting {
	sightings := make([]sighting, len(parts))
	onUnit := make([][]int32, len(parts)) // the positions named on the unit in hand
	lastUnit := make([]*unit, len(parts))
	for i := range log.units {
		u := &log.units[i]
		for j := range u.Events {
			e := &u.Events[j]
			if e.Component == ingest.NoComponent || e.Kind == ingest.Idle {
				continue
			}
			c := e.Component
			p, s := parts[c], &sightings[c]
			if p.found == nil {
				p.found, s.positions, s.groups = map[*unit]int{}, map[int32]bool{}, map[int32]bool{}
			}
			if lastUnit[c] != u {
				lastUnit[c], onUnit[c], p.found[u], s.groups[u.Group] = u, onUnit[c][:0], 0, true
			}
			switch e.Kind {
			case ingest.Failure:
				p.renewals++
			case ingest.Preventive:
				p.planned++
			default:
				p.mends++
				continue
			}
			if e.Position == 0 {
				if s.unplaceds++; s.unplaced == nil {
					s.unplaced = e
				}
			} else if !slices.Contains(onUnit[c], e.Position) {
				onUnit[c] = append(onUnit[c], e.Position)
				p.found[u], s.positions[e.Position] = len(onUnit[c]), true
				s.mostOnUnit = max(s.mostOnUnit, len(onUnit[c]))
			}
		}
	}
	return sightings
}

// countCopies settles how many of a part each unit has, and sums their hours.
func (r *run) countCopies(log *logbook, p *part, s sighting, warn func(Message)) {
	// The positions named anywhere are on every unit, unless there are so many
	// that they must be serial numbers or free text.
	if p.usual = max(1, len(s.positions)); p.usual > 2*s.mostOnUnit+2 {
		p.usual = s.mostOnUnit
	}
	var guessed bool
	var unlisted, crowded []string
	for i := range log.units {
		u := &log.units[i]
		n := p.perUnit(u)
		if n == 0 {
			continue
		}
		p.unitTime, p.partTime = p.unitTime+u.operatingTime(), p.partTime+float64(n)*u.operatingTime()
		p.positioned, p.lastLives = p.positioned || n > 1, p.lastLives+min(n, p.found[u]+1)
		row, listed := p.listed(u)
		guessed = guessed || row.PerUnit == 0 && n > 1
		if !listed && len(p.rows) > 0 {
			unlisted = append(unlisted, u.Name)
		} else if row.PerUnit > 0 && n > row.PerUnit {
			crowded = append(crowded, u.Name)
		}
	}
	if len(unlisted) > 0 {
		warn(Message{Key: "part_outside_group", Place: r.data.Place(p.rows[0].Origin), Texts: result.Texts{"units": result.NameList(unlisted)}})
	}
	if len(crowded) > 0 {
		warn(Message{Key: "per_unit.exceeded", Place: r.data.Place(p.rows[0].Origin), Texts: result.Texts{"units": result.NameList(crowded)}})
	}
	if guessed {
		warn(Message{Key: "per_unit.assumed", Numbers: result.Numbers{"n": float64(p.usual)}})
	}
	if p.source == fromRenewals && p.positioned && s.unplaceds > 0 && p.hasUnplacedAmongSeveral(log) {
		p.source = fromRate
		warn(Message{Key: "no_position", Place: r.data.Place(s.unplaced.Origin), Numbers: result.Numbers{"n": float64(s.unplaceds)}})
	}
}

// hasUnplacedAmongSeveral reports whether a renewal lacks its position on a
// unit that has more than one of the part.
func (p *part) hasUnplacedAmongSeveral(log *logbook) bool {
	for i := range log.units {
		u := &log.units[i]
		if _, seen := p.found[u]; seen && p.perUnit(u) > 1 && slices.ContainsFunc(u.Events, func(e ingest.Event) bool {
			return e.Component == p.index && e.Position == 0 && renews(&e)
		}) {
			return true
		}
	}
	return false
}
