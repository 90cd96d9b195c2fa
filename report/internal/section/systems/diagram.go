package systems

import (
	"fleetlife/compute"
	"fleetlife/report/internal/diagram"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/words"
)

// blockDiagram draws as much of the structure as fits a page.
func blockDiagram(w *words.Writer, s *compute.System) []document.Block {
	for _, limits := range [][2]int{{12, 60}, {6, 24}, {4, 12}, {3, 6}, {2, 12}, {2, 4}, {1, 8}, {0, 1}} {
		o := outline{w: w, members: limits[1], boxes: 200}
		root := o.block(s.Structure, limits[0])
		if drawing := diagram.Blocks(root); o.boxes >= 0 && drawing != nil {
			key := "system.diagram"
			if o.shortened {
				key = "system.diagram.shortened"
			}
			return []document.Block{document.Figure{Name: s.Name + "-diagram", Caption: w.Text(key, words.Text("name", systemName(w, s))), Drawing: drawing}}
		}
	}
	return nil
}

// An outline words a structure, down to a depth and up to so many members of
// each list. It gives up once its boxes are spent.
type outline struct {
	w              *words.Writer
	members, boxes int
	shortened      bool
}

var arrangementKeys = map[string]string{
	"series": "diagram.series", "parallel": "diagram.parallel", "at_least": "diagram.at_least", "standby": "diagram.standby",
}

func (o *outline) block(block compute.Block, depth int) diagram.Block {
	if len(block.Blocks) == 0 || o.boxes < 0 {
		o.boxes--
		return diagram.Block{Text: block.Component}
	}
	total := countMembers(block.Blocks)
	arrangement := func(n int) string {
		return o.w.Text(arrangementKeys[block.Kind], words.Count("n", n), words.Count("k", block.AtLeast))
	}
	if depth == 0 {
		o.shortened = true
		return diagram.Block{Text: o.w.Text("diagram.blocks", words.Count("n", total), words.Text("arrangement", arrangement(total))), Summary: true}
	}
	drawn := diagram.Block{Parallel: block.Kind != "series"}
	alone, plain := len(block.Blocks) == 1, block.Kind == "series" || block.Kind == "parallel"
	if !plain && !alone {
		drawn.Tag = arrangement(total)
	}
	for i, inner := range block.Blocks {
		if i == o.members-1 && len(block.Blocks) > o.members {
			o.shortened = true
			drawn.Members = append(drawn.Members, diagram.Block{Text: o.w.Text("diagram.more", words.Count("n", countMembers(block.Blocks[i:]))), Summary: true})
			break
		}
		member := o.block(inner, depth-1)
		if inner.Copies > 1 {
			tag := o.w.Text("diagram.copies", words.Count("n", inner.Copies))
			if alone || plain {
				tag += " " + arrangement(total)
			}
			member = diagram.Block{Members: []diagram.Block{member}, Tag: tag}
		}
		drawn.Members = append(drawn.Members, member)
	}
	return drawn
}

func countMembers(list []compute.Block) (n int) {
	for _, member := range list {
		n += max(member.Copies, 1)
	}
	return n
}
