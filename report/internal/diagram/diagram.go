// Package diagram lays out block diagrams and state graphs as drawings that fit
// a page at their natural size. It is given the words and chooses none.
package diagram

import (
	"strings"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/typeface"
)

// Sizes are in points.
const (
	pageWidth, pageHeight = 490, 600
	nameSize, noteSize    = 8, 7.5
	lineHeight            = 10
	padding               = 5 // between a box and its text
)

type point = document.Point

// A caption is text broken into lines, with the size of the box that holds it.
type caption struct {
	text          string
	width, height float64
}

// newCaption fits text in a box of at most a width and so many lines.
func newCaption(text string, width float64, lines int) caption {
	broken := typeface.Shorten(text, nameSize, false, width-2*padding, lines)
	c := caption{text: strings.Join(broken, "\n"), height: float64(len(broken))*lineHeight + padding}
	for _, line := range broken {
		c.width = max(c.width, typeface.Width(line, nameSize, false)+2*padding)
	}
	return c
}

func noteWidth(text string) float64 { return typeface.Width(text, noteSize, false) }

type sheet struct{ document.Drawing }

func (s *sheet) line(points ...point) { s.Paths = append(s.Paths, document.Path{Points: points}) }

func (s *sheet) arrow(points ...point) {
	s.Paths = append(s.Paths, document.Path{Points: points, Arrow: true})
}

func (s *sheet) note(at point, text string) {
	s.Labels = append(s.Labels, document.Label{At: at, Text: text, Size: noteSize})
}

func (s *sheet) box(b document.Box, c caption) {
	s.Boxes = append(s.Boxes, b)
	s.Labels = append(s.Labels, document.Label{At: xy(b.At.X+b.Width/2, b.At.Y+b.Height/2), Text: c.text, Size: nameSize})
}

// finish returns nil for a drawing too large for the page.
func (s *sheet) finish(width, height float64) *document.Drawing {
	if width > pageWidth || height > pageHeight {
		return nil
	}
	s.Width, s.Height = width, height
	return &s.Drawing
}

func xy(x, y float64) point { return point{X: x, Y: y} }
