package ods

import (
	"fleetlife/ingest/internal/markup"
	"fleetlife/ingest/internal/numfmt"
)

// styles holds what styles decide about data: which sheets are hidden, and which
// dates show no day or are durations.
type styles struct {
	hidden  map[string]bool
	dates   map[string]numfmt.Format // by the name of a date style
	epoch   numfmt.Epoch
	cells   map[string]cellStyle
	current string // the style whose properties are being read
}

type cellStyle struct{ parent, data string }

// placeholders spell a date style as a format code. A month is given as a year,
// which means the same here and cannot be taken for minutes.
var placeholders = map[string]string{"year": "y", "month": "y", "day": "d", "day-of-week": "d", "hours": "h"}

const maxStyles = 1 << 20

func newStyles() styles {
	return styles{hidden: map[string]bool{}, dates: map[string]numfmt.Format{}, cells: map[string]cellStyle{}}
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
		name, code := s.Attribute("name"), ""
		for depth := s.Depth(); s.Within(depth) && len(code) < 100; {
			code += placeholders[string(s.Name())]
		}
		st.dates[name] = numfmt.Parse(code)
	}
	if len(st.cells)+len(st.hidden)+len(st.dates) > maxStyles {
		s.Damaged()
	}
}

func (st *styles) dateFormat(name string) numfmt.Format {
	const generations = 16 // ends a cycle of parents
	for range generations {
		style, found := st.cells[name]
		if !found || style.data != "" {
			return st.dates[style.data]
		}
		name = style.parent
	}
	return numfmt.Format{}
}
