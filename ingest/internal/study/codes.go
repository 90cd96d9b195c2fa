package study

import (
	"slices"
	"strconv"
	"strings"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/value"
)

// Values says that some cell values of a field have one meaning: a code such as
// "failure" or, for a field of names, the name that they are other spellings of.
type Values struct {
	Field   schema.Field
	Meaning string
	Cells   []string // as written, so that 007 stays 007
	// Contains are texts that give the meaning to any cell that has one of them.
	Contains []string
	Line     int
}

func readValueSpecs(s setting) (values []Values) {
	listed := slices.DeleteFunc(schema.Fields(), func(f schema.Field) bool { return f.Codes() == nil && f.Holds() != schema.Names })
	for _, member := range s.group(schema.Strings(listed)...).members {
		field := schema.Field(member.key)
		if field.Codes() != nil {
			values = append(values, readMeanings(field, member.group(field.Codes()...).members)...)
		} else {
			values = append(values, readMeanings(field, member.entries())...)
		}
	}
	return values
}

// readMeanings refuses a value that is given two meanings.
func readMeanings(field schema.Field, meanings []setting) (values []Values) {
	type use struct {
		key       string
		contained bool
	}
	type place struct {
		meaning string
		line    int
	}
	firsts := map[use]place{}
	for _, meaning := range meanings {
		admit := func(text string, contained bool, line int) bool {
			u := use{names.Key(text), contained}
			if first, used := firsts[u]; used && first.meaning != meaning.key {
				meaning.problems.add(problem.Message{Key: "study_duplicate.meaning", Texts: problem.Texts{
					"value": names.Shorten(text), "key": meaning.key, "other": first.meaning, "first": strconv.Itoa(first.line),
				}}, line)
				return false
			}
			firsts[u] = place{meaning.key, line}
			return true
		}
		spec := Values{Field: field, Meaning: meaning.key, Line: meaning.line}
		if field.Codes() == nil && admit(meaning.key, false, meaning.line) {
			spec.Cells = []string{meaning.key} // a name is a spelling of itself
		}
		for _, item := range meaning.items() {
			if !item.is(outline.Map) {
				if cell := item.cell(); admit(cell, false, item.line) {
					spec.Cells = append(spec.Cells, cell)
				}
				continue
			}
			for _, piece := range item.group("contains").need("contains").items() {
				if text := piece.name(); text != "" && admit(text, true, piece.line) {
					spec.Contains = append(spec.Contains, text)
				}
			}
		}
		values = append(values, spec)
	}
	return values
}

// cell reads the value of a cell as written. "" stands for an empty one.
func (s setting) cell() string {
	if s.is(outline.Empty) {
		return s.node.Text
	}
	return s.text()
}

// Codes are the meanings that the study gives to a field's values. The zero value
// gives none.
type Codes struct {
	whole map[string]string // by names.Key
	// contained has the longest first, so that "unplanned" outweighs "planned".
	contained []piece
}

type piece struct{ key, meaning string }

// CodesOf gathers the meanings of one field's values.
func CodesOf(values ...Values) Codes {
	c := Codes{whole: map[string]string{}}
	for _, v := range values {
		for _, cell := range v.Cells {
			c.whole[names.Key(cell)] = v.Meaning
		}
		for _, text := range v.Contains {
			c.contained = append(c.contained, piece{names.Key(text), v.Meaning})
		}
	}
	slices.SortStableFunc(c.contained, func(a, b piece) int { return len(b.key) - len(a.key) })
	return c
}

// Codes returns the meanings that the entry gives to a field's values.
func (in *Input) Codes(field schema.Field) Codes {
	return CodesOf(slices.DeleteFunc(slices.Clone(in.Values), func(v Values) bool { return v.Field != field })...)
}

// IsEmpty reports whether no value is given a meaning.
func (c Codes) IsEmpty() bool { return len(c.whole)+len(c.contained) == 0 }

// Listed returns the meaning of a value that is listed just so, such as "" or AnyOther.
func (c Codes) Listed(text string) string { return c.whole[names.Key(text)] }

// ListsBeside reports whether any value but AnyOther is given a meaning.
func (c Codes) ListsBeside(meaning string) bool {
	for key, m := range c.whole {
		if m == meaning && key != AnyOther {
			return true
		}
	}
	return false
}

// HasContains reports whether some values are known by a text in them, and so cannot
// all be listed.
func (c Codes) HasContains() bool { return len(c.contained) > 0 }

// Name returns the name that a cell is another spelling of, or "".
func (c Codes) Name(text []byte) string {
	if c.IsEmpty() {
		return ""
	}
	key := names.Key(string(value.Trim(text)))
	if meaning, ok := c.whole[key]; ok && key != AnyOther {
		return meaning
	}
	if i := slices.IndexFunc(c.contained, func(p piece) bool { return strings.Contains(key, p.key) }); i >= 0 {
		return c.contained[i].meaning
	}
	return c.whole[key] // a star may be a cell's own text
}

// Meaning returns what the study says that a code means, or "". Unlike a name, a
// code that is a number may be written in any way: 1.0 is 1.
func (c Codes) Meaning(text []byte) string {
	if meaning := c.Name(text); meaning != "" || c.IsEmpty() {
		return meaning
	}
	if n, isNumber := decimal.ParseEither(value.Trim(text)); isNumber {
		return c.whole[strconv.FormatFloat(n, 'f', -1, 64)]
	}
	return ""
}
