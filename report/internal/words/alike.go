package words

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fleetlife/compute"
	"fleetlife/templates"
)

// alike words how many further warnings one stands for, and what they are about.
func (l Language) alike(m compute.Message) string {
	const mostNamed = 8
	key, label := "message.alike", l.subjectOf
	if !slices.ContainsFunc(m.Alike, func(other compute.Message) bool {
		return other.Place.File != m.Place.File || other.Place.Sheet != m.Place.Sheet || other.Place.Row <= m.Place.Row
	}) {
		key, label = "message.alike.rows", func(other compute.Message) string { return strconv.Itoa(other.Place.Row) }
	}
	var named []string
	for _, other := range m.Alike[:min(len(m.Alike), mostNamed)] {
		named = append(named, label(other))
	}
	if len(named) == 0 || slices.Contains(named, "") {
		key = "message.alike.unnamed"
	} else if m.More > len(named) {
		named = append(named, "…")
	}
	return l.Text(key, templates.Values{Texts: map[string]string{"list": strings.Join(named, "; ")}, Numbers: map[string]float64{"n": float64(m.More)}})
}

func (l Language) subjectOf(m compute.Message) string {
	return cmp.Or(m.Texts["component"], m.Texts["unit"], m.Texts["name"], l.Place(m.Place), m.Texts["value"])
}
