package ingest

import (
	"bytes"
	"strconv"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A wordColumn is what a column of names or codes has shown so far.
type wordColumn struct {
	name, lastName *name

	own      ownWords
	meanings map[string]string // by a cell's exact text
	// unknown holds the count in the problem of each code that is not known.
	unknown map[string]numbers
}

// mostRemembered bounds the spellings that are kept to save looking them up.
const mostRemembered = 100_000

func (c *column) startWords() {
	if c.Field == "kind" || c.Field == "status" {
		c.own, c.meanings, c.unknown = c.table.spec.ownWords(c.Field), map[string]string{}, map[string]numbers{}
	}
}

// ownWords are the meanings that the study gives to a field's values.
type ownWords map[string]string

func (s *inputSpec) ownWords(field string) ownWords {
	words := ownWords{}
	for _, v := range s.values {
		for _, cell := range v.cells {
			if v.field == field {
				words[names.Key(cell)] = v.meaning
			}
		}
	}
	return words
}

func (w ownWords) meaning(text []byte) string {
	if len(w) == 0 {
		return ""
	}
	text = value.Trim(text)
	meaning, ok := w[names.Key(string(text))]
	if n, isNumber := parseEitherMark(text); !ok && isNumber {
		return w[strconv.FormatFloat(n, 'f', -1, 64)] // 1.0 is 1
	}
	return meaning
}

// blank is the meaning of a cell with nothing in it.
const blank = "blank"

// word returns what the kind or status at hand means, or "" after a fault.
func (c *column) word() string {
	if c == nil {
		return blank
	}
	var text []byte
	if cell := c.content(); cell != nil {
		text = c.table.textOf(cell)
	} else if c.cell != nil {
		return ""
	}
	meaning, ok := c.meanings[string(text)]
	if !ok {
		if meaning = c.lookUp(text); len(c.meanings) < mostRemembered && len(text) < 100 {
			c.meanings[string(text)] = meaning
		}
	}
	if meaning == "" && isErrorText(text) {
		c.fail(Message{Key: "error_cell"})
	} else if meaning == "" && c.Field == "kind" {
		c.fail(Message{Key: "unknown_value.kind", Numbers: numbers{"n": 1}})
	} else if meaning == "" {
		c.fail(Message{Key: "unknown_value.status", Numbers: numbers{"n": 1}})
	}
	return meaning
}

func (c *column) lookUp(text []byte) string {
	text = value.Trim(text)
	if meaning := c.own.meaning(text); meaning != "" {
		return meaning
	}
	ticked, isTick := vocab.YesNo(text)
	switch {
	case isErrorText(text) || bytes.ContainsRune(text, '?'):
		return ""
	case vocab.IsNothing(text):
		if meaning := c.own[""]; meaning != "" {
			return meaning
		}
		return blank
	case c.Field == "kind":
		return vocab.Kind(text)
	case !isTick:
		return vocab.Status(text)
	case ticked == (c.One == "suspended" || c.One == "" && c.Meaning == "censored"):
		return "suspended"
	}
	return "failed"
}

// isTicked reads a column of yes and no.
func (c *column) isTicked() bool {
	cell := c.content()
	if cell == nil {
		return false
	}
	text := c.table.textOf(cell)
	ticked, ok := vocab.YesNo(text)
	if !ok && !vocab.IsNoValue(text) {
		c.failText("not_yes_or_no")
	}
	return ticked
}

// isErrorText recognises a formula's error in a file that was saved as text.
func isErrorText(text []byte) bool {
	if len(text) < 4 || text[0] != '#' && text[0] != 'E' {
		return false
	}
	last := text[len(text)-1]
	return text[0] == '#' && (last == '!' || last == '?' || last == '#' || string(text) == "#N/A" || string(text) == "#Н/Д") ||
		len(text) == 7 && bytes.HasPrefix(text, []byte("Err:"))
}
