package systems

import (
	"slices"
	"strconv"

	"fleetlife/compute"
	"fleetlife/compute/result"
	"fleetlife/report/internal/diagram"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/words"
)

// How much of a network is written in its drawing. A table of links has the rest.
const (
	allNames = iota
	partNames
	linkNumbers
)

// blockDiagram draws as much of the structure as fits a page.
func blockDiagram(w *words.Writer, s *result.System) []document.Block {
	name, links := words.Text("name", systemName(w, s)), listLinks(&s.Structure)
	for _, limits := range [][2]int{{12, 60}, {6, 24}, {4, 12}, {3, 6}, {2, 12}, {2, 4}, {1, 8}, {0, 1}} {
		for detail := allNames; detail == allNames || detail <= linkNumbers && len(links) > 0; detail++ {
			o := outline{w: w, members: limits[1], boxes: 200, links: links, detail: detail}
			root := o.block(s.Structure, limits[0])
			if o.boxes < 0 {
				continue
			}
			drawing, key := diagram.Blocks(root), "system.diagram"
			if drawing == nil {
				continue
			} else if o.shortened {
				key = "system.diagram.shortened"
			} else if detail == linkNumbers {
				key = "system.diagram.numbered"
			}
			figure := document.Figure{Name: s.Name + "-diagram", Caption: w.Text(key, name), Drawing: drawing}
			return append([]document.Block{figure}, linkTable(w, name, links, o.shortened || detail > allNames)...)
		}
	}
	return nil
}

// An outline words a structure, down to a depth and up to so many members of
// each list. It gives up once its boxes are spent.
type outline struct {
	w              *words.Writer
	members, boxes int
	links          []*compute.Block
	detail         int
	shortened      bool
}

var arrangementKeys = map[string]string{
	"series": "diagram.series", "parallel": "diagram.parallel", "at_least": "diagram.at_least", "standby": "diagram.standby", "network": "diagram.network",
}

func (o *outline) block(block compute.Block, depth int) diagram.Block {
	if len(block.Blocks) == 0 || o.boxes < 0 {
		o.boxes--
		return diagram.Block{Text: partName(o.w, block, "\n"), Marked: block.Shared}
	}
	total := countMembers(block.Blocks)
	arrangement := arrangementOf(o.w, block)
	if depth == 0 {
		o.shortened = true
		return diagram.Block{Text: o.w.Text("diagram.blocks", words.Count("n", total), words.Text("arrangement", arrangement)), Summary: true}
	} else if block.Kind == "network" {
		return o.network(block, depth)
	}
	drawn := diagram.Block{Parallel: block.Kind != "series"}
	alone, plain := len(block.Blocks) == 1, block.Kind == "series" || block.Kind == "parallel"
	if !plain && !alone {
		drawn.Tag = arrangement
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
				tag += " " + arrangement
			}
			member = diagram.Block{Members: []diagram.Block{member}, Tag: tag}
		}
		drawn.Members = append(drawn.Members, member)
	}
	return drawn
}

func (o *outline) network(block compute.Block, depth int) diagram.Block {
	drawn := diagram.Block{Network: true, Dots: o.detail > allNames}
	for i := 0; i < len(block.Blocks) && o.boxes >= 0; i++ {
		link := &block.Blocks[i]
		member := diagram.Block{Text: strconv.Itoa(slices.Index(o.links, link) + 1), Marked: link.Shared}
		if o.detail < linkNumbers {
			member = o.block(*link, depth-1)
		} else {
			o.boxes--
		}
		member.From, member.To = link.From, link.To
		drawn.Members = append(drawn.Members, member)
	}
	return drawn
}

func arrangementOf(w *words.Writer, block compute.Block) string {
	key := arrangementKeys[block.Kind]
	if block.IdleAgeing > 0 {
		key = "diagram.warm_standby"
	}
	text := w.Text(key, words.Count("n", countMembers(block.Blocks)), words.Count("k", block.AtLeast), words.Level("pace", block.IdleAgeing))
	if block.Running > 1 {
		text += ", " + w.Text("diagram.running", words.Count("k", block.Running))
	}
	if block.SwitchFailure > 0 {
		text += ", " + w.Text("diagram.switch", words.Level("chance", 1-block.SwitchFailure))
	}
	return text
}

// partName says if a part is shared, or known by a probability.
func partName(w *words.Writer, part compute.Block, separator string) string {
	name := part.Component
	if part.Shared {
		name += separator + w.Text("diagram.shared")
	}
	if part.Reliability > 0 {
		name += separator + w.Text("diagram.fixed", words.Level("chance", part.Reliability))
	}
	return name
}

func countMembers(list []compute.Block) (n int) {
	for _, member := range list {
		n += max(member.Copies, 1)
	}
	return n
}
