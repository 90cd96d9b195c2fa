package templates

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/feature/plural"
)

// Values fill an entry's placeholders. Where a name is both a text and a
// number, the text is shown and the number chooses the plural.
type Values struct {
	Texts   map[string]string
	Numbers map[string]float64
	Dates   map[string]time.Time
}

// A placeholder is {name}, or {name|form|form…} for a word that agrees with a
// number. Other braces, as in an example of YAML, are plain text.
var placeholder = regexp.MustCompile(`\{([a-z][a-z0-9_]*)((?:\|[^{}|]*)*)\}`)

func placeholders(text string) []string {
	var names []string
	for _, match := range placeholder.FindAllStringSubmatch(text, -1) {
		names = append(names, match[1])
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Has reports whether there is an entry with that key.
func (c *Catalog) Has(key string) bool {
	_, ok := c.english[key]
	return ok
}

// Text words an entry. The values are put in as they are, but quoted within a
// hint of YAML: braces in a user's text are not placeholders. A placeholder with
// no value stays as it is, and a key with no entry comes back in ⟦brackets⟧.
func (c *Catalog) Text(key string, v Values) string {
	text, ok := c.entries[key]
	if !ok {
		if text, ok = c.english[key]; !ok {
			return "⟦" + key + "⟧"
		}
	}
	if !strings.Contains(text, "{") {
		return text
	}
	var out strings.Builder
	end := 0
	for _, span := range placeholder.FindAllStringIndex(text, -1) {
		whole := text[span[0]:span[1]]
		value := c.fill(whole, v)
		if value != whole && inHint(text, span[0]) {
			value = forHint(value, strings.HasSuffix(text[:span[0]], `"`))
		}
		out.WriteString(text[end:span[0]] + value)
		end = span[1]
	}
	return out.String() + text[end:]
}

func (c *Catalog) fill(whole string, v Values) string {
	name, forms, agrees := strings.Cut(whole[1:len(whole)-1], "|")
	number, isNumber := v.Numbers[name]
	if agrees && isNumber {
		return c.pluralForm(number, strings.Split(forms, "|"))
	} else if s, ok := v.Texts[name]; ok && !agrees {
		return s
	} else if isNumber {
		return c.number(number)
	} else if t, ok := v.Dates[name]; ok {
		return c.Date(t)
	}
	return whole
}

// pluralForm chooses among forms listed in CLDR's order (zero, one, two, few,
// many, other) of the categories that the language has.
func (c *Catalog) pluralForm(n float64, forms []string) string {
	category := func(whole int) plural.Form { return plural.Cardinal.MatchPlural(c.tag, whole, 0, 0, 0, 0) }
	form := category(int(math.Mod(math.Abs(n), 1e6)))
	if n != math.Trunc(n) {
		form = plural.Cardinal.MatchPlural(c.tag, int(math.Mod(math.Abs(n), 1e6)), 1, 1, 5, 5)
	}
	used := map[plural.Form]bool{form: true}
	for _, whole := range []int{0, 1, 2, 3, 5, 7, 11, 21, 100} {
		used[category(whole)] = true
	}
	index := 0
	for _, f := range []plural.Form{plural.Zero, plural.One, plural.Two, plural.Few, plural.Many} {
		if f == form {
			break
		} else if used[f] {
			index++
		}
	}
	return forms[min(index, len(forms)-1)]
}
