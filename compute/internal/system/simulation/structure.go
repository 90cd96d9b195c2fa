package simulation

import (
	"math/rand/v2"

	"fleetlife/compute/internal/system/blocks"
)

// A structure follows which blocks are up as parts go down and come back. A
// change costs only the blocks that it passes through.
type structure struct {
	nodes  []node
	states []state
	random *rand.Rand
	// setPace is told when a part starts to age faster or slower.
	setPace func(part int32, pace float64)
	work    int

	reached []bool // room for searching a network
	open    []int32
}

type state struct {
	up      bool
	working int32   // members
	active  int32   // the member at work in a standby block, or nobody
	pace    float64 // at which the block ages, as the standby blocks around it allow
}

const nobody = -1

func (s *structure) up() bool { return s.states[len(s.states)-1].up }

// reset puts every block up, with the first member of each standby block at work.
func (s *structure) reset() {
	for i := range s.nodes {
		n := &s.nodes[i]
		if s.states[i] = (state{up: true, working: int32(len(n.members)), pace: -1}); n.block.Kind == blocks.Standby {
			s.states[i].active = n.members[0]
		}
	}
	s.pace(int32(len(s.nodes)-1), 1)
}

func (s *structure) pace(at int32, pace float64) {
	n, st := &s.nodes[at], &s.states[at]
	if st.pace == pace {
		return
	}
	s.work += 4
	if st.pace = pace; n.members == nil {
		s.setPace(n.part, pace)
	}
	for _, member := range n.members {
		if n.block.Kind == blocks.Standby && member != st.active {
			s.pace(member, pace*n.block.IdleAgeing)
		} else {
			s.pace(member, pace)
		}
	}
}

// set changes a block's state, and that of the blocks that hang on it. A trial
// moves no switch, and is undone by another.
func (s *structure) set(at int32, up, trial bool) {
	s.states[at].up = up
	for _, parent := range s.nodes[at].parents {
		n, st := &s.nodes[parent], &s.states[parent]
		if s.work++; up {
			st.working++
		} else {
			st.working--
		}
		if st.up == up {
			continue
		}
		now := st.working >= n.needed
		switch {
		case n.block.Kind == blocks.Network:
			now = s.connected(n)
		case n.block.Kind == blocks.Standby && trial:
			now = up || st.active != nobody
		case n.block.Kind == blocks.Standby:
			now = s.switchOver(parent, at)
		}
		if now == up {
			s.set(parent, up, trial)
		}
	}
}

// switchOver reports whether a standby block is up after a member has changed.
// Once a switch has failed, the block is down until a member is back from repair.
func (s *structure) switchOver(at, changed int32) bool {
	n, st := &s.nodes[at], &s.states[at]
	switch {
	case s.states[changed].up:
		st.active = changed
	case changed != st.active:
		return true
	default:
		st.active = nobody
		s.pace(changed, st.pace*n.block.IdleAgeing)
		if st.working == 0 || s.random.Float64() < n.block.SwitchFailure {
			return false
		}
		for i := 0; st.active == nobody; i++ {
			if s.work++; s.states[n.members[i]].up {
				st.active = n.members[i]
			}
		}
	}
	s.pace(st.active, st.pace)
	return true
}

func (s *structure) connected(n *node) bool {
	s.reached = append(s.reached[:0], make([]bool, len(n.exits))...)
	s.reached[blocks.In], s.open = true, append(s.open[:0], blocks.In)
	for len(s.open) > 0 && !s.reached[blocks.Out] {
		exits := n.exits[s.open[len(s.open)-1]]
		s.open = s.open[:len(s.open)-1]
		s.work += 1 + len(exits)/4
		for _, e := range exits {
			if !s.reached[e.to] && s.states[e.link].up {
				s.reached[e.to], s.open = true, append(s.open, e.to)
			}
		}
	}
	return s.reached[blocks.Out]
}

// critical reports whether the system, which is down, would be up with one part.
func (s *structure) critical(at int32) bool {
	s.set(at, true, true)
	defer s.set(at, false, true)
	return s.up()
}
