package blocks

import (
	"fmt"
	"slices"
)

// Kind is how a block's members are arranged.
type Kind uint8

// The kinds of block.
const (
	Part Kind = iota
	Series
	Parallel
	AtLeast
	Standby // K members work at a time, and the others wait in their order
	Network // its members are links between junctions
	Fixed   // a part known only by the probability that it works

	decided // what Reduce makes of a network, or of blocks that share parts
)

// The junctions that a network joins. Others have any higher numbers.
const (
	In = iota
	Out
)

// A Block is a part, or an arrangement of at least one other block.
type Block struct {
	Kind   Kind
	Law    int // of a part: its component, as an index in the system's laws
	K      int // of AtLeast and Standby: up to the number of members; 0 counts as 1
	Blocks []Block
	Copies int // how many of this block stand in its parent's list; 0 counts as 1

	// Shared parts of one component are all the same part. None stands within a
	// standby block.
	Shared      bool
	Reliability float64 // of a Fixed part, above 0

	// IdleAgeing is the pace at which a standby block's waiting members age, and
	// SwitchFailure the probability that one fails to take over.
	IdleAgeing, SwitchFailure float64

	// Ends are the junctions of a network's member, and Link is the caller's name for it.
	Ends [2]int
	Link string
	Line int // the caller's, for a Fault

	decision *decision
}

// IsPart reports whether the block has no members.
func (b *Block) IsPart() bool { return b.Kind == Part || b.Kind == Fixed }

// Count is Copies, or 1.
func (b *Block) Count() int { return max(b.Copies, 1) }

// Members is their number, with copies.
func (b *Block) Members() (n int) {
	for i := range b.Blocks {
		n += b.Blocks[i].Count()
	}
	return n
}

// Needed is how many members must work.
func (b *Block) Needed() int {
	switch b.Kind {
	case Series:
		return b.Members()
	case AtLeast, Standby:
		return max(b.K, 1)
	}
	return 1
}

// Has reports whether the block, or one within it, is of a kind.
func (b *Block) Has(kind Kind) bool {
	return b.Kind == kind || slices.ContainsFunc(b.Blocks, func(inner Block) bool { return inner.Has(kind) })
}

// InSeries reports whether the block needs every one of its parts.
func (b *Block) InSeries() bool {
	return b.IsPart() || b.Kind == Series && !slices.ContainsFunc(b.Blocks, func(inner Block) bool { return !inner.InSeries() })
}

// Signature is the same for blocks that differ only in where they stand.
func Signature(b Block) string {
	key := fmt.Append(nil, b.Kind, b.Law, b.K, b.Shared, b.IdleAgeing, b.SwitchFailure)
	if b.Kind == decided {
		key = fmt.Appendf(key, "%p", b.decision) // it is like no other
	}
	for _, inner := range b.Blocks {
		key = fmt.Append(key, "(", inner.Count(), inner.Ends, Signature(inner), ")")
	}
	return string(key)
}
