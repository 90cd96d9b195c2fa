package mention

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A role is the set of things that a token does in a text, in any language spoken.
type role uint16

const (
	checks role = 1 << iota
	mends
	replaces
	negates
	separates // one task from the next
	counts
	breaks
	number
	namesJob

	acts = checks | mends | replaces
)

func (f *finder) roleOf(token string) role {
	r, known := f.roles[token]
	if known {
		return r
	}
	add := func(one role, has bool) {
		if has {
			r |= one
		}
	}
	add(separates, token == pause)
	add(number, '0' <= token[0] && token[0] <= '9')
	alone := []string{token}
	for _, l := range f.spoken {
		add(checks, l.checked.matchAny(alone))
		add(mends, l.mended.matchAny(alone))
		add(replaces, l.replaced.matchAny(alone))
		add(negates, l.negations[token])
		add(separates, l.conjunctions[token])
		add(counts, l.pieces[token])
		add(breaks, l.breaks[token])
		add(namesJob, l.jobs[token])
	}
	f.roles[token] = r
	return r
}

// actionOf returns the most that some tokens say was done: 0, checks, mends or replaces.
func (f *finder) actionOf(tokens []string) (action role) {
	for i, token := range tokens {
		switch r := f.roleOf(token); {
		case r&replaces != 0 && (i == 0 || f.roleOf(tokens[i-1])&negates == 0):
			return replaces
		case r&(replaces|mends) != 0:
			action = mends
		case r&checks != 0:
			action = max(action, checks)
		}
	}
	return action
}

// A task is a stretch of a text between commas, and the part that it is about.
type task struct {
	tokens []string
	hit    *hit // nil if it names none
	source Source
	action role
}

// read finds the part that a text is about, and any others that were worked on.
func (f *finder) read(text string) Match {
	tokens := tokenise(text)
	h, source := f.lookUp(tokens)
	if h == nil {
		return Match{}
	}
	main := f.match(task{tokens, h, source, f.actionOf(tokens)})
	var own *Match // the main part's own task
	var others []Match
	for _, t := range f.tasksOf(f.withoutAbbreviations(text, tokens)) {
		// An assembly is mostly a place, or the start of a longer name: "change engine oil".
		isPlace := t.hit.assembly && (t.action != replaces || len(t.hit.after) > 0)
		switch m := f.match(t); {
		case m.Part == main.Part && (own == nil || m.Replaced && !own.Replaced):
			own = &m
		case m.Part != main.Part && t.action != checks && !isPlace && !slices.ContainsFunc(others, func(o Match) bool { return o.Part == m.Part }):
			others = append(others, m)
		}
	}
	switch {
	case !slices.ContainsFunc(others, func(o Match) bool { return o.Replaced || o.Mended }):
	case own != nil:
		main.Replaced, main.Mended = own.Replaced, own.Mended
	default: // "pump leaks, new seal" takes no pump
		main.Replaced, main.Mended = false, true
	}
	if own != nil {
		main.Quantity = own.Quantity
	}
	if own != nil && main.Quantity == 0 && len(others) == 0 {
		main.Quantity = f.quantityOf(task{tokens: tokens, hit: h}) // "replace tyres, 4 pcs"
	}
	main.Others = others
	if source == CommonParts {
		main.Phrase = f.phraseOf(text, h)
	}
	return main
}

var inBrackets = regexp.MustCompile(`\([^()]*\)`)

// withoutAbbreviations returns a text's tokens with no pause for the point in "cyl. hose",
// and no mere remark in brackets. Only a verb shows that a new task begins there.
func (f *finder) withoutAbbreviations(text string, tokens []string) []string {
	if !strings.Contains(text, ". ") && !strings.Contains(text, "(") {
		return tokens
	}
	tokens = nil
	text = inBrackets.ReplaceAllStringFunc(text, func(remark string) string {
		if !slices.ContainsFunc(tokenise(remark), func(token string) bool { return f.roleOf(token)&(acts|counts) != 0 }) {
			return " "
		}
		return remark
	})
	for piece := range strings.SplitSeq(text, ". ") {
		next := tokenise(piece)
		if len(tokens) > 0 && f.actionOf(next) != 0 {
			tokens = append(tokens, pause)
		}
		tokens = append(tokens, next...)
	}
	return tokens
}

func (f *finder) match(t task) Match {
	m := Match{Part: t.hit.part, Term: t.hit.written, Source: t.source, Named: true, Quantity: f.quantityOf(t)}
	if t.source == CommonParts {
		m.Part, m.Named = cmp.Or(f.ownName[t.hit.part], f.commonName(t.hit.part)), f.ownName[t.hit.part] != ""
	}
	m.Replaced = t.action == replaces
	// A part's own name is no verb: an air cleaner was not cleaned.
	inName := f.actionOf(t.tokens) != 0 && f.actionOf(t.hit.before)|f.actionOf(t.hit.after) == 0
	m.Mended = !m.Replaced && (t.hit.assembly || t.action != 0 && !inName)
	return m
}

// commonName is that of a built-in part, in the first language spoken that has it.
func (f *finder) commonName(key string) (name string) {
	for _, l := range f.spoken {
		name = cmp.Or(name, l.names[key])
	}
	return name
}

// tasksOf lists the parts to which something was done, and those that stand in a list.
// An item of a list shares the verb before it or, as in "hose and belt replaced", after it.
func (f *finder) tasksOf(tokens []string) (tasks []task) {
	var all []task
	for from, to := 0, 0; from < len(tokens); from = to + 1 {
		for to = from; to < len(tokens) && f.roleOf(tokens[to])&separates == 0; {
			to++
		}
		if to-from == len(tokens) {
			return nil
		}
		t := task{tokens: tokens[from:to], action: f.actionOf(tokens[from:to])}
		t.hit, t.source = f.lookUp(t.tokens)
		if t.hit != nil || t.action != 0 {
			all = append(all, t)
		}
	}
	var before role
	for i, t := range all {
		switch {
		case t.action != 0:
			before = t.action
		case !f.isItem(t):
			before = 0
			continue
		case before != 0:
			t.action = before
		default:
			j := slices.IndexFunc(all[i:], func(next task) bool { return next.action != 0 || !f.isItem(next) })
			if j > 0 && all[i+j].hit != nil && f.actionOf(all[i+j].hit.after) != 0 {
				t.action = all[i+j].action
			} else if j > 0 || len(t.hit.before) > 0 {
				continue
			}
		}
		if t.hit != nil {
			tasks = append(tasks, t)
		}
	}
	return tasks
}

// isItem reports whether a task is no more than a part's name, with a word or two
// before it and a quantity.
func (f *finder) isItem(t task) bool {
	const mostBefore = 3
	return t.hit != nil && !t.hit.assembly && len(t.hit.before) <= mostBefore &&
		!slices.ContainsFunc(t.hit.before, func(token string) bool { return f.roleOf(token)&(breaks|negates) != 0 }) &&
		!slices.ContainsFunc(t.hit.after, func(token string) bool { return f.roleOf(token)&(number|counts) == 0 && !isTimes(token) })
}

func isTimes(token string) bool { return token == "x" || token == "х" }

// quantityOf reads "4 pcs", "qty 4", "2 x hose", "hose x2" and "replace 2 hoses". Any
// other number is as likely a size or a position.
func (f *finder) quantityOf(t task) int {
	// More than these are sizes or part numbers.
	const mostPieces, mostBare = 1000, 50
	tokens := t.tokens
	is := func(i int, r role) bool { return i >= 0 && i < len(tokens) && f.roleOf(tokens[i])&r != 0 }
	times := func(i int) bool { return i >= 0 && i < len(tokens) && isTimes(tokens[i]) }
	for i, token := range tokens {
		if !is(i, number) {
			continue
		}
		n, err := strconv.Atoi(token)
		last := i+1 == len(tokens) || is(i+1, separates)
		switch {
		case err != nil || n == 0 || n > mostPieces:
		case is(i+1, counts) && !is(i+2, number), is(i-1, counts) && last && n <= mostBare:
			return n
		case n > mostBare || is(i-1, number):
		case times(i+1) && !is(i+2, number) && (i == 0 || is(i-1, acts|separates|breaks)), times(i-1) && last && !is(i-2, number):
			return n
		case is(i-1, replaces) && !last && len(t.hit.before) > 0 && t.hit.before[len(t.hit.before)-1] == token && !slices.Contains(tokenise(t.hit.written), t.hit.last):
			return n
		}
	}
	return 0
}

// phraseOf returns the term with the word before it or, where nouns come first, after it.
func (f *finder) phraseOf(text string, h *hit) string {
	qualifies := func(token string) bool { return len(token) > 2 && f.roleOf(token) == 0 }
	switch {
	case len(h.before) > 0 && qualifies(h.before[len(h.before)-1]):
		return asWritten(text, h.before[len(h.before)-1]) + " " + h.written
	case !f.spoken[0].headLast && len(h.after) > 0 && qualifies(h.after[0]):
		return h.written + " " + asWritten(text, h.after[0])
	}
	return ""
}

// asWritten gives a token its accents back.
func asWritten(text, token string) string {
	text = strings.ToLower(text)
	if strings.Contains(text, token) {
		return token
	}
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if slices.Equal(tokenise(word), []string{token}) {
			return word
		}
	}
	return token
}
