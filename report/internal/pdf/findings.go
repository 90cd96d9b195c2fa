package pdf

import (
	"strconv"
	"strings"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

var (
	rankFont    = picture.Font{Size: 11, Bold: true, Colour: picture.Accent}
	findingFont = picture.Font{Size: 9.4, Bold: true, Colour: picture.Ink}
	remarkFont  = picture.Font{Size: 8.7, Colour: picture.Ink}
	labelFont   = picture.Font{Size: 7.8, Bold: true, Colour: picture.Muted}
	costFont    = picture.Font{Size: 9.4, Bold: true, Colour: picture.Bad}
)

// widestAside is the most that a label or a cost may take, in points.
const widestAside = 95

func (c composer) findings(list document.Findings) []strip {
	labelWidth := 0.0
	for _, f := range list.Items {
		for _, part := range f.Labelled(c.lang) {
			labelWidth = max(labelWidth, min(labelFont.Width(part.Label), widestAside)+6)
		}
	}
	strips := make([]strip, len(list.Items))
	for i, f := range list.Items {
		if strips[i].Picture = c.finding(f, list.Skipped+i+1, labelWidth); i == 0 {
			strips[i].gap = 3
		}
	}
	return strips
}

// finding sets a finding between its rank and its cost, over its cause and action.
func (c composer) finding(f document.Finding, rank int, labelWidth float64) *picture.Picture {
	const indent, padding, spacing = 19, 3.5, 1.28
	p := c.blank(padding)
	p.Rule(0, 0, c.width, picture.Rule, 0.5)
	baseline := padding + findingFont.Baseline(spacing*findingFont.Size)
	p.Write(rankFont, 0, baseline, picture.Left, strconv.Itoa(rank))
	var cost, aside string
	edge := c.width
	if len(f.Cost) > 0 {
		cost, aside = costFont.Shorten(f.Cost[0], widestAside, 1)[0], noteFont.Shorten(strings.Join(f.Cost[1:], ", "), widestAside, 1)[0]
		edge -= costFont.Width(cost) + noteFont.Width(aside) + 14
	}
	write := func(font picture.Font, from, to float64, text string) {
		if text != "" {
			p.Height = p.WriteLines(font, from, p.Height, spacing*font.Size, picture.Left, font.Wrap(text, to-from))
		}
	}
	first := findingFont
	first.Bold = !f.IsBare()
	write(first, indent, edge, f.Text)
	p.Write(noteFont, edge+8, baseline, picture.Left, aside)
	p.Write(costFont, c.width, baseline, picture.Right, cost)
	write(remarkFont, indent, c.width, f.Details)
	for _, part := range f.Labelled(c.lang) {
		label := labelFont
		if p.Height += 0.8; part.Action {
			label.Colour = picture.Accent
		}
		p.Write(label, indent, p.Height+remarkFont.Baseline(spacing*remarkFont.Size), picture.Left, label.Shorten(part.Label, widestAside, 1)[0])
		write(remarkFont, indent+labelWidth, c.width, part.Text)
	}
	p.Height += padding
	return p
}
