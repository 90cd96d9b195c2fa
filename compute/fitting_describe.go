package compute

// A Series is the statistical series of the failed lives.
type Series struct {
	Classes []Class  `json:"classes"`
	Mean    Estimate `json:"mean,omitzero"`
	SD      Estimate `json:"sd,omitzero"`
	CV      Estimate `json:"cv,omitzero"`
	Shift   Estimate `json:"shift,omitzero"` // where the scatter starts
}

// A Class is one interval of a statistical series.
type Class struct {
	From      float64 `json:"from"`
	To        float64 `json:"to"`
	Count     int     `json:"count"`
	Frequency float64 `json:"frequency"`
}

// describe adds what the lives show beside their fit.
func (f *fitting) describe() {
	if series, ok := f.sample.Series(); ok {
		f.Series = &Series{Mean: point(series.Mean), SD: point(series.SD), CV: point(series.CV), Shift: point(series.Shift)}
		for _, class := range series.Classes {
			f.Series.Classes = append(f.Series.Classes, Class{From: class.From, To: class.To, Count: class.Failures, Frequency: class.Frequency})
			f.histogram.add(class.From, class.Probability/(class.To-class.From))
		}
		f.histogram.X = append(f.histogram.X, series.Classes[len(series.Classes)-1].To)
	}
	if f.law == nil {
		return
	}
	fitted := f.fits[f.Law]
	if fitted == nil {
		f.Median = point(f.law.Quantile(0.5))
		return
	}
	f.Median = interval(fitted.Quantile(0.5))
	for _, outlier := range fitted.Outliers() {
		f.Outliers = append(f.Outliers, max(outlier.Time, outlier.To))
	}
}
