package compute

import "fleetlife/compute/result"

// Field trials.
type (
	// AllModes is a component's life as the series system of its failure modes.
	AllModes = result.AllModes
	// WithoutMode is a component's life if one failure mode were removed.
	WithoutMode = result.WithoutMode
	// A Regression relates a component's life to its factors.
	Regression = result.Regression
	// A Condition is the level or the value of one factor.
	Condition = result.Condition
	// An Effect is what one factor does to life.
	Effect = result.Effect
	// A StressPlot sets life against one factor.
	StressPlot = result.StressPlot
	// LifeMarks are lives as points of a plot.
	LifeMarks = result.LifeMarks
	// Wear is what a component's measurements foretell.
	Wear = result.Wear
	// A WearPart is one measured part.
	WearPart = result.WearPart
	// A Requirement is a verdict on a required life.
	Requirement = result.Requirement
	// Precision is the relative error of the mean life that a trial reached.
	Precision = result.Precision
	// A TrialPlan is how many objects a trial needs.
	TrialPlan = result.TrialPlan
)
