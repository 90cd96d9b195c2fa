package mention

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// pause is the token for punctuation that ends a group of nouns.
const pause = ","

// longestText bounds the work on one text. Its part is named near its start.
const longestText = 2000

// unaccented holds the letters that Unicode does not take apart.
var unaccented = strings.NewReplacer("ł", "l", "ß", "ss", "œ", "oe", "ʼ", "'", " - ", pause, ". ", pause)

// tokenise splits a text into words and numbers, without case and accents, since
// work orders are typed without either. Chinese, Japanese and Korean set no space
// after a noun, so each of their characters is a token and a word is a phrase.
func tokenise(text string) []string {
	text = unaccented.Replace(strings.ToLower(text[:min(len(text), longestText)]))
	var tokens []string
	var word []byte
	flush := func() {
		if len(word) > 0 {
			tokens, word = append(tokens, string(word)), word[:0]
		}
	}
	inNumber := false
	for _, r := range text {
		switch {
		case r >= 0x2E80 && unicode.IsLetter(r):
			flush()
			tokens = append(tokens, string(r))
		case unicode.IsLetter(r), unicode.IsDigit(r):
			if unicode.IsDigit(r) != inNumber {
				flush()
			}
			word, inNumber = utf8.AppendRune(word, baseLetter(r)), unicode.IsDigit(r)
		case unicode.Is(unicode.Mn, r):
		default:
			if flush(); strings.ContainsRune(",;:&+()\n", r) {
				tokens = append(tokens, pause)
			}
		}
	}
	flush()
	return tokens
}

func baseLetter(r rune) rune {
	if r < utf8.RuneSelf {
		return r
	}
	if parts := norm.NFKD.PropertiesString(string(r)).Decomposition(); parts != nil {
		r, _ = utf8.DecodeRune(parts)
	}
	return r
}
