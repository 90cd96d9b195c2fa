package main

import "errors"

// A trial is one timed report, and the targets that it is held to.
type trial struct {
	name string
	make func(dir string) error
	args []string // beside the folder that make filled

	peer, peerScript string
	baseline         string  // an earlier trial or its peer, in place of a peer of its own
	ratio            float64 // of the peer's or the baseline's time
	seconds          float64
	megabytes        float64
}

// survreg fitting four distributions to the lives is the yardstick of the trials
// that R has nothing like, so that their targets hold on any machine.
const survreg = "fread+survreg"

var sampleTrial = trial{name: "tractor-fleet", make: copySample, seconds: 1}

func trials(rows int) []trial {
	lives := func(n int) func(string) error {
		return func(dir string) error { return writeLives(dir, n, 10) }
	}
	logbook := func(n int) func(string) error {
		return func(dir string) error { return writeLogbook(dir, n) }
	}
	all := []trial{
		{name: "lives-csv", make: lives(rows), peer: survreg, peerScript: survregScript, ratio: 1.0 / 18, megabytes: 150},
		{name: "lives-xlsx", make: func(dir string) error { return writeLivesWorkbook(dir, rows, 10) },
			peer: "readxl", peerScript: readxlScript, ratio: 1.0 / 6, megabytes: 150},
		{name: "lives-xlsxwriter", make: func(dir string) error { return writeLivesByXlsxWriter(dir, rows, 10) },
			peer: "readxl", peerScript: readxlScript, ratio: 1.0 / 6, megabytes: 150},
		{name: "regression", make: func(dir string) error { return writeRegression(dir, rows) },
			peer: "fread+survreg", peerScript: regressionScript, ratio: 1.0 / 5, megabytes: 400},
		{name: "logbook", make: logbook(rows), baseline: survreg, ratio: 1.0 / 3, megabytes: 250},
		{name: "lives-csv-x10", make: lives(10 * rows), baseline: "lives-csv", ratio: 12},
		{name: "logbook-x10", make: logbook(10 * rows), baseline: "logbook", ratio: 12, megabytes: 1500},
		{name: "many-components", args: []string{"--format", "json"}, seconds: 30, make: func(dir string) error {
			return errors.Join(writeLives(dir, rows/1000*20, rows/1000), writeStudy(dir, "inputs: [lives.csv]\nlaws: [weibull]\n"))
		}},
		{name: "many-levels", make: factorsRequest(5000, 50, 50).write, baseline: survreg, ratio: 1.0 / 2, megabytes: 400},
	}
	for _, shape := range awkward {
		all = append(all, trial{name: shape.name, make: shape.write, baseline: survreg, ratio: 1.0 / 2, megabytes: 400})
	}
	return append(all, sampleTrial)
}
