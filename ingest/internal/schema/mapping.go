package schema

// A Mapping gives a field its column. With no header, the field has none,
// though it may have a value From elsewhere.
type Mapping struct {
	Field        Field
	Header, Unit string
	From         Source
	Value        string // if it is from the study or a header
	// Else is the header of a column that stands in for the blanks of a date.
	Else string
	// None is true if the header is a word such as "none".
	None bool
	// Guessed is true of a mapping that the study did not make.
	Guessed bool
}

// LeavesOut reports whether the mapping says that its field has no column.
func (m Mapping) LeavesOut() bool { return m.None || m.Header == "" }

// A Source is where a field that has no column gets its value.
type Source string

// The sources, as the study names them.
const (
	FromSheet   Source = "sheet"
	FromFile    Source = "file"
	FromTitle   Source = "title"
	FromHeaders Source = "headers" // a column for each unit or component
	FromStudy   Source = "value"
)
