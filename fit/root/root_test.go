package root

import (
	"math"
	"testing"
)

func TestZerosAreFoundInFewSteps(t *testing.T) {
	for name, c := range map[string]struct {
		f     func(float64) float64
		want  float64
		calls int
	}{
		"smooth":         {func(x float64) float64 { return x*x*x - 2 }, math.Cbrt(2), 22},
		"steep":          {func(x float64) float64 { return math.Expm1(40 * (x - 3)) }, 3, 40},
		"flat":           {func(x float64) float64 { return math.Pow(x-2, 9) }, 2, 160},
		"a jump":         {func(x float64) float64 { return math.Copysign(1, x-math.Pi) }, math.Pi, 70},
		"infinite at 0":  {func(x float64) float64 { return math.Log(max(x, 0)) - 1 }, math.E, 20},
		"a wall past it": {func(x float64) float64 { return 1/max(4-x, 0) - 5 }, 3.8, 30},
	} {
		calls := 0
		counted := func(x float64) float64 { calls++; return c.f(x) }
		falling := func(x float64) float64 { return -counted(x) }
		for way, find := range map[string]func() float64{
			"between":  func() float64 { return Between(counted, 0, 10, 1e-12) },
			"falling":  func() float64 { return Between(falling, 10, 0, 1e-12) },
			"upward":   func() float64 { return From(counted, 0.5, 0.1, 100, 1e-12) },
			"downward": func() float64 { return From(counted, 9, 0.5, 100, 1e-12) },
		} {
			calls = 0
			if got := find(); !(math.Abs(got-c.want) <= 1e-12) || calls > c.calls {
				t.Errorf("%s, %s: %v after %d calls, want %v within %d", name, way, got, calls, c.want, c.calls)
			}
		}
	}
}

func TestNoZero(t *testing.T) {
	if x := Between(math.Exp, -5, 5, 0); !math.IsNaN(x) {
		t.Errorf("Between found %v", x)
	}
	if x := From(math.Exp, 0, 1, 50, 0); !math.IsInf(x, -1) {
		t.Errorf("From found %v", x)
	}
}

func TestNaNLiesPastTheZero(t *testing.T) {
	up := func(x float64) float64 { return 0.1 - math.Sqrt(1-x) }
	down := func(x float64) float64 { return -up(-x) }
	if a, b := From(up, 0, 5, 9, 0), From(down, 0, 5, 9, 0); math.Abs(a-0.99) > 1e-15 || math.Abs(b+0.99) > 1e-15 {
		t.Errorf("found %v and %v, want ±0.99", a, b)
	}
}
