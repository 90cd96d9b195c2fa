package diagram

import (
	"slices"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/typeface"
)

const (
	// The wires between two layers slant within a gap of their own, so they can
	// cross each other but never a box.
	leastGap, mostGap = 5, 26
	junctionSize      = 7 // of its name
	dot               = 4
)

// meshed lays a network out from left to right, in layers: junctions by their
// distance from "in", and the links' blocks between them. A link between two
// junctions of one layer stands upright, as the middle of a bridge does.
func meshed(b Block, room float64) shape {
	n := newNetwork(b.Members)
	n.assignColumns()
	layers := n.layers(b.Dots, room)
	layers.order()
	layers.place()

	widths, whole := make([]float64, len(layers)), shape{}
	top, bottom := 0.0, 0.0
	for i := range layers {
		for _, it := range layers[i].items() {
			widths[i], top, bottom = max(widths[i], it.width), min(top, it.y-it.in), max(bottom, it.y-it.in+it.height)
		}
		whole.width += widths[i]
	}
	gaps := float64(len(layers) - 1)
	gap := min(max((room-whole.width)/gaps-0.01, leastGap), mostGap)
	whole.width, whole.height = whole.width+gap*gaps, bottom-top
	whole.in, whole.out = n.items[in].y-top, n.items[out].y-top
	whole.draw = func(s *sheet, x, y float64) {
		y -= top
		for i, l := range layers {
			for _, it := range l.items() {
				it.drawIn(s, x, x+widths[i], y)
				for _, next := range it.after {
					s.line(xy(x+widths[i], y+it.exit()), xy(x+widths[i]+gap, y+next.y))
				}
			}
			for _, g := range l {
				for k, lower := range g[1:] {
					s.line(xy(x+widths[i]/2, y+g[k].y-g[k].in+g[k].height), xy(x+widths[i]/2, y+lower.y-lower.in))
				}
			}
			x += widths[i] + gap
		}
	}
	return whole
}

// The junctions at the ends.
const in, out = 0, 1

type network struct {
	links   []link
	names   []string // of the junctions
	columns []int
	// upright lists each junction's links within its column: two at most.
	upright [][]int
	items   []*item // of the junctions
}

type link struct {
	Block
	ends [2]int
}

func (l link) other(junction int) int { return l.ends[0] + l.ends[1] - junction }

func newNetwork(members []Block) *network {
	n := &network{names: []string{"in", "out"}}
	for _, m := range members {
		l := link{Block: m}
		for i, name := range []string{m.From, m.To} {
			if !slices.Contains(n.names, name) {
				n.names = append(n.names, name)
			}
			l.ends[i] = slices.Index(n.names, name)
		}
		l.narrow = true
		n.links = append(n.links, l)
	}
	return n
}

// assignColumns gives "in" and "out" columns of their own. A junction moves on
// from its distance while a link within its column cannot stand upright.
func (n *network) assignColumns() {
	n.columns = make([]int, len(n.names))
	for open := []int{in}; len(open) > 0; open = open[1:] {
		for _, l := range n.links {
			if to := l.other(open[0]); slices.Contains(l.ends[:], open[0]) && to > out && n.columns[to] == 0 {
				n.columns[to], open = n.columns[open[0]]+1, append(open, to)
			}
		}
	}
	for j := out + 1; j < len(n.columns); j++ {
		n.columns[j] = max(n.columns[j], 1)
	}
	for {
		n.columns[out] = 0
		n.columns[out] = slices.Max(n.columns) + 1
		crowded := n.findUpright()
		if crowded < 0 {
			return
		}
		n.columns[crowded]++
	}
}

// findUpright strings each column's junctions into chains. It returns a junction
// that does not fit one, or −1.
func (n *network) findUpright() int {
	n.upright = make([][]int, len(n.names))
	for i, l := range n.links {
		a, b := l.ends[0], l.ends[1]
		if n.columns[a] != n.columns[b] {
			continue
		}
		if chain, _ := n.chain(a); len(l.Members) > 0 || len(n.upright[a]) == 2 || len(n.upright[b]) == 2 || slices.Contains(chain, b) {
			return max(a, b)
		}
		n.upright[a], n.upright[b] = append(n.upright[a], i), append(n.upright[b], i)
	}
	return -1
}

// chain follows the upright links from a junction at the end of a chain.
func (n *network) chain(first int) (junctions, links []int) {
	for at := first; ; {
		junctions = append(junctions, at)
		next := slices.IndexFunc(n.upright[at], func(l int) bool { return !slices.Contains(links, l) })
		if next < 0 {
			return junctions, links
		}
		links = append(links, n.upright[at][next])
		at = n.links[links[len(links)-1]].other(at)
	}
}

func (n *network) layers(dots bool, room float64) layers {
	all := make(layers, 2*n.columns[out]+1)
	n.items = make([]*item, len(n.names))
	for j := range n.names {
		if n.items[j] != nil || len(n.upright[j]) == 2 {
			continue
		}
		var g group
		junctions, links := n.chain(j)
		for k, junction := range junctions {
			n.items[junction] = &item{shape: junctionShape(n.names[junction], dots), terminal: junction <= out}
			if g = append(g, n.items[junction]); k < len(links) {
				g = append(g, &item{shape: measure(n.links[links[k]].Block, room)})
			}
		}
		all[2*n.columns[j]] = append(all[2*n.columns[j]], g)
	}
	for _, l := range n.links {
		from, to := l.ends[0], l.ends[1]
		if n.columns[from] > n.columns[to] {
			from, to = to, from
		} else if n.columns[from] == n.columns[to] {
			continue
		}
		// A long link goes on from its block as a bare wire.
		last, next := n.items[from], measure(l.Block, room/2)
		for layer := 2*n.columns[from] + 1; layer < 2*n.columns[to]; layer++ {
			it := &item{shape: next}
			last.join(it)
			all[layer], last, next = append(all[layer], group{it}), it, shape{draw: func(*sheet, float64, float64) {}}
		}
		last.join(n.items[to])
	}
	return all
}

func junctionShape(name string, bare bool) shape {
	text, width, height := "", float64(dot), float64(dot)
	if !bare {
		text, height = typeface.Shorten(name, junctionSize, false, 50, 1)[0], lineHeight+2
		width = max(typeface.Width(text, junctionSize, false)+6, height)
	}
	return shape{width, height, height / 2, height / 2, func(s *sheet, x, y float64) {
		s.Boxes = append(s.Boxes, document.Box{At: xy(x, y), Width: width, Height: height, Radius: height / 2, Fill: document.Good})
		if text != "" {
			s.Labels = append(s.Labels, document.Label{At: xy(x+width/2, y+height/2), Text: text, Size: junctionSize})
		}
	}}
}
