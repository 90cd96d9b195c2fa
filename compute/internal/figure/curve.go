package figure

import "fleetlife/compute/result"

// CurvePoints is enough for a curve to look smooth across half a page.
const CurvePoints = 81

// Trace samples f evenly from one time to another.
func Trace(from, to float64, f func(float64) float64) result.Curve {
	c := result.Curve{X: make([]float64, CurvePoints), Y: make([]float64, CurvePoints)}
	for i := range CurvePoints {
		c.X[i] = from + (to-from)*float64(i)/(CurvePoints-1)
		c.Y[i] = f(c.X[i])
	}
	return c
}

// AddPoint extends a curve.
func AddPoint(c *result.Curve, x, y float64) { c.X, c.Y = append(c.X, x), append(c.Y, y) }
