package value

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

func TestParseNumber(t *testing.T) {
	for text, want := range map[string]string{
		"12": "12", "+12": "12", "−7": "-7", "'12": "12", `="12"`: "12", "\u00A012\u200B": "12", "1e3": "1000", "1,5E-3": "0.0015 comma",
		"1.5": "1.5 point", "1,5": "1.5 comma", "0,123": "0.123 comma", "1234,567": "1234.567 comma", ",5": "0.5 comma",
		"1,234": "1234 or 1.234", "1.234": "1.234 or 1234", "1,234,567": "1.234567e+06 point", "1.234,5": "1234.5 comma",
		"1 234": "1234", "1\u202F234,567": "1234.567 comma", "1'234.5": "1234.5 point",
		"120h": "120 hours", "1 200 мото-год.": "1200 hours", "5 км": "5 km", "3 шт": "3 pieces", "1,5 дні": "1.5 comma days",
		"$-5": "-5 money", "-$5": "-5 money", "($1,200.50)": "-1200.5 point money", "UAH 30": "30 money", "30 €": "30 money",
		"1:30": "1.5 clock", "26:15:00": "26.25 clock", "1 day, 3:30:00": "27.5 hours", "1h30m": "1.5 hours", "2 дн 3 год 15 хв": "51.25 hours",

		"": "", "-": "", "12 34": "", "1,23,4": "", "1.2.3": "", "1.234.5": "", "1,234 567": "", "about 300": "", "300?": "", ">300": "", "300+": "",
		"3-4": "", "1/2": "", "50%": "", "5 m": "", "NaN": "", "Inf": "", "0x10": "", "1e999": "", "1:5": "", "1:75": "", "30 min 1 h": "", "1 h 30": "",
		"--5": "", "$5 h": "", "5 h?": "", "15.03.2026": "",
	} {
		got := ""
		if n, ok := ParseNumber([]byte(text)); n.Ambiguous() {
			got = fmt.Sprint(n.With(Point), " or ", n.With(Comma))
		} else if ok {
			got = fmt.Sprint(n.With(n.Marks)) + map[Marks]string{Point: " point", Comma: " comma"}[n.Marks]
			if n.Unit != "" {
				got += " " + n.Unit
			}
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

// The numbers are written by x/text, from the Unicode locale data.
func TestNumbersOfEachLocale(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for locale, mark := range map[string]Marks{"en": Point, "de": Comma, "uk": Comma, "fr": Comma, "de-CH": Point} {
		printer := message.NewPrinter(language.MustParse(locale))
		for range 2000 {
			v, places := random.NormFloat64()*math.Pow(10, 8*random.Float64()), random.IntN(5)
			want, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'f', places, 64), 64)
			text := printer.Sprintf("%."+strconv.Itoa(places)+"f", want)
			if n, _ := ParseNumber([]byte(text)); n.Marks&mark == 0 || n.With(mark) != want {
				t.Fatalf("%s %q: got %+v, want %v", locale, text, n, want)
			}
		}
	}
}

func TestParseDate(t *testing.T) {
	for text, want := range map[string]string{
		"2026-03-15": "2026-3-15", "2026/3/15": "2026-3-15", "20260315": "2026-3-15", "15.03.2026 р.": "2026-3-15", "15/03/99": "1999-3-15",
		"15-Mar-26": "2026-3-15", "March 15th, 2026": "2026-3-15", "Sun, 15 Mar 2026": "2026-3-15", "15 березня 2026 року": "2026-3-15", "15 марта 2026 г.": "2026-3-15",
		"2026-03": "2026-3-0", "03.2026": "2026-3-0", "бер. 2026": "2026-3-0", "Mar-26": "2026-3-0", "May": "0-5-0", "15 May": "0-5-15", "29.02.2024": "2024-2-29",
		"2026-03-15T14:30:05.5Z": "2026-3-15 52205s+0", "2026-03-15 14:30-0530": "2026-3-15 52200s-19800", "3/15/2026 12:10 AM": "2026-3-15 600s+0",
		"14:30 15.03.2026": "2026-3-15 52200s+0", "03/04/2026": "ambiguous", "15-03-26": "ambiguous", "03/03/2026": "2026-3-3",

		"": "", "2026": "", "15.03": "", "29.02.2026": "", "2026-13-01": "", "2026-03-00": "", "15.03.206": "", "15.03.0000": "", "01.01.1900": "", "1 2 3 4": "",
		"15.03.2026 25:00": "", "15.03.2026 8:00-17:00": "", "15.03.2026?": "", "before 15.03.2026": "", "May June": "", "14:30": "", "3/15/2026 13:00 PM": "",
	} {
		got := ""
		if w, ok := ParseDate([]byte(text)); ok && w.Ambiguous() {
			got = "ambiguous"
		} else if ok {
			d, _ := w.In(w.Orders & -w.Orders)
			if got = fmt.Sprintf("%d-%d-%d", d.Year, d.Month, d.Day); d.Timed {
				got += fmt.Sprintf(" %ds%+d", d.Seconds, d.Offset)
			}
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestDatesAsPackageTimeWritesThem(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for form, order := range map[string]Orders{
		time.RFC3339: 0, time.RFC1123Z: 0, "2.1.06 15:04:05": DMY, "1/2/2006 3:04:05 PM": MDY, "06-01-02 15:04:05": YMD, "January 2, 2006 at 3:04:05pm": 0,
	} {
		for range 2000 {
			want := time.Unix(random.Int64N(3e9), 0).UTC()
			w, _ := ParseDate([]byte(want.Format(form)))
			d, ok := w.In(order)
			if start, _ := d.Span(); !ok || !start.Add(time.Duration(d.Seconds)*time.Second).Equal(want) {
				t.Fatalf("%s: got %+v", want.Format(form), d)
			}
		}
	}
}

func TestFindPeriod(t *testing.T) {
	for text, want := range map[string]string{
		"Hours for March 2026": "3 [2026]", "2026-03": "3 [2026]", "log_202603": "3 [2026]", "03.2026": "3 [2026]", "Mar26": "3 [2026]", "за січень": "1 []",
		"2025/2026": "0 [2025 2026]", "Jan-Mar 2026": "0 [2026]", "Printed 15.04.2026": "0 []", "Лист1": "0 []", "Workshop 2": "0 []", "Q1 2026": "0 [2026]",
	} {
		if p := FindPeriod(text); fmt.Sprint(p.Month, p.Years) != want {
			t.Errorf("%q: got %v, want %s", text, p, want)
		}
	}
}

func FuzzParseNumber(f *testing.F) {
	for _, seed := range []string{"1,234.5", "($5)", "1 day, 3:30:00.5", "2 год 15 хв", "1e-3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, ok := ParseNumber([]byte(text))
		if ok && math.IsNaN(n.With(n.Marks)) {
			t.Errorf("%q is NaN", text)
		}
		if plain, err := strconv.ParseFloat(text, 64); err == nil && ok && (n.Marks&Point == 0 || n.With(Point) != plain) {
			t.Errorf("%q: got %+v", text, n)
		}
	})
}

func FuzzParseDate(f *testing.F) {
	for _, seed := range []string{"2026-03-15T14:30:05+02:00", "3/4/26 1:00 pm", "15 березня 2026 р.", "Hours, 03.2026"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if p := FindPeriod(text); p.Month < 0 || p.Month > 12 {
			t.Errorf("%q: got %+v", text, p)
		}
		w, ok := ParseDate([]byte(text))
		if !ok {
			return
		}
		d, ok := w.In(w.Orders & -w.Orders)
		if start, _ := d.Span(); !ok || int(start.Month()) != d.Month || d.Seconds < 0 || d.Seconds > 86400 {
			t.Errorf("%q: got %+v", text, d)
		}
	})
}
