package fit

// weibull3 is a Weibull law in t − shift: nothing fails before the shift.
type weibull3 struct {
	after weibull
	shift float64
}

func (weibull3) Family() Family { return Weibull3 }
func (w weibull3) Params() []Param {
	return named(Weibull3, w.after.shape, w.after.scale, w.shift)
}
func (w weibull3) Reliability(t float64) float64    { return w.after.Reliability(t - w.shift) }
func (w weibull3) Unreliability(t float64) float64  { return w.after.Unreliability(t - w.shift) }
func (w weibull3) LogReliability(t float64) float64 { return w.after.LogReliability(t - w.shift) }
func (w weibull3) Density(t float64) float64        { return w.after.Density(t - w.shift) }
func (w weibull3) logDensity(t float64) float64     { return w.after.logDensity(t - w.shift) }
func (w weibull3) Quantile(p float64) float64       { return w.shift + w.after.Quantile(p) }
func (w weibull3) Mean() float64                    { return w.shift + w.after.Mean() }
