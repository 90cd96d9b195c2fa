package words

import (
	"maps"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"fleetlife/compute"
	"fleetlife/templates"
)

// A Language is a catalog of wording, as the sections and the renderers use it.
type Language struct{ *templates.Catalog }

// Phrase words a key under "layout.", for a renderer.
func (l Language) Phrase(key string, values map[string]string) string {
	return l.Text("layout."+strings.TrimPrefix(key, "layout."), templates.Values{Texts: values})
}

// Explain words a message, with its place in front.
func (l Language) Explain(m compute.Message) string {
	text := l.Fill("message."+m.Key, m)
	if m.More > 0 {
		text = strings.TrimSuffix(text, ".") + " " + l.alike(m)
	}
	if m.Place == (compute.Place{}) && m.Cause != nil {
		m.Place = m.Cause.Place
	}
	if place := l.Place(m.Place); place != "" {
		return place + ": " + text
	}
	return text
}

// Fill words any key with the values of a message.
func (l Language) Fill(key string, m compute.Message) string {
	v := templates.Values{Texts: map[string]string{}, Numbers: m.Numbers, Dates: m.Dates}
	maps.Copy(v.Texts, m.Texts)
	if m.Cause != nil {
		v.Texts["cause"] = l.Fill("message."+m.Cause.Key, *m.Cause)
	}
	if unit, ok := m.Texts["measure"]; ok {
		v.Texts["measure"] = l.UnitName(unit)
	}
	return l.Text(key, v)
}

// UnitName is the short name of a unit of time, or the user's own word for it.
func (l Language) UnitName(unit string) string {
	if key := "time_unit." + unit; l.Has(key) {
		return l.Text(key, templates.Values{})
	}
	return unit
}

// Place words where something stands in the user's files.
func (l Language) Place(p compute.Place) string {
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

// Sentence words a message to stand alone in a report. A place or a name that
// opens it keeps its case.
func (l Language) Sentence(m compute.Message) string {
	text := l.Explain(m)
	opensWithName := m.Place.File != "" || m.Cause != nil
	for _, name := range m.Texts {
		opensWithName = opensWithName || name != "" && strings.HasPrefix(text, name)
	}
	if !opensWithName {
		text = Capitalised(text)
	}
	if strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}

// Capitalised starts a text with a capital letter.
func Capitalised(text string) string {
	if first, size := utf8.DecodeRuneInString(text); size > 0 {
		return string(unicode.ToUpper(first)) + text[size:]
	}
	return text
}
