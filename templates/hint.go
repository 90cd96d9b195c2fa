package templates

import (
	"regexp"
	"strconv"
	"strings"
)

// A hint is a piece of a study file within a message, such as
// columns: {kind: "{header}"}. People paste it, so it must be valid YAML
// whatever their names hold.

// inHint reports whether a place in a wording is within a mapping in braces.
func inHint(text string, at int) bool {
	depth, start := 0, 0
	for i := range at { // a placeholder's own braces cancel out
		if text[i] == '{' {
			if depth++; depth == 1 {
				start = i
			}
		} else if text[i] == '}' && depth > 0 {
			depth--
		}
	}
	return depth > 0 && mapping.MatchString(text[start:])
}

var (
	mapping = regexp.MustCompile(`^\{ ?"?\{?\w+\}?"?: `)
	bare    = regexp.MustCompile(`^(\pL[\pL\pN_]*|\d+(\.\d+)?)$`)
)

// forHint writes a value for a hint, where the wording may have quoted it already.
// Go's escapes are all YAML's too.
func forHint(value string, quoted bool) string {
	if bare.MatchString(value) {
		return value
	}
	escaped := strconv.QuoteToGraphic(strings.ToValidUTF8(value, "\uFFFD"))
	if quoted {
		return escaped[1 : len(escaped)-1]
	}
	return escaped
}
