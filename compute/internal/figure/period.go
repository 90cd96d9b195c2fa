package figure

import (
	"fmt"
	"time"

	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// NewPeriod returns the 1, 3 or 12 months from a first one on.
func NewPeriod(year int, month time.Month, months int) result.Period {
	p := result.Period{Start: time.Date(year, month, 1, 0, 0, 0, 0, time.UTC), Months: months}
	switch months {
	case 1:
		p.Name = p.Start.Format("2006-01")
	case 3:
		p.Name = fmt.Sprintf("%d-Q%d", p.Start.Year(), (p.Start.Month()+2)/3)
	default:
		p.Name = p.Start.Format("2006")
	}
	return p
}

// Span returns the moments that bound a period. It holds the second, not the first.
func Span(p result.Period) (from, to ingest.Moment) {
	return ingest.MomentOf(p.Start), ingest.MomentOf(p.Start.AddDate(0, p.Months, 0))
}
