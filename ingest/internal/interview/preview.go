package interview

import (
	"cmp"
	"slices"
	"strings"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/source"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/table"
	"fleetlife/ingest/record"
)

// run reads a study that is not saved. It leaves bad rows out, to show the rest.
func (s *Session) run(root *outline.Node) table.Result {
	file, faults := study.Parse(s.path, []byte(outline.Rewrite(s.source, s.saved, root)))
	return s.load(source.OfStudy(file, faults), table.Options{SkipBadRows: true, Kept: &s.kept})
}

// read returns the reading under the answers so far.
func (s *Session) read() *table.Result {
	// Each round settles all that the last one asked, which may bring more to light.
	const mostRounds = 4
	for round := 1; s.preview == nil; round++ {
		if read := s.run(s.study(s.bodyOf)); round == mostRounds || !s.settle(read) {
			s.preview = &read
		}
	}
	return s.preview
}

// faultsOf lists a reading's problems, and the faults of the first rows that it left out.
func faultsOf(read *table.Result) []problem.Message {
	faults := slices.Clone(read.Problems.Refusal().Problems)
	for _, skipped := range read.Problems.Skipped() {
		m := *skipped.Cause
		m.Place = skipped.Place
		faults = append(faults, m)
	}
	return faults
}

// settle gives its first option to each question that the readers raise, and reports
// whether any was new.
func (s *Session) settle(read table.Result) (settled bool) {
	for _, m := range faultsOf(&read) {
		in, value := s.inputAt(read.Data, m.Place), ""
		switch m.Asks {
		case "date_order":
			value = "dmy"
		case "decimal":
			// A mark of thousands would hardly stand in a file with no decimals at all.
			if value = "point"; strings.Contains(m.Texts["value"], ",") {
				value = "comma"
			}
		case "values.kind.reading": // a meter and nothing else is never made a failure
		default:
			continue
		}
		if path := strings.Split(m.Asks, "."); in != nil && in.settled.Get(path...) == nil {
			in.settled.Set(outline.Text(value), path...)
			settled = true
		}
	}
	for _, in := range s.inputs {
		settled = in.settleStatuses(s.usesIn(read, in, schema.Status)) || settled
	}
	return settled
}

func badRows(data *record.Data) (bad, all int) {
	for _, t := range data.Tables {
		bad, all = bad+t.Skipped, all+t.Rows
	}
	return bad, all
}

// proposesSkipping reports whether the first option is to leave the bad rows out. It is
// not if they are most, or an answer would mend them: then a column or a code is at fault.
func (s *Session) proposesSkipping() bool {
	bad, all := badRows(s.read().Data)
	return bad > 0 && 2*bad <= all && s.top.Get("bad_rows") == nil && !slices.ContainsFunc(faultsOf(s.read()), func(m problem.Message) bool { return m.Code() == "unknown_value" })
}

// Records returns what the study would read as it stands, with the rows that it leaves
// out and what would stop a report. If that is more than bad rows, complete is false.
func (s *Session) Records() (data *record.Data, leftOut []record.LeftOut, problems []problem.Message, complete bool) {
	read := s.read()
	problems = read.Problems.Refusal().Problems
	if !s.proposesSkipping() && s.top.Get("bad_rows").String() != "skip" {
		problems = faultsOf(read)
	}
	// However many codes are not known, there is one thing to say.
	if i := slices.IndexFunc(problems, isUnknownKind); i >= 0 {
		one := problem.Message{Key: "no_failure_named", Asks: problems[i].Asks, Texts: problem.Texts{"header": problems[i].Place.Column}}
		problems = []problem.Message{one}
	}
	return read.Data, s.leftOut(read), problem.Collapse(problems), !read.Problems.Refused()
}

func isUnknownKind(m problem.Message) bool {
	return m.Key == "unknown_value.kind" || m.Cause != nil && isUnknownKind(*m.Cause)
}

// leavingOut are the notes on a table that count rows which are in no figure, beside those
// under row_left_out. The value says whether Table.Ignored counts them too.
var leavingOut = map[string]bool{
	"read_as.where": true, "read_as.all_clear": true, "read_as.no_cause": true,
	"row_left_out.where_blank": true, "row_left_out.cancelled": true, "row_left_out.no_stop": true, "row_left_out.other_measure": true,
	"read_as.total": false, "read_as.heading": false, "read_as.unused_row": false, "read_as.repeated_header": false,
}

// leftOut counts the rows that are in no figure by their reason, the commonest first.
func (s *Session) leftOut(read *table.Result) (list []record.LeftOut) {
	type tally struct {
		problem.Message
		rows int
	}
	var tallies []tally
	add := func(m problem.Message, rows int) {
		i := slices.IndexFunc(tallies, func(t tally) bool {
			return t.Key == m.Key && (m.Key != "setup.left_out.kind" || t.Texts["value"] == m.Texts["value"])
		})
		if i < 0 {
			i, tallies = len(tallies), append(tallies, tally{Message: m})
		}
		tallies[i].rows += rows
	}
	const mostKinds = 8
	for _, found := range read.Tables {
		t := read.Data.Tables[found.Index]
		rest := t.Ignored
		for _, m := range t.Notes {
			if ignored, counts := leavingOut[m.Key]; counts || m.Code() == "row_left_out" {
				rows := max(int(m.Numbers["n"]), 1)
				_, why, _ := strings.Cut(m.Key, ".")
				if add(problem.Message{Key: "setup.left_out." + why, Texts: m.Texts, Numbers: m.Numbers}, rows); ignored {
					rest -= rows
				}
			}
		}
		if kind := found.Columns.Of(schema.Kind); kind != nil {
			ignored := slices.DeleteFunc(kind.Codes(), func(use column.CodeUse) bool { return use.Meaning != "ignore" })
			for _, use := range ignored[:min(len(ignored), mostKinds)] {
				add(problem.Message{Key: "setup.left_out.kind", Texts: problem.Texts{"value": cmp.Or(names.Shorten(use.Text), s.say("setup.blank"))}}, min(use.Rows, rest))
				rest -= min(use.Rows, rest)
			}
		}
		add(problem.Message{Key: "setup.left_out.other"}, rest)
	}
	for _, t := range tallies {
		if t.rows > 0 {
			list = append(list, record.LeftOut{Rows: t.rows, Reason: s.Words.Text(t.Key, t.Message)})
		}
	}
	for _, m := range read.Problems.Warnings() {
		if m.Key == "row_skipped" && isUnknownKind(m) {
			list = append(list, record.LeftOut{Rows: 1 + m.More, Reason: s.say("setup.left_out.unnamed")})
		} else if m.Key == "row_skipped" {
			rows, cause := 1+m.More, *m.Cause
			cause.Place = m.Place
			list = append(list, record.LeftOut{Rows: rows, Reason: s.Words.Explain(cause)})
		}
	}
	slices.SortStableFunc(list, func(a, b record.LeftOut) int { return b.Rows - a.Rows })
	return list
}
