package draft

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
)

// A writer makes the text of a study file.
type writer struct {
	words   Wording
	text    bytes.Buffer
	guesses int
}

// write returns the study file, and how many of its lines are marked as guesses.
func (p *plan) write(words Wording) ([]byte, int) {
	w := &writer{words: words}
	w.problems(p.problems, note("draft.problems", nil), problem.InFull)
	switch {
	case p.timeUnit == "":
	case p.timeUnitAssumed:
		w.comment("", guess("draft.time_unit.assumed", nil)...)
		w.line("#time_unit: hours\n")
	default:
		w.comment("", note("draft.time_unit", nil))
		w.line("time_unit: " + quoted(p.timeUnit) + "\n")
	}
	if p.badRows != nil {
		const shown = 3
		w.problems(p.badRows, guess("draft.skip", nil)[0], shown)
		w.line("bad_rows: skip\n")
	}
	w.line("inputs:")
	for _, e := range p.entries {
		w.entry(e)
	}
	for _, m := range p.notRead {
		w.comment("  ", note("draft.not_read", problem.Texts{"text": words.Explain(m)}))
	}
	for _, sheet := range p.leftOut {
		w.comment("  ", guess("draft.left_out", problem.Texts{"sheet": sheet})...)
	}
	head := &writer{words: words}
	if w.guesses == 0 {
		head.comment("", note("draft.head.sure", nil))
	} else {
		head.comment("", note("draft.head", nil))
		head.comment("", note("draft.unchecked", nil))
		head.line("draft: unchecked")
	}
	return slices.Concat(head.text.Bytes(), []byte("\n"), bytes.TrimRight(w.text.Bytes(), "\n"), []byte("\n")), w.guesses
}

func (w *writer) problems(list *problem.Refusal, heading comment, most int) {
	if list == nil {
		return
	}
	heading.Numbers = problem.Numbers{"n": float64(len(list.Problems) + list.More)}
	w.comment("", heading)
	for _, m := range list.Problems[:min(len(list.Problems), most)] {
		w.wrap("#   ", w.words.Explain(m))
	}
}

func (w *writer) entry(e *entry) {
	w.line("  - path: " + quoted(e.path))
	if e.sheet != "" {
		w.line("    sheet: " + quoted(e.sheet))
	}
	const mostFound = 5
	for _, c := range e.asFound[:min(len(e.asFound), mostFound)] {
		w.comment("    ", c)
	}
	about := comment{problem.Message{Key: "draft.table", Texts: problem.Texts{"table": string(e.table)}, Numbers: problem.Numbers{"n": float64(e.rows)}}, e.tableGuessed}
	if e.tableGuessed {
		about.Key = "draft.table.guessed"
		w.setting("    ", setting{"table", string(e.table), []comment{about}})
	} else if e.table != "" {
		w.comment("    ", about)
	}
	for _, s := range e.settings {
		w.setting("    ", s)
	}
	if len(e.columns) > 0 {
		w.line("    columns:")
	}
	for _, s := range e.columns {
		w.setting("      ", s)
	}
	if e.table == schema.Events && !slices.ContainsFunc(e.columns, func(s setting) bool { return s.key == string(schema.Kind) }) {
		w.comment("      ", note("draft.no_kind", nil))
	}
	if len(e.unused) > 0 {
		w.comment("      ", note("draft.unused", problem.Texts{"headers": `"` + strings.Join(e.unused, `", "`) + `"`}))
	}
	w.codes(e)
	w.line("")
}

func (w *writer) codes(e *entry) {
	if !slices.ContainsFunc(e.codes, func(c code) bool { return c.meaning != "" }) {
		return
	}
	w.line("    values:")
	w.comment("      ", note("draft.meanings", problem.Texts{"meanings": strings.Join(e.coded.Codes(), ", ")}))
	w.line("      " + string(e.coded) + ":")
	for _, meaning := range e.coded.Codes() {
		codes := slices.DeleteFunc(slices.Clone(e.codes), func(c code) bool { return c.meaning != meaning })
		if len(codes) > 0 {
			w.line("        " + meaning + ":")
		}
		for _, c := range codes {
			figures := problem.Numbers{"n": float64(c.Rows), "planned": float64(c.Planned), "failed": float64(c.Failed)}
			w.line("          - " + quoted(c.Text) + "  # " + w.sentence(comment{problem.Message{Key: c.basis, Numbers: figures}, c.basis != "draft.code.known"}))
		}
	}
}

func (w *writer) setting(indent string, s setting) {
	w.comment(indent, s.comments...)
	w.line(indent + s.key + ": " + s.value)
}

func (w *writer) comment(indent string, parts ...comment) {
	if len(parts) > 0 {
		w.wrap(indent+"# ", w.sentence(parts...))
	}
}

// sentence joins comments on one line, which is marked if any is a guess.
func (w *writer) sentence(parts ...comment) string {
	var texts []string
	for _, c := range parts {
		texts = append(texts, w.words.Text(c.Key, c.Message))
	}
	text := strings.Join(texts, "; ")
	if slices.ContainsFunc(parts, func(c comment) bool { return c.isGuess }) {
		w.guesses++
		text = w.words.Text("draft.check", problem.Message{Texts: problem.Texts{"text": text}})
	}
	return strings.Join(printableWords(text), " ")
}

// printableWords keeps a user's line break from ending a comment.
func printableWords(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || !unicode.IsGraphic(r) })
}

func (w *writer) wrap(prefix, text string) {
	const width = 110
	line := ""
	for _, word := range printableWords(text) {
		if line != "" && utf8.RuneCountInString(prefix+line+word) > width {
			w.line(prefix + strings.TrimSpace(line))
			line = ""
		}
		line += word + " "
	}
	w.line(prefix + strings.TrimSpace(line))
}

func (w *writer) line(text string) { w.text.WriteString(text + "\n") }

// quoted writes text for YAML, whose escapes include those of Go.
func quoted(text string) string { return strconv.QuoteToGraphic(text) }
