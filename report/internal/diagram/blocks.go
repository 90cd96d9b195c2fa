package diagram

import "fleetlife/report/internal/document"

// A Block is a box, or members in series, side by side or in a network.
type Block struct {
	Text     string // of a box
	Summary  bool   // the box stands for parts that are not drawn
	Members  []Block
	Parallel bool
	Tag      string // if set, heads a dashed frame around the block, as "× 8" does
	Marked   bool   // the box is tinted, as that of a shared part is

	// Network makes each member a link between the junctions From and To. It runs
	// from "in" to "out". With Dots its junctions are not named, which takes less room.
	Network, Dots bool
	From, To      string

	narrow bool // a box need not be as wide as others
}

const (
	wire       = 12  // between blocks in series, and from a bus to its branches
	rowGap     = 8   // between branches
	frameInset = 7   // between a frame and what it holds
	boxWidth   = 100 // at most
)

// A shape is a block that has been measured. Its wire enters at the left edge,
// at the height in, and leaves at the right edge, at the height out.
type shape struct {
	width, height, in, out float64
	draw                   func(s *sheet, x, y float64)
}

// Blocks draws a reliability block diagram, wrapping a long series into rows.
// It returns nil if that does not fit the page.
func Blocks(root Block) *document.Drawing {
	const terminal = 5
	const margin = wire + terminal
	inner := measure(root, pageWidth-2*margin)
	var s sheet
	inner.draw(&s, margin, 1)
	for _, end := range []struct{ dot, from, y float64 }{{0, terminal, inner.in + 1}, {margin + inner.width + wire, margin + inner.width, inner.out + 1}} {
		s.line(xy(end.from, end.y), xy(end.from+wire, end.y))
		s.Boxes = append(s.Boxes, document.Box{At: xy(end.dot, end.y-terminal/2.0), Width: terminal, Height: terminal, Radius: terminal / 2.0})
	}
	return s.finish(inner.width+2*margin, inner.height+2)
}

func measure(b Block, room float64) shape {
	switch {
	case b.Tag != "":
		tag := b.Tag
		b.Tag = ""
		return framed(measure(b, room-2*frameInset), tag)
	case len(b.Members) == 0:
		return boxed(b)
	case b.Network:
		return meshed(b, room)
	case len(b.Members) == 1:
		return measure(b.Members[0], room)
	case b.Parallel:
		return stacked(measureAll(b.Members, room-2*wire))
	}
	if whole := chained(measureAll(b.Members, room)); whole.width <= room {
		return whole
	}
	return wrapped(measureAll(b.Members, room-2*wire), room-2*wire)
}

func measureAll(members []Block, room float64) []shape {
	shapes := make([]shape, len(members))
	for i, m := range members {
		shapes[i] = measure(m, room)
	}
	return shapes
}

func boxed(b Block) shape {
	c := newCaption(b.Text, boxWidth, 3)
	box := document.Box{Width: max(c.width, 34), Height: c.height + padding, Radius: 2, Fill: document.Neutral}
	if b.narrow {
		box.Width, box.Height = c.width-2, c.height
	}
	if b.Marked {
		box.Fill = document.Caution
	}
	if b.Summary {
		box.Fill, box.Dashed = document.Clear, true
	}
	return shape{box.Width, box.Height, box.Height / 2, box.Height / 2, func(s *sheet, x, y float64) {
		box.At = xy(x, y)
		s.box(box, c)
	}}
}

func framed(inner shape, tag string) shape {
	const head = lineHeight + 6
	f := shape{width: max(inner.width, noteWidth(tag)) + 2*frameInset, height: head + inner.height + frameInset, in: head + inner.in, out: head + inner.out}
	f.draw = func(s *sheet, x, y float64) {
		s.Boxes = append(s.Boxes, document.Box{At: xy(x, y), Width: f.width, Height: f.height, Radius: 4, Dashed: true})
		s.note(xy(x+f.width/2, y+head/2), tag)
		inner.drawBetween(s, x, x+f.width, y+head)
	}
	return f
}

// drawBetween centres the shape, and wires it to both sides.
func (sh shape) drawBetween(s *sheet, left, right, y float64) {
	x := (left + right - sh.width) / 2
	s.line(xy(left, y+sh.in), xy(x, y+sh.in))
	sh.draw(s, x, y)
	s.line(xy(x+sh.width, y+sh.out), xy(right, y+sh.out))
}

// stacked puts branches one above another between two buses.
func stacked(branches []shape) shape {
	whole := shape{height: -rowGap}
	for _, b := range branches {
		whole.width, whole.height = max(whole.width, b.width+2*wire), whole.height+b.height+rowGap
	}
	first, last := branches[0], branches[len(branches)-1]
	lastTop := whole.height - last.height
	whole.in, whole.out = (first.in+lastTop+last.in)/2, (first.out+lastTop+last.out)/2
	whole.draw = func(s *sheet, x, y float64) {
		right := x + whole.width
		s.line(xy(x, y+first.in), xy(x, y+lastTop+last.in))
		s.line(xy(right, y+first.out), xy(right, y+lastTop+last.out))
		for _, b := range branches {
			b.drawBetween(s, x, right, y)
			y += b.height + rowGap
		}
	}
	return whole
}

// chained puts shapes in one row, each at the height where the last one's wire ends.
func chained(links []shape) shape {
	tops := make([]float64, len(links)) // measured from the wire that enters
	var level, top, bottom float64
	whole := shape{width: -wire}
	for i, l := range links {
		tops[i] = level - l.in
		level, top, bottom = tops[i]+l.out, min(top, tops[i]), max(bottom, tops[i]+l.height)
		whole.width += l.width + wire
	}
	whole.height, whole.in, whole.out = bottom-top, -top, level-top
	whole.draw = func(s *sheet, x, y float64) {
		for i, l := range links {
			at := y - top + tops[i]
			if i > 0 {
				s.line(xy(x-wire, at+l.in), xy(x, at+l.in))
			}
			l.draw(s, x, at)
			x += l.width + wire
		}
	}
	return whole
}

// wrapped breaks a series into rows that read like lines of text, with a wire
// back from the end of each to the start of the next.
func wrapped(links []shape, room float64) shape {
	var rows []shape
	whole := shape{height: -2 * rowGap}
	for len(links) > 0 {
		n, width := 1, links[0].width
		for ; n < len(links) && width+wire+links[n].width <= room; n++ {
			width += wire + links[n].width
		}
		row := chained(links[:n])
		rows, links = append(rows, row), links[n:]
		whole.width, whole.height = max(whole.width, row.width+2*wire), whole.height+row.height+2*rowGap
	}
	last := rows[len(rows)-1]
	whole.in, whole.out = rows[0].in, whole.height-last.height+last.out
	whole.draw = func(s *sheet, x, y float64) {
		s.line(xy(x, y+whole.in), xy(x+wire, y+whole.in))
		s.line(xy(x+wire+last.width, y+whole.out), xy(x+whole.width, y+whole.out))
		for i, row := range rows {
			row.draw(s, x+wire, y)
			if i+1 < len(rows) {
				end, between := x+wire+row.width, y+row.height+rowGap
				next := between + rowGap + rows[i+1].in
				s.line(xy(end, y+row.out), xy(end+wire/2, y+row.out), xy(end+wire/2, between),
					xy(x+wire/3, between), xy(x+wire/3, next), xy(x+wire, next))
			}
			y += row.height + 2*rowGap
		}
	}
	return whole
}
