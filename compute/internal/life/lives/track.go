package lives

// A Life is the time from one renewal of a part to the next, or to the end of its
// unit's records. J is the caller's record of a renewal.
type Life[J any] struct {
	Position   int32
	Count      int     // above 1 only for positions that are never mentioned
	Start, End float64 // meters
	// Unrecorded is the time between them that lies in gaps of the records.
	Unrecorded float64
	// Entry is the part's age at Start. It is 0 if the age is not known.
	Entry    float64
	AgeKnown bool
	// Opened is nil for a part that was there before any renewal, and Closed for one
	// that is still installed.
	Opened, Closed *J
}

// Time is that for which the part was watched.
func (l *Life[J]) Time() float64 { return l.End - l.Start - l.Unrecorded }

// Age is the part's at End, or if that is unknown the time for which it was watched.
func (l *Life[J]) Age() float64 { return l.Entry + l.Time() }

// A Tracker turns the renewals of one part on one unit into lives. It is the only place
// where that is done: the fits drive it unit by unit, and the forecast part by part. It
// keeps its memory from one unit to the next.
type Tracker[J any] struct {
	first, ended Life[J]
	open         []Life[J] // one for each position seen
}

// Begin opens a unit's records at a meter, with the age that its parts then had.
func (t *Tracker[J]) Begin(meter, age float64, known bool) {
	t.first, t.open = Life[J]{Count: 1, Start: meter, Entry: age, AgeKnown: known}, t.open[:0]
}

// Renew puts a new part in a position, and returns the life that this ends, which is
// overwritten by the next. A renewal from before the records ends none, and gives nil:
// its part enters late (left-truncated), at the age that it had reached.
func (t *Tracker[J]) Renew(job *J, position int32, meter float64) *Life[J] {
	l := t.at(position)
	if meter < t.first.Start {
		l.Entry, l.AgeKnown, l.Opened = l.Start-meter, true, job
		return nil
	}
	t.ended = *l
	t.ended.End, t.ended.Closed = meter, job
	l.Start, l.Entry, l.AgeKnown, l.Opened = meter, 0, true, job
	return &t.ended
}

func (t *Tracker[J]) at(position int32) *Life[J] {
	for i := range t.open {
		if t.open[i].Position == position {
			return &t.open[i]
		}
	}
	t.open = append(t.open, t.first)
	l := &t.open[len(t.open)-1]
	l.Position = position
	return l
}

// Finish closes the records of a unit that has so many copies of the part, and returns
// the lives that are still running.
func (t *Tracker[J]) Finish(meter float64, copies int) []Life[J] {
	if untouched := copies - len(t.open); untouched > 0 {
		t.open = append(t.open, t.first)
		t.open[len(t.open)-1].Count = untouched
	}
	for i := range t.open {
		t.open[i].End = max(meter, t.open[i].Start)
	}
	return t.open
}
