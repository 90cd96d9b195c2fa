package result

// RepairEffect is Kijima's model of what jobs do to a machine. It fails at the rate of
// a Weibull law at its virtual age, of which a repair leaves the share Q and a planned
// job QPreventive: 0 is as good as new, and 1 as bad as old.
type RepairEffect struct {
	Model       string   `json:"model"` // minimal, kijima1 or kijima2
	Shape       Estimate `json:"shape"`
	Scale       Estimate `json:"scale"`
	Q           Estimate `json:"q"`
	QPreventive Estimate `json:"q_preventive,omitzero"`
	// Units, Failures and PlannedJobs count what the fit rests on.
	Units       int `json:"units"`
	Failures    int `json:"failures"`
	PlannedJobs int `json:"planned_jobs"`
	// Repairs and Servicing say what the intervals show of each kind of job: renews
	// (q is well below 1), may_renew (it is below 1, but perhaps hardly), no_effect (it is
	// near 1), unknown, or no_ageing (the shape may be 1 or less, so there is no age to
	// undo). Each is "" if that q was not fitted.
	Repairs   string `json:"repairs,omitempty"`
	Servicing string `json:"servicing,omitempty"`
}

// A RenewalAge is the age at which to overhaul or to replace a machine: that with the
// least cost for each unit of operating time.
type RenewalAge struct {
	// Age has no value if the cost is still falling at the Horizon.
	Age Estimate `json:"age,omitzero"`
	// Saving is the share of the cost that is saved against running on to the Horizon,
	// which is a little beyond the oldest unit's age.
	Saving  Estimate `json:"saving,omitzero"`
	Horizon float64  `json:"horizon"`
	// Advised is true if the saving survives its uncertainty.
	Advised bool `json:"advised"`
	// FailureCost is that used for an overhaul: the study's, or the logbook's mean.
	FailureCost *float64 `json:"failure_cost,omitempty"`
	// Past are the units in service that are older than an advised economic life, the oldest first.
	Past []string `json:"past,omitempty"`
	Cost Curve    `json:"-"` // for each unit of operating time, against the age
}
