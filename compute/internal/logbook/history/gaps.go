package history

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/counts"
	"fleetlife/compute/result"
	"fleetlife/ingest"
	"fleetlife/ingest/record"
)

// A Gap is a run of days whose records are missing: the time after From, up to and
// including To. Its operating time is in no figure.
type Gap struct {
	From, To ingest.Moment
	usual    float64 // the events that its work would have brought
}

const (
	// shortestGap, in days, is above any weekend with its holidays.
	shortestGap = 7
	// falseGap is the chance that a log of random events gets a gap. Allowing for bursts,
	// a silence must have a chance below unlikely; or below doubtful if it is the last or
	// the period's, where a wrong figure does most harm.
	falseGap, unlikely, doubtful = 0.002, 0.001, 0.005
	// A gap lacks apart times as many events as the longest of the log's ordinary
	// silences. Where jobs come in clusters, their lengths run on without such a step.
	apart = 1.5
)

// Recorded is the share of a span of time that lies in no gap.
func (l *Log) Recorded(from, to ingest.Moment) float64 {
	missing := ingest.Moment(0)
	for _, g := range l.Gaps {
		missing += max(0, min(to, g.To)-max(from, g.From))
	}
	return 1 - float64(missing)/float64(to-from)
}

// MostlyGap reports whether a span of time is so, and can have no indicators.
func (l *Log) MostlyGap(from, to ingest.Moment) bool { return l.Recorded(from, to) < 0.5 }

// findGaps sets the log's gaps. The moment asked for is the middle of the period, or 0.
func (l *Log) findGaps(quiet []record.Span, asked ingest.Moment) {
	if l.End == 0 {
		return
	}
	all := l.newDiary(quiet, func(*ingest.Event) bool { return true })
	l.Gaps = all.gaps(asked)
	// Planned work may be dated ahead, so the records end with the last of the rest.
	unplanned := l.newDiary(quiet, func(e *ingest.Event) bool { return e.Kind != ingest.Preventive })
	if !slices.Equal(all.events, unplanned.events) {
		if gaps := unplanned.gaps(asked); len(gaps) > 0 && gaps[len(gaps)-1].To >= l.End {
			last := gaps[len(gaps)-1]
			l.Gaps = append(slices.DeleteFunc(l.Gaps, func(g Gap) bool { return g.To > last.From }), last)
		}
	}
	for i := range l.Units {
		l.Units[i].gaps = l.Gaps
	}
}

// A diary is a logbook day by day.
type diary struct {
	log   *Log
	first int // the number of its first day
	// events[d] and work[d] are the sums before day d. A unit's events of one day count
	// once, since one job often makes several.
	events, work []float64
	quiet        []bool // by the study's word
}

// A silence is the days from one up to another that have no event.
type silence struct {
	from, to int
	// lacks is the events that the year around it would have brought, and share the part
	// of its work that counts: not that of the log's usual pause between entries.
	lacks, share float64
}

func (l *Log) newDiary(quiet []record.Span, isRecord func(*ingest.Event) bool) *diary {
	d := &diary{log: l, first: dayOf(l.Start)}
	if l.opensDay {
		d.first = dayOf(l.Start + 1)
	}
	days := max(dayOf(l.End)-d.first+1, 1)
	d.events, d.quiet = make([]float64, days+1), make([]bool, days)
	count := func(events []ingest.Event) {
		last := -1
		for i := range events {
			if e := &events[i]; e.At != 0 && d.day(e.At) != last && isRecord(e) {
				last = d.day(e.At)
				d.events[last+1]++
			}
		}
	}
	count(l.Unassigned)
	for i := range l.Units {
		count(l.Units[i].Events)
	}
	floats.CumSum(d.events, d.events)
	for _, span := range quiet {
		for day := max(dayOf(span.From+1)-d.first, 0); day < days && (span.To == 0 || d.start(day) < span.To); day++ {
			d.quiet[day] = true
		}
	}
	return d
}

func (d *diary) day(at ingest.Moment) int { return min(max(dayOf(at)-d.first, 0), len(d.quiet)-1) }

func (d *diary) start(day int) ingest.Moment { return ingest.Moment(d.first+day) * Day }

// sumWork spreads what each meter gained over the days between its readings.
func (d *diary) sumWork() {
	d.work = make([]float64, len(d.events)+1)
	for i := range d.log.Units {
		u := &d.log.Units[i]
		for j := 1; u.Dated() && j < len(u.Readings); j++ {
			a, b := u.Readings[j-1], u.Readings[j]
			from, to := min(d.day(a.At+1), d.day(b.At)), d.day(b.At)+1
			daily := (b.Meter - a.Meter) / float64(to-from)
			d.work[from+1], d.work[to+1] = d.work[from+1]+daily, d.work[to+1]-daily
		}
	}
	floats.CumSum(d.work, d.work)
	for day, quiet := range d.quiet {
		if quiet || d.work[day+1] < 1e-9 { // what rounding has left of a meter that stood
			d.work[day+1] = 0
		}
	}
	floats.CumSum(d.work, d.work)
}

// sums gives the events and the work of some days, which may reach beyond the log.
func (d *diary) sums(from, to int) (events, work float64) {
	from, to = min(max(from, 0), len(d.quiet)), min(max(to, 0), len(d.quiet))
	return d.events[to] - d.events[from], d.work[to] - d.work[from]
}

// expected is the events that some days would have at the rate of the half year on
// either side. The days next to a silence have events by its definition, and are left out.
func (d *diary) expected(from, to int) float64 {
	const halfYear = 183
	before, workBefore := d.sums(from-halfYear, from-1)
	after, workAfter := d.sums(to+1, to+halfYear)
	if workBefore+workAfter <= 0 {
		return 0
	}
	_, work := d.sums(from, to)
	return work * (before + after) / (workBefore + workAfter)
}

// silences returns them, with the most telling first. There are none unless one is
// long enough for a gap.
func (d *diary) silences() (all []silence) {
	var pauses []int
	from := 0
	for day := 0; day <= len(d.quiet); day++ {
		if day == len(d.quiet) || d.quiet[day] || d.events[day+1] > d.events[day] {
			if day > from {
				all = append(all, silence{from: from, to: day})
			}
			pauses, from = append(pauses, day-from), day+1
		}
	}
	slices.Sort(pauses)
	// A log that is written up weekly or monthly is always silent in between.
	pause := pauses[len(pauses)/2]
	if pauses[len(pauses)-1]-pause < shortestGap {
		return nil
	}
	d.sumWork()
	for i := range all {
		s := &all[i]
		if days := s.to - s.from; days > pause && !d.inDeadSeason(*s) {
			s.share = 1 - float64(pause)/float64(days)
			s.lacks = s.share * d.expected(s.from, s.to)
		}
	}
	slices.SortStableFunc(all, func(a, b silence) int { return cmp.Compare(b.lacks, a.lacks) })
	return all
}

// inDeadSeason reports whether the middle of a silence had under a third of the
// usual events in the nearest other years too.
func (d *diary) inDeadSeason(s silence) bool {
	const year, fewest = 365, 3
	margin := (s.to - s.from) / 4
	var events, expected float64
	for _, shift := range []int{-2 * year, -year, year, 2 * year} {
		if from, to := s.from+margin+shift, s.to-margin+shift; to <= s.from || from >= s.to {
			n, _ := d.sums(from, to)
			events, expected = events+n, expected+d.expected(from, to)
		}
	}
	return expected >= fewest && events < expected/3
}

// gaps returns them in order of time.
func (d *diary) gaps(asked ingest.Moment) (gaps []Gap) {
	all, least := d.silences(), -math.Log(doubtful)
	var suspects []silence
	for i, s := range all {
		if s.lacks >= least && (i+1 == len(all) || s.lacks >= apart*all[i+1].lacks) {
			suspects = all[:i+1]
		}
	}
	for _, s := range suspects {
		g := Gap{From: d.start(s.from), To: d.start(s.to)}
		// Any of a log's silences could have been the longest, but only one is the last.
		tries, level := d.events[len(d.quiet)], unlikely
		if g.To >= d.log.End || g.From < asked && asked <= g.To {
			tries, level = 1, doubtful
		}
		if s.to-s.from < shortestGap || s.from == 0 && d.log.startsNew() {
			continue
		}
		chance, usual := 0.0, math.Inf(1)
		for _, direction := range []int{-1, 1} {
			if p := d.foretell(s, direction, suspects); p != nil {
				chance, usual = max(chance, p.AtMost(0)), min(usual, p.Mean()/s.share)
			}
		}
		if !math.IsInf(usual, 1) && chance < level && tries*math.Exp(-min(s.lacks, usual*s.share)) < falseGap {
			g.usual = usual
			gaps = append(gaps, g)
		}
	}
	slices.SortFunc(gaps, func(a, b Gap) int { return cmp.Compare(a.From, b.From) })
	return gaps
}

// foretell predicts the events of a silence from the months before it or, in the
// direction 1, backwards from those after it. The other suspects are left out, or
// each would pass for the kind of lull that explains the next; unless they fill a third
// of the log, which then is one of lulls. It is nil if that side has under two months of
// records.
func (d *diary) foretell(s silence, direction int, suspects []silence) counts.Prediction {
	const month, mostMonths, fewestMonths = 365.25 / counts.Year, 3 * counts.Year, 2
	edge := s.from
	if direction > 0 {
		edge = s.to
	}
	// Months are numbered from the silence outwards, and into it from −1 down.
	days := func(m int) (from, to int) {
		a, b := edge+direction*int(float64(m)*month), edge+direction*int(float64(m+1)*month)
		return min(a, b), max(a, b)
	}
	workOf := func(s silence, from, to int) float64 {
		_, work := d.sums(max(from, s.from), min(to, s.to))
		return max(work, 0)
	}
	others := slices.DeleteFunc(slices.Clone(suspects), func(other silence) bool { return other == s })
	_, recorded := d.sums(0, len(d.quiet))
	recorded -= workOf(s, s.from, s.to)
	silent := 0.0
	for _, other := range others {
		silent += workOf(other, other.from, other.to)
	}
	if silent > recorded/3 {
		others = nil
	}
	var past counts.Series
	kept := 0
	for m := mostMonths - 1; m >= 0; m-- {
		from, to := days(m)
		events, work := d.sums(from, to)
		all := work
		for _, other := range others {
			work -= workOf(other, from, to)
		}
		if work <= 1e-6*all {
			events, work = 0, 0
		}
		if events > 0 {
			kept++
		}
		if work > 0 || len(past.Observed) > 0 {
			past.Observed, past.Expected = append(past.Observed, events), append(past.Expected, work)
		}
	}
	if kept < fewestMonths {
		return nil
	}
	ahead := make([]float64, max(1, int(math.Round(float64(s.to-s.from)/month))))
	_, rest := d.sums(s.from, s.to)
	for m := range ahead {
		from, to := days(-1 - m)
		work := workOf(s, from, to)
		if m == len(ahead)-1 {
			work = max(rest, 0)
		}
		ahead[m], rest = s.share*work, rest-work
	}
	return counts.Foretell(past, counts.Series{}, ahead)
}

// startsNew reports whether the records open with new machines, which may well run
// for long before their first job.
func (l *Log) startsNew() bool {
	return slices.ContainsFunc(l.Units, func(u Unit) bool { return u.StartsNew && u.First().At <= l.Start+Day })
}

// beforeLastGap ends a log that ends in a gap where its records do. A unit that was
// retired during the gap is gone by now, and needs no spares.
func (l *Log) beforeLastGap() *Log {
	for _, g := range l.Gaps {
		if g.From > l.Start && g.From < l.End && g.To >= l.End {
			cut := l.Until(g.From)
			for i := range cut.Units {
				if u := &cut.Units[i]; !l.Active(u) {
					u.Retired = min(u.Retired, cut.End)
				}
			}
			return cut
		}
	}
	return l
}

// gapWarnings names each gap, the latest first.
func (l *Log) gapWarnings() (warnings []result.Message) {
	for _, g := range slices.Backward(l.Gaps) {
		from, to := (g.From + 1).Day(), g.To.Day()
		if g.From < l.End {
			warnings = append(warnings, result.Message{
				Key: "records_gap", Dates: figure.Dates{"from": from, "to": to}, Numbers: figure.Numbers{"usual": math.Round(g.usual)},
				Texts: figure.Texts{"quiet": "quiet: [{from: " + from.Format("2006-01-02") + ", to: " + to.Format("2006-01-02") + "}]"},
			})
		}
	}
	return warnings
}
