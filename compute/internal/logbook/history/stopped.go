package history

import (
	"cmp"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

const (
	// A unit's readings have stopped after twice the longest wait between them. If they
	// come at random, a silence of that length follows ownWaits of them once in 66 times.
	// A unit with fewer is also allowed twice the fleet's 95% point.
	ownWaits = 10
	// leastSilence leaves room for a reading that is sent in late. A unit with under a
	// year of records may be between two seasons, and is given a whole year.
	leastSilence, year = 92 * Day, 366 * Day
)

// retireStopped takes the units whose readings have stopped as retired at their last:
// to plan spares for them would inflate the stock, and flatter its track record. A unit
// that is under repair has only paused.
func (l *Log) retireStopped() []result.Message {
	var latest ingest.Moment
	for i := range l.Units {
		latest = max(latest, cmp.Or(l.Units[i].MeteredUntil, l.Units[i].Last().At))
	}
	var names []string
	usual := ingest.Moment(-1)
	for i := range l.Units {
		u := &l.Units[i]
		silence := min(latest, l.End) - u.Last().At
		if !u.Dated() || !l.Active(u) || silence <= leastSilence || len(u.Events) > 0 && u.Events[len(u.Events)-1].Open {
			continue
		}
		own := u.waits()
		longest := slices.Max(append(own, 0))
		if len(own) < ownWaits {
			if usual < 0 {
				usual = l.longWait()
			}
			longest = max(longest, usual)
		}
		if silence > 2*longest && (silence > year || u.Last().At-u.First().At >= year) {
			u.Retired, names = u.Last().At, append(names, u.Name)
		}
	}
	if len(names) == 0 {
		return nil
	}
	return []result.Message{{Key: "stopped_units", Texts: figure.Texts{"units": figure.NameList(names)}, Numbers: figure.Numbers{"n": float64(len(names))}}}
}

// waits are the times between a unit's readings, but for those of one day.
func (u *Unit) waits() (waits []ingest.Moment) {
	waits = make([]ingest.Moment, 0, len(u.Readings))
	for i := 1; i < len(u.Readings); i++ {
		if wait := u.Readings[i].At - u.Readings[i-1].At; wait >= Day {
			waits = append(waits, wait)
		}
	}
	return waits
}

// longWait is the 95% point of all the units' waits.
func (l *Log) longWait() ingest.Moment {
	all := []ingest.Moment{0}
	for i := range l.Units {
		all = append(all, l.Units[i].waits()...)
	}
	slices.Sort(all)
	return all[len(all)*95/100]
}
