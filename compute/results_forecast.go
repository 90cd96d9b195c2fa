package compute

import "fleetlife/compute/result"

// What the forecast found.
type (
	// An AtRisk is one installed part with its probability of failing within the
	// horizon.
	AtRisk = result.AtRisk
	// A Change is a lasting change in how often a part fails.
	Change = result.Change
	// Exposure is a component's failures and the operating time of all its parts.
	Exposure = result.Exposure
	// Weights are the posterior probabilities of the effects that a forecast allows
	// for.
	Weights = result.Weights
)
