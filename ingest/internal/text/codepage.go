package text

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// evidence weighs the runs of bytes beyond ASCII in a file that is not valid
// UTF-8. In Windows-1251 such a run is a whole word; in Windows-1252 it is an
// accent or two inside a Latin word, and in Windows-1250 some of those accents
// have codes that Windows-1252 gives to signs.
type evidence struct {
	utf8Runs, pageRuns int
	longUTF8           bool // a run was too long to be UTF-8 by chance
	cyrillic, western  int
	central            int
	words              wordSample
}

func (e *evidence) singlePage() codePage {
	switch {
	case e.cyrillic > e.western+e.central:
		return cyrillicPage
	case 3*e.central > e.western: // ó, ę and ń count as western
		return centralPage
	}
	return westernPage
}

// add weighs a chunk, and reports whether more is worth reading.
func (e *evidence) add(chunk []byte) bool {
	e.words.add(chunk)
	for i := 0; i < len(chunk); i++ {
		if chunk[i] < utf8.RuneSelf {
			continue
		}
		end := runEnd(chunk, i)
		if run := chunk[i:end]; looksUTF8(run) {
			e.utf8Runs++
			e.longUTF8 = e.longUTF8 || len(run) >= 6
		} else if isPolish(chunk, i, end) {
			e.pageRuns++
			e.central += 4
		} else {
			e.pageRuns++
			e.weigh(run, i > 0 && isLatin(chunk[i-1]) || end < len(chunk) && isLatin(chunk[end]))
		}
		i = end
	}
	return !e.longUTF8 || e.pageRuns < 10_000
}

func (e *evidence) weigh(run []byte, besideLatin bool) {
	const (
		ukrainianLetters = "\xA5\xA8\xAA\xAF\xB2\xB3\xB4\xB8\xBA\xBF" // Ґ Ё Є Ї І і ґ ё є ї
		westernWords     = "\xC0\xD7\xD8\xE0\xE8\xE9\xF8"             // À × Ø à è é ø
		numberSign       = 0xB9                                       // №
	)
	letters := 0
	for _, c := range run {
		if c >= 0xC0 || len(run) > 1 && strings.IndexByte(ukrainianLetters, c) >= 0 {
			letters++
		}
	}
	switch {
	case letters >= 3, letters == 2 && !besideLatin:
		e.cyrillic += 4 * letters
	case letters > 0 && besideLatin:
		e.western += 4
	case letters == 1 && strings.IndexByte(westernWords, run[0]) >= 0:
		e.western++
	case letters == 1, run[0] == numberSign:
		e.cyrillic += 2
	}
}

// isPolish reports whether a run in a Latin word has ł, ą, ż, ś or ź, where
// Windows-1252 would put ³, ¹, ¿, œ or Ÿ. Those do stand in "m³", "¿Qué", "cœur"
// and "œil"; and a Ukrainian і typed among Latin letters has the code of ł.
func isPolish(chunk []byte, start, end int) bool {
	const polishLetters = "\x8C\x8F\x9C\x9F\xA3\xA5\xAF\xB3\xB9\xBF"
	latinAt := func(i int) bool { return i >= 0 && i < len(chunk) && isLatin(chunk[i]) }
	run, before, after := chunk[start:end], latinAt(start-1), latinAt(end)
	switch {
	case len(run) > 4 || !before && !after || !slices.ContainsFunc(run, func(c byte) bool { return strings.IndexByte(polishLetters, c) >= 0 }):
		return false
	case len(run) > 1:
		return true
	case run[0]|0x10 == 0x9C:
		return !after || chunk[end]|0x20 != 'u' && chunk[end]|0x20 != 'i'
	case run[0] == 0xBF:
		return before
	}
	return after || run[0] == 0xB9 && latinAt(start-2) || run[0] == 0xB3 && strings.IndexByte("aeiouy", chunk[start-1]) >= 0
}

func isLatin(c byte) bool { return (c|0x20)-'a' < 26 }

func runEnd(b []byte, i int) int {
	for i < len(b) && b[i] >= utf8.RuneSelf {
		i++
	}
	return i
}

// looksUTF8 reports whether a run is mostly UTF-8. Validity is not enough: "Ні"
// in Windows-1251 is valid UTF-8, but for an archaic Greek letter.
func looksUTF8(run []byte) bool {
	if first, size := utf8.DecodeRune(run); first >= 0x3000 && len(run) >= 2*size && utf8.Valid(run) {
		return true // one Chinese character might be "дії"
	}
	likely, unlikely := 0, 0
	for len(run) > 0 {
		r, n := utf8.DecodeRune(run)
		if n > 1 && (r < 0x250 || r == 'ʼ' || r >= 'Α' && r <= 'ω' || r >= 'Ѐ' && r <= 'ґ' || r >= 0x1E00 && r < 0x2C00 || r == '\uFEFF' || r >= 0x1F000 && r < 0x20000) {
			likely++
		} else {
			unlikely++
		}
		run = run[n:]
	}
	return likely > unlikely
}

// A pageDecoder decodes a code page. If mixed, it keeps the runs that are UTF-8
// already, so that a stray byte, or rows pasted from another file, spoil nothing
// around them.
type pageDecoder struct {
	transform.NopResetter
	runes [256]rune
	mixed bool
}

func newPageDecoder(chars *charmap.Charmap, mixed bool) *pageDecoder {
	d := &pageDecoder{mixed: mixed}
	for c := range d.runes {
		d.runes[c] = chars.DecodeByte(byte(c))
	}
	return d
}

// Transform implements transform.Transformer.
func (d *pageDecoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	const longestRun = 512 // fits the buffers of package transform
	for read < len(src) {
		if c := src[read]; c < utf8.RuneSelf && written < len(dst) {
			dst[written] = c
			written++
			read++
			continue
		}
		end := runEnd(src[:min(len(src), read+longestRun)], read)
		if end == len(src) && !atEOF {
			return written, read, transform.ErrShortSrc
		}
		for back := 1; back < utf8.UTFMax && end < len(src) && end > read+1 && !utf8.RuneStart(src[end]); back++ {
			end--
		}
		run := src[read:end]
		if len(dst)-written <= 3*len(run) {
			return written, read, transform.ErrShortDst
		}
		written = len(d.appendRun(dst[:written], run))
		read = end
	}
	return written, read, nil
}

func (d *pageDecoder) appendRun(dst, run []byte) []byte {
	keep := d.mixed && (looksUTF8(run) || len(run) > 2 && utf8.Valid(run))
	for len(run) > 0 {
		r, n := d.runes[run[0]], 1
		if keep {
			if kept, size := utf8.DecodeRune(run); size > 1 {
				r, n = kept, size
			}
		}
		dst, run = utf8.AppendRune(dst, r), run[n:]
	}
	return dst
}
