package compute

// A Curve is a function sampled for a plot. A Y that does not exist is NaN or
// infinite, and is not drawn.
type Curve struct{ X, Y []float64 }

// curvePoints is enough for a curve to look smooth across half a page.
const curvePoints = 81

// trace samples f evenly from one time to another.
func trace(from, to float64, f func(float64) float64) Curve {
	c := Curve{X: make([]float64, curvePoints), Y: make([]float64, curvePoints)}
	for i := range curvePoints {
		c.X[i] = from + (to-from)*float64(i)/(curvePoints-1)
		c.Y[i] = f(c.X[i])
	}
	return c
}

func (c *Curve) add(x, y float64) { c.X, c.Y = append(c.X, x), append(c.Y, y) }
