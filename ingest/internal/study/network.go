package study

import (
	"strings"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/traverse"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// network reads links between junctions, which must be able to join in to out.
func (d *diagramReader) network(b record.Block, g settingGroup, depth int) (record.Block, int) {
	var junctions names.List
	in, _ := junctions.Add("in")
	out, _ := junctions.Add("out")
	links := simple.NewUndirectedGraph()
	links.AddNode(simple.Node(in))
	links.AddNode(simple.Node(out))
	problemsBefore := len(g.problems.list)
	b, parts := d.arrangement(b, g, depth, func(item setting, depth int) (record.Block, int) {
		link := item.group("from", "to", "part")
		member, parts := d.block(link.need("part"), depth)
		if member.Copies > 1 {
			link.get("part").refuse("study_block.copies")
		}
		if member.From, member.To = link.need("from").name(), link.need("to").name(); member.From == "" || member.To == "" {
			return member, parts
		}
		from, _ := junctions.Add(member.From)
		to, _ := junctions.Add(member.To)
		if member.From, member.To = junctions.Names[from], junctions.Names[to]; from == to {
			link.get("to").refuse("study_conflict.link")
		} else {
			links.SetEdge(simple.Edge{F: simple.Node(from), T: simple.Node(to)})
		}
		return member, parts
	})
	var search traverse.BreadthFirst
	if search.Walk(links, simple.Node(in), nil); search.Visited(simple.Node(out)) || len(g.problems.list) > problemsBefore || d.beyondLimit {
		return b, parts
	}
	const shown = 12
	var reached []string
	for at := 0; at < len(junctions.Names) && len(reached) <= shown; at++ {
		if search.Visited(simple.Node(at)) {
			reached = append(reached, names.Shorten(junctions.Names[at]))
		}
	}
	if len(reached) > shown {
		reached[shown] = "…"
	}
	g.problems.add(problem.Message{Key: "study_block.unreachable", Texts: problem.Texts{"reached": strings.Join(reached, ", ")}}, g.get("network").line)
	return b, parts
}
