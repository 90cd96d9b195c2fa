package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"path/filepath"
)

// regressionScript fits the one model. fleetlife is charged for its whole report.
const regressionScript = `library(data.table); library(survival)
spent({
  lives <- fread("part.csv")
  survreg(Surv(life, status == "failed") ~ fuel + load + I(11604.518 / (temp + 273.15)), lives, dist = "weibull")
})`

const regressionStudy = `inputs: [part.csv]
components:
  part:
    law: weibull
    factors: {fuel: category, load: linear, temp: arrhenius}
    at: {fuel: diesel, load: 60, temp: 80}
`

// writeRegression writes Weibull lives under three factors, about half of them
// suspended at random. Nearly all rows differ.
func writeRegression(dir string, n int) error {
	lives := writeFile(filepath.Join(dir, "part.csv"), func(w io.Writer) {
		fmt.Fprintln(w, "life,status,fuel,load,temp")
		r := rand.New(rand.NewPCG(1, 3))
		for range n {
			fuel, load, temp := r.IntN(3), 40+50*r.Float64(), 70+40*r.Float64()
			scale := 3000 * math.Exp(-0.2*float64(fuel)-0.015*(load-60)+0.3*11604.518*(1/(temp+273.15)-1/353.15))
			failure, stop := scale*math.Sqrt(r.ExpFloat64()), 1800*math.Sqrt(r.ExpFloat64())
			fmt.Fprintf(w, "%.4f,%s,%s,%.1f,%.1f\n", math.Ceil(min(failure, stop)*1e4)/1e4, statuses[failure < stop], [...]string{"diesel", "B20", "B100"}[fuel], load, temp)
		}
	})
	return errors.Join(lives, writeStudy(dir, regressionStudy))
}
