package column

import (
	"cmp"

	"fleetlife/ingest/internal/vocab"
)

// IsUnlisted reports whether the kind at hand is ignored only because the study
// ignores all that it does not list, and its words do not call the job off.
func (c *Column) IsUnlisted() bool {
	text := c.Text()
	return c.otherwise != "" && c.own.Meaning(text) == "" && cmp.Or(vocab.Kind(text), vocab.GuessKind(string(text))) != "ignore"
}
