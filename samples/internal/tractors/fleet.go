package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"time"
)

// A law draws the life of a new part, in engine hours.
type law struct {
	name string
	draw func(*rand.Rand) float64
}

func weibull(shape, scale float64) law {
	return law{fmt.Sprintf("Weibull, shape %g, scale %g h", shape, scale),
		func(r *rand.Rand) float64 { return scale * math.Pow(r.ExpFloat64(), 1/shape) }}
}

func normal(mean, sd float64) law {
	return law{fmt.Sprintf("normal, mean %g h, sd %g h", mean, sd),
		func(r *rand.Rand) float64 { return mean + sd*r.NormFloat64() }}
}

func lognormal(median, sigma float64) law {
	return law{fmt.Sprintf("lognormal, median %g h, sigma %g", median, sigma),
		func(r *rand.Rand) float64 { return median * math.Exp(sigma*r.NormFloat64()) }}
}

func exponential(mean float64) law {
	return law{fmt.Sprintf("exponential, mean %g h", mean),
		func(r *rand.Rand) float64 { return mean * r.ExpFloat64() }}
}

// A part is one component of the fuel system.
type part struct {
	name        string
	life        law
	onBiodiesel float64 // the share of its life that is left on biodiesel
	plannedAge  float64 // replaced at this age if it has not failed; 0 for never
	mendEvery   float64 // mean hours between faults that are mended in place; 0 for none
	adjustEvery float64 // likewise between blockages or lost adjustments
	repairHours float64 // median

	perUnit, stock, leadDays int
	price                    float64
}

var parts = []part{
	{name: "Fuel tank", life: weibull(1.6, 6000), onBiodiesel: 1, mendEvery: 5000, repairHours: 9, perUnit: 1, stock: 2, leadDays: 30, price: 540},
	{name: "Feed pump", life: lognormal(2300, 0.55), onBiodiesel: 1, repairHours: 5, perUnit: 1, stock: 2, leadDays: 14, price: 130},
	{name: "Fuel filter", life: weibull(2.4, 900), onBiodiesel: 0.7, plannedAge: 1000, adjustEvery: 1600, repairHours: 1.2, perUnit: 1, stock: 12, leadDays: 5, price: 18},
	{name: "Injection pump", life: normal(3400, 750), onBiodiesel: 1, adjustEvery: 3500, repairHours: 16, perUnit: 1, stock: 1, leadDays: 45, price: 1250},
	{name: "Injector", life: weibull(3.1, 2100), onBiodiesel: 0.9, repairHours: 3, perUnit: 4, stock: 3, leadDays: 21, price: 85},
	{name: "Fuel pipe", life: exponential(2800), onBiodiesel: 1, mendEvery: 4000, repairHours: 2.5, perUnit: 1, stock: 6, leadDays: 7, price: 32},
	{name: "Bypass valve", life: weibull(1.8, 3600), onBiodiesel: 1, repairHours: 2, perUnit: 1, stock: 30, leadDays: 14, price: 46},
	{name: "Seal kit", life: normal(2000, 380), onBiodiesel: 0.6, repairHours: 6, perUnit: 1, stock: 1, leadDays: 10, price: 24},
}

// A tractor enters service new.
type tractor struct {
	name      string
	biodiesel bool
	use       float64 // its hours, against the fleet's usual
	neglected bool    // its parts last about half as long, and block twice as often
	inService time.Time
	retired   time.Time // zero if it still works
}

func (t tractor) group() string {
	if t.biodiesel {
		return "Biodiesel"
	}
	return "Diesel"
}

var (
	firstDay = day(2023, time.January, 1)
	lastDay  = day(2025, time.December, 31)
	// From the autumn the neglected tractor gets no small service, so it ends overdue.
	lapsedFrom = day(2025, time.October, 20)
	// In the frost biodiesel gels and blocks filters, so the last month stands out.
	frostFrom, frostTo = day(2025, time.December, 8), day(2025, time.December, 19)
)

var tractors = []tractor{
	{name: "T-01", use: 1.10, inService: firstDay},
	{name: "T-02", use: 1.00, inService: firstDay},
	{name: "T-03", use: 0.90, inService: firstDay},
	{name: "T-04", use: 1.05, inService: firstDay, retired: day(2025, time.June, 30)},
	{name: "T-05", use: 0.95, inService: firstDay},
	{name: "T-06", use: 1.10, inService: day(2023, time.April, 1)},
	{name: "T-07", use: 1.00, inService: firstDay, biodiesel: true},
	{name: "T-08", use: 1.15, inService: firstDay, biodiesel: true},
	{name: "T-09", use: 1.00, inService: firstDay, biodiesel: true, neglected: true},
	{name: "T-10", use: 0.85, inService: firstDay, biodiesel: true},
	{name: "T-11", use: 1.05, inService: firstDay, biodiesel: true},
	{name: "T-12", use: 0.95, inService: day(2023, time.April, 1), biodiesel: true},
}

// hoursPerDay follows the farming year, from January: sowing in spring, harvest
// and ploughing from July to October.
var hoursPerDay = [12]float64{1.6, 1.8, 3.4, 5.8, 5.2, 3.4, 5.4, 6.2, 5.8, 4.8, 2.8, 2.4}

const (
	smallServiceEvery, serviceEvery, largeServiceEvery = 125, 500, 1000 // engine hours

	labourRate = 20 // for an hour of diagnosis or repair
)

func day(year int, month time.Month, d int) time.Time {
	return time.Date(year, month, d, 0, 0, 0, 0, time.UTC)
}
