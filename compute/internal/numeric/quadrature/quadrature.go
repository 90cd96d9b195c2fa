// Package quadrature is the adaptive integrator: the Clenshaw-Curtis rule on
// panels, of which the one with the largest error estimate is bisected until all
// meet a tolerance. The rule's Chebyshev series also serve for interpolation.
package quadrature

import "math"

// A Value is what an integrand gives: a number, or several that share their nodes.
type Value[V any] interface{ Plus(V) V }

// A Rule integrates over one interval, and estimates its error.
type Rule[V any] func(from, to float64) (integral, errEst V)

// A Panel is an interval with what a rule found on it.
type Panel[V any] struct {
	From, To         float64
	Integral, ErrEst V
	rule             Rule[V]
}

// On applies the rule to an interval.
func (r Rule[V]) On(from, to float64) Panel[V] {
	integral, errEst := r(from, to)
	return Panel[V]{from, to, integral, errEst, r}
}

// Refine bisects the worst panel until no panel's excess is above 1, or there are
// maxPanels. The excess is an error estimate as a multiple of what the total
// allows. The total is that of the panels and of a part that is known exactly.
func Refine[V Value[V]](exact V, panels []Panel[V], maxPanels int, excess func(errEst, total V) float64) (total V, refined []Panel[V]) {
	for {
		total = exact
		for i := range panels {
			total = total.Plus(panels[i].Integral)
		}
		worst, most := -1, 1.0
		for i := range panels {
			e := excess(panels[i].ErrEst, total)
			if e > most {
				worst, most = i, e
			}
		}
		if worst < 0 || len(panels) >= maxPanels {
			return total, panels
		}
		p := panels[worst]
		middle := (p.From + p.To) / 2
		panels[worst] = p.rule.On(p.From, middle)
		panels = append(panels, p.rule.On(middle, p.To))
	}
}

// A Scalar is the Value of an ordinary function.
type Scalar float64

// Plus adds.
func (s Scalar) Plus(other Scalar) Scalar { return s + other }

// rounding is the roughness, beside a function's size, that its own rounding
// errors can give it. No bisection would lessen that.
const rounding = 1e-14

// Of is the rule for an ordinary function.
func Of(f func(float64) float64) Rule[Scalar] {
	return func(from, to float64) (integral, errEst Scalar) {
		var s Samples
		for j := range s {
			s[j] = f(Node(j, from, to))
		}
		average := s.Average()
		return Scalar((to - from) * average), Scalar((to - from) * max(s.Roughness()-rounding*math.Abs(average), 0))
	}
}

// maxPanels lets several jumps each be bisected down to a float's 53 bits.
const maxPanels = 300

func cover(f func(float64) float64, from, to, tolerance float64) (Scalar, []Panel[Scalar]) {
	return Refine(0, []Panel[Scalar]{Of(f).On(from, to)}, maxPanels,
		func(errEst, _ Scalar) float64 { return float64(errEst) / tolerance })
}

// Integral is that of f over a finite interval, with an absolute tolerance for
// each panel. f must be finite at both ends. A step is always found, but a narrow
// peak can fall between the nodes: integrate R or F, not a density.
func Integral(f func(float64) float64, from, to, tolerance float64) float64 {
	total, _ := cover(f, from, to, tolerance)
	return float64(total)
}

// Weighted is a quadrature with the weight function f: ∫g(t)f(t)dt ≈ Σ weight·g(node),
// for any g that is smooth over the width widest. Panels on which f is nothing
// beside the tolerance have no nodes.
func Weighted(f func(float64) float64, from, to, widest, tolerance float64) (nodes, weights []float64) {
	_, panels := cover(f, from, to, tolerance)
	for _, p := range panels {
		if math.Abs(float64(p.Integral)) <= tolerance/1000 {
			continue
		}
		pieces := max(math.Ceil((p.To-p.From)/widest), 1)
		width := (p.To - p.From) / pieces
		for i := range int(pieces) {
			start := p.From + float64(i)*width
			for j, w := range clenshawCurtis {
				t := Node(j, start, start+width)
				nodes, weights = append(nodes, t), append(weights, w*width*f(t))
			}
		}
	}
	return nodes, weights
}
