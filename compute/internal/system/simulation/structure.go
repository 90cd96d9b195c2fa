package simulation

import "fleetlife/compute/internal/system/blocks"

// A structure follows which blocks are up as parts go down and come back. A
// change costs only the blocks that it passes through.
type structure struct {
	nodes  []node
	states []state
	// switchFails decides a switch-over that fails with some chance.
	switchFails func(chance float64) bool
	// setPace is told when a part starts to age faster or slower.
	setPace func(part int32, pace float64)
	work    int

	reached []bool // room for searching a network
	open    []int32
}

type state struct {
	up      bool
	working int32   // members
	serving bool    // it is at work in a standby block
	active  int32   // the members of a standby block that are
	pace    float64 // at which the block ages, as the standby blocks around it allow
}

func (s *structure) up() bool { return s.states[len(s.states)-1].up }

// reset puts every block up, with the first members of each standby block at work.
func (s *structure) reset() {
	for i := range s.nodes {
		n := &s.nodes[i]
		s.states[i] = state{up: true, working: int32(len(n.members)), pace: -1}
		if n.block.Kind == blocks.Standby {
			s.states[i].active = n.needed
			for _, member := range n.members[:n.needed] {
				s.states[member].serving = true
			}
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
		if n.block.Kind == blocks.Standby && !s.states[member].serving {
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
		if n.block.Kind == blocks.Standby && !trial {
			s.switchOver(parent, at)
		}
		if st.up == up {
			continue
		}
		now := st.working >= n.needed
		switch {
		case n.block.Kind == blocks.Network:
			now = s.connected(n)
		case n.block.Kind == blocks.Standby && trial:
			now = st.active >= n.needed || up && st.active == n.needed-1
		case n.block.Kind == blocks.Standby:
			now = st.active == n.needed
		}
		if now == up {
			s.set(parent, up, trial)
		}
	}
}

// switchOver fills a standby block's vacancy after a member has changed. One that
// a failed switch has left stays until a member is back from repair.
func (s *structure) switchOver(at, changed int32) {
	n, st := &s.nodes[at], &s.states[at]
	next := changed
	if !s.states[changed].up {
		if !s.states[changed].serving {
			return
		}
		s.states[changed].serving = false
		st.active--
		s.pace(changed, st.pace*n.block.IdleAgeing)
		if st.working == st.active || s.switchFails(n.block.SwitchFailure) {
			return
		}
		for i := 0; !s.states[next].up || s.states[next].serving; i++ {
			next = n.members[i]
			s.work++
		}
	}
	if st.active < n.needed {
		s.states[next].serving = true
		st.active++
		s.pace(next, st.pace)
	}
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
