package outline

import (
	"slices"
)

// Text returns a scalar.
func Text(text string) *Node { return &Node{Kind: Scalar, Text: text} }

// ListOf returns a list.
func ListOf(items ...*Node) *Node { return &Node{Kind: List, Items: items} }

// MapOf returns a map of one key.
func MapOf(key string, value *Node) *Node {
	return &Node{Kind: Map, Entries: []Entry{{Key: key, Value: value}}}
}

// Get returns the value at a path of keys, or nil. A nil node has none.
func (n *Node) Get(path ...string) *Node {
	for _, key := range path {
		i := n.find(key)
		if i < 0 {
			return nil
		}
		n = n.Entries[i].Value
	}
	return n
}

func (n *Node) find(key string) int {
	if n == nil {
		return -1
	}
	return slices.IndexFunc(n.Entries, func(e Entry) bool { return e.Key == key })
}

// Set puts a value at a path of keys, in the place of the one that is there. What stands
// in the way becomes a map.
func (n *Node) Set(value *Node, path ...string) {
	if n.Kind != Map {
		*n = Node{Kind: Map, Line: n.Line}
	}
	i := n.find(path[0])
	if i < 0 {
		i, n.Entries = len(n.Entries), append(n.Entries, Entry{Key: path[0], Value: &Node{}})
	}
	if len(path) > 1 {
		n.Entries[i].Value.Set(value, path[1:]...)
	} else if !Equal(n.Entries[i].Value, value) {
		n.Entries[i].Value = value
	}
}

// Delete removes the value at a path of keys, and the maps that this leaves empty.
func (n *Node) Delete(path ...string) {
	i := n.find(path[0])
	if i < 0 {
		return
	}
	if inner := n.Entries[i].Value; len(path) > 1 {
		if inner.Delete(path[1:]...); inner.Kind != Map || len(inner.Entries) > 0 {
			return
		}
	}
	n.Entries = slices.Delete(n.Entries, i, i+1)
}

// Each returns a list's items, or the node itself if it is one value.
func (n *Node) Each() []*Node {
	if n == nil || n.Kind == Empty {
		return nil
	} else if n.Kind == List {
		return n.Items
	}
	return []*Node{n}
}

// String is a scalar's text, and "" for anything else.
func (n *Node) String() string {
	if n == nil || n.Kind != Scalar {
		return ""
	}
	return n.Text
}

// Clone returns a copy that shares nothing, with its aliases expanded.
func (n *Node) Clone() *Node { return n.clone(true) }

// Detached is Clone for a node that is to stand in another file, where its lines mean nothing.
func (n *Node) Detached() *Node { return n.clone(false) }

func (n *Node) clone(withLines bool) *Node {
	line := func(number int) int {
		if withLines {
			return number
		}
		return 0
	}
	c := &Node{Kind: n.Kind, Line: line(n.Line), Text: n.Text, Comment: n.Comment}
	for _, item := range n.Items {
		c.Items = append(c.Items, item.clone(withLines))
	}
	for _, e := range n.Entries {
		c.Entries = append(c.Entries, Entry{e.Key, line(e.Line), e.Value.clone(withLines)})
	}
	return c
}

// Equal reports whether two nodes say the same, with the same comments.
func Equal(a, b *Node) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Kind == b.Kind && a.Text == b.Text && a.Comment == b.Comment && slices.EqualFunc(a.Items, b.Items, Equal) &&
		slices.EqualFunc(a.Entries, b.Entries, func(x, y Entry) bool { return x.Key == y.Key && Equal(x.Value, y.Value) })
}
