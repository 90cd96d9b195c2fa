package typeface

import (
	"math"
	"slices"
	"strings"
	"testing"

	"codeberg.org/go-pdf/fpdf"
)

func TestClean(t *testing.T) {
	for text, want := range map[string]string{
		"Ґудзик їжака: λ₁ ≥ 10⁻³ ✓": "Ґудзик їжака: λ₁ ≥ 10⁻³ ✓",
		"a\r\nb\tc":             "a b c",
		"\xff\x00🚜泵":            "\uFFFD\uFFFD\uFFFD\uFFFD",
		"и\u0306":               "й",
		"a\u202e\u200db⚙\ufe0f": "ab⚙",
	} {
		if got := InFont(Clean(text)); got != want || Width(got, 1, true) > Width(text, 1, true) {
			t.Errorf("%q is printed as %q, want %q and no wider", text, got, want)
		}
	}
	if got, want := Clean("泵 👩\u200d🔧\u202e\uffff"), "泵 👩\u200d🔧\uFFFD"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWidthAgreesWithFpdf(t *testing.T) {
	const text = "Mean life, Ймовірність γ₁ 1,234×10⁻⁵"
	for _, bold := range []bool{false, true} {
		f := fpdf.New("P", "pt", "A4", "")
		f.AddUTF8FontFromBytes("f", "", slices.Clone(TTF(bold)))
		f.SetFont("f", "", 10)
		if got, want := Width(text, 10, bold), f.GetStringWidth(text); math.Abs(got-want) > 0.01 {
			t.Errorf("bold %t: width %g, but fpdf has %g", bold, got, want)
		}
	}
}

func TestWrapFitsAndLosesNothing(t *testing.T) {
	text := "A gamma-percent life\n\nof " + strings.Repeat("Щ", 40) + " in some/long/path/to/a_file.xlsx 1\u00a0500"
	squeeze := strings.NewReplacer(" ", "", "\n", "")
	for width := 12.0; width < 400; width += 3.7 {
		lines := Wrap(text, 10, true, width)
		for _, line := range lines {
			if Width(line, 10, true) > width+0.01 {
				t.Errorf("%q is wider than %g", line, width)
			}
		}
		if got := squeeze.Replace(strings.Join(lines, "")); got != squeeze.Replace(text) {
			t.Errorf("at %g the text became %q", width, got)
		}
	}
	if got := Wrap("ab cd ef", 10, false, Width("ab cd", 10, false)); !slices.Equal(got, []string{"ab cd", "ef"}) {
		t.Errorf("an exact fit wraps as %q", got)
	}
}

func TestShortenKeepsBothEnds(t *testing.T) {
	got := Shorten("Fuel injection pump with a governor, left", 10, false, 100, 1)
	if len(got) != 1 || !strings.HasPrefix(got[0], "Fuel") || !strings.HasSuffix(got[0], "left") || Width(got[0], 10, false) > 100 {
		t.Errorf("got %q", got)
	}
}

func TestNoNumberIsCut(t *testing.T) {
	for _, sum := range []string{"2,372,722", "2\u00a0372\u00a0722,50", "−3.20×10⁻⁷", "99.95%"} {
		for _, text := range []string{"extra cost " + sum, sum + " hours of standing", "cost/h=" + sum + "\u00a0UAH/month"} {
			for width := Width(sum, 10, true) + 0.1; width < 200; width += 1.3 {
				if lines := Wrap(text, 10, true, width); !strings.Contains(strings.Join(lines, "\n"), sum) {
					t.Fatalf("wrapped as %q", lines)
				}
				line := Shorten(text, 10, true, width, 1)[0]
				if strings.ContainsAny(strings.Replace(line, sum, "", 1), "0123456789") || strings.Contains(line, "…"+sum) || strings.Contains(line, sum+"…") {
					t.Fatalf("shortened to %q", line)
				}
			}
		}
	}
}
