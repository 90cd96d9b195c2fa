package chart

import (
	"math"
	"slices"
	"strings"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/typeface"
)

// shortLabel is the width of a label such as a month's. A long run of those is
// taken to be in order, so that some can go unlabelled.
const shortLabel = 64

// Oriented turns a bar chart on its side if its names do not fit under the bars.
func Oriented(c document.Chart, width float64) document.Chart {
	n := len(c.Categories)
	if n == 0 {
		c.Horizontal = false
		return c
	}
	c.X.Log, c.X.Min, c.X.Max = false, nil, nil
	inOrder := slices.ContainsFunc(c.Series, func(s document.Series) bool { return s.Shape != document.Bars }) ||
		n > 8 && widest(c.Categories) <= shortLabel
	if !inOrder && !fitUnder(c.Categories, (width-axisRoom)/float64(n)) {
		c.Horizontal = true
	}
	return c
}

func widest(labels []string) float64 {
	w := 0.0
	for _, label := range labels {
		w = max(w, tickFont.Width(label))
	}
	return w
}

// fitUnder reports whether each name fits its slot, in two lines of whole words.
func fitUnder(names []string, slot float64) bool {
	return !slices.ContainsFunc(names, func(name string) bool {
		return typeface.WidestWord(name, tickFont.Size, false) > slot-4 || len(tickFont.Wrap(name, slot-4)) > 2
	})
}

// ticksUnder labels categories along the bottom: all, or every so many.
func ticksUnder(names []string, length float64) []document.Tick {
	slot, every := length/float64(len(names)), 1
	width := slot - 4
	if !fitUnder(names, slot) {
		width = min(widest(names), shortLabel)
		every = int(math.Ceil((width + 6) / slot))
		// Months read best in steps that divide a year.
		for every < 12 && 12%every != 0 || every > 12 && every%12 != 0 {
			every++
		}
	}
	var ticks []document.Tick
	for i, name := range names {
		if i%every == 0 {
			ticks = append(ticks, document.Tick{At: float64(i), Label: strings.Join(tickFont.Shorten(name, width, 2), "\n")})
		} else if slot > 4 {
			ticks = append(ticks, document.Tick{At: float64(i)})
		}
	}
	return ticks
}

// sideWidth is the room for names beside the bars of a chart so wide.
func sideWidth(c document.Chart, width float64) float64 {
	return min(widest(c.Categories), 0.42*width)
}

// rowHeight is the room that a category would like in a chart on its side.
func rowHeight(c document.Chart, width float64) float64 {
	lines, bars := 1, 0
	for _, name := range c.Categories {
		lines = max(lines, min(3, len(tickFont.Wrap(name, sideWidth(c, width)))))
	}
	for _, s := range c.Series {
		if s.Shape == document.Bars {
			bars++
		}
	}
	return max(float64(lines)*leading*tickFont.Size+5, float64(bars)*7+5)
}

// ticksBeside labels categories down the side: all, or every so many.
func ticksBeside(names []string, width, length float64) []document.Tick {
	slot, line := length/float64(len(names)), leading*tickFont.Size
	lines := min(max(1, int(slot/line)), 3)
	var ticks []document.Tick
	for i := 0; i < len(names); i += int(math.Ceil(line / slot)) {
		ticks = append(ticks, document.Tick{At: float64(i), Label: strings.Join(tickFont.Shorten(names[i], width, lines), "\n")})
	}
	return ticks
}
