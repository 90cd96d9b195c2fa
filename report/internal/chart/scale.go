package chart

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/report/internal/document"
)

// A Scale is an axis with its range and ticks settled.
type Scale struct {
	Min, Max float64
	Log      bool
	Step     float64           // between ticks, if they are even
	Notation document.Notation // of even ticks
	Ticks    []document.Tick   // one with no label is a minor tick
}

// Scales settles both axes for a plotting area of about the given size, in
// points. With categories, x only spans them.
func Scales(c document.Chart, lang document.Language, width, height float64) (x, y Scale) {
	xs, ys := extents(c)
	across, upright := ruler{lang, width, true}, ruler{lang, height, false}
	n := len(c.Categories)
	switch {
	case n == 0:
		return across.scale(c.X, xs), upright.scale(c.Y, ys)
	case c.Horizontal:
		upright = across
	}
	return Scale{Min: -0.5, Max: float64(n) - 0.5}, upright.scale(c.Y, ys)
}

// Share is how far along the scale v lies, from 0 to 1.
func (s Scale) Share(v float64) float64 {
	if s.Log {
		return (math.Log(v) - math.Log(s.Min)) / (math.Log(s.Max) - math.Log(s.Min))
	}
	return (v - s.Min) / (s.Max - s.Min)
}

func (s Scale) holds(v float64) bool {
	share := s.Share(v)
	return share >= -1e-6 && share <= 1+1e-6
}

// A ruler chooses ticks for an axis of some length.
type ruler struct {
	lang   document.Language
	length float64
	level  bool // labels stand side by side
}

func (r ruler) scale(a document.Axis, e extent) Scale {
	var s Scale
	if a.Log {
		s = r.logarithmic(a, e)
	} else {
		s = r.linear(a, e)
	}
	if a.Ticks != nil {
		s.Step, s.Ticks = 0, slices.Clone(a.Ticks)
		slices.SortStableFunc(s.Ticks, func(a, b document.Tick) int { return cmp.Compare(a.At, b.At) })
	}
	s.Ticks = slices.DeleteFunc(s.Ticks, func(t document.Tick) bool { return !s.holds(t.At) })
	for i, t := range s.Ticks {
		s.Ticks[i].At = min(max(t.At, s.Min), s.Max) // gonum/plot leaves no room for one a hair outside
	}
	r.uncrowd(s)
	return s
}

// limits applies the axis's own limits to the data's, where they make sense.
func limits(a document.Axis, low, high float64) (from, to float64, fixedLow, fixedHigh bool) {
	fixedLow = a.Min != nil && fits(*a.Min, a)
	if fixedLow {
		low, high = *a.Min, max(high, *a.Min)
	}
	fixedHigh = a.Max != nil && fits(*a.Max, a) && (!fixedLow || *a.Max-low > 1e-9*math.Abs(low))
	if fixedHigh {
		low, high = min(low, *a.Max), *a.Max
	}
	return low, high, fixedLow, fixedHigh
}

func (r ruler) linear(a document.Axis, e extent) Scale {
	if !e.found {
		e.low, e.high = 0, 1
	}
	if a.Min != nil && e.high > 0 && e.high-e.low < 1e-9*e.high && !a.Percent && !a.Whole {
		e.high *= 1.2 // a level line, such as a constant hazard, must not pass for the frame
	}
	if e.fromZero || a.Ticks == nil && e.low > 0 && e.low < 0.25*e.high {
		e.add(0)
	}
	low, high, fixedLow, fixedHigh := limits(a, e.low, e.high)
	if high-low <= max(1e-9*math.Abs(high), 1/largest) || a.Whole && high-low < 1e-3 && (!fixedLow || !fixedHigh) {
		room := 0.1 * math.Abs(high)
		if room < 1/largest || a.Whole {
			room = max(room, 1)
		}
		if fixedHigh || !fixedLow && low != 0 {
			low -= room
		}
		if !fixedHigh && !(a.Percent && high == 1 && !fixedLow) {
			high += room
		}
	}
	a.Whole = a.Whole && high-low >= 1e-3
	s := Scale{Min: low, Max: high}
	if a.Ticks != nil {
		room := 0.03 * (high - low)
		if !fixedLow {
			s.Min -= room
		}
		if !fixedHigh {
			s.Max += room
		}
		return s
	}
	for step := roundStep((high-low)/max(2, r.length/r.spacing()), a.Whole); ; step = roundStep(1.5*step, a.Whole) {
		if e.padded && !fixedLow {
			s.Min = math.Floor(low/step+1e-9) * step
		}
		if e.padded && !fixedHigh {
			s.Max = math.Ceil(high/step-1e-9) * step
		}
		r.tickEvenly(&s, step, a.Percent)
		if len(s.Ticks) <= 3 || !r.crowded(s) {
			return s
		}
	}
}

// spacing is the least distance between even ticks.
func (r ruler) spacing() float64 {
	if r.level {
		return 30
	}
	return 17
}

// roundStep is the least of 1, 2 or 5 times a power of ten that reaches step.
func roundStep(step float64, whole bool) float64 {
	if whole {
		step = max(step, 1)
	}
	unit := math.Pow10(int(math.Floor(math.Log10(step))))
	for _, m := range []float64{1, 2, 5} {
		if m*unit >= step*(1-1e-9) {
			return m * unit
		}
	}
	return 10 * unit
}

func (r ruler) tickEvenly(s *Scale, step float64, percent bool) {
	s.Step, s.Ticks = step, nil
	s.Notation = tickNotation(step, max(math.Abs(s.Min), math.Abs(s.Max)), percent)
	for i := math.Ceil(s.Min/step - 1e-6); i <= s.Max/step+1e-6; i++ {
		label := "0"
		if i != 0 || percent {
			label = s.Notation.Write(r.lang, i*step)
		}
		s.Ticks = append(s.Ticks, document.Tick{At: i * step, Label: label})
	}
}

// tickNotation has just the digits that tell ticks a step apart.
func tickNotation(step, top float64, percent bool) document.Notation {
	power := func(v float64) int { return int(math.Floor(math.Log10(v) + 1e-9)) }
	if percent {
		step, top = 100*step, 100*top
	}
	if top < 1e-3 || top >= 1e8 {
		return document.Notation{Shape: document.Scientific, Decimals: max(0, power(top)-power(step)), Percent: percent}
	}
	return document.Notation{Decimals: max(0, -power(step)), Percent: percent}
}

func (r ruler) logarithmic(a document.Axis, e extent) Scale {
	if !e.found {
		e.low, e.high = 1, 10
	}
	low, high, fixedLow, fixedHigh := limits(a, e.low, e.high)
	room := min(math.Exp(0.03*(math.Log(high)-math.Log(low))), 100)
	if high < 1.001*low {
		room = 2
	}
	if e.fromZero && !fixedLow {
		low = math.Pow10(int(math.Floor(math.Log10(low / 1.5))))
	} else if !fixedLow {
		low /= room
	}
	if !fixedHigh {
		high *= room
	}
	s := Scale{Min: low, Max: high, Log: true}
	decades := math.Log10(high) - math.Log10(low)
	if decades < 0.9 {
		r.tickEvenly(&s, roundStep((high-low)/max(2, r.length/r.spacing()), a.Whole), a.Percent)
		s.Step = 0
		return s
	}
	perDecade := r.length / decades
	// The ticks at 2 and 5 are named if the longest labels leave room for them.
	need := r.spacing()
	if r.level {
		need = 6 + max(tickFont.Width(r.logLabel(low, a.Percent)), tickFont.Width(r.logLabel(high, a.Percent)))
	}
	every := int(math.Ceil(r.spacing() / perDecade))
	for p := int(math.Floor(math.Log10(low))); p <= int(math.Log10(high))+1; p++ {
		for m := 1; m < 10 && p%every == 0 && (m == 1 || perDecade > 30); m++ {
			t := document.Tick{At: float64(m) * math.Pow10(p)}
			if m == 1 || (m == 2 || m == 5) && (decades < 2 || 0.3*perDecade > need) {
				t.Label = r.logLabel(t.At, a.Percent)
			}
			if m == 1 && !a.Percent && (low < 1e-3 || high > 1e7) {
				t.Label = document.PowerOfTen(p)
			}
			s.Ticks = append(s.Ticks, t)
		}
	}
	return s
}

func (r ruler) logLabel(v float64, percent bool) string {
	return tickNotation(v, v, percent).Write(r.lang, v)
}

// touch reports whether the labels of two ticks would be too close.
func (r ruler) touch(s Scale, a, b document.Tick) bool {
	need := leading * tickFont.Size
	if r.level {
		need = (tickFont.Width(a.Label)+tickFont.Width(b.Label))/2 + 6
	}
	return math.Abs(s.Share(b.At)-s.Share(a.At))*r.length < need
}

func (r ruler) crowded(s Scale) bool {
	for i := 1; i < len(s.Ticks); i++ {
		if r.touch(s, s.Ticks[i-1], s.Ticks[i]) {
			return true
		}
	}
	return false
}

// uncrowd takes the label off each tick that would touch the one before.
func (r ruler) uncrowd(s Scale) {
	last := -1
	for i, t := range s.Ticks {
		switch {
		case t.Label == "":
		case last >= 0 && r.touch(s, s.Ticks[last], t):
			s.Ticks[i].Label = ""
		default:
			last = i
		}
	}
}
