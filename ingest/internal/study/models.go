package study

import "slices"

// readModels reads a list of models, whose names must differ.
func readModels[Spec any](f *File, list setting, read func(setting, firstLines) Spec) []Spec {
	var specs []Spec
	taken := firstLines{}
	for _, item := range list.items() {
		specs, f.HasModels = append(specs, read(item, taken)), true
	}
	return specs
}

// modelGroup reads what all models have. The times come in rising order.
func modelGroup(s setting, taken firstLines, keys ...string) (g settingGroup, name string, times []float64) {
	g = s.group(append([]string{"name", "times"}, keys...)...)
	if name = g.need("name").name(); name != "" {
		taken.admit(g.get("name"), name)
	}
	for _, item := range g.get("times").items() {
		if t, ok := item.number(zeroOrAbove); ok {
			times = append(times, t)
		}
	}
	slices.Sort(times)
	return g, name, slices.Compact(times)
}
