package lives

import (
	"slices"

	"fleetlife/compute/internal/history"
	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

// A mention is what a logbook's events say of where a component is installed.
type mention struct {
	positions  map[int32]bool // named on any unit
	mostOnUnit int
	unplaced   *ingest.Event // the first renewal that names no position
	unplaceds  int
	groups     map[int32]bool // of the units with its events
}

// survey settles which units have each part and how many of it, and whether its
// lives can be followed.
func survey(data *ingest.Data, log *history.Log, parts []*Part) []result.Message {
	mentions, groups := findMentions(log, parts), log.Groups()
	var warnings []result.Message
	for i, p := range parts {
		switch {
		case p.Renewals+p.Planned > 0:
			p.Source = FromRenewals
		case p.Mends > 0:
			p.Source = OnlyMended
		case len(p.Rows) > 0 && len(p.Lives) == 0:
			p.Source = FromRenewals
		default:
			continue
		}
		about := func(m result.Message) {
			if m.Texts == nil {
				m.Texts = result.Texts{}
			}
			m.Texts["component"] = p.Name
			warnings = append(warnings, m)
		}
		countCopies(data, log, p, mentions[i], about)
		if seen := mentions[i].groups; len(seen) == 1 && len(groups) > 1 && len(p.Rows) == 0 {
			for group := range seen {
				if group != 0 {
					about(result.Message{Key: "one_group", Texts: result.Texts{"group": data.Groups[group]}})
				}
			}
		}
	}
	return warnings
}

func findMentions(log *history.Log, parts []*Part) []mention {
	mentions := make([]mention, len(parts))
	onUnit := make([][]int32, len(parts)) // the positions named on the unit in hand
	lastUnit := make([]*history.Unit, len(parts))
	for i := range log.Units {
		u := &log.Units[i]
		for j := range u.Events {
			e := &u.Events[j]
			if e.Component == ingest.NoComponent || e.Kind == ingest.Idle {
				continue
			}
			c := e.Component
			p, s := parts[c], &mentions[c]
			if p.found == nil {
				p.found, s.positions, s.groups = map[*history.Unit]int{}, map[int32]bool{}, map[int32]bool{}
			}
			if lastUnit[c] != u {
				lastUnit[c], onUnit[c], p.found[u], s.groups[u.Group] = u, onUnit[c][:0], 0, true
			}
			switch e.Kind {
			case ingest.Failure:
				p.Renewals++
			case ingest.Preventive:
				p.Planned++
			default:
				p.Mends++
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
	return mentions
}

// countCopies settles how many of a part each unit has, and sums their hours.
func countCopies(data *ingest.Data, log *history.Log, p *Part, s mention, warn func(result.Message)) {
	// The positions named anywhere are on every unit, unless there are so many
	// that they must be serial numbers or free text.
	if p.usual = max(1, len(s.positions)); p.usual > 2*s.mostOnUnit+2 {
		p.usual = s.mostOnUnit
	}
	var guessed bool
	var unlisted, crowded []string
	for i := range log.Units {
		u := &log.Units[i]
		n := p.PerUnit(u)
		if n == 0 {
			continue
		}
		p.UnitTime, p.PartTime = p.UnitTime+u.OperatingTime(), p.PartTime+float64(n)*u.OperatingTime()
		p.positioned, p.lastLives = p.positioned || n > 1, p.lastLives+min(n, p.found[u]+1)
		row, listed := p.listed(u)
		guessed = guessed || row.PerUnit == 0 && n > 1
		if !listed && len(p.Rows) > 0 {
			unlisted = append(unlisted, u.Name)
		} else if row.PerUnit > 0 && n > row.PerUnit {
			crowded = append(crowded, u.Name)
		}
	}
	if len(unlisted) > 0 {
		warn(result.Message{Key: "part_outside_group", Place: data.Place(p.Rows[0].Origin), Texts: result.Texts{"units": result.NameList(unlisted)}})
	}
	if len(crowded) > 0 {
		warn(result.Message{Key: "per_unit.exceeded", Place: data.Place(p.Rows[0].Origin), Texts: result.Texts{"units": result.NameList(crowded)}})
	}
	if guessed {
		warn(result.Message{Key: "per_unit.assumed", Numbers: result.Numbers{"n": float64(p.usual)}})
	}
	if p.Source == FromRenewals && p.positioned && s.unplaceds > 0 && p.hasUnplacedAmongSeveral(log) {
		p.Source = FromRate
		warn(result.Message{Key: "no_position", Place: data.Place(s.unplaced.Origin), Numbers: result.Numbers{"n": float64(s.unplaceds)}})
	}
}

// hasUnplacedAmongSeveral reports whether a renewal lacks its position on a
// unit that has more than one of the part.
func (p *Part) hasUnplacedAmongSeveral(log *history.Log) bool {
	for i := range log.Units {
		u := &log.Units[i]
		if _, seen := p.found[u]; seen && p.PerUnit(u) > 1 && slices.ContainsFunc(u.Events, func(e ingest.Event) bool {
			return e.Component == p.Index && e.Position == 0 && history.Renews(&e)
		}) {
			return true
		}
	}
	return false
}
