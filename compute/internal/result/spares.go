package result

import "time"

// An Outlook is the time that the spares are to cover.
type Outlook struct {
	// Sufficiency is the probability of no shortage that was asked for.
	Sufficiency float64 `json:"sufficiency"`
	// Days is the horizon, unless it was given as an operating time. Horizon is
	// the operating time of each unit, or their mean.
	Days    float64 `json:"days,omitempty"`
	Horizon float64 `json:"horizon"`
	// Seasonal units are taken to work as in the same days a year earlier,
	// OwnRate units at their own recent rate, and FleetRate units, which have too
	// little history, as the others do on average.
	Seasonal  int `json:"seasonal_units,omitempty"`
	OwnRate   int `json:"own_rate_units,omitempty"`
	FleetRate int `json:"fleet_rate_units,omitempty"`
	Retired   int `json:"retired_units,omitempty"`

	From time.Time `json:"-"` // the last day of the records, if they have dates
}

// Spares is the forecast of how many of a part will fail over the horizon, if
// each is left in place until it does.
type Spares struct {
	Expected Estimate `json:"expected"`
	// Stock is the least that covers the failures with the probability asked for,
	// and Sufficiency the probability with which it does.
	Stock       int      `json:"stock"`
	Sufficiency Estimate `json:"sufficiency"`
	// Planned is how many more parts planned replacements will use, if they go on
	// at their past rate.
	Planned int `json:"planned,omitempty"`

	// Basis is given (the study's law, taken as true), fitted (averaged over the
	// uncertainty of Law's fit), constant_rate (likewise, for parts that cannot be
	// told apart) or no_failures (a cautious figure).
	Basis string `json:"basis"`
	Law   string `json:"law"`
	// Installed parts have their Ages from the logbook, the suspended rows of a
	// life table, or those rows rescaled to the study's number; or they are new.
	// UnknownAge of them are taken at the steady rate of renewal.
	Installed  int    `json:"installed"`
	Ages       string `json:"ages"`
	UnknownAge int    `json:"unknown_age,omitempty"`
	// PartTime is the operating time ahead of all the installed parts together.
	PartTime float64 `json:"part_time"`

	// The stocks that two simpler rules give: PartTime over the gamma-percent
	// life, and over the mean life.
	ByGammaLife *StockLevel `json:"by_gamma_life,omitempty"`
	ByMeanLife  *StockLevel `json:"by_mean_life,omitempty"`
	// Levels run through the stocks that matter, in even steps if they are many.
	Levels []StockLevel `json:"levels"`
}

// A StockLevel is a stock with the probability that it covers the failures.
type StockLevel struct {
	Stock       int      `json:"stock"`
	Sufficiency Estimate `json:"sufficiency"`
}

// A BackTest is the forecast made again at earlier dates, from the records up
// to each, beside what followed.
type BackTest struct {
	// Days is the horizon. One given as an operating time is turned into the days
	// that the average unit takes to work it.
	Days   float64 `json:"days"`
	Trials []Trial `json:"trials"`
	// Covered counts the trials in which the stock was enough.
	Covered int `json:"covered"`
	// Untested counts the components left out, if there are many: those with the
	// fewest failures.
	Untested int `json:"untested,omitempty"`
}

// A Trial is one past forecast for one part. What followed is counted on the
// units that were in service at its date.
type Trial struct {
	Component string    `json:"component"`
	Date      string    `json:"date"` // Day, as 2026-03-31
	Day       time.Time `json:"-"`
	Basis     string    `json:"basis"` // as in Spares

	Expected Estimate `json:"expected"`
	Stock    int      `json:"stock"`
	Failures int      `json:"failures"`
	Covered  bool     `json:"covered"`
	// Planned replacements are forecast, and counted, apart from the failures.
	PlannedForecast int `json:"planned_forecast,omitempty"`
	Planned         int `json:"planned,omitempty"`
}
