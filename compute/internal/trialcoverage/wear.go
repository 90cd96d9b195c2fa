package main

import (
	"fmt"
	"math"
	"math/rand/v2"

	"fleetlife/compute/internal/life/wear"
)

// A wearTrial has parts whose lives scatter by 20% about 1, measured at equal
// steps up to the age 0.5. One more part is measured only then.
type wearTrial struct {
	name         string
	shape        wear.Shape
	parts, steps int
	// read gives the measurement at a share of the life, from a standard normal error.
	read  func(share, noise float64) float64
	limit float64
	// wander is how much of the error builds up from one measurement to the next.
	wander float64
	// assumed is true if the errors are as the method assumes: independent, and
	// of one size on the shape's scale.
	assumed bool
}

func straight(share, noise float64) float64 { return share + 0.02*noise }

var wearTrials = []wearTrial{
	{"linear, 4 parts × 3", wear.Linear, 4, 3, straight, 1, 0, true},
	{"linear, 10 × 6", wear.Linear, 10, 6, straight, 1, 0, true},
	{"power, 10 × 6", wear.Power, 10, 6, func(s, e float64) float64 { return math.Pow(s, 0.6) * math.Exp(0.04*e) }, 1, 0, true},
	{"exponential, falling, 10 × 6", wear.Exponential, 10, 6, func(s, e float64) float64 { return math.Exp(-s + 0.02*e) }, 1 / math.E, 0, true},
	{"power, error of fixed size", wear.Power, 10, 6, func(s, e float64) float64 { return math.Pow(s, 0.6) + 0.02*e }, 1, 0, false},
	{"linear, errors that build up", wear.Linear, 10, 6, straight, 1, 1, false},
	{"linear fitted to a power of 1.2", wear.Linear, 10, 6, func(s, e float64) float64 { return math.Pow(s, 1.2) + 0.02*e }, 1, 0, false},
}

func printWear(trials int) (worst float64) {
	fmt.Println("| Path, parts × measurements | Remaining life | With one measurement | Warned of bending |")
	fmt.Println("|---|--:|--:|--:|")
	worst = 100
	const last = 0.5
	for seed, t := range wearTrials {
		var own, borrowed, warned tally
		random := rand.New(rand.NewPCG(2, uint64(seed)))
		for range trials {
			lives, parts := make([]float64, t.parts+1), make([][]wear.Measurement, t.parts+1)
			for i := range parts {
				lives[i] = math.Exp(0.2 * random.NormFloat64())
				noise := 0.0
				for step := range t.steps {
					age := last * float64(step+1) / float64(t.steps)
					noise = t.wander*noise + random.NormFloat64()
					parts[i] = append(parts[i], wear.Measurement{Age: age, Value: t.read(age/lives[i], noise)})
				}
			}
			parts[0] = parts[0][t.steps-1:]
			if paths, err := wear.Fit(parts, t.shape, t.limit, confidence); err == nil {
				borrowed.hold(paths.Parts[0].Remaining, max(0, lives[0]-last))
				warned.add(paths.Bends)
				own.hold(paths.Parts[1].Remaining, max(0, lives[1]-last))
			}
		}
		fmt.Printf("| %s | %v | %v | %v |\n", t.name, own, borrowed, warned)
		if t.assumed {
			worst = min(worst, own.percent(), borrowed.percent())
		}
	}
	return worst
}
