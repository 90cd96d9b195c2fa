package signals

import "fleetlife/ingest"

// unread is the work that the months from one up to another may have had beyond what the
// meters show, as a share of that. A meter that is read only at jobs shows nothing after
// a unit's last, so the last months keep all their failures and lose the work that
// brought none. Each such unit is taken to go on at its mean pace.
func (l *logbook) unread(from, to int) float64 {
	to = min(to, len(l.months))
	if l.data.Calendar || from < 0 || from >= to {
		return 0
	}
	var shown, unread float64
	for _, m := range l.months[from:to] {
		shown += m.OperatingTime
	}
	if shown <= 0 {
		return 0
	}
	end := min(l.edges[to], l.log.End)
	for i := range l.log.Units {
		u := &l.log.Units[i]
		first, last := u.First(), u.Last()
		if last.At >= end || last.At <= first.At || !l.log.Active(u) || !readAtJob(u.Events, last) {
			continue
		}
		unread += (last.Meter - first.Meter) / float64(last.At-first.At) * float64(max(0, end-max(last.At, l.edges[from])))
	}
	return unread / shown
}

func readAtJob(events []ingest.Event, r ingest.Reading) bool {
	return len(events) > 0 && events[len(events)-1].At == r.At
}
