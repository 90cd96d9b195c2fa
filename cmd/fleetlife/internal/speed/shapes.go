package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"time"
)

// A fleet describes a simulated logbook of an ordinary size.
type fleet struct {
	units, components, groups, modes, months, events int
	naming                                           naming
	timing                                           timing
	// table is events with monthly meter readings, meters for events that carry their
	// own, calendar for events alone, or lives.
	table string
}

// A naming is how the component column is filled.
type naming string

const (
	evenNames   naming = "even"
	partNumbers naming = "part-numbers" // a few are common, and most are rare
	freeText    naming = "free-text"    // nearly every row has a phrase of its own
)

// A timing is how failures fall in a unit's time.
type timing string

const (
	atRandom timing = "random"
	regular  timing = "regular" // the parts take turns, at nearly equal intervals
	early    timing = "early"   // most are soon after the start
	tied     timing = "tied"    // all are on a few days
)

// awkward are small logbooks whose shape makes a report slow if its cost follows
// units × components, or if it simulates what it does not show.
var awkward = []struct {
	name string
	fleet
}{
	{"steady-renewals", fleet{units: 12, components: 16, months: 13, events: 384, naming: evenNames, timing: regular, table: "meters"}},
	{"part-numbers", fleet{units: 500, components: 2000, months: 36, events: 20_000, naming: partNumbers, timing: atRandom, table: "events"}},
	{"many-groups", fleet{units: 2000, components: 10, groups: 500, months: 36, events: 20_000, naming: evenNames, timing: atRandom, table: "events"}},
	{"free-text", fleet{units: 2000, months: 36, events: 6000, naming: freeText, timing: atRandom, table: "events"}},
}

func (f fleet) String() string {
	return fmt.Sprintf("%d %s, %s, %d units, %d components (%s), %d groups, %d modes, %d months",
		f.events, f.table, f.timing, f.units, f.components, f.naming, f.groups, f.modes, f.months)
}

var (
	textDeeds  = strings.Fields("renewed swapped leaking split worn snapped noisy slack scorched clogged bent jammed frayed washed welded tightened overhauled rusty stiff missing")
	textPlaces = strings.Fields("nearside offside forward aft top bottom primary standby inboard outboard coolant diesel grease vacuum pilot feed return boom header axle")
	textParts  = strings.Fields("pump hose belt filter bearing seal valve nozzle lamp relay cable shaft pulley chain spring bolt tyre sensor motor coupling")
)

func pick(r *rand.Rand, words []string) string { return words[r.IntN(len(words))] }

// component names the part of a unit's nth event.
func (f fleet) component(r *rand.Rand, nth int) string {
	switch {
	case f.naming == freeText:
		return pick(r, textDeeds) + " " + pick(r, textPlaces) + " " + pick(r, textParts)
	case f.naming == partNumbers:
		return fmt.Sprint("PN", 700_000+int(float64(f.components)*math.Pow(r.Float64(), 3)))
	case f.timing == regular:
		return componentName(nth % f.components)
	}
	return componentName(r.IntN(f.components))
}

// when returns how far through the logbook a unit's nth event is, from 0 to 1.
func (f fleet) when(r *rand.Rand, nth int) float64 {
	switch f.timing {
	case regular:
		return (float64(nth) + 0.7 + 0.3*r.Float64()) / math.Ceil(float64(f.events)/float64(f.units))
	case early:
		return math.Pow(r.Float64(), 6)
	case tied:
		return float64(1+r.IntN(4)) / 4
	}
	return r.Float64()
}

var firstDay = time.Date(2023, time.January, 1, 0, 0, 0, 0, time.UTC)

// hoursADay differ from unit to unit.
func hoursADay(unit int) int { return 4 + unit%5 }

func (f fleet) write(dir string) error {
	r := rand.New(rand.NewPCG(uint64(f.events), uint64(f.units)))
	if f.table == "lives" {
		return writeFile(filepath.Join(dir, "lives.csv"), func(w io.Writer) { f.writeLives(w, r) })
	}
	err := writeFile(filepath.Join(dir, "events.csv"), func(w io.Writer) { f.writeEvents(w, r) })
	if f.table == "events" {
		err = errors.Join(err, writeFile(filepath.Join(dir, "hours.csv"), f.writeHours))
	}
	if f.groups > 0 {
		err = errors.Join(err, writeFile(filepath.Join(dir, "units.csv"), func(w io.Writer) {
			fmt.Fprintln(w, "unit,group")
			for unit := range f.units {
				fmt.Fprintf(w, "U%d,Depot %d\n", unit, unit%f.groups)
			}
		}))
	}
	return err
}

func daysTo(month int) int { return int(firstDay.AddDate(0, month, 0).Sub(firstDay).Hours() / 24) }

func dateOf(day int) string { return firstDay.AddDate(0, 0, day).Format(time.DateOnly) }

// optional is a further cell, if the table has that column.
func optional(has bool, cell string) string {
	if has {
		return "," + cell
	}
	return ""
}

func (f fleet) mode(r *rand.Rand) string {
	return optional(f.modes > 0, fmt.Sprint("Mode ", r.IntN(max(f.modes, 1))))
}

func (f fleet) writeEvents(w io.Writer, r *rand.Rand) {
	fmt.Fprintln(w, "unit,date,component,kind,repair_hours"+optional(f.table == "meters", "meter")+optional(f.modes > 0, "mode"))
	for i := range f.events {
		unit, nth := r.IntN(f.units), i/f.units
		if f.timing == regular {
			unit = i % f.units
		}
		day := 1 + int(f.when(r, nth)*float64(daysTo(f.months)-2))
		fmt.Fprintf(w, "U%d,%s,%s,failure,%.1f%s%s\n", unit, dateOf(day), f.component(r, nth), 0.5+3*r.ExpFloat64(),
			optional(f.table == "meters", fmt.Sprint(day*hoursADay(unit))), f.mode(r))
	}
}

func (f fleet) writeHours(w io.Writer) {
	fmt.Fprintln(w, "unit,date,meter")
	for unit := range f.units {
		for month := range f.months + 1 {
			fmt.Fprintf(w, "U%d,%s,%d\n", unit, dateOf(daysTo(month)), daysTo(month)*hoursADay(unit))
		}
	}
}

func (f fleet) writeLives(w io.Writer, r *rand.Rand) {
	fmt.Fprintln(w, "component,life,status"+optional(f.groups > 0, "group")+optional(f.modes > 0, "mode"))
	for i := range f.events {
		life, failed := 1+5000*f.when(r, 0), r.IntN(3) > 0
		if f.timing == regular {
			life = 1000 + 10*r.Float64()
		}
		mode := f.mode(r)
		if !failed {
			mode = optional(f.modes > 0, "")
		}
		fmt.Fprintf(w, "%s,%.1f,%s%s%s\n", f.component(r, i), life, statuses[failed], optional(f.groups > 0, fmt.Sprint("Depot ", r.IntN(max(f.groups, 1)))), mode)
	}
}
