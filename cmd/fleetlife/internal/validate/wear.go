package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"

	"fleetlife/compute"
	"fleetlife/compute/result"
	"fleetlife/ingest/record"
)

// A wearTrial has parts whose lives scatter by 20% about 1, measured at equal
// steps up to the age 0.5. One more part is measured only then.
type wearTrial struct {
	name         string
	path         string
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

// lastMeasured is the age of each part's last measurement.
const lastMeasured = 0.5

func straight(share, noise float64) float64 { return share + 0.02*noise }

var wearTrials = []wearTrial{
	{"linear, 4 parts × 3", "linear", 4, 3, straight, 1, 0, true},
	{"linear, 10 × 6", "linear", 10, 6, straight, 1, 0, true},
	{"power, 10 × 6", "power", 10, 6, func(s, e float64) float64 { return math.Pow(s, 0.6) * math.Exp(0.04*e) }, 1, 0, true},
	{"exponential, falling, 10 × 6", "exponential", 10, 6, func(s, e float64) float64 { return math.Exp(-s + 0.02*e) }, 1 / math.E, 0, true},
	{"power, error of fixed size", "power", 10, 6, func(s, e float64) float64 { return math.Pow(s, 0.6) + 0.02*e }, 1, 0, false},
	{"linear, errors that build up", "linear", 10, 6, straight, 1, 1, false},
	{"linear fitted to a power of 1.2", "linear", 10, 6, func(s, e float64) float64 { return math.Pow(s, 1.2) + 0.02*e }, 1, 0, false},
	{"linear fitted to a power of 0.8", "linear", 10, 6, func(s, e float64) float64 { return math.Pow(s, 0.8) + 0.02*e }, 1, 0, false},
	{"errors that build up, 5 × 12", "linear", 5, 12, straight, 1, 1, false},
}

// brokenFloor is the least percent that must hold where the assumptions do not.
const brokenFloor = 80

// simulate gives the measurements, and each part's true life.
func (t wearTrial) simulate(random *rand.Rand) (data *record.Data, lives []float64) {
	data = noRecords()
	// The lives that the paths give are not judged here, so their fit is the cheapest.
	data.Components, data.Study.Laws, data.Study.Bounds = []string{"part"}, []string{"exponential"}, "fisher"
	data.Study.Components = []record.ComponentSpec{{Name: "part", Wear: &record.WearSpec{Path: t.path, Limit: t.limit}}}
	for i := range t.parts + 1 {
		life, noise := math.Exp(0.2*random.NormFloat64()), 0.0
		for step := range t.steps {
			age := lastMeasured * float64(step+1) / float64(t.steps)
			noise = t.wander*noise + random.NormFloat64()
			if i > 0 || step == t.steps-1 {
				data.Wear = append(data.Wear, record.Measurement{Unit: fmt.Sprintf("%02d", i), Meter: age, Value: t.read(age/life, noise)})
			}
		}
		lives = append(lives, life)
	}
	return data, lives
}

func printWear(w io.Writer, trials int) bool {
	fmt.Fprintln(w, "| Path, parts × measurements | Remaining life | With one measurement | Widened | Lacking a bound | Warned of bending |")
	fmt.Fprintln(w, "|---|--:|--:|--:|--:|--:|")
	met := true
	for seed, t := range wearTrials {
		var own, borrowed, widened, open, warned tally
		random := rand.New(rand.NewPCG(2, uint64(seed)))
		for range trials {
			data, lives := t.simulate(random)
			results, err := compute.Run(data, compute.Options{FitsOnly: true})
			if err != nil {
				continue
			}
			parts := results.Components[0].Wear.Parts
			borrowed.holdEstimate(parts[0].Remaining, max(0, lives[0]-lastMeasured))
			own.holdEstimate(parts[1].Remaining, max(0, lives[1]-lastMeasured))
			widened.add(results.Components[0].Wear.Forecasts == "widened")
			open.add(parts[1].Remaining.Lower == nil || parts[1].Remaining.Upper == nil)
			warned.add(slices.ContainsFunc(results.Warnings, func(m result.Message) bool { return m.Code() == "wear_bends" }))
		}
		fmt.Fprintf(w, "| %s | %v | %v | %v | %v | %v |\n", t.name, own, borrowed, widened, open, warned)
		worst := min(own.percent(), borrowed.percent())
		met = met && (worst >= floor || !t.assumed && worst >= brokenFloor)
	}
	return met
}
