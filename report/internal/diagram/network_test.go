package diagram

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"fleetlife/report/internal/document"
)

// wiring reads a drawing as its reader would: it follows the wires from each box,
// and returns the names of the boxes that they reach.
func wiring(d *document.Drawing) map[string][]string {
	name := func(p point) string {
		for _, l := range d.Labels {
			for _, b := range d.Boxes {
				if a := (area{b.At.X, b.At.Y, b.At.X + b.Width, b.At.Y + b.Height}); a.holds(labelArea(l)) && a.holds(area{p.X, p.Y, p.X, p.Y}) {
					return l.Text
				}
			}
		}
		return ""
	}
	key := func(p point) string {
		if box := name(p); box != "" {
			return box
		}
		return fmt.Sprint("@", math.Round(100*p.X+0.123), math.Round(100*p.Y+0.123))
	}
	joined := map[string][]string{}
	for _, p := range d.Paths {
		a, b := key(p.Points[0]), key(p.Points[1])
		joined[a], joined[b] = append(joined[a], b), append(joined[b], a)
	}
	reached := map[string][]string{}
	for _, l := range d.Labels {
		seen := map[string]bool{l.Text: true}
		for open := []string{l.Text}; len(open) > 0; open = open[1:] {
			for _, next := range joined[open[0]] {
				if !seen[next] && next[0] == '@' {
					open = append(open, next)
				} else if !seen[next] {
					reached[l.Text] = append(reached[l.Text], next)
				}
				seen[next] = true
			}
		}
	}
	return reached
}

func TestRandomNetworksAreLegibleAndWiredAsWritten(t *testing.T) {
	rng, drawn := rand.New(rand.NewPCG(4, 4)), 0
	for trial := range 150 {
		junctions := []string{"in", "out", "a", "b", "c", "d"}[:2+rng.IntN(5)]
		b := Block{Network: true}
		for i := range 1 + rng.IntN(10) {
			ends := rng.Perm(len(junctions))
			b.Members = append(b.Members, Block{Text: fmt.Sprint("part ", i), From: junctions[ends[0]], To: junctions[ends[1]]})
		}
		d := Blocks(b)
		if d == nil {
			continue
		}
		drawn++
		legible(t, fmt.Sprint("network ", trial), d)
		reached := wiring(d)
		for _, l := range b.Members {
			// Wires to one junction may meet just before it, so other parts are reached too.
			ends := slices.DeleteFunc(reached[l.Text], func(name string) bool { return !slices.Contains(junctions, name) })
			if len(ends) != 2 || !slices.Contains(ends, l.From) || !slices.Contains(ends, l.To) {
				t.Fatalf("network %d: %s joins %v in the drawing, and should join %s and %s", trial, l.Text, ends, l.From, l.To)
			}
		}
	}
	if drawn < 140 {
		t.Errorf("only %d of 150 are drawn", drawn)
	}
}

func TestGridIsDrawnWithNoCrossing(t *testing.T) {
	const side = 6
	names := map[[2]int]string{{0, 0}: "in", {side - 1, side - 1}: "out"}
	name := func(row, column int) string {
		if _, ok := names[[2]int{row, column}]; !ok {
			names[[2]int{row, column}] = fmt.Sprint(row, column)
		}
		return names[[2]int{row, column}]
	}
	b := Block{Network: true, Dots: true}
	for i := range side {
		for j := range side - 1 {
			b.Members = append(b.Members, Block{Text: "60", From: name(i, j), To: name(i, j+1)}, Block{Text: "60", From: name(j, i), To: name(j+1, i)})
		}
	}
	n := newNetwork(b.Members)
	n.assignColumns()
	layers := n.layers(true, pageWidth)
	layers.order()
	if layers.place(); layers.crossings() > 0 || len(names) != len(n.items) {
		t.Errorf("%d crossings among %d junctions", layers.crossings(), len(n.items))
	}
	d := Blocks(b)
	if d == nil {
		t.Fatal("the grid does not fit the page")
	}
	legible(t, "grid", d)
}
