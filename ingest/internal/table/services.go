package table

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

// A serviceFinder finds the study's services in the cells of a logbook. A nil one
// finds none.
type serviceFinder struct {
	phrases []servicePhrase
	known   map[string]serviceMatch // by a cell's text
}

type servicePhrase struct {
	words   []string
	service record.ServiceSet
	isName  bool
}

type serviceMatch struct {
	services record.ServiceSet
	// isName says that the text is a service's name, and nothing more.
	isName bool
}

func newServiceFinder(services []record.ServiceSpec) *serviceFinder {
	if len(services) == 0 {
		return nil
	}
	f := &serviceFinder{known: map[string]serviceMatch{}}
	for i, s := range services {
		for j, phrase := range append([]string{s.Name}, s.Words...) {
			if words := serviceWords(phrase); len(words) > 0 {
				f.phrases = append(f.phrases, servicePhrase{words, 1 << i, j == 0})
			}
		}
	}
	return f
}

// serviceWords keeps a hyphenated word whole, so that "TO-1" is found in "ТО1,
// greased" but neither in "TO-10" nor in "topped up to 1 litre".
func serviceWords(text string) []string {
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.Nd, unicode.Mn, unicode.Pd) })
	for i := range words {
		words[i] = names.Skeleton(words[i])
	}
	return slices.DeleteFunc(words, func(word string) bool { return word == "" })
}

// spacedCode finds "ТО 1" and "ТО №1". Among small letters, capitals are no ordinary word.
var spacedCode = regexp.MustCompile(`(\p{Lu}{2})[ №#]+(\d)`)

func (f *serviceFinder) in(c *column.Column) serviceMatch {
	const mostRemembered = 100_000
	if f == nil {
		return serviceMatch{}
	}
	text := c.Text()
	match, known := f.known[string(text)]
	if known {
		return match
	}
	words, codes := serviceWords(string(text)), []string(nil)
	if bytes.ContainsFunc(text, unicode.IsLower) {
		codes = serviceWords(spacedCode.ReplaceAllString(string(text), "$1-$2"))
	}
	for _, p := range f.phrases {
		joined := strings.Join(p.words, "")
		whole := strings.Join(words, "") == joined
		if whole || hasRun(words, p.words) || slices.Contains(codes, joined) {
			match = serviceMatch{match.services | p.service, match.isName || whole && p.isName}
		}
	}
	if len(f.known) < mostRemembered {
		f.known[string(text)] = match
	}
	return match
}

func hasRun(words, run []string) bool {
	for i := 0; i+len(run) <= len(words); i++ {
		if slices.Equal(words[i:i+len(run)], run) {
			return true
		}
	}
	return false
}

// readKind returns what the row's kind means, and the services that it records.
// Naming a service makes a row planned work, unless its kind says that it is something
// else: "leak after TO-1" is a failure, and a cancelled service was not done.
func (r *eventReader) readKind() (meaning string, services record.ServiceSet) {
	services = r.services.in(r.kind).services
	if services != 0 && r.kind.LookUp(r.kind.Text()) == "" && vocab.GuessKind(string(r.kind.Text())) != "ignore" {
		meaning = "preventive"
	} else {
		meaning = r.kind.Code()
	}
	services |= r.services.in(r.component).services | r.services.in(r.description).services
	if services != 0 && (meaning == "preventive" || meaning == "reading" || meaning == column.Blank || meaning == "ignore" && r.kind.IsUnlisted()) {
		return "preventive", services
	}
	return meaning, 0
}

// namesOnlyService reports whether the cell of the component has a service in place of a part.
func (r *eventReader) namesOnlyService() bool {
	match := r.services.in(r.component)
	return r.row.Services != 0 && (match.isName || match.services != 0 && r.isPlannedWork(r.component.Text()))
}
