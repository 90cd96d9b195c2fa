// Package problem holds what is wrong with the input, or worth a warning, as
// data: a key, a place and values. It words nothing.
package problem

import (
	"cmp"
	"fmt"
	"time"

	"fleetlife/ingest/record"
)

// The types are public, in package record.
type (
	Place   = record.Place
	Message = record.Message
	Refusal = record.Refusal
)

// Brief names a row inside the message about another.
func Brief(p Place) string { return fmt.Sprintf("%s:%d", cmp.Or(p.Sheet, p.File), p.Row) }

// The values that fill a message's wording.
type (
	Texts   = map[string]string
	Numbers = map[string]float64
	Dates   = map[string]time.Time
)
