package interview

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/spelling"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

// An answer is what a person said of one key: of an input's or, with none, of the study's.
type answer struct {
	input *input
	path  []string
	value *outline.Node // an empty one says that the key is to be left out
}

// Answer gives a key of the study a value in YAML, or with "" takes its answer back. If
// the study could not say so, nothing changes.
func (s *Session) Answer(key, value string) *problem.Refusal {
	in, path := s.resolve(key)
	node, fault := outline.Parse(value)
	if fault != nil || path == nil {
		return refusal(problem.Message{Key: "bad_answer", Texts: problem.Texts{"key": key, "value": names.Shorten(value)}})
	}
	before := slices.Clone(s.answers)
	if strings.TrimSpace(value) == "" {
		s.forget(in, path...)
	} else {
		s.take(answer{in, path, node.Detached()})
	}
	faults := s.draw()
	if faults == nil && strings.TrimSpace(value) != "" {
		faults = s.check(in, path)
	}
	if faults == nil {
		return nil
	}
	s.answers = before
	s.draw()
	for i := range faults {
		faults[i].Place = problem.Place{} // that of a study not yet written
	}
	return refusal(faults...)
}

func refusal(problems ...problem.Message) *problem.Refusal {
	return &problem.Refusal{Problems: problems}
}

// Confirm takes the answers in force to all but the optional questions as a person's own.
func (s *Session) Confirm() {
	for _, q := range s.Questions() {
		if !q.Given && q.Step.IsAsked() && q.Answer != "" && q.Key != "sheet" && (q.Form != record.SomeOf || q.Answer != "[]") {
			in, path := s.resolve(q.Key)
			value, _ := outline.Parse(q.Answer)
			s.take(answer{in, path, value.Detached()})
		}
	}
	s.confirmed = true
	s.draw()
}

// resolve returns the input that a key is about, which is nil for the top of the study,
// and the path within. That is nil if no question could have the key.
func (s *Session) resolve(key string) (*input, []string) {
	path := strings.Split(key, ".")
	in := s.log
	if len(path) > 2 && path[0] == "inputs" {
		n, _ := strconv.Atoi(path[1])
		if n < 1 || n > len(s.inputs) || path[2] == "sheet" || !slices.Contains(study.InputKeys, path[2]) {
			return nil, nil
		}
		in, path = s.inputs[n-1], path[2:]
	}
	switch {
	case slices.Contains(path, "") || slices.Contains([]string{"inputs", "path", "guess"}, path[0]):
		return nil, nil
	case path[0] == "sheet" || !slices.Contains(study.InputKeys, path[0]):
		return nil, path
	}
	return in, path
}

func (s *Session) keyOf(in *input, path ...string) string {
	if in != nil && in != s.log {
		path = append([]string{"inputs", strconv.Itoa(1 + slices.Index(s.inputs, in))}, path...)
	}
	return strings.Join(path, ".")
}

// answered returns the answer given in this session, or nil.
func (s *Session) answered(in *input, path ...string) *outline.Node {
	if i := slices.IndexFunc(s.answers, func(a answer) bool { return a.input == in && slices.Equal(a.path, path) }); i >= 0 {
		return s.answers[i].value
	}
	return nil
}

func (s *Session) isAnswered(in *input) bool {
	return slices.ContainsFunc(s.answers, func(a answer) bool { return a.input == in })
}

// forget drops the answers at a path and below it.
func (s *Session) forget(in *input, path ...string) {
	s.answers = slices.DeleteFunc(s.answers, func(a answer) bool {
		return a.input == in && len(a.path) >= len(path) && slices.Equal(a.path[:len(path)], path)
	})
}

// take adds an answer, and drops those that it overturns.
func (s *Session) take(a answer) {
	in := a.input
	switch key := strings.Join(a.path, "."); {
	case in == nil:
	case key == "columns.unit.value":
		s.takeLine(a)
		return
	case a.path[0] == "columns" && len(a.path) == 3:
		// A part of a mapping, such as its unit, is said of the column in force.
		whole := outline.MapOf("column", outline.Text(headerOf(in.body.Get(a.path[:2]...))))
		whole.Set(a.value, a.path[2])
		a = answer{in, a.path[:2], whole}
	case a.path[0] == "columns" && len(a.path) == 2:
		inForce := in.body.Get(a.path...)
		if header := headerOf(inForce); header != "" && header == a.value.String() {
			a.value = inForce.Detached() // with its unit
		} else if schema.Field(a.path[1]).Codes() != nil {
			s.forget(in, "values", a.path[1])
		}
	case key == "table" && a.value.String() != string(in.table.Kind), key == "header_row":
		s.forget(in, "columns")
		s.forget(in, "values")
	}
	s.forget(in, a.path...)
	s.answers = append(s.answers, a)
}

// takeLine makes the units the parts of one line with a name, or with none machines again.
func (s *Session) takeLine(a answer) {
	in := a.input
	unit, part := []string{"columns", "unit"}, []string{"columns", "component"}
	from, to, value := unit, part, outline.MapOf("value", a.value)
	if isNone(a.value) {
		from, to, value = part, unit, nil
	}
	if moved := headerOf(in.body.Get(from...)); moved != "" && headerOf(in.body.Get(to...)) == "" {
		s.take(answer{in, to, outline.Text(moved)})
	}
	if value != nil {
		s.take(answer{in, unit, value})
	}
}

func isNone(n *outline.Node) bool {
	return n == nil || n.Kind == outline.Empty || n.Kind == outline.Scalar && vocab.IsNoValue([]byte(n.Text))
}

// headerOf returns the column that an entry of columns names, or "".
func headerOf(mapping *outline.Node) string {
	if isNone(mapping) {
		return ""
	}
	return cmp.Or(mapping.String(), mapping.Get("column").String())
}

// apply returns what is said of an input, or of the top of the study, after the answers.
func (s *Session) apply(in *input, saved *outline.Node) *outline.Node {
	said := saved.Clone()
	for _, a := range s.answers {
		if a.input != in || a.path[0] == "sheet" {
			continue
		}
		value := a.value.Clone()
		if in != nil {
			makeRoom(said, a, in)
		}
		if value.Kind == outline.List && (len(a.path) == 1 && a.path[0] == "components" || len(a.path) == 2 && a.path[0] == "values") {
			// Each option is one entry of a map. The study's own components are not among them.
			start := &outline.Node{}
			if in == nil && said.Get(a.path...) != nil {
				start = said.Get(a.path...)
			}
			value = merged(start, value.Items)
		}
		if value.Kind == outline.Empty {
			said.Delete(a.path...)
		} else {
			said.Set(value, a.path...)
		}
	}
	return said
}

// makeRoom takes out of an input what an answer contradicts.
func makeRoom(said *outline.Node, a answer, in *input) {
	switch p := a.path; {
	case p[0] == "header_row" || p[0] == "table" && a.value.String() != string(in.lead.Table.Kind):
		said.Delete("guess")
		said.Delete("columns")
		said.Delete("values")
	case p[0] == "columns" && len(p) == 2:
		header := names.Key(headerOf(a.value))
		former := headerOf(said.Get(p...))
		isRenamed := header != "" && former != "" && in.lead.Table.Named(former) == nil
		if header != names.Key(former) && said.Get(p...) != nil && !isRenamed {
			said.Delete("values", p[1])
		}
		for _, e := range slices.Clone(cmp.Or(said.Get("columns"), &outline.Node{}).Entries) {
			if header != "" && e.Key != p[1] && names.Key(headerOf(e.Value)) == header {
				said.Delete("columns", e.Key)
			}
		}
	case p[0] == "values" && len(p) == 3 && said.Get(p[:2]...) != nil:
		// A value that is listed whole would outweigh a word that is newly given for it.
		var words []string
		for _, item := range a.value.Each() {
			if word := item.Get("contains").String(); word != "" && !slices.ContainsFunc(said.Get(p...).Each(), func(old *outline.Node) bool { return outline.Equal(old, item) }) {
				words = append(words, word)
			}
		}
		covered := study.CodesOf(study.Values{Meaning: p[2], Contains: words})
		for _, e := range said.Get(p[:2]...).Entries {
			// Repairs and the like are failures too, so the list of failures speaks for them.
			outdone := p[2] == "failure" && vocab.IsFailure(e.Key) && e.Key != "failure"
			*e.Value = outline.Node{Kind: outline.List, Line: e.Value.Line, Items: slices.DeleteFunc(e.Value.Clone().Each(), func(item *outline.Node) bool {
				return outdone || item.String() != study.AnyOther && covered.Name([]byte(item.String())) != "" || slices.ContainsFunc(a.value.Each(), func(taken *outline.Node) bool { return names.Key(taken.JSON()) == names.Key(item.JSON()) })
			})}
		}
	}
}

// merged adds the entries of some maps to another. Lists under one key are joined.
func merged(to *outline.Node, maps []*outline.Node) *outline.Node {
	for _, m := range maps {
		if m.Kind != outline.Map {
			return outline.ListOf(maps...) // for the study's reader to refuse
		}
		for _, e := range m.Entries {
			if earlier := to.Get(e.Key); earlier == nil {
				to.Set(e.Value, e.Key)
			} else if earlier.Kind == outline.List {
				earlier.Items = append(earlier.Items, e.Value.Each()...)
			} else {
				merged(earlier, []*outline.Node{e.Value})
			}
		}
	}
	return to
}

// check refuses an answer that names a sheet, a column or values that are not there.
func (s *Session) check(in *input, path []string) []problem.Message {
	lacks := func(value string, known []string) []problem.Message {
		return []problem.Message{{Key: "bad_answer.unknown", Texts: problem.Texts{"key": s.keyOf(in, path...), "value": names.Shorten(value), "known": spelling.NearestOf(value, known)}}}
	}
	var known []string
	switch value := s.answered(in, path...); {
	case path[0] == "sheet" && s.chosenSheet() != "":
		if known = s.sheetNames(); !slices.ContainsFunc(known, func(name string) bool { return names.Key(name) == names.Key(s.chosenSheet()) }) {
			return lacks(s.chosenSheet(), known)
		}
	case path[0] == "columns" && headerOf(value) != "" && in.table.Named(headerOf(value)) == nil:
		for _, c := range in.table.Columns {
			known = append(known, c.Name())
		}
		return lacks(headerOf(value), known)
	case len(path) == 3 && path[0] == "values" && path[1] == "kind" && len(value.Each()) > 0:
		listed := s.listing(outline.MapOf(path[2], value))
		for _, c := range s.kindsOf(in) {
			if known = append(known, c.Text); listed.Meaning([]byte(c.Text)) != "" {
				return nil
			}
		}
		if known == nil {
			return []problem.Message{{Key: "bad_answer.no_kinds", Texts: problem.Texts{"key": s.keyOf(in, "columns", "kind")}}}
		}
		return lacks(value.JSON(), known)
	}
	return nil
}
