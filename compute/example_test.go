package compute_test

import (
	"fmt"
	"log"
	"time"

	"fleetlife/compute"
	"fleetlife/ingest"
)

// A logbook goes in; a month's indicators and the parts to order come out.
func Example() {
	data, err := ingest.Load(ingest.Request{Inputs: []string{"../samples/tractor-fleet"}})
	if err != nil {
		log.Fatal(err)
	}
	period, err := compute.ParsePeriod("2025-12", time.Now())
	if err != nil {
		log.Fatal(err)
	}
	results, err := compute.Run(data, compute.Options{Period: &period})
	if err != nil {
		log.Fatal(err)
	}
	month := results.Period
	fmt.Printf("%d failures in %.0f hours\n", month.Failures, month.OperatingTime)
	// A figure that the records cannot give is nil.
	if availability := month.Availability.Value; availability != nil {
		fmt.Printf("availability %.3f\n", *availability)
	}
	line := results.Order.Lines[0]
	fmt.Printf("%s: hold %d, order %d\n", line.Component, line.Hold, line.Quantity)
	// Output:
	// 16 failures in 801 hours
	// availability 0.919
	// Injection pump: hold 2, order 1
}
