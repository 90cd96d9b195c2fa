package logbook

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// A jobRow is one row of a job. Its event is nil if the row was passed over.
type jobRow struct {
	Job
	event  *record.Event
	at     record.Moment
	origin record.Origin
	print  uint64 // 0 if the row has no unit
}

func (r jobRow) isLive() bool { return r.event != nil && !isBookkeeping(*r.event) }

func (l *logbook) jobRow(j Job) jobRow {
	e := l.rows.event(j.EventIndex)
	row := jobRow{Job: j, event: e, at: e.At, origin: e.Origin}
	if j.Unit != NoUnit {
		row.print = l.rows.fingerprints[j.Unit][j.Event]
	}
	return row
}

// groupJobs returns the rows of each job that has several, in order of time. A number
// is one unit's, since a logbook for each machine may count its own.
func (l *logbook) groupJobs() [][]jobRow {
	rows := make([]jobRow, 0, len(l.rows.Jobs))
	for _, j := range l.rows.Jobs {
		if row := l.jobRow(j); row.isLive() {
			rows, l.numbered[row.origin.Table] = append(rows, row), true
		}
	}
	for unit, row := range l.passedRows {
		if row.Job != 0 {
			rows = append(rows, jobRow{Job: Job{EventIndex{Unit: unit}, row.Job}, at: row.At, origin: row.Origin})
		}
	}
	l.rows.Jobs = nil
	return byNumber(rows)
}

// longestPause is the most time between two rows of one job. After it, the number has
// been used again, as where the numbers start anew each year.
const longestPause = 120 * record.SecondsPerDay

func byNumber(rows []jobRow) (groups [][]jobRow) {
	slices.SortFunc(rows, func(a, b jobRow) int {
		return cmp.Or(cmp.Compare(a.Unit, b.Unit), cmp.Compare(a.Number, b.Number), cmp.Compare(a.at, b.at), compareOrigins(a.origin, b.origin))
	})
	for group := range runs(rows, func(a, b jobRow) bool { return a.Unit == b.Unit && a.Number == b.Number && b.at-a.at <= longestPause }) {
		if len(group) > 1 {
			groups = append(groups, group)
		}
	}
	return groups
}

// runs divides a list wherever an item does not go with the one before it.
func runs[T any](list []T, together func(a, b T) bool) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for from, to := 0, 1; from < len(list); from, to = to, to+1 {
			for to < len(list) && together(list[to-1], list[to]) {
				to++
			}
			if !yield(list[from:to]) {
				return
			}
		}
	}
}

// passedRows yields those of the known units and of none, each with its unit's index.
func (l *logbook) passedRows(yield func(int32, PassedRow) bool) {
	if len(l.rows.Passed) == 0 {
		return
	}
	var units names.List
	for _, u := range l.data.Units {
		units.Add(u.Name)
	}
	for _, row := range l.rows.Passed {
		unit, known := units.Find(row.Unit)
		if row.Unit == "" {
			unit, known = NoUnit, true
		}
		if known && !yield(unit, row) {
			return
		}
	}
}

// A joinedJob is the failures, or else the planned work, of one job.
type joinedJob struct {
	rows []timedRow
	ends []*End
}

// isTimed reports whether every row has a beginning and an end.
func (j joinedJob) isTimed() bool { return len(j.ends) == len(j.rows) }

// joinJobs makes one stop of each numbered job, at its first row's time, with one
// event for each part.
func (l *logbook) joinJobs(groups [][]jobRow) {
	if len(groups) == 0 {
		return
	}
	l.rows.sortEnds()
	var jobs []joinedJob
	var rows rowCount
	for _, group := range groups {
		for _, planned := range []bool{false, true} {
			if job := l.gather(group, planned, &rows); len(job.rows) > 1 {
				jobs = append(jobs, job)
			}
		}
	}
	m := problem.Message{Key: "jobs_joined"}
	for _, f := range jobFigures {
		repeated := f.isRepeated(jobs)
		if repeated {
			m.Key = "jobs_joined.once"
		}
		for _, job := range jobs {
			f.share(job, repeated)
		}
	}
	for _, job := range jobs {
		l.joinJob(job)
	}
	l.warnOf(rows, m)
}

// gather takes a job's failures or its planned rows, and counts all but the first.
func (l *logbook) gather(group []jobRow, planned bool, further *rowCount) (job joinedJob) {
	for _, r := range group {
		if !r.isLive() || r.event.Kind == record.Idle || (r.event.Kind == record.Preventive) != planned {
			continue
		}
		if len(job.rows) > 0 {
			further.add(r.origin)
		}
		row := timedRow{Event: r.event, from: r.at}
		if end := l.rows.end(r.EventIndex); end != nil {
			row.to, job.ends = end.At, append(job.ends, end)
		}
		job.rows = append(job.rows, row)
	}
	return job
}

func (l *logbook) joinJob(j joinedJob) {
	length := record.Moment(math.MaxInt64)
	if j.isTimed() {
		length = covered(j.rows)
	}
	// Only an unbroken job still has its true times, by which it can be joined to others.
	if from := j.rows[0].from; !j.isTimed() || endOf(j.rows)-from > length+touching*record.Moment(len(j.rows)) {
		for _, end := range j.ends {
			end.At = 0
		}
	}
	open := slices.ContainsFunc(j.rows, func(r timedRow) bool { return r.Open }) && !slices.ContainsFunc(j.rows, func(r timedRow) bool { return r.Repair > 0 })
	for i, r := range j.rows {
		r.Open = open && i == 0
	}
	l.join(j.rows, length)
}

// A jobFigure is one of the numbers that a job's rows add up to.
type jobFigure struct {
	of         func(*record.Event) *float64
	isDuration bool
}

var jobFigures = []jobFigure{
	{func(e *record.Event) *float64 { return &e.Diagnosis }, true},
	{func(e *record.Event) *float64 { return &e.Repair }, true},
	{func(e *record.Event) *float64 { return &e.Waiting }, true},
	{func(e *record.Event) *float64 { return &e.Cost }, false},
}

// values are those that the job's rows record. Times of day already tell what overlaps.
func (f jobFigure) values(job joinedJob) (values []float64) {
	for _, r := range job.rows {
		if v := *f.of(r.Event); !math.IsNaN(v) && !(f.isDuration && job.isTimed()) {
			values = append(values, v)
		}
	}
	return values
}

// isRepeated recognises an export that writes the whole job's figure on each of its
// rows: it differs between jobs, but in nine of ten not within the job.
func (f jobFigure) isRepeated(jobs []joinedJob) bool {
	same, all, distinct := 0, 0, map[float64]bool{}
	for _, job := range jobs {
		if values := f.values(job); len(values) > 1 && slices.Max(values) > 0 {
			all++
			if slices.Min(values) == slices.Max(values) {
				same, distinct[values[0]] = same+1, true
			}
		}
	}
	return len(distinct) > 1 && 10*same >= 9*all
}

// share divides among a job's rows a figure that each repeats, or that only one has.
func (f jobFigure) share(job joinedJob, repeated bool) {
	values := f.values(job)
	if len(values) == 1 || len(values) > 1 && repeated && slices.Min(values) == slices.Max(values) {
		for _, r := range job.rows {
			*f.of(r.Event) = values[0] / float64(len(job.rows))
		}
	} else if first := f.of(job.rows[0].Event); len(values) > 1 && math.IsNaN(*first) {
		*first = 0 // the stop's first event says whether it was timed
	}
}

// markContinued finds one job in several rows where there are no numbers: a part's
// timed stops within a day of each other. They stay stops, but use one part.
func (l *logbook) markContinued(events []record.Event, uses *partUses) {
	type part struct{ component, position int32 }
	type job struct{ last, replacement *record.Event }
	var jobs map[part]job
	for i := range events {
		e := &events[i]
		timed := e.At%record.SecondsPerDay != 0 && !l.interpolated[e.Origin]
		if !e.Kind.IsFailure() || !timed || l.numbered[e.Origin.Table] || l.data.Components[e.Component] == record.WholeMachine {
			continue
		}
		if jobs == nil {
			jobs = map[part]job{}
		}
		j := jobs[part{e.Component, e.Position}]
		// Rows of one moment are as likely two parts of one name.
		e.Continues = j.last != nil && e.At > j.last.At && e.At-backAt(j.last) < record.SecondsPerDay
		if !e.Continues {
			j.replacement = nil
		}
		if e.Kind == record.Failure && j.replacement == nil {
			j.replacement = e
			uses.first++
		} else if e.Kind == record.Failure {
			uses.further.add(e.Origin)
			if e.Quantity > 0 {
				j.replacement.Quantity = max(j.replacement.Quantity, e.Quantity)
			} else if j.replacement.Quantity < 0 {
				j.replacement.Quantity = e.Quantity
			}
			e.Kind, e.Quantity = record.Repair, 0
		}
		jobs[part{e.Component, e.Position}] = job{e, j.replacement}
	}
}

// partUses counts the timed rows that took a part, and those that were taken to share one.
type partUses struct {
	first   int
	further rowCount
}

// warnOfContinued speaks up where that lowers the order much. A unit may be a whole site,
// with many like parts that fail on one day.
func (l *logbook) warnOfContinued(uses partUses) {
	const fewest, oneIn = 10, 10
	if n := uses.further.n; n >= fewest && oneIn*n >= n+uses.first {
		l.warnOf(uses.further, problem.Message{Key: "jobs_continued"})
	}
}

// backAt is when a stop ended, if the clock timed it, and otherwise when it began.
func backAt(e *record.Event) record.Moment {
	if !e.Elapsed {
		return e.At
	}
	return e.At + record.Moment(hoursOf(e)*3600)
}
