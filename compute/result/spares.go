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
	// Seasonal units are taken to work mainly as in the same days of earlier years,
	// OwnRate units at their own recent rate, and FleetRate units, which have too
	// little history, as the others do. So are the Joining units, which enter
	// service within the horizon.
	Seasonal  int `json:"seasonal_units,omitempty"`
	OwnRate   int `json:"own_rate_units"`
	FleetRate int `json:"fleet_rate_units,omitempty"`
	Joining   int `json:"joining_units,omitempty"`
	Retired   int `json:"retired_units,omitempty"`
	// WorkError is how far the fleet's total operating time has strayed from such
	// forecasts: their root mean square error, as a share.
	WorkError float64 `json:"work_error,omitempty"`

	From time.Time `json:"-"` // the last day of the records, if they have dates
}

// Spares is the forecast of how many of a part the horizon will use. It counts
// parts, of which a job may use several.
type Spares struct {
	// Expected is the mean number that failures will use.
	Expected Estimate `json:"expected"`
	// Stock and Planned together are the least that cover all use with the
	// probability asked for, and Sufficiency is the probability with which they do.
	Stock       int      `json:"stock"`
	Sufficiency Estimate `json:"sufficiency"`
	// Planned is how many parts planned replacements are expected to use.
	Planned int `json:"planned,omitempty"`
	// PartsPerJob is the mean quantity of a replacement, unless that is always 1.
	PartsPerJob *float64 `json:"parts_per_job,omitempty"`
	// ReplaceAt is the age of planned replacement, if there is one. ReplaceAtSeen
	// says that it was found in the logbook, not given in the study.
	ReplaceAt     float64 `json:"replace_at,omitempty"`
	ReplaceAtSeen bool    `json:"replace_at_seen,omitempty"`

	// Basis is given (the study's law, taken as true), fitted (averaged over the
	// uncertainty of Law's fit), constant_rate (likewise, for parts that cannot be
	// told apart) or no_failures (a cautious figure).
	Basis string `json:"basis"`
	Law   string `json:"law"`
	// OwnConditions is true if the parts are forecast at their own values of the factors,
	// and not all at the service conditions.
	OwnConditions bool `json:"own_conditions,omitempty"`
	// Installed parts have their Ages from the logbook, the suspended rows of a
	// life table, or those rows rescaled to the study's number; or they are new.
	// UnknownAge of them are taken at the steady rate of renewal.
	Installed  int    `json:"installed"`
	Ages       string `json:"ages"`
	UnknownAge int    `json:"unknown_age"`
	// PartTime is the operating time ahead of all the installed parts together.
	PartTime float64 `json:"part_time"`
	// Weights say what a forecast from a logbook rests on.
	Weights *Weights `json:"weights,omitempty"`
	// Change is a lasting change in the part's failures, if the logbook shows one.
	Change *Change `json:"change,omitempty"`

	// The stocks that two simpler rules give: PartTime over the gamma-percent
	// life, and over the mean life.
	ByGammaLife *StockLevel `json:"by_gamma_life,omitempty"`
	ByMeanLife  *StockLevel `json:"by_mean_life,omitempty"`
	// Levels run through the stocks that matter, in even steps if they are many.
	Levels []StockLevel `json:"levels"`
}

// Weights are the posterior probabilities, given a logbook, of the effects that a
// forecast allows for.
type Weights struct {
	// Replacements is the number that they were learnt from.
	Replacements int `json:"replacements"`
	// WearOut is the weight of the parts' ages; the rest goes to a constant rate.
	WearOut float64 `json:"wear_out"`
	Season  float64 `json:"season"`
	// Drift and Bursts are for a level that moves by about half or more, in a year and
	// from one month to the next.
	Drift  float64 `json:"drift"`
	Bursts float64 `json:"bursts"`
}

// A Change is a lasting change in how often a part fails.
type Change struct {
	// Kind is rate (all the parts fail more or less often) or new_parts (those
	// fitted since then last longer or less long than the earlier ones).
	Kind  string    `json:"kind"`
	Since string    `json:"since"` // Day's month, as 2026-03
	Day   time.Time `json:"-"`
	// Ratio is the later rate over the earlier, or the later life over the earlier.
	// It is nil for a part that had not failed before.
	Ratio *float64 `json:"ratio,omitempty"`
	// Failures are those since then, or on the parts fitted since then. Usual is how
	// many there would have been with no change.
	Failures int     `json:"failures"`
	Usual    float64 `json:"usual"`
}

// A StockLevel is a stock with the probability that it covers the failures, when
// the planned replacements' parts are held besides.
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
	// Failed says that it fell short too often for chance to explain.
	Failed bool `json:"failed,omitempty"`
	// Short then names the components to blame, the worst first.
	Short []string `json:"short,omitempty"`
	// Untested counts the components left out, if there are many: those with the
	// fewest failures.
	Untested int `json:"untested,omitempty"`
	// Units is set if the trials are of so many units only, the first of a vast fleet.
	Units int `json:"units,omitempty"`
}

// A Trial is one past forecast for one part. What followed is counted on the
// units that were in service at its date.
type Trial struct {
	Component string    `json:"component"`
	Date      string    `json:"date"` // Day, as 2026-03-31
	Day       time.Time `json:"-"`
	Basis     string    `json:"basis"` // as in Spares, or issues: Failures are then all that were issued

	Expected Estimate `json:"expected"`
	Stock    int      `json:"stock"`
	Failures int      `json:"failures"`
	Covered  bool     `json:"covered"`
	// The parts for planned replacements come on top of Stock, and those that they
	// used on top of Failures. Covered compares the two sums.
	PlannedForecast int `json:"planned_forecast,omitempty"`
	Planned         int `json:"planned,omitempty"`
}
