package study

import (
	"math/bits"
	"slices"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

var maxServices = bits.OnesCount16(uint16(^record.ServiceSet(0)))

func readServices(f *File, list setting) {
	items := list.items()
	if len(items) > maxServices {
		list.refuseWith("study_too_large.services", problem.Numbers{"limit": float64(maxServices)})
		return
	}
	var services []record.ServiceSpec
	var includes []setting
	taken := firstLines{}
	for i, item := range items {
		g := item.group("name", "every", "every_days", "words", "groups", "includes")
		s := record.ServiceSpec{
			Name: g.need("name").name(), Line: g.line, DoneBy: 1 << i,
			Every: g.get("every").numberOr(0, aboveZero), EveryDays: g.get("every_days").numberOr(0, aboveZero),
		}
		if s.Name != "" {
			taken.admit(g.get("name"), s.Name)
		}
		if !g.get("every").given() && !g.get("every_days").given() && len(g.excused) == 0 {
			g.relate("study_missing.either", "every", "every_days")
		}
		for _, word := range g.get("words").items() {
			s.Words = append(s.Words, word.name())
		}
		for _, group := range g.get("groups").items() {
			s.Groups = append(s.Groups, group.name())
		}
		services, includes = append(services, s), append(includes, g.get("includes"))
	}
	linkServices(services, includes)
	f.Study.Services = services
}

// linkServices follows each service's includes, and theirs in turn.
func linkServices(services []record.ServiceSpec, includes []setting) {
	var listed []string
	for _, s := range services {
		listed = append(listed, s.Name)
	}
	for i, list := range includes {
		for _, item := range list.items() {
			name := item.name()
			if j := slices.IndexFunc(listed, func(other string) bool { return names.Key(other) == names.Key(name) }); j >= 0 {
				services[j].DoneBy |= 1 << i
			} else if name != "" {
				item.problems.unknown("study_choice.near", "study_choice", item.line, item.key, name, listed)
			}
		}
	}
	for via := range services { // Warshall's transitive closure
		for i := range services {
			if services[i].DoneBy&(1<<via) != 0 {
				services[i].DoneBy |= services[via].DoneBy
			}
		}
	}
}

// resolveServiceGroups spells the services' groups as the tables do.
func resolveServiceGroups(d *record.Data, problems *faults) {
	for _, s := range d.Study.Services {
		for i, name := range s.Groups {
			switch at := slices.IndexFunc(d.Groups, func(group string) bool { return names.Key(group) == names.Key(name) }); {
			case at >= 0:
				s.Groups[i] = d.Groups[at]
			case len(d.Groups) < 2:
				problems.add(problem.Message{Key: "study_choice.no_groups", Texts: problem.Texts{"value": names.Shorten(name)}}, s.Line)
			default:
				problems.unknown("study_choice.near", "study_choice", s.Line, "groups", name, d.Groups[1:])
			}
		}
	}
}
