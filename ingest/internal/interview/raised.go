package interview

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/survey"
	"fleetlife/ingest/record"
)

// raisers each ask something only if the data give cause, or it has been answered.
var raisers = []func(*Session) []record.Question{
	oneLine, otherSpellings, workingHours, unitOfTime, neverCleared, overlappingStops, stockedParts, unreadableRows, servicesAndMoney,
}

// oneLine: the sections of a line have names where machines have numbers, and hardly ever
// stop together, since each stop halts them all.
func oneLine(s *Session) []record.Question {
	const mostSections = 30
	in, units := s.log, s.read().Data.Units
	name := in.body.Get("columns", "unit", "value")
	isNumbered := !slices.ContainsFunc(units, func(u record.Unit) bool {
		return !layout.IsUnitName(u.Name) && strings.ContainsFunc(u.Name, unicode.IsLetter)
	})
	mayBeSections := headerOf(in.body.Get("columns", "unit")) != "" && headerOf(in.body.Get("columns", "component")) == "" &&
		len(units) > 1 && len(units) <= mostSections && s.read().Data.Calendar && (!isNumbered || neverStopTogether(units))
	if in.table.Kind != schema.Events || !mayBeSections && (name == nil || headerOf(in.body.Get("columns", "component")) == "") {
		return nil
	}
	q := s.ask(in, "setup.ask.line", record.Raised, record.OneOf, "columns", "unit", "value")
	q.Given = name != nil || in.saved != nil
	line := cmp.Or(name, outline.Text(s.say("setup.line")))
	return []record.Question{offer(q, cmp.Or(name, outline.Text("none")), s.option(outline.Text("none"), "setup.line.no"), s.option(line, "setup.line.yes"))}
}

func hoursDown(e *record.Event) float64 {
	return column.ZeroIfNaN(e.Diagnosis) + column.ZeroIfNaN(e.Repair) + column.ZeroIfNaN(e.Waiting)
}

// neverStopTogether reports whether no stop begins during another unit's, where by chance
// five or more would: that happens to independent machines under once in a hundred logs.
func neverStopTogether(units []record.Unit) bool {
	const hour, enough = 3600, 5
	type stop struct{ from, to record.Moment }
	var stops []stop
	down := 0.0
	for _, u := range units {
		for i := range u.Events {
			if hours := hoursDown(&u.Events[i]); hours > 0 {
				stops, down = append(stops, stop{u.Events[i].At, u.Events[i].At + record.Moment(hours*hour)}), down+hours*hour
			}
		}
	}
	slices.SortFunc(stops, func(a, b stop) int { return cmp.Compare(a.from, b.from) })
	for i := 1; i < len(stops); i++ {
		if stops[i].from < stops[i-1].to {
			return false
		}
	}
	others := 1 - 1/float64(len(units))
	return len(stops) > 1 && float64(len(stops))*others*down/float64(stops[len(stops)-1].to-stops[0].from) >= enough
}

// A jobColumn is a column of work orders' numbers, some of which stand in several rows.
type jobColumn struct {
	header string
	rows   int // that repeat a number
	// areOfOneDay is true if the header speaks of jobs and the repeats have the same date.
	areOfOneDay bool
}

// repeatedJobs returns the column whose numbers repeat, each with one unit, or nil.
func (in *input) repeatedJobs() *jobColumn {
	t := in.table
	unit, date := t.Column(schema.Unit), t.Column(schema.Date)
	if t.Kind != schema.Events || t.Doubt != nil || date == nil {
		return nil
	}
	has := func(o survey.Option, sign string) bool {
		return slices.ContainsFunc(o.Signs, func(e survey.Evidence) bool { return strings.HasPrefix(e.Name, sign) })
	}
	for _, o := range in.rank(schema.Job) {
		if field := t.At(o.Index).Field; !has(o, "tickets") || field != "" && field != schema.Job {
			continue
		}
		same := func(c *survey.Column, a, b int) int {
			if c.From == "" && in.profile.At(c.Index).Texts()[a] != in.profile.At(c.Index).Texts()[b] {
				return 0
			}
			return 1
		}
		first, repeats, ofUnit, ofDay := map[string]int{}, 0, 0, 0
		for i, number := range o.Texts() {
			if j, seen := first[number]; seen && number != "" {
				repeats, ofUnit, ofDay = repeats+1, ofUnit+same(unit, i, j), ofDay+same(date, i, j)
			} else {
				first[number] = i
			}
		}
		if repeats > 0 && 10*ofUnit >= 9*repeats && (has(o, "header") || 2*ofDay > repeats) {
			return &jobColumn{t.StudyName(t.At(o.Index)), repeats, has(o, "header") && 10*ofDay >= 9*repeats}
		}
	}
	return nil
}

// someOf completes a question whose options are each one entry of a map.
func someOf(q record.Question) []record.Question {
	var chosen []string
	for _, o := range q.Options {
		if o.Chosen {
			chosen = append(chosen, o.Value)
		}
	}
	if q.Answer = "[" + strings.Join(chosen, ", ") + "]"; q.Options == nil {
		return nil
	}
	return []record.Question{q}
}

// otherSpellings: names that differ only by a slip or by punctuation may be one.
func otherSpellings(s *Session) (questions []record.Question) {
	data := s.read().Data
	var units []string
	for _, u := range data.Units {
		units = append(units, u.Name)
	}
	for i, all := range [][]string{units, data.Components} {
		field := []string{"unit", "component"}[i]
		q := s.ask(s.log, "setup.ask.spellings."+field, record.Raised, record.SomeOf, "values", field)
		add := func(name string, other *outline.Node, chosen bool) {
			o := s.option(outline.MapOf(name, outline.ListOf(other)), "setup.same", "value", cmp.Or(other.String(), other.JSON()), "name", name)
			o.Chosen = chosen
			q.Options = append(q.Options, o)
		}
		for _, e := range cmp.Or(s.log.said.Get("values", field), &outline.Node{}).Entries {
			for _, other := range e.Value.Each() {
				add(e.Key, other, true)
			}
		}
		var list names.List
		for _, name := range all {
			list.Add(name)
		}
		pairs := list.Alike()
		for _, pair := range pairs[:min(len(pairs), mostListed)] {
			add(list.Names[pair.First], outline.Text(list.Names[pair.Second]), false)
		}
		if headerOf(s.log.body.Get("columns", field)) != "" {
			questions = append(questions, someOf(q)...)
		}
	}
	return questions
}

// typed asks for a number or a word at the top of the study. The first suggestion is
// what holds if the study does not say.
func (s *Session) typed(key string, suggested ...string) record.Question {
	var options []record.Option
	for _, value := range suggested {
		options = append(options, record.Option{Value: outline.Text(value).JSON(), Label: value})
	}
	return offer(s.ask(nil, "setup.ask."+key, record.Raised, record.Typed, key), cmp.Or(s.top.Get(key), outline.Text(suggested[0])), options...)
}

// workingHours: with no meters, the operating time is the calendar's.
func workingHours(s *Session) []record.Question {
	if data := s.read().Data; !data.Calendar || data.Study.TimeUnit != "hours" {
		return nil
	}
	return []record.Question{s.typed("hours_per_day", "24", "16", "12", "8")}
}

// unitOfTime: nothing in the files may say what the lives and meters are counted in.
func unitOfTime(s *Session) []record.Question {
	if s.answered(nil, "time_unit") == nil && !slices.ContainsFunc(s.read().Data.Warnings, func(m problem.Message) bool { return m.Key == "time_unit_assumed" || m.Key == "time_unit.distance" }) {
		return nil
	}
	return []record.Question{s.typed("time_unit", "hours", "km", "miles", "days", "cycles")}
}

// neverCleared: a stop of over a month, and fifty times the usual, is more often an alarm
// that nobody reset than a repair.
func neverCleared(s *Session) []record.Question {
	const month, times = 30 * 24, 50
	var hours []float64
	for _, u := range s.read().Data.Units {
		for i := range u.Events {
			if e := &u.Events[i]; e.Kind.IsFailure() && hoursDown(e) > 0 {
				hours = append(hours, hoursDown(e))
			}
		}
	}
	q := s.ask(nil, "setup.ask.longest_stop", record.Raised, record.Typed, "longest_stop")
	if len(hours) > 0 && slices.Max(hours) > month {
		if slices.Sort(hours); hours[len(hours)-1] > times*hours[len(hours)/2] {
			q.Why = s.Words.Text("setup.why.longest_stop", problem.Message{Numbers: problem.Numbers{"longest": math.Round(hours[len(hours)-1]), "usual": hours[len(hours)/2]}})
		}
	}
	if q.Why == "" && !q.Given {
		return nil
	}
	options := append([]record.Option{s.option(&outline.Node{}, "setup.stop.any")}, s.options("setup.stop.", "168", "720")...)
	return []record.Question{offer(q, cmp.Or(s.top.Get("longest_stop"), &outline.Node{}), options...)}
}

// overlappingStops: rows of one machine that overlap in time may be one stop that was
// written down in pieces, or faults of their own. Only the owner knows which.
func overlappingStops(s *Session) []record.Question {
	q := s.ask(nil, "setup.ask.stops", record.Raised, record.OneOf, "stops")
	for _, m := range s.read().Data.Warnings {
		if m.Key == "stops_joined" {
			q.Why = s.Words.Text("setup.why.stops", m)
		}
	}
	if q.Why == "" && !q.Given {
		return nil
	}
	return []record.Question{offer(doubting(q, true), cmp.Or(s.top.Get("stops"), outline.Text("joined")), s.options("setup.stops.", "joined", "separate")...)}
}

// stockedParts: a part that only the built-in list found in the texts gets no life and no
// stock until its owner names it, alone or with a qualifier.
func stockedParts(s *Session) []record.Question {
	const mostParts, mostQualifiers = 12, 2
	q := s.ask(nil, "setup.ask.components", record.Raised, record.SomeOf, "components")
	q.Given = s.answered(nil, "components") != nil
	add := func(name string, rows int, chosen bool) {
		value := outline.MapOf(name, outline.MapOf("words", outline.ListOf(outline.Text(name)))).JSON()
		if !slices.ContainsFunc(q.Options, func(o record.Option) bool { return o.Value == value }) {
			q.Options = append(q.Options, record.Option{Value: value, Label: name, Rows: rows, Chosen: chosen})
		}
	}
	isChosen := func(name string) bool {
		return s.top.Get("components", name) != nil && s.saved.Get("components", name) == nil
	}
	// Naming a part takes it from among those found, so the list is kept as it first was.
	found := s.read().Log.Texts.Found
	if q.Given && s.found != nil {
		found = s.found
	}
	s.found = found
	for _, part := range found[:min(len(found), mostParts)] {
		add(part.Name, part.Rows, isChosen(part.Name))
		for _, more := range part.Qualifiers[:min(len(part.Qualifiers), mostQualifiers)] {
			add(more.Phrase, more.Rows, isChosen(more.Phrase))
		}
	}
	for _, e := range cmp.Or(s.top.Get("components"), &outline.Node{}).Entries {
		if isChosen(e.Key) {
			add(e.Key, 0, true)
		}
	}
	return someOf(q)
}

// unreadableRows: however many rows cannot be read, there is one thing to decide.
func unreadableRows(s *Session) []record.Question {
	bad, _ := badRows(s.read().Data)
	faults := faultsOf(s.read())
	if bad == 0 || slices.ContainsFunc(faults, func(m problem.Message) bool { return m.Code() == "unknown_value" }) {
		return nil
	}
	q, inForce := s.ask(nil, "setup.ask.bad_rows", record.Raised, record.OneOf, "bad_rows"), "refuse"
	if q.Why = s.count("setup.why.bad_rows", bad, "text", s.Words.Explain(faults[len(s.read().Problems.Refusal().Problems)])); s.proposesSkipping() {
		inForce = "skip"
	}
	return []record.Question{offer(doubting(q, true), cmp.Or(s.top.Get("bad_rows"), outline.Text(inForce)), s.options("setup.bad_rows.", "skip", "refuse")...)}
}
