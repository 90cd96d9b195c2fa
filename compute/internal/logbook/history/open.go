package history

import (
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// Open returns the logbook of the data, or nil if they hold none. It is cut to the
// study's observed dates, and with a period it ends where that does. If it would end
// in a gap, it ends before that.
// Its error is a *ingest.Refusal.
func Open(data *ingest.Data, period *result.Period) (log *Log, warnings []result.Message, err error) {
	var from, to ingest.Moment
	if period != nil {
		from, to = figure.Span(*period)
	}
	units, clock := data.Units, newClock(data)
	if data.Calendar {
		if units, warnings, err = calendarUnits(data, clock, to); err != nil {
			return nil, nil, err
		}
	}
	log = newLog(data, units, clock)
	if study := &data.Study; log != nil && log.End != 0 && study.ObservedFrom+study.ObservedTo != 0 {
		cut, outside := log.window(study.ObservedFrom, study.ObservedTo)
		if len(cut.Units) == 0 {
			return nil, nil, refusal(result.Message{Key: "outside_observed.all", Place: ingest.Place{File: study.File}, Dates: log.days()})
		}
		if log = cut; len(outside) > 0 {
			warnings = append(warnings, result.Message{Key: "unobserved_units.window", Texts: figure.Texts{"units": figure.NameList(outside)}, Dates: log.days()})
		}
	}
	warnings = append(warnings, leftOut(data, log)...)
	if log != nil {
		log.findGaps(data.Study.Quiet, (from+to)/2)
	}
	if period != nil && (log != nil || len(data.Issues) == 0) {
		if err := log.checkCovers(*period); err != nil {
			return nil, nil, err
		}
		warnings = append(warnings, log.shortfalls(*period)...)
		log = log.Until(to)
	}
	if log != nil {
		warnings = append(log.gapWarnings(), warnings...) // no other doubt is greater
		log = log.beforeLastGap()
		warnings = slices.Concat(warnings, log.retireStopped(), log.silentUnits())
	}
	return log, warnings, nil
}

func refusal(problem result.Message) error {
	return &ingest.Refusal{Problems: []result.Message{problem}}
}

func (l *Log) days() figure.Dates { return figure.Dates{"from": l.FirstDay(), "to": l.End.Day()} }

// checkCovers refuses a period with no records.
func (l *Log) checkCovers(p result.Period) error {
	if l == nil || l.End == 0 {
		return refusal(result.Message{Key: "empty_period.undated", Texts: figure.Texts{"period": p.Name}})
	}
	from, to := figure.Span(p)
	if !slices.ContainsFunc(l.Units, func(u Unit) bool { return u.Dated() && u.ObservedIn(from, to) }) {
		return refusal(result.Message{Key: "empty_period", Texts: figure.Texts{"period": p.Name}, Dates: l.days()})
	}
	return nil
}

// shortfalls warns of what a period's records lack.
func (l *Log) shortfalls(p result.Period) (warnings []result.Message) {
	from, to := figure.Span(p)
	if l.Start > from+Day || l.End <= to-Day {
		warnings = append(warnings, result.Message{Key: "partial_period", Texts: figure.Texts{"period": p.Name}, Dates: l.days()})
	}
	var undated, behind []string
	for i := range l.Units {
		if u := &l.Units[i]; !u.Dated() {
			undated = append(undated, u.Name)
		} else if u.Last().At <= min(to, l.End)-7*Day && u.Last().At >= from-31*Day && (u.Retired == 0 || u.Retired > to) {
			behind = append(behind, u.Name)
		}
	}
	if len(undated) > 0 {
		warnings = append(warnings, result.Message{Key: "undated_units", Texts: figure.Texts{"units": figure.NameList(undated)}})
	}
	if len(behind) > 0 {
		warnings = append(warnings, result.Message{Key: "partial_period.units", Texts: figure.Texts{"period": p.Name, "units": figure.NameList(behind)}})
	}
	return warnings
}

// silentUnits names the units in service that have had no record for a year:
// spares are planned for them though they may be gone.
func (l *Log) silentUnits() []result.Message {
	var names []string
	for i := range l.Units {
		if u := &l.Units[i]; u.Dated() && l.Active(u) && l.End-u.Last().At > 366*Day {
			names = append(names, u.Name)
		}
	}
	if len(names) == 0 {
		return nil
	}
	return []result.Message{{Key: "silent_units", Texts: figure.Texts{"units": figure.NameList(names)}, Numbers: figure.Numbers{"n": float64(len(names))}}}
}
