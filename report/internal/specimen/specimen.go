// Package specimen makes up documents for the renderers' tests, with every kind
// of block and chart. Their figures mean nothing.
package specimen

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"strings"
	"time"

	"fleetlife/report/internal/document"
	"fleetlife/templates"
)

// Language is a built-in language's wording.
func Language(tag string) document.Language {
	c, err := templates.Load(tag)
	if err != nil {
		panic(err)
	}
	return language{c}
}

type language struct{ *templates.Catalog }

func (l language) Phrase(key string, values map[string]string) string {
	return l.Text(key, templates.Values{Texts: values})
}

// Plain are ordinary names of components.
var Plain = []string{"Injector", "Fuel filter", "Паливний насос", "Feed pump", "Seals", "Valve", "Pipes", "Tank", "Belt", "Hose"}

// Hostile are names that could break a layout or a file.
var Hostile = []string{
	"Паливний насос високого тиску з електронним регулятором, ліва секція, виконання Б",
	strings.Repeat("W", 80),
	"pump 🚜 泵 \xff\x00\u202e",
	"=1+1",
	"_x0041_",
	`<a href="x">&amp; (un)balanced) \ 'it's' [a/b]:*? {0} %d`,
	"two\nlines\tand a tab",
}

// Report is a whole report, with a page for each name.
func Report(tag string, names []string) *document.Document {
	components := document.Section{Title: "Components"}
	for i, name := range names {
		components.Blocks = append(components.Blocks, component(name, 900*float64(i+1))...)
	}
	return &document.Document{
		Title: "Reliability of " + names[0], Subtitle: "January 2023 to December 2025 · 12 units", Organisation: names[len(names)-1] + " Ltd",
		Logo: logo(), Date: time.Date(2025, 12, 31, 0, 0, 0, 0, time.UTC), Producer: "fleetlife test", Language: Language(tag),
		Sections: []document.Section{summary(names), fleet(names), components, models(names)},
	}
}

func logo() []byte {
	img := image.NewNRGBA64(image.Rect(0, 0, 120, 60))
	for i := range 120 * 60 {
		img.Set(i%120, i/120, color.NRGBA{G: 120, B: 90, A: uint8(2 * (i % 120))})
	}
	var b bytes.Buffer
	if err := png.Encode(&b, img); err != nil {
		panic(err)
	}
	return b.Bytes()
}

func number(v float64) document.Cell { return document.Cell{Value: &v} }

func estimate(v float64) document.Cell {
	return document.Cell{Value: &v, Lower: new(0.83 * v), Upper: new(1.21 * v)}
}

func columns(headers ...string) []document.Column {
	var all []document.Column
	for _, h := range headers {
		all = append(all, document.Column{Header: h})
	}
	return all
}

func summary(names []string) document.Section {
	order := document.Table{Caption: "What to order", Columns: columns("Component", "In stock", "Expected demand", "Order"), ID: "order"}
	var findings []string
	var ranked document.Findings
	for i, name := range names[:min(len(names), 5)] {
		findings = append(findings, name+" wears out: half fail by 1,500 h. Order 9 to be 95% sure of covering the next 90 days, and look again then.")
		ranked.Items = append(ranked.Items, document.Finding{
			Text: name + " had 10 failures.", Details: "That is 37% of all.", Cause: findings[i], Action: "Inspect " + name, Cost: []string{"1,234,567", name},
		})
		live := document.Cell{Value: new(math.Ceil(4.3*float64(i+1)) - 2), Formula: "ROUNDUP({2},0)-{order:0:1}", Strong: true}
		order.Rows = append(order.Rows, []document.Cell{{Text: name}, {Value: new(2.0), Input: i == 0}, number(4.3 * float64(i+1)), live})
	}
	history := &document.History{Values: []float64{3, 5, math.NaN(), 4, 0, 16}, From: "Dec 2024", To: "Dec 2025", Low: new(2.0), High: new(6.0), Usual: "usually 2 – 6"}
	counts := *history
	counts.Counts = true
	scatter := document.Chart{
		X: document.Axis{Log: true}, Y: document.Axis{Log: true}, Corners: [4]string{"acute", names[0], "", "chronic"},
		Series: []document.Series{{Shape: document.Points, X: []float64{1, 10, 100}, Y: []float64{3, 30, 9}}}, Marks: []document.Mark{{X: 10, Y: 30, Label: "pump", Plain: true}},
	}
	life := document.Table{Columns: columns("", "Value"), Rows: [][]document.Cell{{{Text: "Mean life"}, estimate(900)}}}
	return document.Section{Title: "Summary", Blocks: []document.Block{
		document.Tiles{
			{Label: "Availability", Value: document.Cell{Value: new(0.99962), Format: document.Percent}, Change: "up 0.4 points on 2024", Trend: 1, History: history},
			{Label: "Середнє напрацювання на відмову", Value: estimate(312.4), Unit: "h", Change: "down 12% on 2024", Trend: -1},
			{Label: "MTTR", Value: number(1234567.8), Unit: names[0]},
			{Label: names[0], Value: number(214), History: &counts},
		},
		document.Paragraph{Text: "Findings", Style: document.Lead}, document.List{Items: findings}, order,
		document.Paragraph{Text: strings.Repeat("Three failures have no duration, so the mean of the others was taken. ", 3), Style: document.Warning},
		document.BriefPage{Title: "What to do"}, ranked,
		document.Figure{Name: "beside", Charts: []document.Chart{scatter}, Beside: []document.Block{document.Paragraph{Text: names[0]}, life}},
		document.Contents{},
	}}
}

func fleet(names []string) document.Section {
	units := document.Table{Caption: "Units", Sheet: names[0], PDFRows: 70, Note: "Bounds are at 90% confidence.",
		Columns: columns("Unit", "In service", "Operating time, h", "Failures", "Mean time between failures, h", "Mean time to repair, h", "Availability", "Cost")}
	units.Columns[6].Format, units.Columns[7].Format = document.Probability, document.Money
	var months []string
	var availability, failures, downtime []float64
	for i := range 90 {
		x, day := float64(i), time.Date(2023, time.Month(i+1), 1, 0, 0, 0, 0, time.UTC)
		units.Rows = append(units.Rows, []document.Cell{{Text: names[i%len(names)]}, {Date: day}, number(1200.5 + 170*x), number(x),
			estimate(210 + 13.7*x), number(4.1 + x/7), number(0.9995 - x/2000), number(180.25 * x)})
		if i < 36 {
			months = append(months, day.Format("Jan 2006"))
			availability, failures = append(availability, 0.98+0.012*math.Sin(x)), append(failures, float64(i*7%11))
		}
	}
	availability[20] = math.NaN()
	for i := range names {
		downtime = append(downtime, 400/float64(i+1))
	}
	return document.Section{Title: "Fleet", Blocks: []document.Block{
		document.Figure{Name: "months", Caption: "Availability and failures by month", Charts: []document.Chart{
			{Categories: months, Y: document.Axis{Label: "Availability", Percent: true}, Series: []document.Series{{Y: availability}}},
			{Categories: months, Y: document.Axis{Label: "Failures", Whole: true}, Series: []document.Series{{Shape: document.Bars, Y: failures}}},
		}},
		document.Figure{Name: "downtime", Caption: "Components by downtime", Charts: []document.Chart{{
			Categories: names, Horizontal: true, Y: document.Axis{Label: "Downtime, h"}, Series: []document.Series{
				{Name: "2023", Shape: document.Bars, Y: downtime}, {Name: "2024", Shape: document.Bars, Y: failures, Colour: 1},
				{Name: names[0], Shape: document.Bars, Y: downtime, Colour: 2}}}}},
		units,
	}}
}

func component(name string, scale float64) []document.Block {
	laws := document.Table{Caption: name + ": the laws side by side", Columns: columns("Law", "Mean life, h", "B10, h", "Log-likelihood", "AIC")}
	laws.Columns[3].Format, laws.Columns[4].Format = document.Hundredths, document.Hundredths
	for i, law := range []string{"Weibull", "Normal", "Lognormal"} {
		x := float64(i)
		laws.Rows = append(laws.Rows, []document.Cell{{Text: law}, estimate(scale * (0.89 + x/31)), estimate(scale / (3.1 + x)), number(-312.47 - x), number(628.94 + 2*x)})
	}
	laws.Rows = append(laws.Rows, []document.Cell{{Text: "Gamma"}, {Text: "too few failures for a shape; give one in the study file"}},
		[]document.Cell{{Text: "Exponential"}, {Lower: &scale}})
	plots := charts(name, scale)
	return []document.Block{
		document.Heading{Text: name, NewPage: true}, document.Paragraph{Text: "There were 42 failures and 12 suspended lives. The Weibull law fits best."}, laws,
		document.Figure{Name: name, Caption: name + ": the probability plot, and R(t) over the Kaplan-Meier steps", Charts: plots[:2]},
		document.Figure{Name: name, Caption: name + ": the statistical series, and the hazard", Charts: plots[2:]},
	}
}

func charts(name string, scale float64) []document.Chart {
	curve := func(label string, shape document.Shape, colour, n int, f func(u float64) float64) document.Series {
		s := document.Series{Name: label, Shape: shape, Colour: colour}
		for i := range n {
			u := 2 * float64(i+1) / float64(n)
			s.X, s.Y = append(s.X, u*scale), append(s.Y, f(u))
		}
		return s
	}
	paper := func(u float64) float64 { return 2 * math.Log(u) }
	survival := func(u float64) float64 { return math.Exp(-u * u) }
	density := func(u float64) float64 { return 2 * u * survival(u) / scale }
	band := curve("90% band", document.Band, 0, 100, func(u float64) float64 { return paper(u) - 0.3 - 0.3/(u+0.3) })
	band.Upper = curve("", document.Line, 0, 100, func(u float64) float64 { return paper(u) + 0.3 + 0.3/(u+0.3) }).Y
	var ticks []document.Tick
	for _, p := range []float64{0.1, 1, 2, 5, 10, 20, 30, 50, 70, 90, 95, 99} {
		ticks = append(ticks, document.Tick{At: math.Log(-math.Log1p(-p / 100)), Label: fmt.Sprint(p)})
	}
	classes := curve("Observed", document.Histogram, 0, 8, func(u float64) float64 { return density(u - 0.1) })
	classes.X = append([]float64{0}, classes.X...)
	life := document.Axis{Label: "Life, h"}
	return []document.Chart{
		{Title: name, X: document.Axis{Label: "Life, h", Log: true}, Y: document.Axis{Label: "Failed, %", Ticks: ticks}, Series: []document.Series{
			band, curve("Weibull", document.Line, 0, 100, paper),
			curve("Failures", document.Points, 1, 42, func(u float64) float64 { return paper(u) + 0.2*math.Sin(9*u) })}},
		{Title: "Reliability", X: life, Y: document.Axis{Label: "Ймовірність безвідмовної роботи P(t)"}, Series: []document.Series{
			curve("Kaplan-Meier", document.Steps, 1, 25, survival), curve(name, document.Line, 0, 100, survival)},
			Marks: []document.Mark{{X: 0.89 * scale, Y: survival(0.89), Label: "mean = 1,500 h"}, {X: 0.85 * scale, Y: survival(0.85), Label: "tγ = 1,400 h"}}},
		{X: life, Y: document.Axis{Label: "Density, 1/h"}, Series: []document.Series{classes, curve("Weibull", document.Line, 1, 100, density)}},
		{X: life, Y: document.Axis{Label: "Hazard, 1/h"}, Series: []document.Series{
			curve("A", document.Line, 0, 100, func(u float64) float64 { return 2 * u / scale }),
			curve("B", document.Line, 1, 100, func(u float64) float64 { return u * u / scale }),
			curve("C", document.Line, 2, 100, func(float64) float64 { return 1 / scale })}},
	}
}

func models(names []string) document.Section {
	d := &document.Drawing{Width: 700, Height: 80}
	for i, fill := range []document.Fill{document.Good, document.Neutral, document.Caution, document.Bad} {
		x := 190 * float64(i)
		d.Boxes = append(d.Boxes, document.Box{At: document.Point{X: x, Y: 20}, Width: 130, Height: 40, Radius: 6, Fill: fill})
		d.Labels = append(d.Labels, document.Label{At: document.Point{X: x + 65, Y: 40}, Text: fmt.Sprint("state\n", i), Size: 11})
		if i > 0 {
			d.Paths = append(d.Paths, document.Path{Points: []document.Point{{X: x - 60, Y: 40}, {X: x, Y: 40}}, Arrow: true})
			d.Labels = append(d.Labels, document.Label{At: document.Point{X: x - 32, Y: 40}, Text: "λ₁", Size: 9, Opaque: true})
		}
	}
	wide := document.Table{Caption: "A table too wide for the page", Rows: make([][]document.Cell, 2)}
	for j := range 18 {
		wide.Columns = append(wide.Columns, document.Column{Header: names[j%len(names)]})
		for i := range wide.Rows {
			wide.Rows[i] = append(wide.Rows[i], estimate(1.234*math.Pow10(j-7+i)))
		}
	}
	return document.Section{Title: "Models of " + names[0], Blocks: []document.Block{
		document.Figure{Name: "graph", Caption: "The state graph", Drawing: d}, wide,
		document.Paragraph{Text: "K₁ = 1 − zV/√N;  γ = Φ(z/√N);  R = exp(−(t/η)^β) = e^(−wt)", Style: document.Formula},
		document.Paragraph{Text: strings.Repeat(names[0]+" in small print. ", 60), Style: document.Note},
	}}
}
