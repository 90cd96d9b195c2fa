package pdf

import (
	"strconv"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

// findings sets each finding between its number and its cost, over a rule.
func (c composer) findings(list document.Findings) []strip {
	const indent, widestCost, padding = 17, 90, 3.5
	var (
		number = picture.Font{Size: 11, Bold: true, Colour: picture.Accent}
		strong = picture.Font{Size: 9.4, Bold: true, Colour: picture.Ink}
		plain  = picture.Font{Size: 8.7, Colour: picture.Ink}
		label  = picture.Font{Size: 7.8, Bold: true, Colour: picture.Muted}
	)
	costFont := func(line int) picture.Font {
		if line == 0 {
			return picture.Font{Size: strong.Size, Bold: true, Colour: picture.Bad}
		}
		return noteFont
	}
	var costWidth, labelWidth float64
	for _, f := range list.Items {
		for i, text := range f.Cost {
			costWidth = max(costWidth, min(costFont(i).Width(text), widestCost)+12)
		}
		for _, part := range f.Labelled(c.lang) {
			labelWidth = max(labelWidth, min(label.Width(part.Label), widestCost)+6)
		}
	}
	var strips []strip
	for i, f := range list.Items {
		p := c.blank(0)
		y := float64(padding)
		write := func(font picture.Font, x float64, text string) {
			if text != "" {
				y = p.WriteLines(font, x, y, 1.28*font.Size, picture.Left, font.Wrap(text, c.width-costWidth-x))
			}
		}
		p.Write(number, 0, y+number.Baseline(1.28*strong.Size), picture.Left, strconv.Itoa(list.Skipped+i+1))
		write(strong, indent, f.Text)
		write(plain, indent, f.Details)
		for _, part := range f.Labelled(c.lang) {
			font := label
			if y += 0.8; part.Action {
				font.Colour = picture.Accent
			}
			p.Write(font, indent, y+plain.Baseline(1.28*plain.Size), picture.Left, font.Shorten(part.Label, widestCost, 1)[0])
			write(plain, indent+labelWidth, part.Text)
		}
		foot := float64(padding)
		for i, text := range f.Cost {
			font := costFont(i)
			foot = p.WriteLines(font, c.width, foot, 1.28*font.Size, picture.Right, font.Shorten(text, widestCost, 2))
		}
		p.Height = max(y, foot) + padding
		p.Rule(0, 0, c.width, picture.Rule, 0.5)
		strips = append(strips, strip{Picture: p})
	}
	if len(strips) > 0 {
		strips[0].gap = 3
	}
	return strips
}
