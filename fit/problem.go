package fit

// A Problem says why data give no estimate. Its value is a stable code.
type Problem string

// The problems.
const (
	// NoFailures: nothing has failed, and more than the law's scale is unknown.
	NoFailures Problem = "no_failures"
	// TooFewFailures: a mixture needs three failures for each of its parts.
	TooFewFailures Problem = "too_few_failures"
	// NoMaximum: the likelihood rises without end or is flat, as when the only
	// failure is the longest life.
	NoMaximum Problem = "no_maximum"
	// NoScatter: the failures agree to six digits, so the spread is unknown.
	NoScatter Problem = "no_scatter"
	// ZeroLife: a part failed at exactly 0, which this law cannot describe.
	ZeroLife Problem = "zero_life"
	// OutOfRange: the estimate lies absurdly far beyond the lives observed.
	OutOfRange Problem = "out_of_range"
	// NoShift: the three-parameter Weibull likelihood has no maximum with a
	// shift between 0 and the first failure.
	NoShift Problem = "no_shift"
	// OneMode: no mixture of two distinct Weibull laws maximises the likelihood.
	OneMode Problem = "one_mode"
	// NoLimit: the failures show no sign of dying out, so the likelihood is
	// highest where every part can fail.
	NoLimit Problem = "no_limit"
	// HeldImpossible: under the held parameters, some life could not occur.
	HeldImpossible Problem = "held_impossible"
)

func (p Problem) Error() string { return "fit: no estimate: " + string(p) }
