package templates

import (
	"cmp"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/goccy/go-yaml"
)

// Users' overrides outlive the wording that they were written against.
// released.txt lists every key and placeholder that a release has had, which
// tells an old override from a mistyped one, and renamed/*.yaml says what they
// are called now. So a wording is retired by deleting it, and renamed by one line.

// released has the placeholders of each released key.
var released = sync.OnceValue(func() map[string][]string {
	keys := map[string][]string{}
	source, _ := builtIn.ReadFile("released.txt")
	for line := range strings.Lines(string(source)) {
		if fields := strings.Fields(line); len(fields) > 0 && fields[0] != "#" {
			keys[fields[0]] = fields[1:]
		}
	}
	return keys
})

// A renaming says what became of a released key.
type renaming struct {
	To           string
	Placeholders map[string]string // "" takes one out of the text
}

var renamings = sync.OnceValue(func() map[string]renaming {
	all := map[string]renaming{}
	paths, _ := fs.Glob(builtIn, "renamed/*.yaml")
	for _, path := range paths {
		var some map[string]renaming
		source, _ := builtIn.ReadFile(path)
		if err := yaml.UnmarshalWithOptions(source, &some, yaml.Strict()); err != nil {
			panic(err) // the package's tests load every built-in file
		}
		for key, r := range some {
			all[key] = r
		}
	}
	return all
})

// wasReleased reports whether some release would have accepted an override.
func wasReleased(key, text string) bool {
	known, ok := released()[key]
	return ok && !slices.ContainsFunc(placeholders(text), func(name string) bool { return !slices.Contains(known, name) })
}

// carryOver uses an old override under the names of today, if it can.
func (c *Catalog) carryOver(old, text string) {
	r := renamings()[old]
	key := cmp.Or(r.To, old)
	text = placeholder.ReplaceAllStringFunc(text, func(whole string) string {
		name := placeholders(whole)[0]
		if now, ok := r.Placeholders[name]; ok && now == "" {
			return ""
		} else if ok {
			return "{" + now + whole[1+len(name):]
		}
		return whole
	})
	if _, exists := c.english[key]; !exists || c.check(key, text) != nil || key != old && c.overridden[key] {
		c.setAside = append(c.setAside, old)
	} else if c.entries[key] = text; key != old {
		c.carried[key] = old
	}
}

// SetAside lists the overrides that were written for an earlier release and are
// not in use: their wording is gone, or no longer has a value that they ask for,
// or is also overridden under its new name.
func (c *Catalog) SetAside() []string {
	keys := slices.Clone(c.setAside)
	for key, old := range c.carried {
		if c.overridden[key] {
			keys = append(keys, old)
		}
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}
