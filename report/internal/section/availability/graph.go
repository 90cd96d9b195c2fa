package availability

import (
	"fleetlife/compute/result"
	"fleetlife/report/internal/diagram"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/words"
)

var stateFills = map[string]document.Fill{"up": document.Good, "idle": document.Caution, "down": document.Bad}

// stateGraph is nil for a graph too large to draw.
func stateGraph(w *words.Writer, m *result.StateModel) *document.Drawing {
	g := diagram.Graph{Start: m.Start}
	for _, s := range m.States {
		g.States = append(g.States, diagram.State{Text: stateName(w, s), Fill: stateFills[s.Kind]})
	}
	for _, t := range m.Transitions {
		if t.Rate > 0 {
			g.Arrows = append(g.Arrows, diagram.Arrow{From: t.From, To: t.To, Label: w.Format(t.Rate, document.Significant)})
		}
	}
	return diagram.States(g)
}

func graphFigure(w *words.Writer, m *result.StateModel) []document.Block {
	drawing := stateGraph(w, m)
	if drawing == nil {
		return nil
	}
	return []document.Block{document.Figure{Name: m.Name + "-graph", Caption: w.Text("states.graph", words.Text("name", modelName(w, m))), Drawing: drawing}}
}
