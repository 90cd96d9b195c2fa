package document

import (
	"slices"
	"strconv"
)

// Edition returns the sections and blocks that appear in one medium, with the
// Label of each table and figure set. The numbers are those of the PDF in every
// medium, so that "Table 5" is the same table everywhere; what the PDF does not
// show has none.
func (d *Document) Edition(m Medium) []Section {
	var sections []Section
	counts := map[string]int{}
	label := func(key, caption string, only ...Medium) string {
		if caption == "" || !PDFOnly.shows(only...) {
			return ""
		}
		counts[key]++
		return d.Language.Phrase(key, map[string]string{"number": strconv.Itoa(counts[key])})
	}
	for _, s := range d.Sections {
		var blocks []Block
		for _, b := range s.Blocks {
			var only Medium
			switch v := b.(type) {
			case Heading:
				only = v.Only
			case Paragraph:
				only = v.Only
			case List:
				only = v.Only
			case Table:
				v.Label = label("layout.table", v.Caption, s.Only, v.Only)
				b, only = v, v.Only
			case Figure:
				v.Label = label("layout.figure", v.Caption, s.Only, v.Only)
				b, only = v, v.Only
			}
			if b != nil && m.shows(s.Only, only) {
				blocks = append(blocks, b)
			}
		}
		if s.Blocks = blocks; len(blocks) > 0 {
			sections = append(sections, s)
		}
	}
	return sections
}

func (m Medium) shows(limits ...Medium) bool {
	for _, only := range limits {
		if only != Everywhere && only != m {
			return false
		}
	}
	return true
}

// Labelled puts a table's or a figure's label in front of its caption.
func Labelled(label, caption string) string {
	if label == "" {
		return caption
	}
	return label + " " + caption
}

// IsSummary reports whether a section is the brief, which needs no title of its
// own if it comes first.
func (s Section) IsSummary() bool {
	return slices.ContainsFunc(s.Blocks, func(b Block) bool { _, ok := b.(Contents); return ok })
}
