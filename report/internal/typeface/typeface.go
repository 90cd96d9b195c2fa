// Package typeface is the report's font, DejaVu Sans Condensed: its files, the
// widths of text set in it, line breaking, and the cleaning of text that is
// not fit to show. All sizes and widths are in points.
package typeface

import (
	"math"
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavusanscondensed"
	"codeberg.org/go-fonts/dejavu/dejavusanscondensedbold"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// Family is the font's name.
const Family = "DejaVu Sans Condensed"

// Proportions of the font, as fractions of its size.
const (
	Ascent    = 0.78 // of the tallest letters above the baseline
	Descent   = 0.22
	CapHeight = 0.73
)

// TTF returns the font's file, which the caller must not change.
func TTF(bold bool) []byte {
	if bold {
		return dejavusanscondensedbold.TTF
	}
	return dejavusanscondensed.TTF
}

// Width is the width of one line of text, as it is drawn after cleaning.
func Width(text string, size float64, bold bool) float64 {
	total := 0
	for _, r := range Clean(text) {
		total += advance(r, bold)
	}
	return float64(total) * size / 1000
}

// advance is in thousandths of the font's size, as a PDF stores it. A character
// that the font lacks gets the room of an ideograph or an emoji in another font,
// which is also enough for Missing.
func advance(r rune, bold bool) int {
	switch {
	case r >= 0x180b && shapes(r):
		return 0
	case r > 0xffff:
		return 1250
	case !inFont(r):
		return 1010
	}
	w := &blocks[r>>8]()[r&0xff]
	if bold {
		return int(w.bold)
	}
	return int(w.regular)
}

func inFont(r rune) bool {
	return r <= 0xffff && blocks[r>>8]()[r&0xff].present
}

type glyph struct {
	regular, bold int16
	present       bool // in both weights
}

// blocks holds the Basic Multilingual Plane in runs of 256 characters, each
// read from the font when first needed: a report uses about five.
var blocks = func() (all [256]func() *[256]glyph) {
	for i := range all {
		all[i] = sync.OnceValue(func() *[256]glyph { return readBlock(rune(i) << 8) })
	}
	return all
}()

var fonts = sync.OnceValues(func() (regular, bold *sfnt.Font) {
	return mustParse(TTF(false)), mustParse(TTF(true))
})

func mustParse(ttf []byte) *sfnt.Font {
	f, err := sfnt.Parse(ttf)
	if err != nil {
		panic("typeface: the embedded font is damaged: " + err.Error())
	}
	return f
}

func readBlock(first rune) *[256]glyph {
	regular, bold := fonts()
	var block [256]glyph
	var buf sfnt.Buffer
	for i := range block {
		r, inRegular := readAdvance(regular, &buf, first+rune(i))
		b, inBold := readAdvance(bold, &buf, first+rune(i))
		if inRegular && inBold {
			block[i] = glyph{r, b, true}
		}
	}
	return &block
}

func readAdvance(f *sfnt.Font, buf *sfnt.Buffer, r rune) (int16, bool) {
	index, err := f.GlyphIndex(buf, r)
	if err != nil || index == 0 {
		return 0, false
	}
	em := fixed.Int26_6(f.UnitsPerEm())
	units, err := f.GlyphAdvance(buf, index, em, font.HintingNone)
	return int16(math.Round(1000 * float64(units) / float64(em))), err == nil
}
