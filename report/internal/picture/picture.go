// Package picture is a page or a figure once laid out: shapes and lines of text
// at fixed places, in points from the top left corner. Layout code draws on a
// Picture, the PDF and SVG writers copy it out, and tests measure it.
package picture

import (
	"fmt"
	"image/color"
	"math"
	"strconv"

	"fleetlife/report/internal/typeface"
)

// The colours that pages, figures and sheets share.
var (
	Ink    = RGB(0x1c2430)
	Muted  = RGB(0x566070)
	Accent = RGB(0x14467a)
	Rule   = RGB(0xd3d9e0)
	Panel  = RGB(0xf1f4f8)
	Good   = RGB(0x00704f)
	Bad    = RGB(0xb4400a)
	Amber  = RGB(0xe69f00)
	White  = RGB(0xffffff)
)

// RGB is the colour 0xRRGGBB.
func RGB(hex uint32) color.RGBA {
	return color.RGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

// Hex writes a colour as RRGGBB.
func Hex(c color.RGBA) string { return fmt.Sprintf("%02X%02X%02X", c.R, c.G, c.B) }

// Tint mixes a share of c with white.
func Tint(c color.RGBA, share float64) color.RGBA {
	mix := func(v uint8) uint8 { return 255 - uint8(float64(255-v)*share) }
	return color.RGBA{R: mix(c.R), G: mix(c.G), B: mix(c.B), A: 0xff}
}

// A Picture has its shapes drawn in order, and then its texts.
type Picture struct {
	Width, Height float64
	Shapes        []Shape
	Texts         []Text
}

// A Point is a place in a picture.
type Point struct{ X, Y float64 }

// A Shape is a path, stroked if it has a Width and filled if not.
type Shape struct {
	Path   []Segment
	Colour color.RGBA
	Width  float64
	Dash   []float64
}

// A Segment is one step of a path.
type Segment struct {
	Op     Op
	To     Point
	C1, C2 Point // a Curve's control points
}

// Points returns the points that define the segment, in the order that PDF and
// SVG both list them.
func (s Segment) Points() []Point {
	all := []Point{s.C1, s.C2, s.To}
	switch s.Op {
	case Curve:
		return all
	case Close:
		return nil
	}
	return all[2:]
}

// Op is a kind of segment, with its letter in SVG.
type Op byte

// The kinds of segment.
const (
	Move  Op = 'M'
	Line  Op = 'L'
	Curve Op = 'C'
	Close Op = 'Z'
)

// A Font is a way to set text.
type Font struct {
	Size   float64
	Bold   bool
	Colour color.RGBA
}

// Width is the width of one line.
func (f Font) Width(text string) float64 { return typeface.Width(text, f.Size, f.Bold) }

// Wrap breaks text into lines.
func (f Font) Wrap(text string, width float64) []string {
	return typeface.Wrap(text, f.Size, f.Bold, width)
}

// Shorten breaks text into at most so many lines.
func (f Font) Shorten(text string, width float64, most int) []string {
	return typeface.Shorten(text, f.Size, f.Bold, width, most)
}

// Baseline is how far below the top of a line so high its text stands.
func (f Font) Baseline(height float64) float64 { return (height + typeface.CapHeight*f.Size) / 2 }

// A Text is one clean line.
type Text struct {
	Font
	At     Point // the start of its baseline
	Text   string
	Turned bool // it reads upwards
}

// Bounds is the room that the text takes.
func (t Text) Bounds() Rect {
	w, up, down := t.Width(t.Text), typeface.Ascent*t.Size, typeface.Descent*t.Size
	if t.Turned {
		return Rect{t.At.X - up, t.At.Y - w, up + down, w}
	}
	return Rect{t.At.X, t.At.Y - up, w, up + down}
}

// A Rect is a rectangle, from its top left corner.
type Rect struct{ X, Y, W, H float64 }

// Overlaps reports whether two rectangles share some area.
func (r Rect) Overlaps(o Rect) bool {
	return r.X < o.X+o.W && o.X < r.X+r.W && r.Y < o.Y+o.H && o.Y < r.Y+r.H
}

// Grown returns r with a margin on all sides.
func (r Rect) Grown(by float64) Rect { return Rect{r.X - by, r.Y - by, r.W + 2*by, r.H + 2*by} }

// Path is the rectangle's outline, with corners of the given radius.
func (r Rect) Path(radius float64) []Segment {
	left, top, right, bottom := r.X, r.Y, r.X+r.W, r.Y+r.H
	if radius = min(radius, r.W/2, r.H/2); radius <= 0 {
		return append(Polyline(Point{left, top}, Point{right, top}, Point{right, bottom}, Point{left, bottom}), Segment{Op: Close})
	}
	path := []Segment{{Op: Move, To: Point{left + radius, top}}}
	centres := []Point{{right - radius, top + radius}, {right - radius, bottom - radius}, {left + radius, bottom - radius}, {left + radius, top + radius}}
	for i, centre := range centres {
		path = appendArc(path, centre, radius, float64(i-1)*math.Pi/2, math.Pi/2)
	}
	return append(path, Segment{Op: Close})
}

// appendArc continues a path to the start of an arc and along it, in cubic
// curves of at most a quarter turn.
func appendArc(path []Segment, centre Point, radius, start, sweep float64) []Segment {
	at := func(angle, along float64) Point {
		sin, cos := math.Sincos(angle)
		return Point{centre.X + radius*(cos-along*sin), centre.Y + radius*(sin+along*cos)}
	}
	path = append(path, Segment{Op: Line, To: at(start, 0)})
	n := math.Ceil(math.Abs(sweep)/(math.Pi/2) - 1e-9)
	step := sweep / n
	handle := 4.0 / 3 * math.Tan(step/4)
	for i := range int(n) {
		from := start + float64(i)*step
		path = append(path, Segment{Curve, at(from+step, 0), at(from, handle), at(from+step, -handle)})
	}
	return path
}

// Polyline is the path through points.
func Polyline(points ...Point) []Segment {
	path := make([]Segment, len(points))
	for i, p := range points {
		path[i] = Segment{Op: Line, To: p}
	}
	if len(path) > 0 {
		path[0].Op = Move
	}
	return path
}

// Fill paints the inside of a path.
func (p *Picture) Fill(path []Segment, c color.RGBA) {
	p.Shapes = append(p.Shapes, Shape{Path: path, Colour: c})
}

// Stroke draws a line along a path.
func (p *Picture) Stroke(path []Segment, c color.RGBA, width float64, dash ...float64) {
	p.Shapes = append(p.Shapes, Shape{path, c, width, dash})
}

// Rule draws a level line.
func (p *Picture) Rule(x, y, length float64, c color.RGBA, width float64) {
	p.Stroke(Polyline(Point{x, y}, Point{x + length, y}), c, width)
}

// Align is the share of a text's width that lies left of its anchor.
type Align float64

// The alignments.
const (
	Left   Align = 0
	Centre Align = 0.5
	Right  Align = 1
)

// Write sets one line on the baseline y.
func (p *Picture) Write(f Font, x, y float64, align Align, text string) {
	if text = typeface.Clean(text); text == "" {
		return
	}
	if align != Left {
		x -= float64(align) * f.Width(text)
	}
	p.Texts = append(p.Texts, Text{Font: f, At: Point{x, y}, Text: text})
}

// WriteLines sets lines leading apart, from top down, and returns their bottom.
func (p *Picture) WriteLines(f Font, x, top, leading float64, align Align, lines []string) float64 {
	for _, line := range lines {
		p.Write(f, x, top+f.Baseline(leading), align, line)
		top += leading
	}
	return top
}

// Place moves the contents of part into p, scaled by k and with its corner at
// x, y. The part must not be used again.
func (p *Picture) Place(part *Picture, x, y, k float64) {
	move := func(q *Point) { q.X, q.Y = x+k*q.X, y+k*q.Y }
	for _, s := range part.Shapes {
		for i := range s.Path {
			move(&s.Path[i].To)
			move(&s.Path[i].C1)
			move(&s.Path[i].C2)
		}
		p.Shapes = append(p.Shapes, s)
	}
	for _, t := range part.Texts {
		move(&t.At)
		t.Size *= k
		p.Texts = append(p.Texts, t)
	}
}

// AppendLength writes v to a hundredth of a point, followed by a space.
func AppendLength(b []byte, v float64) []byte {
	n := int64(math.Round(v * 100))
	if n < 0 {
		b, n = append(b, '-'), -n
	}
	b = strconv.AppendInt(b, n/100, 10)
	if n %= 100; n != 0 {
		b = append(b, '.', byte('0'+n/10), byte('0'+n%10))
	}
	return append(b, ' ')
}
