package pdf

import (
	"slices"
	"strings"

	"fleetlife/report/internal/chart"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

var (
	titleFont   = picture.Font{Size: 21, Bold: true, Colour: picture.Accent}
	sectionFont = picture.Font{Size: 14.5, Bold: true, Colour: picture.Accent}
	headingFont = picture.Font{Size: 11.5, Bold: true, Colour: picture.Ink}
	leadFont    = picture.Font{Size: 10, Bold: true, Colour: picture.Accent}
	bodyFont    = picture.Font{Size: 9.5, Colour: picture.Ink}
	captionFont = picture.Font{Size: 8.5, Colour: picture.Ink}
	noteFont    = picture.Font{Size: 7.8, Colour: picture.Muted}
	footerFont  = picture.Font{Size: 7.2, Colour: picture.Muted}
)

const (
	leading    = 1.34 // in font sizes
	headingGap = 16
	blockGap   = 10 // around tables and figures
)

// A composer cuts blocks into strips of one width.
type composer struct {
	lang  document.Language
	width float64
}

func (c composer) blank(height float64) *picture.Picture {
	return &picture.Picture{Width: c.width, Height: height}
}

func (c composer) blocks(blocks []document.Block) []strip {
	var all []strip
	var starts []int // of the headings, in all
	after := 0.0     // the gap that the last block wants below it
	for i, b := range blocks {
		strips, next := c.block(b)
		if len(strips) == 0 {
			continue
		}
		if introduces(blocks, i) && len(strips) <= 5 {
			kept(strips)
		}
		strips[0].gap, after = max(strips[0].gap, after), next
		if n := len(all); n == 0 {
			strips[0].gap = min(strips[0].gap, blockGap)
		} else if all[n-1].keep && !introduces(blocks, i-1) {
			strips[0].gap = min(strips[0].gap, 5)
		}
		if _, ok := b.(document.Heading); ok {
			starts = append(starts, len(all))
		}
		all = append(all, strips...)
	}
	end := len(all)
	for _, start := range slices.Backward(starts) {
		all[start].room, end = roomFor(height(all[start:end])), start
	}
	return all
}

// introduces reports whether block i is a paragraph between a heading and its
// table or figure. The two would look stranded without that.
func introduces(blocks []document.Block, i int) bool {
	if i == 0 || i == len(blocks)-1 {
		return false
	}
	_, heading := blocks[i-1].(document.Heading)
	_, paragraph := blocks[i].(document.Paragraph)
	_, table := blocks[i+1].(document.Table)
	_, figure := blocks[i+1].(document.Figure)
	return heading && paragraph && (table || figure)
}

func (c composer) block(b document.Block) (strips []strip, gapAfter float64) {
	switch b := b.(type) {
	case document.Heading:
		return c.heading(b), 0
	case document.Paragraph:
		return c.paragraph(b.Text, b.Style, ""), 0
	case document.List:
		return c.list(b), 0
	case document.Tiles:
		return c.tiles(b), blockGap
	case document.Findings:
		return c.findings(b), 4
	case document.BriefPage:
		if b.Title != "" {
			return c.sectionHeading(b.Title), 0
		}
	case document.Table:
		return c.table(b), blockGap
	case document.Figure:
		return c.figure(b), blockGap
	}
	return nil, 0
}

// lines makes a strip of each line, and leaves no line alone on a page.
func (c composer) lines(f picture.Font, lines []string, x, gap float64) []strip {
	strips := make([]strip, len(lines))
	for i, line := range lines {
		p := c.blank(leading * f.Size)
		p.Write(f, x, f.Baseline(p.Height), picture.Left, line)
		strips[i] = strip{Picture: p, keep: i < len(lines)-1 && (i == 0 || i == len(lines)-2)}
	}
	strips[0].gap = gap
	return strips
}

// kept binds strips to each other and to what follows.
func kept(strips []strip) []strip {
	for i := range strips {
		strips[i].keep = true
	}
	return strips
}

func (c composer) sectionHeading(title string) []strip {
	strips := c.lines(sectionFont, sectionFont.Wrap(title, c.width), 0, 24)
	strips[0].anchor = &anchor{title: title}
	rule := c.blank(3)
	rule.Rule(0, 2, c.width, picture.Accent, 0.9)
	return kept(append(strips, strip{Picture: rule}))
}

func (c composer) heading(h document.Heading) []strip {
	strips := c.lines(headingFont, headingFont.Wrap(h.Text, c.width), 0, headingGap)
	strips[0].anchor = &anchor{title: h.Text, level: 1}
	return kept(strips)
}

// roomFor is how much of a page must be free for a subsection to start there.
// A short one stays whole.
func roomFor(height float64) float64 {
	if height <= 0.42*textHeight {
		return height
	}
	return 90
}

func (c composer) list(l document.List) []strip {
	var strips []strip
	for i, item := range l.Items {
		lines := c.paragraph(item, l.Style, "•")
		if i > 0 && len(lines) > 0 {
			lines[0].gap = 2.5
		}
		strips = append(strips, lines...)
	}
	return strips
}

func (c composer) paragraph(text string, style document.Style, bullet string) []strip {
	if strings.TrimSpace(text) == "" {
		return nil
	}
	font, indent, gap := bodyFont, 0.0, 5.0
	switch style {
	case document.Warning:
		return c.warning(text)
	case document.Lead:
		return kept(c.lines(leadFont, leadFont.Wrap(text, c.width), 0, 11))
	case document.Note:
		font, gap = noteFont, 4
	case document.Formula:
		indent, gap = 18, 4
	}
	if bullet != "" {
		indent += 11
	}
	strips := c.lines(font, font.Wrap(text, c.width-indent), indent, gap)
	if style == document.Formula {
		for _, s := range strips {
			raiseExponents(s.Picture)
		}
	}
	dot := picture.Font{Size: font.Size, Colour: picture.Accent}
	// The bullet is drawn first, so that it stands before the text when that is copied.
	line := strips[0].Texts
	strips[0].Texts = nil
	strips[0].Write(dot, indent-10, font.Baseline(strips[0].Height), picture.Left, bullet)
	strips[0].Texts = append(strips[0].Texts, line...)
	return strips
}

// raiseExponents sets the exponents of a line as superscripts.
func raiseExponents(line *picture.Picture) {
	texts := line.Texts
	line.Texts = nil
	for _, t := range texts {
		for _, span := range document.Spans(t.Text) {
			font, y := t.Font, t.At.Y
			if span.Raised {
				font, y = picture.Font{Size: 0.72 * t.Size, Colour: t.Colour}, y-0.36*t.Size
			}
			line.Write(font, t.At.X, y, picture.Left, span.Text)
			t.At.X += font.Width(span.Text)
		}
	}
}

// warning sets text on a tint, with a bar that also shows in grey print.
func (c composer) warning(text string) []strip {
	const indent, padding = 10, 3.5
	font := picture.Font{Size: 8.8, Colour: picture.Ink}
	strips := kept([]strip{{Picture: c.blank(padding), gap: 6}})
	strips = append(strips, c.lines(font, font.Wrap(text, c.width-indent-6), indent, 0)...)
	strips[len(strips)-1].keep = true
	strips = append(strips, strip{Picture: c.blank(padding)})
	for _, s := range strips {
		// The strips overlap a little, or viewers show seams between them.
		s.Fill(picture.Rect{X: 1, W: c.width - 1, H: s.Height + 0.6}.Path(0), picture.Tint(picture.Amber, 0.12))
		s.Fill(picture.Rect{W: 2.5, H: s.Height + 0.6}.Path(0), picture.Amber)
	}
	return strips
}

// caption sets a label in bold, and runs the text on after it.
func (c composer) caption(label, text string, gap float64) []strip {
	if text == "" {
		return nil
	}
	bold := picture.Font{Size: captionFont.Size, Bold: true, Colour: picture.Accent}
	indent := 0.0
	if label != "" {
		label = bold.Shorten(label, c.width/3, 1)[0]
		indent = bold.Width(label) + 4
	}
	strips := c.lines(captionFont, captionFont.Wrap(text, c.width-indent), indent, gap)
	first := strips[0].Picture
	rest := first.Texts
	first.Texts = nil // so that the label comes first when the text is copied
	first.Write(bold, 0, bold.Baseline(first.Height), picture.Left, label)
	first.Texts = append(first.Texts, rest...)
	return kept(strips)
}

func (c composer) figure(f document.Figure) []strip {
	if len(f.Beside) > 0 {
		return c.sideBySide(f)
	}
	const headings = 100 // room for those that may be kept with it
	caption := c.caption(f.Label, f.Caption, 4)
	draw := func(tallest float64) *picture.Picture { return chart.Figure(f, c.lang, c.width, tallest) }
	p := draw(max(textHeight-headings-height(caption), textHeight/2))
	strips := append([]strip{{Picture: p, gap: blockGap, keep: true, squeeze: draw}}, caption...)
	strips[len(strips)-1].keep = false
	return strips
}
