package chart

import (
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

var (
	tickFont  = picture.Font{Size: 7.5, Colour: picture.Ink}
	labelFont = picture.Font{Size: 8, Colour: picture.Ink}
	titleFont = picture.Font{Size: 8.5, Bold: true, Colour: picture.Ink}
)

// leading is the distance between lines, in font sizes.
const leading = 1.2

// palette is Okabe and Ito's for colour-blind readers, with a darker blue, and
// ordered so that neighbours differ in lightness too.
var palette = []uint32{0x0b5a9d, 0xe08a00, 0x008a66, 0xcc79a7, 0x303030, 0x56b4e9, 0xc84c00, 0x8a8a8a}

var dashes = [][]vg.Length{nil, {5, 2}, {1.3, 1.7}, {6, 2, 1.3, 2}, {9, 2.5}, {5, 1.7, 1.3, 1.7, 1.3, 1.7}, {2.8, 2.8}}

var glyphs = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.CrossGlyph{},
	draw.RingGlyph{}, draw.SquareGlyph{}, draw.TriangleGlyph{}}

// A Look is how one series is told from the others.
type Look struct {
	Colour color.RGBA
	// Pattern picks the dash, the marker or the hatching, for grey print. It is
	// 0, the plainest, for the first colour among the series of each shape.
	Pattern int
}

// Looks returns the look of each series of a chart.
func Looks(c document.Chart) []Look {
	seen := map[document.Shape][]int{}
	looks := make([]Look, len(c.Series))
	for i, s := range c.Series {
		if !slices.Contains(seen[s.Shape], s.Colour) {
			seen[s.Shape] = append(seen[s.Shape], s.Colour)
		}
		looks[i] = Look{picture.RGB(palette[max(s.Colour, 0)%len(palette)]), slices.Index(seen[s.Shape], s.Colour)}
	}
	return looks
}

func (l Look) line() draw.LineStyle {
	return draw.LineStyle{Color: l.Colour, Width: 1.2, Dashes: dashes[l.Pattern%len(dashes)]}
}

func (l Look) glyph() draw.GlyphStyle {
	return draw.GlyphStyle{Color: l.Colour, Radius: 1.7 + 0.3*vg.Length(min(l.Pattern, 2)), Shape: glyphs[l.Pattern%len(glyphs)]}
}

func hairline(c color.RGBA) draw.LineStyle { return draw.LineStyle{Color: c, Width: 0.4} }

func textStyle(f picture.Font, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{Color: f.Colour, Font: font.Font{Size: vg.Length(f.Size)}, XAlign: x, YAlign: y, Handler: typesetter{}}
}

// typesetter is gonum/plot's text handler for the report's font. It treats a
// line as one box with no depth, so that alignment is exact.
type typesetter struct{}

func (typesetter) Cache() *font.Cache      { return font.DefaultCache }
func (typesetter) Lines(s string) []string { return strings.Split(s, "\n") }

func (typesetter) Extents(f font.Font) font.Extents {
	return font.Extents{Ascent: leading * f.Size, Height: leading * f.Size}
}

func (typesetter) Box(s string, f font.Font) (width, height, depth vg.Length) {
	return vg.Length(picture.Font{Size: f.Size.Points()}.Width(s)), leading * f.Size, 0
}

func (t typesetter) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	c.Push()
	defer c.Pop()
	c.SetColor(style.Color)
	c.Translate(at)
	c.Rotate(style.Rotation)
	lines, step := t.Lines(s), leading*style.Font.Size
	top := vg.Length(1+style.YAlign) * step * vg.Length(len(lines))
	drop := vg.Length(picture.Font{Size: style.Font.Size.Points()}.Baseline(step.Points()))
	for i, line := range lines {
		width, _, _ := t.Box(line, style.Font)
		c.FillString(font.Face{Font: style.Font}, vg.Point{X: vg.Length(style.XAlign) * width, Y: top - vg.Length(i)*step - drop}, line)
	}
}
