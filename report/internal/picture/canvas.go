package picture

import (
	"image"
	"image/color"
	"math"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"fleetlife/report/internal/typeface"
)

// Canvas lets gonum/plot draw on a part of the picture. Its own PDF canvas
// garbles Cyrillic and Greek.
func (p *Picture) Canvas(r Rect) draw.Canvas {
	c := &canvas{picture: p}
	c.origin, c.right, c.up = Point{r.X, r.Y + r.H}, Point{1, 0}, Point{0, -1}
	vg.Initialize(c)
	return draw.NewCanvas(c, vg.Length(r.W), vg.Length(r.H))
}

// canvas is a vg.Canvas that applies its transformations as it goes.
type canvas struct {
	pen
	picture *Picture
	saved   []pen
}

type pen struct {
	origin, right, up Point // the canvas's origin and unit vectors, in the picture
	colour            color.RGBA
	width             float64
	dash              []float64
}

func (c *canvas) SetLineWidth(w vg.Length) { c.width = w.Points() }

func (c *canvas) SetLineDash(pattern []vg.Length, _ vg.Length) {
	c.dash = nil
	for _, length := range pattern {
		c.dash = append(c.dash, length.Points())
	}
}

func (c *canvas) SetColor(to color.Color) {
	if to == nil {
		to = Ink
	}
	c.colour = color.RGBAModel.Convert(to).(color.RGBA)
}

func (c *canvas) direction(x, y float64) Point {
	return Point{x*c.right.X + y*c.up.X, x*c.right.Y + y*c.up.Y}
}

func (c *canvas) place(p vg.Point) Point {
	d := c.direction(p.X.Points(), p.Y.Points())
	return Point{c.origin.X + d.X, c.origin.Y + d.Y}
}

func (c *canvas) Rotate(angle float64) {
	sin, cos := math.Sincos(angle)
	c.right, c.up = c.direction(cos, sin), c.direction(-sin, cos)
}

func (c *canvas) Scale(x, y float64)   { c.right, c.up = c.direction(x, 0), c.direction(0, y) }
func (c *canvas) Translate(p vg.Point) { c.origin = c.place(p) }
func (c *canvas) Push()                { c.saved = append(c.saved, c.pen) }

func (c *canvas) Pop() {
	last := len(c.saved) - 1
	c.pen, c.saved = c.saved[last], c.saved[:last]
}

func (c *canvas) Stroke(p vg.Path) {
	if c.width > 0 && len(p) > 1 {
		c.picture.Stroke(c.path(p), c.colour, c.width, c.dash...)
	}
}

func (c *canvas) Fill(p vg.Path) { c.picture.Fill(c.path(p), c.colour) }

// path takes the lines and arcs of p, which are all that charts draw.
func (c *canvas) path(p vg.Path) []Segment {
	path := make([]Segment, 0, len(p))
	for _, step := range p {
		switch step.Type {
		case vg.MoveComp:
			path = append(path, Segment{Op: Move, To: c.place(step.Pos)})
		case vg.ArcComp:
			path = appendArc(path, c.place(step.Pos), step.Radius.Points(), -step.Start, -step.Angle)
		case vg.CloseComp:
			path = append(path, Segment{Op: Close})
		default:
			path = append(path, Segment{Op: Line, To: c.place(step.Pos)})
		}
	}
	return path
}

// FillString sets text level, or turned a quarter to read upwards.
func (c *canvas) FillString(f font.Face, at vg.Point, text string) {
	if text = typeface.Clean(text); text != "" {
		c.picture.Texts = append(c.picture.Texts, Text{
			Font: Font{f.Font.Size.Points(), f.Font.Weight >= xfont.WeightBold, c.colour},
			At:   c.place(at), Text: text, Turned: c.right.Y < -0.5,
		})
	}
}

// DrawImage draws nothing: figures are vector only.
func (c *canvas) DrawImage(vg.Rectangle, image.Image) {}
