package lives

import (
	"cmp"
	"maps"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// A mention is what a logbook's events say of where a component is installed.
type mention struct {
	renewed, mended bool
	positions       map[int32]bool // named on any unit
	onHost          []int32        // those named on the last host
	mostOnUnit      int
	unplaced        *ingest.Event // the first renewal that names no position
	unplaceds       int
}

// A groupTime is the operating time of one group of units.
type groupTime struct {
	group int32
	time  float64
}

func groupTimes(log *history.Log) (groups []groupTime, whole float64) {
	times := map[int32]float64{}
	for i := range log.Units {
		u := &log.Units[i]
		times[u.Group], whole = times[u.Group]+u.OperatingTime(), whole+u.OperatingTime()
	}
	for _, group := range slices.Sorted(maps.Keys(times)) {
		groups = append(groups, groupTime{group, times[group]})
	}
	return groups, whole
}

// survey settles which units have each part and how many of it, and whether its
// lives can be followed. Its cost follows the events, not units × parts.
func survey(data *ingest.Data, log *history.Log, parts []*Part) (warnings []result.Message) {
	mentions := findMentions(log, parts)
	groups, whole := groupTimes(log)
	for i, p := range parts {
		switch m := &mentions[i]; {
		case m.renewed:
			p.Source = FromRenewals
		case m.mended:
			p.Source = OnlyMended
		case p.OnUnits && len(p.Lives) == 0:
			p.Source = FromRenewals
		default:
			continue
		}
		alike := groups
		if len(p.Rows) == 0 {
			alike = []groupTime{{0, whole}}
		}
		doubts := countCopies(data, log, p, &mentions[i], alike)
		if group := p.onlyGroup(log); group != 0 && len(groups) > 1 && len(p.Rows) == 0 && p.Name != ingest.WholeMachine {
			doubts = append(doubts, result.Message{Key: "one_group", Texts: figure.Texts{"group": data.Groups[group]}})
		}
		for _, m := range doubts {
			if m.Texts == nil {
				m.Texts = figure.Texts{}
			}
			m.Texts["component"] = p.Name
			warnings = append(warnings, m)
		}
	}
	return warnings
}

// onlyGroup returns the group that has all the part's events, or 0.
func (p *Part) onlyGroup(log *history.Log) (group int32) {
	for i, h := range p.hosts {
		if own := log.Units[h.index].Group; i == 0 {
			group = own
		} else if own != group {
			return 0
		}
	}
	return group
}

// concernsPart is false for a service, and for idle time whatever it names.
func concernsPart(e *ingest.Event) bool {
	return e.Component != ingest.NoComponent && e.Kind != ingest.Idle
}

// findMentions also counts each part's events, and lists its hosts.
func findMentions(log *history.Log, parts []*Part) []mention {
	mentions := make([]mention, len(parts))
	for i := range log.Units {
		u := &log.Units[i]
		for _, events := range [][]ingest.Event{u.Earlier, u.Events} {
			for j := range events {
				e := &events[j]
				if !concernsPart(e) {
					continue
				}
				p, m := parts[e.Component], &mentions[e.Component]
				if n := len(p.hosts); n == 0 || p.hosts[n-1].number != u.Number {
					p.hosts, m.onHost = append(p.hosts, host{number: u.Number, index: int32(i)}), m.onHost[:0]
				}
				if m.mended = m.mended || e.Kind.IsFailure() && !p.isRenewedBy(e); p.isRenewedBy(e) {
					m.addRenewal(e, &p.hosts[len(p.hosts)-1])
				}
			}
		}
		for j := range u.Events {
			if e := &u.Events[j]; concernsPart(e) && !u.Opens(e) {
				parts[e.Component].count(e)
			} else if concernsPart(e) && e.Kind.IsFailure() && !parts[e.Component].isRenewedBy(e) {
				parts[e.Component].OpeningMends++
			}
		}
	}
	// An event with no unit ends no life that can be followed, but it is in the rates.
	for i := range log.Unassigned {
		if e := &log.Unassigned[i]; concernsPart(e) {
			parts[e.Component].count(e)
		}
	}
	return mentions
}

// isRenewedBy is never true of the whole machine. The times between its failures
// are no lives, it does not wear out, and it is no spare part.
func (p *Part) isRenewedBy(e *ingest.Event) bool {
	return history.Renews(e) && p.Name != ingest.WholeMachine
}

func (p *Part) count(e *ingest.Event) {
	switch {
	case e.Kind == ingest.Preventive:
		p.Planned++
	case p.isRenewedBy(e):
		p.Renewals++
	default:
		p.Mends++
	}
}

func (m *mention) addRenewal(e *ingest.Event, h *host) {
	if m.renewed = true; e.Position == 0 {
		m.unplaced, m.unplaceds, h.unplaced = cmp.Or(m.unplaced, e), m.unplaceds+1, true
	} else if !slices.Contains(m.onHost, e.Position) {
		if m.positions == nil {
			m.positions = map[int32]bool{}
		}
		m.onHost, m.positions[e.Position] = append(m.onHost, e.Position), true
		h.positions, m.mostOnUnit = int32(len(m.onHost)), max(m.mostOnUnit, len(m.onHost))
	}
}

// countCopies settles how many of a part each unit has, and sums their hours:
// first as if no unit had its events, and then what the hosts add to that.
func countCopies(data *ingest.Data, log *history.Log, p *Part, m *mention, groups []groupTime) (warnings []result.Message) {
	// The positions named anywhere are on every unit, unless there are so many
	// that they must be serial numbers or free text.
	if p.usual = max(1, len(m.positions)); p.usual > 2*m.mostOnUnit+2 {
		p.usual = m.mostOnUnit
	}
	var guessed, confused bool
	add := func(group int32, time float64, n, counted int) {
		if p.PartTime += float64(n-counted) * time; n > 0 && counted == 0 {
			p.UnitTime += time
		}
		row, _ := p.listed(group)
		p.positioned, guessed = p.positioned || n > 1, guessed || row.PerUnit == 0 && n > 1
	}
	for _, g := range groups {
		add(g.group, g.time, p.InGroup(g.group), 0)
	}
	var unlisted, crowded []string
	for _, h := range p.hosts {
		u := &log.Units[h.index]
		n := p.on(h, u.Group)
		add(u.Group, u.OperatingTime(), n, p.InGroup(u.Group))
		confused = confused || h.unplaced && n > 1
		if row, listed := p.listed(u.Group); !listed && len(p.Rows) > 0 {
			unlisted = append(unlisted, u.Name)
		} else if row.PerUnit > 0 && n > row.PerUnit {
			crowded = append(crowded, u.Name)
		}
	}
	if len(unlisted) > 0 {
		warnings = append(warnings, result.Message{Key: "part_outside_group", Place: data.Place(p.Rows[0].Origin), Texts: figure.Texts{"units": figure.NameList(unlisted)}})
	}
	if len(crowded) > 0 {
		warnings = append(warnings, result.Message{Key: "per_unit.exceeded", Place: data.Place(p.Rows[0].Origin), Texts: figure.Texts{"units": figure.NameList(crowded)}})
	}
	if guessed {
		warnings = append(warnings, result.Message{Key: "per_unit.assumed", Numbers: figure.Numbers{"n": float64(p.usual)}})
	}
	if p.Source == FromRenewals && confused {
		p.Source = FromRate
		warnings = append(warnings, result.Message{Key: "no_position", Place: data.Place(m.unplaced.Origin), Numbers: figure.Numbers{"n": float64(m.unplaceds)}})
	}
	return warnings
}
