package findings

import "fleetlife/compute/result"

// returnsToCome gives each component's forecast of warranty returns.
func returnsToCome(r *result.Results) (found []result.Finding) {
	for _, c := range r.WorstFirst() {
		if w := c.Warranty; w != nil && len(found) < most {
			found = append(found, find("returns_to_come", c.Name, count("months", len(w.Months)),
				expected("returns", *w.Total.Value), count("lower", int(*w.Total.Lower)), count("upper", int(*w.Total.Upper))))
		}
	}
	return found
}
