package markup

import (
	"encoding/xml"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

// trace writes the tokens of a part, or "!" for a fault.
func trace(source io.Reader) string {
	var b []byte
	s := NewScanner(source, "part")
	for kind := s.Next(); kind != Stop; kind = s.Next() {
		switch {
		case kind == Start:
			b = append(append(b, '<'), s.Name()...)
			b = append(b, s.Attribute("k")+">"...)
		case kind == End:
			b = append(b, "</>"...)
		case s.Depth() > 0:
			b = s.AppendText(b)
		}
	}
	if s.Err() != nil {
		return "!"
	}
	return string(b)
}

func standardTrace(source string) string {
	var b strings.Builder
	depth := 0
	for d := xml.NewDecoder(strings.NewReader(source)); ; {
		token, err := d.Token()
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			b.WriteString("<" + token.Name.Local)
			for _, a := range token.Attr {
				if a.Name.Local == "k" && a.Name.Space != "xmlns" {
					b.WriteString(a.Value)
				}
			}
			b.WriteString(">")
		case xml.EndElement:
			depth--
			b.WriteString("</>")
		case xml.CharData:
			if depth > 0 {
				b.Write(token)
			}
		}
		if err == io.EOF {
			return b.String()
		} else if err != nil {
			return "!"
		}
	}
}

var wellFormed = []string{
	`<a/>`,
	"\uFEFF<?xml version=\"1.0\"?>\r\n<!DOCTYPE a><x:a xmlns:x='u' xmlns:k='u'\n x:k = 'a>\"/'><!-- <b> -->т&amp;&#1090;&#x1F600;\r\n\r<b k=\"&lt;\" /></x:a >\n",
	`<a><![CDATA[<b>&amp;]]]]><![CDATA[>]]></a>`,
	`<a k="` + strings.Repeat("v", 9000) + `">` + strings.Repeat("<b>text</b>", 2000) + `</a>`,
}

func TestAgreesWithEncodingXML(t *testing.T) {
	for _, source := range wellFormed {
		if got, want := trace(iotest.OneByteReader(strings.NewReader(source))), standardTrace(source); got != want || got == "!" {
			t.Errorf("%.80q: %.80q, want %.80q", source, got, want)
		}
	}
}

func TestEveryCutIsNoticed(t *testing.T) {
	source := strings.TrimSpace(wellFormed[1])
	for n := range len(source) {
		if got := trace(strings.NewReader(source[:n])); got != "!" {
			t.Errorf("%q was read as %q", source[:n], got)
		}
	}
}

func TestMalformed(t *testing.T) {
	for _, source := range []string{"<a></b>", "</a>", "<a/><a/>", "<a>&x;</a>", "<a>&</a>", "<a>\xFF</a>", "<a/><", strings.Repeat("<a>", 300) + strings.Repeat("</a>", 300)} {
		if got := trace(strings.NewReader(source)); got != "!" {
			t.Errorf("%.40q was read as %.40q", source, got)
		}
	}
}

func TestUTF16(t *testing.T) {
	if got := trace(strings.NewReader("\xFF\xFE<\x00a\x00>\x00\x42\x04<\x00/\x00a\x00>\x00")); got != "<a>т</>" {
		t.Error(got)
	}
}

func FuzzScanner(f *testing.F) {
	for _, source := range wellFormed[:3] {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		if whole, trickled := trace(strings.NewReader(source)), trace(iotest.OneByteReader(strings.NewReader(source))); whole != trickled {
			t.Errorf("%q at once, but %q by bytes", whole, trickled)
		}
	})
}
