package pdf

import (
	"slices"
	"strconv"
	"strings"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
	"fleetlife/report/internal/typeface"
)

// The page, in points.
const (
	pageWidth  = 595.28
	pageHeight = 841.89
	margin     = 47.64
	top        = 44
	bottom     = pageHeight - 54
	textWidth  = pageWidth - 2*margin
	textHeight = bottom - top
)

// A strip is a piece of a block that is never split between pages.
type strip struct {
	*picture.Picture
	gap     float64                               // above it, except at the top of a page
	keep    bool                                  // on the same page as the next
	room    float64                               // it starts a page if less than this is left
	header  func() *picture.Picture               // goes above it if it starts a page
	squeeze func(height float64) *picture.Picture // redraws a figure lower
	anchor  *anchor
	links   []link
}

// An anchor is a bookmark. Its page is known once its strip is placed.
type anchor struct {
	title string
	level int
	page  int
	y     float64
}

// A link is an entry of the contents, which ends in its anchor's page number.
type link struct {
	picture.Rect
	font picture.Font
	to   *anchor
}

type page struct {
	picture.Picture
	anchors []*anchor
	links   []link
}

// A book is a document on its pages.
type book struct {
	pages []*page
	logo  picture.Logo
	y     float64 // the foot of the last page's content
}

func layOut(d *document.Document) (*book, error) {
	b := &book{}
	if len(d.Logo) > 0 {
		var err error
		if b.logo, err = picture.NewLogo(d.Logo, 130, 48); err != nil {
			return nil, err
		}
	}
	b.newPage()
	b.deal([]strip{titleBlock(d, b.logo)}, 1)
	sections := d.Edition(document.PDFOnly)
	var summary []document.Section
	if len(sections) > 0 && isSummary(sections[0]) {
		summary, sections = sections[:1], sections[1:]
	}
	c := composer{lang: d.Language, width: textWidth}
	var body []strip
	for i, s := range sections {
		strips := slices.Concat(c.sectionHeading(strconv.Itoa(i+1)+"\u2002"+s.Title), c.blocks(s.Blocks))
		strips[0].room = min(height(strips), 0.3*textHeight)
		body = append(body, strips...)
	}
	for _, s := range body {
		if s.anchor != nil {
			c.anchors = append(c.anchors, s.anchor)
		}
	}
	for _, s := range summary {
		b.dealSummary(c, s)
	}
	// A summary has page one to itself, unless it is only a few lines.
	if summary != nil && body != nil && len(b.pages) == 1 && b.y > top+textHeight/3 {
		b.newPage()
	}
	b.deal(body, 1)
	b.finish(d)
	return b, nil
}

func isSummary(s document.Section) bool {
	return slices.ContainsFunc(s.Blocks, func(b document.Block) bool {
		switch b.(type) {
		case document.Contents, document.Tiles:
			return true
		}
		return false
	})
}

// dealSummary keeps the summary on page one if it can: by listing only the
// sections in its contents, and then by setting it a little smaller.
func (b *book) dealSummary(c composer, s document.Section) {
	b.pages[0].anchors = append(b.pages[0].anchors, &anchor{title: s.Title})
	for _, k := range []float64{1, 1, 0.95, 0.9, 0.85} {
		c.width = textWidth / k
		if strips := c.blocks(s.Blocks); b.y+k*height(strips) <= bottom {
			b.deal(strips, k)
			return
		}
		c.anchors = slices.DeleteFunc(c.anchors, func(a *anchor) bool { return a.level > 0 })
	}
	c.width = textWidth
	b.deal(c.blocks(s.Blocks), 1)
}

func height(strips []strip) float64 {
	total := 0.0
	for _, s := range strips {
		total += s.gap + s.Height
	}
	return total
}

func (b *book) newPage() {
	b.pages = append(b.pages, &page{Picture: picture.Picture{Width: pageWidth, Height: pageHeight}})
	b.y = top
}

// deal puts strips on pages, scaled by k. Strips that are kept together move to
// a new page together, unless they would not fit there either.
func (b *book) deal(strips []strip, k float64) {
	for len(strips) > 0 {
		n := 1
		for n < len(strips) && strips[n-1].keep {
			n++
		}
		squeezeInto(strips[:n], (bottom-b.y)/k)
		need := k * height(strips[:n])
		if need > textHeight {
			need = textHeight / 2
		}
		for i, s := range strips[:n] {
			if i > 0 {
				need, s.room = k*(s.gap+s.Height), 0
			}
			if b.y > top && b.y+max(need, s.room) > bottom+1e-6 {
				b.newPage()
				if s.header != nil {
					b.place(strip{Picture: s.header()}, k)
				}
			}
			b.place(s, k)
		}
		strips = strips[n:]
	}
}

// squeezeInto makes a figure a little lower, if that lets its group stay in the
// room that is left and not leave a gap there.
func squeezeInto(group []strip, room float64) {
	const most = 0.17 // of its height
	over := height(group) - room + 0.01
	for i, s := range group {
		if s.squeeze != nil && over > 0 && over < most*s.Height && group[0].room <= room {
			group[i].Picture = s.squeeze(s.Height - over)
			return
		}
	}
}

func (b *book) place(s strip, k float64) {
	p := b.pages[len(b.pages)-1]
	if b.y > top {
		b.y += k * s.gap
	}
	p.Place(s.Picture, margin, b.y, k)
	if s.anchor != nil {
		s.anchor.page, s.anchor.y = len(b.pages), b.y-8
		p.anchors = append(p.anchors, s.anchor)
	}
	for _, l := range s.links {
		l.Rect = picture.Rect{X: margin + k*l.X, Y: b.y + k*l.Y, W: k * l.W, H: k * l.H}
		l.font.Size *= k
		p.links = append(p.links, l)
	}
	b.y += k * s.Height
}

// finish adds what depends on the page numbers.
func (b *book) finish(d *document.Document) {
	for i, p := range b.pages {
		for _, l := range p.links {
			p.Write(l.font, l.X+l.W, l.Y+l.font.Baseline(l.H), picture.Right, strconv.Itoa(l.to.page))
		}
		const rule, baseline = bottom + 14, bottom + 25
		if slices.ContainsFunc(p.Texts, func(t picture.Text) bool { return strings.ContainsRune(t.Text, typeface.Missing) }) {
			note := d.Language.Phrase("layout.missing_characters", map[string]string{"mark": string(typeface.Missing)})
			p.Write(footerFont, margin, baseline+9, picture.Left, footerFont.Shorten(note, textWidth, 1)[0])
		}
		number := d.Language.Phrase("layout.page", map[string]string{"page": strconv.Itoa(i + 1), "pages": strconv.Itoa(len(b.pages))})
		title := strings.Join(slices.DeleteFunc([]string{d.Organisation, d.Title}, func(s string) bool { return s == "" }), " · ")
		p.Rule(margin, rule, textWidth, picture.Rule, 0.5)
		p.Write(footerFont, margin, baseline, picture.Left, footerFont.Shorten(title, textWidth-footerFont.Width(number)-24, 1)[0])
		p.Write(footerFont, margin+textWidth, baseline, picture.Right, number)
	}
}
