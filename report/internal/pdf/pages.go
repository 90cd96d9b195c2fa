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
	b.deal([]strip{titleBlock(d, b.logo)})
	sections := d.Edition(document.PDFOnly)
	c := composer{lang: d.Language, width: textWidth}
	hasBrief, rest := len(sections) > 0 && sections[0].IsSummary(), sections
	if hasBrief {
		rest = sections[1:]
	}
	laid := ahead(func() (body []strip) {
		for i, s := range rest {
			body = append(body, c.section(strconv.Itoa(i+1)+"\u2002"+s.Title, s.Blocks)...)
		}
		return body
	})
	if hasBrief {
		b.dealBrief(c, sections[0])
	}
	body := laid()
	if hasBrief && body != nil {
		b.dealContents(c, body)
	}
	b.deal(body)
	b.finish(d)
	return b, nil
}

// dealBrief gives each part of the summary one page at most, however small that
// makes the print.
func (b *book) dealBrief(c composer, s document.Section) {
	const smallest = 0.2
	b.pages[0].anchors = append(b.pages[0].anchors, &anchor{title: s.Title})
	parts := splitBefore(s.Blocks, func(block document.Block) bool { _, ok := block.(document.BriefPage); return ok })
	laid, room := make([][]strip, len(parts)), bottom-b.y
	for i, part := range parts {
		laid[i], room = c.within(part, room, smallest), textHeight
	}
	for i, strips := range laid {
		// A part with no title runs on from the one before, so they start a page together.
		if i > 0 && len(strips) > 0 {
			strips[0].room = height(strips)
			if i+1 < len(parts) && parts[i+1][0] == (document.BriefPage{}) {
				strips[0].room += height(laid[i+1])
			}
		}
		b.deal(strips)
	}
}

// dealContents lists the anchors of the body, under the brief if there is room.
// The body then starts a page, unless the brief was only a few lines.
func (b *book) dealContents(c composer, body []strip) {
	var anchors []*anchor
	for _, s := range body {
		if s.anchor != nil {
			anchors = append(anchors, s.anchor)
		}
	}
	pages := len(b.pages)
	b.deal(c.contents(anchors))
	if len(b.pages) == pages && (pages > 1 || b.y > top+textHeight/3) {
		b.newPage()
	}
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

// deal puts strips on pages. Strips that are kept together move to
// a new page together, unless they would not fit there either.
func (b *book) deal(strips []strip) {
	for len(strips) > 0 {
		n := 1
		for n < len(strips) && strips[n-1].keep {
			n++
		}
		squeezeInto(strips[:n], bottom-b.y)
		need := height(strips[:n])
		if need > textHeight {
			need = textHeight / 2
		}
		for i, s := range strips[:n] {
			if i > 0 {
				need, s.room = s.gap+s.Height, 0
			}
			if b.y > top && b.y+max(need, s.room) > bottom+1e-6 {
				b.newPage()
				if s.header != nil {
					b.place(strip{Picture: s.header()})
				}
			}
			b.place(s)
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

func (b *book) place(s strip) {
	p := b.pages[len(b.pages)-1]
	if b.y > top {
		b.y += s.gap
	}
	p.Place(s.Picture, margin, b.y, 1)
	if s.anchor != nil {
		s.anchor.page, s.anchor.y = len(b.pages), b.y-8
		p.anchors = append(p.anchors, s.anchor)
	}
	for _, l := range s.links {
		l.X, l.Y = margin+l.X, b.y+l.Y
		p.links = append(p.links, l)
	}
	b.y += s.Height
}

// finish adds what depends on the page numbers.
func (b *book) finish(d *document.Document) {
	for i, p := range b.pages {
		for _, l := range p.links {
			p.Write(l.font, l.X+l.W, l.Y+l.font.Baseline(l.H), picture.Right, strconv.Itoa(l.to.page))
		}
		const rule, baseline = bottom + 14, bottom + 25
		if slices.ContainsFunc(p.Texts, func(t picture.Text) bool { return strings.ContainsRune(typeface.InFont(t.Text), typeface.Missing) }) {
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
