package workbook

import (
	"image/color"
	"strings"

	"github.com/xuri/excelize/v2"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

// A role is what a cell is for, which sets its look.
type role uint8

const (
	bodyRole role = iota
	titleRole
	headingRole
	captionRole
	noteRole
	warningRole
	linkRole
	headerRole
	cellRole
	boundRole
	inputRole
)

const (
	fontName = "Arial"
	fontSize = 10
)

var roleFonts = [...]picture.Font{
	bodyRole:    {Size: fontSize, Colour: picture.Ink},
	titleRole:   {Size: 16, Bold: true, Colour: picture.Accent},
	headingRole: {Size: 13, Bold: true, Colour: picture.Ink},
	captionRole: {Size: fontSize, Bold: true, Colour: picture.Accent},
	noteRole:    {Size: 9, Colour: picture.Muted},
	warningRole: {Size: fontSize, Colour: picture.Ink},
	linkRole:    {Size: fontSize, Colour: picture.RGB(0x0b5a9d)},
	headerRole:  {Size: fontSize, Bold: true, Colour: picture.White},
	cellRole:    {Size: fontSize, Colour: picture.Ink},
	boundRole:   {Size: fontSize, Colour: picture.Muted},
	inputRole:   {Size: fontSize, Bold: true, Colour: picture.RGB(0x0000c0)},
}

var roleFills = map[role]color.RGBA{
	warningRole: picture.Tint(picture.Amber, 0.14),
	headerRole:  picture.Accent,
	inputRole:   picture.RGB(0xfff7cc),
}

type style struct {
	role   role
	format string // "" is Excel's General
	right  bool
	strong bool
	indent bool
	nowrap bool // the text runs on over the empty cells beside it
}

// styles makes each style once.
type styles struct {
	book  *book
	known map[style]int
}

func (s styles) id(key style) int {
	id, ok := s.known[key]
	if !ok {
		var err error
		id, err = s.book.file.NewStyle(key.build())
		s.book.check(err)
		s.known[key] = id
	}
	return id
}

func (key style) build() *excelize.Style {
	font := roleFonts[key.role]
	s := &excelize.Style{
		Font:      &excelize.Font{Family: fontName, Size: font.Size, Bold: font.Bold || key.strong, Color: picture.Hex(font.Colour)},
		Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "center", WrapText: key.format == "" && !key.nowrap},
	}
	if key.format != "" {
		s.CustomNumFmt = &key.format
	}
	if key.right {
		s.Alignment.Horizontal = "right"
	}
	if key.indent {
		s.Alignment.Indent = 1
	}
	if fill, ok := roleFills[key.role]; ok {
		s.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{picture.Hex(fill)}}
	}
	switch key.role {
	case linkRole:
		s.Font.Underline = "single"
	case cellRole, boundRole, inputRole:
		s.Border = []excelize.Border{{Type: "bottom", Style: 1, Color: picture.Hex(picture.Rule)}}
	}
	return s
}

// numberFormat is Excel's nearest to a notation. Excel supplies the reader's
// own decimal mark.
func numberFormat(n document.Notation) string {
	const zeros = "000000000000000" // as many as Excel shows
	switch n.Shape {
	case document.BelowLimit:
		return "0.0E+00"
	case document.Bounded:
		return `[>0.999]"≈ 100%";[<0.001]"≈ 0%";0.0%` // no decimal mark, which would not be the reader's
	case document.NearlyOne:
		n.Decimals = len(zeros) - 2
	}
	if n.Decimals == 0 && !n.Percent && n.Shape == document.Fixed {
		return "#,##0"
	}
	decimals := strings.TrimSuffix("."+zeros[:min(n.Decimals, len(zeros))], ".")
	switch {
	case n.Shape == document.Scientific:
		return "0" + decimals + "E+00"
	case n.Percent:
		return "0" + decimals + "%"
	}
	return "#,##0" + decimals
}
