package trials

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

func planBlocks(w *words.Writer, plans []*result.TrialPlan) []document.Block {
	if len(plans) == 0 {
		return nil
	}
	ofObjects := slices.DeleteFunc(slices.Clone(plans), func(p *result.TrialPlan) bool { return p.MTBF > 0 })
	ofTime := slices.DeleteFunc(slices.Clone(plans), func(p *result.TrialPlan) bool { return p.MTBF == 0 })
	return slices.Concat([]document.Block{w.Heading("plans.heading")}, objectPlans(w, ofObjects), timePlans(w, ofTime))
}

// timePlans are those that show an MTBF.
func timePlans(w *words.Writer, plans []*result.TrialPlan) []document.Block {
	if len(plans) == 0 {
		return nil
	}
	table := document.Table{Caption: w.Text("plans.mtbf.caption"), Note: w.Text("plans.mtbf.note", w.Confidence()), Columns: []document.Column{
		w.Label("plans.name"), w.Label("plans.mtbf.mtbf"), w.Column("plans.mtbf.failures", document.Count), w.Label("plans.mtbf.total"),
		w.Label("plans.mtbf.each"), w.Column("plans.objects", document.Count),
	}}
	var charts []document.Chart
	for _, p := range plans {
		var each, objects document.Cell
		if p.Objects > 0 {
			each, objects = show.Number(p.TestTime), show.StrongCount(p.Objects)
		}
		table.Rows = append(table.Rows, []document.Cell{show.Text(p.Name), show.Number(p.MTBF), show.Count(*p.Failures), show.Number(p.TotalTime), each, objects})
		charts = append(charts, document.Chart{
			Title: p.Name, X: document.Axis{Label: w.Text("plans.mtbf.failures"), Whole: true}, Y: document.Axis{Label: w.Text("plans.mtbf.total"), Min: new(0.0)},
			Series: []document.Series{show.Curve("", document.Line, p.Tradeoff, 0)},
			Marks:  []document.Mark{{X: float64(*p.Failures), Y: p.TotalTime, Label: w.Format(p.TotalTime, document.Significant)}},
		})
	}
	return append([]document.Block{show.WithoutEmptyColumns(table)}, inPairs("trial-times", w.Text("plans.mtbf.figure"), charts[:min(len(charts), show.MostDetailed)])...)
}

func objectPlans(w *words.Writer, plans []*result.TrialPlan) []document.Block {
	if len(plans) == 0 {
		return nil
	}
	table := document.Table{Caption: w.Text("plans.caption"), Note: w.Text("plans.note", w.Confidence()), Columns: []document.Column{
		w.Label("plans.name"), w.Label("plans.aim"), w.Label("plans.assumed"), w.Column("plans.objects", document.Count),
	}}
	var charts []document.Chart
	for _, p := range plans {
		aim, assumed := w.Text("plans.aim.error", words.Level("error", p.Error)), w.Text("plans.assumed."+p.Law, words.Number("shape", p.Shape), words.Number("cv", p.CV))
		chart := document.Chart{
			Title: p.Name, X: document.Axis{Label: w.Text("plans.objects"), Whole: true}, Y: document.Axis{Label: w.Text("precision.error"), Percent: true, Min: new(0.0)},
			Series: []document.Series{show.Curve("", document.Line, p.Tradeoff, 0)},
			Marks:  []document.Mark{{X: float64(p.Objects), Y: p.Error, Label: w.Format(float64(p.Objects), document.Count)}},
		}
		if p.Failures != nil {
			aim = w.Text("plans.aim.reliability", words.Level("reliability", p.Reliability), words.Duration("life", p.Life),
				words.Duration("time", p.TestTime), words.Count("failures", *p.Failures))
			chart.Y, chart.Marks[0].Y = document.Axis{Label: w.Text("plans.shown"), Percent: true}, p.Reliability
		}
		table.Rows = append(table.Rows, []document.Cell{show.Text(p.Name), show.Text(aim), show.Text(assumed), show.StrongCount(p.Objects)})
		charts = append(charts, chart)
	}
	return append([]document.Block{table}, inPairs("trial-plans", w.Text("plans.figure"), charts[:min(len(charts), show.MostDetailed)])...)
}

// inPairs sets charts side by side, two to a figure.
func inPairs(name, caption string, charts []document.Chart) (figures []document.Block) {
	for i := 0; i < len(charts); i += 2 {
		figures = append(figures, document.Figure{Name: name, Caption: caption, Charts: charts[i:min(i+2, len(charts))]})
	}
	return figures
}
