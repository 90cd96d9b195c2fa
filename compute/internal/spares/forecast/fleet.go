package forecast

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/logbook/counts"
)

const (
	// month is the length of a period in days. Periods are counted back from the
	// end of the records, so that the last one is whole.
	month = 365.25 / counts.Year
	// mostMonths are followed one by one. Period 0 holds all that came before them,
	// or has no date.
	mostMonths = 10 * counts.Year
	// mostGroups get a factor of their own; the smaller ones share the last.
	mostGroups = 16
)

// A track is the working history of a unit, or the mean history of a cohort of
// like units. A part has no events on most units, and there the cohorts stand in
// for them: the cost then follows the events, not units × parts.
type track struct {
	// meters[m] and meters[m+1] are those at the start and the end of period m.
	meters   []float64
	startAge float64
	unseen   unseen
	active   bool // in service, now or later
	group    int  // below mostGroups

	cohort  int         // of a unit: its index among the cohorts
	members []int       // of a cohort: its units
	byGroup map[int]int // of a cohort: how many of them are in each of the logbook's groups
}

// A fleet is what all the parts of a logbook share.
type fleet struct {
	units []Unit
	end   float32 // the day on which the records end, as Jobs count them
	// tracks are those of the units, and then of the cohorts.
	tracks          []track
	periods, groups int
	worked          []float64 // by all units, in each period
}

func (f *fleet) cohorts() []track { return f.tracks[len(f.units):] }

func (f *fleet) periodOf(job *Job) int {
	if job.Unit >= 0 && f.units[job.Unit].Meter == nil {
		return 0
	}
	return max(0, f.periods-1-int(max(0, float64(f.end-job.Day))/month))
}

// startOf is the day on which a period starts.
func (f *fleet) startOf(period int) float64 { return float64(period-f.periods) * month }

func newFleet(log Logbook) *fleet {
	units := log.Units
	f := &fleet{end: log.end, units: units, periods: 1, tracks: make([]track, len(units))}
	for i := range units {
		if units[i].Meter != nil {
			f.periods = max(f.periods, 1+int(min(math.Ceil(-units[i].From/month), mostMonths)))
		}
	}
	f.worked = make([]float64, f.periods)
	groups := f.rankGroups()
	for i := range units {
		u := &units[i]
		t := track{meters: make([]float64, f.periods+1), startAge: u.StartAge, unseen: unseen(u.Unseen), active: u.Leaves > 0, group: groups[u.Group]}
		t.meters[0] = u.First
		for m := 1; m <= f.periods; m++ {
			switch day := f.startOf(m); {
			case u.Meter == nil || day >= u.To:
				t.meters[m] = u.Last
			case day <= u.From:
				t.meters[m] = u.First
			default:
				t.meters[m] = max(t.meters[m-1], min(u.Meter(day), u.Last))
			}
			f.worked[m-1] += t.meters[m] - t.meters[m-1]
		}
		for m := 1; m <= f.periods && u.Recorded != nil; m++ {
			t.meters[m] = max(t.meters[m-1], u.Recorded(t.meters[m]))
		}
		f.tracks[i] = t
	}
	// The more parts there are, the fewer cohorts each can afford.
	f.formCohorts(max(12, min(30_000/max(1, len(log.Parts)), 256)))
	return f
}

// rankGroups numbers the groups from the one that has worked most.
func (f *fleet) rankGroups() map[int]int {
	worked := map[int]float64{}
	var groups []int
	for i := range f.units {
		u := &f.units[i]
		if _, seen := worked[u.Group]; !seen {
			groups = append(groups, u.Group)
		}
		worked[u.Group] += u.Last - u.First
	}
	slices.SortStableFunc(groups, func(a, b int) int { return cmp.Compare(worked[b], worked[a]) })
	ranks := map[int]int{}
	for rank, g := range groups {
		ranks[g] = min(rank, mostGroups-1)
	}
	f.groups = max(1, min(len(groups), mostGroups))
	return ranks
}

// formCohorts cuts each kind of unit, in order of age, into about its share of
// the cohorts. In a small fleet every unit is its own.
func (f *fleet) formCohorts(limit int) {
	kind := func(i int) int {
		t, k := &f.tracks[i], 0
		for _, is := range []bool{t.unseen == 0, math.IsInf(float64(t.unseen), 1), t.active, f.units[i].Joins > 0} {
			if k *= 2; is {
				k++
			}
		}
		return k*mostGroups + t.group
	}
	age := func(i int) float64 {
		u := &f.units[i]
		if math.IsInf(u.Unseen, 1) {
			return u.Last - u.First
		}
		return u.StartAge + u.Unseen + u.Last - u.First
	}
	order := make([]int, len(f.units))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(kind(a), kind(b)), cmp.Compare(age(a), age(b))) })
	size := (len(order) + limit - 1) / limit
	for len(order) > 0 {
		n := 1
		for n < min(size, len(order)) && kind(order[n]) == kind(order[0]) {
			n++
		}
		f.addCohort(order[:n])
		order = order[n:]
	}
}

func (f *fleet) addCohort(members []int) {
	first := f.tracks[members[0]]
	c := track{
		meters: make([]float64, f.periods+1), active: first.active, group: first.group,
		members: members, byGroup: map[int]int{},
	}
	share := 1 / float64(len(members))
	for _, i := range members {
		t := &f.tracks[i]
		t.cohort, c.startAge = len(f.cohorts()), c.startAge+share*t.startAge
		c.unseen += unseen(share) * t.unseen
		c.byGroup[f.units[i].Group]++
		for m, meter := range t.meters {
			c.meters[m] += share * (meter - t.meters[0])
		}
	}
	f.tracks = append(f.tracks, c)
}

// workShares divides some days to come among the next twelve periods, as the
// fleet's work was divided a year earlier.
func (f *fleet) workShares(days float64) (shares [counts.Year]float64) {
	months, sum := max(days/month, 1e-6), 0.0
	years := math.Floor(months / counts.Year)
	for m := range shares {
		shares[m] = years + max(0, min(months-years*counts.Year-float64(m), 1))
		if f.periods > counts.Year {
			shares[m] *= f.worked[f.periods-counts.Year+m] + 1e-9
		}
		sum += shares[m]
	}
	for m := range shares {
		shares[m] /= sum
	}
	return shares
}
