package main

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fleetlife/compute"
	"fleetlife/ingest"
)

// A condition of --fail-on returns the reason that it holds, or "". One that
// cannot be tested holds: an alarm that can never ring must not pass for quiet.
type condition func(*console, *compute.Results) string

var (
	// "=" stands for "<", which a shell would take for a redirection.
	availabilityForm = regexp.MustCompile(`^availability\s*[<=]\s*(\d*[.,]?\d+)\s*(%?)$`)
	// A comma before a digit is a decimal one.
	conditionComma = regexp.MustCompile(`,(\D|$)`)
)

func splitConditions(flags []string) []string {
	var texts []string
	for _, flag := range flags {
		texts = append(texts, strings.Split(conditionComma.ReplaceAllString(flag, "\n$1"), "\n")...)
	}
	return texts
}

func parseCondition(text string) (_ condition, ok bool) {
	switch text = strings.ToLower(strings.TrimSpace(text)); text {
	case "warnings":
		return anyWarnings, true
	case "shortage":
		return anyShortage, true
	}
	match := availabilityForm.FindStringSubmatch(text)
	if match == nil {
		return nil, false
	}
	number := strings.Replace(match[1], ",", ".", 1)
	if match[2] == "%" {
		number += "e-2"
	}
	level, err := strconv.ParseFloat(number, 64)
	return availabilityBelow(level), err == nil && level > 0 && level <= 1
}

func anyWarnings(c *console, results *compute.Results) string {
	if len(results.Warnings) == 0 {
		return ""
	}
	return c.count("cli.fail_on.warnings", len(results.Warnings))
}

func anyShortage(c *console, results *compute.Results) string {
	if short := results.Shortages(); len(short) > 0 {
		return c.say("cli.fail_on.shortage", "components", strings.Join(short, ", "))
	}
	stocked := func(line compute.OrderLine) bool { return line.OnHand != nil }
	if results.Order == nil || !slices.ContainsFunc(results.Order.Lines, stocked) {
		return c.say("cli.fail_on.shortage.unknown")
	}
	return ""
}

func availabilityBelow(level float64) condition {
	return func(c *console, results *compute.Results) string {
		var availability compute.Estimate
		if results.Period != nil {
			availability = results.Period.Availability
		} else if results.Fleet != nil {
			availability = results.Fleet.Availability
		}
		if availability.Value == nil {
			return c.say("cli.fail_on.availability.unknown")
		} else if *availability.Value >= level {
			return ""
		}
		// Rounded down, so that it is never shown as equal to the level.
		shown := math.Floor(*availability.Value*1e4) / 1e4
		return c.reporter.Text("cli.fail_on.availability", ingest.Message{Numbers: map[string]float64{"availability": shown, "level": level}})
	}
}
