package simulation

import (
	"math"
	"math/rand/v2"
)

// A Stage is what a part is doing.
type Stage uint8

// The stages, in the order in which a part passes through them.
const (
	running Stage = iota
	AwaitingSpare
	AwaitingCrew
	InRepair
	stages
)

// A history is one run of a system.
type history struct {
	*model
	structure structure
	random    *rand.Rand
	calendar  calendar
	now       float64
	progress  []progress // by part
	down      []int32    // the parts that are
	shelves   []shelf    // by component
	waiting   queue[int32]
	busy      int // crews
	events    int
	tally
}

type progress struct {
	stage Stage
	slot  int32   // in history.down
	pace  float64 // of ageing
	left  float64 // of its life, while it does not age
}

// A shelf holds a component's first spares, and the times at which those
// reordered since are there.
type shelf struct {
	first    int
	arrivals queue[float64]
}

// A tally sums up a stretch of a history.
type tally struct {
	downtime float64
	outages  int
	failures []int     // by component
	blame    []float64 // by component: see repair.LongRun
	byStage  [stages]float64
}

func (m *model) newHistory(stream uint64) *history {
	h := &history{model: m, random: rand.New(rand.NewPCG(m.Seed, stream)), progress: make([]progress, len(m.parts)), shelves: make([]shelf, len(m.Components))}
	h.structure = structure{nodes: m.nodes, states: make([]state, len(m.nodes)), setPace: h.setPace}
	h.structure.switchFails = func(chance float64) bool { return h.random.Float64() < chance }
	h.clearTally()
	return h
}

func (h *history) clearTally() {
	h.tally = tally{failures: make([]int, len(h.Components)), blame: make([]float64, len(h.Components))}
}

func (h *history) work() int { return h.events*h.eventCost() + h.structure.work }

// start puts every part to work, with a life drawn in the given way.
func (h *history) start(life func(*sampler, *rand.Rand) float64) {
	h.now, h.busy, h.down = 0, 0, h.down[:0]
	h.waiting.clear()
	h.calendar.reset(len(h.parts))
	for i, c := range h.Components {
		h.shelves[i].first = c.Stock
		h.shelves[i].arrivals.clear()
	}
	for i, p := range h.parts {
		if h.progress[i] = (progress{}); h.lives[p.component] != nil {
			h.progress[i].left = life(h.lives[p.component], h.random)
		}
	}
	h.events += len(h.parts)
	h.structure.reset()
	for i, p := range h.parts {
		if h.lives[p.component] == nil {
			h.redrawFixed(int32(i))
		}
	}
}

// setPace moves the failure of a running part.
func (h *history) setPace(part int32, pace float64) {
	p := &h.progress[part]
	if p.stage == running && h.lives[h.parts[part].component] != nil {
		if p.pace > 0 {
			p.left = (h.calendar.due(part) - h.now) * p.pace
		}
		p.pace = pace
		h.scheduleFailure(part)
	}
	p.pace = pace
}

func (h *history) scheduleFailure(part int32) {
	if p := &h.progress[part]; p.pace > 0 {
		h.calendar.schedule(part, h.now+p.left/p.pace)
	} else {
		h.calendar.schedule(part, math.Inf(1))
	}
}

// advance runs up to a time. It reports false if it gave up at a limit on the work.
func (h *history) advance(to float64, mostWork int) bool {
	for {
		next := h.calendar.next()
		if h.pass(min(next.due, to)); next.due > to {
			return true
		} else if h.events++; h.events%1024 == 0 && h.work() > mostWork {
			return false
		}
		switch stage := h.progress[next.part].stage; {
		case h.lives[h.parts[next.part].component] == nil:
			h.redrawFixed(next.part)
		case stage == running:
			h.fail(next.part)
		case stage == AwaitingSpare:
			h.callCrew(next.part)
		default:
			h.finishRepair(next.part)
		}
	}
}

// pass counts the time until the next event. Trying every part that is down for
// the blame would cost too much, so one drawn at random stands for them all.
func (h *history) pass(until float64) {
	span := until - h.now
	if h.now = until; h.structure.up() || span == 0 {
		return
	}
	h.downtime += span
	if tried := h.down[h.random.IntN(len(h.down))]; h.structure.critical(h.parts[tried].node) {
		h.blame[h.parts[tried].component] += span * float64(len(h.down))
		h.byStage[h.progress[tried].stage] += span * float64(len(h.down))
	}
}

// change puts a part up or down.
func (h *history) change(part int32, up bool) {
	if p := &h.progress[part]; up {
		last := h.down[len(h.down)-1]
		h.down[p.slot], h.progress[last].slot = last, p.slot
		h.down = h.down[:len(h.down)-1]
	} else {
		p.slot, h.down = int32(len(h.down)), append(h.down, part)
	}
	h.structure.set(h.parts[part].node, up, false)
}

func (h *history) fail(part int32) {
	component, wasUp := h.parts[part].component, h.structure.up()
	h.progress[part].stage = AwaitingSpare
	h.failures[component]++
	if h.change(part, false); wasUp && !h.structure.up() {
		h.outages++
	}
	if lead := h.Components[component].Lead; lead > 0 {
		s := &h.shelves[component]
		if s.arrivals.push(h.now + lead); s.first > 0 {
			s.first--
		} else if arrival := s.arrivals.pop(); arrival > h.now {
			h.calendar.schedule(part, arrival)
			return
		}
	}
	h.callCrew(part)
}

func (h *history) callCrew(part int32) {
	if h.Crews > 0 && h.busy == h.Crews {
		h.progress[part].stage = AwaitingCrew
		h.waiting.push(part)
		h.calendar.schedule(part, math.Inf(1))
		return
	}
	h.busy++
	h.progress[part].stage = InRepair
	h.calendar.schedule(part, h.now+h.repairs[h.parts[part].component].draw(h.random))
}

func (h *history) finishRepair(part int32) {
	p := &h.progress[part]
	p.stage, p.left = running, h.lives[h.parts[part].component].draw(h.random)
	h.scheduleFailure(part)
	h.change(part, true)
	if h.busy--; !h.waiting.empty() {
		h.callCrew(h.waiting.pop())
	}
}

// redrawFixed keeps a part without a life up for its share of the time.
func (h *history) redrawFixed(part int32) {
	at := h.parts[part].node
	if up := h.random.Float64() < h.nodes[at].block.Reliability; up != h.structure.states[at].up {
		h.change(part, up)
	}
	h.calendar.schedule(part, h.now+h.redraw)
}
