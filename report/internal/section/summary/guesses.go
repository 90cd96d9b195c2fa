package summary

import (
	"maps"
	"slices"
	"strings"

	"fleetlife/compute"
	"fleetlife/report/internal/words"
)

// guessWording has the short wording of each warning that reports a guess which
// the figures rest on.
var guessWording = map[string]string{
	"column_guessed": "guess.column", "column_guessed.rival": "guess.column",
	"name_guessed": "guess.given", "name_guessed.kind": "guess.planned", "name_guessed.headers": "guess.units",
	"kind_guessed": "guess.kind", "kind_guessed.component": "guess.planned_part",
	"column_unused.kind": "guess.all_failures", "column_unused.planned": "guess.all_failures", "column_unused.causes": "guess.causes",
	"column_guessed.causes": "guess.causes_across",
	"duration_unit":         "guess.unit", "duration_unit.within": "guess.unit", "duration_unit.unused": "guess.times",
	"time_unit_assumed": "guess.hours", "time_unit_assumed.duration": "guess.hours",
	"time_unit.distance": "guess.hours", "bare_numbers.days": "guess.hours", "row_left_out.no_stop": "guess.no_stop", "end_assumed": "guess.end",
	"parts_from_text": "guess.parts",
}

// guesses words all the guesses as one item, so that none is crowded off the page,
// and returns the other warnings. The item is "" if there is no guess.
func guesses(w *words.Writer, warnings []compute.Message) (item string, others []compute.Message) {
	const mostShown = 12
	var said []string
	for _, m := range warnings {
		key := guessWording[m.Key]
		if key == "" {
			others = append(others, m)
			continue
		}
		texts := map[string]string{"header": m.Place.Column}
		maps.Copy(texts, m.Texts)
		m.Texts = texts
		if text := w.Fill(key, m); !slices.Contains(said, text) {
			said = append(said, text)
		}
	}
	if len(said) == 0 {
		return "", others
	} else if rest := len(said) - mostShown; rest > 0 {
		said = append(said[:mostShown], w.Text("summary.guesses.more", words.Count("n", rest)))
	}
	return w.Text("summary.guesses", words.Text("guesses", strings.Join(said, "; "))), others
}
