package problem

import "cmp"

const (
	// mostApart is how many like warnings are still given one by one.
	mostApart = 5
	// mostListed is how many of a flood are kept, for whoever wants them all.
	mostListed = 200
)

// A kind is what like warnings share. A skipped row is like those skipped for the
// same fault of the same column.
type kind struct{ key, cause, column string }

func kindOf(m Message) kind {
	if m.Cause == nil {
		return kind{key: m.Key}
	}
	return kind{m.Key, m.Cause.Key, m.Place.Column}
}

// A flood is the first warnings of one kind, and the number of all.
type flood struct {
	first []Message
	count int
}

// summed returns the first warning, standing for the rest.
func (f *flood) summed() Message {
	m := f.first[0]
	m.Alike, m.More = f.first[1:], f.count-1
	return m
}

// Collapse returns the warnings with each flood of like ones as its first, which
// counts the rest in More.
func Collapse(warnings []Message) []Message {
	floods := map[kind]*flood{}
	for _, m := range warnings {
		f := floods[kindOf(m)]
		if f == nil {
			f = &flood{}
			floods[kindOf(m)] = f
		}
		alike := m.Alike
		f.count, m.Alike, m.More = f.count+1+m.More, nil, 0
		f.first = append(append(f.first, m), alike...)
		f.first = f.first[:min(len(f.first), mostListed)]
	}
	var collapsed []Message
	for _, m := range warnings {
		if f := floods[kindOf(m)]; f.count <= mostApart {
			collapsed = append(collapsed, m)
		} else if f.first != nil {
			collapsed, f.first = append(collapsed, f.summed()), nil
		}
	}
	return collapsed
}

// mostFaultsApart is how many like faults of one column are still listed, to be corrected
// one by one. With more, it is likelier that the column is not what it was taken for.
const mostFaultsApart = 20

// A faultKind is what the like faults of one column share, in whatever file.
type faultKind struct{ key, column, field string }

func faultKindOf(m Message) (faultKind, bool) {
	return faultKind{m.Key, m.Place.Column, m.Texts["field"]}, m.Place.Column != "" && m.Texts["field"] != ""
}

// collapseFaults returns the problems with each flood as its first, which counts the rest
// and asks about their column.
func collapseFaults(problems []Message, counts map[faultKind]int) (collapsed []Message) {
	firsts := map[faultKind]int{}
	for _, m := range problems {
		k, _ := faultKindOf(m)
		if i, seen := firsts[k]; seen {
			collapsed[i].Alike = append(collapsed[i].Alike, m)
			continue
		} else if counts[k] > mostFaultsApart {
			firsts[k], m.More, m.Asks = len(collapsed), counts[k]-1, cmp.Or(m.Asks, "columns."+k.field)
		}
		collapsed = append(collapsed, m)
	}
	return collapsed
}
