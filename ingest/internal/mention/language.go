package mention

import (
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/goccy/go-yaml"
)

//go:embed words/*.yaml
var wordFiles embed.FS

// A wordFile is one language as it is written down; words/en.yaml explains it.
type wordFile struct {
	Head                                                string
	Compounds                                           bool
	Endings                                             []string
	Fleeting                                            string
	Links, Breaks, Replaced, Mended, Jobs, Ordinary     string
	Checked, Negations, Conjunctions, Pieces, Unrelated string
	Parts, Assemblies                                   map[string]string
}

// A language is a grammar and a list of common parts.
type language struct {
	grammar
	file                                  string
	replaced, mended, checked             patterns
	negations, conjunctions, pieces, jobs map[string]bool
	common                                *lexicon
	names                                 map[string]string // of the common parts, by key
}

// A grammar holds what is needed to know a word again in a text.
type grammar struct {
	headLast, compounds     bool
	families                [][]string // of endings
	fleeting                string
	links, breaks, ordinary map[string]bool
}

// languages are in a fixed order, English first, which settles a tie.
var languages = sync.OnceValue(func() []*language {
	files, _ := fs.Glob(wordFiles, "words/*.yaml")
	const english = "words/en.yaml"
	files = slices.Insert(slices.DeleteFunc(files, func(f string) bool { return f == english }), 0, english)
	var all []*language
	for _, file := range files {
		content, _ := wordFiles.ReadFile(file)
		var written wordFile
		if err := yaml.UnmarshalWithOptions(content, &written, yaml.Strict()); err != nil {
			panic(fmt.Sprint(file, ": ", err)) // the files are built in, and every test loads them
		}
		all = append(all, newLanguage(file, written))
	}
	return all
})

func newLanguage(file string, w wordFile) *language {
	l := &language{
		grammar: grammar{
			headLast: w.Head == "last", compounds: w.Compounds, fleeting: w.Fleeting,
			links: setOf(w.Links), breaks: setOf(w.Breaks), ordinary: setOf(w.Ordinary),
		},
		file: file, replaced: strings.Fields(w.Replaced), mended: strings.Fields(w.Mended), names: map[string]string{},
		checked: strings.Fields(w.Checked), negations: setOf(w.Negations), conjunctions: setOf(w.Conjunctions), pieces: setOf(w.Pieces),
		jobs: setOf(w.Jobs),
	}
	for _, verbs := range []patterns{l.replaced, l.mended, l.checked} {
		for i := range verbs {
			verbs[i] = strings.Map(baseLetter, verbs[i])
		}
	}
	for _, family := range w.Endings {
		l.families = append(l.families, strings.Split(strings.ReplaceAll(strings.Map(baseLetter, family), "-", ""), " "))
	}
	l.common = newLexicon(&l.grammar, l.headLast)
	for section, parts := range []map[string]string{w.Parts, w.Assemblies} {
		for _, key := range slices.Sorted(maps.Keys(parts)) {
			words := strings.Split(parts[key], ", ")
			l.names[key] = words[0]
			for _, word := range words {
				l.common.add(term{part: key, written: word, assembly: section == 1})
			}
		}
	}
	for phrase := range strings.SplitSeq(w.Unrelated, ", ") {
		l.common.add(term{written: phrase})
	}
	return l
}

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for _, word := range tokenise(words) {
		set[word] = true
	}
	return set
}

// patterns are words with a * for any start or any ending.
type patterns []string

func (p patterns) matchAny(tokens []string) bool {
	for _, pattern := range p {
		start, anyEnding := strings.CutSuffix(pattern, "*")
		end, anyStart := strings.CutPrefix(pattern, "*")
		for _, token := range tokens {
			if token == pattern || anyEnding && strings.HasPrefix(token, start) || anyStart && strings.HasSuffix(token, end) {
				return true
			}
		}
	}
	return false
}

// A stem is a word without its ending. It takes the endings of one family.
type stem struct {
	text   string
	family int
}

// shortestStem keeps "as" from being the plural of "a".
const shortestStem = 3

// stems lists each way in which a word may be a stem and an ending.
func (g *grammar) stems(word string) []stem {
	found := []stem{{word, -1}}
	for family, endings := range g.families {
		for _, ending := range endings {
			if text, ok := strings.CutSuffix(word, ending); ok && utf8.RuneCountInString(text) >= shortestStem {
				found = append(found, stem{text, family})
			}
		}
	}
	return found
}

// stemsOfName adds to a word's stems those that have lost a fleeting vowel, as
// ремень does in ремня.
func (g *grammar) stemsOfName(word string) []stem {
	found := g.stems(word)
	for _, s := range found[1:] {
		if letters := []rune(s.text); len(letters) > shortestStem && strings.ContainsRune(g.fleeting, letters[len(letters)-2]) {
			found = append(found, stem{string(slices.Delete(letters, len(letters)-2, len(letters)-1)), s.family})
		}
	}
	return found
}

func (g *grammar) withoutLinks(tokens []string) []string {
	var kept []string
	for i, token := range tokens {
		// A letter before another is an abbreviation, as in "a/c" and "o ring".
		abbreviated := len(token) == 1 && i+1 < len(tokens) && (len(tokens[i+1]) == 1 && tokens[i+1] != pause || tokens[i+1] == "ring")
		if !g.links[token] || abbreviated {
			kept = append(kept, token)
		}
	}
	return kept
}
