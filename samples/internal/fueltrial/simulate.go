package main

import (
	"fmt"
	"math"
	"math/rand/v2"
)

// The trial. The opening comment of the sample's study.yaml repeats these figures.
const (
	tractors, cylinders = 24, 4
	trialHours          = 4000
	// Biodiesel multiplies the injectors' lives by injectorRatio and the plungers'
	// by plungerRatio, and each further point of load multiplies both by e^perLoad.
	injectorRatio, plungerRatio = 0.7, 0.8
	perLoad, usualLoad          = -0.015, 60

	// A plunger pair's clearance grows along a straight line, in µm.
	newClearance, clearanceLimit = 1.5, 10
	gaugeError                   = 0.15
	plungerMedian, plungerSigma  = 7000, 0.12
	measuredEvery                = 800
)

// modes are an injector's ways to fail, with their Weibull distributions on
// diesel at the usual load.
var modes = []struct {
	name         string
	shape, scale float64
}{
	{"Nozzle coking", 3.5, 4600},
	{"Needle seizure", 1.5, 10000},
	{"Spring fracture", 2, 9000},
}

// simulate returns the content of each file.
func simulate() map[string][]byte {
	random := rand.New(rand.NewPCG(1, 2))
	units := []byte("unit,Fuel,Load\n")
	lives := []byte("component,tractor,cylinder,Fuel,Load,life,status,mode\n")
	wear := []byte("unit,component,meter,measurement\n")
	for i := range tractors {
		name, fuel, load := fmt.Sprintf("T%02d", i+1), "diesel", 50+10*(i/2%4)
		injector := math.Exp(perLoad * float64(load-usualLoad))
		plunger := injector
		if i%2 == 1 {
			fuel, injector, plunger = "biodiesel", injector*injectorRatio, plunger*plungerRatio
		}
		units = fmt.Appendf(units, "%s,%s,%d\n", name, fuel, load)
		for cylinder := range cylinders {
			life, status, mode := float64(trialHours), "suspended", ""
			for _, m := range modes {
				if t := injector * m.scale * math.Pow(random.ExpFloat64(), 1/m.shape); t < life {
					life, status, mode = t, "failed", m.name
				}
			}
			lives = fmt.Appendf(lives, "Injector,%s,%d,%s,%d,%.0f,%s,%s\n", name, cylinder+1, fuel, load, math.Ceil(life), status, mode)
		}
		life := plunger * plungerMedian * math.Exp(plungerSigma*random.NormFloat64())
		for hours := 0; hours <= trialHours; hours += measuredEvery {
			clearance := newClearance + (clearanceLimit-newClearance)*float64(hours)/life + gaugeError*random.NormFloat64()
			wear = fmt.Appendf(wear, "%s,Plunger pair,%d,%.2f\n", name, hours, clearance)
		}
	}
	return map[string][]byte{"units.csv": units, "lives.csv": lives, "wear.csv": wear}
}
