package spelling

import "testing"

func TestDistance(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want int
	}{{"", "", 0}, {"", "abc", 3}, {"kitten", "sitting", 3}, {"shape", "shpae", 1}, {"ca", "abc", 3}, {"фільтр", "фильтр", 1}} {
		if there, back := Distance(c.a, c.b), Distance(c.b, c.a); there != c.want || back != c.want {
			t.Errorf("%q, %q: %d and %d, want %d", c.a, c.b, there, back, c.want)
		}
	}
}

func TestNearest(t *testing.T) {
	candidates := []string{"horizon", "horizon_days", "organisation", "Filter"}
	for word, want := range map[string]string{
		"horison": "horizon", "horizondays": "horizon_days", "org": "organisation", "FILTR": "Filter", "pump": "", "": "",
	} {
		if got := Nearest(word, candidates); got != want {
			t.Errorf("%q: %q, want %q", word, got, want)
		}
	}
}
