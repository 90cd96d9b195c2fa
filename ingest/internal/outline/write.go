package outline

import (
	"cmp"
	"encoding/json"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/token"
)

// Rewrite returns source, which parses to old, changed to say what edited does. A key at
// the top whose value is the same keeps its text, byte for byte. The others are written
// anew, each comment at the key or item that it stood at.
func Rewrite(source string, old, edited *Node) string {
	lineEnd := "\n"
	if strings.Contains(source, "\r\n") {
		lineEnd = "\r\n"
	}
	source = lineEnds.Replace(source)
	text := rewrite(source, old, edited, true)
	// The text that was kept may rest on what was not, as an alias does on its anchor.
	if again, fault := Parse(text); fault != nil || again.JSON() != edited.JSON() {
		text = rewrite(source, old, edited, false)
	}
	return strings.ReplaceAll(text, "\n", lineEnd)
}

func rewrite(source string, old, edited *Node, keepText bool) string {
	lines := slices.Collect(strings.Lines(source))
	w := &writer{}
	comments := commentsOf(source, lines)
	blocks := old.Entries
	// As in JSON, a key may have no lines of its own.
	sharesLine := func(e Entry) bool { return !strings.HasPrefix(strings.TrimLeft(lines[e.Line-1], `"'`), e.Key) }
	if !keepText || slices.ContainsFunc(blocks, sharesLine) {
		w.pending, blocks, lines = comments, nil, nil
	}
	done := 0 // lines
	for i, e := range blocks {
		end := len(lines)
		if i+1 < len(blocks) {
			end = blocks[i+1].Line - 1
		}
		for end > e.Line && isBlankOrComment(lines[end-1]) {
			end--
		}
		if value := edited.Get(e.Key); !Equal(value, e.Value) {
			w.copy(lines[done : e.Line-1])
			if done = end; value != nil {
				w.pending = slices.DeleteFunc(slices.Clone(comments), func(c comment) bool { return c.line < e.Line || c.line > end })
				w.entry("", "", Entry{e.Key, e.Line, value}, 1)
				w.flush("", end+1)
			}
		}
	}
	w.copy(lines[done:])
	for _, e := range edited.Entries {
		if blocks == nil || old.Get(e.Key) == nil {
			w.entry("", "", e, 1)
		}
	}
	w.flush("", len(source)+1)
	return w.text.String()
}

func isBlankOrComment(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || line[0] == '#'
}

type comment struct {
	line     int
	text     string // after the #
	trailing bool
}

func commentsOf(source string, lines []string) (found []comment) {
	for _, t := range lexer.Tokenize(source) {
		if line := t.Position.Line; t.Type == token.CommentType && line <= len(lines) {
			found = append(found, comment{line, strings.TrimRight(t.Value, "\n"), !isBlankOrComment(lines[line-1])})
		}
	}
	return found
}

type writer struct {
	text    strings.Builder
	pending []comment
}

func (w *writer) copy(lines []string) {
	for _, line := range lines {
		w.text.WriteString(strings.TrimSuffix(line, "\n") + "\n")
	}
}

// flush writes the comments that stood above a line.
func (w *writer) flush(indent string, line int) {
	for ; len(w.pending) > 0 && w.pending[0].line < line; w.pending = w.pending[1:] {
		w.text.WriteString(indent + "#" + w.pending[0].text + "\n")
	}
}

// put writes the text of what stood in a line, which is 0 if it is new.
func (w *writer) put(text string, line int, note string) {
	w.flush(text[:len(text)-len(strings.TrimLeft(text, " "))], line)
	if len(w.pending) > 0 && w.pending[0].line == line && w.pending[0].trailing {
		text, w.pending = text+"  #"+w.pending[0].text, w.pending[1:]
	}
	// A user's line break must not end the comment.
	if words := strings.FieldsFunc(note, func(r rune) bool { return r == ' ' || !unicode.IsGraphic(r) }); len(words) > 0 {
		text += "  # " + strings.Join(words, " ")
	}
	w.text.WriteString(text + "\n")
}

// entry writes a key after lead, which is its indent or the dash of its item.
func (w *writer) entry(lead, indent string, e Entry, depth int) {
	head, value := lead+plain(e.Key)+":", e.Value
	if w.fitsLine(head, value, depth) {
		w.put(strings.TrimRight(head+" "+value.flow(plain), " "), e.Line, value.Comment)
		return
	}
	w.put(head, e.Line, value.Comment)
	w.block(indent+"  ", indent+"  ", value, depth)
}

func (w *writer) block(lead, indent string, n *Node, depth int) {
	for _, e := range n.Entries {
		w.entry(lead, indent, e, depth+1)
		lead = indent
	}
	for _, item := range n.Items {
		if item.Kind == Map && !w.fitsLine(indent, item, depth+1) {
			w.block(indent+"- ", indent+"  ", item, depth+1)
		} else {
			w.put(indent+"- "+item.flow(plain), item.Line, item.Comment)
		}
	}
}

// fitsLine is true of a scalar, and of a short list or deep map with no comments inside.
func (w *writer) fitsLine(head string, n *Node, depth int) bool {
	const width, flowDepth = 110, 4 // as of a column's mapping in an input
	inner, last := slices.Clone(n.Items), n.Line
	for _, e := range n.Entries {
		inner = append(inner, e.Value)
	}
	for _, value := range inner {
		if last = max(last, value.Line); value.Comment != "" || value.Kind == List || value.Kind == Map && depth < flowDepth {
			return false
		}
	}
	hasComments := last > n.Line && slices.ContainsFunc(w.pending, func(c comment) bool { return n.Line <= c.line && c.line <= last })
	return inner == nil || !hasComments && (n.Kind == List || depth >= flowDepth) && utf8.RuneCountInString(head+n.flow(plain)) < width
}

// JSON returns the node in one line that is both JSON and YAML.
func (n *Node) JSON() string {
	if n.Kind == Empty {
		return "null"
	}
	return n.flow(func(text string) string {
		quoted, _ := json.Marshal(text)
		return string(quoted)
	})
}

func (n *Node) flow(scalar func(string) string) string {
	var inner []string
	switch n.Kind {
	case Empty:
		return n.Text
	case Scalar:
		return scalar(n.Text)
	case List:
		for _, item := range n.Items {
			inner = append(inner, cmp.Or(item.flow(scalar), "null"))
		}
		return "[" + strings.Join(inner, ", ") + "]"
	}
	for _, e := range n.Entries {
		inner = append(inner, scalar(e.Key)+": "+cmp.Or(e.Value.flow(scalar), "null"))
	}
	return "{" + strings.Join(inner, ", ") + "}"
}

var needsNoQuotes = regexp.MustCompile(`^[\pL\pN]([\pL\pN_./ -]*[\pL\pN_.])?$`)

// plain quotes a text only if it must. YAML's escapes include those of Go.
func plain(text string) string {
	if needsNoQuotes.MatchString(text) && !strings.EqualFold(text, "null") && !strings.Contains(text, " -") {
		return text
	}
	return strconv.QuoteToGraphic(text)
}
