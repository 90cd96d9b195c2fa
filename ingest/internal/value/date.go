package value

import (
	"bytes"
	"math"
	"time"
	"unicode"
	"unicode/utf8"

	"fleetlife/ingest/internal/vocab"
)

// Orders is a set of the orders that day, month and year can stand in.
type Orders uint8

// The orders of a date.
const (
	DMY Orders = 1 << iota
	MDY
	YMD
)

// OrderNamed returns the order called dmy, mdy or ymd, or none.
func OrderNamed(name string) Orders {
	switch name {
	case "dmy":
		return DMY
	case "mdy":
		return MDY
	case "ymd":
		return YMD
	}
	return 0
}

// A Date is a day or a month on the user's own calendar.
type Date struct {
	Year  int // 0 if it was not written
	Month int
	Day   int // 0 for a whole month
	Clock
	// Quarter is true for the three months that end with Month.
	Quarter bool
	// ShortYear is true if the century was assumed.
	ShortYear bool
}

// A Clock is a time of day.
type Clock struct {
	Seconds int
	Offset  int // seconds east of UTC
	Timed   bool
	Zoned   bool
}

// The years that a record can have, and the last ten months of the year before.
// Spreadsheets count a 29 February 1900 that never was, and databases write
// 1900-01-01 for no date.
const (
	FirstYear = 1901
	LastYear  = 2199
)

// Valid reports whether the calendar has that day or month.
func (d Date) Valid() bool {
	early := d.Year < FirstYear-1 || d.Year < FirstYear && d.Month < 3
	if d.Year != 0 && (early || d.Year > LastYear) || d.Month < 1 || d.Month > 12 {
		return false
	}
	return d.Day <= 28 || d.Day <= time.Date(d.Year, time.Month(d.Month+1), 0, 0, 0, 0, 0, time.UTC).Day()
}

// IsLastDay reports whether the date is known to be its month's last.
func (d Date) IsLastDay() bool {
	d.Day++
	return d.Year != 0 && !d.Valid()
}

// Span returns the midnights that open and close the day, month or quarter.
func (d Date) Span() (start, end time.Time) {
	start = time.Date(d.Year, time.Month(d.Month), max(d.Day, 1), 0, 0, 0, 0, time.UTC)
	if d.Quarter {
		return start.AddDate(0, -2, 0), start.AddDate(0, 1, 0)
	} else if d.Day == 0 {
		return start, start.AddDate(0, 1, 0)
	}
	return start, start.Add(24 * time.Hour)
}

// FromSerial converts a spreadsheet's count of days since 1899-12-30.
func FromSerial(days float64) (Date, bool) {
	if !(days >= 0 && days < 200_000) {
		return Date{}, false
	}
	const unixEpoch = 25569
	seconds := int64(math.Round(days * 86400))
	year, month, day := time.Unix(seconds-unixEpoch*86400, 0).UTC().Date()
	d := Date{Year: year, Month: int(month), Day: day, Clock: Clock{Seconds: int(seconds % 86400), Timed: seconds%86400 != 0}}
	return d, d.Valid()
}

// Written is a date as typed, which may not show its order.
type Written struct {
	date  Date
	parts [3]part
	// Orders are those in which three numbers make a date. It is empty for a
	// date that reads one way, such as 2026-03-15 or 15 March 2026.
	Orders Orders
	// Dotted is true for 15.03.2026, which is day-first by custom.
	Dotted bool
}

type part struct{ value, digits int }

// In returns the date as read in one order.
func (w Written) In(order Orders) (Date, bool) {
	if w.parts[0].digits == 0 {
		return w.date, true
	}
	day, month, year := w.parts[0], w.parts[1], w.parts[2]
	switch order {
	case MDY:
		day, month = month, day
	case YMD:
		day, year = year, day
	}
	return w.date.on(year, month.value, day)
}

// Ambiguous reports whether the date depends on the order.
func (w Written) Ambiguous() bool {
	return w.Orders&(w.Orders-1) != 0 && (w.Orders&YMD != 0 || w.parts[0].value != w.parts[1].value)
}

// on sets the date's day. A year in two digits falls in 1969 to 2068, as in
// POSIX: the clock must not decide what a file means.
func (d Date) on(year part, month int, day part) (Date, bool) {
	d.Year, d.Month, d.Day, d.ShortYear = year.value, month, day.value, year.digits == 2
	if d.ShortYear {
		d.Year = 1969 + (year.value+31)%100
	}
	yearFits := year.digits == 0 || year.digits == 2 || year.digits == 4 && d.Year != 0
	return d, yearFits && day.digits <= 2 && (day.digits == 0 || d.Day > 0) && d.Valid()
}

// ParseDate reads a day or a month, in numbers or with the month's name, and a
// time of day before or after it.
func ParseDate(text []byte) (w Written, ok bool) {
	text = Trim(text)
	if colon := bytes.IndexByte(text, ':'); colon > 0 {
		start := colon
		for start > 0 && isDigit(text[start-1]) {
			start--
		}
		var rest []byte
		if w.date.Clock, rest, ok = cutTimeOfDay(text[start:]); !ok || start > 0 && len(rest) > 0 {
			return w, false
		}
		if text = text[:start]; start == 0 {
			text = rest
		}
	}
	t, ok := splitDate(text)
	if !ok {
		return w, false
	}
	p := t.parts
	switch {
	case t.month != 0:
		w.date, ok = t.named(w.date)
	case t.n == 1 && p[0].digits == 8:
		w.date, ok = w.date.on(part{p[0].value / 10000, 4}, p[0].value/100%100, part{p[0].value % 100, 2})
	case t.n == 2 && p[0].digits == 4 && p[1].digits <= 2:
		w.date, ok = w.date.on(p[0], p[1].value, part{})
	case t.n == 2 && p[1].digits == 4 && p[0].digits <= 2:
		w.date, ok = w.date.on(p[1], p[0].value, part{})
	case t.n == 3 && p[0].digits == 4 && p[1].digits <= 2:
		w.date, ok = w.date.on(p[0], p[1].value, p[2])
	case t.n == 3 && p[0].digits <= 2 && p[1].digits <= 2:
		w.parts, w.Dotted = p, t.separator == '.'
		for _, order := range [...]Orders{DMY, MDY, YMD} {
			// Only with dashes is a short year commonly put first.
			if _, fits := w.In(order); fits && (order != YMD || t.separator == '-' || w.Orders == 0) {
				w.Orders |= order
			}
		}
		return w, w.Orders != 0
	default:
		return w, false
	}
	return w, ok && (w.date.Day != 0 || !w.date.Timed)
}

// dateTokens are the numbers in a date, and the month if it is named.
type dateTokens struct {
	parts     [3]part
	n         int
	month     int
	before    int  // how many numbers stand before the month's name
	separator rune // after the first number
}

func splitDate(text []byte) (t dateTokens, ok bool) {
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		switch {
		case isDigit(text[0]):
			if t.n == len(t.parts) {
				return t, false
			}
			p := &t.parts[t.n]
			p.value, p.digits, text = cutDigits(text)
			t.n++
			continue
		case unicode.IsLetter(r):
			if size = bytes.IndexFunc(text, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.Mn) && r != '\'' }); size < 0 {
				size = len(text)
			}
			if month := vocab.Month(text[:size]); month != 0 && t.month == 0 {
				t.month, t.before = month, t.n
			} else if !vocab.BesideDate.Has(text[:size]) {
				return t, false
			}
		case r == '.' || r == '/' || r == '-' || r == ',' || r == '_' || r == '\'' || r == '–' || r == '«' || r == '»' || isBlank(r):
			if t.n == 1 && t.separator == 0 {
				t.separator = r
			}
		default:
			return t, false
		}
		text = text[size:]
	}
	return t, true
}

func (t dateTokens) named(d Date) (Date, bool) {
	first, second := t.parts[0], t.parts[1]
	switch {
	case t.n == 3:
		return d, false
	case t.n == 2 && first.digits == 4:
		return d.on(first, t.month, second)
	case t.n == 2:
		return d.on(second, t.month, first)
	case t.before == 1 && first.digits <= 2:
		return d.on(part{}, t.month, first)
	}
	return d.on(first, t.month, part{})
}

// ParseClock reads a time of day alone.
func ParseClock(text []byte) (Clock, bool) {
	clock, rest, ok := cutTimeOfDay(Trim(text))
	return clock, ok && len(rest) == 0
}

func cutTimeOfDay(text []byte) (c Clock, rest []byte, ok bool) {
	const hour = 3600
	seconds, rest, ok := cutClock(text)
	if !ok || seconds > 24*hour {
		return c, nil, false
	}
	c = Clock{Seconds: int(seconds), Timed: true}
	rest = bytes.TrimLeftFunc(rest, isBlank)
	for i, half := range [...]string{"am", "a.m.", "pm", "p.m."} {
		if after, found := cutFold(rest, half); found {
			if c.Seconds >= 13*hour {
				return c, nil, false
			}
			c.Seconds, rest = c.Seconds%(12*hour)+i/2*12*hour, after
		}
	}
	for _, zone := range [...]string{"z", "utc", "gmt"} {
		if after, found := cutFold(rest, zone); found {
			c.Zoned, rest = true, after
		}
	}
	if len(rest) > 1 && (rest[0] == '+' || rest[0] == '-') {
		hours, digits, after := cutDigits(rest[1:])
		minutes := 0
		if digits == 4 {
			hours, minutes = hours/100, hours%100
		} else if len(after) == 3 && after[0] == ':' {
			minutes, _, after = cutDigits(after[1:])
		}
		if digits == 0 || hours > 14 || minutes > 59 || minutes%15 != 0 {
			return c, nil, false
		}
		if c.Zoned, c.Offset = true, hours*hour+minutes*60; rest[0] == '-' {
			c.Offset = -c.Offset
		}
		rest = after
	}
	return c, rest, true
}

func cutFold(text []byte, prefix string) (rest []byte, found bool) {
	if len(text) < len(prefix) || !bytes.EqualFold(text[:len(prefix)], []byte(prefix)) {
		return text, false
	}
	return bytes.TrimLeft(text[len(prefix):], " "), true
}
