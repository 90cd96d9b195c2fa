package study

import (
	"strconv"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/value"
)

// Codes are the meanings that the study gives to a field's values.
type Codes map[string]string

// Codes returns the meanings that the entry gives to a field's values.
func (in *Input) Codes(field schema.Field) Codes {
	words := Codes{}
	for _, v := range in.Values {
		for _, cell := range v.Cells {
			if v.Field == field {
				words[names.Key(cell)] = v.Meaning
			}
		}
	}
	return words
}

// Meaning returns what the study says that a cell means, or "".
func (w Codes) Meaning(text []byte) string {
	if len(w) == 0 {
		return ""
	}
	text = value.Trim(text)
	meaning, ok := w[names.Key(string(text))]
	if n, isNumber := decimal.ParseEither(text); !ok && isNumber {
		return w[strconv.FormatFloat(n, 'f', -1, 64)] // 1.0 is 1
	}
	return meaning
}
