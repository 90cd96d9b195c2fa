package bdd

import "slices"

// A Link joins two junctions, either way, while its function works.
type Link struct {
	From, To int
	Works    Node
}

// The junctions that a network has to join.
const (
	In = iota
	Out
)

// widestFrontier is the most junctions that a byte can tell apart.
const widestFrontier = 250

// Connected works while working links join In to Out.
//
// The links are decided in their order. All that matters of those already
// decided is how they join up the frontier, the junctions that have links on both
// sides, so the work depends on the frontier's width and not on the number of
// paths (Sekine and Imai, 1995).
func (b *Builder) Connected(links []Link) Node {
	frontiers := frontiersOf(links)
	if frontiers == nil {
		b.steps = -1
		return Failed
	}
	// A joining gives each junction of a frontier the number of its group.
	type joining struct {
		link   int
		groups string
	}
	known := map[joining]Node{}
	groupOf := map[int]byte{}
	// advance decides a link, and returns the next joining or, if that is the zero
	// one, the constant that the network has come to.
	advance := func(at joining, works bool) (joining, Node) {
		clear(groupOf)
		l := links[at.link]
		groupOf[l.From], groupOf[l.To] = widestFrontier+2, widestFrontier+3
		for _, terminal := range []int{In, Out} {
			if l.From == terminal || l.To == terminal {
				groupOf[terminal] = byte(terminal)
			}
		}
		for i, junction := range frontiers[at.link].junctions {
			groupOf[junction] = at.groups[i]
		}
		kept, merged := min(groupOf[l.From], groupOf[l.To]), max(groupOf[l.From], groupOf[l.To])
		if !works {
			merged = kept
		} else if kept == In && merged == Out {
			return joining{}, Working
		}
		if groups, ok := frontiers[at.link+1].regroup(groupOf, merged, kept); ok && at.link+1 < len(links) {
			return joining{at.link + 1, groups}, Failed
		}
		return joining{}, Failed
	}
	var solve func(at joining) Node
	solve = func(at joining) Node {
		n, ok := known[at]
		if ok || !b.spend(2) {
			return n
		}
		var outcomes [2]Node
		for i := range outcomes {
			var next joining
			if next, outcomes[i] = advance(at, i == 1); next.link > 0 {
				outcomes[i] = solve(next)
			}
		}
		n = b.choose(links[at.link].Works, outcomes[1], outcomes[0])
		known[at] = n
		return n
	}
	return solve(joining{})
}

// A frontier stands between two links.
type frontier struct {
	junctions []int
	met       [2]bool // whether In and Out have a link before it
}

// frontiersOf returns one before each link and one after the last, or nil if
// one is too wide.
func frontiersOf(links []Link) []frontier {
	last := map[int]int{}
	for i, l := range links {
		last[l.From], last[l.To] = i, i
	}
	frontiers := make([]frontier, len(links)+1)
	for i, l := range links {
		f := frontier{slices.Clone(frontiers[i].junctions), frontiers[i].met}
		for _, junction := range []int{l.From, l.To} {
			if !slices.Contains(f.junctions, junction) {
				f.junctions = append(f.junctions, junction)
			}
			if junction <= Out {
				f.met[junction] = true
			}
		}
		f.junctions = slices.DeleteFunc(f.junctions, func(junction int) bool { return last[junction] == i })
		if frontiers[i+1] = f; len(f.junctions) > widestFrontier {
			return nil
		}
	}
	return frontiers
}

// regroup numbers the frontier's groups in their order, after those of In and
// Out, with one merged into another. It reports false if In or Out is cut off.
func (f frontier) regroup(groupOf map[int]byte, merged, kept byte) (string, bool) {
	groups, order := make([]byte, len(f.junctions)), []byte{In, Out}
	for i, junction := range f.junctions {
		group := groupOf[junction]
		if group == merged {
			group = kept
		}
		if !slices.Contains(order, group) {
			order = append(order, group)
		}
		groups[i] = byte(slices.Index(order, group))
	}
	for terminal, met := range f.met {
		if met && !slices.Contains(groups, byte(terminal)) {
			return "", false
		}
	}
	return string(groups), true
}
