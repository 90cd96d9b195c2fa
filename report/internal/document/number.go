package document

import (
	"math"
	"strconv"
	"strings"
)

// FormatNumber writes v for a sentence: with the digits that it would have in a
// table, less any zeros that an exact value does not need ("95%", "1.5").
func FormatNumber(lang Language, v float64, f Format) string {
	n := notationOf(v, f)
	if n.Shape == Fixed && f != Money {
		n.Decimals = exactDecimals(v*n.scale(), n.Decimals)
	}
	return n.Write(lang, v)
}

// A Notation is how one number is written.
type Notation struct {
	Shape    NumberShape
	Decimals int // of the percentage, if Percent
	Percent  bool
	Round    bool // to four significant digits, though it has more before the point
}

// NumberShape is the broad look of a number.
type NumberShape uint8

// The looks.
const (
	Fixed      NumberShape = iota
	Scientific             // 3.20×10⁻⁷
	NearlyOne              // 1 − 3.2×10⁻¹²
	BelowLimit             // < 0.001
	Bounded                // from < 0.1% to > 99.9%
)

// The range in which numbers are written without a power of ten.
const (
	smallestFixed   = 1e-4
	largestFixed    = 1e9
	smallestPValue  = 0.001
	smallestChance  = 0.001
	smallestFromOne = 1e-8
)

func notationOf(v float64, f Format) Notation {
	a := math.Abs(v)
	switch {
	case !finite(v):
		return Notation{}
	case f == PValue && v < smallestPValue:
		return Notation{Shape: BelowLimit, Decimals: 3}
	case f == Chance:
		return Notation{Shape: Bounded, Decimals: 1, Percent: true}
	case f == Count && a < 1e15:
		return Notation{}
	case f == Hundredths && a < largestFixed:
		return Notation{Decimals: 2}
	case f == Money && a < 1e15:
		if a >= 1000 || v == math.Round(v) {
			return Notation{}
		}
		return Notation{Decimals: 2}
	case a != 0 && a < smallestFixed || a >= largestFixed:
		return Notation{Shape: Scientific, Decimals: 2, Percent: f == Percent}
	case f == PValue:
		return Notation{Decimals: 3}
	case f == Probability || f == Percent:
		return probabilityNotation(v, f == Percent)
	}
	return Notation{Decimals: decimalsFor(a, 3), Round: a >= 1e4 && a != math.Round(a)}
}

// probabilityNotation keeps three digits of a small probability, and two of
// the complement of a large one.
func probabilityNotation(p float64, percent bool) Notation {
	n := Notation{Decimals: 3, Percent: percent}
	switch q := 1 - p; {
	case q > 0 && q < smallestFromOne:
		return Notation{Shape: NearlyOne, Decimals: 1, Percent: percent}
	case q > 0 && q < 0.01:
		n.Decimals = decimalsFor(q, 2)
	case p > 0 && p < 0.01:
		n.Decimals = decimalsFor(p, 3)
	}
	if percent {
		n.Decimals -= 2
	}
	return n
}

// decimalsFor is how many decimals give a ≥ 0 so many significant digits.
func decimalsFor(a float64, digits int) int {
	if a == 0 {
		return 0
	}
	decimals := digits - 1 - int(math.Floor(math.Log10(a)))
	if math.Round(a*math.Pow10(decimals)) >= math.Pow10(digits) {
		decimals-- // 9.996 rounds up to 10.0
	}
	return max(0, decimals)
}

// split gives v as mantissa × 10^exponent, after rounding the mantissa.
func split(v float64, decimals int) (mantissa float64, exponent int) {
	m, e, _ := strings.Cut(strconv.FormatFloat(v, 'e', decimals, 64), "e")
	mantissa, _ = strconv.ParseFloat(m, 64)
	exponent, _ = strconv.Atoi(e)
	return mantissa, exponent
}

// exactDecimals is the fewest decimals that hold v exactly, up to most.
func exactDecimals(v float64, most int) int {
	for d := range most {
		if math.Abs(v-math.Round(v)) <= 1e-13*math.Abs(v) {
			return d
		}
		v *= 10
	}
	return most
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func (n Notation) scale() float64 {
	if n.Percent {
		return 100
	}
	return 1
}

// Write writes v with the local marks. A value that is not a number is a dash.
func (n Notation) Write(lang Language, v float64) string {
	switch {
	case math.IsNaN(v):
		return "–"
	case math.IsInf(v, 1):
		return "∞"
	case math.IsInf(v, -1):
		return "−∞"
	case n.Shape == Bounded && v > 1-smallestChance:
		return ">\u00a0" + lang.Decimal(100*(1-smallestChance), n.Decimals) + "%"
	case n.Shape == Bounded && v < smallestChance:
		return "<\u00a0" + lang.Decimal(100*smallestChance, n.Decimals) + "%"
	}
	var text string
	switch n.Shape {
	case BelowLimit:
		return "<\u00a0" + lang.Decimal(smallestPValue, n.Decimals)
	case NearlyOne:
		return "1\u00a0−\u00a0" + scientific(lang, 1-v, n.Decimals)
	case Scientific:
		text = scientific(lang, v*n.scale(), n.Decimals)
	default:
		if n.Round {
			mantissa, exponent := split(v, 3)
			v = mantissa * math.Pow10(exponent)
		}
		text = signed(lang, v*n.scale(), n.Decimals)
	}
	if n.Percent {
		text += "%"
	}
	return text
}

// signed writes a true minus sign, and none before a value that rounds to 0.
func signed(lang Language, v float64, decimals int) string {
	text := lang.Decimal(math.Abs(v), decimals)
	if v < 0 && strings.ContainsAny(text, "123456789") {
		return "−" + text
	}
	return text
}

func scientific(lang Language, v float64, decimals int) string {
	mantissa, exponent := split(v, decimals)
	return signed(lang, mantissa, decimals) + "×" + PowerOfTen(exponent)
}

var superscripts = strings.NewReplacer("-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴",
	"5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// PowerOfTen writes 10ⁿ.
func PowerOfTen(exponent int) string {
	return "10" + superscripts.Replace(strconv.Itoa(exponent))
}
