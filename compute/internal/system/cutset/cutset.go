// Package cutset keeps the likeliest minimal cut sets of a structure while it is
// put together from independent blocks.
//
// A family of sets is a polynomial with one variable for each kind of element:
// blocks in series add, and blocks in parallel multiply. Sets of the same kinds
// are one term with a count, so 8 like branches of 4 parts give 165 terms and not
// 65,536 sets. The order of terms is kept by multiplication, so dropping all but
// the first Kept at every step loses none of the first Kept in the end.
package cutset

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// Kept is how many terms a family keeps.
const Kept = 20

// A Family is the minimal cut sets of one block. The zero value has none.
type Family struct {
	terms []*Term
	// Count is that of all the sets, kept or not. It may be +Inf.
	Count float64
}

// A Term stands for the sets that are made of the same kinds of element.
type Term struct {
	Count float64
	Size  int
	// cost is −ln of one set's probability, in fixed point so that sums do not
	// depend on their order. With the sum of the elements' random marks, it tells
	// terms apart.
	cost, marks int64
	element     int
	factors     [2]*Term
}

func compare(a, b *Term) int {
	return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.Size, b.Size), cmp.Compare(a.marks, b.marks))
}

// Element is the family of one element that has failed with a probability.
func Element(kind int, failed float64) Family {
	cost := -math.Log(max(failed, 1e-300)) * (1 << 30)
	mark := rand.NewPCG(uint64(kind), 0).Uint64() >> 20
	return Family{[]*Term{{Count: 1, Size: 1, cost: int64(cost), marks: int64(mark), element: kind}}, 1}
}

// Failed is the family of a block that has always failed: the empty set.
func Failed() Family { return Family{[]*Term{{Count: 1}}, 1} }

// Terms come with the likeliest set first.
func (f Family) Terms() []*Term { return f.terms }

// Elements lists the kinds in one set, each as often as it is there.
func (t *Term) Elements() []int {
	var kinds []int
	for open := []*Term{t}; len(open) > 0; {
		last := open[len(open)-1]
		if open = open[:len(open)-1]; last.factors[0] != nil {
			open = append(open, last.factors[:]...)
		} else if last.Size == 1 {
			kinds = append(kinds, last.element)
		}
	}
	slices.Sort(kinds)
	return kinds
}

// An Algebra combines families, within a limit on its work.
type Algebra struct {
	// Steps are those left. Below 0, the results mean nothing.
	Steps int
}

// Either is for blocks in series: a set of one or of the other.
func (a *Algebra) Either(x, y Family) Family {
	return a.collect(slices.Concat(x.terms, y.terms), x.Count+y.Count)
}

// Both is for blocks in parallel: a set of each.
func (a *Algebra) Both(x, y Family) Family {
	if x.Count == 0 || y.Count == 0 {
		return Family{}
	}
	var terms []*Term
	for i, p := range x.terms {
		// A later pair has at least Kept different products before it.
		for _, q := range y.terms[:min(len(y.terms), Kept-i)] {
			terms = append(terms, &Term{Count: p.Count * q.Count, Size: p.Size + q.Size,
				cost: p.cost + q.cost, marks: p.marks + q.marks, factors: [2]*Term{p, q}})
		}
	}
	return a.collect(terms, x.Count*y.Count)
}

func (a *Algebra) collect(terms []*Term, count float64) Family {
	if a.Steps -= len(terms) + 1; a.Steps < 0 {
		return Family{}
	}
	slices.SortStableFunc(terms, compare)
	f := Family{make([]*Term, 0, min(len(terms), Kept)), count}
	for _, t := range terms {
		if last := len(f.terms) - 1; last >= 0 && compare(f.terms[last], t) == 0 {
			sum := *f.terms[last]
			sum.Count += t.Count
			f.terms[last] = &sum
		} else if len(f.terms) < Kept {
			f.terms = append(f.terms, t)
		}
	}
	return f
}

// A Group is so many like blocks.
type Group struct {
	Family
	Copies int
}

// Any is for a block that fails with any n of its members.
func (a *Algebra) Any(n int, groups []Group) Family {
	left := 0
	for _, g := range groups {
		left += g.Copies
	}
	// failing[j] is the family for least+j failures among the groups so far. Counts
	// from which n is out of reach are not kept.
	failing, least := []Family{Failed()}, 0
	for _, g := range groups {
		left -= g.Copies
		most := least + len(failing) - 1
		from, to := max(n-left, 0), min(n, most+g.Copies)
		next := make([]Family, to-from+1)
		for own := max(from-most, 0); own <= min(g.Copies, to-least) && a.Steps >= 0; own++ {
			ways := a.choose(own, g)
			for j := max(from, least+own); j <= min(to, most+own); j++ {
				next[j-from] = a.Either(next[j-from], a.Both(failing[j-own-least], ways))
			}
		}
		if a.Steps < 0 {
			return Family{}
		}
		failing, least = next, from
	}
	return failing[0]
}

// choose is the family in which n blocks of a group fail.
func (a *Algebra) choose(n int, g Group) Family {
	ways := Failed()
	for i := 0; i < min(n, g.Copies-n) && !math.IsInf(ways.Count, 1); i++ {
		ways.Count = math.Round(ways.Count * float64(g.Copies-i) / float64(i+1))
	}
	ways.terms[0].Count = ways.Count
	for power := g.Family; n > 0; n /= 2 {
		if n%2 == 1 {
			ways = a.Both(ways, power)
		}
		if n > 1 {
			power = a.Both(power, power)
		}
	}
	return ways
}
