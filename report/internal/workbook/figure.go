package workbook

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/xuri/excelize/v2"

	"fleetlife/report/internal/chart"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

const (
	mostCharts = 160 // on a sheet; Excel redraws them all as it scrolls
	chartRows  = 19
	chartRow   = 13.5                           // points: the height that excelize assumes as it anchors a chart
	chartSpan  = pageWidth * pointsPerCharacter // points, for one chart or two
)

// A nativeChart is a chart, its place on a sheet, and the place of its points.
type nativeChart struct {
	document.Chart
	caption             string
	x, y                chart.Scale
	traces              []trace
	row                 int
	left, width, height float64 // in points
	data                *sheet
	dataRow             int // of the first points
}

// A trace is one of Excel's series.
type trace struct {
	name   string
	kind   traceKind
	look   chart.Look
	points []chart.XY // a Y of NaN is a gap
	labels []string   // of the points
	listed bool       // in the legend
	column int        // of its Y values; its X values are to their left
}

type traceKind uint8

const (
	lineTrace traceKind = iota
	thinTrace           // a band's edge
	pointTrace
	barTrace
	markTrace
	xTickTrace // Excel's own ticks cannot be placed or named freely
	yTickTrace
)

func (b *book) figure(s *sheet, f document.Figure) {
	if len(f.Charts) == 0 || s.chartsFull {
		return
	}
	if len(s.charts)+len(f.Charts) > mostCharts {
		s.chartsFull = true
		s.text(b.lang.Phrase("layout.charts_left_out", nil), style{role: noteRole}, false)
		return
	}
	caption := document.Labelled(f.Label, f.Caption)
	s.gap()
	s.text(caption, style{role: captionRole}, true)
	for pair := range slices.Chunk(f.Charts, 2) {
		rows, width := chartRows, chartSpan/float64(len(pair))
		var charts []*nativeChart
		for i, source := range pair {
			c := b.newChart(source, caption, width)
			c.row, c.left = s.rows, float64(i)*width
			if c.Horizontal {
				rows = max(rows, min(len(c.Categories)*(len(c.traces)+3)/3+5, 120))
			}
			charts = append(charts, c)
		}
		for _, c := range charts {
			if c.height = float64(rows)*chartRow - 4; len(c.traces) > 0 {
				b.addPoints(c)
				s.charts = append(s.charts, c)
			}
		}
		s.add(rows, false, func(w *writer) {
			for range rows {
				w.row(chartRow, nil)
			}
		})
	}
	s.gap()
}

func (b *book) newChart(source document.Chart, caption string, width float64) *nativeChart {
	const mostTraces = 255 // Excel's limit
	c := &nativeChart{Chart: chart.Oriented(source, width), caption: caption, width: width - 6}
	c.Horizontal = c.Horizontal && !slices.ContainsFunc(c.Series, func(s document.Series) bool { return s.Shape != document.Bars })
	c.x, c.y = chart.Scales(c.Chart, b.lang, width-110, 125)
	c.x, c.y = snapped(c.x, c.X), snapped(c.y, c.Y)
	for i, look := range chart.Looks(c.Chart) {
		c.addSeries(c.Series[i], look)
	}
	if len(c.Categories) == 0 && len(c.traces) > 0 {
		c.addLabels()
	}
	c.traces = c.traces[:min(len(c.traces), mostTraces)]
	return c
}

// snapped widens a scale to round ends, since Excel counts ticks from the lower.
func snapped(s chart.Scale, a document.Axis) chart.Scale {
	switch {
	case a.Ticks != nil:
	case s.Log:
		s.Min, s.Max = math.Pow10(int(math.Floor(math.Log10(s.Min)+1e-9))), math.Pow10(int(math.Ceil(math.Log10(s.Max)-1e-9)))
	case s.Step > 0:
		s.Min = s.Step * math.Floor(s.Min/s.Step+1e-9)
	}
	return s
}

func (c *nativeChart) addSeries(s document.Series, look chart.Look) {
	t := trace{name: s.Name, look: look, points: c.points(s)}
	t.listed = s.Name != "" && !slices.ContainsFunc(c.traces, func(other trace) bool { return other.name == s.Name })
	switch {
	case len(t.points) == 0:
		return
	case s.Shape == document.Band:
		t.kind = thinTrace
		if upper := c.points(chart.UpperEdge(s)); len(upper) > 0 {
			c.traces = append(c.traces, trace{name: s.Name, kind: thinTrace, look: look, points: upper})
		}
	case s.Shape == document.Bars && len(c.Categories) > 0:
		t.kind = barTrace
	case s.Shape == document.Points || s.Shape == document.Bars || len(t.points) == 1:
		t.kind = pointTrace
	}
	c.traces = append(c.traces, t)
}

// points has one point for each category, or else those that can be told apart.
func (c *nativeChart) points(s document.Series) []chart.XY {
	gap := chart.XY{Y: math.NaN()}
	runs := chart.Runs(c.Chart, s)
	if n := len(c.Categories); n > 0 && len(runs) > 0 {
		points := slices.Repeat([]chart.XY{gap}, n)
		for _, p := range slices.Concat(runs...) {
			points[int(p.X)] = p
		}
		return points
	}
	const few, resolution, most = 250, 1.0 / 400, 4000
	var points []chart.XY
	for _, run := range runs {
		if points != nil {
			points = append(points, gap)
		}
		for i, p := range run {
			if c.Y.Log {
				p.Y = max(p.Y, c.y.Min)
			}
			if n := len(points); len(run) <= few || i == 0 || i == len(run)-1 ||
				math.Hypot(c.x.Share(p.X)-c.x.Share(points[n-1].X), c.y.Share(p.Y)-c.y.Share(points[n-1].Y)) > resolution {
				points = append(points, p)
			}
		}
	}
	// A cloud in no order is not thinned by that, so it is sampled.
	if every := len(points)/most + 1; every > 1 {
		for i := 0; i*every < len(points); i++ {
			points[i] = points[i*every]
		}
		points = points[:(len(points)+every-1)/every]
	}
	return points
}

// addLabels adds the marks, and ticks that are given, as labelled points.
func (c *nativeChart) addLabels() {
	marks := trace{kind: markTrace, look: chart.Look{Colour: picture.Ink}}
	xTicks, yTicks := trace{kind: xTickTrace}, trace{kind: yTickTrace}
	add := func(t *trace, x, y float64, label string) {
		t.points, t.labels = append(t.points, chart.XY{X: x, Y: y}), append(t.labels, label)
	}
	for _, m := range chart.Marks(c.Chart, c.x, c.y) {
		add(&marks, m.X, m.Y, m.Label)
	}
	for _, t := range c.x.Ticks {
		if c.X.Ticks != nil && t.Label != "" {
			add(&xTicks, t.At, c.y.Min, t.Label)
		}
	}
	for _, t := range c.y.Ticks {
		if c.Y.Ticks != nil && t.Label != "" {
			add(&yTicks, c.x.Min, t.At, t.Label)
		}
	}
	for _, t := range []trace{marks, xTicks, yTicks} {
		if len(t.points) > 0 {
			c.traces = append(c.traces, t)
		}
	}
}

// addPoints gives a chart a block on the data sheet, its traces side by side.
func (b *book) addPoints(c *nativeChart) {
	if b.data == nil {
		name := b.lang.Phrase("layout.chart_data", nil)
		b.data = &sheet{name: b.sheetName(name), title: name}
		b.data.text(b.lang.Phrase("layout.chart_data_note", nil), style{role: noteRole}, false)
	}
	s, rows := b.data, 0
	for i := range c.traces {
		t := &c.traces[i]
		if t.column = 2*i + 1; len(c.Categories) > 0 {
			t.column = i + 1
		}
		rows = max(rows, len(t.points))
		s.widen(t.column, 18)
		s.widen(t.column-1, 18)
	}
	s.gap()
	s.text(document.Labelled(c.Title, c.caption), style{role: captionRole}, true)
	c.data, c.dataRow = s, s.rows+1
	s.add(1+rows, false, func(w *writer) { c.writePoints(w, rows) })
}

func (c *nativeChart) writePoints(w *writer, rows int) {
	cells := make([]cell, c.traces[len(c.traces)-1].column+1)
	header := w.styles.id(style{role: headerRole, right: true})
	for _, t := range c.traces {
		if len(c.Categories) == 0 || t.column == 1 {
			cells[t.column-1] = textCell(c.X.Label, header)
		}
		cells[t.column] = textCell(cmp.Or(t.name, c.Y.Label), header)
	}
	w.row(2*plainRow, cells)
	for i := range rows {
		clear(cells)
		for _, t := range c.traces {
			if i < len(t.points) && !math.IsNaN(t.points[i].Y) {
				if cells[t.column] = numberCell(t.points[i].Y); len(c.Categories) == 0 {
					cells[t.column-1] = numberCell(t.points[i].X)
				}
			}
		}
		if i < len(c.Categories) {
			cells[0] = textCell(c.Categories[i], 0)
		}
		w.row(0, cells)
	}
}

// addChart has excelize anchor a chart and enter it in the package, and then
// replaces its description: excelize cannot set a logarithmic X axis, label a
// point, or leave a series out of the legend.
func (b *book) addChart(s *sheet, c *nativeChart) {
	column, left := 0, c.left
	for left >= s.widths[column]*pointsPerCharacter {
		left -= s.widths[column] * pointsPerCharacter
		column++
	}
	b.check(b.file.AddChart(s.name, cellName(column, c.row), &excelize.Chart{
		Type:      excelize.Pie,
		Format:    excelize.GraphicOptions{OffsetX: int(left * pixelsPerPoint), OffsetY: 2, AltText: c.caption},
		Dimension: excelize.ChartDimension{Width: uint(c.width * pixelsPerPoint), Height: uint(c.height * pixelsPerPoint)},
	}))
	b.charts++
	part := fmt.Sprintf("xl/charts/chart%d.xml", b.charts)
	if _, replaced := b.file.Pkg.Swap(part, c.markup()); !replaced {
		b.check(fmt.Errorf("excelize made no part %s", part))
	}
}
