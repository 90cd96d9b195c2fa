package diagram

import (
	"cmp"
	"slices"
)

// layers are a drawing's columns, after Sugiyama, Tagawa and Toda (1981). Wires
// join only items of neighbouring layers. Junctions stand in the even ones.
type layers []layer

// A layer runs from top to bottom.
type layer []group

// A group is items that stay together, each wired to the one below.
type group []*item

type item struct {
	shape
	y             float64 // of the wire that enters it
	before, after []*item
	terminal      bool // a wire from outside the layers reaches it
}

func (it *item) exit() float64 { return it.y - it.in + it.out }

func (it *item) join(next *item) {
	it.after, next.before = append(it.after, next), append(next.before, it)
}

// drawIn centres the item in its layer, and wires it to the sides that are used.
func (it *item) drawIn(s *sheet, left, right, top float64) {
	x := (left + right - it.width) / 2
	if it.draw(s, x, top+it.y-it.in); len(it.before) > 0 || it.terminal {
		s.line(xy(left, top+it.y), xy(x, top+it.y))
	}
	if len(it.after) > 0 || it.terminal {
		s.line(xy(x+it.width, top+it.exit()), xy(right, top+it.exit()))
	}
}

// pull is the mean height at which the wires of some sides would be level.
func (it *item) pull(left, right bool) float64 {
	sum, n := 0.0, 0.0
	for _, other := range it.before {
		if left {
			sum, n = sum+other.exit(), n+1
		}
	}
	for _, other := range it.after {
		if right {
			sum, n = sum+other.y+it.in-it.out, n+1
		}
	}
	if n == 0 {
		return it.y
	}
	return sum / n
}

func (l layer) items() []*item { return slices.Concat(l...) }

// order sorts each layer by the pull of its neighbour, back and forth, and keeps
// the order with the fewest crossings.
func (ls layers) order() {
	for _, l := range ls {
		l.spread(func(*item) float64 { return 0 })
	}
	best, fewest := ls.clone(), ls.crossings()
	for sweep := 0; sweep < 12 && fewest > 0; sweep++ {
		forward := sweep%2 == 0
		for i := range ls {
			if !forward {
				i = len(ls) - 1 - i
			}
			pull := func(it *item) float64 { return it.pull(forward, !forward) }
			if i%2 == 0 {
				ls[i].sort(pull)
				continue
			}
			// Links that leave one junction have no order yet, and must not lend one
			// to the junctions that they reach.
			for _, it := range ls[i].items() {
				it.y = pull(it)
			}
		}
		for i := 1; i < len(ls); i += 2 {
			ls[i].sort(func(it *item) float64 { return it.pull(true, true) })
		}
		if n := ls.crossings(); n < fewest {
			best, fewest = ls.clone(), n
		}
	}
	copy(ls, best)
}

func (ls layers) clone() layers {
	copied := make(layers, len(ls))
	for i, l := range ls {
		for _, g := range l {
			copied[i] = append(copied[i], slices.Clone(g))
		}
	}
	return copied
}

func (l layer) sort(pull func(*item) float64) {
	// A group's ends are junctions, and so stand for it.
	middle := func(g group) float64 { return pull(g[0]) + pull(g[len(g)-1]) }
	for _, g := range l {
		if pull(g[0]) > pull(g[len(g)-1]) {
			slices.Reverse(g)
		}
	}
	slices.SortStableFunc(l, func(a, b group) int { return cmp.Compare(middle(a), middle(b)) })
	l.spread(func(*item) float64 { return 0 })
}

func (ls layers) crossings() (n int) {
	for _, l := range ls {
		items := l.items()
		for i, upper := range items {
			for _, lower := range items[i+1:] {
				for _, a := range upper.after {
					for _, b := range lower.after {
						if a.y > b.y {
							n++
						}
					}
				}
			}
		}
	}
	return n
}

// place levels the wires as far as the order allows.
func (ls layers) place() {
	for _, l := range ls {
		l.spread(func(*item) float64 { return 0 })
	}
	for range 200 {
		for _, l := range ls {
			l.spread(func(it *item) float64 { return it.pull(true, true) })
		}
	}
}

// spread puts the items as near to the heights wanted as they can be, in their
// order and apart. Less their least offsets, that is an isotonic regression:
// neighbours that want to pass each other move as one run.
func (l layer) spread(wanted func(*item) float64) {
	type run struct {
		sum float64
		n   int
	}
	items := l.items()
	offsets := make([]float64, len(items))
	var runs []run
	for i, it := range items {
		if i > 0 {
			offsets[i] = offsets[i-1] + items[i-1].height - items[i-1].in + 1.5*rowGap + it.in
		}
		r := run{wanted(it) - offsets[i], 1}
		for last := len(runs) - 1; last >= 0 && runs[last].sum/float64(runs[last].n) > r.sum/float64(r.n); last-- {
			r, runs = run{r.sum + runs[last].sum, r.n + runs[last].n}, runs[:last]
		}
		runs = append(runs, r)
	}
	for _, r := range runs {
		for i, it := range items[:r.n] {
			it.y = r.sum/float64(r.n) + offsets[i]
		}
		items, offsets = items[r.n:], offsets[r.n:]
	}
}
