package value

import (
	"bytes"
	"slices"

	"fleetlife/ingest/internal/vocab"
)

var romanQuarters = []string{"i", "ii", "iii", "iv"} // as vocab.Fold leaves them

// ParseQuarter reads a quarter such as Q1, 2026-Q1, 1Q26 or "II квартал 2026 р.".
// Its year may be missing.
func ParseQuarter(text []byte) (d Date, ok bool) {
	if len(text) > 40 {
		return d, false
	}
	named := false
	for _, token := range lettersAndDigits(string(text)) {
		n, digits, _ := cutDigits([]byte(token))
		if digits == 0 {
			n = 1 + slices.Index(romanQuarters, token)
		}
		switch {
		case digits <= 1 && 1 <= n && n <= 4 && d.Month == 0:
			d.Month = 3 * n
		case digits == 4 && d.Year == 0:
			d.Year = n
		case digits == 2 && d.Year == 0:
			d.Year, d.ShortYear = 1969+(n+31)%100, true
		case vocab.Quarter.Has([]byte(token)) && !named:
			named = true
		case digits > 0 || !vocab.BesideDate.Has([]byte(token)):
			return Date{}, false
		}
	}
	d.Quarter = true
	return d, named && d.Valid()
}

// lettersAndDigits splits text into folded words, and parts those where digits begin or end.
func lettersAndDigits(text string) (tokens []string) {
	for _, word := range vocab.Words(text) {
		start := 0
		for i := 1; i <= len(word); i++ {
			if i == len(word) || isDigit(word[i]) != isDigit(word[i-1]) {
				tokens, start = append(tokens, word[start:i]), i
			}
		}
	}
	return tokens
}

// ParseDayAndMonth reads 15.03, which is a date only where one is expected. The
// month must have two digits: 15.1 is what a spreadsheet makes of 15 October.
func ParseDayAndMonth(text []byte) (Date, bool) {
	day, dayDigits, rest := cutDigits(Trim(text))
	rest, dotted := bytes.CutPrefix(rest, []byte("."))
	month, monthDigits, rest := cutDigits(rest)
	d := Date{Month: month, Day: day}
	return d, dotted && dayDigits <= 2 && day > 0 && monthDigits == 2 && (len(rest) == 0 || string(rest) == ".") && d.Valid()
}
