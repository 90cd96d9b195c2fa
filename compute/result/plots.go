package result

// Plots hold the curves of a component, or of a group.
type Plots struct {
	Paper       *Paper // nil if there are no failures to plot
	Reliability Curve
	Observed    Curve // steps: Kaplan-Meier's estimate or, if Turnbull, his
	Turnbull    bool
	Hazard      Curve
	// Histogram has a class's edges in X and its density in Y. Density is the
	// law's.
	Histogram, Density Curve
}

// Paper is a probability plot. Each Y is a probability of failure, on the scale
// on which the law is a straight line.
type Paper struct {
	LogTime      bool
	Points, Line Curve
	Lower, Upper Curve // the band, on the same times
	Ticks        Curve // X is a probability, and Y its place
}
