package interview

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/source"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/table"
	"fleetlife/ingest/record"
)

func declined() *outline.Node { return outline.MapOf("table", outline.Text(string(study.NoTable))) }

func isDeclined(body *outline.Node) bool { return body.Get("table").String() == string(study.NoTable) }

// bodyOf returns all that the study is to say of an input, but for where its files are.
func (s *Session) bodyOf(in *input) *outline.Node {
	if isDeclined(in.said) || s.isBesideTheRecords(in) {
		return declined()
	} else if !s.isRewritten(in) {
		return in.base.Clone()
	}
	body := in.body.Clone()
	for _, e := range in.settled.Entries {
		if e.Key != "values" && body.Get(e.Key) == nil {
			body.Set(e.Value.Clone(), e.Key)
		}
	}
	body.Delete("values", "kind")
	if lists := s.listKinds(in); lists != nil {
		body.Set(lists, "values", "kind")
	}
	if lists := in.listStatuses(); lists != nil {
		body.Set(lists.Clone(), "values", "status")
	}
	return body
}

// isRewritten is false of a saved input that is to stay as its author wrote it.
func (s *Session) isRewritten(in *input) bool {
	return in.saved == nil || in == s.log || s.isAnswered(in)
}

// study returns the whole study, with each input's items from body.
func (s *Session) study(body func(*input) *outline.Node) *outline.Node {
	bodies := map[*input]*outline.Node{nil: declined()}
	for _, in := range s.inputs {
		bodies[in] = body(in)
	}
	// A saved item goes on placing an input's sheets if it has no other's, or nothing changes.
	keeps := func(item *outline.Node, in *input) bool {
		if heir := s.heirOf(item, bodies); heir != nil && s.answered(nil, "sheet") == nil && (in.lead.Tables != nil || in.hasChanged()) {
			return in == heir
		}
		isShared := slices.ContainsFunc(s.inputs, func(o *input) bool { return o != in && slices.Contains(o.saved, item) && o.lead.Tables != nil })
		return outline.Equal(bodies[in], in.base) && s.answered(nil, "sheet") == nil || !isShared && (in != s.log || s.answered(nil, "sheet") == nil) || !s.isRewritten(in)
	}
	claims := s.claims(func(in *input, scan *table.Scan) bool {
		item := s.itemOf(scan.Input)
		return item != nil && keeps(item, in)
	}, func(in *input) bool { return !isDeclined(bodies[in]) })

	// The first item that names a file has the say, unless it is a bare path, so the
	// widest come last.
	var items, widest []*outline.Node
	hasBarePath := slices.ContainsFunc(claims, func(c *claim) bool { return c.input != s.log && c.sheet == "" && len(bodies[c.input].Entries) == 0 })
	for _, c := range claims {
		if folder := s.wholeFolder(c.files); folder != "" && c.input == s.log && c.sheet == "" && !hasBarePath {
			widest = append(widest, itemFor(outline.Text(s.relative(folder, filepath.IsAbs(folder))), "", bodies[c.input]))
			continue
		}
		for _, path := range s.pathsOf(c.files) {
			items = append(items, itemFor(outline.Text(path), c.sheet, bodies[c.input]))
		}
	}
	var kept []*outline.Node
	for i, item := range s.saved.Get("inputs").Each() {
		if item = s.savedItem(item, &s.file.Inputs[i], keeps, bodies); item != nil {
			kept = append(kept, item)
		}
	}
	root := s.top.Clone()
	root.Set(outline.ListOf(slices.Concat(items, kept, widest)...), "inputs")
	return root
}

// savedItem returns one of the saved study's items as it is to be, or nil if it is to go:
// its sheets have items of their own now, or its files are gone and others took its settings.
func (s *Session) savedItem(item *outline.Node, spec *study.Input, keeps func(*outline.Node, *input) bool, bodies map[*input]*outline.Node) *outline.Node {
	owners := slices.DeleteFunc(slices.Clone(s.inputs), func(in *input) bool { return !slices.Contains(in.saved, item) })
	staying := slices.DeleteFunc(slices.Clone(owners), func(in *input) bool { return !keeps(item, in) })
	changed := slices.IndexFunc(staying, func(in *input) bool { return s.isRewritten(in) && !outline.Equal(bodies[in], in.base) })
	switch {
	case len(owners) == 0 && spec.Table != study.NoTable && !spec.IsPlain() && slices.ContainsFunc(s.inputs, func(in *input) bool { return in.base.Line == item.Line }) &&
		!slices.ContainsFunc(s.files, func(f *source.File) bool { return slices.Contains(f.Specs, spec) }),
		len(owners) > 0 && len(staying) == 0:
		return nil
	case changed >= 0:
		edited := item.Clone()
		if edited.Kind != outline.Map {
			edited = outline.MapOf("path", edited)
			edited.Entries[0].Line = item.Line
		}
		return withBody(edited, bodies[staying[changed]])
	}
	item = item.Clone()
	for _, c := range spec.Columns {
		if len(staying) < len(owners) && !c.LeavesOut() && !slices.ContainsFunc(staying, func(in *input) bool { return in.table.Named(c.Header) != nil }) {
			item.Delete("columns", string(c.Field)) // it has gone with its sheet
		}
	}
	return item
}

func itemFor(path *outline.Node, sheet string, body *outline.Node) *outline.Node {
	item := outline.MapOf("path", path)
	if sheet != "" {
		item.Set(outline.Text(sheet), "sheet")
	}
	return withBody(item, body.Detached())
}

func withBody(item, body *outline.Node) *outline.Node {
	item.Get("path").Comment = body.Comment
	for _, key := range study.InputKeys {
		if value := body.Get(key); value != nil {
			item.Set(value.Clone(), key)
		} else if key != "path" && key != "sheet" {
			item.Delete(key)
		}
	}
	return item
}

// A Draft is the study as it would be saved.
type Draft struct {
	Text []byte // nil if the files hold no table
	// Guesses counts the lines marked to be checked.
	Guesses int
	// Refusal holds the problems that keep it from running, or is nil.
	Refusal *problem.Refusal
}

// Draft writes the study. Each answer that is in doubt, and that no person gave, is marked.
func (s *Session) Draft() Draft {
	questions := s.Questions()
	bodies := map[*input]*outline.Node{}
	for _, in := range s.inputs {
		bodies[in] = s.bodyOf(in)
	}
	top := s.top
	defer func() { s.top = top }()
	if s.top = top.Clone(); s.proposesSkipping() {
		s.top.Set(outline.Text("skip"), "bad_rows")
	}
	text, guesses := s.withoutSettledMarks(questions)
	for _, q := range questions {
		if in, path := s.resolve(q.Key); q.Doubtful && !s.confirmed && s.markedLine(in, path) == 0 && q.Key != "sheet" {
			if node := markable(cmp.Or(bodies[in], s.top), path); node != s.top && node.Comment == "" {
				node.Comment = s.say("draft.check", "text", s.reasonFor(q))
				guesses++
			}
		}
	}
	root := s.study(func(in *input) *outline.Node { return bodies[in] })
	if guesses > 0 && !s.confirmed && root.Get("draft") == nil {
		root.Set(&outline.Node{Kind: outline.Scalar, Text: "unchecked", Comment: s.say("setup.unchecked")}, "draft")
	} else if s.confirmed || guesses == 0 && text != s.source {
		root.Delete("draft")
	}
	if text == "" {
		text = "# " + s.say("setup.head") + "\n"
	}
	d := Draft{Text: []byte(outline.Rewrite(text, s.saved, root)), Guesses: guesses}
	file, faults := study.Parse(s.path, d.Text)
	run := s.load(source.OfStudy(file, faults), table.Options{SkipBadRows: file.SkipBadRows})
	if run.Problems.Refused() {
		d.Refusal = run.Problems.Refusal()
	}
	if len(run.Tables) == 0 && d.Refusal != nil {
		d.Text = nil
	}
	return d
}

// markable returns the value at a path or, if it is not written, the nearest above it.
func markable(n *outline.Node, path []string) *outline.Node {
	for ; len(path) > 0 && n.Get(path[0]) != nil; path = path[1:] {
		n = n.Get(path[0])
	}
	return n
}

func (s *Session) reasonFor(q record.Question) string {
	if i := slices.IndexFunc(q.Options, func(o record.Option) bool { return o.Chosen }); q.Form == record.OneOf && i >= 0 && q.Options[i].Evidence != "" {
		return q.Text + " " + q.Options[i].Label + ": " + q.Options[i].Evidence
	}
	return strings.TrimSpace(q.Why + " " + q.Text)
}

// cutMark returns a line without the comment that marks a guess, and whether it had one. The
// study may have been drafted in another language, and a cell's text in quotes is no comment.
func (s *Session) cutMark(line string) (kept string, isMarked bool) {
	for _, mark := range []string{"CHECK:", "ПЕРЕВІРТЕ:", strings.TrimSpace(s.say("draft.check", "text", ""))} {
		if at := strings.Index(line, "  # "+mark); at >= 0 && strings.Count(escapes.Replace(line[:at]), `"`)%2 == 0 {
			return line[:at], true
		}
	}
	return line, false
}

var escapes = strings.NewReplacer(`\\`, "", `\"`, "")

// markedLine returns the line of the saved study in which a key is marked as a guess, or 0.
func (s *Session) markedLine(in *input, path []string) int {
	n, line := s.saved, 0
	if in != nil {
		n = in.base
	}
	for depth, key := range path {
		i := slices.IndexFunc(n.Entries, func(e outline.Entry) bool { return e.Key == key })
		if i < 0 && depth == 2 && path[0] == "values" && (key == "failure" || key == "failed") {
			break // with no list of its own, it was marked above the others
		} else if i < 0 {
			return 0
		}
		n, line = n.Entries[i].Value, n.Entries[i].Line
	}
	lines := strings.Split(s.source, "\n")
	if line == 0 || line > len(lines) {
		return 0
	} else if _, isMarked := s.cutMark(lines[line-1]); !isMarked {
		return 0
	}
	return line
}

// withoutSettledMarks returns the saved text without the marks on what has since been
// answered, and how many are left.
func (s *Session) withoutSettledMarks(questions []record.Question) (text string, left int) {
	settled := map[int]bool{}
	for _, q := range questions {
		settled[s.markedLine(s.resolve(q.Key))] = settled[s.markedLine(s.resolve(q.Key))] || q.Given
	}
	lines := strings.SplitAfter(s.source, "\n")
	for i, line := range lines {
		if kept, isMarked := s.cutMark(line); isMarked && !s.confirmed && !settled[i+1] {
			left++
		} else if isMarked && strings.TrimSpace(kept) != "" {
			lines[i] = kept + line[len(strings.TrimRight(line, "\r\n")):]
		}
	}
	return strings.Join(lines, ""), left
}
