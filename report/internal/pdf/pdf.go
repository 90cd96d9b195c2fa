// Package pdf renders a document on A4 pages. Each block is cut into strips (a
// line, a table row, a figure), the strips are dealt onto pages, and only then
// are the pages copied into a file with fpdf.
package pdf

import (
	"bytes"
	"cmp"
	"image/color"
	"io"
	"math"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
	"fleetlife/report/internal/typeface"
)

// Write renders d. The same document always gives the same bytes.
func Write(w io.Writer, d *document.Document) error {
	opened := ahead(func() file { return newFile(d) })
	b, err := layOut(d)
	if err != nil {
		return err
	}
	f := opened()
	for i, p := range b.pages {
		f.AddPage()
		if i == 0 && b.logo.PNG != nil {
			f.placeLogo(b.logo)
		}
		f.shapes(p.Shapes)
		f.texts(p.Texts)
		f.navigation(p)
	}
	return f.Output(w)
}

type file struct{ *fpdf.Fpdf }

const family = "DejaVuSansCondensed"

func newFile(d *document.Document) file {
	f := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: pageWidth, Ht: pageHeight}})
	f.SetAutoPageBreak(false, 0)
	f.SetCatalogSort(true)
	// With no date of its own fpdf would read the clock.
	date := cmp.Or(d.Date, time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC))
	f.SetCreationDate(date)
	f.SetModificationDate(date)
	f.SetTitle(metadata(d.Title), true)
	f.SetAuthor(metadata(d.Organisation), true)
	f.SetProducer(metadata(d.Producer), true)
	if tag := d.Language.Tag(); !strings.ContainsAny(tag, `()\`) {
		f.SetLang(tag)
	}
	// fpdf pads tables in place as it cuts a subset, so it gets copies.
	f.AddUTF8FontFromBytes(family, "", bytes.Clone(typeface.TTF(false)))
	f.AddUTF8FontFromBytes(family, "B", bytes.Clone(typeface.TTF(true)))
	// A bookmark is written as Unicode only while such a font is selected.
	f.SetFont(family, "", bodyFont.Size)
	return file{f}
}

func (f file) placeLogo(logo picture.Logo) {
	options := fpdf.ImageOptions{ImageType: "png"}
	f.RegisterImageOptionsReader("logo", options, bytes.NewReader(logo.PNG))
	f.ImageOptions("logo", pageWidth-margin-logo.Width, top, logo.Width, logo.Height, false, options, 0, "")
}

// shapes writes the page's operators itself: fpdf's calls format each number
// through fmt, which would take most of a report's time.
func (f file) shapes(shapes []picture.Shape) {
	b := []byte("q 1 j\n")
	var stroke, fill picture.Shape
	for _, s := range shapes {
		if s.Width == 0 {
			if s.Colour != fill.Colour {
				b, fill = append(appendColour(b, s.Colour), "rg "...), s
			}
			b = append(appendPath(b, s.Path), "f\n"...)
			continue
		}
		if s.Colour != stroke.Colour || s.Width != stroke.Width || len(s.Dash)+len(stroke.Dash) > 0 {
			b, stroke = appendPen(b, s), s
		}
		b = append(appendPath(b, s.Path), "S\n"...)
	}
	f.RawWriteStr(string(append(b, 'Q')))
}

func appendPen(b []byte, s picture.Shape) []byte {
	b = append(appendColour(b, s.Colour), "RG "...)
	b = append(picture.AppendLength(b, s.Width), "w ["...)
	for _, length := range s.Dash {
		b = picture.AppendLength(b, max(length, 0.01))
	}
	return append(b, "] 0 d "...)
}

func appendColour(b []byte, c color.RGBA) []byte {
	for _, v := range []uint8{c.R, c.G, c.B} {
		b = picture.AppendLength(b, float64(v)/255)
	}
	return b
}

var operators = [...]string{picture.Move: "m ", picture.Line: "l ", picture.Curve: "c ", picture.Close: "h "}

func appendPath(b []byte, path []picture.Segment) []byte {
	for _, step := range path {
		for _, q := range step.Points() {
			b = picture.AppendLength(picture.AppendLength(b, q.X), pageHeight-q.Y)
		}
		b = append(b, operators[step.Op]...)
	}
	return b
}

func (f file) texts(texts []picture.Text) {
	var font picture.Font
	for _, t := range texts {
		if t.Size != font.Size || t.Bold != font.Bold {
			style := ""
			if t.Bold {
				style = "B"
			}
			f.SetFont(family, style, math.Max(t.Size, 0.01))
		}
		if t.Colour != font.Colour {
			f.RawWriteStr(string(appendColour(nil, t.Colour)) + "rg")
		}
		font = t.Font
		if t.Turned {
			f.TransformBegin()
			f.TransformRotate(90, t.At.X, t.At.Y)
		}
		f.Text(t.At.X, t.At.Y, typeface.InFont(t.Text))
		if t.Turned {
			f.TransformEnd()
		}
	}
}

func (f file) navigation(p *page) {
	for _, a := range p.anchors {
		f.Bookmark(metadata(a.title), a.level, a.y)
	}
	for _, l := range p.links {
		id := f.AddLink()
		f.SetLink(id, l.to.y, l.to.page)
		f.Link(l.X, l.Y, l.W, l.H, id)
	}
}

// metadata is text that the viewer shows in its own fonts. fpdf encodes only the
// Basic Multilingual Plane.
func metadata(text string) string {
	return strings.Map(func(r rune) rune {
		if r > 0xffff {
			return typeface.Missing
		}
		return r
	}, typeface.Clean(text))
}
