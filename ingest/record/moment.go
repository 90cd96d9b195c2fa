package record

import "time"

// A Moment is a reading of the user's own clock, in seconds since the year 1.
// It has no time zone, and zero means that no date was recorded.
//
// A date with no time is the day's end and a month is the month's end: the
// midnight that closes it. A span of time therefore holds its end but not its
// start.
type Moment int64

const (
	// SecondsPerDay is a day as a difference of moments.
	SecondsPerDay = 86400
	unixEpoch     = 62135596800 // seconds from the year 1 to 1970
)

// MomentOf returns the moment that t shows on its own clock.
func MomentOf(t time.Time) Moment {
	_, offset := t.Zone()
	return Moment(t.Unix() + int64(offset) + unixEpoch)
}

// Day returns the date that m belongs to, at midnight in UTC.
func (m Moment) Day() time.Time {
	return time.Unix((int64(m)-1)/SecondsPerDay*SecondsPerDay-unixEpoch, 0).UTC()
}

// A Span is the time after From, up to and including To. A To of 0 leaves it open.
type Span struct{ From, To Moment }
