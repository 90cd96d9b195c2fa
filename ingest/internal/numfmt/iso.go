package numfmt

import (
	"bytes"
	"time"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/sheet"
)

const (
	secondsPerDay = 86400
	daysTo1970    = 25569
)

// ISO reads a date, a time or a duration that a file stores in the form of
// ISO 8601. A date keeps its text and, whatever its offset, its own clock. What
// cannot be read stays Text, for the caller to refuse with its place.
func ISO(text []byte) sheet.Cell {
	if days, ok := isoDuration(text); ok {
		return sheet.Cell{Kind: sheet.Duration, Value: days}
	}
	written := string(text)
	for _, layout := range []string{time.DateOnly, "2006-01-02T15:04:05", time.RFC3339, "2006-01-02T15:04", "2006-01-02Z07:00"} {
		if t, err := time.Parse(layout, written); err == nil {
			_, offset := t.Zone()
			seconds := float64(t.Unix()+int64(offset)+daysTo1970*secondsPerDay) + float64(t.Nanosecond())/1e9
			return sheet.Cell{Kind: sheet.Date, Value: seconds / secondsPerDay, Text: text}
		}
	}
	for _, layout := range []string{time.TimeOnly, "T15:04:05", "15:04:05Z07:00", "15:04"} {
		if t, err := time.Parse(layout, written); err == nil {
			seconds := float64(t.Hour()*3600+t.Minute()*60+t.Second()) + float64(t.Nanosecond())/1e9
			return sheet.Cell{Kind: sheet.Duration, Value: seconds / secondsPerDay}
		}
	}
	return sheet.Cell{Text: text}
}

// isoDuration reads a form such as PT10H10M10.5S or -P2DT1H.
func isoDuration(text []byte) (days float64, ok bool) {
	rest, negative := bytes.CutPrefix(text, []byte("-"))
	rest, ok = bytes.CutPrefix(rest, []byte("P"))
	if !ok || len(rest) < 2 {
		return 0, false
	}
	seconds, inTime := 0.0, false
	for len(rest) > 0 {
		if rest[0] == 'T' {
			rest, inTime = rest[1:], true
		}
		end := bytes.IndexAny(rest, "YDHMS")
		if end < 0 {
			return 0, false
		}
		n, ok := decimal.Parse(rest[:end], '.')
		switch unit := rest[end]; {
		case !ok || n < 0 || n > 1e15:
			return 0, false
		case unit == 'D':
			seconds += n * secondsPerDay
		case unit == 'H':
			seconds += n * 3600
		case unit == 'M' && inTime:
			seconds += n * 60
		case unit == 'S':
			seconds += n
		case n != 0: // years and months have no fixed length
			return 0, false
		}
		rest = rest[end+1:]
	}
	if negative {
		seconds = -seconds
	}
	return seconds / secondsPerDay, true
}

// ApplyToDate is Apply for a Date that ISO has read.
func (f Format) ApplyToDate(c sheet.Cell, epoch Epoch) sheet.Cell {
	c.MonthOnly = f.shows == month
	days := c.Value
	if epoch == From1904 && days >= DaysTo1904 {
		days -= DaysTo1904
	}
	if days >= 0 && (days < 1 || days < longestDuration && (f.shows == elapsed || f.shows == clock)) {
		return sheet.Cell{Kind: sheet.Duration, Value: days}
	}
	return c
}
