package fit

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sort"
)

// A plan is how a sample came to be observed: who entered when, how long each
// was followed, and how failures were found. Simulating under it gives samples
// with the data's own censoring.
//
// A suspended part is followed as long as it really was. A failed part would
// have been followed for an unknown time longer, which is drawn from the
// Kaplan-Meier estimate of follow-up: the conditional bootstrap.
type plan struct {
	// failed holds one record a part; suspended holds cohorts.
	failed, suspended []record
	// share is the part of the sample that the plan stands for.
	share float64
	// stopped says that the test ended at its last failure.
	stopped bool
	// staying gives the probability of being followed beyond each duration.
	staying []mass
	// schedule holds the ages of inspection, where all parts share them.
	schedule []float64
	// once says that each part was inspected just once.
	once bool
	// seed depends on the sample, but not on its unit of time.
	seed uint64
}

// plan returns the sample's plan, scaled down if need be to most failures.
func (s *Sample) plan(most int) *plan {
	p := &plan{share: min(1, float64(most)/float64(s.failures)), stopped: s.stoppedAtFailure()}
	p.thin(s.records, float64(s.suspensions)*p.share)
	p.estimateFollowUp()
	p.findSchedule(s.terms.inspected)
	for _, r := range slices.Concat(p.failed, p.suspended) {
		// The odd offset keeps round ratios clear of the edges of rounding.
		for _, v := range [...]float64{r.end()/s.longest*1e5 + 1/math.Pi, r.count} {
			p.seed = rand.NewPCG(p.seed, uint64(v)).Uint64()
		}
	}
	return p
}

func (s *Sample) stoppedAtFailure() bool {
	d := &s.terms
	return len(d.entered)+len(d.inspected) == 0 && len(d.suspended) == 1 && len(d.failed) > 0 &&
		d.suspended[0].at == d.failed[len(d.failed)-1].at
}

// thin takes evenly spaced failures, and gathers the suspensions into cohorts.
// It starts with the oldest, who are the likeliest to fail, in cohorts of one.
func (p *plan) thin(records []record, suspensions float64) {
	var failures, taken, waiting float64
	var middle record
	cohort := 1.0
	for i := len(records) - 1; i >= 0; i-- {
		r := records[i]
		if !r.suspended() {
			for failures += r.count * p.share; failures > 0.5; failures-- {
				p.failed = append(p.failed, record{r.from, r.to, r.entry, 1})
			}
			continue
		}
		r.count *= p.share
		if waiting < cohort/2 || r.count > waiting {
			middle = r
		}
		if waiting += r.count; waiting >= cohort {
			middle.count = math.Floor(waiting)
			p.suspended = append(p.suspended, middle)
			taken, waiting = taken+middle.count, waiting-middle.count
			cohort = max(1, math.Floor(min(taken/2, suspensions/10)))
		}
	}
	if middle.count = math.Round(waiting); middle.count > 0 {
		p.suspended = append(p.suspended, middle)
	}
}

func followUp(r record) float64 { return r.end() - r.entry }

// estimateFollowUp is Kaplan-Meier with failures and suspensions exchanged.
func (p *plan) estimateFollowUp() {
	all := slices.Concat(p.failed, p.suspended)
	slices.SortStableFunc(all, func(a, b record) int { return cmp.Compare(followUp(a), followUp(b)) })
	followed, staying := 0.0, 1.0
	for _, r := range all {
		followed += r.count
	}
	for _, r := range all {
		if r.suspended() {
			staying *= 1 - r.count/followed
			p.staying = append(p.staying, mass{followUp(r), staying})
		}
		followed -= r.count
	}
}

// findSchedule recognises inspections at common ages by spans that never
// overlap in part.
func (p *plan) findSchedule(spans []span) {
	p.once = len(spans) > 0
	for _, r := range p.failed {
		p.once = p.once && (!r.inspected() || r.from <= r.entry)
	}
	for i, s := range spans {
		if i > 0 && s.from < spans[i-1].to && (s.from != spans[i-1].from || s.to != spans[i-1].to) {
			p.schedule = nil
			return
		}
		p.schedule = append(p.schedule, s.from, s.to)
	}
	if p.schedule != nil {
		slices.Sort(p.schedule)
		p.schedule = slices.Compact(p.schedule)
	}
}

// The purposes of simulation, each with its own stream of random numbers.
const (
	forBounds uint64 = iota + 1
	forGoodness
	forOutliers
	forDraws
	forGroups
	forFamilies
)

// A simulation draws samples of one law under one plan.
type simulation struct {
	*plan
	law     Law
	random  *rand.Rand
	records []record
	data    terms
	// cohorts holds the cumulative hazard at each one's entry and end.
	cohorts [][2]float64
}

func (p *plan) simulation(law Law, purpose uint64) *simulation {
	s := &simulation{plan: p, law: law, random: rand.New(rand.NewPCG(p.seed, purpose))}
	for _, r := range p.suspended {
		s.cohorts = append(s.cohorts, [2]float64{hazardAtEntry(law, r), -law.LogReliability(r.from)})
	}
	return s
}

func hazardAtEntry(law Law, r record) float64 {
	if r.entry == 0 {
		return 0
	}
	return -law.LogReliability(r.entry)
}

// next returns a new sample. It and s.records are valid until the next call.
func (s *simulation) next() *terms {
	s.records = s.records[:0]
	if s.stopped {
		s.stopAtFailure()
	} else {
		for _, r := range s.failed {
			s.followFailed(r)
		}
		for i, r := range s.suspended {
			s.followCohort(r, s.cohorts[i][0], s.cohorts[i][1])
		}
	}
	s.records = tidy(s.records)
	s.data.set(s.records)
	return &s.data
}

func (s *simulation) ageAt(hazard float64) float64 {
	return s.law.Quantile(-math.Expm1(-min(hazard, 36)))
}

// stopAtFailure uses the fact that, among n parts, the cumulative hazard grows
// from one failure to the next by an exponential amount of mean 1/n.
func (s *simulation) stopAtFailure() {
	working := float64(len(s.failed))
	for _, r := range s.suspended {
		working += r.count
	}
	hazard, t := 0.0, 0.0
	for range s.failed {
		hazard += s.random.ExpFloat64() / working
		t = s.ageAt(hazard)
		s.records = append(s.records, record{t, t, 0, 1})
		working--
	}
	if working > 0 {
		s.records = append(s.records, record{t, math.Inf(1), 0, working})
	}
}

func (s *simulation) followFailed(r record) {
	end := s.drawEnd(r)
	if t := s.ageAt(hazardAtEntry(s.law, r) + s.random.ExpFloat64()); t <= end {
		s.records = append(s.records, s.found(t, r.entry, end, r))
	} else {
		s.records = append(s.records, record{end, math.Inf(1), r.entry, 1})
	}
}

// drawEnd draws the age up to which a failed part would have been followed.
func (s *simulation) drawEnd(r record) float64 {
	if s.once && r.inspected() {
		return r.to
	}
	// The margin keeps a tie of durations a tie in any unit of time.
	first := sort.Search(len(s.staying), func(i int) bool { return s.staying[i].at >= followUp(r)*(1-1e-12) })
	chance := s.random.Float64()
	if first > 0 {
		chance *= s.staying[first-1].count
	}
	later := s.staying[first:]
	if i := sort.Search(len(later), func(i int) bool { return later[i].count <= chance }); i < len(later) {
		return r.entry + later[i].at
	}
	return math.Inf(1)
}

// followCohort follows parts from one cumulative hazard to another. It gives up
// early on a law so wrong that a great many would fail.
func (s *simulation) followCohort(r record, hazard, final float64) {
	for failures := 1; r.count > 0; failures++ {
		if hazard += s.random.ExpFloat64() / r.count; hazard >= final {
			break
		}
		t := s.ageAt(hazard)
		like := record{}
		if len(s.failed) > 0 {
			like = s.failed[s.random.IntN(len(s.failed))]
		}
		if s.schedule == nil && like.inspected() {
			like.from, like.to = r.from-(like.to-max(like.from, like.entry)), r.from
		}
		s.records = append(s.records, s.found(t, r.entry, r.from, like))
		if r.count--; failures > 100+10*len(s.failed) {
			r.from = t
			break
		}
	}
	if r.count > 0 {
		s.records = append(s.records, r)
	}
}

// found records a failure at t in the way in which the failure like was found.
// Without a common schedule, inspections repeat at the spacing of like's two.
func (s *simulation) found(t, entry, end float64, like record) record {
	if entry > 0 {
		t = max(t, entry)
	}
	if !like.inspected() {
		return record{t, t, entry, 1}
	}
	var from, to float64
	next := sort.SearchFloat64s(s.schedule, t)
	switch {
	case s.once:
		to = end
	case next < len(s.schedule):
		if to = s.schedule[next]; next > 0 {
			from = s.schedule[next-1]
		}
	default:
		spacing, anchor := like.to-max(like.from, like.entry, 0), like.to
		if s.schedule != nil {
			anchor = s.schedule[next-1]
		}
		to = max(anchor+math.Ceil((t-anchor)/spacing)*spacing, anchor-math.Floor(anchor/spacing-1e-9)*spacing)
		from = to - spacing
		if from < 1e-9*spacing {
			from = 0
		}
	}
	if from = max(from, entry); from == 0 {
		from = math.Inf(-1)
	}
	return record{from, max(from, min(to, end)), entry, 1}
}
