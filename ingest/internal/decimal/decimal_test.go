package decimal

import (
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

var grammar = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

func agreesWithStrconv(t *testing.T, s string) {
	want, err := strconv.ParseFloat(s, 64)
	valid := err == nil && grammar.MatchString(s)
	swapped := strings.NewReplacer(".", ",", ",", ".").Replace(s)
	for mark, written := range map[byte]string{'.': s, ',': swapped} {
		if got, ok := Parse([]byte(written), mark); ok != valid || ok && math.Float64bits(got) != math.Float64bits(want) {
			t.Fatalf("%q: %v, %v; want %v, %v", written, got, ok, want, valid)
		}
	}
}

func TestEveryBitAgreesWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 30_000 {
		x := random.NormFloat64() * math.Pow(10, float64(random.IntN(24)-6))
		agreesWithStrconv(t, strconv.FormatFloat(x, "ffe"[random.IntN(3)], random.IntN(22)-1, 64))
	}
}

func FuzzParse(f *testing.F) {
	for _, s := range strings.Split("|-|.|-0|1.|.5|1,5|1.2.3|1e|1e1_0|1e999|1e-999|NaN|Inf|0x10|9007199254740993|18446744073709551617| 1", "|") {
		f.Add(s)
	}
	f.Fuzz(agreesWithStrconv)
}

func BenchmarkParse(b *testing.B) {
	for _, s := range []string{"1234.567", "1234.5669999999999"} {
		b.Run(s, func(b *testing.B) {
			for text := []byte(s); b.Loop(); {
				Parse(text, '.')
			}
		})
	}
}
