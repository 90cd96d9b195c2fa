package summary

import (
	"slices"
	"strings"

	"fleetlife/compute"
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/words"
)

// howRead says in up to three lines which columns the figures come from, so that the
// owner of the file can tell a wrong reading at a glance.
func howRead(w *words.Writer, results *result.Results) []document.Block {
	r := newReading(w, results)
	var list document.List
	for _, line := range [][]string{
		{r.machines(results.Fleet), r.item("reading.dates", "date"), r.item("reading.operating_time", "meter", "worked", "since_last"),
			r.item("reading.lives", "life", "life_to", "installed", "failed"), r.item("reading.wear", "measurement")},
		{r.counted(), r.fewerFailures(results), r.item("reading.status", "status"), r.parts(), r.item("reading.quantity", "quantity", "count")},
		{r.downtime(), r.item("reading.cost", "cost"), r.item("reading.reason", "reason")},
	} {
		if line = slices.DeleteFunc(line, func(s string) bool { return s == "" }); len(line) > 0 {
			list.Items = append(list.Items, strings.Join(line, " "))
		}
	}
	if len(list.Items) == 0 {
		return under(w.Paragraph(document.Lead, "summary.warnings"), doubts(w, results)...)
	}
	return append([]document.Block{w.Paragraph(document.Lead, "reading.title"), list}, doubts(w, results)...)
}

// A reading is how the tables of records were understood, all files together.
type reading struct {
	w              *words.Writer
	used           []column
	failures, rows int      // of the logbook
	kinds          []string // the values that mean a failure, quoted
}

type column struct {
	header, field string
	notes         []compute.Message
}

func newReading(w *words.Writer, results *result.Results) reading {
	r := reading{w: w}
	for _, t := range results.Tables {
		if t.Kind == "" || t.Kind == "units" || t.Kind == "parts" {
			continue
		}
		for _, c := range t.Columns {
			// In a logbook, a status is that of the job.
			if c.Header != "" && (c.Field != "status" || t.Kind == "lives") {
				r.used = append(r.used, column{c.Header, c.Field, c.Notes})
			}
		}
		if t.Kind == "events" {
			r.failures, r.rows = r.failures+t.Failures, r.rows+t.Rows
		}
		for _, kind := range t.FailureKinds {
			r.kinds = append(r.kinds, r.quoted(kind))
		}
	}
	return r
}

// columns quotes the headers of some fields, each once however many files have it.
func (r reading) columns(fields ...string) string {
	var units []unit
	headers := map[unit][]string{}
	for _, c := range r.used {
		if !slices.Contains(fields, c.field) {
			continue
		}
		u := r.unitOf(c)
		if headers[u] == nil {
			units = append(units, u)
		}
		headers[u] = append(headers[u], r.guessedIf(hasNote(c, "column_guessed", "column_guessed.rival", "column_guessed.causes"), r.quoted(c.header)))
	}
	texts := make([]string, len(units))
	for i, u := range units {
		if texts[i] = r.few(headers[u]); u.wording != "" {
			texts[i] = r.guessedIf(u.guessed, r.w.Text(u.wording, words.Text("column", texts[i])))
		}
	}
	return strings.Join(texts, "; ")
}

// A unit is that of a column of durations. Other columns have the zero value.
type unit struct {
	wording string
	guessed bool
}

func (r reading) unitOf(c column) unit {
	for _, note := range c.notes {
		name := map[string]string{"read_as.hours": "hours", "read_as.unit": note.Texts["measure"]}[note.Key]
		if key := "reading.in." + name; r.w.Has(key) {
			return unit{key, hasNote(c, "duration_unit", "duration_unit.within", "time_unit_assumed.duration")}
		}
	}
	return unit{}
}

func hasNote(c column, keys ...string) bool {
	return slices.ContainsFunc(c.notes, func(m compute.Message) bool { return slices.Contains(keys, m.Key) })
}

func (r reading) guessedIf(guessed bool, text string) string {
	if guessed {
		return r.w.Text("reading.guessed", words.Text("text", text))
	}
	return text
}

func (r reading) quoted(text string) string {
	return r.w.Text("reading.quoted", words.Text("text", oneLine(text)))
}

func oneLine(header string) string { return strings.Join(strings.Fields(header), " ") }

// few joins the first distinct texts, and counts the rest.
func (r reading) few(texts []string) string {
	var distinct []string
	seen := map[string]bool{}
	for _, text := range texts {
		if !seen[text] {
			seen[text], distinct = true, append(distinct, text)
		}
	}
	return r.w.FewNames(distinct)
}

// item is "" if no table has any of the fields.
func (r reading) item(key string, fields ...string) string {
	columns := r.columns(fields...)
	if columns == "" {
		return ""
	}
	return r.w.Text(key, words.Text("columns", columns))
}

func (r reading) machines(f *result.Fleet) string {
	if f == nil {
		return ""
	}
	if columns := r.columns("unit"); columns != "" {
		return r.w.Text("reading.machines", words.Text("columns", columns), words.Count("n", len(f.Units)))
	}
	return r.w.Text("reading.machines.named", words.Count("n", len(f.Units)))
}

func (r reading) counted() string {
	counts := []words.Arg{words.Count("n", r.failures), words.Count("rows", r.rows)}
	switch {
	case r.rows == 0:
		return r.item("reading.failures.counts", "failures")
	case len(r.kinds) > 0:
		guessed := slices.ContainsFunc(r.used, func(c column) bool { return hasNote(c, "kind_guessed") })
		return r.w.Text("reading.failures.kinds", append(counts, words.Text("columns", r.columns("kind")), words.Text("values", r.guessedIf(guessed, r.few(r.kinds))))...)
	case r.failures == r.rows:
		return r.w.Text("reading.failures.all", counts...)
	case r.failures > r.rows: // a row has a stop under each of its causes
		return r.w.Text("reading.failures.cells", counts...)
	}
	return r.w.Text("reading.failures.some", counts...)
}

// fewerFailures says why the fleet has had fewer failures than there are rows of them.
func (r reading) fewerFailures(results *result.Results) string {
	if results.Fleet == nil || r.failures <= results.Fleet.Failures {
		return ""
	}
	var reasons []string
	rest := r.failures - results.Fleet.Failures
	for _, m := range results.Warnings {
		switch m.Code() {
		case "stops_joined":
			rest -= int(m.Numbers["rows"] - m.Numbers["n"])
		case "jobs_joined", "jobs_repeated":
			rest -= int(m.Numbers["n"])
		default:
			continue
		}
		if reason := r.w.Text("reading.fewer." + m.Code()); !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
	}
	if rest > 0 {
		reasons = append(reasons, r.w.Text("reading.fewer.left_out"))
	}
	return r.w.Text("reading.fewer", words.Count("n", results.Fleet.Failures), words.Text("reasons", strings.Join(reasons, "; ")))
}

func (r reading) parts() string {
	if named := r.item("reading.parts", "component"); named != "" {
		return named
	}
	return r.item("reading.parts.texts", "description")
}

func (r reading) downtime() string {
	durations, end := r.item("reading.downtime", "diagnosis_hours", "repair_hours", "waiting_hours"), r.item("reading.downtime.until", "restored")
	if durations == "" || end == "" {
		return durations + end
	}
	return durations + " " + r.item("reading.downtime.end", "restored")
}
