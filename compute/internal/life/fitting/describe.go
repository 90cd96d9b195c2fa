package fitting

import (
	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
)

// describe adds what the lives show beside their fit.
func (f *fitting) describe() {
	if series, ok := f.sample.Series(); ok {
		f.Series = &result.Series{Mean: figure.Point(series.Mean), SD: figure.Point(series.SD), CV: figure.Point(series.CV), Shift: figure.Point(series.Shift)}
		for _, class := range series.Classes {
			f.Series.Classes = append(f.Series.Classes, result.Class{From: class.From, To: class.To, Count: class.Failures, Frequency: class.Frequency})
			figure.AddPoint(&f.histogram, class.From, class.Probability/(class.To-class.From))
		}
		f.histogram.X = append(f.histogram.X, series.Classes[len(series.Classes)-1].To)
	}
	fitted := f.fits[f.Law]
	if fitted == nil || f.law == nil {
		return
	}
	f.Median = life(fitted.Quantile(0.5))
	for _, outlier := range fitted.Outliers() {
		f.Outliers = append(f.Outliers, max(outlier.Time, outlier.To))
	}
}
