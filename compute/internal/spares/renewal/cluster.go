package renewal

import (
	"cmp"
	"slices"
)

// A cluster is a set of parts that one part at their centre stands for.
type cluster struct {
	members []Part
	centre  Part
	// inAge and inHorizon are the sums of squares about the centre.
	inAge, inHorizon float64
}

func newCluster(members []Part) cluster {
	first := members[0]
	c := cluster{members: members, centre: Part{Steady: first.Steady}}
	// Measured from the first member, equal values have no scatter at all.
	var age, horizon float64
	for _, p := range members {
		n, a, h := float64(p.Count), p.Age-first.Age, p.Horizon-first.Horizon
		c.centre.Count += p.Count
		age, horizon = age+n*a, horizon+n*h
		c.inAge, c.inHorizon = c.inAge+n*a*a, c.inHorizon+n*h*h
	}
	n := float64(c.centre.Count)
	c.centre.Age, c.centre.Horizon = first.Age+age/n, first.Horizon+horizon/n
	c.inAge, c.inHorizon = c.inAge-age*age/n, c.inHorizon-horizon*horizon/n
	return c
}

// partition moves the parts that pass a test to the front, and counts them.
func partition(parts []Part, test func(*Part) bool) int {
	n := 0
	for i := range parts {
		if test(&parts[i]) {
			parts[i], parts[n] = parts[n], parts[i]
			n++
		}
	}
	return n
}

// Condense returns at most limit parts that stand for all those with a horizon,
// in order of horizon. It keeps halving the most scattered cluster, so nothing
// is lost if there are no more kinds of part than the limit, and otherwise the
// error is of the second order in a cluster's width.
func Condense(parts []Part, limit int) []Part {
	working := make([]Part, 0, len(parts))
	for _, p := range parts {
		if p.Steady {
			p.Age = 0
		}
		if p.Horizon > 0 && p.Count > 0 {
			working = append(working, p)
		}
	}
	var clusters []cluster
	steady := partition(working, func(p *Part) bool { return p.Steady })
	for _, members := range [][]Part{working[:steady], working[steady:]} {
		if len(members) > 0 {
			clusters = append(clusters, newCluster(members))
		}
	}
	for len(clusters) < limit {
		c := mostScattered(clusters)
		if c == nil {
			break
		}
		below := func(p *Part) bool { return p.Age < c.centre.Age }
		if c.inHorizon > c.inAge {
			below = func(p *Part) bool { return p.Horizon < c.centre.Horizon }
		}
		if n, members := partition(c.members, below), c.members; n > 0 && n < len(members) {
			*c = newCluster(members[:n])
			clusters = append(clusters, newCluster(members[n:]))
		} else {
			c.inAge, c.inHorizon = 0, 0 // they differ only by rounding
		}
	}
	centres := make([]Part, len(clusters))
	for i, c := range clusters {
		centres[i] = c.centre
	}
	slices.SortStableFunc(centres, func(a, b Part) int { return cmp.Compare(a.Horizon, b.Horizon) })
	return centres
}

// mostScattered returns nil if no cluster has any scatter.
func mostScattered(clusters []cluster) (found *cluster) {
	most := 0.0
	for i := range clusters {
		if c := &clusters[i]; c.inAge+c.inHorizon > most {
			found, most = c, c.inAge+c.inHorizon
		}
	}
	return found
}
