package specimen

import (
	"fmt"
	"math"

	"fleetlife/report/internal/picture"
)

// Faults lists the texts in p that overlap each other, and the texts and shapes
// that leave the frame.
func Faults(p *picture.Picture, frame picture.Rect) []string {
	const slack = 0.3 // points
	inside := func(x, y, by float64) bool {
		return math.Abs(x-frame.X-frame.W/2) <= frame.W/2+by && math.Abs(y-frame.Y-frame.H/2) <= frame.H/2+by
	}
	var faults []string
	boxes := make([]picture.Rect, len(p.Texts))
	for i, t := range p.Texts {
		r := t.Bounds()
		if !inside(r.X, r.Y, slack) || !inside(r.X+r.W, r.Y+r.H, slack) {
			faults = append(faults, fmt.Sprintf("%q at %.1f leaves the frame", t.Text, r))
		}
		boxes[i] = r.Grown(-slack / 2)
		for j := range i {
			if boxes[i].Overlaps(boxes[j]) {
				faults = append(faults, fmt.Sprintf("%q overlaps %q", t.Text, p.Texts[j].Text))
			}
		}
	}
	for _, s := range p.Shapes {
		for _, step := range s.Path {
			if step.Op != picture.Close && !inside(step.To.X, step.To.Y, 1) {
				faults = append(faults, fmt.Sprintf("a shape at %.1f leaves the frame", step.To))
				break
			}
		}
	}
	return faults
}
