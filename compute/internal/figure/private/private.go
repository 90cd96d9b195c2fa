// Package private holds what compute keeps inside a result without promising it.
package private

import "fleetlife/fit"

// Component is the part of a result.Component that only its methods show.
type Component struct {
	InUse fit.Law `json:"-"`
}
