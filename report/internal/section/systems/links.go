package systems

import (
	"slices"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// listLinks lists the members of all the networks in a block.
func listLinks(block *compute.Block) (links []*compute.Block) {
	for i := range block.Blocks {
		if block.Kind == "network" {
			links = append(links, &block.Blocks[i])
		}
		links = append(links, listLinks(&block.Blocks[i])...)
	}
	return links
}

// linkTable is in the PDF only where the drawing leaves something out.
func linkTable(w *words.Writer, name words.Arg, links []*compute.Block, needed bool) []document.Block {
	if len(links) == 0 {
		return nil
	}
	table := document.Table{Caption: w.Text("links.caption", name), PDFRows: 200, Columns: []document.Column{
		w.Column("links.number", document.Count), w.Label("links.from"), w.Label("links.to"), w.Label("column.component"),
	}}
	if !needed {
		table.Only = document.WorkbookOnly
	}
	for i, l := range links {
		text := words.ShortList(partsIn(w, *l, nil))
		if len(l.Blocks) > 0 {
			text += " (" + arrangementOf(w, *l) + ")"
		}
		table.Rows = append(table.Rows, []document.Cell{show.Count(i + 1), show.Text(l.From), show.Text(l.To), show.Text(text)})
	}
	return []document.Block{table}
}

func partsIn(w *words.Writer, block compute.Block, names []string) []string {
	if len(block.Blocks) == 0 && !slices.Contains(names, partName(w, block, " ")) {
		return append(names, partName(w, block, " "))
	}
	for _, inner := range block.Blocks {
		names = partsIn(w, inner, names)
	}
	return names
}
