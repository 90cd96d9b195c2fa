package main

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
)

var (
	fencedCode = regexp.MustCompile("(?s)```.*?```|`[^`\n]*`")
	linkTarget = regexp.MustCompile(`\]\(([^)\s]+)`)
	heading    = regexp.MustCompile(`(?m)^#+ (.*)$`)
)

func sourceFile(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("..", "..", filepath.FromSlash(name)))
	if err != nil {
		t.Error(err)
	}
	return string(text)
}

// anchorOf is the name by which a Markdown viewer links to a heading.
func anchorOf(title string) string {
	return strings.Map(func(r rune) rune {
		if r == ' ' {
			return '-'
		} else if r == '-' || r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, title)
}

// The archives and the Debian package hold the manual without the source, so a
// link that works in a clone may be dead there.
func TestThePackagedManualHasNoDeadLink(t *testing.T) {
	packaged := []string{"README.md", "LICENSE", "docs"}
	if !strings.Contains(sourceFile(t, ".ci/release"), "cp -r "+strings.Join(packaged, " ")+" ") {
		t.Errorf("the archives do not hold %q", packaged)
	}
	for _, name := range packaged {
		if !strings.Contains(sourceFile(t, ".ci/nfpm.yaml"), "{src: "+name+", dst: /usr/share/doc/fleetlife/"+name) {
			t.Errorf("the Debian package does not hold %s", name)
		}
	}
	pages := []string{"README.md"}
	for _, pattern := range []string{"../../docs/*.md", "../../docs/*/*.md"} {
		found, _ := filepath.Glob(pattern)
		for _, file := range found {
			pages = append(pages, strings.TrimPrefix(filepath.ToSlash(file), "../../"))
		}
	}
	links := 0
	for _, page := range pages {
		for _, link := range linkTarget.FindAllStringSubmatch(fencedCode.ReplaceAllString(sourceFile(t, page), ""), -1) {
			file, anchor, _ := strings.Cut(link[1], "#")
			target := page
			if strings.Contains(file, ":") {
				continue
			} else if file != "" {
				target = path.Join(path.Dir(page), file)
			}
			links++
			top, _, _ := strings.Cut(target, "/")
			if _, err := os.Stat(filepath.Join("..", "..", target)); err != nil || !slices.Contains(packaged, top) {
				t.Errorf("%s links to %s, which is not packaged", page, link[1])
			} else if anchor != "" && !slices.ContainsFunc(heading.FindAllStringSubmatch(sourceFile(t, target), -1), func(h []string) bool { return anchorOf(h[1]) == anchor }) {
				t.Errorf("%s links to %s, but there is no such heading", page, link[1])
			}
		}
	}
	if links < len(pages) {
		t.Errorf("only %d links were found on %d pages", links, len(pages))
	}
}
