package column

import (
	"bytes"
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A codeState is what a column of codes has shown so far.
type codeState struct {
	// otherwise is the meaning that the study gives to every value it does not list.
	otherwise string
	own       study.Codes
	codes     map[string]*CodeUse // by a cell's exact text
	// unknown holds the count in the problem of each code that is not known.
	unknown map[string]problem.Numbers
}

// mostRemembered bounds the spellings that are kept, to be counted and to save looking them
// up. Long ones, in bytes, are kept only among the first.
const mostRemembered, mostWithLong, longCode = 100_000, 1000, 100

func (c *Column) startCodes() {
	c.own = c.set.table.Input.Codes(c.Field)
	if c.Field.Holds() == schema.Codes {
		c.codes, c.unknown = map[string]*CodeUse{}, map[string]problem.Numbers{}
		// Some tables mark a suspension with a star, and then that is all it stands for.
		if !slices.ContainsFunc(c.set.table.Layout.Body, func(row sheet.Row) bool {
			cell := layout.CellAt(row, c.Index)
			return cell != nil && string(cell.Text) == study.AnyOther
		}) {
			c.otherwise = c.own.Listed(study.AnyOther)
		}
	}
}

// Blank is the meaning of a cell with nothing in it.
const Blank = "blank"

// Code returns what the kind or status at hand means, or "" after a fault.
func (c *Column) Code() string {
	if c == nil {
		return Blank
	}
	var text []byte
	if cell := c.content(); cell != nil {
		text = c.set.TextOf(cell)
	} else if c.cell != nil {
		return ""
	}
	code := c.codes[string(text)]
	if code == nil {
		if code = c.newCode(text); len(c.codes) < mostRemembered && (len(text) < longCode || len(c.codes) < mostWithLong) {
			c.codes[string(text)] = code
		}
	}
	meaning := code.Meaning
	code.Rows++
	if meaning == "" && isErrorText([]byte(code.Text)) {
		c.Fail(problem.Message{Key: "error_cell"})
	} else if meaning == "" && c.Field == schema.Kind {
		c.Fail(problem.Message{Key: "unknown_value.kind", Asks: "values.kind.failure", Numbers: problem.Numbers{"n": 1}})
	} else if meaning == "" {
		c.Fail(problem.Message{Key: "unknown_value.status", Asks: "values.status.failed", Numbers: problem.Numbers{"n": 1}})
	}
	return meaning
}

// LookUp returns what a text means in the column, or "".
func (c *Column) LookUp(text []byte) string {
	text = value.Trim(text)
	if meaning := c.own.Meaning(text); meaning != "" {
		return meaning
	}
	if c.otherwise != "" && !isErrorText(text) && (!vocab.IsNothing(text) || c.own.Listed("") == "") {
		return c.otherwise
	}
	ticked, isTick := vocab.YesNo(text)
	switch {
	case isErrorText(text) || bytes.ContainsRune(text, '?'):
		return ""
	case vocab.IsNothing(text):
		if meaning := c.own.Listed(""); meaning != "" {
			return meaning
		}
		return Blank
	case c.Field == schema.Kind:
		return vocab.Kind(text)
	case !isTick:
		return vocab.Status(text)
	case ticked == (c.One == "suspended" || c.One == "" && c.Meaning == schema.Censored):
		return "suspended"
	}
	return "failed"
}

// IsTicked reads a column of yes and no.
func (c *Column) IsTicked() bool {
	cell := c.content()
	if cell == nil {
		return false
	}
	text := c.set.TextOf(cell)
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
