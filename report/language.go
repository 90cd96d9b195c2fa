package report

import (
	"maps"
	"strconv"
	"strings"

	"fleetlife/compute"
	"fleetlife/templates"
)

// A language is a catalog of wording, as the builder and the renderers use it.
type language struct{ *templates.Catalog }

func (l language) Phrase(key string, values map[string]string) string {
	return l.Text("layout."+strings.TrimPrefix(key, "layout."), templates.Values{Texts: values})
}

// explain words a message, with its place in front.
func (l language) explain(m compute.Message) string {
	text := l.fill("message."+m.Key, m)
	if m.Place == (compute.Place{}) && m.Cause != nil {
		m.Place = m.Cause.Place
	}
	if place := l.place(m.Place); place != "" {
		return place + ": " + text
	}
	return text
}

func (l language) fill(key string, m compute.Message) string {
	v := templates.Values{Texts: map[string]string{}, Numbers: m.Numbers, Dates: m.Dates}
	maps.Copy(v.Texts, m.Texts)
	if m.Cause != nil {
		v.Texts["cause"] = l.fill("message."+m.Cause.Key, *m.Cause)
	}
	if unit, ok := m.Texts["measure"]; ok {
		v.Texts["measure"] = l.unitName(unit)
	}
	return l.Text(key, v)
}

// unitName is the short name of a unit of time, or the user's own word for it.
func (l language) unitName(unit string) string {
	if key := "time_unit." + unit; l.Has(key) {
		return l.Text(key, templates.Values{})
	}
	return unit
}

func (l language) place(p compute.Place) string {
	var parts []string
	add := func(key, name, value string) {
		if value != "" {
			parts = append(parts, l.Text(key, templates.Values{Texts: map[string]string{name: value}}))
		}
	}
	ordinal := func(n int) string {
		if n == 0 {
			return ""
		}
		return strconv.Itoa(n)
	}
	if p.File != "" {
		parts = append(parts, p.File)
	}
	add("place.sheet", "sheet", p.Sheet)
	add("place.row", "row", ordinal(p.Row))
	add("place.line", "line", ordinal(p.Line))
	add("place.column", "column", strings.Join(strings.Fields(p.Column), " "))
	return strings.Join(parts, ", ")
}
