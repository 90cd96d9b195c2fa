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
	v := templates.Values{Texts: m.Texts, Numbers: m.Numbers, Dates: m.Dates}
	if m.Cause != nil {
		v.Texts = map[string]string{"cause": l.fill("message."+m.Cause.Key, *m.Cause)}
		maps.Copy(v.Texts, m.Texts)
	}
	return l.Text(key, v)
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
