// Package numfmt tells what a stored number means. Excel keeps dates and
// durations as plain numbers, and only the cell's number format says which is
// which (ECMA-376 part 1, 18.8.30 and 18.8.31).
package numfmt

import (
	"math"
	"strconv"
	"strings"

	"fleetlife/ingest/internal/sheet"
)

// A Format is what a number format shows. The zero value is a plain number.
type Format struct {
	shows shows
	width uint8 // digits that a whole number is padded to
	unit  string
}

type shows uint8

const (
	number shows = iota
	day
	month   // a date with no day
	clock   // hours or minutes within a day
	elapsed // hours that run on past 24
)

// builtin returns the format that Excel knows by id alone.
func builtin(id int) Format {
	between := func(low, high int) bool { return id >= low && id <= high }
	switch {
	case id == 17, id == 74:
		return Format{shows: month}
	case id == 46, id == 79:
		return Format{shows: elapsed}
	case between(18, 21), id == 45, id == 47, between(32, 35), between(75, 76), id == 78, id == 80:
		return Format{shows: clock}
	case between(14, 22), between(27, 36), between(50, 58), between(71, 81):
		return Format{shows: day}
	}
	return Format{}
}

// Parse reads a format code, such as dd.mm.yyyy or [h]:mm. Its first section is
// for ordinary values, unless conditions choose among them: [=0]"-";h:mm is a
// time, however it shows a zero.
func Parse(code string) Format {
	sections := sectionsOf(code)
	if !sections[0].conditional {
		return sections[0].format()
	}
	var chosen Format
	for _, s := range sections {
		if f := s.format(); f.shows != number {
			return f
		} else if chosen == (Format{}) {
			chosen = f
		}
	}
	return chosen
}

func (s section) format() Format {
	symbols, runsOn := s.symbols, s.runsOn
	if strings.Trim(symbols, "0") == "" && !runsOn {
		return Format{width: uint8(min(len(symbols), 30)), unit: s.unit}
	}
	// Zeros after seconds are their fraction; any other digit makes it a number
	// whose unit was left out of quotes.
	symbols = strings.ReplaceAll(symbols, "s.0", "s")
	for strings.Contains(symbols, "s0") {
		symbols = strings.ReplaceAll(symbols, "s0", "s")
	}
	switch {
	case runsOn:
		return Format{shows: elapsed}
	case strings.ContainsAny(symbols, "0#?@"):
		return Format{unit: s.unit}
	case strings.Contains(symbols, "d") && !strings.ContainsAny(symbols, "y") && strings.Contains(symbols, "h") && !hasMonth(symbols):
		return Format{shows: clock} // days and hours, as in d "d" h:mm
	case strings.Contains(symbols, "d"):
		return Format{shows: day}
	case strings.Contains(symbols, "y"), hasMonth(symbols):
		return Format{shows: month}
	case strings.ContainsAny(symbols, "hs"):
		return Format{shows: clock}
	}
	return Format{}
}

// hasMonth finds an m that is not minutes, which follow hours or precede seconds.
func hasMonth(symbols string) bool {
	symbols = strings.ReplaceAll(symbols, ".", "")
	for i := range len(symbols) {
		if symbols[i] == 'm' && (i == 0 || symbols[i-1] != 'm') &&
			!strings.HasSuffix(symbols[:i], "h") && !strings.HasPrefix(strings.TrimLeft(symbols[i:], "m"), "s") {
			return true
		}
	}
	return false
}

// An Epoch is the day from which a workbook counts.
type Epoch bool

// The two epochs.
const (
	From1900 Epoch = false
	From1904 Epoch = true
)

const (
	DaysTo1904 = 1462
	lastSerial = 2958466 // the year 10000
	// A clock format over so many days hides a date; over fewer, a long duration.
	longestDuration = 10_000
)

// IsPlain reports whether the format leaves a number as it is.
func (f Format) IsPlain() bool { return f.shows == number && f.width < 2 && f.unit == "" }

// Apply gives a Number cell the kind that its format shows. Any text for it is
// appended to room, which is returned.
func (f Format) Apply(c *sheet.Cell, epoch Epoch, room []byte) []byte {
	switch v := c.Value; {
	case f.shows == number:
		c.Unit = f.unit
		return f.pad(c, room)
	case f.shows == elapsed, f.shows == clock && v < longestDuration, v >= 0 && v < 1:
		c.Kind = sheet.Duration
	case v < 0 || v >= lastSerial: // Excel shows ####
	case epoch == From1900 && v >= 60 && v < 61:
		// Excel counts this day, which never was; the days before it are one off.
		c.Kind, c.Value, c.Text = sheet.Error, 0, []byte("1900-02-29")
	default:
		c.Kind, c.MonthOnly = sheet.Date, f.shows == month
		if epoch == From1904 {
			c.Value += DaysTo1904
		} else if v < 60 {
			c.Value++
		}
	}
	return room
}

func (f Format) pad(c *sheet.Cell, room []byte) []byte {
	if f.width < 2 || c.Value < 0 || c.Value >= 1e15 || c.Value != math.Trunc(c.Value) {
		return room
	}
	var space [16]byte
	digits := strconv.AppendInt(space[:0], int64(c.Value), 10)
	if len(digits) >= int(f.width) {
		return room
	}
	from := len(room)
	for range int(f.width) - len(digits) {
		room = append(room, '0')
	}
	room = append(room, digits...)
	c.Text = room[from:len(room):len(room)]
	return room
}

// Table returns the format of each id: the workbook's own, or else Excel's.
func Table(ids []int, custom map[int]Format) []Format {
	formats := make([]Format, len(ids))
	for i, id := range ids {
		var own bool
		if formats[i], own = custom[id]; !own {
			formats[i] = builtin(id)
		}
	}
	return formats
}
