// Package templates holds every word that a user reads, a folder for each
// language with a file for each topic, and the order of the report's sections.
// A folder of the user's own can override any of it, or add a language.
package templates

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/parser"
	"golang.org/x/text/language"
)

//go:embed *.yaml */*.yaml released.txt
var builtIn embed.FS

// english is never written to.
var english = sync.OnceValue(func() map[string]string { return builtInEntries("en") })

// ErrLanguage is Load's error for a language that has no file.
var ErrLanguage = errors.New("no such language")

// A Fault is an error in a user's templates.
type Fault struct {
	File string
	Line int
	Key  string // of the fault's own wording, under "message."
	// Name is what is at fault, and Detail what could stand in its place.
	Name, Detail string
}

func (f *Fault) Error() string {
	return fmt.Sprintf("%s:%d: %s %s %s", f.File, f.Line, f.Key, f.Name, f.Detail)
}

// A Catalog is the wording of one language.
type Catalog struct {
	tag     language.Tag
	entries map[string]string
	english map[string]string
	// overridden has the keys that the user gave under their names of today, and
	// carried the old name of each that they gave under one.
	overridden map[string]bool
	carried    map[string]string
	setAside   []string
}

// Load returns the wording of a language, such as "uk". The file of that name
// in each folder, uk.yaml, overrides the entries it holds. The error is
// ErrLanguage or a *Fault.
func Load(lang string, dirs ...string) (*Catalog, error) {
	tag, err := language.Parse(lang)
	if err != nil {
		return nil, ErrLanguage
	}
	c := &Catalog{tag: tag, english: english(), overridden: map[string]bool{}, carried: map[string]string{}}
	if c.entries = maps.Clone(c.english); tag != language.English {
		c.entries = builtInEntries(tag.String())
	}
	for _, dir := range dirs {
		if err := c.overrideFrom(filepath.Join(dir, tag.String()+".yaml")); err != nil {
			return nil, err
		}
	}
	if len(c.entries) == 0 {
		return nil, ErrLanguage
	}
	return c, nil
}

// Tag is the language's BCP 47 tag.
func (c *Catalog) Tag() string { return c.tag.String() }

// Untranslated lists the keys for which English stands in, as it may in a
// language that a user has added.
func (c *Catalog) Untranslated() []string {
	var keys []string
	for key := range c.english {
		if _, ok := c.entries[key]; !ok {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return keys
}

// Override replaces one entry. It returns a *Fault, with no place, if there is
// no such key or the text asks for a value that the entry is not given. An entry
// written for an earlier release is never a fault: it is carried over to the
// key and placeholders of today, or else set aside.
func (c *Catalog) Override(key, text string) error {
	fault := c.check(key, text)
	if fault == nil {
		c.entries[key], c.overridden[key] = text, true
		return nil
	}
	if !wasReleased(key, text) {
		return fault
	}
	c.carryOver(key, text)
	return nil
}

func (c *Catalog) check(key, text string) *Fault {
	original, ok := c.english[key]
	if !ok {
		return &Fault{Key: "template.key", Name: key, Detail: c.likeliestKey(key)}
	}
	known := placeholders(original)
	for _, name := range placeholders(text) {
		if !slices.Contains(known, name) {
			return &Fault{Key: "template.placeholder", Name: "{" + name + "}", Detail: original}
		}
	}
	return nil
}

// likeliestKey returns the key that shares most of its start and end with a
// mistyped one.
func (c *Catalog) likeliestKey(typed string) string {
	best, most := "", -1
	for _, key := range slices.Sorted(maps.Keys(c.english)) {
		n, head, tail := min(len(key), len(typed)), 0, 0
		for head < n && key[head] == typed[head] {
			head++
		}
		for head+tail < n && key[len(key)-1-tail] == typed[len(typed)-1-tail] {
			tail++
		}
		if score := 100 * (head + tail) / max(len(key), len(typed)); score > most {
			best, most = key, score
		}
	}
	return best
}

func (c *Catalog) overrideFrom(path string) error {
	pairs, err := readMapping(path)
	if err != nil {
		return err
	}
	for _, pair := range pairs {
		key, line := pair.Key.GetToken().Value, pair.Key.GetToken().Position.Line
		text, ok := scalar(pair.Value)
		if !ok {
			return &Fault{File: path, Line: line, Key: "template.text", Name: key}
		}
		if fault, ok := errors.AsType[*Fault](c.Override(key, text)); ok {
			fault.File, fault.Line = path, line
			return fault
		}
	}
	return nil
}

// readMapping returns the entries of a user's YAML file, or none if there is
// no such file.
func readMapping(path string) ([]*ast.MappingValueNode, error) {
	source, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, &Fault{File: path, Key: "template.unreadable", Detail: errors.Unwrap(err).Error()}
	}
	return parseMapping(path, source)
}

func parseMapping(path string, source []byte) ([]*ast.MappingValueNode, error) {
	file, err := parser.ParseBytes(bytes.TrimPrefix(source, []byte("\ufeff")), 0)
	if err != nil {
		return nil, syntaxFault(path, err)
	}
	var pairs []*ast.MappingValueNode
	for _, doc := range file.Docs {
		switch body := doc.Body.(type) {
		case nil, *ast.CommentGroupNode:
		case *ast.MappingNode:
			pairs = append(pairs, body.Values...)
		default:
			return nil, &Fault{File: path, Line: body.GetToken().Position.Line, Key: "template.syntax"}
		}
	}
	return pairs, nil
}

func scalar(node ast.Node) (string, bool) {
	switch n := node.(type) {
	case *ast.LiteralNode:
		return n.Value.Value, true
	case *ast.NullNode:
		return "", false
	case ast.ScalarNode:
		return n.GetToken().Value, true
	}
	return "", false
}

// builtInEntries returns no entries for a language that is not built in.
func builtInEntries(lang string) map[string]string {
	topics, _ := fs.Glob(builtIn, lang+"/*.yaml")
	entries := map[string]string{}
	var parsing sync.WaitGroup
	var adding sync.Mutex
	for _, path := range topics {
		parsing.Go(func() {
			source, _ := builtIn.ReadFile(path)
			pairs, err := parseMapping(path, source)
			if err != nil {
				panic(err) // the package's tests load every built-in file, and find a key that is in two
			}
			adding.Lock()
			defer adding.Unlock()
			for _, pair := range pairs {
				entries[pair.Key.GetToken().Value], _ = scalar(pair.Value)
			}
		})
	}
	parsing.Wait()
	return entries
}
