package interview

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/table"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

// A code is one value of the column of kinds, and what it is taken to mean.
type code struct {
	column.CodeUse
	// suggested is the meaning that its words suggest, or "", and basis the key of the
	// wording that says why.
	suggested, basis string
}

// kindsOf returns the values of an input's column of kinds in all its sheets, the
// commonest first. They are read once for each column.
func (s *Session) kindsOf(in *input) []column.CodeUse {
	kind := in.table.Column(schema.Kind)
	if !in.isCompound() && (kind == nil || kind.From != "" || in.table.Doubt != nil) {
		return nil
	}
	scanned := in.lead.Table.Column(schema.Kind)
	asScanned := in.isCompound() || scanned != nil && scanned.Index == kind.Index && in.lead.Continued == 0 && s.chosenSheet() == "" && s.answered(in, "where") == nil
	key := ""
	if !asScanned {
		key = fmt.Sprint(kind.Index, in.table.HeaderRow, s.chosenSheet(), cmp.Or(in.body.Get("where"), &outline.Node{}).JSON())
	}
	if uses, known := in.codes[key]; known {
		return uses
	}
	read := s.scan
	if !asScanned {
		read = s.run(s.study(func(other *input) *outline.Node {
			if other != in {
				return declined()
			}
			body := in.body.Clone()
			body.Set(outline.MapOf("kind", outline.MapOf("ignore", outline.Text(study.AnyOther))), "values")
			return body
		}))
	}
	in.codes[key] = s.usesIn(read, in, schema.Kind)
	return in.codes[key]
}

// usesIn sums the values that a reading met in a field of an input.
func (s *Session) usesIn(read table.Result, in *input, field schema.Field) (uses []column.CodeUse) {
	index := map[string]int{}
	for _, found := range read.Tables {
		c, shown := found.Columns.Of(field), read.Data.Tables[found.Index]
		if c == nil || c.From != "" || s.inputAt(read.Data, problem.Place{File: shown.File, Sheet: shown.Sheet}) != in {
			continue
		}
		for _, use := range c.Codes() {
			if vocab.IsNothing([]byte(use.Text)) {
				use.Text = ""
			}
			if i, seen := index[names.Key(use.Text)]; seen {
				uses[i].Rows += use.Rows
			} else if isHeader := c.IsCalled(use.Text) || in.isCompound() && use.Rows == 1 && use.Meaning == "" && vocab.ReadHeader(use.Text).IsKnown(); !isHeader {
				index[names.Key(use.Text)], uses = len(uses), append(uses, use)
			}
		}
	}
	slices.SortStableFunc(uses, func(a, b column.CodeUse) int { return b.Rows - a.Rows })
	return uses
}

const listedWord = "setup.code.listed"

// suggest gives each value the meaning of its words. A code that means nothing to us has
// none, whatever stands on its rows.
func suggest(header string, uses []column.CodeUse) []code {
	var texts []string
	for _, use := range uses {
		texts = append(texts, use.Text)
	}
	tickMeans, blames := vocab.KindOfTick(header), vocab.SortsByBlame(header, texts)
	areTicks := tickMeans != "" && !slices.ContainsFunc(texts, func(text string) bool {
		_, isTick := vocab.YesNo([]byte(text))
		return !isTick && text != ""
	})
	codes := make([]code, len(uses))
	for i, use := range uses {
		c := code{use, vocab.ProposeKind(use.Text), "setup.code.words"}
		switch ticked, _ := vocab.YesNo([]byte(use.Text)); {
		case areTicks && ticked == (tickMeans == "failure"):
			c.suggested = "failure"
		case areTicks:
			c.suggested = "preventive"
		case vocab.Kind([]byte(use.Text)) != "":
			c.suggested, c.basis = vocab.Kind([]byte(use.Text)), listedWord
		case c.suggested == "" && blames && vocab.BlamesEquipment(use.Text):
			c.suggested = "failure"
		case c.suggested == "":
			c.basis = "setup.code.unknown"
		}
		codes[i] = c
	}
	// Among plain words, a run takes an empty cell for a failure, and says so.
	if i := slices.Index(texts, ""); i >= 0 && !areTicks && !slices.ContainsFunc(texts, func(text string) bool { return text != "" && vocab.GuessKind(text) == "" }) {
		codes[i].suggested, codes[i].basis = "failure", "setup.code.blank"
	}
	return codes
}

func (s *Session) codesOf(in *input) []code {
	header := ""
	if c := in.table.Column(schema.Kind); c != nil {
		header = c.Title
	}
	codes := suggest(header, s.kindsOf(in))
	if i := slices.IndexFunc(codes, func(c code) bool { return c.Text == "" }); i >= 0 && in.settled.Get("values", "kind", "reading") != nil {
		codes[i].suggested, codes[i].basis = "reading", "setup.code.reading"
	}
	return codes
}

// listing reads the lists of an input's kinds as a run would. They have been checked.
func (s *Session) listing(lists *outline.Node) study.Codes {
	spec, _ := s.parseInput(outline.MapOf("values", outline.MapOf("kind", lists)))
	return cmp.Or(spec, &study.Input{}).Codes(schema.Kind)
}

// mostListed values of a column are offered, and written. More are free text.
const mostListed = 60

// areFreeText is true of too many values to list, or of many that hardly repeat.
func areFreeText(codes []code) bool {
	const few = 12
	rows := 0
	for _, c := range codes {
		rows += c.Rows
	}
	return len(codes) > mostListed || len(codes) > few && 2*len(codes) > rows
}

// itemOfCode is what stands for a cell's text in a list, where a bare star is any other value.
func itemOfCode(text string) *outline.Node {
	if text == study.AnyOther {
		return outline.MapOf("contains", outline.Text(text))
	}
	return outline.Text(text)
}

// listKinds returns the lists under values.kind: what was said, and for each other value
// what its words suggest. Once the failures are named, no other value is one. It returns
// nil if a run needs no lists.
func (s *Session) listKinds(in *input) *outline.Node {
	codes, lists := s.codesOf(in), cmp.Or(in.said.Get("values", "kind"), &outline.Node{Kind: outline.Map}).Clone()
	if len(lists.Entries) == 0 && !slices.ContainsFunc(codes, func(c code) bool { return c.basis != listedWord && c.basis != "setup.code.blank" }) {
		return nil
	}
	put := func(meaning string, item *outline.Node) {
		lists.Set(outline.ListOf(append(lists.Get(meaning).Each(), item)...), meaning)
	}
	said, saved := s.listing(lists), s.listing(cmp.Or(in.base.Get("values", "kind"), &outline.Node{}))
	isAnswered := func(meaning string) bool { return s.answered(in, "values", "kind", meaning) != nil }
	named := isAnswered("failure") || in.base.Get("values", "kind", "failure") != nil
	hasFailures := named || slices.ContainsFunc(codes, func(c code) bool { return vocab.IsFailure(cmp.Or(said.Meaning([]byte(c.Text)), c.suggested)) })
	byWords := isAnswered("failure") && said.HasContains() && areFreeText(codes)
	for i, c := range codes {
		meaning, former := said.Meaning([]byte(c.Text)), cmp.Or(saved.Meaning([]byte(c.Text)), c.suggested)
		switch {
		case meaning == "failure" && isAnswered("failure") && former != "failure" && vocab.IsFailure(former) && said.Listed(c.Text) != "":
			// A repair that is ticked as a failure stays a repair.
			lists.Set(outline.ListOf(slices.DeleteFunc(lists.Get("failure").Each(), func(n *outline.Node) bool { return names.Key(n.String()) == names.Key(c.Text) })...), "failure")
			put(former, itemOfCode(c.Text))
		case meaning != "" || said.Listed(study.AnyOther) != "" && saved.Meaning([]byte(c.Text)) == "":
		case byWords: // next month's texts will be others
		case c.suggested != "" && !(named && vocab.IsFailure(c.suggested)) && !isAnswered(c.suggested):
			put(c.suggested, itemOfCode(c.Text))
		case hasFailures && (i < mostListed || !isAnswered("failure")):
			put("ignore", itemOfCode(c.Text))
		}
	}
	if isAnswered("failure") && said.Listed(study.AnyOther) == "" {
		put("ignore", outline.Text(study.AnyOther))
	}
	lists.Entries = slices.DeleteFunc(lists.Entries, func(e outline.Entry) bool { return len(e.Value.Each()) == 0 })
	if len(lists.Entries) == 0 {
		return nil
	}
	return lists
}

// askKinds asks which values are failures, and which planned work.
func (s *Session) askKinds(in *input) (questions []record.Question) {
	codes := s.codesOf(in)
	if len(codes) == 0 {
		return nil
	}
	lists := cmp.Or(s.listKinds(in), &outline.Node{})
	listed := s.listing(lists)
	for _, asked := range []string{"failure", "preventive"} {
		counts := func(meaning string) bool { return meaning == asked || asked == "failure" && vocab.IsFailure(meaning) }
		q := s.ask(in, "setup.ask."+asked, record.Core, record.SomeOf, "values", "kind", asked)
		chosen := outline.ListOf()
		for _, e := range lists.Entries {
			if counts(e.Key) {
				chosen.Items = append(chosen.Items, e.Value.Each()...)
			}
		}
		for i, c := range codes {
			isChosen := c.Text != study.AnyOther && counts(listed.Listed(c.Text)) || len(lists.Entries) == 0 && counts(c.suggested)
			if isChosen && len(lists.Entries) == 0 {
				chosen.Items = append(chosen.Items, outline.Text(c.Text))
			}
			if i < mostListed || isChosen {
				q.Options = append(q.Options, record.Option{Value: itemOfCode(c.Text).JSON(), Label: cmp.Or(c.Text, s.say("setup.blank")), Rows: c.Rows, Chosen: isChosen,
					Evidence: s.say(c.basis, "kind", s.say("setup.kind."+cmp.Or(c.suggested, "ignore")))})
			}
			q.Doubtful = q.Doubtful || !q.Given && c.basis != listedWord && c.basis != "setup.code.blank" && (isChosen || asked == "failure" && (c.suggested == "" || c.Text == ""))
		}
		q.Options = s.withWords(q.Options, codes, chosen)
		q.Answer = chosen.JSON()
		questions = append(questions, q)
	}
	return questions
}

// withWords adds the chosen items that no value of the column stands for, and where the
// values are free text, its commonest words first.
func (s *Session) withWords(options []record.Option, codes []code, chosen *outline.Node) []record.Option {
	const mostWords, shortest = 15, 4
	rows, isFree := map[string]int{}, areFreeText(codes)
	for i := 0; isFree && i < len(codes); i++ {
		for _, word := range slices.Compact(slices.Sorted(slices.Values(strings.FieldsFunc(names.Key(codes[i].Text), func(r rune) bool { return !unicode.IsLetter(r) })))) {
			if utf8.RuneCountInString(word) >= shortest {
				rows[word] += codes[i].Rows
			}
		}
	}
	words := slices.SortedFunc(maps.Keys(rows), func(a, b string) int { return cmp.Or(rows[b]-rows[a], strings.Compare(a, b)) })
	var first []record.Option
	for _, word := range words[:min(len(words), mostWords)] {
		first = append(first, record.Option{Value: outline.MapOf("contains", outline.Text(word)).JSON(), Label: s.say("setup.contains", "value", word), Rows: rows[word]})
	}
	options = append(first, options...)
	for _, item := range chosen.Items {
		if i := slices.IndexFunc(options, func(o record.Option) bool { return names.Key(o.Value) == names.Key(item.JSON()) }); i >= 0 {
			options[i].Chosen = true
		} else {
			options = append(options, record.Option{Value: item.JSON(), Label: cmp.Or(item.String(), item.JSON()), Chosen: true})
		}
	}
	return options
}

// settleStatuses gives each status of a life that a run does not know the meaning of its
// words. Failing those it is a suspension, if failures have a word of their own.
func (in *input) settleStatuses(uses []column.CodeUse) (settled bool) {
	hasFailures := slices.ContainsFunc(uses, func(use column.CodeUse) bool { return use.Meaning == "failed" }) || in.said.Get("values", "status", "failed") != nil
	for _, use := range uses {
		meaning := ""
		for _, word := range vocab.Words(use.Text) {
			if status := vocab.Status([]byte(word)); len(word) > 1 && slices.Contains(schema.Status.Codes(), status) {
				meaning = cmp.Or(meaning, status)
			}
		}
		if meaning == "" && hasFailures {
			meaning = "suspended"
		}
		if list := in.settled.Get("values", "status", meaning).Each(); use.Meaning == "" && meaning != "" && !slices.ContainsFunc(list, func(n *outline.Node) bool { return n.Text == use.Text }) {
			in.settled.Set(outline.ListOf(append(list, outline.Text(use.Text))...), "values", "status", meaning)
			settled = true
		}
	}
	return settled
}

// listStatuses returns the lists under values.status, or nil.
func (in *input) listStatuses() *outline.Node {
	said, settled := in.said.Get("values", "status"), in.settled.Get("values", "status")
	if settled == nil {
		return said
	}
	lists := cmp.Or(said, &outline.Node{}).Clone()
	for _, e := range settled.Entries {
		meaning := e.Key
		if said.Get("failed") != nil {
			meaning = "suspended"
		}
		for _, item := range e.Value.Items {
			if !slices.ContainsFunc(slices.Concat(lists.Get("failed").Each(), lists.Get("suspended").Each()), func(n *outline.Node) bool { return names.Key(n.Text) == names.Key(item.Text) }) {
				lists.Set(outline.ListOf(append(lists.Get(meaning).Each(), item.Clone())...), meaning)
			}
		}
	}
	return lists
}

// askStatuses asks which statuses of a table of lives are failures.
func (s *Session) askStatuses(in *input) []record.Question {
	q := s.ask(in, "setup.ask.failed", record.Raised, record.SomeOf, "values", "status", "failed")
	chosen := outline.ListOf()
	for _, use := range s.usesIn(*s.read(), in, schema.Status) {
		if use.Text == "" {
			continue
		}
		value := outline.Text(use.Text)
		if q.Options = append(q.Options, record.Option{Value: value.JSON(), Label: use.Text, Rows: use.Rows, Chosen: use.Meaning == "failed"}); use.Meaning == "failed" {
			chosen.Items = append(chosen.Items, value)
		}
		q.Doubtful = q.Doubtful || use.Meaning == ""
	}
	if q.Doubtful = !q.Given && (q.Doubtful || in.settled.Get("values", "status") != nil); !q.Doubtful && !q.Given {
		return nil
	}
	q.Answer = chosen.JSON()
	return []record.Question{q}
}
