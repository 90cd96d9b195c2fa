package study

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/spelling"
	"fleetlife/ingest/record"
)

// faults collects what is wrong with one study file.
type faults struct {
	file string
	list []problem.Message
	seen map[string]bool // an alias repeats its anchor's problems
}

// maxProblems bounds the work spent on a file that is no study at all.
const maxProblems = 500

func (p *faults) full() bool { return len(p.list) >= maxProblems }

func (p *faults) add(m problem.Message, line int) {
	if p.full() {
		return
	}
	m.Place = problem.Place{File: p.file, Line: line}
	if p.seen == nil {
		p.seen = map[string]bool{}
	}
	if id := m.String(); !p.seen[id] {
		p.seen[id] = true
		p.list = append(p.list, m)
	}
}

func (p *faults) byLine() []problem.Message {
	slices.SortStableFunc(p.list, func(a, b problem.Message) int { return a.Place.Line - b.Place.Line })
	return p.list
}

// unknown refuses a word that is not among the valid ones, with the wording
// nearKey if one of them is close and listKey if none is.
func (p *faults) unknown(nearKey, listKey string, line int, key, word string, valid []string) {
	if p.full() {
		return
	}
	m := problem.Message{Key: nearKey, Texts: problem.Texts{"key": key, "value": names.Shorten(word)}}
	if m.Texts["nearest"] = spelling.Nearest(word, valid); m.Texts["nearest"] == "" {
		const shown = 24
		m.Key, m.Texts["valid"] = listKey, strings.Join(valid[:min(len(valid), shown)], ", ")
		if len(valid) > shown {
			m.Texts["valid"] += ", …"
		}
	}
	p.add(m, line)
}

// A setting is a value in the study file, with the key that it stands under.
// Its methods record what is wrong with it and return a zero value, so that one
// run finds every problem. One that was not given yields its default.
type setting struct {
	key      string
	line     int
	node     *outline.Node // nil if not given
	problems *faults
}

func (s setting) given() bool { return s.node != nil && s.node.Kind != outline.Empty }

func (s setting) is(kind outline.Kind) bool { return s.node != nil && s.node.Kind == kind }

func (s setting) refuse(key string) { s.refuseWith(key, nil) }

func (s setting) refuseWith(key string, figures problem.Numbers) {
	m := problem.Message{Key: key, Texts: problem.Texts{"key": names.Shorten(s.key), "value": ""}, Numbers: figures}
	switch {
	case s.is(outline.List):
		m.Texts["value"] = "[…]"
	case s.is(outline.Map):
		m.Texts["value"] = "{…}"
	case s.node != nil:
		m.Texts["value"] = names.Shorten(s.node.Text)
	}
	s.problems.add(m, s.line)
}

// text returns a single value as it was written, without outer spaces.
func (s setting) text() string {
	if s.is(outline.List) || s.is(outline.Map) {
		s.refuse("study_type.text")
	}
	if !s.given() {
		return ""
	}
	return strings.TrimSpace(s.node.Text)
}

// name is text that must not be empty.
func (s setting) name() string {
	if s.node == nil {
		return ""
	}
	if s.is(outline.List) || s.is(outline.Map) {
		return s.text()
	}
	name := strings.TrimSpace(s.node.Text)
	if name == "" {
		s.refuse("study_missing.value")
	}
	return name
}

// choice returns one of valid, or fallback.
func (s setting) choice(fallback string, valid ...string) string {
	word := s.text()
	if lower := strings.ToLower(word); slices.Contains(valid, lower) {
		return lower
	}
	if word != "" {
		s.problems.unknown("study_choice.near", "study_choice", s.line, s.key, word, valid)
	}
	return fallback
}

// A numberRule returns the key of the message that refuses a number, or "".
type numberRule func(float64) string

func ruleOf(key string, holds func(float64) bool) numberRule {
	return func(x float64) string {
		if holds(x) {
			return ""
		}
		return key
	}
}

var (
	anyNumber   numberRule = func(float64) string { return "" }
	aboveZero              = ruleOf("study_range.positive", func(x float64) bool { return x > 0 })
	zeroOrAbove            = ruleOf("study_range.negative", func(x float64) bool { return x >= 0 })
	hoursOfDay             = ruleOf("study_range.day", func(x float64) bool { return x > 0 && x <= 24 })
	openShare              = ruleOf("study_range.share", func(x float64) bool { return x > 0 && x < 1 })
)

// extremeNumber bounds a number and its reciprocal, so that the products and
// squares of a few of them stay finite.
const extremeNumber = 1e60

// A comma splits 2,5 and 1,000 in brackets, where only the zeros give it away.
var commaNumber = regexp.MustCompile(`^[-+]?\d[\d ,.]*[, ]\d+$|^0\d\d$`)

// number returns the number, and whether there is a sound one.
func (s setting) number(rule numberRule) (float64, bool) {
	if !s.given() {
		return 0, false
	}
	written := strings.TrimSpace(s.node.Text)
	x, ok := decimal.Parse([]byte(strings.ReplaceAll(written, "_", "")), '.')
	key := ""
	switch {
	case commaNumber.MatchString(written):
		key = "study_type.comma"
	case !ok:
		key = "study_type.number"
	case rule(x) != "":
		key = rule(x)
	case x != 0 && (math.Abs(x) > extremeNumber || math.Abs(x) < 1/extremeNumber):
		key = "study_range.extreme"
	case x == 0:
		return 0, true // not -0
	default:
		return x, true
	}
	s.refuse(key)
	return 0, false
}

func (s setting) numberOr(fallback float64, rule numberRule) float64 {
	if x, ok := s.number(rule); ok {
		return x
	}
	return fallback
}

func (s setting) optionalNumber(rule numberRule) *float64 {
	if x, ok := s.number(rule); ok {
		return &x
	}
	return nil
}

// probability is a share that people tend to write as a percentage.
func (s setting) probability(fallback float64) float64 {
	if s.is(outline.Scalar) {
		percent, ok := decimal.Parse([]byte(strings.TrimRight(s.node.Text, "% ")), '.')
		if ok && percent > 1 && percent < 100 {
			// The cure is to be typed, so it is not written in the local form.
			cure := strconv.FormatFloat(percent/100, 'g', 12, 64)
			s.problems.add(problem.Message{Key: "study_range.percent", Texts: problem.Texts{"key": s.key, "value": s.text(), "cure": cure}}, s.line)
			return fallback
		}
	}
	return s.numberOr(fallback, openShare)
}

// whole returns a whole number from least to most, or else 0.
func (s setting) whole(least, most int) int {
	x, ok := s.number(anyNumber)
	if ok && (x != math.Trunc(x) || x < float64(least) || x > float64(most)) {
		s.refuseWith("study_range.whole", problem.Numbers{"least": float64(least), "most": float64(most)})
		return 0
	}
	return int(x)
}

// days returns the midnights that open and close a day, a month or a year.
func (s setting) days() (start, end record.Moment) {
	written := s.text()
	if written == "" {
		return 0, 0
	}
	for _, form := range []struct {
		layout       string
		months, days int
	}{{"2006-1-2", 0, 1}, {"2.1.2006", 0, 1}, {"2006-1", 1, 0}, {"2006", 12, 0}} {
		if t, err := time.Parse(form.layout, written); err == nil && t.Year() >= 1900 {
			return record.MomentOf(t), record.MomentOf(t.AddDate(0, form.months, form.days))
		}
	}
	s.refuse("study_type.date")
	return 0, 0
}

// items returns a list's items. A lone value is a list of one.
func (s setting) items() []setting {
	if !s.given() {
		return nil
	}
	if !s.is(outline.List) {
		return []setting{s}
	}
	items := make([]setting, len(s.node.Items))
	for i, item := range s.node.Items {
		items[i] = setting{s.key, item.Line, item, s.problems}
	}
	return items
}

// entries returns a map whose keys are the user's own names.
func (s setting) entries() []setting {
	if !s.is(outline.Map) {
		if s.given() {
			s.refuse("study_type.map")
		}
		return nil
	}
	var entries []setting
	lines := firstLines{}
	for _, e := range s.node.Entries {
		entry := setting{strings.TrimSpace(e.Key), e.Line, e.Value, s.problems}
		if entry.key == "" {
			setting{key: s.key, line: e.Line, problems: s.problems}.refuse("study_missing.value")
		} else if lines.admit(entry, entry.key) {
			entries = append(entries, entry)
		}
	}
	return entries
}

// firstLines remembers where each name was first used.
type firstLines map[string]int

// admit reports whether the name is new, and refuses s if it is not.
func (f firstLines) admit(s setting, name string) bool {
	first, used := f[names.Key(name)]
	if used {
		s.problems.add(problem.Message{Key: "study_duplicate", Texts: problem.Texts{"value": names.Shorten(name), "first": strconv.Itoa(first)}}, s.line)
	} else {
		f[names.Key(name)] = s.line
	}
	return !used
}

// A settingGroup is a map whose keys are fixed.
type settingGroup struct {
	setting
	members []setting
	// excused are keys not to be reported as missing, since a misspelling of
	// them, or the group's own type, has been.
	excused []string
}

func (s setting) group(keys ...string) settingGroup {
	g := settingGroup{setting: s}
	if s.node == nil || s.given() && !s.is(outline.Map) {
		g.excused = keys
	}
	for _, entry := range s.entries() {
		lower := strings.ToLower(entry.key)
		switch _, numeric := decimal.Parse([]byte(entry.key), '.'); {
		case slices.Contains(keys, lower):
			entry.key = lower
			g.members = append(g.members, entry)
		case numeric && !entry.given():
			entry.refuse("study_type.split")
		case strings.Contains(entry.key, ":") && !entry.given():
			entry.refuse("study_syntax.colon")
			before, _, _ := strings.Cut(lower, ":")
			g.excused = append(g.excused, before)
		case !entry.given() && len(g.members) > 0 && g.members[len(g.members)-1].line == entry.line && spelling.Nearest(entry.key, keys) == "":
			entry.refuse("study_type.split_text")
		case !s.problems.full():
			s.problems.unknown("study_unknown_key.near", "study_unknown_key", entry.line, s.key, entry.key, keys)
			g.excused = append(g.excused, spelling.Nearest(entry.key, keys))
		}
	}
	return g
}

func (g settingGroup) get(key string) setting {
	for _, member := range g.members {
		if member.key == key {
			return member
		}
	}
	return setting{key: key, line: g.line, problems: g.problems}
}

// need is get for a key that must be given.
func (g settingGroup) need(key string) setting {
	member := g.get(key)
	if member.node == nil && !slices.Contains(g.excused, key) {
		member.refuse("study_missing")
	} else if member.is(outline.Empty) && member.node.Text == "" {
		member.refuse("study_missing.value")
		member.node = nil
	} else if member.is(outline.Empty) {
		// A state may be called null; a rate of null is then no number.
		member.node = &outline.Node{Kind: outline.Scalar, Text: member.node.Text}
	}
	return member
}

// relate refuses the setting under key for how it stands to another.
func (g settingGroup) relate(messageKey, key, other string) {
	g.problems.add(problem.Message{Key: messageKey, Texts: problem.Texts{"key": key, "other": other}}, g.get(key).line)
}

// exclusive refuses two keys that are both given.
func (g settingGroup) exclusive(a, b string) {
	if g.get(a).given() && g.get(b).given() {
		g.relate("study_conflict", b, a)
	}
}

// dependent refuses a key that is given without the one it needs.
func (g settingGroup) dependent(key, needed string) {
	if g.get(key).given() && !g.get(needed).given() && !slices.Contains(g.excused, needed) {
		g.relate("study_missing.companion", key, needed)
	}
}
