package fit

import (
	"math"
	"slices"
)

// A Step is a fall of the estimate of R(t) that assumes no law. R falls to
// Reliability at Time. Where failures were found by inspection it falls
// somewhere between From and Time; otherwise From equals Time.
type Step struct{ From, Time, Reliability float64 }

// Steps returns the Kaplan-Meier estimate, or Turnbull's if some failures were
// found by inspection. R is 1 before the first step. With late entry the
// estimate is of survival from the earliest entry on, and is rough wherever few
// parts are at risk.
func (s *Sample) Steps() []Step {
	if len(s.terms.inspected) > 0 {
		return slices.Clone(s.turnbull())
	}
	line := s.timeline()
	steps := make([]Step, 0, len(s.terms.failed))
	reliability, working := 1.0, line.working
	for _, m := range line.moments {
		if m.failed > 0 {
			reliability *= 1 - m.failed/max(working, m.failed)
			steps = append(steps, Step{m.at, m.at, reliability})
		}
		working += m.change
	}
	return steps
}

// gridded returns the sample's timeline. One too long for Turnbull's iteration
// is first moved onto 250 of its own ages, each life to the cells that hold it.
func (s *Sample) gridded() *timeline {
	const cells = 250
	line := s.timeline()
	if len(line.moments) <= 8*cells {
		return line
	}
	grid := make([]float64, cells+1)
	for i := range grid {
		grid[i] = line.moments[i*(len(line.moments)-1)/cells].at
	}
	records := slices.Clone(s.records)
	for i := range records {
		r := &records[i]
		above, exactly := slices.BinarySearch(grid, r.from)
		switch {
		case r.from == r.to:
			r.from = grid[above]
		case !exactly && above > 0:
			r.from = grid[above-1]
		}
		if !r.suspended() {
			above, _ = slices.BinarySearch(grid, r.to)
			r.to = grid[above]
		}
		if above, exactly = slices.BinarySearch(grid, r.entry); r.entry > 0 && !exactly {
			r.entry = grid[above-1]
		}
	}
	var data terms
	data.set(tidy(records))
	return new(timeline).set(&data)
}

// turnbull maximises the likelihood over all laws by self-consistency, written
// in hazards so that late entry needs nothing extra. Cell i ends at moment i.
func turnbull(line *timeline) []Step {
	n := len(line.moments)
	hazards, covered := turnbullCells(line)
	sums := make([]float64, n+1) // cumulative hazard before each cell
	opening, closing := make([]float64, n), make([]float64, n)
	// The last digits come very slowly, and no plot shows them.
	for range max(500, min(3_000_000/(n+len(line.windows)), 1000)) {
		for i, h := range hazards {
			if sums[i+1] = sums[i]; h > 0 {
				sums[i+1] -= math.Log1p(-min(h, 1-1e-12))
			}
		}
		clear(opening)
		clear(closing)
		// A window's failures fall in its cells as would those of a larger pool of
		// parts, that opens with the window and whose survivors leave at its close.
		for _, w := range line.windows {
			inside := -math.Expm1(sums[w.from+1] - sums[w.to+1])
			opening[w.from+1] += w.count / inside
			closing[w.to] += w.count/inside - w.count
		}
		if turnbullStep(line, hazards, opening, closing) < 1e-9 {
			break
		}
	}
	var steps []Step
	reliability := 1.0
	for i, m := range line.moments {
		if reliability*hazards[i] < 1e-7 {
			continue
		}
		reliability *= 1 - hazards[i]
		step := Step{m.at, m.at, reliability}
		if covered[i] && m.failed == 0 {
			if step.From = 0; i > 0 {
				step.From = line.moments[i-1].at
			}
		}
		steps = append(steps, step)
	}
	return steps
}

// turnbullCells gives a starting hazard to the cells that can hold failures at
// the maximum: those with an exact one, and the innermost parts of windows.
func turnbullCells(line *timeline) (hazards []float64, covered []bool) {
	n := len(line.moments)
	opens, closes := make([]int, n), make([]int, n)
	for _, w := range line.windows {
		opens[w.from+1]++
		closes[w.to]++
	}
	hazards, covered = make([]float64, n), make([]bool, n)
	open, cells := 0, 0.0
	for i, m := range line.moments {
		open += opens[i]
		covered[i] = open > 0
		afterLeaving := opens[i] > 0 || (i > 0 && line.moments[i-1].change < 0)
		if m.failed > 0 || (covered[i] && afterLeaving && (closes[i] > 0 || m.change > 0)) {
			hazards[i] = 1
			cells++
		}
		open -= closes[i]
	}
	for i := range hazards {
		if hazards[i] > 0 {
			hazards[i] = 1 / (cells + 1)
			cells--
		}
	}
	return hazards, covered
}

// turnbullStep sets each hazard to the expected failures over the expected
// parts at risk, and returns the largest change.
func turnbullStep(line *timeline, hazards, opening, closing []float64) (change float64) {
	working, pool, unfailed := line.working, 0.0, 0.0
	next := 0
	for i, m := range line.moments {
		for ; next < len(line.windows) && line.windows[next].from < i; next++ {
			unfailed += line.windows[next].count
		}
		pool += opening[i]
		found := max(0, min(pool*hazards[i], unfailed))
		if atRisk := working + unfailed; hazards[i] > 0 && atRisk > 0 {
			h := min(1, (m.failed+found)/atRisk)
			change, hazards[i] = max(change, math.Abs(h-hazards[i])), h
		}
		pool, unfailed = pool-found-closing[i], unfailed-found
		working += m.change
	}
	return change
}
