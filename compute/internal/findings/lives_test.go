package findings

import (
	"math"
	"testing"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
)

func component(name string, failures int) *result.Component {
	return &result.Component{
		Name: name, Failures: failures, Law: "weibull", Basis: "lowest_aic",
		Headline: &result.Headline{Mean: figure.Bounded(1000, 800, 1300), Median: figure.Point(900), B10: figure.Point(300)},
	}
}

func of(components ...*result.Component) *result.Results {
	return &result.Results{Components: components}
}

func TestLives(t *testing.T) {
	for _, c := range []struct {
		basis, pattern string
		b10            float64
		want           string
	}{
		{"lowest_aic", "wear_out", 300, "wear_out belt b10=300 median=900"},
		{"lowest_aic", "early_failures", 300, "early_failures belt b10=300 median=900"},
		{"lowest_aic", "unclear", 0.1, "life belt b10=0.1 median=900"},
		{"lowest_aic", "wear_out", math.NaN(), "median belt median=900"},
		{"few_failures", "", 300, "few_failures belt failures=2 mean=1000"},
		{"no_failures", "", 300, "no_failures belt mean=800"},
		{"given", "", 300, ""},
	} {
		belt := component("belt", 2)
		belt.Basis, belt.Pattern, belt.Headline.B10 = c.basis, c.pattern, figure.Point(c.b10)
		expect(t, lives, of(belt), c.want)
	}
	expect(t, lives, of(&result.Component{Name: "belt", Basis: "no_lives"}), "")
}

func TestLivesBeyondTheRecordsAreLowerBounds(t *testing.T) {
	atLeast := func(v float64) result.Estimate { return result.Estimate{Lower: &v} }
	belt := component("belt", 9)
	belt.Headline.Mean, belt.Headline.Median = atLeast(700), atLeast(600)
	expect(t, lives, of(belt), "life.b10 belt b10=300 median=600")
	expect(t, loneComponent, of(belt), "mean.at_least belt mean=700")
	belt.Headline.B10 = figure.Bounded(650, 400, 2000)
	expect(t, lives, of(belt), "life.at_least belt b10=400")
	belt.Headline.B10, belt.Pattern = atLeast(200), "wear_out"
	expect(t, lives, of(belt), "wear_out.at_least belt b10=200")
	belt.Basis, belt.Failures = "few_failures", 1
	expect(t, lives, of(belt), "few_failures.at_least belt failures=1 mean=700")
}

func TestPartsDeadOnArrivalAreNamedBesideTheLife(t *testing.T) {
	belt := component("belt", 9)
	belt.DeadOnArrival, belt.DeadOnArrivalParts = figure.Bounded(0.2, 0.1, 0.4), 2
	expect(t, lives, of(belt), "life belt b10=300 median=900, dead_on_arrival belt parts=2 share=0.2 lower=0.1 upper=0.4")
}

func TestTheWorstGroupIsTheSurelyWorst(t *testing.T) {
	belt := component("belt", 9)
	belt.Comparison = &result.Comparison{Differ: true, Age: new(50.0), Failed: []result.GroupShare{
		{Group: "tiny", Share: figure.Bounded(1, 0.2, 1)}, {Group: "good", Share: figure.Bounded(0.1, 0.05, 0.2)},
		{Group: "bad", Share: figure.Bounded(0.6, 0.5, 0.7)}, {Group: "new", Share: figure.Bounded(0, 0, 0.6)},
	}}
	expect(t, groups, of(belt), "groups_differ belt p_value=0, groups_failed bad age=50 share=0.6 lower=0.5 upper=0.7 other_share=0.1 other_lower=0.05 other_upper=0.2 [other:good]")
}

func TestStockAdvice(t *testing.T) {
	for _, c := range []struct {
		line        result.OrderLine
		basis, want string
	}{
		{result.OrderLine{Hold: 0, OnHand: new(0)}, "no_failures", "no_spares belt quantity=0"},
		{result.OrderLine{Hold: 1, Quantity: 1}, "fitted", "hold belt quantity=1"},
		{result.OrderLine{Hold: 3, OnHand: new(3)}, "fitted", "stock_enough belt quantity=0"},
		{result.OrderLine{Hold: 3, OnHand: new(2), Quantity: 1}, "fitted", "order belt quantity=1"},
		{result.OrderLine{Hold: 3, OnHand: new(2), Quantity: 1}, "no_failures", "order belt quantity=1, cautious belt"},
	} {
		r := of(&result.Component{Name: "belt", Spares: &result.Spares{Basis: c.basis}})
		c.line.Component = "belt"
		r.Order = &result.Order{Lines: []result.OrderLine{{Component: "pump", Hold: 9, Quantity: 9}, c.line}}
		expect(t, lives, r, "part belt, "+c.want)
	}
}

func TestReplacementAdvice(t *testing.T) {
	belt := &result.Component{Name: "belt", Replacement: &result.Replacement{Advised: true, Age: figure.Point(500), Saving: figure.Point(0.2)}}
	expect(t, lives, of(belt), "part belt, replace belt age=500 saving=0.2")
	belt.Replacement.Saving = figure.Bounded(0.2, 0.1, 0.3)
	expect(t, lives, of(belt), "part belt, replace.bounded belt age=500 saving=0.2 lower=0.1 upper=0.3")
	belt.Replacement.Advised, belt.Replacement.Reason = false, "unproven"
	expect(t, lives, of(belt), "part belt, replace.unproven belt")
	belt.Replacement = &result.Replacement{Reason: "no_saving"}
	expect(t, lives, of(belt), "part belt, run_to_failure belt")
	belt.Replacement.Reason = "too_few_failures"
	expect(t, lives, of(belt), "")
}

func TestLoneComponent(t *testing.T) {
	belt := component("belt", 9)
	mean := "mean belt mean=1000 lower=800 upper=1300"
	expect(t, loneComponent, of(belt), mean)
	belt.Rivals, belt.Pattern = []string{"normal"}, "unclear"
	expect(t, loneComponent, of(belt), mean+"; rivals belt rivals=1 [law:weibull]; wear_unclear belt")
	expect(t, loneComponent, of(belt, component("pump", 9)), "")
}

func TestGroups(t *testing.T) {
	belt := component("belt", 9)
	r := of(belt)
	expect(t, groups, r, "")
	belt.Comparison = &result.Comparison{
		PValue: 0.5, Groups: []string{"x", "y"}, Ratios: []result.MeanRatio{{Group: "y", To: "x", Ratio: figure.Bounded(0.5, 0.25, 0.75)}},
	}
	expect(t, groups, r, "groups_alike belt p_value=0.5")
	belt.Comparison.Differ = true
	differ := "groups_differ belt p_value=0.5, groups_ratio y ratio=0.5 lower=0.25 upper=0.75 [other:x]"
	expect(t, groups, r, differ)
	belt.Comparison.Groups = []string{"x", "y", "z"}
	expect(t, groups, r, "groups_differ belt p_value=0.5")
}
