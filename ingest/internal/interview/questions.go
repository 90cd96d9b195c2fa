package interview

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/survey"
	"fleetlife/ingest/record"
)

// Questions returns all that can be answered now, settled or not, in the order to ask them.
func (s *Session) Questions() []record.Question {
	s.read() // which may settle more
	first, rest := s.askSheet(), s.askInput(s.log)
	for _, raise := range raisers {
		rest = append(rest, raise(s)...)
	}
	for _, in := range s.inputs {
		if doubt := in.table.Doubt; in != s.log && (doubt == nil || doubt.Level != survey.NoRecords || in.isCompound()) {
			rest = append(rest, s.askInput(in)...)
		}
	}
	// What the table is comes before its columns, though it is not always asked.
	order := func(q record.Question) int {
		if (q.Key == "table" || q.Key == "header_row") && q.Step == record.Raised {
			return -1
		}
		return slices.Index([]record.Step{record.Core, record.Raised, record.Optional, record.Last}, q.Step)
	}
	slices.SortStableFunc(rest, func(a, b record.Question) int { return order(a) - order(b) })
	return append(first, rest...)
}

// ask starts a question about a key of an input, or with none of the study.
func (s *Session) ask(in *input, wording string, step record.Step, form record.Form, path ...string) record.Question {
	q := record.Question{Key: s.keyOf(in, path...), Text: s.say(wording, "field", path[len(path)-1]), Step: step, Form: form}
	saved := s.saved
	if in != nil {
		saved = in.base
	}
	isClosed := in != nil && path[0] == "columns" && len(path) == 2 && saved.Get("guess").String() == "false"
	q.Given = s.answered(in, path...) != nil || (isClosed || saved.Get(path...) != nil) && s.markedLine(in, path) == 0
	if in != nil && in != s.log {
		q.Text = s.say("setup.about", "name", in.name(), "text", q.Text)
		if step == record.Core {
			q.Step = record.Optional
		}
	}
	return q
}

func (in *input) name() string {
	return strings.TrimSuffix(filepath.Base(in.lead.Source.Path)+", "+in.lead.Sample.SheetName, ", ")
}

// offer gives a question its options, with the answer in force first and chosen. That may
// be nil for none, or a value that is not among them.
func offer(q record.Question, inForce *outline.Node, options ...record.Option) record.Question {
	q.Options = options
	if inForce == nil {
		return q
	}
	q.Answer = inForce.JSON()
	i := slices.IndexFunc(options, func(o record.Option) bool { return names.Key(o.Value) == names.Key(q.Answer) })
	chosen := record.Option{Value: q.Answer, Label: cmp.Or(inForce.String(), q.Answer)}
	if i >= 0 {
		chosen = options[i]
		options = slices.Delete(options, i, i+1)
	}
	chosen.Chosen = true
	q.Options = slices.Insert(options, 0, chosen)
	return q
}

// doubting marks a question's answer as a guess, unless a person gave it, and so has it asked.
func doubting(q record.Question, isDoubtful bool) record.Question {
	if q.Doubtful = isDoubtful && !q.Given; isDoubtful && q.Step == record.Optional {
		q.Step = record.Raised
	}
	return q
}

func (s *Session) option(value *outline.Node, label string, pairs ...string) record.Option {
	return record.Option{Value: value.JSON(), Label: s.say(label, pairs...)}
}

// options returns one for each value, whose wording is prefix+value.
func (s *Session) options(prefix string, values ...string) (options []record.Option) {
	for _, value := range values {
		options = append(options, s.option(outline.Text(value), prefix+value))
	}
	return options
}

func (s *Session) sheetNames() (all []string) {
	for _, in := range s.inputs {
		for _, scan := range in.scans {
			if name := scan.Sample.SheetName; name != "" && !slices.Contains(all, name) {
				all = append(all, name)
			}
		}
	}
	return all
}

func (s *Session) askSheet() []record.Question {
	lead, all := s.log.lead, s.sheetNames()
	if lead.Sample.SheetName == "" {
		return nil
	}
	q := s.ask(nil, "setup.ask.sheet", record.Optional, record.OneOf, "sheet")
	if q.Given = q.Given || s.log.saved != nil; len(all) > 1 {
		q.Step = record.Core
	}
	var options []record.Option
	for _, in := range slices.SortedStableFunc(slices.Values(s.inputs), func(a, b *input) int { return b.rows() - a.rows() }) {
		for _, scan := range in.scans {
			o := record.Option{Value: outline.Text(scan.Sample.SheetName).JSON(), Label: scan.Sample.SheetName, Rows: rowsOf(scan)}
			if o.Label != "" && !slices.ContainsFunc(options, func(other record.Option) bool { return other.Value == o.Value }) {
				o.Samples = firstTexts(slices.Concat(scan.Table.Header, scan.Sample.Rows)[0])
				options = append(options, o)
			}
		}
	}
	alike := s.option(outline.Text(allSheets), "setup.sheets", "name", lead.Sample.SheetName)
	alike.Rows = s.log.rows()
	return []record.Question{offer(q, outline.Text(cmp.Or(s.chosenSheet(), lead.Input.Sheet, allSheets)), slices.Insert(options, 0, alike)...)}
}

const mostSamples = 4

func firstTexts(row sheet.Row) (texts []string) {
	for i := range row.Cells[:min(len(row.Cells), mostSamples)] {
		texts = append(texts, names.Shorten(layout.Text(&row.Cells[i])))
	}
	return texts
}

// coreFields are confirmed for every log, in this order.
var coreFields = []schema.Field{schema.Unit, schema.Date, schema.Kind, schema.RepairHours, schema.Restored}

func (s *Session) askInput(in *input) []record.Question {
	t, body := in.table, s.bodyOf(in)
	questions := []record.Question{s.askTable(in, body)}
	if isDeclined(body) {
		return questions
	} else if in.isCompound() {
		return slices.Concat(questions, s.askKinds(in), s.askConventions(in))
	}
	questions = append(questions, s.askHeaderRow(in))
	kind := cmp.Or(t.Kind, schema.Table(in.said.Get("table").String()))
	if kind == "" && in.hasChanged() {
		kind = schema.Events // the only closed table that may go unnamed
	}
	fields := fieldsOf(kind)
	if in.said.Get("table") == nil && (t.Doubt != nil || in.isTableAssumed()) {
		kind, fields = schema.Events, slices.Concat(fields, fieldsOf(schema.Events)) // it may yet be a log
	}
	var asked []schema.Field
	for _, field := range slices.Concat(coreFields, fields) {
		if !slices.Contains(fields, field) || slices.Contains(asked, field) || len(t.Columns) == 0 {
			continue
		}
		asked = append(asked, field)
		isCore := kind == schema.Events && slices.Contains(coreFields, field) || kind != schema.Events && t.Column(field) != nil && field.Holds() != schema.Names
		if questions = append(questions, s.askColumn(in, field, isCore)); field == schema.Kind {
			questions = append(questions, s.askKinds(in)...)
		} else if field.IsDuration() {
			questions = append(questions, s.askUnit(in, field)...)
		}
	}
	return slices.Concat(questions, s.askStatuses(in), s.askConventions(in))
}

func (s *Session) askTable(in *input, body *outline.Node) record.Question {
	q, t := s.ask(in, "setup.ask.table", record.Optional, record.OneOf, "table"), in.table
	inForce := cmp.Or(body.Get("table"), outline.Text(string(t.Kind)))
	if t.Doubt != nil && !in.isCompound() {
		q.Why, inForce = s.Words.Explain(t.Doubt.Message()), body.Get("table")
	} else if inForce.Text == "" || in.isCompound() && !isDeclined(body) {
		inForce = nil
	}
	options := s.options("setup.table.", "events", "hours", "lives", "totals", "units", "parts", "wear", string(study.NoTable))
	return offer(doubting(q, in.hasChanged() && in != s.log || s.isRewritten(in) && !in.hasChanged() && (q.Why != "" || isDeclined(body) || in.isTableAssumed() && !in.isCompound())), inForce, options...)
}

func (s *Session) askHeaderRow(in *input) record.Question {
	const mostRows = 15
	q, t := s.ask(in, "setup.ask.header_row", record.Optional, record.OneOf, "header_row"), in.table
	var options []record.Option
	for _, row := range in.sample.Rows[:min(len(in.sample.Rows), mostRows)] {
		options = append(options, record.Option{Value: outline.Text(strconv.Itoa(row.Number)).JSON(), Label: s.count("setup.row", row.Number), Samples: firstTexts(row)})
	}
	if len(t.Columns) == 0 {
		return offer(doubting(q, true), nil, options...)
	}
	return offer(q, outline.Text(strconv.Itoa(t.HeaderRow)), options...)
}

// wordedFields have a question in plain words. The others go by their names in the study.
var wordedFields = []schema.Field{
	schema.Unit, schema.Date, schema.Kind, schema.RepairHours, schema.Restored, schema.Component, schema.Description, schema.Meter, schema.Worked,
	schema.Cost, schema.Job, schema.Reason, schema.Status, schema.Time, schema.RestoredTime, schema.WaitingHours, schema.Quantity, schema.Life,
}

func (s *Session) askColumn(in *input, field schema.Field, isCore bool) record.Question {
	wording, step, t := "setup.ask.column", record.Optional, in.table
	if slices.Contains(wordedFields, field) && (field != schema.Status || t.Kind == schema.Events) {
		wording = "setup.ask." + string(field)
	}
	if isCore {
		step = record.Core
	}
	q := s.ask(in, wording, step, record.OneOf, "columns", string(field))
	var options []record.Option
	for _, o := range in.rank(field) {
		options = append(options, s.columnOption(t, o))
	}
	const shown = 5 // columns, before the options that are none
	others := s.otherOptions(in, field)
	options = slices.Insert(options, min(len(options), shown), others...)
	if c := t.Column(field); field == schema.Unit && c != nil && c.From != "" && c.From != schema.FromStudy {
		// No column seemed to name the machines, so there may well be only one.
		one := min(len(options)-len(others), shown)
		options = slices.Insert(slices.Delete(options, one, one+1), min(one, 1), others[0])
	}
	if header := in.lostHeader(field); header != "" {
		q.Given, q.Why = false, s.say("setup.why.lost", "header", header, "name", in.name())
		return doubting(offer(q, nil, options...), true)
	}

	mapping, c := cmp.Or(in.body.Get("columns", string(field)), in.said.Get("columns", string(field))), t.Column(field)
	switch isRequired := slices.ContainsFunc(t.Kind.Required(), func(either []schema.Field) bool { return either[0] == field }); {
	case mapping != nil:
	case c != nil && c.From == "":
		mapping = outline.Text(t.StudyName(c))
	case field == schema.Kind && t.SortsItsRows():
		mapping = &outline.Node{}
	case c == nil && (t.Doubt == nil || !isRequired):
		mapping = outline.Text("none")
	}
	inForce := mapping
	if named := t.Named(headerOf(mapping)); named != nil {
		inForce, c = outline.Text(t.StudyName(named)), named
	}
	if q = offer(q, inForce, options...); mapping != nil {
		q.Answer = mapping.JSON()
	}
	if job := in.repeatedJobs(); field == schema.Job && job != nil {
		q.Why = s.count("setup.why.job", job.rows, "header", job.header)
		q.Step = record.Raised
		return doubting(q, c != nil)
	}
	isAssumed := slices.ContainsFunc(in.assumed, func(d *survey.Doubt) bool {
		return slices.ContainsFunc(d.Likeliest.Mappings, func(m schema.Mapping) bool { return m.Field == field && m.Unit == "" })
	})
	// The states of jobs are found by their values too, and "Open" may as well be said of a road.
	isUnsettled := c != nil && (c.Field == schema.MeterOrWorked && s.measureOf(in) == "" || c == t.States && !c.IsKnown() && in.base.Get("columns", "status") == nil)
	if other := t.Overlooked(field); c == nil && other != nil {
		q.Why = s.say("setup.why.overlooked", "header", other.Name())
	}
	return doubting(q, s.isRewritten(in) && (isAssumed || isUnsettled || q.Why != "" || c != nil && c.Guessed && field != schema.Description || s.markedLine(in, []string{"columns", string(field)}) != 0))
}

func (s *Session) columnOption(t *survey.Table, o survey.Option) record.Option {
	var signs []string
	for _, e := range o.Signs {
		signs = append(signs, s.say("evidence."+e.Name, "other", e.Detail))
	}
	option := record.Option{Value: outline.Text(t.StudyName(t.At(o.Index))).JSON(), Label: o.Name(), Evidence: strings.Join(signs, "; ")}
	for _, text := range o.Commonest(mostSamples) {
		option.Samples = append(option.Samples, names.Shorten(text))
	}
	return option
}

// otherOptions are those for a field that name no column.
func (s *Session) otherOptions(in *input, field schema.Field) []record.Option {
	from := func(source string) record.Option {
		return s.option(outline.MapOf("from", outline.Text(source)), "setup.from."+source)
	}
	none := s.option(outline.Text("none"), "setup.none")
	switch field {
	case schema.Unit:
		options := []record.Option{s.option(outline.MapOf("value", outline.Text(s.say("setup.line"))), "setup.from.one"), from("file")}
		if in.sample.SheetName != "" || in.body.Get("columns", "unit", "from") != nil {
			options = append(options, from("sheet"))
		}
		return options
	case schema.Kind:
		if none.Label = s.say("setup.none.kind"); in.table.SortsItsRows() || in.lead.Table.SortsItsRows() {
			return []record.Option{s.option(&outline.Node{}, "setup.none.sorted"), none}
		}
		return []record.Option{none, s.option(outline.MapOf("value", outline.Text("preventive")), "setup.none.planned")}
	case schema.Restored:
		return []record.Option{none, from("next_row")}
	}
	return []record.Option{none}
}

// askUnit asks for the unit of a duration whose header and cells give none.
func (s *Session) askUnit(in *input, field schema.Field) []record.Question {
	c, path := in.table.Column(field), []string{"columns", string(field), "unit"}
	unit := in.body.Get(path...)
	if c == nil || unit == nil && c.Caution != "time_unit_assumed.duration" && !strings.HasPrefix(c.Caution, "bare_numbers") || headerOf(in.body.Get(path[:2]...)) == "" {
		return nil
	}
	q := s.ask(in, "setup.ask.duration_unit", record.Core, record.OneOf, path...)
	q.Given = in.said.Get(path...) != nil && s.markedLine(in, path[:2]) == 0 || s.answered(in, path[:2]...).Get("unit") != nil
	q.Why = s.say("setup.why.duration_unit", "header", c.Name(), "values", strings.Join(c.Commonest(mostSamples), "; "))
	if c.UnitChecked {
		q.Step, q.Why = record.Optional, s.say("setup.why.unit_checked", "header", c.Name())
	}
	return []record.Question{offer(doubting(q, !c.UnitChecked && s.isRewritten(in)), cmp.Or(unit, outline.Text("hours")), s.options("setup.unit.", "hours", "minutes", "days", "seconds")...)}
}

// askConventions asks what the readers could not tell of an input's dates and numbers.
func (s *Session) askConventions(in *input) (questions []record.Question) {
	for _, c := range [][]string{{"date_order", "dmy", "mdy", "ymd"}, {"decimal", "point", "comma"}} {
		if inForce := cmp.Or(in.said.Get(c[0]), in.settled.Get(c[0])); inForce != nil {
			q := s.ask(in, "setup.ask."+c[0], record.Raised, record.OneOf, c[0])
			questions = append(questions, offer(doubting(q, true), inForce, s.options("setup.convention.", c[1:]...)...))
		}
	}
	return questions
}
