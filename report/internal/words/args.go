package words

import (
	"time"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/templates"
)

// An Arg fills one placeholder of a wording.
type Arg func(w *Writer, v *templates.Values)

// Text is a name, or something already worded.
func Text(name, text string) Arg {
	return func(_ *Writer, v *templates.Values) { v.Texts[name] = text }
}

// Formatted is a number, which can also choose a plural.
func Formatted(name string, x float64, f document.Format) Arg {
	return func(w *Writer, v *templates.Values) {
		v.Texts[name], v.Numbers[name] = w.Format(x, f), x
		if f == document.Money && w.Currency != "" {
			v.Texts[name] += "\u00a0" + w.Currency
		}
	}
}

// Count is a whole number.
func Count(name string, n int) Arg { return Formatted(name, float64(n), document.Count) }

// Number has three or four significant digits.
func Number(name string, x float64) Arg { return Formatted(name, x, document.Significant) }

// Percent is a probability, with more digits near 0 and 1.
func Percent(name string, p float64) Arg { return Formatted(name, p, document.Percent) }

// Chance is a probability that is good to 0.1%. The estimate must have a value.
func Chance(name string, e result.Estimate) Arg { return Formatted(name, *e.Value, document.Chance) }

// Level is a probability that the user chose, such as 95%, with no more digits
// than it has.
func Level(name string, p float64) Arg {
	return func(w *Writer, v *templates.Values) {
		v.Texts[name] = w.Catalog.Text("level", templates.Values{Numbers: map[string]float64{"value": 100 * p}})
	}
}

// Duration is an operating time with its unit, such as "1,500 h".
func Duration(name string, t float64) Arg {
	return func(w *Writer, v *templates.Values) {
		v.Texts[name] = w.Format(t, document.Significant) + "\u00a0" + w.TimeUnit
	}
}

// Hours is a duration of work with its unit: hours, or minutes or seconds if it is short.
func Hours(name string, hours float64) Arg {
	return func(w *Writer, v *templates.Values) {
		amount, unit := hours, "hours"
		if hours > 0 && hours < 1.0/60 {
			amount, unit = 3600*hours, "seconds"
		} else if hours > 0 && hours < 1 {
			amount, unit = 60*hours, "minutes"
		}
		v.Texts[name] = w.Format(amount, document.Significant) + "\u00a0" + w.UnitName(unit)
	}
}

// Date is a day.
func Date(name string, t time.Time) Arg {
	return func(w *Writer, v *templates.Values) { v.Texts[name] = w.Date(t) }
}

// Horizon fills {horizon} with the time that the spares cover.
func Horizon(o *result.Outlook) Arg {
	return func(w *Writer, v *templates.Values) {
		if v.Texts["horizon"] = w.Text("spares.horizon.days", Number("days", o.Days)); o.Days == 0 {
			v.Texts["horizon"] = w.Text("spares.horizon.time", Duration("time", o.Horizon))
		}
	}
}

// ServiceLevel fills {level} with the probability of no shortage that was asked for.
func ServiceLevel(o *result.Outlook) Arg { return Level("level", o.Sufficiency) }
