// Package svg writes the report's figures as SVG files, for use in a paper.
// They are the PDF's figures at the same size, and their text stays text.
package svg

import (
	"fmt"
	"html"
	"image/color"
	"strings"
	"unicode"

	"fleetlife/report/internal/chart"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
	"fleetlife/report/internal/typeface"
)

// A File is one figure. Its name is safe on every system, and has no folder.
type File struct {
	Name string
	Data []byte
}

// Sizes in points.
const (
	width   = 500
	tallest = 1400
	margin  = 4
)

// Figures returns the figures of the PDF, in order.
func Figures(d *document.Document) ([]File, error) {
	var files []File
	numbered := 0
	for _, section := range d.Edition(document.PDFOnly) {
		for _, block := range section.Blocks {
			f, ok := block.(document.Figure)
			if !ok {
				continue
			}
			// The number makes the name unique, and is the one in the caption.
			prefix := fmt.Sprintf("extra-%02d", len(files)-numbered+1)
			if f.Label != "" {
				numbered++
				prefix = fmt.Sprintf("%02d", numbered)
			}
			p := chart.Figure(f, d.Language, width, tallest)
			files = append(files, File{fileName(prefix, f.Name), encode(p, f.Caption, d.Language.Tag())})
		}
	}
	return files, nil
}

// fileName keeps the letters and digits of a name, up to a modest length.
func fileName(prefix, name string) string {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	runes := []rune(strings.Join(append([]string{prefix}, words...), "-"))
	return strings.TrimRight(string(runes[:min(len(runes), 60)]), "-") + ".svg"
}

func encode(p *picture.Picture, title, tag string) []byte {
	b := []byte(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	return appendPicture(b, p, title, fmt.Sprintf(`xmlns="http://www.w3.org/2000/svg" xml:lang="%s"`, html.EscapeString(tag)), true)
}

// Inline returns a picture as an element of a web page, with no background.
func Inline(p *picture.Picture, title string) string {
	return string(appendPicture(nil, p, title, `role="img"`, false))
}

func appendPicture(b []byte, p *picture.Picture, title, attributes string, opaque bool) []byte {
	w, h := p.Width+2*margin, p.Height+2*margin
	b = fmt.Appendf(b, `<svg %[4]s width="%.2[1]fpt" height="%.2[2]fpt" viewBox="%[3]d %[3]d %.2[1]f %.2[2]f" xml:space="preserve"
 font-family="%[5]s, Arial, Liberation Sans, DejaVu Sans, sans-serif" font-stretch="semi-condensed" stroke-linejoin="round">
<title>%[6]s</title>
`, w, h, -margin, attributes, typeface.Family, html.EscapeString(typeface.Clean(title)))
	if opaque {
		b = fmt.Appendf(b, "<rect x=\"%d\" y=\"%[1]d\" width=\"%.2f\" height=\"%.2f\" fill=\"#fff\"/>\n", -margin, w, h)
	}
	for _, s := range p.Shapes {
		b = appendShape(b, s)
	}
	for _, t := range p.Texts {
		b = fmt.Appendf(b, `<text x="%.2f" y="%.2f" font-size="%.2f" fill="%s"`, t.At.X, t.At.Y, t.Size, hex(t.Colour))
		if t.Bold {
			b = append(b, ` font-weight="bold"`...)
		}
		if t.Turned {
			b = fmt.Appendf(b, ` transform="rotate(-90 %.2f %.2f)"`, t.At.X, t.At.Y)
		}
		b = fmt.Appendf(b, ">%s</text>\n", html.EscapeString(t.Text))
	}
	return append(b, "</svg>\n"...)
}

func appendShape(b []byte, s picture.Shape) []byte {
	b = append(b, `<path d="`...)
	for _, step := range s.Path {
		b = append(b, byte(step.Op))
		for _, q := range step.Points() {
			b = picture.AppendLength(picture.AppendLength(b, q.X), q.Y)
		}
	}
	if s.Width == 0 {
		return fmt.Appendf(b, "\" fill=\"%s\"/>\n", hex(s.Colour))
	}
	b = fmt.Appendf(b, `" fill="none" stroke="%s" stroke-width="%.2f`, hex(s.Colour), s.Width)
	if len(s.Dash) > 0 {
		b = append(b, `" stroke-dasharray="`...)
		for _, length := range s.Dash {
			b = picture.AppendLength(b, length)
		}
	}
	return append(b, "\"/>\n"...)
}

func hex(c color.RGBA) string { return "#" + picture.Hex(c) }
