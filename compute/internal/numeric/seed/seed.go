// Package seed gives simulations their random streams.
package seed

import "hash/fnv"

// Of seeds a component's draws by its name. They then stay the same whatever
// else is in the study, and two components with equal data do not rise and fall
// together.
func Of(name string) uint64 {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return hash.Sum64()
}
