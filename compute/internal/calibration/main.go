// Calibration measures how often the forecast's 95% stock suffices in simulated
// fleets, and how large it is, beside simpler methods. It writes the tables of
// docs/spares.md.
//
//	go run ./compute/internal/calibration [-fleets N] [-table short|long|other]
//
// It exits with 1 if a row misses the target, unless the true law is another.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
)

func main() {
	fleets := flag.Int("fleets", 1000, "simulated fleets for each row")
	table := flag.String("table", "short", "short or long (the horizon), or other (true laws)")
	flag.Parse()
	if err := calibrate(os.Stdout, *table, *fleets); err != nil {
		fmt.Fprintln(os.Stderr, "calibration:", err)
		os.Exit(1)
	}
}

func designsOf(table string) (designs []design) {
	for _, old := range []bool{false, true} {
		for _, failures := range []int{5, 10, 20, 50} {
			if horizon, ok := map[string]float64{"short": 0.25, "long": 1}[table]; ok {
				designs = append(designs, design{old, failures, horizon, wearOut})
			}
		}
	}
	if table == "other" {
		for _, t := range otherTruths {
			designs = append(designs, design{false, 20, 0.25, t}, design{true, 20, 0.25, t})
		}
	}
	return designs
}

func calibrate(w io.Writer, table string, fleets int) error {
	designs := designsOf(table)
	if len(designs) == 0 || fleets < 1 {
		return errors.New("give -table as short, long or other, and -fleets above 0")
	}
	first := "Failures"
	if table == "other" {
		first = "True law"
	}
	fmt.Fprintf(w, "| Fleet | %s | Knowing the law | No law named | Law named | Plug-in | Constant rate | Limit on stock | Target |\n", first)
	fmt.Fprintln(w, "|"+strings.Repeat("---|", 9))
	missed, largestError := 0, 0.0
	for _, d := range designs {
		s, err := d.run(fleets)
		if err != nil {
			return err
		}
		cells := []string{map[bool]string{false: "young", true: "old"}[d.old], fmt.Sprint(d.failures)}
		if table == "other" {
			cells[1] = d.truth.name
		}
		for _, m := range s {
			cells = append(cells, fmt.Sprintf("%.1f%%, %.1f", 100*m.sufficed, m.stock))
		}
		if s.verdict() != "met" {
			missed++
		}
		largestError = max(largestError, s[noLawNamed].standardError, s[lawNamed].standardError)
		fmt.Fprintf(w, "| %s | %.1f | %s |\n", strings.Join(cells, " | "), s.limit(), s.verdict())
	}
	fmt.Fprintf(w, "\n%d fleets a row; the standard error of the forecast's shares is at most %.2f points.\n", fleets, 100*largestError)
	if missed > 0 && table != "other" {
		return fmt.Errorf("%d rows miss the target", missed)
	}
	return nil
}

func (s scores) verdict() string {
	switch {
	case !s.safe(noLawNamed) || !s.safe(lawNamed):
		return "runs short"
	case !s.frugal(noLawNamed) || !s.frugal(lawNamed):
		return "too large"
	}
	return "met"
}
