package diagram

import (
	"slices"

	"fleetlife/report/internal/document"
)

// A fan is the graph of a machine with many kinds of repair: from the start, or
// from a state after it such as diagnosis, to one of several states and back.
type fan struct {
	Graph
	source int
	feed   Arrow   // from the start to the source, if they differ
	blades []blade // from the source to the start
	aside  *blade  // from the start and back, as idle time is
}

// A blade is a way back to the start: through one state, or direct.
type blade struct {
	state   int // -1 if direct
	in, out string
}

// findFan reports whether the whole graph is a fan.
func findFan(g Graph) (fan, bool) {
	ins, outs := make([][]Arrow, len(g.States)), make([][]Arrow, len(g.States))
	for _, a := range g.Arrows {
		outs[a.From], ins[a.To] = append(outs[a.From], a), append(ins[a.To], a)
	}
	f := fan{Graph: g, source: g.Start}
	for _, a := range outs[g.Start] {
		if len(ins[a.To]) == 1 && slices.ContainsFunc(outs[a.To], func(b Arrow) bool { return b.To != g.Start }) {
			f.source, f.feed = a.To, a
		}
	}
	for s := range g.States {
		if s == g.Start || s == f.source {
			continue
		} else if len(ins[s]) != 1 || len(outs[s]) != 1 || outs[s][0].To != g.Start {
			return f, false
		}
		b := blade{s, ins[s][0].Label, outs[s][0].Label}
		switch from := ins[s][0].From; {
		case from == g.Start && f.aside == nil && (f.source != g.Start || g.States[s].Fill != document.Bad):
			f.aside = &b
		case from == f.source:
			f.blades = append(f.blades, b)
		default:
			return f, false
		}
	}
	for _, a := range outs[f.source] {
		if a.To == g.Start {
			f.blades = append(f.blades, blade{state: -1, in: a.Label})
		}
	}
	return f, len(f.blades) >= 2 || len(f.blades) == 1 && f.aside != nil
}

// draw sets the blades in rows between two buses. The right one leads under
// them all, back to the start.
func (f fan) draw() *document.Drawing {
	const asideGap, busGap = 34, 14
	room := max(f.labelRoom(), 48)
	heads := []int{f.Start, f.source}
	if f.aside != nil {
		heads = append(heads, f.aside.state)
	}
	names, head := f.captions(heads, 88, 3)
	head.width, head.height = max(head.width, 60), head.height+2*padding
	left := max(room-head.width/2, 1) // room for the label beside the arrow to the aside
	sourceLeft := left
	if f.source != f.Start {
		sourceLeft += head.width + room
	}
	bus := max(sourceLeft+head.width+busGap, left+head.width/2+room+4)
	rows, row := f.bladeCaptions(min(pageWidth-bus-2*room-2, 170))
	pitch := row.height + 7
	if len(f.blades) > 20 {
		pitch = row.height + 3
	}
	reach := pitch * float64(len(f.blades)-1) / 2
	middle := reach + max(row.height/2, lineHeight) + 1
	if middle = max(middle, head.height/2+1); f.aside != nil {
		middle = max(middle, 1.5*head.height+asideGap+1)
	}
	top, centre := middle-head.height/2, left+head.width/2
	back, bottom := bus+2*room+row.width, middle+max(reach+row.height/2+8, head.height/2+16)

	var s sheet
	s.state(f.States[f.Start], names[f.Start], left, top, head.width, head.height)
	if f.source != f.Start {
		s.state(f.States[f.source], names[f.source], sourceLeft, top, head.width, head.height)
		s.arrow(xy(sourceLeft-room, middle), xy(sourceLeft, middle))
		s.note(xy(sourceLeft-room/2, middle-6), f.feed.Label)
	}
	if a := f.aside; a != nil {
		s.state(f.States[a.state], names[a.state], left, top-asideGap-head.height, head.width, head.height)
		s.arrow(xy(centre-5, top), xy(centre-5, top-asideGap))
		s.note(xy(centre-10-noteWidth(a.in)/2, top-asideGap/2), a.in)
		s.arrow(xy(centre+5, top-asideGap), xy(centre+5, top))
		s.note(xy(centre+10+noteWidth(a.out)/2, top-asideGap/2), a.out)
	}
	s.line(xy(sourceLeft+head.width, middle), xy(bus, middle))
	s.line(xy(bus, middle-reach), xy(bus, middle+reach))
	for i, b := range f.blades {
		y := middle - reach + pitch*float64(i)
		s.note(xy(bus+room/2-2, y-6), b.in)
		if b.state < 0 {
			s.arrow(xy(bus, y), xy(back, y))
			continue
		}
		s.arrow(xy(bus, y), xy(bus+room, y))
		s.state(f.States[b.state], rows[b.state], bus+room, y-row.height/2, row.width, row.height)
		s.arrow(xy(back-room, y), xy(back, y))
		s.note(xy(back-room/2-2, y-6), b.out)
	}
	s.arrow(xy(back, middle-reach), xy(back, bottom), xy(centre, bottom), xy(centre, top+head.height))
	return s.finish(back+1, bottom+1)
}

// bladeCaptions allows a second line where the rows are few enough for it.
func (f fan) bladeCaptions(width float64) (map[int]caption, caption) {
	var states []int
	for _, b := range f.blades {
		if b.state >= 0 {
			states = append(states, b.state)
		}
	}
	if len(f.blades) > 16 {
		return f.captions(states, width, 1)
	}
	return f.captions(states, width, 2)
}
