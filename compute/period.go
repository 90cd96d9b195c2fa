package compute

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"fleetlife/compute/internal/recurrence"
	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

var periodForm = regexp.MustCompile(`^([12]\d{3})(?:-(0?[1-9]|1[0-2])|-?Q([1-4]))?$`)

// ParsePeriod reads 2026-03, 2026-Q1, 2026, or last-month: the month before the
// one that now is in.
func ParsePeriod(text string, now time.Time) (Period, error) {
	if text == "last-month" {
		return newPeriod(now.Year(), now.Month()-1, 1), nil
	}
	parts := periodForm.FindStringSubmatch(strings.ToUpper(text))
	if parts == nil {
		return Period{}, fmt.Errorf("period %q is not of the form 2026-03, 2026-Q1, 2026 or last-month", text)
	}
	year, _ := strconv.Atoi(parts[1])
	if month, err := strconv.Atoi(parts[2]); err == nil {
		return newPeriod(year, time.Month(month), 1), nil
	} else if quarter, err := strconv.Atoi(parts[3]); err == nil {
		return newPeriod(year, time.Month(3*quarter-2), 3), nil
	}
	return newPeriod(year, time.January, 12), nil
}

func newPeriod(year int, month time.Month, months int) Period {
	p := Period{Start: time.Date(year, month, 1, 0, 0, 0, 0, time.UTC), Months: months}
	switch months {
	case 1:
		p.Name = p.Start.Format("2006-01")
	case 3:
		p.Name = fmt.Sprintf("%d-Q%d", p.Start.Year(), (p.Start.Month()+2)/3)
	default:
		p.Name = p.Start.Format("2006")
	}
	return p
}

func earlier(p Period, months int) Period {
	return newPeriod(p.Start.Year(), p.Start.Month()-time.Month(months), p.Months)
}

func periodSpan(p Period) (from, to ingest.Moment) {
	return ingest.MomentOf(p.Start), ingest.MomentOf(p.Start.AddDate(0, p.Months, 0))
}

// cutToPeriod ends the logbook with the period, or refuses one with no records.
func (r *run) cutToPeriod(p Period) {
	if r.log == nil || r.log.end == 0 {
		r.refuse(Message{Key: "empty_period.undated", Texts: result.Texts{"period": p.Name}})
		return
	}
	covered := result.Dates{"from": r.log.start.Day(), "to": r.log.end.Day()}
	from, to := periodSpan(p)
	if _, observed := r.log.tallyIn(from, to); !observed {
		r.refuse(Message{Key: "empty_period", Texts: result.Texts{"period": p.Name}, Dates: covered})
		return
	}
	if r.log.coversPartOf(from, to) {
		r.warn(Message{Key: "partial_period", Texts: result.Texts{"period": p.Name}, Dates: covered})
	}
	var undated, behind []string
	for i := range r.log.units {
		if u := &r.log.units[i]; !u.dated() {
			undated = append(undated, u.Name)
		} else if u.last().At <= min(to, r.log.end)-7*day && u.last().At >= from-31*day && (u.Retired == 0 || u.Retired > to) {
			behind = append(behind, u.Name)
		}
	}
	if len(undated) > 0 {
		r.warn(Message{Key: "undated_units", Texts: result.Texts{"units": result.NameList(undated)}})
	}
	if len(behind) > 0 {
		r.warn(Message{Key: "partial_period.units", Texts: result.Texts{"period": p.Name, "units": result.NameList(behind)}})
	}
	r.log = r.log.until(to)
}

func (l *logbook) coversPartOf(from, to ingest.Moment) bool {
	return l.start > from+day || l.end <= to-day
}

func (l *logbook) tallyIn(from, to ingest.Moment) (t tally, observed bool) {
	for i := range l.units {
		if u := &l.units[i]; u.dated() {
			observed = observed || u.observedIn(from, to)
			t.operating += u.MeterAt(to) - u.MeterAt(from)
			t.countAll(u.eventsIn(from, to))
		}
	}
	return t, observed
}

func (r *run) periodIndicators(p Period) *PeriodIndicators {
	from, to := periodSpan(p)
	t, observed := r.log.tallyIn(from, to)
	if !observed {
		return nil
	}
	return &PeriodIndicators{Period: p, Indicators: r.gauge.indicators(t), Partial: r.log.coversPartOf(from, to)}
}

func (r *run) summarisePeriod(p Period) {
	from, to := periodSpan(p)
	report := &PeriodReport{
		PeriodIndicators: *r.periodIndicators(p),
		Previous:         r.periodIndicators(earlier(p, p.Months)),
		YearBefore:       r.periodIndicators(earlier(p, 12)),
		Ranking:          r.ranking(func(u *unit) []ingest.Event { return u.eventsIn(from, to) }),
		Units:            r.unitIndicators(from, to),
	}
	if before, _ := r.log.tallyIn(0, from); before.operating > 0 && report.OperatingTime > 0 {
		report.UsualFailures = result.Finite(float64(before.failures) / before.operating * report.OperatingTime)
		report.Verdict = compareRates(report.Failures, report.OperatingTime, before, r.data.Study.Confidence)
	}
	r.results.Period = report
}

// compareRates says whether a count of failures differs from the earlier rate by
// more than chance explains.
func compareRates(failures int, operating float64, before tally, confidence float64) string {
	total, share, tail := failures+before.failures, operating/(operating+before.operating), (1-confidence)/2
	if recurrence.AtLeast(failures, total, share) < tail {
		return "more"
	} else if recurrence.AtLeast(before.failures, total, 1-share) < tail {
		return "fewer"
	}
	return "usual"
}
