package forecast

import (
	"math"
	"math/rand/v2"
	"testing"

	"fleetlife/compute/internal/numeric/known"
	"fleetlife/fit"
)

func plain(change func(*world)) world {
	w := world{units: 16, parts: 2, days: 1200, shape: 2.5, scale: 3000}
	change(&w)
	return w
}

func halfLifeForAYear(w *world) {
	w.life = func(_ int, day float64) float64 { return map[bool]float64{false: 1, true: 0.5}[day > -365] }
}

func wintersAhead(w *world) {
	w.shape, w.stress = 1, func(_ int, day float64) float64 {
		return map[bool]float64{false: 0.4, true: 2.8}[math.Mod(day+3650, 365) < quarter]
	}
}

// With 40 parts in each world the share has a standard error of about a point. The
// full calibration is on docs/validation.md.
func TestStockSufficesAndIsNotWasteful(t *testing.T) {
	for name, w := range map[string]world{
		"wear-out":      plain(func(*world) {}),
		"constant rate": plain(func(w *world) { w.shape = 1 }),
		"young fleet":   plain(func(w *world) { w.units, w.shape, w.scale = 40, 3, 16000 }),
		"one machine":   plain(func(w *world) { w.units, w.parts, w.shape, w.scale = 1, 4, 1, 1500 }),
		"groups":        plain(func(w *world) { w.life = func(unit int, _ float64) float64 { return 0.5 + float64(unit%2) } }),
		"worse make":    plain(halfLifeForAYear),
		"winter ahead":  plain(wintersAhead),
		"set age":       plain(func(w *world) { w.setAge = 2000 }),
		"sets":          plain(func(w *world) { w.quantity = 4 }),
	} {
		t.Run(name, func(t *testing.T) {
			if sufficed, surplus := w.score(20); sufficed < 0.92 || surplus > 1.3 {
				t.Errorf("the stock sufficed in %.3f of futures, and was %.2f times what was needed", sufficed, surplus)
			}
		})
	}
}

// Five failures to go by, and as many to come. Half an event less in the prior gives 92%.
func TestOneMachineWithFewFailures(t *testing.T) {
	if sufficed, _ := (world{units: 1, days: quarter, shape: 1, scale: 182}).score(800); sufficed < 0.935 {
		t.Errorf("the stock sufficed in %.3f of futures", sufficed)
	}
}

func learn(w world) *Forecast {
	log, _ := w.simulate(rand.New(rand.NewPCG(3, 4)))
	return New(log)
}

func TestWeightsFindWhatIsThere(t *testing.T) {
	bursts := plain(func(w *world) {
		w.shape, w.stress = 1, func(_ int, day float64) float64 {
			return rand.New(rand.NewPCG(uint64((day+1200)/month), 9)).ExpFloat64() * 3
		}
	})
	if a := learn(plain(func(*world) {})).Account(0); a.WearOut < 0.99 || a.Season > 0.2 || a.Bursts > 0.1 || a.Drift > 0.2 || a.SetAge != 0 {
		t.Errorf("wear-out alone: %+v", a)
	}
	if a := learn(plain(func(w *world) { w.units = 40; wintersAhead(w) })).Account(0); a.Season < 0.9 || a.WearOut > 0.5 {
		t.Errorf("a season: %+v", a)
	}
	if a := learn(bursts).Account(0); a.Bursts < 0.5 {
		t.Errorf("bursts: %+v", a)
	}
	if a := learn(plain(func(w *world) { w.setAge = 2000 })).Account(0); math.Abs(a.SetAge-2000) > 1 {
		t.Errorf("a set age: %+v", a)
	}
}

func TestEachGroupHasItsOwnSetAge(t *testing.T) {
	f := learn(plain(func(w *world) {
		w.setAge, w.life = 2000, func(unit int, _ float64) float64 { return 1 - 0.6*float64(unit%2) }
	}))
	if got := f.parts[0].policies; math.Abs(got[0].age-2000) > 1 || math.Abs(got[1].age-800) > 1 {
		t.Errorf("got %v", got[:2])
	}
}

func TestChangesAreFoundWithTheirDateAndSense(t *testing.T) {
	step := func(factor float64) world {
		return plain(func(w *world) {
			w.units, w.shape, w.stress = 60, 1, func(_ int, day float64) float64 { return map[bool]float64{false: 1, true: factor}[day > -365] }
		})
	}
	for name, c := range map[string]struct {
		world   world
		newMake bool
		ratio   float64
	}{
		"worse make":  {plain(func(w *world) { w.units = 40; halfLifeForAYear(w) }), true, 0.5},
		"more often":  {step(3), false, 3},
		"harder work": {func() world { w := step(4); w.shape = 2.5; return w }(), false, 4},
		"less often":  {step(0.3), false, 0.3},
	} {
		got, ok := learn(c.world).Change(0)
		if !ok || got.NewMake != c.newMake || math.Abs(math.Log(got.Ratio/c.ratio)) > 0.3 || math.Abs(got.Since+365) > 2*month {
			t.Errorf("%s: got %+v, %v", name, got, ok)
		} else if worse := c.newMake || c.ratio > 1; worse != (got.Failures > got.Usual) {
			t.Errorf("%s: %v failures against a usual %v", name, got.Failures, got.Usual)
		}
	}
}

func TestUnchangedPartsAreSeldomCalledChanged(t *testing.T) {
	random, alarms := rand.New(rand.NewPCG(5, 6)), 0
	for _, w := range []world{plain(func(*world) {}), plain(func(w *world) { w.shape = 1 }), plain(wintersAhead)} {
		for range 20 {
			log, _ := w.simulate(random)
			f := New(log)
			for part := range log.Parts {
				if _, ok := f.Change(part); ok {
					alarms++
				}
			}
		}
	}
	if alarms > 3 {
		t.Errorf("%d of 120 parts were called changed", alarms)
	}
}

// idle is a fleet in which nothing has failed, and whose parts are of unknown age.
func idle(units int) Logbook {
	log, _ := world{units: units, days: 1095, shape: 1, scale: 1e12}.simulate(rand.New(rand.NewPCG(1, 1)))
	for i := range log.Units {
		log.Units[i].Unseen = math.Inf(1)
	}
	return log
}

func failure(unit int, day float64) Job {
	return Job{Unit: int32(unit), Meter: (day + 1095) * hoursPerDay, Day: float32(day), Quantity: 1}
}

func TestOneBadMachineIsOneBadMachine(t *testing.T) {
	log := idle(600)
	for _, day := range []float64{-1000, -610, -540, -520, -400, -390, -260, -170, -150, -30} {
		log.Parts[0].addJobs(failure(7, day))
	}
	f := New(log)
	if d := f.Demand(0, f.Days(quarter)); d.Expected < 0.6 || d.Expected > 1.6 || d.Stock(0.95) > 5 {
		t.Errorf("ten failures in twelve quarters give %.2f a quarter, and a stock of %d", d.Expected, d.Stock(0.95))
	}
	if risks := f.AtRisk(f.Days(quarter), 2); risks[0].Unit != 7 || risks[0].Chance < 5*risks[1].Chance || risks[0].Age != 300 || risks[1].AgeKnown {
		t.Errorf("got %+v", risks)
	}
}

// With no failures in the time T the rate is taken as exponential with the mean 1/T.
func TestNoFailuresAreAsIfTheFirstCameNow(t *testing.T) {
	log := idle(5)
	log.Parts[0].Ageless = true
	f := New(log)
	agree(t, f.Demand(0, f.Time(10950)), func(s int) float64 { return 1 - math.Pow(2, -float64(s+1)) }, 0.001)
}

func TestJobsWithNoUnitUsePartsToo(t *testing.T) {
	log := idle(5)
	for day := -1090.0; day < 0; day += 10 {
		log.Parts[0].Unassigned = append(log.Parts[0].Unassigned, Job{Unit: -1, Day: float32(day), Quantity: 1})
	}
	log.Parts[0].Ageless = true
	f := New(log)
	if got := f.Demand(0, f.Days(100)).Expected; math.Abs(got-10) > 0.5 {
		t.Errorf("a job every ten days gives %.2f in 100", got)
	}
}

func TestRiskUnderAGivenLawByPencil(t *testing.T) {
	log := idle(3)
	log.Parts[0].Given = known.Law(fit.Weibull, 2, 4000)
	log.Parts[0].addJobs(failure(0, -100), failure(1, -300), failure(2, -200))
	f := New(log)
	risks := f.AtRisk(f.Days(100), 2)
	want := 1 - math.Exp((3000*3000-4000*4000)/(4000.0*4000))
	if len(risks) != 2 || risks[0].Unit != 1 || risks[1].Unit != 2 || math.Abs(risks[0].Chance-want) > 1e-9 {
		t.Errorf("got %+v, want unit 1 first with %.4f", risks, want)
	}
	// Once it is overdue for its planned replacement it has next to no time to fail.
	log.Parts[0].SetAge = 2900
	if f = New(log); f.AtRisk(f.Days(100), 1)[0].Unit != 2 {
		t.Errorf("got %+v", f.AtRisk(f.Days(100), 3))
	}
}

// Many parts make the cohorts coarse. The first part's forecast must not feel it.
func TestCohortsStandForTheirUnits(t *testing.T) {
	log, _ := world{units: 250, days: 1000, shape: 3, scale: 25000}.simulate(rand.New(rand.NewPCG(7, 8)))
	for i := range log.Units {
		log.Units[i].StartAge = 20 * float64(i)
	}
	expected := func(parts int) float64 {
		f := newFleet(Logbook{Units: log.Units, Parts: make([]Part, parts)})
		byPeriod := make([]float64, f.periods)
		v := variant{hazard: &weibull{&shapes[8], 1.0 / 25000}, byGroup: [mostGroups]float64{1, 1}}
		for l := range f.lives(&log.Parts[0], 1) {
			f.spread(&v, l, byPeriod)
		}
		return byPeriod[f.periods-1]
	}
	if fine, coarse := expected(1), expected(5000); fine == coarse || math.Abs(coarse/fine-1) > 0.005 {
		t.Errorf("%v by cohorts, and %v unit by unit", coarse, fine)
	}
}

// A large fleet's ageing is fitted on a sample of its units, here those with the
// shorter lives. The counts are still those of them all.
func TestSampledUnitsDoNotSetTheLevel(t *testing.T) {
	w := world{units: 700, days: 1000, shape: 2, scale: 300, life: func(unit int, _ float64) float64 { return map[bool]float64{true: 1, false: 1.2}[sampled(unit, 2)] }}
	log, future := w.simulate(rand.New(rand.NewPCG(7, 8)))
	for i := range log.Units {
		log.Units[i].Group = 0
	}
	f := New(log)
	want := float64(future(0)+future(0)) / 2
	if got := f.Demand(0, f.Days(quarter)).Expected; f.parts[0].stride != 2 || math.Abs(got/want-1) > 0.03 {
		t.Errorf("every %d units give %.0f, want %.0f", f.parts[0].stride, got, want)
	}
}

// Machines that had worked a tenth of a life before the records began still had their
// first parts, whatever the study assumes.
func TestAPartIsNoOlderThanItsUnit(t *testing.T) {
	log, _ := world{units: 60, days: 1000, shape: 4, scale: 12000}.simulate(rand.New(rand.NewPCG(7, 8)))
	expected := func(startAge, unseen float64) float64 {
		for i := range log.Units {
			log.Units[i].StartAge, log.Units[i].Unseen = startAge, unseen
		}
		f := New(log)
		return f.Demand(0, f.Days(quarter)).Expected
	}
	if got, want := expected(0, 1200), expected(1200, 0); math.Abs(got/want-1) > 0.03 {
		t.Errorf("got %.2f, and %.2f with the ages known", got, want)
	}
}

func TestEquilibriumHazard(t *testing.T) {
	// The rest of a life with the shape 2 survives as erfc(t/scale).
	for _, h := range []hazard{&weibull{&shapes[6], 1}, hazardOf(known.Law(fit.Weibull, 2, 1))} {
		for _, x := range []float64{1e-3, 0.3, 1, 2.5, 7} {
			if got, want := h.steady(x), -math.Log(math.Erfc(x)); math.Abs(got/want-1) > 0.015 {
				t.Errorf("%T at %v: got %v, want %v", h, x, got, want)
			}
		}
	}
}

func TestNamedFamilyAgreesWithTheWeibullShapes(t *testing.T) {
	log, _ := plain(func(w *world) { w.parts = 1 }).simulate(rand.New(rand.NewPCG(3, 4)))
	free := New(log)
	log.Parts[0].Named = func(known []fit.Life) Posterior { return drawn(known, fit.Weibull, 200) }
	for _, shape := range []float64{0, 2.4} {
		log.Parts[0].Shape = shape
		named := New(log)
		got, want := named.Demand(0, named.Days(quarter)).Expected, free.Demand(0, free.Days(quarter)).Expected
		if !named.Account(0).Named || free.Account(0).Named || math.Abs(got/want-1) > 0.08 {
			t.Errorf("%v under the named law with the shape %v, and %v", got, shape, want)
		}
	}
}

func TestUntilKnowsNothingOfWhatFollowed(t *testing.T) {
	log, _ := plain(func(*world) {}).simulate(rand.New(rand.NewPCG(3, 4)))
	expected := func() float64 {
		then := New(log.Until(-200))
		return then.Demand(0, then.Days(quarter)).Expected
	}
	before, _ := log.Used(0, -200, 0)
	want := expected()
	last := len(log.Units) - 1
	log.Parts[0].addJobs(Job{Unit: int32(last), Meter: log.Units[last].Last, Quantity: 50})
	if used, _ := log.Used(0, -200, 0); expected() != want || used != before+50 {
		t.Errorf("a later job moved the forecast from %v to %v, and the use from %d to %d", want, expected(), before, used)
	}
}

// Whatever the logbook, every figure is a number and every probability is one.
func TestOddLogbooksGiveSoundForecasts(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 1))
		log := oddLogbook(random)
		f := New(log)
		for _, h := range []*Horizon{f.Days([]float64{0, 1, 90, 3000}[random.IntN(4)]), f.Time(math.Pow(10, 6*random.Float64()-1))} {
			if h == nil {
				continue
			}
			for part := range log.Parts {
				if !f.Covers(part) {
					continue
				}
				d, a := f.Demand(part, h), f.Account(part)
				c, _ := f.Change(part)
				if sum := d.Expected + a.WearOut + a.Season + c.Usual; !(sum >= 0 && sum < math.Inf(1)) || !(d.Planned <= d.Expected*(1+1e-6)+1e-9) ||
					d.Expected < 1e14 && !(d.Sufficiency(d.Stock(0.95)) >= 0.95) {
					t.Fatalf("seed %d, part %d, %v days: %v expected, %v planned, %+v, %+v", seed, part, h.Days, d.Expected, d.Planned, a, c)
				}
			}
			for _, r := range f.AtRisk(h, 1000) {
				if !(r.Chance > 0 && r.Chance <= 1) {
					t.Fatalf("seed %d: %+v", seed, r)
				}
			}
		}
	}
}

// oddLogbook has idle, undated, retired and future units, and failures that are very
// regular, very early, tied or absent.
func oddLogbook(random *rand.Rand) (log Logbook) {
	pick := func(values ...float64) float64 { return values[random.IntN(len(values))] }
	for range int(pick(1, 2, 12)) {
		days, pace := pick(0, 3, 200, 5000), pick(0, 1e-3, 10, 1e4)
		u := Unit{First: pick(0, 5e4), Unseen: pick(0, 0, 1, 5e4, math.Inf(1))}
		u.From, u.Leaves, u.Group, u.Last = -days, pick(-1, 20, math.Inf(1), math.Inf(1)), random.IntN(3), u.First+days*pace
		if first := u.First; random.IntN(8) > 0 {
			u.Meter = func(day float64) float64 { return first + (day+days)*pace }
		} else if days == 0 {
			u.Joins = 10
		}
		log.Units = append(log.Units, u)
	}
	for range int(pick(1, 3)) {
		p := Part{PerUnit: int(pick(1, 1, 4)), SetAge: pick(0, 0, 0, 500), Ageless: random.IntN(8) == 0}
		jitter, crowd, plannedShare := pick(0, 0, 1), pick(1, 1, 8, 0.05), pick(0, 0, 0.5, 1)
		for i, u := range log.Units {
			n := pick(0, 0, 1, 2, 40)
			for j := 0.0; j < n && u.Joins == 0; j++ {
				share := math.Pow((j+1-jitter*random.Float64())/n, crowd)
				job := Job{Unit: int32(i), Meter: u.First + share*(u.Last-u.First), Position: int32(random.IntN(p.PerUnit)), Quantity: uint16(pick(1, 1, 1, 0, 300))}
				if job.Planned = random.Float64() < plannedShare; u.Meter != nil {
					job.Day = float32(u.From * (1 - share))
				}
				p.addJobs(job)
			}
		}
		if family := []fit.Family{fit.Lognormal, fit.Normal, fit.Gamma}[random.IntN(3)]; random.IntN(12) == 0 {
			p.Named = func(known []fit.Life) Posterior { return drawn(known, family, 20) }
		}
		log.Parts = append(log.Parts, p)
	}
	return log
}

func BenchmarkLogbook(b *testing.B) {
	for name, w := range map[string]world{
		"one part":    plain(func(w *world) { w.parts = 1 }),
		"rare parts":  {units: 100, parts: 300, days: 1095, shape: 1, scale: 4e5},
		"large fleet": {units: 2000, days: 1095, shape: 2, scale: 1000},
	} {
		log, _ := w.simulate(rand.New(rand.NewPCG(3, 4)))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				f := New(log)
				for part := range log.Parts {
					f.Demand(part, f.Days(quarter)).Stock(0.95)
				}
			}
		})
	}
}
