package pdf

import (
	"fleetlife/report/internal/chart"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

// section lays out a section. A subsection that asks for a page of its own gets
// it, and shares it only with the section's title.
func (c composer) section(title string, blocks []document.Block) []strip {
	const smallest = 0.84 // below that, a second page is the lesser evil
	strips := c.sectionHeading(title)
	var laid []func() []strip
	for i, part := range splitBefore(blocks, isHeading) {
		switch h, _ := part[0].(document.Heading); {
		case !h.NewPage:
			laid = append(laid, ahead(func() []strip { return c.blocks(part) }))
		case i == 0:
			room := textHeight - height(strips)
			laid, strips[0].room = append(laid, ahead(func() []strip { return c.within(part, room, smallest) })), textHeight
		default:
			laid = append(laid, ahead(func() []strip {
				page := c.within(part, textHeight, smallest)
				page[0].room = textHeight
				return page
			}))
		}
	}
	for i, part := range laid {
		next := part()
		if i > 0 && len(next) > 0 {
			next[0].gap = headingGap
		}
		strips = append(strips, next...)
	}
	strips[0].room = max(strips[0].room, min(height(strips), 0.3*textHeight))
	return strips
}

func isHeading(b document.Block) bool {
	_, ok := b.(document.Heading)
	return ok
}

// splitBefore cuts blocks into runs, each but the first opened by a block that starts one.
func splitBefore(blocks []document.Block, starts func(document.Block) bool) [][]document.Block {
	var parts [][]document.Block
	for i, b := range blocks {
		if i == 0 || starts(b) {
			parts = append(parts, nil)
		}
		parts[len(parts)-1] = append(parts[len(parts)-1], b)
	}
	return parts
}

// within lays blocks out in a height, scaled down as far as the smallest scale
// if need be. If even that is not enough, they keep their size.
func (c composer) within(blocks []document.Block, room, smallest float64) []strip {
	for k := 1.0; k >= smallest; {
		strips := composer{c.lang, c.width / k}.blocks(blocks)
		over := k * height(strips) / room
		if over <= 1 {
			return scaled(strips, k)
		} else if k == smallest {
			break
		}
		// Text takes fewer lines as it gets smaller, so less than the whole step may do.
		k = max(smallest, min(k-0.02, k*2/(1+over)))
	}
	return c.blocks(blocks)
}

func scaled(strips []strip, k float64) []strip {
	for i, s := range strips {
		p := &picture.Picture{Width: k * s.Width, Height: k * s.Height}
		p.Place(s.Picture, 0, 0, k)
		strips[i] = strip{Picture: p, gap: k * s.gap, keep: s.keep, anchor: s.anchor}
	}
	return strips
}

// sideBySide sets a chart on the left, and the figure's other blocks on the right.
func (c composer) sideBySide(f document.Figure) []strip {
	const gutter, chartHeight = 16, 165
	half := composer{c.lang, (c.width - gutter) / 2}
	left := append([]strip{{Picture: chart.Figure(f, c.lang, half.width, chartHeight)}}, half.caption(f.Label, f.Caption, 4)...)
	p := c.blank(0)
	for i, column := range [][]strip{left, half.blocks(f.Beside)} {
		y := 0.0
		for j, s := range column {
			if j > 0 {
				y += s.gap
			}
			p.Place(s.Picture, float64(i)*(half.width+gutter), y, 1)
			y += s.Height
		}
		p.Height = max(p.Height, y)
	}
	return []strip{{Picture: p, gap: blockGap}}
}
