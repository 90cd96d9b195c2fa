package templates

import (
	"fmt"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"
)

// mappingsIn returns the outermost runs in braces of a wording that hold a key.
func mappingsIn(text string) []string {
	var found []string
	depth, start := 0, 0
	for i, r := range text {
		switch r {
		case '{':
			if depth++; depth == 1 {
				start = i
			}
		case '}':
			if depth--; depth == 0 && strings.Contains(text[start:i], ": ") && !strings.Contains(text[start:i], "|") {
				found = append(found, text[start:i+1])
			}
		}
	}
	return found
}

func TestEveryHintIsValidYAMLWithAnyName(t *testing.T) {
	hints := 0
	for _, lang := range []string{"en", "uk"} {
		c, err := Load(lang)
		if err != nil {
			t.Fatal(err)
		}
		for key, text := range builtInEntries(lang) {
			for _, hint := range mappingsIn(text) {
				hints++
				v := Values{Texts: map[string]string{}}
				for _, name := range placeholders(hint) {
					v.Texts[name] = name + ` 1/2" a\b, {x}: [y] # 'з'` + "\nline\x1b"
				}
				c.entries["hint"] = hint
				var parsed map[string]any
				if err := yaml.Unmarshal([]byte(c.Text("hint", v)), &parsed); err != nil {
					t.Errorf("%s, %s: %v", lang, key, err)
				}
				for _, value := range v.Texts {
					if !strings.Contains(fmt.Sprint(parsed), value) {
						t.Errorf("%s, %s: the name is not kept in %v", lang, key, parsed)
					}
				}
			}
		}
	}
	if hints < 20 {
		t.Errorf("only %d hints were found", hints)
	}
}

func TestANameOutsideAHintIsLeftAsItIs(t *testing.T) {
	c, _ := Load("en")
	c.entries["x"] = `"{name}" and {{name}}; write {{field}: "{name}"} for "{name}"`
	got := c.Text("x", Values{Texts: map[string]string{"name": `3" pipe`, "field": "unit"}})
	if want := `"3" pipe" and {3" pipe}; write {unit: "3\" pipe"} for "3" pipe"`; got != want {
		t.Errorf("got %s", got)
	}
}
