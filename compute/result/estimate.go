package result

// An Estimate is a figure with its confidence bounds. Whatever does not exist
// is nil: the bounds of a figure that has none, or the value of a mean life
// that has only a lower bound.
type Estimate struct {
	Value *float64 `json:"value,omitempty"`
	Lower *float64 `json:"lower,omitempty"`
	Upper *float64 `json:"upper,omitempty"`
}
