package survey

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/mention"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
)

// A series is one column's values, row by row of the sample, so that columns can
// be compared. Each form is worked out when it is first asked for.
type series struct {
	rows   []sheet.Row
	column int32

	texts          []string
	numbers, hours []float64
	partShare      *float64
}

// Texts has "" for an empty cell.
func (s *series) Texts() []string {
	if s.texts == nil {
		s.texts = make([]string, len(s.rows))
		for i, row := range s.rows {
			if cell := layout.CellAt(row, s.column); cell != nil {
				s.texts[i] = layout.Text(cell)
			}
		}
	}
	return s.texts
}

func (s *series) each(read func(*sheet.Cell) (float64, bool)) []float64 {
	values := make([]float64, len(s.rows))
	for i, row := range s.rows {
		values[i] = math.NaN()
		if cell := layout.CellAt(row, s.column); cell != nil {
			if v, ok := read(cell); ok {
				values[i] = v
			}
		}
	}
	return values
}

// Numbers has NaN where there is none. Times such as 1:30 come in hours.
func (s *series) Numbers() []float64 {
	if s.numbers == nil {
		s.numbers = s.each(func(cell *sheet.Cell) (float64, bool) {
			if cell.Kind == sheet.Duration {
				return 24 * cell.Value, true
			}
			return layout.Number(cell)
		})
	}
	return s.numbers
}

// Hours has each date as hours since 1970, and each time of day as hours since
// midnight. Dates are read in the first order that fits them all.
func (s *series) Hours() []float64 {
	if s.hours != nil {
		return s.hours
	}
	orders := value.DMY | value.MDY | value.YMD
	for _, text := range s.Texts() {
		if w, ok := value.ParseDate([]byte(text)); ok && w.Orders&orders != 0 {
			orders &= w.Orders
		}
	}
	s.hours = s.each(func(cell *sheet.Cell) (float64, bool) {
		if clock, ok := value.ParseClock(cell.Text); ok {
			return float64(clock.Seconds) / 3600, true
		} else if cell.Kind == sheet.Duration {
			return 24 * cell.Value, true
		}
		d, ok := layout.DateOf(cell)
		if days, isNumber := layout.Number(cell); !ok && isNumber && layout.IsSerial(days) {
			d, ok = value.FromSerial(days)
		}
		if w, typed := value.ParseDate(cell.Text); typed {
			d, ok = w.In(orders & -orders)
		}
		start, _ := d.Span()
		return float64(start.Unix()+int64(d.Seconds)) / 3600, ok
	})
	return s.hours
}

// PartShare is the share of the rows whose value names a common part.
func (s *series) PartShare() float64 {
	if s.partShare == nil {
		texts := slices.DeleteFunc(slices.Clone(s.Texts()), func(text string) bool { return text == "" })
		parts := 0
		for _, m := range mention.Find(texts, nil) {
			if m.Part != "" {
				parts++
			}
		}
		s.partShare = new(float64(parts) / float64(max(len(texts), 1)))
	}
	return *s.partShare
}

// moments joins a column of dates with that of their times of day, if there is
// one, and reports whether they have times.
func moments(date, clock *Column) (hours []float64, timed bool) {
	hours = date.series.Hours()
	if clock == nil || date.TimedDates > 0 {
		return hours, date.mostly(date.TimedDates) || date.mostly(date.Clocks) || date.mostly(date.serials) && !date.mostly(date.wholes)
	}
	hours = slices.Clone(hours)
	for i, h := range clock.series.Hours() {
		hours[i] += h
	}
	return hours, true
}

// spans returns the hours from each row's start to its end, and whether both have
// times of day. It returns nil if the table has no start or no end.
func spans(of func(schema.Field) *Column) (hours []float64, timed bool) {
	start, end := of(schema.Date), of(schema.Restored)
	if start == nil || end == nil {
		return nil, false
	}
	from, fromTimed := moments(start, of(schema.Time))
	to, toTimed := moments(end, of(schema.RestoredTime))
	hours = make([]float64, len(from))
	for i := range hours {
		if hours[i] = to[i] - from[i]; end.mostly(end.Clocks) {
			hours[i] = math.Mod(math.Mod(hours[i], 24)+24, 24)
		}
	}
	return hours, fromTimed && toTimed
}

// successions calls visit with each two rows that follow one another in time
// within a unit. With no unit all rows are one's, and with no date they are in order.
func successions(unit, date *Column, has func(row int) bool, rows int, visit func(earlier, later int)) {
	var order []int
	for i := range rows {
		if has(i) && (date == nil || !math.IsNaN(date.series.Hours()[i])) {
			order = append(order, i)
		}
	}
	if date != nil {
		at := date.series.Hours()
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(at[a], at[b]) })
	}
	var units []string
	if unit != nil && unit.From == "" {
		units = slices.Clone(unit.series.Texts())
		for i := 1; i < len(units); i++ {
			units[i] = cmp.Or(units[i], units[i-1]) // it may be written once for its block
		}
	}
	last := map[string]int{}
	for _, i := range order {
		name := ""
		if units != nil {
			name = units[i]
		}
		if j, seen := last[name]; seen {
			visit(j, i)
		}
		last[name] = i
	}
}
