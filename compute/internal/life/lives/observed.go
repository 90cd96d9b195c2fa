package lives

import (
	"slices"

	"fleetlife/fit"
	"fleetlife/ingest"
)

// Observed are a component's lives of known age, each with where it came from.
type Observed struct {
	Lives   []fit.Life
	Sources []Provenance
}

// A Provenance ties a life to its factors and its measurements.
type Provenance struct {
	// Row is the life's index in Data.Lives, or −1.
	Row  int32
	Mode uint16 // of a failure, in Data.Modes
	// Stay is nil for a row of a life table.
	Stay *Stay
}

// A Stay is the time that a part spent on a unit, by the unit's meter.
type Stay struct {
	Unit            string // "" for a class of pooled units
	Group, Position int32
	Start, End      float64
}

func (o *Observed) add(l fit.Life, from Provenance) {
	o.Lives, o.Sources = append(o.Lives, l), append(o.Sources, from)
}

// Observe lists the lives of the wanted parts again, by their index. Few studies
// need to know where a life came from, so Gather does not keep that.
func (s *Set) Observe(wanted func(*Part) bool) []Observed {
	observed, wants := make([]Observed, len(s.Parts)), make([]bool, len(s.Parts))
	inLog := false
	for i, p := range s.Parts {
		if wants[i] = wanted(p); wants[i] {
			inLog = inLog || p.Source == FromRenewals
		}
	}
	if !slices.Contains(wants, true) {
		return observed
	}
	rows := make([]int, len(s.Parts))
	for i := range s.data.Lives {
		rows[s.data.Lives[i].Component]++
	}
	for i, n := range rows {
		if wants[i] {
			observed[i] = Observed{make([]fit.Life, 0, n), make([]Provenance, 0, n)}
		}
	}
	for i := range s.data.Lives {
		if l := &s.data.Lives[i]; wants[l.Component] && l.Count > 0 {
			observed[l.Component].add(tableLife(l), Provenance{Row: int32(i), Mode: l.Mode})
		}
	}
	if !inLog {
		return observed
	}
	for l := range s.walk() {
		if !wants[l.component] || !l.inFit() {
			continue
		}
		from := Provenance{Row: -1, Stay: &Stay{Group: l.group, Position: l.namedPosition(), Start: l.Start, End: l.End}}
		if l.unit >= 0 {
			from.Stay.Unit = s.log.Units[l.unit].Name
		}
		if l.failed() {
			from.Mode = l.Closed.Mode
		}
		observed[l.component].add(fit.Life{Time: l.Age(), Entry: l.Entry, Count: l.Count, Failed: l.failed()}, from)
	}
	return observed
}

// Pooled reports whether some of the part's lives stand for classes of units.
func (p *Part) Pooled() bool { return p.pooled }

// Adopt makes some observed lives the ones to be fitted.
func (s *Set) Adopt(p *Part, o Observed) {
	p.Lives, p.Groups = nil, nil
	// The parts of unknown age are no longer the only evidence of long lives.
	p.OfUnknownAge = Watched{}
	for i, from := range o.Sources {
		if from.Stay != nil {
			p.add(o.Lives[i], from.Stay.Group)
		} else {
			p.add(o.Lives[i], s.data.Lives[from.Row].Group)
		}
	}
}

func tableLife(l *ingest.Life) fit.Life {
	return fit.Life{Time: l.Time, To: l.To, Entry: l.Entry, Count: int(l.Count), Failed: l.Failed}
}
