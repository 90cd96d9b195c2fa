package text

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"fleetlife/ingest/internal/sheet"
)

// An encoding turns a file's bytes into UTF-8.
type encoding struct {
	name    string
	decoder func() transform.Transformer // nil for valid UTF-8
	// rival names the other encodings that the content suits nearly as well.
	rival string
}

func (e encoding) decode(r io.Reader) io.Reader {
	if e.decoder == nil {
		return r
	}
	return transform.NewReader(r, e.decoder())
}

var (
	plainUTF8 = encoding{name: "UTF-8"}
	utf16LE   = encoding{name: "UTF-16LE", decoder: func() transform.Transformer {
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	}}
	utf16BE = encoding{name: "UTF-16BE", decoder: func() transform.Transformer {
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	}}
	utf32LE = encoding{name: "UTF-32LE", decoder: func() transform.Transformer {
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM).NewDecoder()
	}}
)

// A codePage is an encoding of one byte to a letter.
type codePage struct {
	name  string
	chars *charmap.Charmap
}

var (
	cyrillicPage    = codePage{"Windows-1251", charmap.Windows1251}
	westernPage     = codePage{"Windows-1252", charmap.Windows1252}
	centralPage     = codePage{"Windows-1250", charmap.Windows1250}
	greekPage       = codePage{"Windows-1253", charmap.Windows1253}
	turkishPage     = codePage{"Windows-1254", charmap.Windows1254}
	balticPage      = codePage{"Windows-1257", charmap.Windows1257}
	dosCyrillicPage = codePage{"CP866", charmap.CodePage866}
	koi8Page        = codePage{"KOI8-U", charmap.KOI8U} // which has all the letters of KOI8-R
	codePages       = []codePage{
		centralPage, cyrillicPage, westernPage, greekPage, turkishPage, balticPage, dosCyrillicPage, koi8Page, {"KOI8-R", charmap.KOI8R},
		{"ISO-8859-1", charmap.ISO8859_1}, {"ISO-8859-2", charmap.ISO8859_2},
	}
)

func (p codePage) encoding() encoding {
	return encoding{name: p.name, decoder: func() transform.Transformer { return newPageDecoder(p.chars, false) }}
}

func (p codePage) decode(word string) string {
	decoded, _ := p.chars.NewDecoder().String(word)
	return decoded
}

// Encodings lists the encodings that can be asked for.
func Encodings() []string {
	names := []string{"UTF-8", "UTF-16", utf16LE.name, utf16BE.name}
	for _, page := range codePages {
		names = append(names, page.name)
	}
	for _, page := range doublePages {
		names = append(names, page.name)
	}
	return names
}

// Encoding returns the entry of Encodings that name is a spelling of, such as
// Windows-1251 for cp1251.
func Encoding(name string) (string, bool) {
	fold := strings.NewReplacer("-", "", "_", "", " ", "", "windows", "", "win", "", "cp", "", "latin1", "iso88591")
	isMeant := func(known string) bool {
		return fold.Replace(strings.ToLower(known)) == fold.Replace(strings.ToLower(name))
	}
	if i := slices.IndexFunc(Encodings(), isMeant); i >= 0 {
		return Encodings()[i], true
	}
	for _, page := range doublePages {
		if slices.ContainsFunc(page.aliases, isMeant) {
			return page.name, true
		}
	}
	return "", false
}

// Decode turns a whole small file into UTF-8 without a byte-order mark.
func Decode(content []byte) ([]byte, error) {
	file := bytes.NewReader(content)
	e, err := chooseEncoding(file, file.Size(), "")
	if err != nil {
		return nil, err
	}
	decoded, err := io.ReadAll(e.decode(file))
	return bytes.TrimPrefix(decoded, byteOrderMark), err
}

// chooseEncoding lets a byte-order mark win over the name that was asked for,
// since one study entry may cover files from several sources.
func chooseEncoding(file io.ReaderAt, size int64, asked string) (encoding, error) {
	name, known := Encoding(asked)
	if asked != "" && !known {
		return encoding{}, &sheet.Fault{Key: "unknown_encoding", Detail: asked}
	}
	head, err := io.ReadAll(io.NewSectionReader(file, 0, min(size, 4096)))
	if err != nil {
		return encoding{}, err
	}
	if wide, ok := wideEncoding(head, name); ok {
		if size%2 != 0 {
			return encoding{}, sheet.Damaged(wide.name)
		}
		return wide, nil
	}
	marked := bytes.HasPrefix(head, byteOrderMark)
	for _, page := range codePages {
		if page.name == name && !marked {
			return page.encoding(), nil
		}
	}
	for _, page := range doublePages {
		if page.name == name && !marked {
			return page.encoding(), nil
		}
	}
	return narrowEncoding(file, size, marked || name == plainUTF8.name)
}

// wideEncoding knows UTF-16 without its mark by the zero byte that each digit,
// separator and line end has on the same side.
func wideEncoding(head []byte, name string) (encoding, bool) {
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(head, []byte("\xFF\xFE\x00\x00")):
		return utf32LE, true
	case bytes.HasPrefix(head, []byte("\xFF\xFE")):
		return utf16LE, true
	case bytes.HasPrefix(head, []byte("\xFE\xFF")):
		return utf16BE, true
	case bytes.HasPrefix(head, byteOrderMark):
		return encoding{}, false
	case name == utf16LE.name:
		return utf16LE, true
	case name == utf16BE.name:
		return utf16BE, true
	case zeros[0] > 8*zeros[1] && zeros[0] > len(head)/64:
		return utf16BE, true
	case zeros[1] > 8*zeros[0] && zeros[1] > len(head)/64, name == "UTF-16":
		return utf16LE, true
	}
	return encoding{}, false
}

// narrowEncoding looks at the whole file, since its first letter beyond ASCII
// may come in the last row.
func narrowEncoding(file io.ReaderAt, size int64, isUTF8 bool) (encoding, error) {
	valid := true
	if err := eachChunk(file, size, func(chunk []byte) bool { valid = utf8.Valid(chunk); return valid }); err != nil || valid {
		return plainUTF8, err
	}
	seen := evidence{words: wordSample{}}
	if err := eachChunk(file, size, seen.add); err != nil {
		return encoding{}, err
	}
	page := seen.singlePage()
	chosen := seen.words.likeliest(page)
	// Among thousands of double bytes, some runs are UTF-8 by chance.
	mostlyOther := seen.utf8Runs < seen.pageRuns
	if isUTF8 || !mostlyOther || seen.longUTF8 && chosen.name == page.name {
		return encoding{name: "UTF-8 + " + page.name, decoder: func() transform.Transformer { return newPageDecoder(page.chars, true) }}, nil
	}
	return chosen.encoding, nil
}

// eachChunk passes the file to visit, until that returns false, in pieces that
// split no UTF-8 letter and, where it can be helped, no word.
func eachChunk(file io.ReaderAt, size int64, visit func([]byte) bool) error {
	buffer := make([]byte, min(size, 256<<10))
	for at := int64(0); at < size; {
		chunk := buffer[:min(int64(len(buffer)), size-at)]
		if n, err := file.ReadAt(chunk, at); n < len(chunk) {
			return err
		}
		if at+int64(len(chunk)) < size {
			chunk = chunk[:safeCut(chunk)]
		}
		if !visit(chunk) {
			break
		}
		at += int64(len(chunk))
	}
	return nil
}

func safeCut(chunk []byte) int {
	for i := len(chunk) - 1; i > len(chunk)/2; i-- {
		if chunk[i] < 'A' {
			return i
		}
	}
	i := len(chunk) - 1
	for i > len(chunk)-utf8.UTFMax && !utf8.RuneStart(chunk[i]) {
		i--
	}
	return i
}
