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
	// "=" stands for "<" or ">", which a shell would take for a redirection.
	limitForm = regexp.MustCompile(`^([a-z_]+)(?:\s*([<=>])\s*(\d*[.,]?\d+)\s*(%?))?$`)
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

// An alarm is an indicator that can be given a limit.
type alarm struct {
	// side is where the indicator is bad: "<" below the limit, ">" above it.
	side string
	// A share's limit is at most 1. A count's may be left out, and is then 0.
	share, count bool
	value        func(*compute.Indicators, *compute.Workload) *float64
}

var alarms = map[string]alarm{
	"availability":    {side: "<", share: true, value: func(in *compute.Indicators, _ *compute.Workload) *float64 { return in.Availability.Value }},
	"planned_share":   {side: "<", share: true, value: func(in *compute.Indicators, _ *compute.Workload) *float64 { return in.PlannedShare.Value }},
	"mtbf":            {side: "<", value: func(in *compute.Indicators, _ *compute.Workload) *float64 { return mtbfOf(in) }},
	"mttr":            {side: ">", value: func(in *compute.Indicators, _ *compute.Workload) *float64 { return ofRepairs(in, in.MTTR) }},
	"median_repair":   {side: ">", value: func(in *compute.Indicators, w *compute.Workload) *float64 { return ofRepairs(in, w.MedianRepair) }},
	"cost_per_hour":   {side: ">", value: func(in *compute.Indicators, _ *compute.Workload) *float64 { return in.CostPerHour.Value }},
	"repeat_failures": {side: ">", count: true, value: func(in *compute.Indicators, _ *compute.Workload) *float64 { return counted(in.RepeatFailures) }},
	"open_jobs":       {side: ">", count: true, value: func(in *compute.Indicators, _ *compute.Workload) *float64 { return counted(in.OpenJobs) }},
}

// A month of work with no failure has neither an MTBF nor a repair time, and must
// ring no alarm.
func mtbfOf(in *compute.Indicators) *float64 {
	if in.MTBF.Value == nil && in.OperatingTime > 0 {
		return new(math.Inf(1))
	}
	return in.MTBF.Value
}

func ofRepairs(in *compute.Indicators, hours compute.Estimate) *float64 {
	if in.Failures == 0 && in.Downtime != nil {
		return new(0.0)
	}
	return hours.Value
}

func counted(n *int) *float64 {
	if n == nil {
		return nil
	}
	return new(float64(*n))
}

func parseCondition(text string) (_ condition, ok bool) {
	switch text = strings.ToLower(strings.TrimSpace(text)); text {
	case "warnings":
		return anyWarnings, true
	case "shortage":
		return anyShortage, true
	case "overdue":
		return anyOverdue, true
	}
	match := limitForm.FindStringSubmatch(text)
	if match == nil {
		return nil, false
	}
	name, sign, number, percent := match[1], match[2], strings.Replace(match[3], ",", ".", 1), match[4] != ""
	a, known := alarms[name]
	if !known || sign == "" {
		return beyond(name, 0), a.count
	} else if percent {
		number += "e-2"
	}
	limit, err := strconv.ParseFloat(number, 64)
	inRange := a.share && 0 < limit && limit <= 1 || !a.share && !percent && (limit > 0 || a.count)
	return beyond(name, limit), err == nil && inRange && (sign == "=" || sign == a.side)
}

// beyond tests the period's indicator or, with no period, that of all the records.
func beyond(name string, limit float64) condition {
	return func(c *console, results *compute.Results) string {
		a := alarms[name]
		var value, ifDown *float64
		if p := results.Period; p != nil && p.Gap {
			return c.say("cli.fail_on.gap", "name", name, "period", p.Name)
		} else if p != nil {
			value, ifDown = a.value(&p.Indicators, &p.Workload), p.AvailabilityIfDown.Value
		} else if f := results.Fleet; f != nil {
			value, ifDown = a.value(&f.Indicators, &f.Workload), f.AvailabilityIfDown.Value
		}
		key := "cli.fail_on." + name
		if value == nil {
			return c.say(key + ".unknown")
		}
		// A machine whose repair is not finished may have stood ever since.
		if name == "availability" && ifDown != nil && *value >= limit {
			key, value = "cli.fail_on.availability.if_down", ifDown
		}
		// Rounded away from the limit, so that it is never shown as equal to it.
		shown, holds := math.Floor(*value*1e4)/1e4, *value < limit
		if a.side == ">" {
			shown, holds = math.Ceil(*value*1e4)/1e4, *value > limit
		}
		if !holds {
			return ""
		}
		return c.reporter.Text(key, ingest.Message{Numbers: map[string]float64{name: shown, "level": limit}})
	}
}

// anyWarnings passes over the two that only keep account. What was left out against
// the user's word has a warning of its own.
func anyWarnings(c *console, results *compute.Results) string {
	n := 0
	for _, m := range results.Warnings {
		if m.Code() != "left_out" && m.Code() != "lives_pooled" {
			n++
		}
	}
	if n == 0 {
		return ""
	}
	return c.count("cli.fail_on.warnings", n)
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

func anyOverdue(c *console, results *compute.Results) string {
	var units []string
	known := false
	for _, s := range results.Services {
		for _, u := range s.Units {
			known = known || u.Next
			if u.Next && u.Overdue {
				units = append(units, u.Unit+" ("+s.Name+")")
			}
		}
	}
	if !known {
		return c.say("cli.fail_on.overdue.unknown")
	} else if len(units) > 0 {
		return c.say("cli.fail_on.overdue", "units", strings.Join(units, ", "))
	}
	return ""
}
