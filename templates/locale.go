package templates

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// Decimal writes v with so many decimals, and the language's marks.
func (c *Catalog) Decimal(v float64, decimals int) string {
	return c.localise(strconv.FormatFloat(v, 'f', decimals, 64), 4)
}

// number writes a value in a message. One that a person could have typed keeps
// all its digits; one that was computed keeps four.
func (c *Catalog) number(v float64) string {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 9, 64), 64)
	if math.Abs(short-v) > 1e-13*math.Abs(v) {
		if short = math.Round(v); math.Abs(v) < 1000 {
			short, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 4, 64), 64)
		}
	}
	if size := math.Abs(short); size >= 1e15 || size != 0 && size < 1e-6 {
		return strings.Replace(strconv.FormatFloat(short, 'g', -1, 64), ".", c.mark("locale.decimal"), 1)
	}
	return c.localise(strconv.FormatFloat(short, 'f', -1, 64), 5)
}

// localise puts the local marks into a plain number, grouping its thousands if
// it has at least so many whole digits.
func (c *Catalog) localise(plain string, groupFrom int) string {
	plain, negative := strings.CutPrefix(plain, "-")
	whole, fraction, hasFraction := strings.Cut(plain, ".")
	var b strings.Builder
	if negative && strings.Trim(plain, "0.") != "" {
		b.WriteByte('-')
	}
	for i := range len(whole) {
		if i > 0 && len(whole) >= groupFrom && (len(whole)-i)%3 == 0 {
			b.WriteString(c.mark("locale.thousands"))
		}
		b.WriteByte(whole[i])
	}
	if hasFraction {
		b.WriteString(c.mark("locale.decimal") + fraction)
	}
	return b.String()
}

func (c *Catalog) mark(key string) string { return c.Text(key, Values{}) }

// Date writes a day in the local form.
func (c *Catalog) Date(t time.Time) string {
	return strings.NewReplacer(
		"YYYY", t.Format("2006"), "MMM", c.monthName("locale.months_short", t), "MM", t.Format("01"),
		"DD", t.Format("02"), "D", t.Format("2"),
	).Replace(c.mark("locale.date"))
}

// Month writes a month's name and its year.
func (c *Catalog) Month(t time.Time) string {
	return c.monthName("locale.months", t) + " " + t.Format("2006")
}

// ShortMonth is Month for where there is little room.
func (c *Catalog) ShortMonth(t time.Time) string {
	return c.monthName("locale.months_short", t) + " " + t.Format("2006")
}

func (c *Catalog) monthName(key string, t time.Time) string {
	if names := strings.Split(c.mark(key), ","); len(names) == 12 {
		return strings.TrimSpace(names[t.Month()-1])
	}
	return t.Format("01")
}
