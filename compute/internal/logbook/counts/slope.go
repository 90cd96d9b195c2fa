package counts

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A Line is a steady change in the level of a series, beside a yearly sine wave.
type Line struct {
	Slope  float64   // of the level's logarithm, by the month
	PValue float64   // two-sided, against no slope
	Fitted []float64 // the counts
}

// FitTrend is a quasi-Poisson regression, by Newton's method. It reports false if the
// series is too short or too empty.
func FitTrend(s Series) (Line, bool) {
	const terms, mostSteps = 4, 30
	months := len(s.Observed)
	worked := floats.Count(func(e float64) bool { return e > 0 }, s.Expected)
	if worked < 2*terms || floats.Sum(s.Observed) < 2*terms {
		return Line{}, false
	}
	x := mat.NewDense(months, terms, nil)
	for m := range months {
		sin, cos := math.Sincos(2 * math.Pi * float64(m) / Year)
		x.SetRow(m, []float64{1, float64(m-months/2) / float64(months), sin, cos})
	}
	beta := mat.NewVecDense(terms, []float64{math.Log(floats.Sum(s.Observed) / floats.Sum(s.Expected)), 0, 0, 0})
	line := Line{Fitted: make([]float64, months)}
	for range mostSteps {
		information, score := mat.NewSymDense(terms, nil), mat.NewVecDense(terms, nil)
		for m, expected := range s.Expected {
			if expected > 0 {
				line.Fitted[m] = expected * math.Exp(mat.Dot(x.RowView(m), beta))
				information.SymRankOne(information, line.Fitted[m], x.RowView(m))
				score.AddScaledVec(score, s.Observed[m]-line.Fitted[m], x.RowView(m))
			}
		}
		var covariance mat.Dense
		if err := covariance.Inverse(information); err != nil {
			break
		}
		var step mat.VecDense
		step.MulVec(&covariance, score)
		size := mat.Norm(&step, math.Inf(1))
		if size < 1e-8 {
			t := beta.AtVec(1) / math.Sqrt(covariance.At(1, 1)*dispersion(s.Observed, line.Fitted, terms))
			line.Slope, line.PValue = beta.AtVec(1)/float64(months), 2*distuv.StudentsT{Sigma: 1, Nu: float64(worked - terms)}.Survival(math.Abs(t))
			return line, true
		}
		beta.AddScaledVec(beta, 1/max(1, size), &step)
	}
	return Line{}, false
}

// dispersion is by how much bursts and seasons scatter counts beyond Poisson's law, about
// a fit with so many terms. Pearson's estimate is taken by months and by quarters, and
// the larger holds.
func dispersion(observed, fitted []float64, terms float64) float64 {
	most := 1.0
	for _, size := range []int{1, 3} {
		squares, blocks := 0.0, 0.0
		for end := len(observed); end > 0; end -= size {
			from := max(0, end-size)
			n, e := floats.Sum(observed[from:end]), floats.Sum(fitted[from:end])
			if e > 0 {
				squares, blocks = squares+(n-e)*(n-e)/e, blocks+1
			}
		}
		most = max(most, squares/max(1, blocks-terms))
	}
	return most
}
