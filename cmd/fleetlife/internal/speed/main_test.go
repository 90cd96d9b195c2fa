package main

import (
	"errors"
	"maps"
	"math"
	"regexp"
	"slices"
	"testing"

	"fleetlife/ingest"
)

func load(t *testing.T, write func(dir string) error) *ingest.Data {
	t.Helper()
	dir := t.TempDir()
	if err := write(dir); err != nil {
		t.Fatal(err)
	}
	data, err := ingest.Load(ingest.Request{Inputs: []string{dir}})
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestTheLivesAreAsStatedInBothFormats(t *testing.T) {
	const n = 10_000
	text := load(t, func(dir string) error { return writeLives(dir, n, 10) })
	book := load(t, func(dir string) error { return writeLivesWorkbook(dir, n, 10) })
	if len(text.Lives) != n || len(book.Lives) != n || len(text.Components) != 10 {
		t.Fatalf("%d and %d lives of %d components", len(text.Lives), len(book.Lives), len(text.Components))
	}
	failed, times := 0.0, map[float64]bool{}
	for i, l := range text.Lives {
		if l != book.Lives[i] {
			t.Fatalf("life %d is %v in CSV and %v in the workbook", i, l, book.Lives[i])
		}
		if times[l.Time] = true; l.Failed {
			failed++
		}
	}
	if math.Abs(failed/n-0.4) > 0.02 || len(times) < n*99/100 {
		t.Errorf("%v failed, and %d times differ", failed, len(times))
	}
}

func TestTheLogbookHasItsEvents(t *testing.T) {
	events := 0
	for _, unit := range load(t, func(dir string) error { return writeLogbook(dir, 1050) }).Units {
		events += len(unit.Events)
	}
	if events != 1050 {
		t.Errorf("%d events", events)
	}
}

func TestATargetIsMetOnlyByMeasuringIt(t *testing.T) {
	target := trial{peer: "R", ratio: 0.2, megabytes: 400}
	for _, c := range []struct {
		ours, peer usage
		want       bool
	}{
		{usage{wall: 1, megabytes: 300}, usage{wall: 6}, true},
		{usage{wall: 1, megabytes: 300}, usage{wall: 4}, false},
		{usage{wall: 1, megabytes: 500}, usage{wall: 6}, false},
		{usage{wall: 1, megabytes: math.NaN()}, usage{wall: 6}, false},
		{usage{wall: 1, megabytes: 300}, usage{}, false},
	} {
		if verdict, met := target.judge(c.ours, c.peer); met != c.want {
			t.Errorf("%v beside %v: %s", c.ours, c.peer, verdict)
		}
	}
}

func TestTheSweepsFleetsAreSmallAndCanBeRead(t *testing.T) {
	for seed := range 1000 {
		f := drawFleet(seed)
		if f.rows() >= sweepRows || f.events < 200 || f.units < 1 {
			t.Fatalf("seed %d: %d rows: %v", seed, f.rows(), f)
		}
		if seed >= 12 {
			continue
		}
		rows := 0
		for _, file := range load(t, f.write).Files {
			rows += file.Rows
		}
		if rows != f.rows() {
			t.Errorf("%v: %d rows were read of %d", f, rows, f.rows())
		}
	}
}

func TestEachKindOfRequestReachesTheStudy(t *testing.T) {
	f := fleet{units: 10, components: 3, months: 12, events: 200, naming: evenNames, timing: atRandom, table: "events"}
	for seed, asks := range map[int]func(*ingest.Data) bool{
		1: func(d *ingest.Data) bool { return len(d.Study.Systems) == 1 },
		2: func(d *ingest.Data) bool { return len(d.Factors) > 0 && len(d.Lives) >= 2000 },
		3: func(d *ingest.Data) bool { return len(d.Issues) > 0 && len(d.Parts) > 0 },
		4: func(d *ingest.Data) bool { return len(d.Study.Services) > 0 && d.Study.Machines != nil },
	} {
		asked := drawRequest(seed, f)
		if !asks(load(t, func(dir string) error { return errors.Join(f.write(dir), asked.write(dir)) })) {
			t.Errorf("not read: %s", asked.about)
		}
	}
}

func TestAChosenTrialBringsItsYardsticks(t *testing.T) {
	needed := withYardsticks(trials(1000), regexp.MustCompile("logbook-x10"))
	if got := slices.Sorted(maps.Keys(needed)); !slices.Equal(got, []string{"lives-csv", "logbook", "logbook-x10"}) {
		t.Error(got)
	}
}
