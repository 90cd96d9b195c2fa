package study

// A Condition keeps the rows that have one of some values in a column.
type Condition struct {
	Header string
	Values []string // "" stands for an empty cell
	Line   int
}

// AnyOther stands, among values, for all that are not listed.
const AnyOther = "*"

func readConditions(s setting) (conditions []Condition) {
	for _, entry := range s.entries() {
		c := Condition{Header: entry.key, Line: entry.line}
		for _, item := range entry.items() {
			c.Values = append(c.Values, item.cell())
		}
		if len(c.Values) == 0 {
			entry.refuse("study_missing.value")
		} else {
			conditions = append(conditions, c)
		}
	}
	return conditions
}
