// Package webpage renders a document as one HTML file that refers to nothing
// outside itself. It shows what the PDF shows, and needs its script only to sort
// tables.
package webpage

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"slices"
	"strconv"
	"sync"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
	"fleetlife/report/internal/typeface"
)

var (
	//go:embed page.html
	markup string
	//go:embed page.css
	style string
	//go:embed sort.js
	script string
)

// pageTemplate escapes every text for its place. Only our own SVG, style and
// script are passed to it as markup.
var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Funcs(template.FuncMap{"clean": typeface.Clean}).Parse(markup))
})

type page struct {
	*document.Document
	Logo     template.URL
	Policy   string
	Style    template.CSS
	Script   template.JS
	Chapters []chapter
}

type chapter struct {
	link
	Brief  bool
	Blocks []block
}

// A link is an entry of the contents.
type link struct {
	ID, Title string
	Under     []link
}

// Write renders d. The same document always gives the same bytes.
func Write(w io.Writer, d *document.Document) error {
	sum := sha256.Sum256([]byte(script))
	p := page{
		Document: d, Style: template.CSS(style), Script: template.JS(script),
		// The browser then refuses any request and any other script, should one ever get in.
		Policy: "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'",
	}
	if len(d.Logo) > 0 {
		logo, err := picture.NewLogo(d.Logo, 130, 48)
		if err != nil {
			return err
		}
		p.Logo = template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(logo.PNG))
	}
	p.Chapters = chapters(d)
	return pageTemplate().Execute(w, p)
}

func chapters(d *document.Document) []chapter {
	var all []chapter
	contents := &block{Kind: "contents", Text: d.Language.Phrase("layout.contents", nil)}
	for i, s := range d.Edition(document.PDFOnly) {
		c := chapter{link: link{ID: "s" + strconv.Itoa(i), Title: s.Title}, Brief: i == 0 && s.IsSummary()}
		if !c.Brief {
			c.Title = strconv.Itoa(len(contents.Links)+1) + "\u2002" + s.Title
		}
		c.Blocks = blocks(d.Language, s.Blocks)
		for j := range c.Blocks {
			if b := &c.Blocks[j]; b.Kind == "heading" {
				b.ID = c.ID + "-" + strconv.Itoa(len(c.Under)+1)
				c.Under = append(c.Under, link{ID: b.ID, Title: b.Text})
			}
		}
		if all = append(all, c); !c.Brief {
			contents.Links = append(contents.Links, c.link)
		}
	}
	if len(all) > 1 {
		at := 0
		if all[0].Brief {
			at = len(all[0].Blocks)
		}
		all[0].Blocks = slices.Insert(all[0].Blocks, at, *contents)
	}
	return all
}
