package main

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// A request is what a study asks beside a fleet's ordinary report, with the tables that it needs.
type request struct {
	about string
	write func(dir string) error
	// mayBeRefused is set for a model, which can pass a documented limit.
	mayBeRefused bool
}

// mostAdded bounds the rows that a request adds to a fleet's.
const mostAdded = 5000

// drawRequest gives the seeds each kind in turn. Stores and services need dates, so a life
// table gets factors in their place.
func drawRequest(seed int, f fleet) request {
	d := dice{rand.New(rand.NewPCG(25, uint64(seed)))}
	switch kind := seed % 5; {
	case kind == 0:
		return request{about: "nothing more", write: func(string) error { return nil }}
	case kind == 1:
		return diagramRequest(d)
	case kind == 2 || f.table == "lives":
		levels := make([]int, d.between(1, 4))
		for i := range levels {
			levels[i] = d.between(1, 50)
		}
		return factorsRequest(d.between(2000, mostAdded), levels...)
	case kind == 3:
		return storeRequest(d, f)
	}
	return servicesRequest(d, f)
}

func writeStudy(dir, text string) error {
	return os.WriteFile(filepath.Join(dir, "study.yaml"), []byte(text), 0o666)
}

// factorsRequest fits a regression to the lives of one more part. A factor of one level is
// a number.
func factorsRequest(rows int, levels ...int) request {
	return request{about: fmt.Sprintf("%d lives under factors of %v levels", rows, levels), write: func(dir string) error {
		header, factors := "life", ""
		for i, n := range levels {
			header += fmt.Sprint(",X", i)
			factors += fmt.Sprintf("X%d: %s, ", i, map[bool]string{true: "linear", false: "category"}[n == 1])
		}
		r := rand.New(rand.NewPCG(1, 4))
		return errors.Join(writeStudy(dir, "components: {probe: {law: weibull, factors: {"+factors+"}}}\n"), writeFile(filepath.Join(dir, "probe.csv"), func(w io.Writer) {
			fmt.Fprintln(w, header)
			for range rows {
				life, cells := 1+drawLife(r, 4), ""
				for _, n := range levels {
					if level := r.Float64(); n == 1 {
						life, cells = life*(1+level), cells+fmt.Sprintf(",%.2f", level)
					} else {
						life, cells = life*(1+level/2), cells+fmt.Sprint(",L", int(level*float64(n)))
					}
				}
				fmt.Fprintf(w, "%.1f%s\n", life, cells)
			}
		}))
	}}
}

// storeRequest prices the fleet's parts, lists their issues, and asks for a budget.
func storeRequest(d dice, f fleet) request {
	parts, issues := d.between(1, 2000), d.between(100, mostAdded-2000)
	return request{about: fmt.Sprintf("a store of %d parts with %d issues", parts, issues), write: func(dir string) error {
		return errors.Join(writeStudy(dir, fmt.Sprintf("spares: {budget: %d}\n", 200*parts)),
			writeFile(filepath.Join(dir, "parts.csv"), func(w io.Writer) {
				fmt.Fprintln(w, "component,stock,lead_days,price")
				for part := range parts {
					fmt.Fprintf(w, "%s,%d,%d,%d\n", componentName(part), d.IntN(10), d.between(1, 120), d.between(1, 2000))
				}
			}),
			writeFile(filepath.Join(dir, "issues.csv"), func(w io.Writer) {
				fmt.Fprintln(w, "date,component,quantity")
				for range issues {
					fmt.Fprintf(w, "%s,%s,%d\n", dateOf(1+d.IntN(daysTo(f.months)-2)), componentName(d.between(1, parts)-1), d.between(1, 200))
				}
			}))
	}}
}

// servicesRequest has a schedule with its records, and asks when to overhaul.
func servicesRequest(d dice, f fleet) request {
	services, done := d.between(1, 16), d.between(10, mostAdded)
	return request{about: fmt.Sprintf("%d services done %d times, and overhauls", services, done), write: func(dir string) error {
		var study strings.Builder
		study.WriteString("machines: {overhaul_cost: 3000, failure_cost: 500}\nservices:\n")
		for i := range services {
			fmt.Fprintf(&study, "  - {name: TO-%d, every: %d, every_days: %d}\n", i+1, d.between(10, 4000), d.between(7, 730))
		}
		return errors.Join(writeStudy(dir, study.String()), writeFile(filepath.Join(dir, "services.csv"), func(w io.Writer) {
			fmt.Fprintln(w, "unit,date,kind,description")
			for range done {
				fmt.Fprintf(w, "U%d,%s,preventive,TO-%d\n", d.IntN(min(f.units, 1+f.events/10)), dateOf(1+d.IntN(daysTo(f.months)-2)), 1+d.IntN(services))
			}
		}))
	}}
}
