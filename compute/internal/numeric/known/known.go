// Package known writes down the true laws of tests and simulations.
package known

import "fleetlife/fit"

// Law takes the parameters in the family's order, and panics if they make no law.
func Law(family fit.Family, values ...float64) fit.Law {
	params := map[string]float64{}
	for i, name := range family.ParamNames() {
		params[name] = values[i]
	}
	law, err := fit.NewLaw(family, params)
	if err != nil {
		panic(err)
	}
	return law
}
