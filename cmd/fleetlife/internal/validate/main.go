// Validate runs the simulations behind docs/validation.md: records with a known truth
// go through the public API, and each table says how often the answer held. It exits
// with 1 if a table misses its target.
//
//	go run ./cmd/fleetlife/internal/validate [-trials N] [-only ROWS] [-write docs/validation.md] TABLE...
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
)

// A table prints itself in Markdown, and says whether it meets its target, if it has one.
type table struct {
	trials int // of each row, by default
	print  func(w io.Writer, trials int) (met bool)
}

var tables = map[string]table{
	"bounds":          {20_000, printBounds},
	"field":           {2000, printField},
	"adjusted":        {2000, printAdjusted},
	"laws":            {1000, printLaws},
	"headline":        {1000, printHeadlines},
	"alarms":          {2000, printAlarms},
	"groups":          {2000, printGroups},
	"few-failures":    {300, printFewFailures},
	"replacement":     {300, printReplacement},
	"log-rank":        {300, printLogRank},
	"dead-on-arrival": {300, printDeadOnArrival},
	"systems":         {300, printSystems},
	"factors":         {2000, printFactors},
	"units":           {1000, printUnits},
	"in-service":      {300, printInService},
	"modes":           {500, printModes},
	"wear":            {2000, printWear},
	"overhaul":        {200, printOverhaul},
	"stock":           {1000, printStock(shortHorizon)},
	"stock-long":      {1000, printStock(longHorizon)},
	"stock-other":     {1000, printStockOfOtherLaws},
}

// wanted picks the rows of the slowest tables by their names.
var wanted = regexp.MustCompile("")

func main() {
	log.SetFlags(0)
	trials := flag.Int("trials", 0, "simulated trials of each row, in place of the table's own number")
	page := flag.String("write", "", "a page in which to replace each table, under its command")
	flag.Func("only", "a regular expression for the rows of the slowest tables", func(rows string) (err error) {
		wanted, err = regexp.Compile(rows)
		return err
	})
	flag.Parse()
	if flag.NArg() == 0 || slices.ContainsFunc(flag.Args(), func(name string) bool { return tables[name].print == nil }) {
		log.Fatalf("name some of the tables %s", strings.Join(slices.Sorted(maps.Keys(tables)), ", "))
	}
	var missed []string
	for _, name := range flag.Args() {
		t, command := tables[name], commandLine+" "+name
		if *trials > 0 && *trials != t.trials {
			t.trials, command = *trials, fmt.Sprintf("%s -trials %d %s", commandLine, *trials, name)
		}
		var text strings.Builder
		if !t.print(io.MultiWriter(os.Stdout, &text), t.trials) {
			missed = append(missed, name)
		}
		fmt.Println()
		if *page != "" {
			if err := rewrite(*page, name, command, text.String()); err != nil {
				log.Fatal(err)
			}
		}
	}
	if missed != nil {
		log.Fatalf("these tables miss their targets: %s", strings.Join(missed, ", "))
	}
}
