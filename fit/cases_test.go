package fit

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// caseLives reads the life table of an acceptance case, by group. All its lives
// are also under the group "".
func caseLives(t *testing.T, name string) map[string][]Life {
	t.Helper()
	file, err := os.Open(filepath.Join(caseFolder(t, name), "lives.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	groups := map[string][]Life{}
	for _, row := range rows[1:] {
		cells := map[string]string{}
		for i, header := range rows[0] {
			cells[header] = row[i]
		}
		number := func(header string) float64 {
			v, _ := strconv.ParseFloat(cells[header], 64) // an absent cell is 0
			return v
		}
		life := Life{number("life"), number("life_to"), number("entry"), int(number("count")), cells["status"] == "failed" || cells["status"] == "1"}
		groups[""] = append(groups[""], life)
		if g := cells["group"]; g != "" {
			groups[g] = append(groups[g], life)
		}
	}
	return groups
}

// caseFolder is in testdata for the cases whose data may ship. The others are skipped
// where ../shared is absent.
func caseFolder(t *testing.T, name string) string {
	t.Helper()
	for _, folder := range []string{filepath.Join("testdata", filepath.Base(name)), filepath.Join("..", "..", "shared", "cases", name)} {
		if _, err := os.Stat(folder); err == nil {
			return folder
		}
	}
	t.Skip("these data may not ship, and ../shared is not here")
	return ""
}

// figure picks from a fit what a path of report.json names.
func figure(f *Fit, path []string) float64 {
	intervals := map[string]Interval{"mean": f.Mean, "b10": f.B10, "log_likelihood": {Value: f.LogLikelihood}}
	if path[0] == "params" {
		path = path[1:]
		for _, p := range f.Params {
			intervals[p.Name] = p.Interval
		}
	}
	switch interval := intervals[path[0]]; path[len(path)-1] {
	case "lower":
		return interval.Lower
	case "upper":
		return interval.Upper
	default:
		return interval.Value
	}
}

// The expected values come from scipy, confirmed by R's survreg.
func TestAcceptanceCases(t *testing.T) {
	for _, name := range strings.Fields(`core/bearingcage core/generator-fans core/shockabsorber fitting/few-among-many
		fitting/groups fitting/inspections fitting/late-entry fitting/more-laws
		fitting/no-failures fitting/no-maximum fitting/other-scale fitting/ties fitting/tiny-shape`) {
		t.Run(name, func(t *testing.T) {
			groups := caseLives(t, name)
			text, err := os.ReadFile(filepath.Join(caseFolder(t, name), "case.json"))
			if err != nil {
				t.Fatal(err)
			}
			var want struct {
				Expect []struct {
					Path           string
					Near, Rel, Abs float64
				}
			}
			if err := json.Unmarshal(text, &want); err != nil {
				t.Fatal(err)
			}
			checked := 0
			for _, e := range want.Expect {
				owner, rest, ok := strings.Cut(e.Path, "/fits/")
				if !ok || e.Rel == 0 {
					continue
				}
				_, group, _ := strings.Cut(owner, "name=")
				path := strings.Split(rest, "/")
				options := Options{Bounds: Likelihood}
				if name == "fitting/no-failures" && path[0] == "weibull" {
					options.Held = map[string]float64{"shape": 2.5}
				}
				got := figure(mustFit(t, groups[group], Family(path[0]), options), path[1:])
				near(t, e.Path, got, e.Near, max(e.Rel, e.Abs/math.Abs(e.Near)))
				checked++
			}
			if checked == 0 {
				t.Error("the case checks no fit")
			}
		})
	}
}

func mustSample(t testing.TB, lives []Life) *Sample {
	t.Helper()
	s, err := NewSample(lives)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func mustFit(t testing.TB, lives []Life, family Family, options Options) *Fit {
	t.Helper()
	f, err := mustSample(t, lives).Fit(family, options)
	if err != nil {
		t.Fatalf("%s: %v", family, err)
	}
	return f
}
