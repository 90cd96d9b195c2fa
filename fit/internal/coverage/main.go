// Coverage simulates field trials with a known life law, and prints the tables
// of docs/validation.md: how often the bounds hold the truth, and how often the
// tests raise a false alarm. It exits with 1 if calibrated 90% bounds hold the
// truth in under 88% or over 92% of the trials of a design in the table "bounds".
//
// Usage:
//
//	go run ./fit/internal/coverage [-trials N] [bounds] [field] [adjusted] [headline] [laws] [alarms] [groups]
package main

import (
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"fleetlife/fit"
	"fleetlife/fit/internal/lifetest"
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

func main() {
	trials := flag.Int("trials", 20_000, "simulated trials of each design")
	flag.Parse()
	tables := flag.Args()
	if len(tables) == 0 {
		tables = []string{"bounds"}
	}
	met := true
	for _, table := range tables {
		switch table {
		case "bounds":
			met = printCoverage(targetDesigns, []fit.Method{fit.Fisher, fit.Likelihood, fit.Calibrated}, *trials)
		case "field":
			printCoverage(fieldDesigns, []fit.Method{fit.Calibrated}, *trials)
		case "adjusted":
			printCoverage(slices.Concat(targetDesigns, fieldDesigns), []fit.Method{fit.Adjusted}, *trials)
		case "headline":
			printHeadlines(*trials)
		case "laws":
			printLaws(*trials)
		case "alarms":
			printAlarms(*trials)
		case "groups":
			printGroups(*trials)
		default:
			fmt.Fprintf(os.Stderr, "coverage: no table %q; there are bounds, field, adjusted, headline, laws, alarms and groups\n", table)
			os.Exit(2)
		}
		fmt.Println()
	}
	if !met {
		fmt.Fprintln(os.Stderr, "coverage: calibrated bounds are outside 88% to 92%")
		os.Exit(1)
	}
}

// printCoverage reports whether the calibrated bounds meet their target.
func printCoverage(designs []lifetest.Design, methods []fit.Method, trials int) (met bool) {
	fmt.Println("| Failed | Method | Weibull shape | Weibull B10 | Weibull mean | Normal mean | Normal sd | Worst side |")
	fmt.Println("|---|---|--:|--:|--:|--:|--:|--:|")
	met = true
	for _, design := range designs {
		for _, method := range methods {
			weibull, _ := design.Coverages(lifetest.Weibull, method, trials)
			normal, _ := design.Coverages(lifetest.Normal, method, trials)
			fmt.Printf("| %s | %s |", design.Name, method)
			worst := 0.0
			for _, c := range []lifetest.Coverage{weibull["shape"], weibull["b10"], weibull["mean"], normal["mean"], normal["sd"]} {
				fmt.Printf(" %.1f |", 100*c.Held())
				worst = max(worst, c.Above, c.Below)
				met = met && (method != fit.Calibrated || (c.Held() >= 0.88 && c.Held() <= 0.92))
			}
			fmt.Printf(" %.1f |\n", 100*worst)
		}
	}
	return met
}

func printAlarms(trials int) {
	fmt.Println("| Failed | Weibull rejected | Normal rejected | Weibull flagged | Normal flagged |")
	fmt.Println("|---|--:|--:|--:|--:|")
	for _, design := range alarmDesigns {
		weibullRejected, weibullFlagged := design.Alarms(lifetest.Weibull, trials)
		normalRejected, normalFlagged := design.Alarms(lifetest.Normal, trials)
		fmt.Printf("| %s | %.1f | %.1f | %.1f | %.1f |\n", design.Name, 100*weibullRejected, 100*normalRejected, 100*weibullFlagged, 100*normalFlagged)
	}
}

func printGroups(trials int) {
	fmt.Println("| Failed in each group | Corrected test rejects | Textbook test rejects | Bounds hold the ratio |")
	fmt.Println("|---|--:|--:|--:|")
	for _, design := range []lifetest.Design{lifetest.StopAtFailure(5, 5), lifetest.StopAtFailure(5, 20), lifetest.RandomCensoring(10, 20)} {
		corrected, textbook, held := design.Comparisons(lifetest.Weibull, trials)
		fmt.Printf("| %s | %.1f | %.1f | %.1f |\n", design.Name, 100*corrected, 100*textbook, 100*held)
	}
}

func printHeadlines(trials int) {
	fmt.Println("| True law | Failed | Mean | Median | B10 | Worst lower bound | Chosen law alone, worst | Width against the envelope |")
	fmt.Println("|---|---|--:|--:|--:|--:|--:|--:|")
	for _, c := range lifetest.HeadlineCases() {
		h := c.Design.Headlines(c.Law, fit.Adjusted, trials)
		fmt.Printf("| %s | %s |", c.Name, c.Design.Name)
		above, alone := 0.0, 1.0
		for i, figure := range h.Selected {
			fmt.Printf(" %.1f |", 100*figure.Held())
			above, alone = max(above, figure.Above), min(alone, h.Alone[i].Held())
		}
		fmt.Printf(" %.1f | %.1f | %.2f |\n", 100*above, 100*alone, h.Width)
	}
}

func printLaws(trials int) {
	fmt.Println("| True law | Failed | Method | Parameters, in order | Mean | B10 |")
	fmt.Println("|---|---|---|---|--:|--:|")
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
		fmt.Printf("| %s | %s | %s | %s | %s | %s |\n", c.Name, c.Design.Name, c.Options.Bounds, strings.Join(params, ", "), percent("mean"), percent("b10"))
	}
}
