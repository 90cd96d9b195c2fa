package findings

import (
	"cmp"
	"slices"

	"fleetlife/compute/result"
)

// modelRules has a rule for each kind of model. Each passes over the models
// derived from a logbook, which only restate the fleet's indicators.
var modelRules = []rule{systems, stateModels, standbyPairs, rateModels}

// models lets the kinds take turns, so that one does not fill the page.
func models(r *result.Results) []result.Finding {
	byKind := make([][]result.Finding, len(modelRules))
	for i, apply := range modelRules {
		byKind[i] = apply(r)
	}
	return inTurns(byKind)
}

func inTurns(lists [][]result.Finding) (found []result.Finding) {
	for turn := range most {
		for _, list := range lists {
			if turn < len(list) {
				found = append(found, list[turn])
			}
		}
	}
	return found
}

// systems take turns too.
func systems(r *result.Results) []result.Finding {
	var bySystem [][]result.Finding
	for _, s := range r.Systems {
		if !s.Derived {
			bySystem = append(bySystem, slices.Concat(repairedSystem(s), systemLife(s), systemCauses(s)))
		}
	}
	return inTurns(bySystem)
}

func systemCauses(s *result.System) []result.Finding {
	if len(s.Importance) == 0 || len(s.Importance[0].Elements) < 2 {
		return nil
	}
	early, usual := s.Importance[0], s.Importance[len(s.Importance)-1]
	if len(s.Importance) == 1 && s.Median.Value == nil {
		return leadingElement("system.cause_at", s.Name, usual)
	}
	found := leadingElement("system.cause", s.Name, usual)
	if x, y := early.Elements[0], usual.Elements[0]; x.Name != y.Name || x.Place != y.Place || x.Standby != y.Standby || x.Link != y.Link {
		found = append(found, leadingElement("system.early_cause", s.Name, early)...)
	}
	return found
}

func leadingElement(code, system string, at result.Importance) []result.Finding {
	lead := &at.Elements[0]
	if lead.Share.Value == nil {
		return nil
	}
	f := find(code, system, probability("share", *lead.Share.Value), lifetime("t", at.T))
	f.Element, f.Names = lead, map[string]string{"element": lead.Name}
	return []result.Finding{f}
}

// rarelyDown reports whether a percentage would be all nines.
func rarelyDown(m *result.StateModel) bool {
	down := valueOf(m.Unavailability.Value)
	return down > 0 && down < 1e-5
}

func availabilityOf(m *result.StateModel) result.Finding {
	if rarelyDown(m) {
		return find("states.rarely_down", m.Name, number("unavailability", valueOf(m.Unavailability.Value)))
	}
	return find("states", m.Name, probability("availability", valueOf(m.Availability.Value)))
}

func stateModels(r *result.Results) []result.Finding {
	var found []result.Finding
	for _, variants := range r.Variants() {
		base := variants[0]
		if base.Derived {
			continue
		}
		for _, m := range variants {
			switch {
			case valueOf(m.Availability.Value) == 0 && m.MTTF.Value != nil:
				found = append(found, find("states.ends_down", m.Name, number("mean", *m.MTTF.Value)))
			case m != base && !rarelyDown(m) && !rarelyDown(base):
				f := find("states.variant", m.Name, probability("availability", valueOf(m.Availability.Value)), probability("first_availability", valueOf(base.Availability.Value)))
				f.Names = map[string]string{"first": base.Name}
				found = append(found, f)
			default:
				found = append(found, availabilityOf(m))
			}
		}
		found = append(found, worstState(base)...)
	}
	return found
}

// worstState names the down state that takes most time, if there is a choice.
func worstState(m *result.StateModel) []result.Finding {
	down := slices.DeleteFunc(slices.Clone(m.States), func(s result.State) bool { return s.Kind != "down" })
	if len(down) < 2 || valueOf(m.Unavailability.Value) == 0 || valueOf(m.Availability.Value) == 0 {
		return nil
	}
	worst := slices.MaxFunc(down, func(x, y result.State) int {
		return cmp.Compare(valueOf(m.Steady[x.Name].Value), valueOf(m.Steady[y.Name].Value))
	})
	f := find("states.worst", m.Name, probability("share", valueOf(m.Steady[worst.Name].Value)))
	f.Names = map[string]string{"state": worst.Name}
	return []result.Finding{f}
}

func standbyPairs(r *result.Results) []result.Finding {
	var found []result.Finding
	for _, pair := range r.StandbyPairs {
		f := availabilityOf(&pair.StateModel)
		if pair.MTTF.Value != nil {
			f.Details = append(f.Details, say("pair.mttf", pair.Name, number("mean", *pair.MTTF.Value)))
		}
		if pair.Approximation.Value != nil {
			f.Details = append(f.Details, say("pair.paper", pair.Name, probability("approximation", *pair.Approximation.Value)))
		}
		found = append(found, f)
	}
	return found
}

func rateModels(r *result.Results) []result.Finding {
	var found []result.Finding
	for _, m := range r.RateModels {
		if m.Derived || m.MTBF.Value == nil {
			continue
		}
		found = append(found, atRate("rates", m.Name, m.Rate, m.MTBF, m.Availability))
		if d := m.Drift; d != nil && d.LaterMTBF.Value != nil {
			found = append(found, atRate("rates.later", m.Name, d.LaterRate, d.LaterMTBF, d.LaterAvailability))
		}
	}
	return found
}

func atRate(code, model string, rate, mtbf, availability result.Estimate) result.Finding {
	f := find(code, model, lifetime("mean", *mtbf.Value), number("rate", valueOf(rate.Value)))
	if availability.Value != nil {
		f.Details = append(f.Details, say("rates.availability", model, probability("availability", *availability.Value)))
	}
	return f
}
