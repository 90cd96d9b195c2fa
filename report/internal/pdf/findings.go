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

// The most that a label and a line of a cost may take, in points. The latter holds
// any sum that is written without a power of ten.
const widestLabel, widestCost = 95, 125

func (c composer) findings(list document.Findings) []strip {
	labelWidth := 0.0
	for _, f := range list.Items {
		for _, part := range f.Labelled(c.lang) {
			labelWidth = max(labelWidth, min(labelFont.Width(part.Label), widestLabel)+6)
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
	edge, foot := c.width, 0.0
	aside := func(font picture.Font, text string) {
		lines, step, right := font.Wrap(text, widestCost), spacing*font.Size, edge
		foot = max(foot, p.WriteLines(font, right, baseline-font.Baseline(step), step, picture.Right, lines))
		for _, line := range lines {
			edge = min(edge, right-font.Width(line)-7)
		}
	}
	if len(f.Cost) > 0 {
		aside(costFont, f.Cost[0])
		aside(noteFont, strings.Join(f.Cost[1:], ", "))
	}
	write := func(font picture.Font, from, to float64, text string) {
		if text != "" {
			p.Height = p.WriteLines(font, from, p.Height, spacing*font.Size, picture.Left, font.Wrap(text, to-from))
		}
	}
	first := findingFont
	first.Bold = !f.IsBare()
	write(first, indent, edge, f.Text)
	p.Height = max(p.Height, foot)
	write(remarkFont, indent, c.width, f.Details)
	for _, part := range f.Labelled(c.lang) {
		label := labelFont
		if p.Height += 0.8; part.Action {
			label.Colour = picture.Accent
		}
		p.Write(label, indent, p.Height+remarkFont.Baseline(spacing*remarkFont.Size), picture.Left, label.Shorten(part.Label, widestLabel, 1)[0])
		write(remarkFont, indent+labelWidth, c.width, part.Text)
	}
	p.Height += padding
	return p
}
