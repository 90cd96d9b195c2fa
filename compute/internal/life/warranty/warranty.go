// Package warranty foretells the returns still to come from the lots of a Nevada chart.
package warranty

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/service"
	"fleetlife/compute/internal/numeric/seed"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest/record"
)

// mostMonths are foretold, and never more than the oldest lot has been watched.
const mostMonths = 12

// Foretell sets the returns to come of each component that has lots and a life.
func Foretell(data *record.Data, parts []*fitting.Part) {
	lots := map[int32][]record.Lot{}
	for _, lot := range data.Lots {
		lots[lot.Component] = append(lots[lot.Component], lot)
	}
	for i, p := range parts {
		if own := lots[int32(i)]; own != nil && p.Result != nil && p.Life.Law != nil {
			p.Result.Warranty = foretell(own, p.Life.Maintained(), &data.Study, rand.NewPCG(seed.Of(p.Name), 0))
		}
	}
}

func foretell(lots []record.Lot, life *service.Life, study *record.Study, random rand.Source) *result.Warranty {
	var until record.Moment
	var months, left int
	for _, lot := range lots {
		until, months, left = max(until, lot.Until), max(months, min(lot.Age, mostMonths)), left+lot.Left
	}
	if months == 0 || left == 0 {
		return nil
	}
	// Each future is the months' returns and then their sum. All lots together are taken as
	// binomial, which has their mean and, if anything, more than their scatter.
	const futures = 2000
	laws := life.Possible()
	var drawn [][]float64
	for _, law := range laws {
		means := expected(lots, law, until, months, study.WarrantyMonths)
		for range 1 + futures/len(laws) {
			counts, out := make([]float64, months+1), float64(left)
			rest := out
			for j, mean := range means {
				if p := min(1, mean/rest); p > 0 && out > 0 {
					counts[j] = distuv.Binomial{N: out, P: p, Src: random}.Rand()
				}
				rest, out, counts[months] = rest-mean, out-counts[j], counts[months]+counts[j]
			}
			drawn = append(drawn, counts)
		}
	}
	means := expected(lots, life.Law, until, months, study.WarrantyMonths)
	means = append(slices.Clip(means), floats.Sum(means))
	predicted := func(j int) result.Estimate {
		bounds := service.Percentiles(drawn, service.Deviate(study.Confidence), func(counts []float64) float64 { return counts[j] })
		return figure.Bounded(means[j], math.Floor(min(means[j], bounds[0])), math.Ceil(max(means[j], bounds[2])))
	}
	w := &result.Warranty{Total: predicted(months)}
	for j := range months {
		start := (until + 1).Day().AddDate(0, j, 0)
		w.Months = append(w.Months, result.MonthReturns{Month: start.Format("2006-01"), Start: start, Returns: predicted(j)})
	}
	return w
}

// expected gives the mean returns in each month after until. A warranty of 0 months has no end.
func expected(lots []record.Lot, law fit.Law, until record.Moment, months, warranty int) []float64 {
	means := make([]float64, months)
	for _, lot := range lots {
		working := func(age int) float64 {
			if warranty > 0 {
				age = min(age, warranty)
			}
			if age <= 0 {
				return 1
			}
			return law.Reliability(float64(age) * lot.Month)
		}
		// Another chart of the same component may have ended earlier.
		age := lot.Age + int(math.Round(until.Day().Sub(lot.Until.Day()).Hours()/24*12/365.25))
		if seen := working(lot.Age); seen > 0 {
			for j := range means {
				means[j] += float64(lot.Left) * (working(age+j) - working(age+j+1)) / seen
			}
		}
	}
	return means
}
