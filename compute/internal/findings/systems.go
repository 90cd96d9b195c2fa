package findings

import "fleetlife/compute/result"

// systemLife gives the mean life or, where there is no B10 or no mean,
// the reliability at the first time reported.
func systemLife(s *result.System) []result.Finding {
	switch {
	case s.MTTF.Value != nil && s.B10.Value != nil:
		return []result.Finding{find("system", s.Name, lifetime("mean", *s.MTTF.Value), lifetime("b10", *s.B10.Value))}
	case len(s.Points) == 0:
		return nil
	case len(s.Reliability.X) == 0:
		return []result.Finding{find("system.chance", s.Name, probability("reliability", valueOf(s.Points[0].Reliability.Value)))}
	}
	p := s.Points[0]
	f := find("system.reliability", s.Name, probability("reliability", valueOf(p.Reliability.Value)), lifetime("t", p.T))
	if s.MTTF.Value == nil && s.MTTF.Lower != nil {
		f.Details = append(f.Details, say("system.at_least", s.Name, lifetime("mean", *s.MTTF.Lower)))
	}
	return []result.Finding{f}
}

// notableWait is the share of the downtime from which waiting is worth acting on.
const notableWait = 0.2

// repairedSystem gives the availability, the part most to blame, and what the
// system waits for.
func repairedSystem(s *result.System) []result.Finding {
	r := s.Repairable
	if r == nil {
		return nil
	} else if r.Unavailability.Value == nil {
		return []result.Finding{find("system.never_down", s.Name, number("unavailability", *r.Unavailability.Upper))}
	}
	f := find("system.availability", s.Name, probability("availability", valueOf(r.Availability.Value)))
	if down := valueOf(r.Unavailability.Value); down > 0 && down < 1e-5 {
		f = find("system.rarely_down", s.Name, number("unavailability", down))
	}
	if r.MTBF.Value != nil && r.MTTR.Value != nil {
		f.Details = append(f.Details, say("system.stops", s.Name, lifetime("mtbf", *r.MTBF.Value), number("mttr", *r.MTTR.Value)))
	}
	if len(r.Points) > 0 && r.Points[len(r.Points)-1].Reliability.Value != nil {
		last := r.Points[len(r.Points)-1]
		f.Details = append(f.Details, say("system.mission", s.Name, lifetime("t", last.T), probability("reliability", *last.Reliability.Value)))
	}
	if lead := r.Parts[0]; len(r.Parts) > 1 && lead.Share.Value != nil {
		cause := say("system.downtime", s.Name, share("share", *lead.Share.Value))
		if lead.CommonCause {
			cause = say("system.downtime_common", s.Name, share("share", *lead.Share.Value))
		}
		cause.Names = map[string]string{"component": lead.Name}
		f.Cause = append(f.Cause, cause)
	}
	spares, crew := 0.0, valueOf(r.AwaitingCrew)
	if r.Simulation != nil {
		spares = valueOf(r.Simulation.AwaitingSpares)
	}
	if spares >= max(crew, notableWait) {
		f.Action = append(f.Action, say("system.awaits_spares", s.Name, share("share", spares)))
	} else if crew >= notableWait {
		f.Action = append(f.Action, say("system.awaits_crew", s.Name, share("share", crew)))
	}
	return []result.Finding{f}
}
