// Package outline reads YAML into a tree of text with line numbers. It gives no
// scalar a type, so 007 and "no" stay as they were written, and it bounds the
// work that a file can ask for. It also writes an edited tree back, with the file's comments.
package outline

import (
	"errors"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"
)

// Kind is the shape of a node.
type Kind uint8

// The kinds of node.
const (
	Empty Kind = iota
	Scalar
	List
	Map
)

// A Node is a value. An alias shares its anchor's items and entries.
type Node struct {
	Kind    Kind
	Line    int
	Text    string // of a scalar, and of an empty value written as null or ~
	Items   []*Node
	Entries []Entry // in order; a key that was written twice stands twice
	// Comment is written after the value, by Rewrite.
	Comment string

	size int // nodes in the tree, with aliases expanded
}

// An Entry is one key of a map.
type Entry struct {
	Key   string
	Line  int
	Value *Node
}

// A Fault is why a file has no outline.
type Fault struct {
	Key    string // of the message's wording
	Line   int
	Detail string
}

// maxNodes bounds a tree with its aliases expanded.
const maxNodes = 2_000_000

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Parse reads one YAML document.
func Parse(source string) (root *Node, problem *Fault) {
	source = lineEnds.Replace(source)
	if problem := checkLines(source); problem != nil {
		return nil, problem
	}
	defer func() {
		// The YAML library indexes past the end of some malformed documents.
		if recover() != nil {
			root, problem = nil, &Fault{Key: "study_syntax.unplaced"}
		}
	}()
	tokens := lexer.Tokenize(source)
	if problem := checkCost(tokens); problem != nil {
		return nil, problem
	}
	file, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if err != nil {
		return nil, syntaxError(err, source)
	}
	b := builder{anchors: map[string]*Node{}}
	root = &Node{}
	for _, document := range file.Docs {
		if _, directive := document.Body.(*ast.DirectiveNode); directive || document.Body == nil {
			continue
		}
		if root.Kind != Empty {
			return nil, &Fault{Key: "study_syntax.documents", Line: lineOf(document.Body)}
		}
		root = b.node(document.Body)
	}
	if b.problem != nil {
		return nil, b.problem
	}
	return root, nil
}

func syntaxError(err error, source string) *Fault {
	placed, ok := errors.AsType[yaml.Error](err)
	if !ok || placed.GetToken() == nil {
		return &Fault{Key: "study_syntax.unplaced"}
	}
	lines := strings.Split(source, "\n")
	line := min(max(placed.GetToken().Position.Line, 1), len(lines))
	problem := &Fault{Key: "study_syntax", Line: line, Detail: strings.TrimSpace(lines[line-1])}
	switch reason := placed.GetMessage(); {
	case strings.Contains(reason, "escape"):
		problem.Key = "study_syntax.backslash"
	case strings.Contains(reason, "tab character"), strings.Contains(reason, "'\t'"):
		problem.Key = "study_syntax.tab"
	case strings.Contains(reason, "quoted text"):
		problem.Key = "study_syntax.quote"
	case strings.Contains(reason, "']'"), strings.Contains(reason, "'}'"):
		problem.Key = "study_syntax.bracket"
	}
	return problem
}

// A builder turns the library's syntax tree into nodes.
type builder struct {
	anchors map[string]*Node
	problem *Fault // the first
}

func (b *builder) fail(key string, line int, detail string) *Node {
	if b.problem == nil {
		b.problem = &Fault{key, line, detail}
	}
	return &Node{Line: line, size: 1}
}

func lineOf(n ast.Node) int { return n.GetToken().Position.Line }

func (b *builder) node(n ast.Node) *Node {
	if n == nil || b.problem != nil {
		return &Node{size: 1}
	}
	node := &Node{Kind: Scalar, Line: lineOf(n), size: 1}
	switch n := n.(type) {
	case *ast.TagNode:
		return b.node(n.Value)
	case *ast.MappingKeyNode:
		return b.node(n.Value)
	case *ast.AnchorNode:
		node = b.node(n.Value)
		b.anchors[n.Name.GetToken().Value] = node
	case *ast.AliasNode:
		name := n.Value.GetToken().Value
		anchor := b.anchors[name]
		if anchor == nil {
			return b.fail("study_syntax.alias", node.Line, "*"+name)
		}
		*node = *anchor
		node.Line = lineOf(n)
	case *ast.SequenceNode:
		node.Kind = List
		for _, value := range n.Values {
			item := b.node(value)
			node.Items = append(node.Items, item)
			b.grow(node, item)
		}
	case *ast.MappingNode:
		b.fill(node, n.Values)
	case *ast.MappingValueNode:
		b.fill(node, []*ast.MappingValueNode{n})
	case *ast.LiteralNode:
		node.Text = n.Value.Value
	case *ast.NullNode:
		node.Kind = Empty
		if n.Token.Type != token.ImplicitNullType {
			node.Text = n.Token.Value
		}
	default:
		node.Text = n.GetToken().Value
	}
	return node
}

func (b *builder) grow(parent, child *Node) {
	if parent.size += child.size; parent.size > maxNodes {
		b.fail("study_too_large.aliases", child.Line, "")
	}
}

// fill makes node a map. Its own keys win over those merged in with "<<".
func (b *builder) fill(node *Node, pairs []*ast.MappingValueNode) {
	node.Kind = Map
	var merged []*Node
	for _, pair := range pairs {
		key, value := b.node(pair.Key), b.node(pair.Value)
		b.grow(node, value)
		switch {
		case key.Kind == List || key.Kind == Map:
			b.fail("study_syntax.unplaced", key.Line, "")
		case pair.Key.IsMergeKey() && value.Kind == List:
			merged = append(merged, value.Items...)
		case pair.Key.IsMergeKey():
			merged = append(merged, value)
		default:
			node.Entries = append(node.Entries, Entry{key.Text, key.Line, value})
		}
	}
	if len(node.Entries) > 0 {
		node.Line = min(node.Line, node.Entries[0].Line)
	}
	if len(merged) == 0 || b.problem != nil {
		return
	}
	present := map[string]bool{}
	for _, entry := range node.Entries {
		present[entry.Key] = true
	}
	for _, other := range merged {
		if other.Kind != Map {
			b.fail("study_syntax", other.Line, "<<")
		}
		for _, entry := range other.Entries {
			if !present[entry.Key] {
				present[entry.Key] = true
				node.Entries = append(node.Entries, entry)
			}
		}
	}
}
