// Package lives gathers each component's lives: the rows of life tables, and
// the times from one renewal to the next in a logbook. It fits nothing.
package lives

import (
	"cmp"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// A Set is the lives of all components.
type Set struct {
	Parts []*Part // by index in Data.Components
	// Count is how many lives List gives.
	Count    int
	Warnings []result.Message

	data *ingest.Data
	log  *history.Log
	pool *pool // nil if no part is pooled
}

// Gather takes the lives from the life tables and from a logbook, which may be
// nil, or cut short at an earlier date.
func Gather(data *ingest.Data, log *history.Log) *Set {
	parts := make([]*Part, len(data.Components))
	byName := map[string]*Part{}
	for i, name := range data.Components {
		parts[i] = &Part{Index: int32(i), Name: name, usual: 1, UnknownAge: map[int32]int{}}
		byName[name] = parts[i]
	}
	for i, spec := range data.Study.Components {
		if p := byName[spec.Name]; p != nil {
			p.Spec = &data.Study.Components[i]
		}
	}
	for _, row := range data.Parts {
		p := parts[row.Component]
		p.Rows, p.OnUnits = append(p.Rows, row), p.OnUnits || row.PerUnit > 0 || len(data.Issues) == 0
	}
	gatherTables(data, parts)
	s := &Set{Parts: parts, data: data, log: log}
	if log != nil {
		s.Warnings = survey(data, log, parts)
		s.pool = s.choosePooled()
		s.gatherLogbook()
	}
	return s
}

// add takes one life into the fit.
func (p *Part) add(l fit.Life, group int32) {
	if group != 0 && p.Groups == nil {
		p.Groups = make([]int32, len(p.Lives), cap(p.Lives))
	}
	if p.Lives = append(p.Lives, l); p.Groups != nil {
		p.Groups = append(p.Groups, group)
	}
}

func (s *Set) gatherLogbook() {
	pooled, adders := 0, make([]func(fit.Life, int32), len(s.Parts))
	for _, p := range s.Parts {
		if p.Source != NotInLogbook {
			p.InService = nil // the logbook knows what is installed now; a life table only what once was
		}
		last := len(s.log.Units) // the lives that the end of the records adds, as a rule
		if p.pooled {
			pooled, last = pooled+1, len(p.hosts)+len(s.pool.classes)
		}
		if p.Source == FromRate {
			s.gatherRate(p)
		} else if p.Source == FromRenewals {
			adders[p.Index] = p.adder(p.Renewals + p.Planned + last)
		}
	}
	var instant *ingest.Event
	instants, assumed := 0, false
	for l := range s.walk() {
		p := s.Parts[l.component]
		if p.pooled && !s.pool.byGroup {
			l.group = 0
		}
		switch {
		case !l.AgeKnown:
			p.UnknownAge[l.group] += l.Count
			p.OfUnknownAge.add(l)
		case l.inFit():
			adders[p.Index](fit.Life{Time: l.Age(), Entry: l.Entry, Count: l.Count, Failed: l.failed()}, l.group)
			assumed = assumed || l.unit >= 0 && l.Opened == nil && s.log.Units[l.unit].MeterAssumed && !s.log.Units[l.unit].WasNew
		case l.Closed != nil && (l.failed() || l.Opened != nil):
			instant, instants = cmp.Or(instant, l.Closed), instants+1
		}
		if l.unit >= 0 && (!l.AgeKnown || l.inFit()) {
			s.Count += l.Count
		}
		if l.Closed == nil && l.active {
			p.countInstalled(l.Count, l.AgeKnown)
		}
	}
	if instants > 0 {
		s.Warnings = append(s.Warnings, result.Message{Key: "zero_life", Place: s.data.Place(instant.Origin), Numbers: figure.Numbers{"n": float64(instants)}})
	}
	if assumed {
		s.Warnings = append(s.Warnings, result.Message{Key: "assumed_meter"})
	}
	if pooled > 0 {
		s.Warnings = append(s.Warnings, result.Message{Key: "lives_pooled", Numbers: figure.Numbers{"n": float64(pooled)}})
	}
}

// countInstalled takes in a logbook's parts in service. Only their number is kept,
// since the forecast finds their ages in the logbook itself.
func (p *Part) countInstalled(n int, ageKnown bool) {
	for i := range p.InService {
		if p.InService[i].AgeKnown == ageKnown {
			p.InService[i].Count += n
			return
		}
	}
	p.InService = append(p.InService, Installed{Count: n, AgeKnown: ageKnown})
}

// gatherRate shares all the parts' hours among the failures, which gives the
// exponential law the same likelihood as the lives that cannot be told apart.
func (s *Set) gatherRate(p *Part) {
	if p.PartTime > 0 {
		n := max(p.Renewals, 1)
		p.add(fit.Life{Time: p.PartTime / float64(n), Count: n, Failed: p.Renewals > 0}, 0)
	}
	install := func(index int) {
		if u := &s.log.Units[index]; s.log.Active(u) && p.PerUnit(u) > 0 {
			p.countInstalled(p.PerUnit(u), false)
		}
	}
	if !p.pooled {
		for i := range s.log.Units {
			install(i)
		}
		return
	}
	for _, h := range p.hosts {
		install(int(h.index))
	}
	for l := range s.pooledLives(p) {
		if l.active {
			p.countInstalled(l.Count, false)
		}
	}
}
