package result

// Replacement is the cheapest way to run a part under its law. Cost rates are
// for one part and one unit of operating time.
type Replacement struct {
	// Advised says that replacing at Age saves, even allowing for the uncertainty of
	// the fit and of the law. Reason is then saves; otherwise no_saving, unproven or
	// too_few_failures.
	Advised bool   `json:"advised"`
	Reason  string `json:"reason"`

	Age      Estimate `json:"age,omitzero"` // none if it is best run to failure
	CostRate Estimate `json:"cost_rate"`
	// RunToFailure is the cost rate with no planned replacement, and Saving the
	// share of it that is saved.
	RunToFailure Estimate `json:"run_to_failure"`
	Saving       Estimate `json:"saving,omitzero"`

	PlannedCost float64 `json:"planned_cost"`
	FailureCost float64 `json:"failure_cost"`
}
