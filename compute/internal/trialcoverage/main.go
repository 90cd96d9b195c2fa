// Trialcoverage simulates field trials whose truth is known, and prints how
// often the 90% bounds on factors, failure modes and wear hold it. These are the
// tables of docs/validation.md. It exits with 1 if a trial that keeps to the
// method's assumptions is covered in under 87%.
//
//	go run ./compute/internal/trialcoverage [-trials N] [factors] [modes] [wear]
package main

import (
	"flag"
	"fmt"
	"log"
	"math"

	"fleetlife/fit"
)

const confidence, floor = 0.9, 87

func main() {
	log.SetFlags(0)
	trials := flag.Int("trials", 2000, "simulated trials of each design")
	flag.Parse()
	tables := map[string]func(trials int) (worst float64){"factors": printFactors, "modes": printModes, "wear": printWear}
	names := flag.Args()
	if len(names) == 0 {
		names = []string{"factors", "modes", "wear"}
	}
	worst := 100.0
	for _, name := range names {
		if tables[name] == nil {
			log.Fatalf("no table %q; there are factors, modes and wear", name)
		}
		worst = min(worst, tables[name](*trials))
		fmt.Println()
	}
	if !(worst >= floor) {
		log.Fatalf("bounds held the truth in only %.1f%%", worst)
	}
}

// A tally counts how often something was so.
type tally struct{ yes, all float64 }

func (t *tally) add(yes bool) {
	if t.all++; yes {
		t.yes++
	}
}

// hold counts an interval that has a bound. A side without one cannot miss.
func (t *tally) hold(i fit.Interval, truth float64) {
	if !math.IsNaN(i.Lower) || !math.IsNaN(i.Upper) {
		t.add(!(i.Lower > truth) && !(i.Upper < truth))
	}
}

func (t tally) percent() float64 { return 100 * t.yes / t.all }

func (t tally) String() string {
	if t.all == 0 {
		return ""
	}
	return fmt.Sprintf("%.1f", t.percent())
}
