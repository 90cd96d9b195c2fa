package trials

import (
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/words"
)

// LeadingChart is the one chart that tells most of a component with factors, wear
// or failure modes. It is false for any other.
func LeadingChart(w *words.Writer, c *result.Component) (document.Chart, bool) {
	switch {
	case c.Regression != nil && len(c.Regression.Stress) > 0:
		return stressChart(w, c.Regression.Stress[0]), true
	case c.Regression != nil && c.AllModes == nil && len(c.Regression.Points) > 0:
		return serviceChart(w, c.Regression), true
	case c.Wear != nil && len(c.Wear.Parts) > 0:
		return pathsChart(w, c.Wear.Limit, soonestFirst(c.Wear)[:min(len(c.Wear.Parts), mostPaths)]), true
	case c.AllModes != nil && len(c.AllModes.Reliability.X) > 0:
		chart := modeCharts(w, c)[0]
		chart.Title = ""
		return chart, true
	}
	return document.Chart{}, false
}
