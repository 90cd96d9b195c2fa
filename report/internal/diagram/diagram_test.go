package diagram

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/typeface"
)

type area struct{ left, top, right, bottom float64 }

func (a area) overlaps(b area) bool {
	const slack = 0.01
	return a.left < b.right-slack && b.left < a.right-slack && a.top < b.bottom-slack && b.top < a.bottom-slack
}

// isCrossedBy tries a slanting line in short pieces.
func (a area) isCrossedBy(line [2]point) bool {
	const pieces = 20
	at := func(i int) point {
		return xy(line[0].X+(line[1].X-line[0].X)*float64(i)/pieces, line[0].Y+(line[1].Y-line[0].Y)*float64(i)/pieces)
	}
	between := func(p, q point) area { return area{min(p.X, q.X), min(p.Y, q.Y), max(p.X, q.X), max(p.Y, q.Y)} }
	for i := 0; i < pieces && a.overlaps(between(line[0], line[1])); i++ {
		if a.overlaps(between(at(i), at(i+1))) {
			return true
		}
	}
	return false
}

func (a area) holds(b area) bool {
	return a.left <= b.left+0.01 && a.top <= b.top+0.01 && a.right >= b.right-0.01 && a.bottom >= b.bottom-0.01
}

func labelArea(l document.Label) area {
	lines, width := strings.Split(l.Text, "\n"), 0.0
	for _, line := range lines {
		width = max(width, typeface.Width(line, l.Size, false))
	}
	height := l.Size + float64(len(lines)-1)*lineHeight
	return area{l.At.X - width/2, l.At.Y - height/2, l.At.X + width/2, l.At.Y + height/2}
}

// legible checks that everything is on the page, that no line crosses a label or
// a tinted box, and that labels and boxes overlap only where one holds the other.
func legible(t *testing.T, name string, d *document.Drawing) {
	t.Helper()
	var solids, lines []area
	var segments [][2]point
	for _, b := range d.Boxes {
		if b.Fill != document.Clear {
			solids = append(solids, area{b.At.X, b.At.Y, b.At.X + b.Width, b.At.Y + b.Height})
		}
	}
	boxes := len(solids)
	for _, l := range d.Labels {
		solids = append(solids, labelArea(l))
	}
	for _, p := range d.Paths {
		for i, to := range p.Points[1:] {
			from := p.Points[i]
			lines = append(lines, area{min(from.X, to.X), min(from.Y, to.Y), max(from.X, to.X), max(from.Y, to.Y)})
			segments = append(segments, [2]point{from, to})
		}
	}
	for _, a := range slices.Concat(solids, lines) {
		if !(area{0, 0, d.Width, d.Height}).holds(a) {
			t.Fatalf("%s: %v is outside the drawing", name, a)
		}
	}
	for i, a := range solids {
		for j, b := range solids[:i] {
			if a.overlaps(b) && !(j < boxes && i >= boxes && b.holds(a)) {
				t.Fatalf("%s: %v overlaps %v", name, a, b)
			}
		}
		if slices.ContainsFunc(segments, a.isCrossedBy) {
			t.Fatalf("%s: a line crosses %v", name, a)
		}
	}
}

func randomName(rng *rand.Rand) string {
	return strings.Repeat("паливний насос ", rng.IntN(4)*rng.IntN(3)) + fmt.Sprint(rng.IntN(100))
}

func randomRate(rng *rand.Rand) string { return []string{"1", "0.0125", "2.00×10⁻⁶"}[rng.IntN(3)] }

func hasEveryRate(t *testing.T, g Graph, d *document.Drawing) {
	t.Helper()
	if got, want := len(d.Labels), len(g.States)+len(g.Arrows); got != want {
		t.Fatalf("%d labels for %d states and arrows: %v", got, want, g)
	}
}

func TestRandomGraphsAreLegible(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 1000 {
		var g Graph
		n := 1 + rng.IntN(8)
		for from := range n {
			g.States = append(g.States, State{randomName(rng), document.Good})
			for to := range n {
				if to != from && rng.IntN(n) < 2 {
					g.Arrows = append(g.Arrows, Arrow{from, to, randomRate(rng)})
				}
			}
		}
		d := States(g)
		if d == nil {
			t.Fatalf("graph %d, of %d states and %d arrows, is not drawn", trial, n, len(g.Arrows))
		}
		legible(t, fmt.Sprint("graph ", trial), d)
		hasEveryRate(t, g, d)
	}
}

func TestFansAreLegible(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for repairs := 1; repairs <= 31; repairs++ {
		for form := range 8 {
			g := Graph{States: []State{{randomName(rng), document.Good}}}
			link := func(from, to int) { g.Arrows = append(g.Arrows, Arrow{from, to, randomRate(rng)}) }
			enter := func(from int, fill document.Fill) int {
				g.States = append(g.States, State{randomName(rng), fill})
				link(from, len(g.States)-1)
				return len(g.States) - 1
			}
			source := 0
			if form&1 != 0 {
				link(enter(0, document.Caution), 0)
			}
			if form&2 != 0 {
				if source = enter(0, document.Bad); form&4 != 0 {
					link(source, 0)
				}
			}
			for range repairs {
				link(enter(source, document.Bad), 0)
			}
			d := States(g)
			if d == nil {
				t.Fatalf("fan %d of %d repairs is not drawn", form, repairs)
			}
			legible(t, fmt.Sprint("fan ", form, " of ", repairs), d)
			hasEveryRate(t, g, d)
		}
	}
}

func randomBlock(rng *rand.Rand, depth int) Block {
	b := Block{Text: randomName(rng), Parallel: rng.IntN(2) == 0}
	if rng.IntN(4) == 0 {
		b.Tag = "× 100 in parallel"
	}
	for range min(depth, 1) * (1 + rng.IntN(6)) {
		b.Members = append(b.Members, randomBlock(rng, rng.IntN(depth)))
	}
	return b
}

func TestRandomDiagramsAreLegible(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	drawn := 0
	for trial := range 400 {
		if d := Blocks(randomBlock(rng, 3)); d != nil {
			legible(t, fmt.Sprint("diagram ", trial), d)
			drawn++
		}
	}
	if drawn < 300 || drawn == 400 {
		t.Errorf("%d of 400 drawn; most should fit the page, and some not", drawn)
	}
}
