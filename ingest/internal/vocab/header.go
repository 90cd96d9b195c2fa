package vocab

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"fleetlife/ingest/internal/schema"
)

// A Match says how well a header fits a meaning.
type Match uint8

// The grades of match, from worst to best.
const (
	NoMatch Match = iota
	Loose         // but for a slip of the pen, or a remark that was not understood
	Weak          // a word that has other senses too
	Close         // but for endings, word order or words such as "name"
	Exact
)

// A Header is what the heading of a column says.
type Header struct {
	Meanings map[schema.Field]Match
	Unit     string
	// UnitApart is true if the unit stands after a comma or in brackets.
	UnitApart bool
	// DateOrder is dmy or mdy, where the header shows a pattern.
	DateOrder string
	// One is the status that a legend such as "1 = censored" gives to 1.
	One string
}

// IsKnown reports whether the heading was understood as a whole.
func (h Header) IsKnown() bool {
	for _, match := range h.Meanings {
		if match > Loose {
			return true
		}
	}
	return false
}

// longestHeader is in bytes. A longer text is a sentence.
const longestHeader = 200

// ReadHeader finds the meanings that a heading may have.
func ReadHeader(text string) Header {
	if len(text) > longestHeader {
		return Header{}
	}
	name, remark := text, ""
	if i := strings.IndexAny(text, ",(["); i > 0 {
		name, remark = text[:i], text[i:]
	}
	h, understood := ReadRemark(remark)
	if understood {
		text = name
	}
	if strings.ContainsFunc(text, func(r rune) bool { return unicode.Is(unicode.Sc, r) }) {
		h.Unit = "money" // "Parts $" are no components
	}
	h.match(Words(text))
	if h.Meanings == nil {
		h.compose(Words(text))
	}
	if h.Meanings == nil && h.Unit == "" {
		h.Meanings = namesOfUnit(text)
	}
	if h.Meanings == nil && remark != "" && !understood {
		h.match(Words(name))
		for meaning, m := range h.Meanings {
			if h.Meanings[meaning] = Loose; m == Weak {
				delete(h.Meanings, meaning)
			}
		}
	}
	// In "Hr. end" the hour is that of the day, and no unit.
	if h.Unit == "hours" && !h.UnitApart && h.Meanings[schema.RestoredTime] > 0 && h.Meanings[schema.Restored] > 0 {
		h.Unit, h.Meanings[schema.Restored] = "", Weak
	}
	if h.Unit != "" {
		for meaning := range h.Meanings {
			if !meaning.Measures(h.Unit) {
				delete(h.Meanings, meaning)
			}
		}
	}
	// In "Malfunction start (time)" the remark is part of the name.
	if len(h.Meanings) == 0 && understood {
		for _, e := range known().header[Fold(name+remark)] {
			if e.field().Holds() == schema.Clocks {
				return Header{Meanings: map[schema.Field]Match{e.field(): Weak}}
			}
		}
	}
	return h
}

// namesOfUnit reads "Machine/Area/Equipment": a list of what the unit may be, which
// opens with a plain word for it and has none for another field.
func namesOfUnit(text string) map[schema.Field]Match {
	if !strings.Contains(text, "/") {
		return nil
	}
	for i, part := range strings.Split(text, "/") {
		var h Header
		h.match(Words(part))
		if unit := h.Meanings[schema.Unit]; h.Unit != "" || i == 0 && unit <= Weak || unit == NoMatch && h.Meanings[schema.Aside] == NoMatch {
			return nil
		}
	}
	return map[schema.Field]Match{schema.Unit: Close}
}

// ReadRemark reads what may follow a heading in brackets or stand under it: a
// unit, a pattern of dates or a legend. It reports whether text is just that.
func ReadRemark(text string) (Header, bool) {
	if len(text) > longestHeader {
		return Header{}, false
	}
	h := Header{Unit: remarkUnit(text), DateOrder: datePattern(Fold(text)), One: legend(Words(text))}
	h.UnitApart = h.Unit != ""
	return h, h.Unit != "" || h.DateOrder != "" || h.One != "" || idleRemark.Has([]byte(text))
}

// ofAStop is what a meaning becomes beside a word for a failure or a stop.
var ofAStop = map[schema.Field]schema.Field{
	schema.Date: schema.FailureDate, schema.Time: schema.Time, schema.Restored: schema.Restored, schema.RestoredTime: schema.RestoredTime,
	schema.Downtime: schema.Downtime, schema.Description: schema.Description,
	schema.Year: schema.Year, schema.Month: schema.Month, schema.Day: schema.Day,
}

// compose reads a header such as "Downtime started" or "Outage end" from its two
// halves, so that a language need not list every pair.
func (h *Header) compose(words []string) {
	rest := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return OfStop.Has([]byte(w)) || OfFailure.Has([]byte(w)) })
	if len(rest) == len(words) || len(rest) == 0 {
		return
	}
	var half Header
	half.match(rest)
	for meaning, m := range half.Meanings {
		if whole := ofAStop[meaning]; whole != "" {
			if h.Meanings == nil {
				h.Meanings = map[schema.Field]Match{}
			}
			if h.Meanings[whole] = min(m, Close); whole.Holds() == schema.DateParts {
				h.Meanings[whole] = min(m, Weak) // "Failures in month" may be a count
			}
		}
	}
}

// match tries ever freer readings of the words, and keeps the first that fits.
func (h *Header) match(words []string) {
	bare, unit := cutUnit(words)
	v, bags := known(), headerBags()
	// In "час доби", the time of day, доби is no unit.
	if whole := v.header[strings.Join(words, "")]; h.Unit == "" && (whole == nil || slices.ContainsFunc(whole, func(e entry) bool { return e.field().Measures(unit) })) {
		h.Unit = unit
	}
	for _, words := range [][]string{words, bare} {
		lean := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return filler.Has([]byte(w)) })
		for i, found := range [][]entry{v.header[strings.Join(words, "")], bags[bag(words)], bags[bag(lean)]} {
			for _, e := range found {
				m := Close
				// An event's number is not its kind, as a machine's number is its name.
				if e.weak || i == 2 && slices.Contains([]schema.Field{schema.Kind, schema.Status, schema.HasFailed, schema.Censored}, e.field()) {
					m = Weak
				} else if i == 0 {
					m = Exact
				}
				if h.Meanings == nil {
					h.Meanings = map[schema.Field]Match{}
				}
				h.Meanings[e.field()] = max(h.Meanings[e.field()], m)
			}
			if found != nil {
				return
			}
		}
	}
}

// remarkUnit finds the unit in ", h" or "(in minutes)".
func remarkUnit(remark string) string {
	words := Words(remark)
	if strings.ContainsFunc(remark, func(r rune) bool { return unicode.Is(unicode.Sc, r) }) && len(strings.Join(words, "")) <= len("US") {
		return "money"
	}
	if len(words) > 1 && stop.Has([]byte(words[0])) {
		words = words[1:]
	}
	return known().unit.meaning([]byte(strings.Join(words, "")))
}

// ClosingUnit returns the unit that ends a title, as in "Lives, km" or "All times
// are in minutes", or "".
func ClosingUnit(title string) string {
	if len(title) > longestHeader {
		return ""
	} else if i := strings.LastIndexAny(title, ",(["); i > 0 && remarkUnit(title[i:]) != "" {
		return remarkUnit(title[i:])
	}
	words := Words(title)
	if rest, unit := cutUnit(words); len(rest) > 0 && slices.Equal(rest, words[:len(rest)]) && stop.Has([]byte(rest[len(rest)-1])) {
		return unit
	}
	return ""
}

// cutUnit takes the last and longest run of words that names a unit out of
// them.
func cutUnit(words []string) (rest []string, unit string) {
	for end := len(words); end > 0; end-- {
		for start := max(0, end-3); start < end; start++ {
			if found := known().unit[strings.Join(words[start:end], "")]; found != nil && !found[0].weak {
				return slices.Concat(words[:start], words[end:]), found[0].meaning
			}
		}
	}
	return words, ""
}

// datePattern reads the start of a pattern such as "dd.mm.yyyy".
func datePattern(folded string) string {
	letters := []rune(folded)
	for n := 3; n <= min(4, len(letters)); n++ {
		if start := []byte(string(letters[:n])); dayFirst.Has(start) {
			return "dmy"
		} else if monthFirst.Has(start) {
			return "mdy"
		}
	}
	return ""
}

// legend reads "1 = failed, 0 = running" or "censored = 1".
func legend(words []string) string {
	if len(words) < 2 {
		return ""
	}
	code, status := words[0], Status([]byte(words[1]))
	if status == "" {
		code, status = words[1], Status([]byte(words[0]))
	}
	switch {
	case status != "failed" && status != "suspended" || code != "0" && code != "1":
		return ""
	case (code == "1") == (status == "failed"):
		return "failed"
	}
	return "suspended"
}

// Words splits text into folded words, also where it is written inCamelCase.
func Words(text string) []string {
	var words []string
	start, last := 0, ' '
	cut := func(end int) {
		if word := Fold(text[start:end]); word != "" {
			words = append(words, word)
		}
		start = end
	}
	for i, r := range text {
		inWord := unicode.In(r, unicode.L, unicode.Nd, unicode.Mn) || r == '\'' || r == '’'
		if !inWord || last == '№' || last == '#' || unicode.IsLower(last) && unicode.IsUpper(r) {
			cut(i)
		}
		last = r
	}
	cut(len(text))
	return words
}

// stems returns the words without their endings and the stop words, sorted.
func stems(words []string) []string {
	var kept []string
	for _, word := range words {
		if !stop.Has([]byte(word)) {
			kept = append(kept, stem(word))
		}
	}
	slices.Sort(kept)
	return kept
}

func bag(words []string) string { return strings.Join(stems(words), " ") }

// stem takes off up to two endings, each time the longest that leaves four letters.
func stem(word string) string {
	const shortest, longestEnding = 4, 3
	letters := []rune(word)
	for range 2 {
		for n := min(longestEnding, len(letters)-shortest); n > 0; n-- {
			if ending.Has([]byte(string(letters[len(letters)-n:]))) {
				letters = letters[:len(letters)-n]
				break
			}
		}
	}
	return string(letters)
}

var headerBags = sync.OnceValue(func() section {
	bags := section{}
	for i, e := range known().headers {
		// "In service" is not "service", nor "на машину" a machine.
		if words := Words(e.text); !stop.Has([]byte(words[0])) && !stop.Has([]byte(words[len(words)-1])) {
			key := strings.Join(headerStems()[i], " ")
			bags[key] = append(bags[key], e)
		}
	}
	return bags
})

var headerStems = sync.OnceValue(func() [][]string {
	all := make([][]string, len(known().headers))
	for i, e := range known().headers {
		all[i] = stems(Words(e.text))
	}
	return all
})
