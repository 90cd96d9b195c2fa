package text

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An alphabet is the letters beyond ASCII that one language writes in one code page.
type alphabet struct {
	page codePage
	// letters has the commonest first, unless they are accents among Latin letters.
	letters string
	latin   bool
}

// cyrillic serves Ukrainian and Russian alike.
const cyrillic = "оаенитрсвлкімдпуязьбгчыйхжцшюїщєфэёъґ"

var (
	windowsCyrillic = alphabet{cyrillicPage, cyrillic, false}
	// Western files mix their languages freely. Icelandic is left out, since its ð, þ
	// and ý are far more often Turkish letters.
	western = alphabet{westernPage, "àáâãäåæçèéêëìíîïñòóôõöøùúûüÿœß", true}
	polish  = alphabet{centralPage, "ąćęłńóśźż", true}
)

var alphabets = []alphabet{
	windowsCyrillic, western, polish,
	{dosCyrillicPage, cyrillic, false}, {koi8Page, cyrillic, false},
	{greekPage, "αοιετσνηρπκμλυςάίέόήωδγχθύφβώξζψϊϋΐΰ", false},
	{centralPage, "áäčďéěíĺľňóôřšťúůýž", true}, // Czech and Slovak
	{centralPage, "čćđšž", true},               // Croatian and Slovene
	{turkishPage, "âçğıİöşü", true},
	{balticPage, "ąčęėįšųūžāēģīķļņ", true},
}

// likelihood is the logarithm of the chance of a word's bytes, at one to a letter.
func (a alphabet) likelihood(word []byte) (sum float64) {
	const (
		accent = -5.0
		signs  = "€…‘’“”–—\u00A0£¥ª«°±²³µ¹º»½¿№"
		// In Russian and in Greek the commonest letter is about a tenth of a text, and
		// each next one about a tenth rarer.
		commonest, step = 0.1, 0.9
		longestAcronym  = 3
		inCapitals      = -1.5 // about one word in five
	)
	letters, afterSmall, hasSmall := []rune(a.letters), false, false
	for _, c := range word {
		r := a.page.chars.DecodeByte(c)
		rank := max(slices.Index(letters, r), slices.Index(letters, unicode.ToLower(r)))
		switch {
		case c < utf8.RuneSelf && a.latin:
			sum += latinLetter
		case c < utf8.RuneSelf:
			sum += latinLetter - 2
		case rank >= 0 && a.latin:
			sum += accent
		case rank >= 0:
			sum += math.Log(commonest) + float64(rank)*math.Log(step)
		case strings.ContainsRune(signs, r):
			sum += accent - 1
		default:
			sum += seldom + 4
		}
		if afterSmall && c >= utf8.RuneSelf && unicode.IsUpper(r) {
			sum += oneOfHundred
		}
		afterSmall, hasSmall = c >= utf8.RuneSelf && unicode.IsLower(r), hasSmall || unicode.IsLower(r)
	}
	// KOI8 and Windows-1251 have each other's small letters as capitals.
	if !a.latin && !hasSmall && len(word) > longestAcronym {
		sum += inCapitals
	}
	return sum
}
