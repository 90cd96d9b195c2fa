package interview

import (
	"cmp"
	"slices"

	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/survey"
	"fleetlife/ingest/internal/table"
)

// A drawing is an input's plan under the answers so far.
type drawing struct {
	// said is what the saved study and the answers say, and body that with the first
	// option for the rest. Neither says where the files are, or lists the kinds in full.
	said, body *outline.Node
	table      *survey.Table
	// assumed are the doubts that were given their likeliest answers.
	assumed []*survey.Doubt
	// ranks are those worked out so far, for the table rankedFor.
	ranks     map[schema.Field][]survey.Option
	rankedFor *survey.Table
}

// draw surveys each input that the answers have changed. It returns the faults of
// what they say.
func (s *Session) draw() []problem.Message {
	s.preview, s.log, s.top = nil, s.chooseLog(), s.apply(nil, s.saved)
	if _, faults := study.Parse(s.path, []byte(outline.Rewrite(s.source, s.saved, s.top))); faults != nil {
		return faults
	}
	for _, in := range s.inputs {
		said := s.apply(in, in.base)
		if outline.Equal(said, in.said) {
			continue
		}
		spec, faults := s.parseInput(said)
		if faults != nil {
			return faults
		}
		if in.takesValues(said) {
			continue
		}
		in.said = said
		s.survey(in, spec)
	}
	return nil
}

// takesValues spares a closed input a new survey if only what its values mean has changed,
// and reports whether that is so.
func (in *input) takesValues(said *outline.Node) bool {
	if in.body.Get("guess") == nil {
		return false
	}
	before, now := in.said.Clone(), said.Clone()
	before.Delete("values")
	now.Delete("values")
	if !outline.Equal(before, now) {
		return false
	}
	in.said = said
	in.body.Delete("values")
	if values := said.Get("values"); values != nil {
		in.body.Set(values.Clone(), "values")
	}
	return true
}

func (s *Session) parseInput(body *outline.Node) (*study.Input, []problem.Message) {
	item := body.Detached()
	item.Set(outline.Text("."), "path")
	file, faults := study.Parse(s.path, []byte(outline.MapOf("inputs", outline.ListOf(item)).JSON()))
	if faults != nil {
		return nil, faults
	}
	spec := &file.Inputs[0]
	spec.DateOrder = cmp.Or(spec.DateOrder, s.file.DateOrder)
	return spec, nil
}

func (s *Session) survey(in *input, spec *study.Input) {
	settings, answered := table.SettingsOf(s.file, spec), len(in.said.Entries) > 0 && s.isAnswered(in)
	settings.Unaided = in.saved == nil
	settings.Shared = !answered && in.lead.Input.Sheet == "" && (len(in.sample.Sheets) > 1 || in.lead.Source.Found)
	if settings.Table == study.NoTable {
		settings.Table = ""
	}
	in.table = survey.Likeliest(in.sample, settings)
	in.assumed, in.body = in.table.Assumed, in.said.Clone()
	if in.isCompound() {
		in.assumed = in.lead.Assumed
	} else if answered {
		settings = in.insist(settings)
	}
	if spec.Table == study.NoTable || in.table.Doubt != nil && !in.isCompound() {
		return
	}
	if mappings, closes := in.table.Close(in.sample, settings); closes && !in.isCompound() {
		s.close(in, mappings)
		return
	}
	for _, d := range in.assumed {
		in.propose(d.Likeliest.Mappings)
	}
	if in.isTableAssumed() && !in.isCompound() {
		in.body.Set(outline.Text(string(in.table.Kind)), "table")
	}
}

// insist makes a table of a sheet that a person has answered for: a log of events unless
// the answers fit another, with the best of the columns for what it still lacks.
func (in *input) insist(settings survey.Settings) survey.Settings {
	assume := func(a survey.Answer) {
		settings.Table, settings.Mappings = cmp.Or(a.Table, settings.Table), slices.Concat(settings.Mappings, a.Mappings)
		in.table = survey.Likeliest(in.sample, settings)
		in.assumed = slices.Concat(in.assumed, []*survey.Doubt{{Likeliest: &a}}, in.table.Assumed)
	}
	isAlien := func(m schema.Mapping) bool {
		return !m.LeavesOut() && !slices.Contains(fieldsOf(in.table.Kind), m.Field)
	}
	if settings.Table == "" && (in.table.Doubt != nil || slices.ContainsFunc(settings.Mappings, isAlien)) {
		in.assumed = nil
		assume(survey.Answer{Table: schema.Events})
	}
	for _, either := range settings.Table.Required() {
		if in.table.Doubt == nil || slices.ContainsFunc(either, func(f schema.Field) bool {
			return in.table.Column(f) != nil || in.said.Get("columns", string(f)) != nil
		}) {
			continue
		}
		ranked := in.rank(either[0])
		if i := slices.IndexFunc(ranked, func(o survey.Option) bool { return o.Score > 0 && in.table.At(o.Index).Field == "" }); i >= 0 {
			assume(survey.Answer{Mappings: []schema.Mapping{{Field: either[0], Header: in.table.StudyName(ranked[i].Column)}}})
		}
	}
	return settings
}

// fieldsOf lists the fields that a study can give columns in a table.
func fieldsOf(kind schema.Table) []schema.Field {
	fields := slices.DeleteFunc(slices.Clone(kind.Fields()), func(f schema.Field) bool { return !slices.Contains(schema.Fields(), f) })
	if kind == schema.Events {
		fields = append(fields, schema.Status) // the states of the jobs
	}
	return fields
}

func (in *input) isTableAssumed() bool {
	return slices.ContainsFunc(in.assumed, func(d *survey.Doubt) bool { return d.Likeliest.Table != "" || d.Key == "missing_column.across" })
}

// rank orders the columns for a field.
func (in *input) rank(field schema.Field) []survey.Option {
	if in.profile == nil || in.profile.HeaderRow != in.table.HeaderRow {
		in.profile = survey.Profile(in.table, in.more)
	}
	if in.rankedFor != in.table {
		in.ranks, in.rankedFor = map[schema.Field][]survey.Option{}, in.table
	}
	if in.ranks[field] == nil {
		in.ranks[field] = slices.DeleteFunc(survey.Rank(in.table, in.profile, field), func(o survey.Option) bool { return in.table.At(o.Index) == nil })
	}
	return in.ranks[field]
}

// close writes the whole plan into an input, so that nothing is left to guess.
func (s *Session) close(in *input, mappings []schema.Mapping) {
	t := in.table
	for i, m := range mappings {
		if m.Field == schema.MeterOrWorked {
			mappings[i].Field = cmp.Or(s.measureOf(in), schema.Worked)
		}
	}
	if job := in.repeatedJobs(); job != nil && job.areOfOneDay && in.base.Get("guess") == nil {
		mappings = append(mappings, schema.Mapping{Field: schema.Job, Header: job.header})
	}
	// "table: events" would make a failure of a row with only a meter, which may be a reading.
	mayHoldReadings := t.Kind == schema.Events && t.Column(schema.Meter) != nil && t.Column(schema.Kind) == nil && t.Column(schema.Component) != nil
	if !mayHoldReadings || in.isTableAssumed() {
		in.body.Set(outline.Text(string(t.Kind)), "table")
	}
	in.body.Set(outline.Text("false"), "guess")
	in.propose(mappings)
	for _, e := range slices.Clone(in.body.Get("columns").Entries) {
		if isNone(e.Value) && e.Line == 0 && schema.Field(e.Key).Codes() == nil {
			in.body.Delete("columns", e.Key) // which goes without saying
		}
	}
}

// measureOf returns meter or worked, as all the rows showed the hours to be, or "".
func (s *Session) measureOf(in *input) schema.Field {
	for _, i := range in.lead.Tables {
		for _, c := range s.scan.Data.Tables[i].Columns {
			if field := schema.Field(c.Field); field == schema.Meter || field == schema.Worked {
				return field
			}
		}
	}
	return ""
}

// propose writes the mappings of the fields that nobody has spoken of, and adds a unit to
// a column that a person named without one.
func (in *input) propose(mappings []schema.Mapping) {
	for _, m := range mappings {
		if said := in.said.Get("columns", string(m.Field)); said == nil || said.Kind == outline.Scalar && m.Unit != "" {
			in.body.Set(nodeOf(m), "columns", string(m.Field))
		}
	}
}

func nodeOf(m schema.Mapping) *outline.Node {
	switch {
	case m.From == schema.FromStudy:
		return outline.MapOf("value", outline.Text(m.Value))
	case m.From != "":
		return outline.MapOf("from", outline.Text(string(m.From)))
	case m.Unit+m.Else == "":
		return outline.Text(m.Header)
	}
	n := outline.MapOf("column", outline.Text(m.Header))
	if m.Unit != "" {
		n.Set(outline.Text(m.Unit), "unit")
	} else {
		n.Set(outline.Text(m.Else), "else")
	}
	return n
}
