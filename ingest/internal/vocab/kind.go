package vocab

import (
	"cmp"
	"slices"
	"sync"

	"fleetlife/ingest/internal/schema"
)

// Kind returns the kind of event that text names, or "".
func Kind(text []byte) string {
	if found := known().kind.find(text); found != nil && !found[0].weak {
		return found[0].meaning
	}
	return ""
}

// GuessKind returns the kind that the words of a phrase agree on, as those of
// "Critical breakdown" or "PR - preventive" do, or "".
func GuessKind(text string) string { return kindOfWords(text, false) }

// ProposeKind is GuessKind with the words that only suggest a kind too, such as
// "Cleaning" or PM01. Its answer needs a person's consent.
func ProposeKind(text string) string { return cmp.Or(GuessKind(text), kindOfWords(text, true)) }

// KindOfTick is what a yes means under a header such as "Planned" or "Defect":
// preventive, failure or "".
func KindOfTick(header string) string {
	if kind := GuessKind(header); kind == "preventive" || kind == "failure" {
		return kind
	} else if kind == "" && OfFailure.IsIn(header) {
		return "failure"
	}
	return ""
}

// SortsByBlame reports whether a column of causes sets the equipment against causes
// outside it, as "Equipment", "Passenger" and "Weather" do.
func SortsByBlame(header string, values []string) bool {
	return OfCause.IsIn(header) && slices.ContainsFunc(values, outside.IsIn) && slices.ContainsFunc(values, BlamesEquipment)
}

// BlamesEquipment reports whether a cause is little more than a word for a machine.
func BlamesEquipment(cause string) bool {
	return len(Words(cause)) <= 2 && !outside.IsIn(cause) &&
		slices.ContainsFunc(Hints(cause), func(h Hint) bool { return h.Meaning == schema.Unit && !h.Weak })
}

// longestKind is in words. A longer text describes a job, and is no name of a kind.
const longestKind = 5

func kindOfWords(text string, vague bool) string {
	if found := known().kind.find([]byte(text)); found != nil && (vague || found[0].likely || !found[0].weak) {
		return found[0].meaning
	}
	words := Words(text)
	if len(words) > longestKind || negation.IsIn(text) {
		return ""
	}
	kinds := KindsAmong(words, vague)
	// A repair is planned or not as the other words say.
	if slices.Contains(kinds, "repair") && len(kinds) == 2 {
		if slices.Contains(kinds, "preventive") {
			return "preventive"
		} else if slices.Contains(kinds, "failure") {
			return "repair"
		}
	}
	// "Meter failure" and "duplicate key" are neither readings nor void.
	if len(kinds) != 1 || !vague && (kinds[0] == "reading" || kinds[0] == "ignore") {
		return ""
	}
	return kinds[0]
}

// KindsAmong returns the kinds that single words name, each once. Words such as
// "maintenance" are passed over, since any work goes by them.
func KindsAmong(words []string, vague bool) (kinds []string) {
	for _, word := range words {
		found := known().kind[word]
		if len(word) > 1 && found != nil && (vague || found[0].likely || !found[0].weak) && !AnyWork.Has([]byte(word)) && !slices.Contains(kinds, found[0].meaning) {
			kinds = append(kinds, found[0].meaning)
		}
	}
	return kinds
}

var planningStems = sync.OnceValue(func() map[string]bool {
	found := map[string]bool{}
	for word := range known().kind {
		if Kind([]byte(word)) == "preventive" && !AnyWork.Has([]byte(word)) {
			found[stem(word)] = true
		}
	}
	return found
})

// IsPlanning reports whether a folded word is some form of one for planned work.
func IsPlanning(word string) bool { return planningStems()[stem(word)] }

// IsFailure reports whether a kind counts as a failure of the machine.
func IsFailure(kind string) bool {
	return kind == "failure" || kind == "repair" || kind == "technological"
}

// IsHarmless reports whether a kind is a record, but must not be counted as a failure.
func IsHarmless(kind string) bool { return kind == "preventive" || kind == "idle" || kind == "reading" }
