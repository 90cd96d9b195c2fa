package templates

import (
	"slices"
	"strings"
	"testing"
)

// A doubt is filled from its warning, so it can use only that one's values.
func TestEachDoubtWordsAWarning(t *testing.T) {
	entries := builtInEntries("en")
	for key, text := range entries {
		code, ok := strings.CutPrefix(key, "doubt.")
		if !ok {
			continue
		}
		message := entries["message."+code]
		if message == "" {
			t.Errorf("%s has no warning", key)
		}
		for _, name := range placeholders(text) {
			if name != "header" && name != "sheet" && name != "n" && !slices.Contains(placeholders(message), name) {
				t.Errorf("%s asks for {%s}, which its warning lacks", key, name)
			}
		}
	}
}
