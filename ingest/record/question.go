package record

// A Question is something about the files that a person can settle. Its texts are worded.
type Question struct {
	// Key is the study's own: within the log's input, as "columns.unit"; within another
	// input, as "inputs.2.table"; or at the top, as "hours_per_day".
	Key  string
	Text string
	// Why says what in the data raised the question, or is "".
	Why  string
	Step Step
	Form Form
	// Options are in order of merit.
	Options []Option
	// Fields are the columns of a question whose form is Rows.
	Fields []Field
	// Answer is the one in force, as JSON, or "" if there is none.
	Answer string
	// Given is true if a person gave that answer. Doubtful is true if it is a guess.
	Given, Doubtful bool
}

// A Step says when a question is asked.
type Step string

// The steps.
const (
	Core     Step = "core"     // always
	Raised   Step = "raised"   // because of what the data show
	Optional Step = "optional" // on request
	Last     Step = "last"     // offered at the end: what the files cannot tell, and a report can do without
)

// A Form says what answers a question.
type Form string

// The forms.
const (
	OneOf  Form = "one"   // the value of an option
	SomeOf Form = "some"  // a list of such values
	Typed  Form = "typed" // any value; the options are suggestions
	Rows   Form = "rows"  // a list of maps, whose keys are the question's fields
)

// A Field is one key of each row of an answer.
type Field struct {
	Key   string `json:"key"`
	Label string `json:"label"`
	List  bool   `json:"list"` // it takes several values
}

// IsAsked reports whether a step's questions come without a request.
func (s Step) IsAsked() bool { return s == Core || s == Raised }

// An Option is one answer to a question.
type Option struct {
	// Value is what the study would say, as JSON.
	Value           string
	Label, Evidence string
	Samples         []string
	Rows            int // 0 if it stands for no rows
	// Chosen is true if it is the answer in force, or among them.
	Chosen bool
}

// An Excerpt is the top of a sheet, as it is.
type Excerpt struct {
	File, Sheet string
	HeaderRow   int
	Letters     []string // of the columns
	Rows        []ExcerptRow
}

// An ExcerptRow has a cell for each of the excerpt's letters.
type ExcerptRow struct {
	Number int
	Cells  []string
}

// A LeftOut is some rows that are in no figure, and the worded reason.
type LeftOut struct {
	Rows   int    `json:"rows"`
	Reason string `json:"reason"`
}
