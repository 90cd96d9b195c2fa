package blocks

import "math"

// mostOrdered is the most members for which an order is sought, since the search
// takes their number squared.
const mostOrdered = 4000

// narrowOrder orders members so that few ties are open at once, between a member
// that is decided and one that is not. A decision diagram can double in width
// with each. The greedy order is used unless the written one is narrower.
func narrowOrder(ties [][]int) []int {
	written := make([]int, len(ties))
	index := map[int]int{}
	var uses []int
	for i, own := range ties {
		written[i] = i
		for j, tie := range own {
			if _, ok := index[tie]; !ok {
				index[tie], uses = len(uses), append(uses, 0)
			}
			own[j] = index[tie]
			uses[own[j]]++
		}
	}
	if len(ties) > mostOrdered {
		return written
	}
	greedy := greedyOrder(ties, newSweep(uses))
	if newSweep(uses).cost(ties, greedy) < newSweep(uses).cost(ties, written) {
		return greedy
	}
	return written
}

// A sweep follows the ties as members are decided.
type sweep struct {
	left   []int // members still to come, for each tie
	opened []int // at which step, from 1
	step   int
}

func newSweep(uses []int) *sweep {
	return &sweep{left: append([]int(nil), uses...), opened: make([]int, len(uses))}
}

// growth is by how many the open ties would grow with a member, and since is
// when the oldest of its own was opened.
func (s *sweep) growth(ties []int) (growth, since int) {
	since = math.MaxInt
	for _, tie := range ties {
		if s.opened[tie] == 0 {
			growth++
		} else {
			since = min(since, s.opened[tie])
		}
		if s.left[tie] == 1 {
			growth--
		}
	}
	return growth, since
}

func (s *sweep) pass(ties []int) {
	s.step++
	for _, tie := range ties {
		if s.left[tie]--; s.opened[tie] == 0 {
			s.opened[tie] = s.step
		}
	}
}

// cost stands for the size of the diagram.
func (s *sweep) cost(ties [][]int, order []int) (cost float64) {
	open := 0
	for _, i := range order {
		growth, _ := s.growth(ties[i])
		open += growth
		cost += math.Exp2(float64(min(open, 900)))
		s.pass(ties[i])
	}
	return cost
}

// greedyOrder takes next the member that opens the fewest ties, and of those the
// one whose ties have been open longest, which sweeps a grid from side to side.
func greedyOrder(ties [][]int, s *sweep) []int {
	order, taken := make([]int, 0, len(ties)), make([]bool, len(ties))
	for range ties {
		best, least, oldest := 0, math.MaxInt, 0
		for i, own := range ties {
			if taken[i] {
				continue
			}
			if growth, since := s.growth(own); growth < least || growth == least && since < oldest {
				best, least, oldest = i, growth, since
			}
		}
		order, taken[best] = append(order, best), true
		s.pass(ties[best])
	}
	return order
}
