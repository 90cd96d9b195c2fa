package study

import (
	"math"
	"slices"
	"strings"

	"fleetlife/fit"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/record"
)

// The laws and their parameters are package fit's, so a new law needs nothing here.

func lawNames() []string { return schema.Strings(fit.Families()) }

func parametersOf(law string) []string { return fit.Family(law).ParamNames() }

func parameterRule(law, name string) numberRule {
	switch r := fit.Family(law).ParamRange(name); {
	case r.High == 1:
		return openShare
	case r.LowIncluded:
		return zeroOrAbove
	case r.Low < 0 && name != "mean": // the normal law allows a mean below 0, but no part has one
		return anyNumber
	}
	return aboveZero
}

// A law's rate stands in for this parameter.
var rateStandsFor = map[string]string{"weibull": "scale", "weibull3": "scale", "exponential": "mean"}

func readParameters(c *record.ComponentSpec, g settingGroup, held []setting) {
	parameters := parametersOf(c.Law)
	hold := func(name string, value float64) {
		if c.Held == nil {
			c.Held = map[string]float64{}
		}
		c.Held[name] = value
	}
	for _, s := range held {
		if s.key == "rate" && rateStandsFor[c.Law] != "" {
			if value, ok := scaleOfRate(g, c.Law); ok {
				hold(rateStandsFor[c.Law], value)
			}
		} else if !slices.Contains(parameters, s.key) {
			s.problems.add(problem.Message{Key: "study_unknown_key.parameter", Texts: problem.Texts{
				"key": s.key, "law": c.Law, "valid": strings.Join(parameters, ", "),
			}}, s.line)
		} else if value, ok := s.number(parameterRule(c.Law, s.key)); ok {
			hold(s.key, value)
		}
	}
	c.Given = len(c.Held) == len(parameters)
}

// scaleOfRate turns exp(−rate·t^shape) into exp(−(t/scale)^shape).
func scaleOfRate(g settingGroup, law string) (float64, bool) {
	g.exclusive(rateStandsFor[law], "rate")
	rate, ok := g.get("rate").number(aboveZero)
	if law == "exponential" {
		return 1 / rate, ok
	}
	g.dependent("rate", "shape")
	shape, shaped := g.get("shape").number(aboveZero)
	if !ok || !shaped {
		return 0, false
	}
	scale := math.Pow(rate, -1/shape)
	if scale > extremeNumber || scale < 1/extremeNumber {
		g.get("rate").refuse("study_range.extreme")
		return 0, false
	}
	return scale, true
}
