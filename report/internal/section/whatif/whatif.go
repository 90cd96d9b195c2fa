// Package whatif lays out the workbook's sheet of live formulas.
package whatif

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// The cells of the what-if sheet that the reader changes.
const (
	confidenceInput = "{what_if:0:1}"
	missionInput    = "{what_if:1:1}"
	horizonInput    = "{what_if:2:1}"
)

// Section restates the gamma-percent life and R(t) as live formulas. Each
// cached value is the one in the results.
func Section(w *words.Writer, results *result.Results) document.Section {
	s := w.Section("what_if")
	s.Only = document.WorkbookOnly
	mission := missionTime(results)
	tables := slices.DeleteFunc([]document.Table{liveGammaLives(w, results), liveReliabilities(w, results, mission)},
		func(t document.Table) bool { return len(t.Rows) == 0 })
	if len(tables) > 0 {
		s.Blocks = append(s.Blocks, w.Paragraph(document.Body, "what_if.intro"), whatIfInputs(w, results, mission))
	}
	for _, t := range tables {
		s.Blocks = append(s.Blocks, t)
	}
	return s
}

func whatIfInputs(w *words.Writer, results *result.Results, mission float64) document.Table {
	horizon := document.Cell{Input: true}
	if outlook := results.Outlook; outlook != nil {
		horizon.Value = &outlook.Horizon
	}
	return document.Table{
		ID: "what_if", Columns: []document.Column{w.Label("what_if.input"), w.Label("what_if.value")},
		Rows: [][]document.Cell{
			{show.Text(w.Text("what_if.confidence")), {Value: &results.Study.Confidence, Format: document.Percent, Input: true}},
			{show.Text(w.Text("what_if.mission")), {Value: &mission, Input: true}},
			{show.Text(w.Text("what_if.horizon")), horizon},
		},
	}
}

// missionTime is where the reader starts: a round time near the middle one of
// the components' B10 lives, at which R(t) is seldom 0 or 1.
func missionTime(results *result.Results) float64 {
	var lives []float64
	for _, c := range results.Components {
		if f := c.Fits[c.Law]; f != nil && f.B10.Value != nil && *f.B10.Value > 0 {
			lives = append(lives, *f.B10.Value)
		}
	}
	if len(lives) == 0 {
		return 1
	}
	slices.Sort(lives)
	round, _ := strconv.ParseFloat(strconv.FormatFloat(lives[len(lives)/2], 'e', 0, 64), 64)
	return round
}

func liveGammaLives(w *words.Writer, results *result.Results) document.Table {
	t := document.Table{Caption: w.Text("what_if.gamma_lives"), Note: w.Text("what_if.gamma_note"), Columns: []document.Column{
		w.Label("column.component"),
		w.Column("what_if.failures", document.Count), // {1}
		w.Label("what_if.mean"),                      // {2}
		w.Label("what_if.sd"),                        // {3}
		w.Column("what_if.x", document.Probability),  // {4}
		w.Column("what_if.gamma", document.Percent),
		w.Column("what_if.k1", document.Probability),  // {6}
		w.Label("what_if.life"),                       // {7}
		w.Column("what_if.installed", document.Count), // {8}
		w.Label("what_if.part_time"),                  // {9}
		w.Column("what_if.quantity", document.Count),
	}}
	for _, c := range results.Components {
		g := c.GammaLife
		if g == nil {
			continue
		}
		// As in the results, an error of rounding does not cost another part.
		quantity := document.Cell{Formula: `IF(COUNT({7},{9})=2,ROUNDUP({9}/{7}*(1-1E-12),0),"")`, Strong: true}
		installed, ahead := liveUse(results, c)
		if g.Quantity != nil {
			quantity.Value = new(float64(*g.Quantity))
		} else if g.Life.Value != nil && ahead.Value != nil { // the formula would give what the report withholds
			quantity = show.Text(w.Text("what_if.withheld"))
		}
		t.Rows = append(t.Rows, []document.Cell{
			show.Text(c.Name), show.Count(g.N), show.Optional(g.Mean.Value), show.Optional(g.SD.Value),
			{Value: &g.X, Formula: "NORMSINV((1+" + confidenceInput + ")/2)/SQRT({1})"},
			{Value: g.Gamma.Value, Formula: "NORMSDIST({4})", Strong: true},
			{Value: g.K1.Value, Formula: "1-{4}*{3}/{2}"},
			{Value: g.Life.Value, Formula: `IF({6}>0,{6}*{2},"")`, Strong: true},
			installed, ahead, quantity,
		})
	}
	return t
}

// liveUse gives the parts installed, and their operating time over the horizon.
// The units that have a part may work more or less than the average one.
func liveUse(results *result.Results, c *result.Component) (installed, ahead document.Cell) {
	installed.Input = true
	product := "{8}*" + horizonInput
	if s := c.Spares; s != nil {
		installed.Value, ahead.Value = new(float64(s.Installed)), &s.PartTime
		if even := float64(s.Installed) * results.Outlook.Horizon; even > 0 && math.Abs(s.PartTime-even) > 1e-13*even {
			product += fmt.Sprintf("*%.15G", s.PartTime/even)
		}
	}
	ahead.Formula = `IF(COUNT({8},` + horizonInput + `)=2,` + product + `,"")`
	return installed, ahead
}

func liveReliabilities(w *words.Writer, results *result.Results, mission float64) document.Table {
	t := document.Table{Caption: w.Text("what_if.reliabilities"), Note: w.Text("what_if.reliability_note"), Columns: []document.Column{
		w.Label("column.component"), w.Column("what_if.reliability", document.Probability), w.Label("column.law"),
	}}
	for _, c := range results.Components {
		r := c.Reliability(mission)
		// One formula for all the lives pooled is not the life in service under factors or modes.
		if math.IsNaN(r) || c.Regression != nil || c.Headline != nil && c.Headline.OfModes {
			continue
		}
		row := []document.Cell{show.Text(c.Name), {Value: &r, Strong: true}, show.Text(w.LawName(c.Law))}
		places := []string{"{t}", missionInput}
		for _, name := range c.Fits[c.Law].ParamNames {
			row = append(row, show.Text(w.Text("parameter."+name)), show.Optional(c.Fits[c.Law].Params[name].Value))
			places = append(places, "{"+name+"}", "{"+strconv.Itoa(len(row)-1)+"}")
			if len(t.Columns) < len(row) {
				t.Columns = append(t.Columns, w.Label("what_if.parameter"), w.Label("what_if.value"))
			}
		}
		row[1].Formula = strings.NewReplacer(places...).Replace(fit.Family(c.Law).Formula())
		t.Rows = append(t.Rows, row)
	}
	return t
}
