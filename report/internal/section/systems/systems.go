// Package systems lays out the reliability block diagrams.
package systems

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// Section has no blocks if the results have nothing for it.
func Section(w *words.Writer, results *result.Results) document.Section {
	s, systems := w.Section("systems"), results.Systems
	if len(systems) == 0 {
		return s
	}
	s.Blocks = append(s.Blocks, systemsTable(w, systems),
		w.Paragraph(document.Formula, "systems.formula.series"), w.Paragraph(document.Formula, "systems.formula.life"))
	s.Blocks = append(s.Blocks, availabilityTable(w, systems)...)
	for i, system := range systems {
		s.Blocks = append(s.Blocks, show.DetailedIf(i < show.MostDetailed, systemBlocks(w, system))...)
	}
	return s
}

func systemName(w *words.Writer, s *result.System) string {
	if len(s.Groups) > 0 {
		return w.Text("system.derived.groups", words.Text("groups", words.ShortList(s.Groups)))
	} else if s.Derived {
		return w.Text("system.derived")
	}
	return s.Name
}

func systemsTable(w *words.Writer, systems []*result.System) document.Table {
	table := document.Table{
		Caption: w.Text("systems.caption"), Note: w.Text("systems.note"), PDFRows: show.MostDetailed,
		Columns: []document.Column{
			w.Label("systems.system"), w.Column("systems.parts", document.Count),
			w.Label("column.mean_life"), w.Label("column.b10"), w.Label("systems.median"),
		},
	}
	for _, s := range systems {
		mean := show.Estimate(s.MTTF)
		if s.InfiniteMean {
			mean = show.Text(w.Text("systems.infinite"))
		}
		table.Rows = append(table.Rows, []document.Cell{show.Text(systemName(w, s)), show.Count(s.Parts), mean, show.Estimate(s.B10), show.Estimate(s.Median)})
	}
	if slices.ContainsFunc(systems, func(s *result.System) bool { return len(s.CommonCauses) > 0 }) {
		table.Note += " " + w.Text("systems.common_cause")
	}
	if slices.ContainsFunc(systems, func(s *result.System) bool { return len(s.Lower.X) > 0 }) {
		table.Note += " " + w.Text("systems.bounds", w.Confidence())
	}
	return table
}

func systemBlocks(w *words.Writer, s *result.System) []document.Block {
	name := words.Text("name", systemName(w, s))
	blocks := []document.Block{document.Heading{Text: systemName(w, s)}}
	if s.Derived {
		blocks = append(blocks, w.Paragraph(document.Body, "system.derived.about"))
	}
	if lacking := words.Text("components", words.ShortList(s.WithoutLaw)); len(s.WithoutLaw) > 0 && s.Derived {
		blocks = append(blocks, w.Paragraph(document.Note, "system.left_out", lacking))
	} else if len(s.WithoutLaw) > 0 {
		blocks = append(blocks, w.Paragraph(document.Warning, "system.unsolved", lacking))
	}
	if len(s.ByRate) > 0 {
		blocks = append(blocks, w.Paragraph(document.Note, "system.by_rate", words.Text("components", words.ShortList(s.ByRate))))
	}
	if s.NeverFails > 0 {
		blocks = append(blocks, w.Paragraph(document.Body, "system.never_fails", words.Percent("share", s.NeverFails)))
	} else if s.InfiniteMean {
		blocks = append(blocks, w.Paragraph(document.Body, "system.infinite_mean"))
	}
	blocks = append(blocks, blockDiagram(w, s)...)
	if len(s.Shared) > 0 {
		blocks = append(blocks, w.Paragraph(document.Note, "system.shared", words.Text("components", words.ShortList(s.Shared))))
	}
	for i, c := range s.CommonCauses {
		note := w.Paragraph(document.Note, "system.common_cause", words.Text("component", c.Name), words.Level("share", c.Share))
		blocks = append(blocks, show.DetailedIf(i < show.MostDetailed, []document.Block{note})...)
	}
	if len(s.Separate) > 0 {
		blocks = append(blocks, w.Paragraph(document.Note, "system.separate", words.Text("components", words.ShortList(s.Separate))))
	}
	if len(s.Reliability.X) > 0 {
		blocks = append(blocks, systemFigures(w, s)...)
	}
	if len(s.Points) > 0 {
		blocks = append(blocks, systemPoints(w, s, w.Text("system.points", name)))
	}
	if hasCauses(s) {
		blocks = append(blocks, importanceTable(w, s.Importance, name))
	}
	return slices.Concat(blocks, cutSets(w, s, name), repairable(w, s, name))
}

func systemFigures(w *words.Writer, s *result.System) []document.Block {
	name := words.Text("name", systemName(w, s))
	over := func(axis string, c result.Curve) document.Chart {
		return document.Chart{X: w.TimeAxis(), Y: document.Axis{Label: w.Text(axis), Min: new(0.0)},
			Series: []document.Series{show.Curve("", document.Line, c, 0)}}
	}
	reliability := over("axis.reliability", s.Reliability)
	reliability.Y.Max = new(1.0)
	if len(s.Lower.X) > 0 {
		band := show.Curve(w.Text("system.band", w.Confidence()), document.Band, s.Lower, 0)
		band.Upper = s.Upper.Y
		reliability.Series = slices.Insert(reliability.Series, 0, band)
	}
	first := document.Figure{Name: s.Name + "-reliability", Caption: w.Text("system.reliability", name),
		Charts: []document.Chart{reliability, over("axis.density", s.Density)}}
	second := document.Figure{Name: s.Name + "-hazard", Caption: w.Text("system.hazard", name),
		Charts: []document.Chart{over("axis.hazard", s.Hazard)}}
	if hasCauses(s) && s.Importance[0].Elements[0].Share.Value != nil {
		second.Caption, second.Charts = w.Text("system.hazard_and_causes", name), append(second.Charts, causesChart(w, s.Importance))
	}
	return []document.Block{first, second}
}

func systemPoints(w *words.Writer, s *result.System, caption string) document.Table {
	table := document.Table{Caption: caption, PDFRows: show.MostDetailed, Columns: []document.Column{
		w.Label("axis.time"), w.Column("axis.reliability", document.Probability), w.Column("axis.failed", document.Probability),
		w.Label("axis.density"), w.Label("axis.hazard"),
	}}
	for _, p := range s.Points {
		table.Rows = append(table.Rows, []document.Cell{
			show.Number(p.T), show.Estimate(p.Reliability), show.Optional(p.Unreliability.Value), show.Estimate(p.Density), show.Estimate(p.Hazard),
		})
	}
	return table
}
