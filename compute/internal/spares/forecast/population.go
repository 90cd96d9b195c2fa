package forecast

import (
	"math"
	"slices"

	"fleetlife/compute/internal/spares/renewal"
)

// A population is the parts in service, in classes of like age and work ahead.
type population struct {
	strata   []stratum
	policies policies
}

// A stratum holds the classes that share a factor on the hazard.
type stratum struct {
	group   uint8
	fitted  int16
	unseen  unseen
	classes []renewal.Part
}

// population keeps apart the vintages that any of a baseline's draws tells apart.
func (m *model) population(b *baseline, h *Horizon) population {
	dates := []int{0, b.central.since}
	for i := range b.draws {
		dates = append(dates, b.draws[i].since)
	}
	slices.Sort(dates)
	p, total := population{}, 0
	for i := range m.lives {
		l := &m.lives[i]
		if h.byTrack[l.track] <= 0 {
			continue
		}
		after, _ := slices.BinarySearch(dates, int(l.fitted)+1)
		fitted := int16(dates[after-1])
		unseen := l.unseen.rounded()
		s := slices.IndexFunc(p.strata, func(s stratum) bool { return s.group == l.group && s.fitted == fitted && s.unseen == unseen })
		if s < 0 {
			s, p.strata = len(p.strata), append(p.strata, stratum{group: l.group, fitted: fitted, unseen: unseen})
		}
		p.strata[s].classes = append(p.strata[s].classes, renewal.Part{Age: l.exit, Horizon: h.byTrack[l.track], Count: int(l.count)})
		total++
	}
	// Few events leave the law so uncertain that finer classes would add nothing.
	limit := int(min(8+m.events, 64))
	if m.policies.age() > 0 {
		limit = 128
	}
	for i := range p.strata {
		s := &p.strata[i]
		if share := 1 + limit*len(s.classes)/total; len(s.classes) > share {
			s.classes = renewal.Condense(s.classes, share)
		}
	}
	p.policies = m.policies.over(h.Usual)
	return p
}

// newest is the vintage of the parts yet to be fitted.
const newest = math.MaxInt16

// processes are those of each group's replacements, with a factor on the hazard and
// another on the work ahead.
func (p *population) processes(v *variant, factor, work float64) (byGroup [mostGroups]*renewal.Process) {
	var longest [mostGroups]float64
	for _, s := range p.strata {
		for _, c := range s.classes {
			longest[s.group] = max(longest[s.group], work*c.Horizon)
		}
	}
	for g, horizon := range longest {
		if horizon > 0 {
			byGroup[g] = renewal.NewProcess(p.policies[g].survival(v.hazard, factor*v.factor(uint8(g), newest), 0, 0), horizon)
		}
	}
	return byGroup
}

// replacements returns the moments of the number of replacements.
func (p *population) replacements(v *variant, factor, work float64) (sum renewal.Moments) {
	processes := p.processes(v, factor, work)
	for _, s := range p.strata {
		for _, c := range s.classes {
			present := p.policies[s.group].survival(v.hazard, factor*v.factor(s.group, s.fitted), c.Age, s.unseen)
			sum.Add(float64(c.Count), processes[s.group].After(present, work*c.Horizon))
		}
	}
	return sum
}

// failures is the expected number of replacements that the policy does not prevent.
func (p *population) failures(v *variant, factor float64) (sum float64) {
	processes := p.processes(v, factor, 1)
	for _, s := range p.strata {
		own, process, policy := factor*v.factor(s.group, s.fitted), processes[s.group], p.policies[s.group]
		reaches := 0.0
		if policy.age > 0 {
			reaches = math.Exp(-factor * v.factor(s.group, newest) * v.hazard.fromNew(policy.age))
		}
		for _, c := range s.classes {
			present := policy.survival(v.hazard, own, c.Age, s.unseen)
			// Of the later lives, those begun a set age before the end may reach it.
			later := process.After(present, c.Horizon).Mean - (1 - present(c.Horizon)) - reaches*process.After(present, c.Horizon-policy.age).Mean
			sum += float64(c.Count) * (policy.failsFirst(v.hazard, own, c.Age, s.unseen, c.Horizon) + max(0, later))
		}
	}
	return sum
}
