package templates

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestEveryWordingIsTranslated(t *testing.T) {
	en, uk := builtInEntries("en"), builtInEntries("uk")
	latinWords := regexp.MustCompile(`[a-z]{3,} [a-z]{3,} [a-z]{3,}`)
	for key, english := range en {
		ukrainian, ok := uk[key]
		switch {
		case !ok:
			t.Errorf("%s has no Ukrainian wording", key)
		case !slices.Equal(placeholders(english), placeholders(ukrainian)):
			t.Errorf("%s: English has %v, Ukrainian %v", key, placeholders(english), placeholders(ukrainian))
		case english == ukrainian && latinWords.MatchString(english) && !strings.HasSuffix(key, ".examples"): // those are commands
			t.Errorf("%s is left in English", key)
		}
		for _, match := range placeholder.FindAllStringSubmatch(ukrainian, -1) {
			if forms := strings.Count(match[2], "|"); forms != 0 && forms < 3 {
				t.Errorf("%s: %s needs three Ukrainian forms", key, match[0])
			}
		}
	}
	for key := range uk {
		if _, ok := en[key]; !ok {
			t.Errorf("%s has no English wording", key)
		}
	}
}

// A user's language is the topics' files joined, where a repeated key is an error.
func TestNoKeyStandsInTwoTopics(t *testing.T) {
	paths, _ := fs.Glob(builtIn, "*/*.yaml")
	first := map[string]string{}
	for _, path := range paths {
		source, _ := builtIn.ReadFile(path)
		pairs, _ := parseMapping(path, source)
		for _, pair := range pairs {
			key := filepath.Dir(path) + " " + pair.Key.GetToken().Value
			if other, ok := first[key]; ok {
				t.Errorf("%s stands in %s and in %s", key, other, path)
			}
			first[key] = path
		}
	}
}

// wordingCall finds the keys in a page's template.
var wordingCall = regexp.MustCompile(`\.(?:Say|Count) "([^"]+)"`)

// sourceStrings returns every string in the program, and those given as a
// message's Key.
func sourceStrings(t *testing.T) (all, messageKeys map[string]bool) {
	all, messageKeys = map[string]bool{}, map[string]bool{}
	note := func(in map[string]bool, node ast.Node) {
		if literal, ok := node.(*ast.BasicLit); ok && literal.Kind == token.STRING {
			text, _ := strconv.Unquote(literal.Value)
			in[text] = true
		}
	}
	err := filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".html" {
			markup, err := os.ReadFile(path)
			for _, call := range wordingCall.FindAllSubmatch(markup, -1) {
				all[string(call[1])] = true
			}
			return err
		}
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		ast.Inspect(file, func(node ast.Node) bool {
			note(all, node)
			if pair, ok := node.(*ast.KeyValueExpr); ok {
				if name, ok := pair.Key.(*ast.Ident); ok && name.Name == "Key" {
					note(messageKeys, pair.Value)
				}
			}
			return true
		})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return all, messageKeys
}

func TestTheProgramAndTheWordingAgree(t *testing.T) {
	all, messageKeys := sourceStrings(t)
	entries := builtInEntries("en")
	groups := map[string]bool{}
	for key := range entries {
		group, _, _ := strings.Cut(key, ".")
		groups[group] = true
		if !isUsed(key, all) {
			t.Errorf("nothing uses the wording %s", key)
		}
	}
	for key := range messageKeys {
		if entries["message."+key] == "" && entries[key] == "" {
			t.Errorf("the message %s has no wording", key)
		}
	}
	keyLike := regexp.MustCompile(`^([a-z_]+)(\.[a-z0-9_]+)+$`)
	fileLike := regexp.MustCompile(`\.(csv|html|json|pdf|xlsx|xml|yaml|svg)$`)
	for text := range all {
		if m := keyLike.FindStringSubmatch(text); m != nil && groups[m[1]] && !fileLike.MatchString(text) &&
			entries[text] == "" && entries["message."+text] == "" && entries["layout."+text] == "" && entries["finding."+text] == "" {
			t.Errorf("%s has no wording", text)
		}
	}
}

// isUsed reports whether the program has the key, or a start of it to which it
// adds a code. Messages and a renderer's phrases go without their first part.
func isUsed(key string, all map[string]bool) bool {
	if code, ok := strings.CutPrefix(key, "finding."); ok {
		return all[code] || all[key]
	}
	bare := strings.TrimPrefix(strings.TrimPrefix(key, "message."), "layout.")
	for i := range bare {
		if (bare[i] == '.' || bare[i] == '_') && (all[bare[:i+1]] || all[key[:len(key)-len(bare)+i+1]]) {
			return true
		}
	}
	return all[key] || all[bare]
}
