package workbook

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"fleetlife/report/internal/chart"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

// markup is a chart part (ECMA-376 part 1, section 21.2). Excel refuses a file
// whose elements are not in the schema's order.
type markup struct{ bytes.Buffer }

func (m *markup) put(format string, args ...any) { fmt.Fprintf(m, format, args...) }

func escaped(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(cut(text, 255))) // a Builder never fails
	return b.String()
}

func solid(c color.RGBA) string {
	return `<a:solidFill><a:srgbClr val="` + picture.Hex(c) + `"/></a:solidFill>`
}

func stroke(c color.RGBA, points float64, dash string) string {
	return fmt.Sprintf(`<a:ln w="%d">%s<a:prstDash val="%s"/><a:round/></a:ln>`, int(points*12700), solid(c), dash)
}

var (
	dashes   = []string{"solid", "dash", "sysDot", "dashDot", "lgDash", "lgDashDotDot", "sysDash"}
	symbols  = []string{"circle", "square", "triangle", "diamond", "x", "star", "plus"}
	letters  = solid(picture.Ink) + `<a:latin typeface="` + fontName + `"/>`
	tickText = `<c:txPr><a:bodyPr/><a:lstStyle/><a:p><a:pPr><a:defRPr sz="800">` + letters + `</a:defRPr></a:pPr><a:endParaRPr lang="en-US"/></a:p></c:txPr>`
	gridLine = `<c:spPr>` + stroke(picture.Rule, 0.5, "solid") + `</c:spPr>`
)

func (c *nativeChart) markup() []byte {
	m := &markup{}
	m.WriteString(xml.Header + `<c:chartSpace xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart" ` +
		`xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"><c:roundedCorners val="0"/><c:chart>`)
	m.title(c.Title, `sz="1000" b="1"`, "")
	m.put(`<c:autoTitleDeleted val="%t"/><c:plotArea><c:layout/>`, c.Title == "")
	traces := c.traces
	if len(c.Categories) == 0 {
		m.scatterPlot(c)
	} else {
		traces = m.categoryPlot(c)
	}
	m.put(`</c:plotArea>`)
	m.legend(traces)
	m.put(`<c:plotVisOnly val="0"/><c:dispBlanksAs val="gap"/></c:chart><c:spPr>%s%s</c:spPr></c:chartSpace>`,
		solid(picture.White), stroke(picture.Rule, 0.5, "solid"))
	return m.Bytes()
}

func (m *markup) richText(text, font, body string) {
	m.put(`<c:tx><c:rich><a:bodyPr %s/><a:lstStyle/><a:p><a:r><a:rPr %s>%s</a:rPr><a:t>%s</a:t></a:r></a:p></c:rich></c:tx>`,
		body, font, letters, escaped(text))
}

func (m *markup) title(text, font, body string) {
	if text != "" {
		m.put(`<c:title>`)
		m.richText(text, font, body)
		m.put(`<c:overlay val="0"/></c:title>`)
	}
}

func (m *markup) legend(traces []trace) {
	if !slices.ContainsFunc(traces, func(t trace) bool { return t.listed }) {
		return
	}
	m.put(`<c:legend><c:legendPos val="b"/>`)
	for i, t := range traces {
		if !t.listed {
			m.put(`<c:legendEntry><c:idx val="%d"/><c:delete val="1"/></c:legendEntry>`, i)
		}
	}
	m.put(`<c:overlay val="0"/>%s</c:legend>`, tickText)
}

const axisIDs = `<c:axId val="1"/><c:axId val="2"/>`

func (m *markup) scatterPlot(c *nativeChart) {
	m.put(`<c:scatterChart><c:scatterStyle val="lineMarker"/><c:varyColors val="0"/>`)
	for i, t := range c.traces {
		m.series(c, i, t)
	}
	m.put(axisIDs + `</c:scatterChart>`)
	m.valueAxis(c.X, c.x, 1, "b", "min", "midCat")
	m.valueAxis(c.Y, c.y, 2, "l", "min", "midCat")
}

// categoryPlot returns the traces in the order that it wrote them, bars first.
func (m *markup) categoryPlot(c *nativeChart) []trace {
	bars := slices.DeleteFunc(slices.Clone(c.traces), func(t trace) bool { return t.kind != barTrace })
	lines := slices.DeleteFunc(slices.Clone(c.traces), func(t trace) bool { return t.kind == barTrace })
	direction, order, categorySide, valueSide, crosses := "col", "minMax", "b", "l", "min"
	if c.Horizontal {
		direction, order, categorySide, valueSide, crosses = "bar", "maxMin", "l", "b", "max"
	}
	if len(bars) > 0 {
		m.put(`<c:barChart><c:barDir val="%s"/><c:grouping val="clustered"/><c:varyColors val="0"/>`, direction)
		for i, t := range bars {
			m.series(c, i, t)
		}
		m.put(`<c:gapWidth val="50"/>` + axisIDs + `</c:barChart>`)
	}
	if len(lines) > 0 {
		m.put(`<c:lineChart><c:grouping val="standard"/><c:varyColors val="0"/>`)
		for i, t := range lines {
			m.series(c, len(bars)+i, t)
		}
		m.put(`<c:marker val="1"/>` + axisIDs + `</c:lineChart>`)
	}
	m.put(`<c:catAx><c:axId val="1"/><c:scaling><c:orientation val="%s"/></c:scaling><c:delete val="0"/><c:axPos val="%s"/>`, order, categorySide)
	m.axisText(c.X.Label, categorySide, "General", "out", 2)
	m.put(`<c:crosses val="autoZero"/><c:auto val="0"/><c:noMultiLvlLbl val="1"/></c:catAx>`)
	values := c.Y
	values.Ticks = nil
	m.valueAxis(values, c.y, 2, valueSide, crosses, "between")
	return append(bars, lines...)
}

func (m *markup) valueAxis(a document.Axis, s chart.Scale, id int, side, crosses, between string) {
	m.put(`<c:valAx><c:axId val="%d"/><c:scaling>`, id)
	if s.Log {
		m.put(`<c:logBase val="10"/>`)
	}
	m.put(`<c:orientation val="minMax"/><c:max val="%.13g"/><c:min val="%.13g"/></c:scaling><c:delete val="0"/><c:axPos val="%s"/>`, s.Max, s.Min, side)
	format, tickMarks := numberFormat(s.Notation), "out"
	if a.Ticks != nil {
		// Blank labels keep the room for those that a trace supplies.
		blank := `"` + strings.Repeat("\u00a0", 10) + `"`
		format, tickMarks = blank+";"+blank, "none"
	} else {
		m.put(`<c:majorGridlines>%s</c:majorGridlines>`, gridLine)
		if s.Log {
			m.put(`<c:minorGridlines><c:spPr>%s</c:spPr></c:minorGridlines>`, stroke(picture.Panel, 0.5, "solid"))
		}
		if s.Step == 0 {
			format = "General"
		}
	}
	m.axisText(a.Label, side, format, tickMarks, 3-id)
	m.put(`<c:crosses val="%s"/><c:crossBetween val="%s"/>`, crosses, between)
	if s.Step > 0 {
		m.put(`<c:majorUnit val="%.13g"/>`, s.Step)
	}
	m.put(`</c:valAx>`)
}

// axisText is the part that all axes share, from the title to the crossing axis.
func (m *markup) axisText(label, side, format, tickMarks string, other int) {
	body, labels := "", "low"
	if side == "l" {
		body = `rot="-5400000" vert="horz"`
	} else if other == 1 {
		labels = "nextTo" // under bars on their side, where "low" is the top
	}
	m.title(label, `sz="900" b="0"`, body)
	m.put(`<c:numFmt formatCode="%s" sourceLinked="0"/><c:majorTickMark val="%s"/><c:minorTickMark val="none"/><c:tickLblPos val="%s"/>`+
		`<c:spPr>%s</c:spPr>%s<c:crossAx val="%d"/>`, escaped(format), tickMarks, labels, stroke(picture.Muted, 0.75, "solid"), tickText, other)
}

func (m *markup) series(c *nativeChart, index int, t trace) {
	m.put(`<c:ser><c:idx val="%d"/><c:order val="%[1]d"/><c:tx><c:strRef><c:f>%s</c:f>`, index, escaped(c.data.prefix()+fixedName(t.column, c.dataRow-1)))
	m.strings([]string{cmp.Or(t.name, c.Y.Label)})
	m.put(`</c:strRef></c:tx>`)
	m.appearance(t)
	m.pointLabels(c, t)
	if len(c.Categories) == 0 {
		m.numbers("xVal", c.cells(t.column-1, t), t.points, func(p chart.XY) float64 { return p.X })
		m.numbers("yVal", c.cells(t.column, t), t.points, func(p chart.XY) float64 { return p.Y })
	} else {
		m.put(`<c:cat><c:strRef><c:f>%s</c:f>`, c.cells(0, t))
		m.strings(c.Categories)
		m.put(`</c:strRef></c:cat>`)
		m.numbers("val", c.cells(t.column, t), t.points, func(p chart.XY) float64 { return p.Y })
	}
	if t.kind != barTrace {
		m.put(`<c:smooth val="0"/>`)
	}
	m.put(`</c:ser>`)
}

func (c *nativeChart) cells(column int, t trace) string {
	return escaped(c.data.prefix() + fixedName(column, c.dataRow) + ":" + fixedName(column, c.dataRow+len(t.points)-1))
}

func (m *markup) appearance(t trace) {
	const noLine, noMarker = `<c:spPr><a:ln w="12700"><a:noFill/></a:ln></c:spPr>`, `<c:marker><c:symbol val="none"/></c:marker>`
	switch colour := t.look.Colour; t.kind {
	case lineTrace:
		m.put(`<c:spPr>%s</c:spPr>`+noMarker, stroke(colour, 1.5, dashes[t.look.Pattern%len(dashes)]))
	case thinTrace:
		m.put(`<c:spPr>%s</c:spPr>`+noMarker, stroke(picture.Tint(colour, 0.55), 0.75, "solid"))
	case barTrace:
		m.put(`<c:spPr>%s</c:spPr><c:invertIfNegative val="0"/>`, solid(colour))
	case pointTrace, markTrace:
		m.put(`<c:spPr>%s<a:ln w="12700"><a:noFill/></a:ln></c:spPr><c:marker><c:symbol val="%s"/><c:size val="4"/><c:spPr>%[1]s%[3]s</c:spPr></c:marker>`,
			solid(colour), symbols[t.look.Pattern%len(symbols)], stroke(colour, 0.5, "solid"))
	default:
		m.put(noLine + noMarker)
	}
}

// pointLabels names a trace's points. Those that stand for ticks get grid lines
// too, drawn as error bars.
func (m *markup) pointLabels(c *nativeChart, t trace) {
	if t.labels == nil {
		return
	}
	const shown = `<c:showLegendKey val="0"/><c:showVal val="%t"/><c:showCatName val="0"/><c:showSerName val="0"/><c:showPercent val="0"/><c:showBubbleSize val="0"/>`
	// Marks take turns, as they often stand close together.
	positions := map[traceKind][]string{markTrace: {"r", "l", "t", "b"}, xTickTrace: {"b"}, yTickTrace: {"l"}}[t.kind]
	m.put(`<c:dLbls>`)
	for i, label := range t.labels {
		if label != "" {
			m.put(`<c:dLbl><c:idx val="%d"/>`, i)
			m.richText(label, `sz="800" b="0"`, `wrap="none"`)
			m.put(`<c:dLblPos val="%s"/>`+shown+`</c:dLbl>`, positions[i%len(positions)], true)
		}
	}
	m.put(shown+`</c:dLbls>`, false)
	const bars = `<c:errBars><c:errDir val="%s"/><c:errBarType val="plus"/><c:errValType val="fixedVal"/><c:noEndCap val="1"/><c:val val="%.13g"/>%s</c:errBars>`
	switch t.kind {
	case xTickTrace:
		m.put(bars, "y", c.y.Max-c.y.Min, gridLine)
	case yTickTrace:
		m.put(bars, "x", c.x.Max-c.x.Min, gridLine)
	}
}

func (m *markup) strings(values []string) {
	m.put(`<c:strCache><c:ptCount val="%d"/>`, len(values))
	for i, v := range values {
		m.put(`<c:pt idx="%d"><c:v>%s</c:v></c:pt>`, i, escaped(cellText(v)))
	}
	m.put(`</c:strCache>`)
}

// numbers refers to cells, with a copy of their values for previewers.
func (m *markup) numbers(element, cells string, points []chart.XY, value func(chart.XY) float64) {
	m.put(`<c:%s><c:numRef><c:f>%s</c:f><c:numCache><c:formatCode>General</c:formatCode><c:ptCount val="%d"/>`, element, cells, len(points))
	for i, p := range points {
		if !math.IsNaN(p.Y) {
			b := strconv.AppendInt(append(m.AvailableBuffer(), `<c:pt idx="`...), int64(i), 10)
			b = strconv.AppendFloat(append(b, `"><c:v>`...), inExcelsRange(value(p)), 'g', 10, 64)
			m.Write(append(b, `</c:v></c:pt>`...))
		}
	}
	m.put(`</c:numCache></c:numRef></c:%s>`, element)
}
