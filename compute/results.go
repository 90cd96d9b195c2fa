package compute

import (
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// The types of ingest that reach the report.
type (
	// A Message is a warning or a problem, not yet worded.
	Message = ingest.Message
	// A Place says where in the user's files something stands.
	Place = ingest.Place
	// A Refusal is the error for input that no report can be made from.
	Refusal = ingest.Refusal
	// A Study is the study file, with its defaults filled in.
	Study = ingest.Study
	// Data is everything that was read.
	Data = ingest.Data
	// A Block is a component of a diagram, or an arrangement of other blocks.
	Block = ingest.Block
	// A Description is a free text of the logbook, and the part that it was given.
	Description = ingest.Description
)

// The results as a whole, and their figures.
type (
	// Results hold all that a report shows.
	Results = result.Results
	// An Estimate is a figure with its confidence bounds.
	Estimate = result.Estimate
	// A Curve is a function sampled for a plot.
	Curve = result.Curve
	// A Finding is something that the reader of page one has to know.
	Finding = result.Finding
	// A Loss is what a finding cost.
	Loss = result.Loss
	// A Statement is one sentence of a finding, not yet worded.
	Statement = result.Statement
	// A Figure is a number behind a statement.
	Figure = result.Figure
)

// Components and their lives.
type (
	// A Component is one kind of part, or one group of its lives.
	Component = result.Component
	// A LawFit is one law fitted to a component's lives, or given in the study.
	LawFit = result.LawFit
	// RankRegression is a Weibull law by median-rank regression.
	RankRegression = result.RankRegression
	// A LifePoint is a component's R(t) at one time.
	LifePoint = result.LifePoint
	// A Series is the statistical series of the failed lives.
	Series = result.Series
	// A Class is one interval of a statistical series.
	Class = result.Class
	// A Headline is a component's life, with bounds that allow for the choice of law.
	Headline = result.Headline
	// A GroupShare is a share of one group's parts.
	GroupShare = result.GroupShare
	// A Comparison is the test that the groups share one distribution.
	Comparison = result.Comparison
	// A MeanRatio is a group's mean life over that of the first group.
	MeanRatio = result.MeanRatio
	// A DerivedLife is one life worked out from a logbook, with the rows that it
	// came from.
	DerivedLife = result.DerivedLife
	// Plots hold the curves of a component, or of a group.
	Plots = result.Plots
	// Paper is a probability plot.
	Paper = result.Paper
)

// The fleet and its periods.
type (
	// Fleet sums up a logbook.
	Fleet = result.Fleet
	// Indicators sum up a stretch of a logbook.
	Indicators = result.Indicators
	// UnitIndicators sum up one unit.
	UnitIndicators = result.UnitIndicators
	// MonthIndicators sum up one month.
	MonthIndicators = result.MonthIndicators
	// A Burden is what one component cost the fleet.
	Burden = result.Burden
	// A CumulativeCount is the mean number of failures per unit up to the meter T,
	// with its bounds.
	CumulativeCount = result.CumulativeCount
	// Trend is the power-law process.
	Trend = result.Trend
	// A Period is a month, a quarter or a year.
	Period = result.Period
	// PeriodIndicators sum up one period.
	PeriodIndicators = result.PeriodIndicators
	// A PeriodReport sets the period asked for against earlier ones.
	PeriodReport = result.PeriodReport
	// An Excess says which parts and machines made a period's failures above the usual.
	Excess = result.Excess
	// A Contribution is one part's or one unit's failures in a period.
	Contribution = result.Contribution
	// A Workload says where the time of a logbook, or of one period, went.
	Workload = result.Workload
	// LongJobs are the fewest repairs that make half of all repair hours.
	LongJobs = result.LongJobs
	// A Repeat is one part on one unit, and its repeat failures.
	Repeat = result.Repeat
	// An OpenJob is a repair that the logbook does not show as finished.
	OpenJob = result.OpenJob
	// A JackKnife is the plot of failures against mean repair time.
	JackKnife = result.JackKnife
	// A JackKnifePoint is one part in that plot.
	JackKnifePoint = result.JackKnifePoint
	// A RecentIndicator is one indicator month by month, with its usual range.
	RecentIndicator = result.RecentIndicator
	// A MonthValue is an indicator in one month.
	MonthValue = result.MonthValue
)

// Models.
type (
	// A System is a solved block diagram, new at time 0.
	System = result.System
	// A CutSet is a least set of parts whose failure fails a system.
	CutSet = result.CutSet
	// Repairable describes a block diagram whose parts are repaired.
	Repairable = result.Repairable
	// A RepairedPart is one component of a repaired system.
	RepairedPart = result.RepairedPart
	// A Simulation says how a repaired system's figures were found.
	Simulation = result.Simulation
	// A SystemPoint describes a system at one time.
	SystemPoint = result.SystemPoint
	// Importance ranks a system's elements at one time, by their share.
	Importance = result.Importance
	// An Element is a component in one place of a diagram, or a whole standby
	// block.
	Element = result.Element
	// A StateModel is a solved graph of states with constant rates between them.
	StateModel = result.StateModel
	// A State is one node of a state model.
	State = result.State
	// An AvailabilityPoint describes a state model at one time.
	AvailabilityPoint = result.AvailabilityPoint
	// A StandbyPair is the ageing pair with passive redundancy of Boiko,
	// Bondarenko and Savchenko (2013), solved exactly as a state model.
	StandbyPair = result.StandbyPair
	// A RateModel is a machine with constant rates of technical and of
	// technological failures.
	RateModel = result.RateModel
	// A FailureFlow is the failures of one kind.
	FailureFlow = result.FailureFlow
	// A RatePoint describes the time between failures at one of its values.
	RatePoint = result.RatePoint
	// Drift is the paper's model of a rate that moves from w to w′.
	Drift = result.Drift
)

// Spares.
type (
	// An Outlook is the time that the spares are to cover.
	Outlook = result.Outlook
	// Spares is the forecast of how many of a part will fail over the horizon, if
	// each is left in place until it does.
	Spares = result.Spares
	// StockAvailability is the fleet's availability against its spend on spares.
	StockAvailability = result.StockAvailability
	// A StockedPart is what one part's stock costs in waiting.
	StockedPart = result.StockedPart
	// A SpendPoint is the availability that a spend on more stock gives.
	SpendPoint = result.SpendPoint
	// A StockPurchase is the cheapest stock that gives an availability.
	StockPurchase = result.StockPurchase
	// A StockPurchaseLine is how many more of one part to hold.
	StockPurchaseLine = result.StockPurchaseLine
	// A StockLevel is a stock with the probability that it covers the failures.
	StockLevel = result.StockLevel
	// A BackTest is the forecast made again at earlier dates, from the records up
	// to each, beside what followed.
	BackTest = result.BackTest
	// A Trial is one past forecast for one part.
	Trial = result.Trial
	// An Order says what to buy.
	Order = result.Order
	// An OrderLine is one part of an order.
	OrderLine = result.OrderLine
	// A Purchase is what a budget buys of one part.
	Purchase = result.Purchase
	// A Budget sums up the purchase that gives the best chance of no shortage
	// among the parts that have a price.
	Budget = result.Budget
	// GammaLife sizes spares on the lower confidence bound of the mean life, under
	// the normal law.
	GammaLife = result.GammaLife
	// A Table2Row gives γ for one value of z/√N.
	Table2Row = result.Table2Row
	// Replacement is the cheapest way to run a part under its law.
	Replacement = result.Replacement
)
