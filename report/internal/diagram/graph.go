package diagram

import (
	"cmp"
	"slices"

	"fleetlife/report/internal/document"
)

// A Graph is states, and labelled arrows between different ones.
type Graph struct {
	States []State
	Arrows []Arrow
	Start  int
}

// A State is a tinted box.
type State struct {
	Text string
	Fill document.Fill
}

// An Arrow joins two states, given by their indices.
type Arrow struct {
	From, To int
	Label    string
}

// States draws a state graph so that no line crosses a box or a label. It
// returns nil for one too large to be read on a page.
func States(g Graph) *document.Drawing {
	if len(g.States) > 40 || len(g.Arrows) > 80 {
		return nil
	}
	if f, ok := findFan(g); ok {
		if d := f.draw(); d != nil {
			return d
		}
	}
	if len(g.Arrows) > 40 {
		return nil
	} else if d := inRow(g); d != nil {
		return d
	}
	return inColumn(g)
}

func (s *sheet) state(st State, c caption, x, y, width, height float64) {
	s.box(document.Box{At: xy(x, y), Width: width, Height: height, Radius: 6, Fill: st.Fill}, c)
}

// captions fits the states' names, and returns the size that holds any of them.
func (g Graph) captions(states []int, width float64, lines int) (captions map[int]caption, size caption) {
	captions, size = map[int]caption{}, caption{width: 40}
	for _, s := range states {
		c := newCaption(g.States[s].Text, width, lines)
		captions[s], size.width, size.height = c, max(size.width, c.width), max(size.height, c.height)
	}
	return captions, size
}

func (g Graph) all() []int {
	states := make([]int, len(g.States))
	for i := range states {
		states[i] = i
	}
	return states
}

// labelRoom is the length of an arrow that has room for any label.
func (g Graph) labelRoom() float64 {
	room := 28.0
	for _, a := range g.Arrows {
		room = max(room, noteWidth(a.Label)+12)
	}
	return room
}

// A detour is an arrow between states that are not neighbours in a line. It
// leaves by a port, runs along a lane beside the line, and comes back by a port.
type detour struct {
	Arrow
	lane  int    // from 1, outwards
	ports [2]int // at From and at To, counted along the line
}

// A flank is one side of the line of states, with the detours on it.
type flank struct {
	detours []detour
	lanes   int
	ports   []int // how many each state has
}

// route puts forward detours on the first flank and backward ones on the second.
// Short ones run inside long ones, so that only arrows that must cross do.
func route(g Graph) (flanks [2]flank) {
	span := func(a Arrow) int { return max(a.From-a.To, a.To-a.From) }
	for _, a := range slices.SortedStableFunc(slices.Values(g.Arrows), func(a, b Arrow) int { return span(a) - span(b) }) {
		if span(a) == 1 {
			continue
		}
		f, d := &flanks[0], detour{Arrow: a, lane: 1}
		if a.To < a.From {
			f = &flanks[1]
		}
		for _, other := range f.detours {
			if min(a.From, a.To) < max(other.From, other.To) && min(other.From, other.To) < max(a.From, a.To) {
				d.lane = max(d.lane, other.lane+1)
			}
		}
		f.detours, f.lanes = append(f.detours, d), max(f.lanes, d.lane)
	}
	for i := range flanks {
		flanks[i].assignPorts(len(g.States))
	}
	return flanks
}

// assignPorts orders each state's ports: lanes that lead back along the line,
// from the inside out, and then those that lead on, from the outside in.
func (f *flank) assignPorts(states int) {
	type end struct {
		port        *int
		state, rank int
	}
	var ends []end
	for i := range f.detours {
		d := &f.detours[i]
		for k, pair := range [2][2]int{{d.From, d.To}, {d.To, d.From}} {
			rank := d.lane
			if pair[1] > pair[0] {
				rank = 2*f.lanes + 1 - d.lane
			}
			ends = append(ends, end{&d.ports[k], pair[0], rank})
		}
	}
	slices.SortStableFunc(ends, func(a, b end) int { return cmp.Compare(a.rank, b.rank) })
	f.ports = make([]int, states)
	for _, e := range ends {
		*e.port = f.ports[e.state]
		f.ports[e.state]++
	}
}

// offset is how far a port lies from the middle of its state's side.
func (f *flank) offset(state, port int, pitch float64) float64 {
	return (float64(port) - float64(f.ports[state]-1)/2) * pitch
}

// shift moves an arrow between neighbours off the centre line, if another comes
// the other way: forward ones to the negative side.
func (g Graph) shift(a Arrow) float64 {
	if !slices.ContainsFunc(g.Arrows, func(b Arrow) bool { return b.From == a.To && b.To == a.From }) {
		return 0
	}
	return 4 * float64(a.From-a.To)
}

// inRow draws the states from left to right. A detour's label stands over a gap
// between boxes, where no port is.
func inRow(g Graph) *document.Drawing {
	const lanePitch, portPitch = 16, 9
	n, gap := float64(len(g.States)), g.labelRoom()
	widest := min((pageWidth-2-(n-1)*gap)/n, 110)
	if widest < 58 {
		return nil
	}
	captions, size := g.captions(g.all(), widest, 4)
	width, height := size.width, max(size.height+padding, 26)
	flanks := route(g)
	top := float64(flanks[0].lanes)*lanePitch + lineHeight
	left := func(state int) float64 { return 1 + float64(state)*(width+gap) }
	var s sheet
	for i, st := range g.States {
		s.state(st, captions[i], left(i), top, width, height)
	}
	// gapAfter is the middle of the gap that an arrow first passes.
	gapAfter := func(a Arrow) float64 {
		return left(a.From) + width/2 + float64(cmp.Compare(a.To, a.From))*(width+gap)/2
	}
	for _, a := range g.Arrows {
		if way := float64(a.To - a.From); way == 1 || way == -1 {
			x, y := gapAfter(a), top+height/2+g.shift(a)
			s.arrow(xy(x-way*gap/2, y), xy(x+way*gap/2, y))
			s.note(xy(x, y-7*way), a.Label)
		}
	}
	for side, f := range flanks {
		edge, outwards := top+float64(side)*height, float64(2*side-1)
		for _, d := range f.detours {
			from := left(d.From) + width/2 + f.offset(d.From, d.ports[0], portPitch)
			to := left(d.To) + width/2 + f.offset(d.To, d.ports[1], portPitch)
			lane := edge + outwards*float64(d.lane)*lanePitch
			s.arrow(xy(from, edge), xy(from, lane), xy(to, lane), xy(to, edge))
			s.note(xy(gapAfter(d.Arrow), lane-6), d.Label)
		}
	}
	return s.finish(n*(width+gap)-gap+2, top+height+float64(flanks[1].lanes)*lanePitch+4)
}

// inColumn draws the states from top to bottom. A detour's label stands where it
// leaves its state, before the first lane.
func inColumn(g Graph) *document.Drawing {
	const lanePitch, portPitch, gap = 8, 13, 22
	flanks, room := route(g), g.labelRoom()
	captions, size := g.captions(g.all(), 130, 2)
	width := max(size.width, 2*room)
	beside := func(f flank) float64 { return min(float64(f.lanes), 1)*room + float64(f.lanes)*lanePitch + 1 }
	left := beside(flanks[0])
	var s sheet
	middles, halves := make([]float64, len(g.States)), make([]float64, len(g.States))
	y := 4.0
	for i, st := range g.States {
		height := max(captions[i].height+2, float64(max(flanks[0].ports[i], flanks[1].ports[i]))*portPitch)
		s.state(st, captions[i], left, y, width, height)
		middles[i], halves[i], y = y+height/2, height/2, y+height+gap
	}
	for _, a := range g.Arrows {
		if way := float64(a.To - a.From); way == 1 || way == -1 {
			x, from := left+width/2+g.shift(a), middles[a.From]+way*halves[a.From]
			s.arrow(xy(x, from), xy(x, from+way*gap))
			s.note(xy(x-way*(noteWidth(a.Label)/2+5), from+way*gap/2), a.Label)
		}
	}
	for side, f := range flanks {
		edge, outwards := left+float64(side)*width, float64(2*side-1)
		for _, d := range f.detours {
			from := middles[d.From] + f.offset(d.From, d.ports[0], portPitch)
			to := middles[d.To] + f.offset(d.To, d.ports[1], portPitch)
			lane := edge + outwards*(room+float64(d.lane-1)*lanePitch)
			s.arrow(xy(edge, from), xy(lane, from), xy(lane, to), xy(edge, to))
			s.note(xy(edge+outwards*room/2, from-5), d.Label)
		}
	}
	return s.finish(left+width+beside(flanks[1]), y-gap+1)
}
