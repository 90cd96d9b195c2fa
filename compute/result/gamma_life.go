package result

// GammaLife sizes spares on the lower confidence bound of the mean life, under
// the normal law: K₁ = 1 − zV/√N, t_γ = K₁·mean and γ = Φ(z/√N).
type GammaLife struct {
	N int `json:"n"` // failures
	// FromFit is true if the sample is censored, so that Mean and SD are those of
	// the normal fit.
	FromFit bool     `json:"from_fit,omitempty"`
	Mean    Estimate `json:"mean"`
	SD      Estimate `json:"sd"`
	CV      Estimate `json:"cv"`
	Z       float64  `json:"z"`
	X       float64  `json:"x"` // z/√N, the argument of Table 2
	K1      Estimate `json:"k1"`
	Life    Estimate `json:"life,omitzero"` // t_γ; none unless K1 is above 0
	Gamma   Estimate `json:"gamma"`
	// Quantity is the operating time ahead of the installed parts over Life,
	// rounded up.
	Quantity *int `json:"quantity,omitempty"`
	// LawReliability is, for a law in use other than the normal one, its own R at
	// the lower bound of its own mean.
	LawReliability Estimate `json:"law_reliability,omitzero"`

	Failure Curve `json:"-"` // F(t) of the normal law
}

// A Table2Row gives γ for one value of z/√N.
type Table2Row struct {
	X                  float64 `json:"x"`
	FailureProbability float64 `json:"failure_probability"`
	GammaPercent       float64 `json:"gamma_percent"`
}
