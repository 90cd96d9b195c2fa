package systems

import (
	"math"
	"slices"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

var methodKeys = map[string]string{"exact": "repairable.exact", "simulated": "repairable.simulated"}

// availabilityTable sets the repaired systems side by side.
func availabilityTable(w *words.Writer, systems []*result.System) []document.Block {
	table := document.Table{
		Caption: w.Text("repairable.caption"), Note: w.Text("repairable.note"), PDFRows: show.MostDetailed,
		Columns: []document.Column{
			w.Label("systems.system"), w.Column("repairable.availability", document.Probability), w.Label("repairable.unavailability"),
			w.Label("repairable.mtbf"), w.Label("repairable.mttr"), w.Label("repairable.method"),
		},
	}
	bounded := false
	for _, s := range systems {
		if r := s.Repairable; r != nil {
			bounded = bounded || r.Unavailability.Upper != nil
			table.Rows = append(table.Rows, []document.Cell{
				show.Text(systemName(w, s)), show.Estimate(r.Availability), show.Estimate(r.Unavailability),
				show.Estimate(r.MTBF), show.Estimate(r.MTTR), show.Text(w.Text(methodKeys[r.Method])),
			})
		}
	}
	if len(table.Rows) == 0 {
		return nil
	} else if bounded {
		table.Note += " " + w.Text("repairable.bounds", w.Confidence())
	}
	return []document.Block{show.WithoutEmptyColumns(table)}
}

func repairable(w *words.Writer, s *result.System, name words.Arg) []document.Block {
	r := s.Repairable
	if r == nil {
		return nil
	}
	blocks := []document.Block{w.Heading("repairable.heading", name), document.Paragraph{Text: howSolved(w, r)}}
	if len(r.Down.X) > 1 {
		blocks = append(blocks, downtimeFigure(w, s, name))
	}
	blocks = append(blocks, repairedParts(w, r, name))
	if len(r.Points) > 0 {
		blocks = append(blocks, availabilityPoints(w, r, name))
	}
	return blocks
}

func availabilityPoints(w *words.Writer, r *result.Repairable, name words.Arg) document.Table {
	table := document.Table{Caption: w.Text("repairable.points", name), PDFRows: show.MostDetailed, Columns: []document.Column{
		w.Label("axis.time"), w.Column("states.availability_at", document.Probability), w.Label("states.unavailability_at"),
		w.Column("repairable.no_stop", document.Probability), w.Label("repairable.stopped"),
	}}
	for _, p := range r.Points {
		table.Rows = append(table.Rows, []document.Cell{
			show.Number(p.T), show.Estimate(p.Availability), show.Estimate(p.Unavailability), show.Estimate(p.Reliability), show.Estimate(p.Unreliability),
		})
		if p.Reliability != (result.Estimate{}) {
			table.Note = w.Text("repairable.no_stop.note")
		}
	}
	return show.WithoutEmptyColumns(table)
}

func repairedName(w *words.Writer, p result.RepairedPart) string {
	return w.ElementName(result.Element{Name: p.Name, CommonCause: p.CommonCause})
}

// howSolved says what was assumed, and for a simulation how good it is.
func howSolved(w *words.Writer, r *result.Repairable) string {
	var sentences []string
	say := func(key string, args ...words.Arg) { sentences = append(sentences, w.Text(key, args...)) }
	sim := r.Simulation
	if r.Crews > 0 && (sim != nil || r.States > 0) {
		say("repairable.about.crews", words.Count("n", r.Crews))
	} else if sim == nil {
		say("repairable.about.exact")
	}
	if r.States > 0 {
		say("repairable.about.chain", words.Count("n", r.States))
	}
	if sim != nil {
		if sim.TimePerDay > 0 {
			say("repairable.about.stock", words.Duration("day", sim.TimePerDay))
		}
		if sim.Error == nil {
			say("repairable.about.never_down", words.Duration("time", sim.Time))
		} else {
			say("repairable.about.simulated", words.Duration("time", sim.Time), words.Count("n", sim.Failures), words.Level("error", math.Ceil(1000**sim.Error)/1000))
		}
		if sim.AwaitingSpares != nil {
			say("repairable.awaiting_spares", words.Formatted("share", *sim.AwaitingSpares, document.Chance))
		}
	}
	if r.AwaitingCrew != nil {
		say("repairable.awaiting_crew", words.Formatted("share", *r.AwaitingCrew, document.Chance))
	}
	if r.Unhindered != nil {
		say("repairable.unhindered", words.Number("unavailability", *r.Unhindered))
	}
	return strings.Join(sentences, " ")
}

func downtimeFigure(w *words.Writer, s *result.System, name words.Arg) document.Figure {
	r := s.Repairable
	curve := document.Chart{X: w.TimeAxis(), Y: document.Axis{Label: w.Text("states.unavailability_at"), Min: new(0.0)},
		Series: []document.Series{show.Curve(w.Text("repairable.from_new"), document.Line, r.Down, 0)}}
	steady := show.ValueOrNaN(r.Unavailability)
	curve.Series = append(curve.Series, document.Series{
		Name: w.Text("repairable.long_run"), X: []float64{0, slices.Max(r.Down.X)}, Y: []float64{steady, steady}, Colour: 1,
	})
	figure := document.Figure{Name: s.Name + "-availability", Caption: w.Text("repairable.curve", name), Charts: []document.Chart{curve}}
	if len(r.Parts) < 2 || r.Parts[0].Share.Value == nil {
		return figure
	}
	shares := document.Chart{Horizontal: true, Y: document.Axis{Label: w.Text("repairable.share"), Percent: true, Min: new(0.0)}, Series: []document.Series{{Shape: document.Bars}}}
	for _, p := range r.Parts[:min(len(r.Parts), 8)] {
		shares.Categories, shares.Series[0].Y = append(shares.Categories, repairedName(w, p)), append(shares.Series[0].Y, show.ValueOrNaN(p.Share))
	}
	figure.Caption, figure.Charts = w.Text("repairable.curve_and_shares", name), append(figure.Charts, shares)
	return figure
}

var basisKeys = map[string]string{
	"study": "repairable.basis.study", "logbook": "repairable.basis.logbook", "fleet": "repairable.basis.fleet", "fixed": "repairable.basis.fixed",
}

func repairedParts(w *words.Writer, r *result.Repairable, name words.Arg) document.Table {
	table := document.Table{Caption: w.Text("repairable.parts", name), Note: w.Text("repairable.parts.note"), PDFRows: show.MostDetailed, Columns: []document.Column{
		w.Label("column.component"), w.Column("importance.copies", document.Count), w.Label("column.mean_life"), w.Label("repairable.repair_hours"),
		w.Label("repairable.basis"), w.Column("repairable.stock", document.Count), w.Label("repairable.lead_days"), w.Column("repairable.share", document.Chance),
	}}
	mixed := slices.ContainsFunc(r.Parts, func(p result.RepairedPart) bool { return p.Basis != "study" })
	for _, p := range r.Parts {
		var basis, stock document.Cell
		if mixed {
			basis = show.Text(w.Text(basisKeys[p.Basis]))
		}
		if p.Stock != nil {
			stock = show.Count(*p.Stock)
		}
		table.Rows = append(table.Rows, []document.Cell{
			show.Text(repairedName(w, p)), show.Count(p.Copies), show.Optional(p.MeanLife), show.Optional(p.RepairHours), basis, stock, show.Optional(p.LeadDays), show.Estimate(p.Share),
		})
	}
	return show.WithoutEmptyColumns(table)
}
