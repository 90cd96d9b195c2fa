package fit_test

import (
	"errors"
	"fmt"
	"log"

	"fleetlife/fit"
)

// Five of twenty belts have failed; the other fifteen are still running.
func ExampleSample_Fit() {
	lives := []fit.Life{{Time: 700, Count: 15}}
	for _, hours := range []float64{210, 380, 470, 590, 640} {
		lives = append(lives, fit.Life{Time: hours, Failed: true})
	}
	sample, err := fit.NewSample(lives)
	if err != nil {
		log.Fatal(err)
	}
	weibull, err := sample.Fit(fit.Weibull, fit.Options{Confidence: 0.9})
	if err != nil {
		log.Fatal(err)
	}
	shape := weibull.Params[0]
	fmt.Printf("shape %.1f (%.1f to %.1f)\n", shape.Value, shape.Lower, shape.Upper)
	fmt.Printf("B10 %.0f hours\n", weibull.B10.Value)
	// Output:
	// shape 2.2 (0.9 to 3.9)
	// B10 440 hours
}

// Without failures the shape cannot be estimated, but a known shape gives a
// lower bound on life.
func ExampleProblem() {
	sample, err := fit.NewSample([]fit.Life{{Time: 1500, Count: 6}})
	if err != nil {
		log.Fatal(err)
	}
	if _, err := sample.Fit(fit.Weibull, fit.Options{}); errors.Is(err, fit.NoFailures) {
		fmt.Println(err)
	}
	known, err := sample.Fit(fit.Weibull, fit.Options{Held: map[string]float64{"shape": 2}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("the scale is at least %.0f hours\n", known.Params[1].Lower)
	// Output:
	// fit: no estimate: no_failures
	// the scale is at least 2421 hours
}

func ExampleNewLaw() {
	law, err := fit.NewLaw(fit.Weibull, map[string]float64{"shape": 2, "scale": 1000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("R(500) = %.3f, mean life %.0f\n", law.Reliability(500), law.Mean())
	// Output: R(500) = 0.779, mean life 886
}
