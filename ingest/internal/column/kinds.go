package column

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A CodeUse is one value of a column of kinds or statuses.
type CodeUse struct {
	Text string
	// Meaning is "" if it is not known. It is Guessed if neither the study nor the
	// vocabulary lists the text.
	Meaning string
	Guessed bool
	Rows    int

	firstRow int
}

func (c *Column) newCode(text []byte) *CodeUse {
	code := &CodeUse{Text: string(value.Trim(text)), Meaning: c.LookUp(text), firstRow: c.set.Row.Number}
	if code.Meaning == "" && c.Field == schema.Kind && !isErrorText(text) && !bytes.ContainsRune(text, '?') {
		if code.Meaning = vocab.GuessKind(code.Text); code.Text == c.OnlyCode {
			code.Meaning = vocab.ProposeKind(code.Text)
		}
		if code.Meaning == "" && c.convention().proposesKinds {
			code.Meaning = cmp.Or(plainKind(code.Text), "ignore")
		}
		code.Guessed = code.Meaning != ""
	}
	return code
}

// plainKind is the kind that a code's words suggest. It is "" for a code such as
// PM02 or CO, which each company uses in its own way.
func plainKind(text string) string {
	if strings.ContainsFunc(text, unicode.IsDigit) || len(text) <= 4 && text == strings.ToUpper(text) {
		return ""
	}
	return vocab.ProposeKind(text)
}

// mayProposeKinds reports whether a long log's unknown codes can be guessed, with a
// warning, and need not be asked about: their words suggest a kind, but for strays
// on one row in a hundred, which are left out. A study that lists codes means to
// list them all, and is told of a new one.
func (c *Column) mayProposeKinds() bool {
	const fewestRows = 50
	rows, unknown, strays := 0, 0, 0
	for _, code := range c.codes {
		if rows += code.Rows; code.Meaning == "" {
			if unknown += code.Rows; plainKind(code.Text) == "" {
				strays += code.Rows
			}
		}
	}
	return c.Field == schema.Kind && c.own.IsEmpty() && !c.set.table.Input.Closed && rows >= fewestRows && unknown > 0 && 100*strays <= rows
}

// Codes returns the values that the column has had, the commonest first.
func (c *Column) Codes() []CodeUse {
	var codes []CodeUse
	for _, code := range c.codes {
		codes = append(codes, *code)
	}
	slices.SortFunc(codes, func(a, b CodeUse) int { return cmp.Or(b.Rows-a.Rows, a.firstRow-b.firstRow) })
	return codes
}

// noteGuessedKinds gives one warning for each kind that values were guessed to mean.
// Where the study is closed, or lists values beside its "*", those that only the star
// catches are new since it was written, and get one too.
func (c *Column) noteGuessedKinds() {
	for _, kind := range c.Field.Codes() {
		c.noteCodes("kind_guessed", kind, func(code CodeUse) bool { return code.Guessed })
	}
	if c.otherwise != "" && (c.own.ListsBeside(c.otherwise) || c.set.table.Input.Closed && !c.own.HasContains()) {
		c.noteCodes("unlisted_value", c.otherwise, func(code CodeUse) bool { return c.own.Meaning([]byte(code.Text)) == "" })
	}
}

func (c *Column) noteCodes(key, meaning string, test func(CodeUse) bool) {
	const mostShown = 5
	var shown []string
	rows := 0
	for _, code := range c.Codes() {
		if code.Meaning == meaning && test(code) {
			rows, shown = rows+code.Rows, append(shown, `"`+names.Shorten(code.Text)+`"`)
		}
	}
	if len(shown) > mostShown {
		shown = append(shown[:mostShown], "…")
	}
	if rows > 0 {
		c.Note(problem.Message{Key: key, Texts: problem.Texts{"values": strings.Join(shown, ", "), "kind": meaning}, Numbers: problem.Numbers{"n": float64(rows)}})
	}
}
