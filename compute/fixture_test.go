package compute

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"fleetlife/ingest"
)

// A folder is input files by name.
type folder map[string]string

// write returns where the files are.
func (f folder) write(t testing.TB) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range f {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func (f folder) load(t testing.TB) *ingest.Data {
	t.Helper()
	data, err := ingest.Load(ingest.Request{Inputs: []string{f.write(t)}})
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func (f folder) try(t testing.TB, period string) (*Results, error) {
	t.Helper()
	var options Options
	if period != "" {
		p, err := ParsePeriod(period, time.Time{})
		if err != nil {
			t.Fatal(err)
		}
		options.Period = &p
	}
	return Run(f.load(t), options)
}

// results computes the folder for a period, or for "" over all its records.
func (f folder) results(t testing.TB, period string) outcome {
	t.Helper()
	results, err := f.try(t, period)
	if err != nil {
		t.Fatal(err)
	}
	return outcome{results}
}

func (f folder) with(name, content string) folder {
	out := folder{name: content}
	for other, content := range f {
		if other != name {
			out[other] = content
		}
	}
	return out
}

// twoTractors is a logbook small enough to follow with a pencil. A is new; B has
// run 500 hours before its records begin.
var twoTractors = folder{
	"hours.csv": `unit,date,meter
A,2024-12-31,0
A,2025-01-31,310
A,2025-02-28,450
A,2025-03-31,700
B,2024-12-31,500
B,2025-01-31,600
B,2025-03-31,895
`,
	"events.csv": `unit,date,component,kind,meter,diagnosis_hours,repair_hours,waiting_hours
A,2025-01-10,belt,failure,,1,2,5
A,2025-02-12,belt,preventive,400,,4,
A,2025-03-20,belt,failure,650,,3,
B,2025-01-20,belt,failure,560,1,5,
B,2025-02-10,pump,repair,640,,8,10
B,2025-02-15,,idle,660,,,100
`,
}

// An outcome is results with the look-ups that tests need.
type outcome struct{ *Results }

func (r outcome) named(t testing.TB, name string) *Component {
	t.Helper()
	i := slices.IndexFunc(r.Components, func(c *Component) bool { return c.Name == name })
	if i < 0 {
		t.Fatalf("no component %q", name)
	}
	return r.Components[i]
}

func (r outcome) warns(key string) bool {
	return slices.ContainsFunc(r.Warnings, func(m Message) bool { return m.Key == key })
}

// livesOf lists a component's derived lives, such as "A 100 failed".
func (r outcome) livesOf(name string) []string {
	var lives []string
	for l := range r.Lives {
		if l.Component == name {
			lives = append(lives, fmt.Sprintf("%s %.6g %s", l.Unit+l.Position, l.Age, l.Status))
		}
	}
	return lives
}

func wantValue(t *testing.T, what string, got *float64, want float64) {
	t.Helper()
	wantFigure(t, what, Estimate{Value: got}, want, 1e-6)
}

func wantList(t testing.TB, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func wantNear(t *testing.T, what string, got Estimate, want, tolerance float64) {
	t.Helper()
	if got.Value == nil {
		t.Errorf("%s: got none, want %v", what, want)
	} else if !(math.Abs(*got.Value-want) <= tolerance) {
		t.Errorf("%s: got %v, want %v", what, *got.Value, want)
	}
}

func wantFigure(t *testing.T, what string, got Estimate, want, relative float64) {
	t.Helper()
	wantNear(t, what, got, want, relative*math.Abs(want))
}
