package fleet

import (
	"math"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/words"
)

// mostLabelled is how many points the jack-knife plot has room to name.
const mostLabelled = 10

// jackKnife plots each part's failures against its mean repair time, and says
// what each quadrant calls for.
func jackKnife(w *words.Writer, f *result.Fleet) []document.Block {
	plot := f.JackKnife
	if plot == nil || !speaksForFleet(plot, f.Failures) {
		return nil
	}
	points := document.Series{Shape: document.Points}
	chart := document.Chart{
		X: document.Axis{Label: w.Text("indicator.failures"), Log: true, Whole: true}, Y: document.Axis{Label: w.Text("brief.jack_knife.repair"), Log: true},
		Corners: [4]string{w.Text("brief.corner.acute"), w.Text("brief.corner.both"), "", w.Text("brief.corner.chronic")},
	}
	names := map[string][]string{}
	left, right, low, high := plot.FailureLimit, plot.FailureLimit, plot.RepairLimit, plot.RepairLimit
	for i, p := range plot.Points {
		x, y := float64(p.Failures), p.MeanRepair
		if y <= 0 { // a log scale has no place for it
			continue
		}
		points.X, points.Y, names[p.Class] = append(points.X, x), append(points.Y, y), append(names[p.Class], p.Name)
		left, right, low, high = min(left, x), max(right, x), min(low, y), max(high, y)
		if i < mostLabelled {
			chart.Marks = append(chart.Marks, document.Mark{X: x, Y: y, Label: p.Name, Plain: true})
		}
	}
	if low <= 0 {
		return nil
	}
	// The margin keeps the points out of the corners' names.
	across, up := 1.2*math.Pow(right/left, 0.04), 1.2*math.Pow(high/low, 0.12)
	left, right, low, high = left/across, right*across, low/up, high*up
	chart.X.Min, chart.X.Max, chart.Y.Min, chart.Y.Max = &left, &right, &low, &high
	const grey = 7
	chart.Series = []document.Series{
		{X: []float64{plot.FailureLimit, plot.FailureLimit}, Y: []float64{low, high}, Colour: grey},
		{X: []float64{left, right}, Y: []float64{plot.RepairLimit, plot.RepairLimit}, Colour: grey}, points,
	}
	var key document.List
	for _, class := range []string{"both", "chronic", "acute"} {
		if list := names[class]; len(list) > 0 {
			key.Items = append(key.Items, w.Text("brief.class."+class, words.Text("names", w.FewNames(list))))
		}
	}
	caption := w.Text("brief.jack_knife.caption", words.Number("failures", plot.FailureLimit), words.Number("hours", plot.RepairLimit))
	return []document.Block{
		w.Heading("brief.jack_knife"), document.Figure{Name: "chronic-or-acute", Caption: caption, Charts: []document.Chart{chart}}, key,
	}
}

// speaksForFleet is false where the named parts make under a tenth of the failures.
func speaksForFleet(plot *result.JackKnife, failures int) bool {
	plotted := 0
	for _, p := range plot.Points {
		plotted += p.Failures
	}
	return 10*plotted >= failures
}
