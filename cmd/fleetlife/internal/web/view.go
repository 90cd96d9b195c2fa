package web

import (
	"bytes"
	"fmt"
	"hash/fnv"
	"html/template"
	"math"
	"net/http"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"fleetlife/cmd/fleetlife/internal/setup"
	"fleetlife/ingest"
	"fleetlife/ingest/record"
	"fleetlife/report"
)

// pageTemplate is given only plain strings, so it escapes every text for its place.
var pageTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.ParseFS(assets, "page.html")) })

func show(w http.ResponseWriter, v view) {
	var page bytes.Buffer
	if err := pageTemplate().Execute(&page, v); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	page.WriteTo(w)
}

// A speaker words keys for the template.
type speaker struct{ words *report.Reporter }

// Say words a key. Its placeholders' names and values follow in pairs.
func (s speaker) Say(key string, pairs ...string) string {
	values := ingest.Message{Texts: map[string]string{}}
	for pair := range slices.Chunk(pairs, 2) {
		values.Texts[pair[0]] = pair[1]
	}
	return s.words.Text(key, values)
}

// Count words a key whose placeholder is the number {n}.
func (s speaker) Count(key string, n int) string {
	return s.words.Text(key, ingest.Message{Numbers: map[string]float64{"n": float64(n)}})
}

// number has as many decimals as a glance takes in.
func (s speaker) number(v *float64) string {
	if v == nil {
		return "–"
	}
	scale := 1.0
	if math.Abs(*v) < 100 {
		scale = 100
	}
	return s.words.Text("page.number", ingest.Message{Numbers: map[string]float64{"n": math.Round(*v*scale) / scale}})
}

// A view is one state of page.html: the steps, the saved study, or the end.
type view struct {
	speaker
	Dir, Folder string
	Refused     []string

	Open                                   bool // there are files
	Files                                  []file
	Sheet                                  record.Excerpt
	SheetName                              string
	Core, Raised, Optional, Last, Doubtful []question

	Figures, LeftOut                 []figure
	LeftOutTitle                     string
	OtherDowntime, Joined            []figure
	OtherDowntimeTitle, UnitsLeftOut string
	Problems, Warnings               []string

	Saved         *setup.Saved
	Command, Cron string

	Over bool
}

type file struct {
	Name      string
	Removable bool
}

// A figure has Before if the last answer changed it.
type figure struct{ Label, Value, Before string }

type language struct{ Tag, Name string }

// Languages are those that can be chosen, each under its own name.
func (view) Languages() []language {
	return []language{{"en", "English"}, {"uk", "Українська"}}
}

func (d *desk) steps() view {
	v := view{speaker: speaker{d.words}, Dir: d.Dir, Folder: d.dropped.folder(), Refused: d.refused, Open: d.session != nil}
	for _, path := range d.Files {
		v.Files = append(v.Files, file{Name: filepath.Base(path)})
	}
	for _, name := range d.dropped.names {
		v.Files = append(v.Files, file{name, d.dropped.removable(name)})
	}
	if !v.Open {
		return v
	}
	v.Sheet = d.session.Sheet()
	v.SheetName = strings.TrimSuffix(filepath.Base(v.Sheet.File)+", "+v.Sheet.Sheet, ", ")
	steps := map[record.Step]*[]question{record.Core: &v.Core, record.Raised: &v.Raised, record.Optional: &v.Optional, record.Last: &v.Last}
	for _, asked := range d.session.Questions() {
		q := d.question(asked)
		if q.Unsettled {
			v.Doubtful = append(v.Doubtful, q)
		}
		step := steps[d.placeOf(asked)]
		*step = append(*step, q)
	}
	v.addReading(d.session.Reading(), d.before)
	return v
}

// placeOf keeps a question from being folded away as soon as it is answered.
func (d *desk) placeOf(q record.Question) record.Step {
	if q.Step != record.Optional || d.places[q.Key] == "" {
		d.places[q.Key] = q.Step
	}
	return d.places[q.Key]
}

func (v *view) addReading(now setup.Reading, before *setup.Reading) {
	const most = 10
	v.Problems, v.Warnings = now.Problems[:min(len(now.Problems), most)], now.Warnings
	if len(v.Doubtful) > 0 { // the problems are mostly these questions, as a study file would put them
		v.Problems, v.Warnings = nil, slices.Concat(v.Problems, v.Warnings)
	}
	if len(now.Problems) > 0 && now.Units == 0 {
		return
	}
	v.Figures = v.figures(now)
	if before != nil && (before.Units > 0 || len(before.Problems) == 0) {
		for i, old := range v.figures(*before) {
			if old.Value != v.Figures[i].Value {
				v.Figures[i].Before = v.Say("page.was", "value", old.Value)
			}
		}
	}
	if now.HasOtherDowntime() {
		v.OtherDowntimeTitle = v.Say("page.other_downtime", "hours", v.number(now.Downtime))
		for _, part := range now.DowntimeParts() {
			v.OtherDowntime = append(v.OtherDowntime, figure{Label: v.Say(part.Wording), Value: v.number(&part.Hours)})
		}
	}
	v.UnitsLeftOut = now.SayUnitsLeftOut(v.words)
	for _, rows := range now.Joined {
		v.Joined = append(v.Joined, figure{Label: rows.Reason, Value: v.Count("page.number", rows.Rows)})
	}
	left := 0
	for _, rows := range now.LeftOut {
		left, v.LeftOut = left+rows.Rows, append(v.LeftOut, figure{Label: rows.Reason, Value: v.Count("page.number", rows.Rows)})
	}
	v.LeftOutTitle = v.Say("page.left_out", "left", v.Count("page.number", left), "n", v.Count("page.number", now.Rows))
}

func (v *view) figures(r setup.Reading) []figure {
	return []figure{
		{Label: v.Say("page.units"), Value: v.Count("page.number", r.Units)},
		{Label: v.Say("page.failures"), Value: v.Count("page.number", r.Failures)},
		{Label: v.Say("page.failure_downtime"), Value: v.number(r.FailureDowntime)},
		{Label: v.Say("page.mtbf", "measure", r.TimeUnit), Value: v.number(r.MTBF)},
	}
}

// ending is the page after saving.
func (d *desk) ending() view {
	if d.saved == nil {
		return d.steps()
	}
	v := view{speaker: speaker{d.words}, Saved: d.saved, Refused: d.explain(d.noBrief)}
	if slices.Contains(d.dropped.paths(), d.dropped.folder()) {
		v.Folder = d.dropped.folder()
	}
	v.Command, v.Cron = setup.Commands(d.Dir)
	if runtime.GOOS == "windows" {
		v.Cron = ""
	}
	return v
}

type question struct {
	speaker
	record.Question
	ID                 string
	Settled, Unsettled bool
	Refused            []string
	// Input is the type of the options' inputs, or "" if the answer is typed.
	Input        string
	Best, Rest   []option
	ChosenInRest bool
	Typed        string
	Cells        [][]string
}

type option struct {
	record.Option
	ID, Input, RowsText, Typed string
}

// forms gives each form of question its inputs, and how many options stand unfolded:
// the right column is nearly always among five, and there is room for a dozen codes.
var forms = map[record.Form]struct {
	input    string
	unfolded int
}{record.OneOf: {"radio", 6}, record.SomeOf: {"checkbox", 12}, record.Typed: {"", math.MaxInt}}

func (d *desk) question(asked record.Question) question {
	form := forms[asked.Form]
	if d.placeOf(asked) == record.Optional && asked.Form == record.OneOf {
		form.unfolded = 1 // these are many, and seldom changed
	}
	q := question{
		speaker: speaker{d.words}, Question: asked, ID: idOf(asked.Key), Input: form.input, Typed: setup.ToText(asked.Answer),
		Settled: asked.Given && asked.Answer != "null", Unsettled: d.mustBeAnswered(asked),
	}
	rejected, isRejected := d.rejected[asked.Key]
	if isRejected {
		q.Refused, q.Typed, q.Settled = inLabels(asked.Fields, rejected.reasons), strings.Join(rejected.values, ""), false
	}
	if asked.Form == record.Rows && isRejected {
		q.Cells = slices.Collect(slices.Chunk(rejected.values, len(asked.Fields)))
	} else if asked.Form == record.Rows {
		const least = 3
		q.Cells = setup.Cells(asked)
		q.Cells = append(q.Cells, slices.Repeat([][]string{make([]string, len(asked.Fields))}, max(1, least-len(q.Cells)))...)
	}
	options := d.inFirstOrder(asked)
	for i, offered := range options {
		o := option{Option: offered, ID: idOf(asked.Key + offered.Value), Input: form.input, Typed: setup.ToText(offered.Value)}
		if o.Rows > 0 {
			o.RowsText = q.Count("page.rows", o.Rows)
		}
		if i < form.unfolded || len(options)-1 == form.unfolded { // one option is not worth a fold
			q.Best = append(q.Best, o)
		} else {
			q.Rest, q.ChosenInRest = append(q.Rest, o), q.ChosenInRest || o.Chosen
		}
	}
	return q
}

// inLabels has a refusal name the table's columns, where it quotes the study's keys.
func inLabels(fields []record.Field, reasons []string) (lines []string) {
	var pairs []string
	for _, f := range fields {
		pairs = append(pairs, `"`+f.Key+`"`, `"`+f.Label+`"`, "«"+f.Key+"»", "«"+f.Label+"»")
	}
	for _, reason := range reasons {
		lines = append(lines, strings.NewReplacer(pairs...).Replace(reason))
	}
	return lines
}

// inFirstOrder keeps the options from moving under the hand, as a session puts the
// chosen one first. Other options are another question, with their own order.
func (d *desk) inFirstOrder(q record.Question) []record.Option {
	options, first := make([]record.Option, len(q.Options)), d.order[q.Key]
	for _, o := range q.Options {
		i, known := first[o.Value]
		if !known || len(first) != len(options) {
			d.order[q.Key] = map[string]int{}
			for i, o := range q.Options {
				d.order[q.Key][o.Value] = i
			}
			return q.Options
		}
		options[i] = o
	}
	return options
}

// idOf names an element by what it stands for, so that the focus finds it again.
func idOf(text string) string {
	hash := fnv.New64a()
	hash.Write([]byte(text))
	return fmt.Sprintf("q%x", hash.Sum64())
}
