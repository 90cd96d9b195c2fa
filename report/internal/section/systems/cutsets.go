package systems

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// cutSets has nothing to add to the drawing of a series.
func cutSets(w *words.Writer, s *result.System, name words.Arg) []document.Block {
	if s.CutSetsAt == nil {
		return nil
	} else if len(s.CutSets) == 0 {
		return []document.Block{w.Paragraph(document.Note, "cuts.too_many")}
	}
	table := document.Table{Caption: w.Text("cuts.caption", name), Note: w.Text("cuts.note"), PDFRows: 10, Columns: []document.Column{
		w.Label("cuts.parts"), w.Column("cuts.order", document.Count), w.Column("cuts.count", document.Count),
		w.Column("cuts.probability", document.Significant, words.Duration("t", *s.CutSetsAt)),
	}}
	if !slices.ContainsFunc(s.CutSets, func(c result.CutSet) bool { return len(c.Parts) > 1 }) && len(s.CutSets) >= len(s.Structure.Blocks) {
		table.Only = document.WorkbookOnly
	}
	const countable = 1e12
	if s.CutSetCount != nil && *s.CutSetCount < countable {
		table.Note += " " + w.Text("cuts.all", words.Count("n", int(*s.CutSetCount)))
	}
	for _, c := range s.CutSets {
		count := show.Optional(c.Count)
		if c.Count != nil && *c.Count >= countable {
			count = show.Text(w.Format(*c.Count, document.Significant))
		}
		table.Rows = append(table.Rows, []document.Cell{show.Text(cutSetName(w, c)), show.Count(len(c.Parts)), count, show.Estimate(c.Probability)})
	}
	return []document.Block{table}
}

func cutSetName(w *words.Writer, c result.CutSet) string {
	var names []string
	counts := map[string]int{}
	for i, part := range c.Parts {
		name := w.ElementName(result.Element{Name: part, Standby: slices.Contains(c.Standby, i), CommonCause: slices.Contains(c.CommonCause, i)})
		if counts[name]++; counts[name] == 1 {
			names = append(names, name)
		}
	}
	for i, name := range names {
		if counts[name] > 1 {
			names[i] += " " + w.Text("diagram.copies", words.Count("n", counts[name]))
		}
	}
	return words.ShortList(names)
}
