// Package vocab knows what the everyday words of a maintenance record mean. The
// words are all data: English, Ukrainian and Russian in vocabulary.txt, and each
// further language or system of exports in a file of languages/.
package vocab

import (
	"bytes"
	"embed"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"fleetlife/ingest/internal/schema"
)

//go:embed vocabulary.txt languages/*.txt
var files embed.FS

// source joins the files, the main one first.
func source() string {
	var all strings.Builder
	paths, _ := fs.Glob(files, "languages/*.txt") // cannot fail: the files are built in
	for _, path := range append([]string{"vocabulary.txt"}, paths...) {
		content, _ := files.ReadFile(path)
		all.Write(append(content, '\n'))
	}
	return all.String()
}

// An entry is one word or phrase of the vocabulary.
type entry struct {
	meaning, text string
	weak          bool
	likely        bool // of a kind: weak, but enough to act on with a warning
}

// field is the meaning of a header.
func (e entry) field() schema.Field { return schema.Field(e.meaning) }

// A section holds entries by their folded text.
type section map[string][]entry

type vocabulary struct {
	word, kind, status, month, unit section
	header                          section
	headers                         []entry // in the file's order
}

var known = sync.OnceValue(func() *vocabulary {
	v := &vocabulary{word: section{}, kind: section{}, status: section{}, month: section{}, unit: section{}, header: section{}}
	sections := map[string]section{
		"[word]": v.word, "[kind]": v.kind, "[status]": v.status, "[month]": v.month, "[unit]": v.unit, "[header]": v.header,
	}
	var heading string
	for line := range strings.Lines(source()) {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		} else if line[0] == '[' {
			heading = line
			continue
		}
		meaning, list, _ := strings.Cut(line, ": ")
		for text := range strings.SplitSeq(list, ", ") {
			e := entry{meaning: meaning}
			text, e.likely = strings.CutPrefix(text, "~")
			e.text, e.weak = strings.CutPrefix(text, "?")
			e.weak = e.weak || e.likely
			key := Fold(e.text)
			sections[heading][key] = append(sections[heading][key], e)
			if heading == "[header]" {
				v.headers = append(v.headers, e)
			}
		}
	}
	return v
})

// Fold reduces text to its letters and digits, in lower case.
func Fold(text string) string { return string(appendFold(nil, []byte(text))) }

func appendFold(folded, text []byte) []byte {
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRune(text[i:])
		i += size
		switch {
		case 'a' <= r && r <= 'z' || '0' <= r && r <= '9':
			folded = append(folded, byte(r))
		case r == '№' || r == '#':
			folded = append(folded, "no"...)
		case r == '\u0306' || r == '\u0308': // й and ї, as macOS spells them
			before, size := utf8.DecodeLastRune(folded)
			composed, _ := utf8.DecodeRuneInString(norm.NFC.String(string([]rune{before, r})))
			folded = utf8.AppendRune(folded[:len(folded)-size], foldLetter(composed))
		case r == 'ß':
			folded = append(folded, "ss"...)
		case r != 'ʼ' && (unicode.IsLetter(r) || unicode.IsDigit(r)):
			folded = utf8.AppendRune(folded, foldLetter(r))
		}
	}
	return folded
}

// foldLetter also joins the letters that keyboards force people to mix: a
// Russian layout has no Ukrainian і, so the Latin one is typed, and
// exports often drop accents.
func foldLetter(r rune) rune {
	switch r = unicode.ToLower(r); r {
	case 'ё':
		return 'е'
	case 'і', 'ı':
		return 'i'
	case 'ł':
		return 'l'
	case 'º':
		return 'o'
	}
	if 'à' <= r && r <= 'ž' {
		r, _ = utf8.DecodeRuneInString(norm.NFD.String(string(r)))
	}
	return r
}

// longestPhrase is more bytes than any entry has.
const longestPhrase = 120

func (s section) find(text []byte) []entry {
	if len(text) > longestPhrase {
		return nil
	}
	var room [longestPhrase]byte
	return s[string(appendFold(room[:0], text))]
}

func (s section) meaning(text []byte) string {
	if found := s.find(text); found != nil {
		return found[0].meaning
	}
	return ""
}

// A Class is a list of words that play one part.
type Class string

// The classes of word.
const (
	BesideDate    Class = "date"
	OtherMeasure  Class = "other_measure"
	Indicator     Class = "indicator"
	Beginning     Class = "beginning"
	Portion       Class = "portion"
	AnyWork       Class = "any_work"
	Every         Class = "every"
	UnitOfMeasure Class = "unit_of_measure"
	Distance      Class = "distance"
	OfFailure     Class = "of_failure"
	OfCause       Class = "of_cause"
	OfStop        Class = "of_stop"
	OfStore       Class = "of_store"
	NotActual     Class = "not_actual"
	OwnLife       Class = "own_life"
	Quarter       Class = "quarter"
	AllClear      Class = "all_clear"
	ShareOfCost   Class = "share_of_cost"
	NoLog         Class = "no_log"
	Actual        Class = "actual"
	Fuel          Class = "fuel"
	DefaultSheet  Class = "default_sheet"

	outside    Class = "outside"
	stop       Class = "stop"
	ending     Class = "ending"
	negation   Class = "negation"
	dayFirst   Class = "day_first"
	monthFirst Class = "month_first"
	idleRemark Class = "idle_remark"
	filler     Class = "filler"
	total      Class = "total"
	statistic  Class = "statistic"
	totalOf    Class = "total_of"
	nothing    Class = "nothing"
	noValue    Class = "no_value"
	ditto      Class = "ditto"
	yes        Class = "yes"
	no         Class = "no"
)

// Has reports whether text is one of the class's words.
func (c Class) Has(text []byte) bool {
	return slices.ContainsFunc(known().word.find(text), func(e entry) bool { return e.meaning == string(c) })
}

// IsIn reports whether one of the class's words stands in text.
func (c Class) IsIn(text string) bool {
	return c.Has([]byte(text)) || slices.ContainsFunc(Words(text), func(word string) bool { return c.Has([]byte(word)) })
}

// Status returns failed, suspended, left or interval, or "".
func Status(text []byte) string { return known().status.meaning(text) }

// Month returns the number of the month that text names, or 0.
func Month(text []byte) int {
	name := known().month.meaning(text)
	if name == "" {
		return 0
	}
	month, _ := strconv.Atoi(name)
	return month
}

// IsVagueMonth reports whether a month's name is another word too, as "out" is.
func IsVagueMonth(text []byte) bool {
	return slices.ContainsFunc(known().month.find(text), func(e entry) bool { return e.weak })
}

// Unit returns the unit that text names, such as hours, km, pieces or money,
// or "".
func Unit(text []byte) string {
	if r, size := utf8.DecodeRune(text); size == len(text) && unicode.Is(unicode.Sc, r) {
		return "money"
	}
	return known().unit.meaning(text)
}

// YesNo reads a tick or its opposite.
func YesNo(text []byte) (answer, ok bool) {
	switch s := string(bytes.TrimSpace(text)); s {
	case "+", "✓", "✔", "1.0", "1,0", "1.00", "1,00":
		return true, true
	case "0.0", "0,0", "0.00", "0,00":
		return false, true
	default:
		if strings.ContainsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) }) && len(s) > 1 {
			return false, false // -1 and 1? are not 1
		}
	}
	answer = yes.Has(text)
	return answer, answer || no.Has(text)
}

// IsNothing reports whether text stands for an empty cell, as a dash does.
func IsNothing(text []byte) bool {
	return !bytes.ContainsFunc(text, func(r rune) bool {
		return !unicode.IsSpace(r) && !unicode.In(r, unicode.Pd, unicode.Cf) && r != '−' && r != '_' && r != '.' && r != '…'
	}) || len(text) <= longestNothing && nothing.Has(text)
}

// longestNothing, in bytes, spares each free text a look-up.
const longestNothing = 16

// IsNoValue reports whether text, where a number or a date belongs, says that
// there is none.
func IsNoValue(text []byte) bool { return IsNothing(text) || noValue.Has(text) }

// IsDitto reports whether text stands for the cell above.
func IsDitto(text []byte) bool {
	switch string(bytes.Trim(text, "-–— ")) {
	case `"`, "''", "//", "〃", "»", "«", "”", "„", "||":
		return true
	}
	return ditto.Has(text)
}

// A Label says how much a text is like the label of a total row.
type Label uint8

// The grades of likeness.
const (
	NoLabel    Label = iota
	MaybeLabel       // "Total tractors", "T1 total", "Max", but also "Total station"
	SureLabel        // "Total", "Total for May"
)

// TotalLabel grades text as the label of a total row.
func TotalLabel(text []byte) Label {
	if total.Has(text) {
		return SureLabel
	} else if statistic.Has(text) {
		return MaybeLabel
	}
	first, rest, several := bytes.Cut(bytes.TrimSpace(text), []byte(" "))
	if !several {
		return NoLabel
	}
	second, _, _ := bytes.Cut(rest, []byte(" "))
	switch leads := total.Has(first); {
	case leads && totalOf.Has(second):
		return SureLabel
	case leads || total.Has(rest[bytes.LastIndexByte(rest, ' ')+1:]):
		return MaybeLabel
	}
	return NoLabel
}
