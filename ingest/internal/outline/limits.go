package outline

import (
	"slices"
	"strings"
	"unicode"

	"github.com/goccy/go-yaml/token"
)

// checkLines finds the indentation that word processors and web pages leave,
// which YAML would refuse obscurely or take as part of a key. It also bounds the
// tokens, by the punctuation that parts them.
func checkLines(source string) *Fault {
	number, marks := 0, 0
	for line := range strings.SplitSeq(source, "\n") {
		number++
		content := strings.TrimLeftFunc(line, unicode.IsSpace)
		indent := line[:len(line)-len(content)]
		for _, mark := range []string{",", ":", "-", "?", "[", "{", "&", "*", "!", "#"} {
			marks += strings.Count(content, mark)
		}
		switch {
		case marks > maxMarks:
			return &Fault{Key: "study_too_large.entries", Line: number}
		case strings.ContainsFunc(line, func(r rune) bool { return r < ' ' && r != '\t' }):
			return &Fault{Key: "study_syntax.binary", Line: number}
		case content != "" && content[0] != '#' && strings.Trim(indent, " ") != "":
			return &Fault{Key: "study_syntax.tab", Line: number}
		}
	}
	return nil
}

// The parser recurses into each level, spells out the path to every node, and
// takes time that is quadratic in the keys of one map and in the empty values.
const (
	maxDepth     = 260 // a block of a diagram takes up to four levels
	maxPathBytes = 256 << 20
	maxKeys      = 10_000
	maxEmpty     = 5000
	maxMarks     = 500_000
)

// A level is one open list or map.
type level struct {
	column int  // of its keys or dashes; 0 in brackets
	dashes bool // a list
	path   int  // bytes in the path to its present value
	keys   int
}

// checkCost refuses from the tokens alone what would be too costly to parse.
func checkCost(tokens token.Tokens) *Fault {
	tokens = slices.DeleteFunc(slices.Clone(tokens), func(t *token.Token) bool { return t.Type == token.CommentType })
	open := []level{{column: -1}}
	pathBytes, empty := 0, 0
	for i, t := range tokens {
		bracketed := open[len(open)-1].column == 0
		switch t.Type {
		case token.SequenceStartType, token.MappingStartType:
			open = append(open, level{dashes: t.Type == token.SequenceStartType, path: open[len(open)-1].path + 4})
		case token.SequenceEndType, token.MappingEndType:
			if bracketed {
				open = open[:len(open)-1]
			}
		case token.SequenceEntryType, token.MappingKeyType:
			if !bracketed {
				open = enter(open, t.Position.Column, true, 4)
			}
		case token.MappingValueType:
			key := tokens[max(i-1, 0)]
			if bracketed {
				open[len(open)-1].path = open[len(open)-2].path + len(key.Value) + 1
			} else {
				open = enter(open, key.Position.Column, false, len(key.Value)+1)
				open[len(open)-1].keys++
			}
		}
		top := open[len(open)-1]
		if len(open) > maxDepth {
			return &Fault{Key: "study_too_large.nesting", Line: t.Position.Line}
		}
		if i > 0 && i+1 < len(tokens) && lacksValue(tokens[i-1], t, tokens[i+1], top) {
			empty++
		}
		if pathBytes += top.path; pathBytes > maxPathBytes || empty > maxEmpty || top.keys > maxKeys {
			return &Fault{Key: "study_too_large.entries", Line: t.Position.Line}
		}
	}
	return nil
}

// lacksValue reports whether t is a colon, a dash or a key in braces that no
// value follows.
func lacksValue(before, t, after *token.Token, in level) bool {
	separates := func(t *token.Token) bool {
		return t.Type == token.CollectEntryType || t.Type == token.MappingStartType || t.Type == token.MappingEndType
	}
	if in.column == 0 {
		return separates(after) && after.Type != token.MappingStartType && (t.Type == token.MappingValueType || !in.dashes && separates(before))
	}
	opensList := t.Type == token.MappingValueType && after.Type == token.SequenceEntryType && after.Position.Column == in.column
	return (t.Type == token.MappingValueType || t.Type == token.SequenceEntryType) &&
		after.Position.Line > t.Position.Line && after.Position.Column <= in.column && !opensList
}

// enter closes the indented levels that end at a key or dash in this column,
// and opens one for it unless it continues the last.
func enter(open []level, column int, dashes bool, pathBytes int) []level {
	column = max(column, 1)
	for top := open[len(open)-1]; top.column > column || top.column == column && top.dashes && !dashes; {
		open = open[:len(open)-1]
		top = open[len(open)-1]
	}
	if top := open[len(open)-1]; top.column != column || top.dashes != dashes {
		open = append(open, level{column: column, dashes: dashes})
	}
	open[len(open)-1].path = open[len(open)-2].path + pathBytes
	return open
}
