package ods

import "fleetlife/ingest/internal/markup"

// styles holds the two things that styles decide about data: which sheets are
// hidden, and which dates show no day.
type styles struct {
	hidden    map[string]bool
	monthOnly map[string]bool // by the name of a date style
	cells     map[string]cellStyle
	current   string // the style whose properties are being read
}

type cellStyle struct{ parent, data string }

const maxStyles = 1 << 20

func newStyles() styles {
	return styles{hidden: map[string]bool{}, monthOnly: map[string]bool{}, cells: map[string]cellStyle{}}
}

// note takes what it needs from the element that has just started.
func (st *styles) note(s *markup.Scanner) {
	switch string(s.Name()) {
	case "style":
		if st.current = s.Attribute("name"); s.Attribute("family") == "table-cell" {
			st.cells[st.current] = cellStyle{s.Attribute("parent-style-name"), s.Attribute("data-style-name")}
		}
	case "table-properties":
		st.hidden[st.current] = s.Attribute("display") == "false"
	case "date-style":
		name, month, day := s.Attribute("name"), false, false
		for depth := s.Depth(); s.Within(depth); {
			month = month || s.Is("month") || s.Is("year")
			day = day || s.Is("day") || s.Is("day-of-week")
		}
		st.monthOnly[name] = month && !day
	}
	if len(st.cells)+len(st.hidden)+len(st.monthOnly) > maxStyles {
		s.Damaged()
	}
}

func (st *styles) showsNoDay(name string) bool {
	const generations = 16 // ends a cycle of parents
	for range generations {
		style, found := st.cells[name]
		if !found || style.data != "" {
			return found && st.monthOnly[style.data]
		}
		name = style.parent
	}
	return false
}
