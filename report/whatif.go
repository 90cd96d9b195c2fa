package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

// The cells of the what-if sheet that the reader changes.
const (
	confidenceInput = "{what_if:0:1}"
	missionInput    = "{what_if:1:1}"
	horizonInput    = "{what_if:2:1}"
)

// whatIfSection restates the gamma-percent life and R(t) as live formulas. Each
// cached value is the one in the results.
func (b *builder) whatIfSection() document.Section {
	s := b.section("what_if")
	s.Only = document.WorkbookOnly
	mission := b.missionTime()
	tables := slices.DeleteFunc([]document.Table{b.liveGammaLives(), b.liveReliabilities(mission)},
		func(t document.Table) bool { return len(t.Rows) == 0 })
	if len(tables) > 0 {
		s.Blocks = append(s.Blocks, b.paragraph(document.Body, "what_if.intro"), b.whatIfInputs(mission))
	}
	for _, t := range tables {
		s.Blocks = append(s.Blocks, t)
	}
	return s
}

func (b *builder) whatIfInputs(mission float64) document.Table {
	horizon := document.Cell{Input: true}
	if outlook := b.results.Outlook; outlook != nil {
		horizon.Value = &outlook.Horizon
	}
	return document.Table{
		ID: "what_if", Columns: []document.Column{b.label("what_if.input"), b.label("what_if.value")},
		Rows: [][]document.Cell{
			{textCell(b.text("what_if.confidence")), {Value: &b.results.Study.Confidence, Format: document.Percent, Input: true}},
			{textCell(b.text("what_if.mission")), {Value: &mission, Input: true}},
			{textCell(b.text("what_if.horizon")), horizon},
		},
	}
}

// missionTime is where the reader starts: a round time near the middle one of
// the components' B10 lives, at which R(t) is seldom 0 or 1.
func (b *builder) missionTime() float64 {
	var lives []float64
	for _, c := range b.results.Components {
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

func (b *builder) liveGammaLives() document.Table {
	t := document.Table{Caption: b.text("what_if.gamma_lives"), Note: b.text("what_if.gamma_note"), Columns: []document.Column{
		b.label("column.component"),
		b.column("what_if.failures", document.Count), // {1}
		b.label("what_if.mean"),                      // {2}
		b.label("what_if.sd"),                        // {3}
		b.column("what_if.x", document.Probability),  // {4}
		b.column("what_if.gamma", document.Percent),
		b.column("what_if.k1", document.Probability),  // {6}
		b.label("what_if.life"),                       // {7}
		b.column("what_if.installed", document.Count), // {8}
		b.label("what_if.part_time"),                  // {9}
		b.column("what_if.quantity", document.Count),
	}}
	for _, c := range b.results.Components {
		g := c.GammaLife
		if g == nil {
			continue
		}
		// As in the results, an error of rounding does not cost another part.
		quantity := document.Cell{Formula: `IF(COUNT({7},{9})=2,ROUNDUP({9}/{7}*(1-1E-12),0),"")`, Strong: true}
		if g.Quantity != nil {
			quantity.Value = new(float64(*g.Quantity))
		}
		installed, ahead := b.liveUse(c)
		t.Rows = append(t.Rows, []document.Cell{
			textCell(c.Name), countCell(g.N), optionalCell(g.Mean.Value), optionalCell(g.SD.Value),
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
func (b *builder) liveUse(c *compute.Component) (installed, ahead document.Cell) {
	installed.Input = true
	product := "{8}*" + horizonInput
	if s := c.Spares; s != nil {
		installed.Value, ahead.Value = new(float64(s.Installed)), &s.PartTime
		if even := float64(s.Installed) * b.results.Outlook.Horizon; even > 0 && math.Abs(s.PartTime-even) > 1e-13*even {
			product += fmt.Sprintf("*%.15G", s.PartTime/even)
		}
	}
	ahead.Formula = `IF(COUNT({8},` + horizonInput + `)=2,` + product + `,"")`
	return installed, ahead
}

// reliabilityFormulas give R at the time {t} from each law's parameters, in
// functions that every spreadsheet has. A spreadsheet takes -x^2 as (-x)^2.
var reliabilityFormulas = map[string]string{
	"weibull":         "EXP(-(({t}/{scale})^{shape}))",
	"normal":          "NORMSDIST(({mean}-{t})/{sd})",
	"lognormal":       "IF({t}>0,NORMSDIST(({mu}-LN({t}))/{sigma}),1)",
	"exponential":     "EXP(-{t}/{mean})",
	"weibull3":        "EXP(-((MAX({t}-{shift},0)/{scale})^{shape}))",
	"gamma":           "1-GAMMADIST({t},{shape},{scale},TRUE)",
	"loglogistic":     "1/(1+({t}/{scale})^{shape})",
	"gumbel":          "EXP(-EXP(MIN(({t}-{location})/{scale},700)))",
	"weibull_mixture": "{weight}*EXP(-(({t}/{scale1})^{shape1}))+(1-{weight})*EXP(-(({t}/{scale2})^{shape2}))",
}

func (b *builder) liveReliabilities(mission float64) document.Table {
	t := document.Table{Caption: b.text("what_if.reliabilities"), Note: b.text("what_if.reliability_note"), Columns: []document.Column{
		b.label("column.component"), b.column("what_if.reliability", document.Probability), b.label("column.law"),
	}}
	for _, c := range b.results.Components {
		r := c.Reliability(mission)
		if math.IsNaN(r) {
			continue
		}
		row := []document.Cell{textCell(c.Name), {Value: &r, Strong: true}, textCell(b.lawName(c.Law))}
		places := []string{"{t}", missionInput}
		for _, name := range c.Fits[c.Law].ParamNames {
			row = append(row, textCell(b.text("parameter."+name)), optionalCell(c.Fits[c.Law].Params[name].Value))
			places = append(places, "{"+name+"}", "{"+strconv.Itoa(len(row)-1)+"}")
			if len(t.Columns) < len(row) {
				t.Columns = append(t.Columns, b.label("what_if.parameter"), b.label("what_if.value"))
			}
		}
		row[1].Formula = strings.NewReplacer(places...).Replace(reliabilityFormulas[c.Law])
		t.Rows = append(t.Rows, row)
	}
	return t
}
