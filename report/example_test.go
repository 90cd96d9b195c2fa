package report_test

import (
	"errors"
	"fmt"
	"io"
	"log"

	"fleetlife/compute"
	"fleetlife/ingest"
	"fleetlife/report"
)

// The whole pipeline: a folder goes in, and the report's files come out.
func Example() {
	data, err := ingest.Load(ingest.Request{Inputs: []string{"../samples/generator-fans"}})
	if err != nil {
		log.Fatal(err)
	}
	results, err := compute.Run(data, compute.Options{})
	if err != nil {
		log.Fatal(err)
	}
	reporter, err := report.New(report.Options{Study: &data.Study})
	if err != nil {
		log.Fatal(err)
	}
	files, err := reporter.Render(results, []string{"pdf", "xlsx", "json"})
	if err != nil {
		log.Fatal(err)
	}
	fan := results.Components[0]
	fmt.Printf("%d failures, Weibull shape %.2f\n", fan.Failures, *fan.Fits["weibull"].Params["shape"].Value)
	for _, file := range files {
		if err := file.Write(io.Discard); err != nil { // or to a file of that name
			log.Fatal(err)
		}
		fmt.Println(file.Name)
	}
	// Output:
	// 12 failures, Weibull shape 1.06
	// report.json
	// report.pdf
	// report.xlsx
}

// A refusal holds its problems as data, to be worded in any language.
func ExampleReporter_Explain() {
	data, err := ingest.Load(ingest.Request{Inputs: []string{"../samples/generator-fans"}})
	if err != nil {
		log.Fatal(err)
	}
	_, err = compute.Run(data, compute.Options{Period: &compute.Period{Name: "2026", Months: 12}})
	if refusal, ok := errors.AsType[*compute.Refusal](err); ok {
		reporter, err := report.New(report.Options{Language: "en"})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(reporter.Explain(refusal.Problems[0]))
	}
	// Output:
	// there are no dated records, so there is no report on 2026; leave out --period, or add a logbook with dates
}
