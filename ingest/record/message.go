package record

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
)

// A Place says where in the user's files something stands. Fields that do not
// apply are zero.
type Place struct {
	File   string
	Sheet  string
	Row    int    // as the spreadsheet counts it, from 1
	Column string // the header as the user wrote it
	Line   int    // in a study file
}

// A Message is a problem or a warning held as data, so that it can be worded
// in any language. Its wording is the entry "message."+Key in package
// templates, filled in from Texts, Numbers and Dates.
type Message struct {
	// Key is the message's code, followed by a dot and a variant where one code
	// has several wordings.
	Key     string
	Place   Place
	Texts   map[string]string
	Numbers map[string]float64
	Dates   map[string]time.Time
	// Cause fills the wording's {cause}, as the reason a row was skipped does.
	Cause *Message
	// Asks is the Key of the Question whose answer would settle a problem, or "".
	Asks string
	// More counts the further warnings of its kind that this one stands for, and
	// Alike holds the first of them.
	More  int
	Alike []Message
}

// Code is the stable name that report.json gives the message.
func (m Message) Code() string {
	code, _, _ := strings.Cut(m.Key, ".")
	return code
}

// String gives the place, key and values without any wording. Package report
// turns a message into a sentence.
func (m Message) String() string {
	var b strings.Builder
	if p := m.Place; p.File != "" {
		b.WriteString(p.File)
		if p.Sheet != "" {
			fmt.Fprintf(&b, "[%s]", p.Sheet)
		}
		if n := max(p.Row, p.Line); n > 0 {
			fmt.Fprintf(&b, ":%d", n)
		}
		b.WriteString(": ")
	}
	b.WriteString(m.Key)
	for _, name := range slices.Sorted(maps.Keys(m.Texts)) {
		fmt.Fprintf(&b, " %s=%q", name, m.Texts[name])
	}
	for _, name := range slices.Sorted(maps.Keys(m.Numbers)) {
		fmt.Fprintf(&b, " %s=%g", name, m.Numbers[name])
	}
	for _, name := range slices.Sorted(maps.Keys(m.Dates)) {
		fmt.Fprintf(&b, " %s=%s", name, m.Dates[name].Format(time.DateOnly))
	}
	if m.Cause != nil {
		fmt.Fprintf(&b, " (%s)", m.Cause)
	}
	if m.More > 0 {
		fmt.Fprintf(&b, " +%d", m.More)
	}
	return b.String()
}

// A Refusal is the error for input that no report can be made from.
type Refusal struct {
	Problems []Message // the first 50, in order of place
	More     int       // how many further problems were found
}

func (r *Refusal) Error() string {
	lines := make([]string, len(r.Problems))
	for i, p := range r.Problems {
		lines[i] = p.String()
	}
	if r.More > 0 {
		lines = append(lines, fmt.Sprintf("+%d", r.More))
	}
	return strings.Join(lines, "\n")
}
