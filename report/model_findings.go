package report

import (
	"cmp"
	"slices"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

// modelFindings are sentences for page one on the study's own models, the first
// of each kind first. Derived models only restate the fleet's indicators.
func (b *builder) modelFindings() []string {
	var byKind [4][]string
	for _, s := range b.results.Systems {
		if !s.Derived {
			byKind[0] = append(byKind[0], b.systemFindings(s)...)
		}
	}
	for _, v := range variantsOf(b.results.StateModels) {
		if !v[0].Derived {
			byKind[1] = append(byKind[1], b.stateFindings(v)...)
		}
	}
	for _, pair := range b.results.StandbyPairs {
		byKind[2] = append(byKind[2], b.pairFindings(pair)...)
	}
	for _, m := range b.results.RateModels {
		if !m.Derived {
			byKind[3] = append(byKind[3], b.rateFindings(m)...)
		}
	}
	var findings []string
	for turn := range 5 {
		for _, kind := range byKind {
			if turn < len(kind) {
				findings = append(findings, kind[turn])
			}
		}
	}
	return findings
}

func (b *builder) systemFindings(s *compute.System) []string {
	if s.MTTF.Value == nil || s.B10.Value == nil {
		return nil
	}
	name := word("name", s.Name)
	findings := []string{b.text("finding.system", name, duration("mean", *s.MTTF.Value), duration("b10", *s.B10.Value))}
	if !hasCauses(s) {
		return findings
	}
	early, usual := s.Importance[0], s.Importance[len(s.Importance)-1]
	for i, at := range []compute.Importance{usual, early} {
		first := at.Elements[0]
		if first.Share.Value != nil && (i == 0 || b.elementName(first) != b.elementName(usual.Elements[0])) {
			findings = append(findings, b.text([]string{"finding.system.cause", "finding.system.early_cause"}[i],
				name, word("element", b.elementName(first)), percent("share", *first.Share.Value), duration("t", at.T)))
		}
	}
	return findings
}

// rarelyDown reports whether a percentage would be all nines.
func rarelyDown(m *compute.StateModel) bool {
	down := valueOrNaN(m.Unavailability)
	return down > 0 && down < 1e-5
}

func (b *builder) availabilityFinding(m *compute.StateModel) string {
	if rarelyDown(m) {
		return b.text("finding.states.rarely_down", word("name", m.Name), number("unavailability", valueOrNaN(m.Unavailability)))
	}
	return b.text("finding.states", word("name", m.Name), percent("availability", valueOrNaN(m.Availability)))
}

func (b *builder) stateFindings(v variants) []string {
	var findings []string
	for i, m := range v {
		name, availability := word("name", m.Name), percent("availability", valueOrNaN(m.Availability))
		switch {
		case valueOrNaN(m.Availability) == 0 && m.MTTF.Value != nil:
			findings = append(findings, b.text("finding.states.ends_down", name, number("mean", *m.MTTF.Value)))
		case i > 0 && !rarelyDown(m) && !rarelyDown(v[0]):
			findings = append(findings, b.text("finding.states.variant", name, availability,
				word("first", v[0].Name), percent("first_availability", valueOrNaN(v[0].Availability))))
		default:
			findings = append(findings, b.availabilityFinding(m))
		}
	}
	m := v[0]
	down := slices.DeleteFunc(slices.Clone(m.States), func(s compute.State) bool { return s.Kind != "down" })
	if len(down) > 1 && valueOrNaN(m.Unavailability) > 0 && valueOrNaN(m.Availability) > 0 {
		worst := slices.MaxFunc(down, func(x, y compute.State) int {
			return cmp.Compare(valueOrNaN(m.Steady[x.Name]), valueOrNaN(m.Steady[y.Name]))
		})
		findings = append(findings, b.text("finding.states.worst", word("name", m.Name), word("state", worst.Name), percent("share", valueOrNaN(m.Steady[worst.Name]))))
	}
	return findings
}

func (b *builder) pairFindings(pair *compute.StandbyPair) []string {
	findings := []string{b.availabilityFinding(&pair.StateModel)}
	if pair.MTTF.Value != nil {
		findings[0] += " " + b.text("finding.pair.mttf", number("mean", *pair.MTTF.Value))
	}
	if pair.Approximation.Value != nil {
		findings[0] += " " + b.text("finding.pair.paper", percent("approximation", *pair.Approximation.Value))
	}
	return findings
}

func (b *builder) rateFindings(m *compute.RateModel) []string {
	if m.MTBF.Value == nil {
		return nil
	}
	sentence := func(key string, rate, mean, availability compute.Estimate) string {
		text := b.text(key, word("name", m.Name), duration("mean", valueOrNaN(mean)), formatted("rate", valueOrNaN(rate), document.Significant))
		if availability.Value != nil {
			text += " " + b.text("finding.rates.availability", percent("availability", *availability.Value))
		}
		return text
	}
	findings := []string{sentence("finding.rates", m.Rate, m.MTBF, m.Availability)}
	if d := m.Drift; d != nil && d.LaterMTBF.Value != nil {
		findings = append(findings, sentence("finding.rates.later", d.LaterRate, d.LaterMTBF, d.LaterAvailability))
	}
	return findings
}
