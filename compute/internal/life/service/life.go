// Package service holds what the fitting of a component ends in: its life in service,
// with its uncertainty. That has its failure modes, its factors at the service
// conditions, its wear and its age of planned replacement in it. Verdicts, diagrams,
// spares and replacement ages take this and nothing else.
package service

import (
	"math"
	"sync"

	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/fit/choice"
)

// Draws is how many laws stand for the uncertainty under one family. With 399, the
// usual confidence levels fall exactly on a draw.
const Draws = 399

// A Life is that of a new part in service, run to failure. Parts that are dead on
// arrival are not in it.
type Life struct {
	// Law is the estimate. It is nil where nothing has failed, or nothing is known.
	Law fit.Law
	// Candidates are the families that the data allow. There is none if Law was given.
	Candidates []*Candidate
	Confidence float64
	// ReplaceAt is the age at which the part is renewed, or 0. See [Life.Maintained].
	ReplaceAt float64
	Evidence
	// Conditions is nil unless the life depends on factors.
	Conditions *Conditions

	// Profile, if set, bounds the mean and the quantiles by the likelihood, which is
	// more exact than the draws.
	Profile Profile
	// Reach says how much of a figure may be stated, given the ages on record.
	Reach func(fit.Interval) result.Estimate
}

// Evidence describes the lives behind an estimate.
type Evidence struct {
	// Apart is true if modes or factors tell the lives apart, so that no one distribution
	// of them all is this life.
	Apart    bool
	Failures int
	// TimeCensored is the share of lives that the clock, and not a failure, cut short.
	TimeCensored float64
	// Oldest is the greatest age on record, carried to the service conditions.
	Oldest float64
	// Doubted is true if a test speaks against the model.
	Doubted bool
	// Exposure is set if the life is a constant rate over all the operating time.
	Exposure *result.Exposure
}

// Conditions give the life of parts that have their own values of the factors. A value
// that a part lacks is the service condition.
type Conditions struct {
	Under  func(values []float64) *Life
	OfUnit func(name string) []float64
	// OfRow is for a row of a life table, by its index in Data.Lives.
	OfRow func(row int) []float64
}

// A Profile gives figures with their confidence bounds.
type Profile interface {
	Mean() fit.Interval
	Quantile(p float64) fit.Interval
}

// A Candidate is one family of distributions for a life.
type Candidate struct {
	// Label is the same for the same family in different components.
	Label string
	AIC   float64
	// Flexible is false if its scatter is assumed, not estimated.
	Flexible bool
	// Draws gives [Draws] equally likely laws, the same on every call.
	Draws func() []fit.Law
}

// NewCandidate draws when it is first asked to.
func NewCandidate(label string, aic float64, flexible bool, draw func() []fit.Law) *Candidate {
	return &Candidate{label, aic, flexible, sync.OnceValue(draw)}
}

// Known reports whether anything can be said of the life, if only a bound.
func (l *Life) Known() bool { return l.Law != nil || len(l.Candidates) > 0 }

// Given reports whether the law is taken as true.
func (l *Life) Given() bool { return l.Law != nil && len(l.Candidates) == 0 }

// Mean is the mean life, as far as it may be stated.
func (l *Life) Mean() result.Estimate {
	if l.Profile != nil {
		return l.Reach(l.Profile.Mean())
	}
	return l.Reach(l.Bound(fit.Law.Mean))
}

// Quantile is the age by which the share p has failed, as far as it may be stated.
func (l *Life) Quantile(p float64) result.Estimate {
	if l.Profile != nil {
		return l.Reach(l.Profile.Quantile(p))
	}
	return l.Reach(l.Bound(func(law fit.Law) float64 { return law.Quantile(p) }))
}

// Bound is [Life.Bounds] for one figure.
func (l *Life) Bound(figure func(fit.Law) float64) fit.Interval {
	return l.Bounds(func(law fit.Law) []float64 { return []float64{figure(law)} })[0]
}

// Bounds gives figures of the law their confidence bounds: the envelope, over the
// scenarios, of the percentiles of their draws. The life must be known. A given law
// has no bounds, and a life with no estimate only lower ones, so a figure must rise
// with the life.
func (l *Life) Bounds(figures func(fit.Law) []float64) []fit.Interval {
	var all []fit.Interval
	if l.Law != nil {
		for _, v := range figures(l.Law) {
			all = append(all, fit.Interval{Value: v, Lower: v, Upper: v})
		}
	}
	if l.Given() {
		for i := range all {
			all[i].Lower, all[i].Upper = math.NaN(), math.NaN()
		}
		return all
	}
	z := Deviate(l.Confidence)
	if l.Law == nil {
		z = Deviate(max(2*l.Confidence-1, 0)) // one-sided, as a fit's bounds then are
	}
	for _, s := range Scenarios([][]*Candidate{l.Candidates}, z, false) {
		var drawn [][]float64
		for _, law := range s.Candidates[0].Draws() {
			drawn = append(drawn, figures(law))
		}
		for i := range drawn[0] {
			if i == len(all) {
				all = append(all, fit.Interval{Value: math.NaN(), Lower: math.Inf(1), Upper: math.NaN()})
			}
			q := Percentiles(drawn, s.Z, func(values []float64) float64 { return values[i] })
			all[i].Lower, all[i].Upper = min(all[i].Lower, q[0]), max(all[i].Upper, q[2])
		}
	}
	return all
}

// Possible returns equally likely laws to average a forecast over: each family's draws,
// as many as its Akaike weight. Lives of one regression under different conditions
// return theirs in step.
func (l *Life) Possible() []fit.Law {
	if l.Given() {
		return []fit.Law{l.Law}
	}
	weights, sum := make([]float64, len(l.Candidates)), 0.0
	for i, c := range l.Candidates {
		if weights[i] = choice.Weight(c.AIC - l.Candidates[0].AIC); math.IsNaN(weights[i]) {
			weights[i] = 1 // with no failures there is no AIC
		}
		sum += weights[i]
	}
	var laws []fit.Law
	passed := 0.0
	for i, c := range l.Candidates {
		passed += weights[i]
		if upTo := int(math.Round(Draws * passed / sum)); upTo > len(laws) {
			laws = append(laws, c.Draws()[len(laws):upTo]...)
		}
	}
	return laws
}

// TimeCensored is the share of some lives that were still running when the clock, and
// not a failure, ended the record.
func TimeCensored(lives []fit.Life) float64 {
	var lastFailure, running, all float64
	for _, l := range lives {
		if l.Failed {
			lastFailure = max(lastFailure, l.Time)
		}
	}
	for _, l := range lives {
		if all += float64(max(l.Count, 1)); !l.Failed && l.To <= l.Time && l.Time != lastFailure {
			running += float64(max(l.Count, 1))
		}
	}
	return running / max(all, 1)
}
