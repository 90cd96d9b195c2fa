package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"fleetlife/cmd/fleetlife/internal/validate/lifetest"
	"fleetlife/fit"
)

var (
	targetDesigns = []lifetest.Design{
		lifetest.StopAtFailure(5, 5), lifetest.StopAtFailure(5, 20), lifetest.StopAtFailure(5, 100), lifetest.StopAtFailure(10, 20),
		lifetest.RandomCensoring(10, 20), lifetest.RandomCensoring(6, 30),
	}
	fieldDesigns = []lifetest.Design{
		lifetest.StopAtFailure(3, 10), lifetest.StopAtTime(5, 20), lifetest.StopAtTime(10, 100), lifetest.Logbook(12), lifetest.LateEntry(20),
		lifetest.Inspections(5, 20, false), lifetest.Inspections(5, 20, true), lifetest.RandomCensoring(100, 200),
	}
	alarmDesigns = []lifetest.Design{
		lifetest.StopAtFailure(5, 20), lifetest.StopAtFailure(20, 20), lifetest.StopAtTime(10, 100), lifetest.RandomCensoring(10, 20),
		lifetest.Logbook(12), lifetest.LateEntry(40), lifetest.Inspections(5, 50, false), lifetest.Inspections(5, 50, true), lifetest.Inspections(1, 100, true),
		lifetest.LateEntry(2000), lifetest.Inspections(5, 2000, false), lifetest.RandomCensoring(5000, 10_000),
	}
)

func printBounds(w io.Writer, trials int) bool {
	return printCoverage(w, targetDesigns, []fit.Method{fit.Fisher, fit.Likelihood, fit.Calibrated}, trials)
}

func printField(w io.Writer, trials int) bool {
	printCoverage(w, fieldDesigns, []fit.Method{fit.Calibrated}, trials)
	return true
}

func printAdjusted(w io.Writer, trials int) bool {
	printCoverage(w, slices.Concat(targetDesigns, fieldDesigns), []fit.Method{fit.Adjusted}, trials)
	return true
}

// printCoverage reports whether the calibrated bounds held the truth in 88% to 92%.
func printCoverage(w io.Writer, designs []lifetest.Design, methods []fit.Method, trials int) (met bool) {
	fmt.Fprintln(w, "| Failed | Method | Weibull shape | Weibull B10 | Weibull mean | Normal mean | Normal sd | Worst side |")
	fmt.Fprintln(w, "|---|---|--:|--:|--:|--:|--:|--:|")
	met = true
	for _, design := range designs {
		for _, method := range methods {
			weibull, _ := design.Coverages(lifetest.Weibull, method, trials)
			normal, _ := design.Coverages(lifetest.Normal, method, trials)
			fmt.Fprintf(w, "| %s | %s |", design.Name, method)
			worst := 0.0
			for _, c := range []lifetest.Coverage{weibull["shape"], weibull["b10"], weibull["mean"], normal["mean"], normal["sd"]} {
				fmt.Fprintf(w, " %.1f |", 100*c.Held())
				worst = max(worst, c.Above, c.Below)
				met = met && (method != fit.Calibrated || (c.Held() >= 0.88 && c.Held() <= 0.92))
			}
			fmt.Fprintf(w, " %.1f |\n", 100*worst)
		}
	}
	return met
}

func printAlarms(w io.Writer, trials int) bool {
	fmt.Fprintln(w, "| Failed | Weibull rejected | Normal rejected | Weibull flagged | Normal flagged |")
	fmt.Fprintln(w, "|---|--:|--:|--:|--:|")
	for _, design := range alarmDesigns {
		weibullRejected, weibullFlagged := design.Alarms(lifetest.Weibull, trials)
		normalRejected, normalFlagged := design.Alarms(lifetest.Normal, trials)
		fmt.Fprintf(w, "| %s | %.1f | %.1f | %.1f | %.1f |\n", design.Name, 100*weibullRejected, 100*normalRejected, 100*weibullFlagged, 100*normalFlagged)
	}
	return true
}

func printGroups(w io.Writer, trials int) bool {
	fmt.Fprintln(w, "| Failed in each group | Corrected test rejects | Textbook test rejects | Bounds hold the ratio |")
	fmt.Fprintln(w, "|---|--:|--:|--:|")
	for _, design := range []lifetest.Design{lifetest.StopAtFailure(5, 5), lifetest.StopAtFailure(5, 20), lifetest.RandomCensoring(10, 20)} {
		corrected, textbook, held := design.Comparisons(lifetest.Weibull, trials)
		fmt.Fprintf(w, "| %s | %.1f | %.1f | %.1f |\n", design.Name, 100*corrected, 100*textbook, 100*held)
	}
	return true
}

func printHeadlines(w io.Writer, trials int) bool {
	fmt.Fprintln(w, "| True law | Failed | Mean | Median | B10 | Worst lower bound | Chosen law alone, worst | Width against the envelope |")
	fmt.Fprintln(w, "|---|---|--:|--:|--:|--:|--:|--:|")
	for _, c := range lifetest.HeadlineCases() {
		h := c.Design.Headlines(c.Law, fit.Adjusted, trials)
		fmt.Fprintf(w, "| %s | %s |", c.Name, c.Design.Name)
		above, alone := 0.0, 1.0
		for i, figure := range h.Selected {
			fmt.Fprintf(w, " %.1f |", 100*figure.Held())
			above, alone = max(above, figure.Above), min(alone, h.Alone[i].Held())
		}
		fmt.Fprintf(w, " %.1f | %.1f | %.2f |\n", 100*above, 100*alone, h.Width)
	}
	return true
}

func printLaws(w io.Writer, trials int) bool {
	fmt.Fprintln(w, "| True law | Failed | Method | Parameters, in order | Mean | B10 |")
	fmt.Fprintln(w, "|---|---|---|---|--:|--:|")
	for _, c := range lifetest.LawCases() {
		coverages, _ := c.Design.HeldCoverages(c.Law, c.Options, trials)
		percent := func(name string) string {
			if _, held := c.Options.Held[name]; held || name == "mean" && math.IsInf(c.Law.Mean(), 1) {
				return "-"
			}
			return fmt.Sprintf("%.1f", 100*coverages[name].Held())
		}
		var params []string
		for _, p := range c.Law.Params() {
			params = append(params, percent(p.Name))
		}
		fmt.Fprintf(w, "| %s | %s | %s | %s | %s | %s |\n", c.Name, c.Design.Name, c.Options.Bounds, strings.Join(params, ", "), percent("mean"), percent("b10"))
	}
	return true
}
