// Package decimal reads plain decimal numbers from bytes, exactly and without
// allocating.
package decimal

import (
	"math"
	"strconv"
	"unsafe"
)

var powersOfTen = [...]float64{
	1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
}

// Parse returns the float64 nearest to b: an optional sign, digits with at most
// one decimal mark (the byte mark, '.' or ','), and an optional exponent.
// Anything else is not ok, such as spaces, NaN, Inf, hexadecimal or overflow.
func Parse(b []byte, mark byte) (value float64, ok bool) {
	i := 0
	if len(b) > 0 && (b[0] == '-' || b[0] == '+') {
		i++
	}
	var mantissa uint64
	digits, markAt := 0, -1
	for ; i < len(b); i++ {
		if d := b[i] - '0'; d <= 9 {
			mantissa = mantissa*10 + uint64(d)
			digits++
		} else if b[i] == mark && markAt < 0 {
			markAt = i
		} else {
			break
		}
	}
	if digits == 0 || i < len(b) && b[i]|0x20 != 'e' {
		return 0, false
	}
	if i < len(b) || digits > 19 || mantissa > 1<<53 {
		return parseLong(b, markAt, i)
	}
	// Both operands are exact, so their quotient is rounded once (Clinger, 1990).
	value = float64(mantissa)
	if markAt >= 0 {
		value /= powersOfTen[i-markAt-1]
	}
	if b[0] == '-' {
		value = -value
	}
	return value, true
}

func parseLong(b []byte, markAt, exponentAt int) (float64, bool) {
	for _, c := range b[exponentAt:] {
		if c == '_' { // strconv takes it as in a Go literal
			return 0, false
		}
	}
	if markAt >= 0 && b[markAt] != '.' {
		var room [48]byte
		b = append(room[:0], b...)
		b[markAt] = '.'
	}
	// ParseFloat keeps no reference to its argument.
	value, err := strconv.ParseFloat(unsafe.String(unsafe.SliceData(b), len(b)), 64)
	if err != nil {
		return 0, false
	}
	return value, true
}

// Tidy removes the rounding that summing decimals leaves, so that a sum equals
// the same number typed in a cell.
func Tidy(v float64) float64 {
	if v < 1e-2 || v > 1e9 {
		return v
	}
	return math.Round(v*1e6) / 1e6
}

// ParseEither reads a plain number with a point or a comma for its mark.
func ParseEither(text []byte) (float64, bool) {
	if v, ok := Parse(text, '.'); ok {
		return v, true
	}
	return Parse(text, ',')
}
