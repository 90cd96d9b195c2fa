package result

// A Curve is a function sampled for a plot. A Y that does not exist is NaN or
// infinite, and is not drawn.
type Curve struct{ X, Y []float64 }
