package spares

import (
	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// mostAtRisk is how many installed parts are listed.
const mostAtRisk = 20

func (pl *planner) atRisk(data *ingest.Data) (list []result.AtRisk) {
	if pl.learnt == nil || pl.horizon == nil {
		return nil
	}
	for _, r := range pl.learnt.AtRisk(pl.horizon, mostAtRisk) {
		risk := result.AtRisk{
			Unit: pl.log.Units[r.Unit].Name, Component: pl.book.parts[r.Part].Name, Position: data.Positions[r.Position],
			Chance: figure.Point(r.Chance), Basis: "life",
		}
		if r.AgeKnown {
			risk.Age = &r.Age
		}
		list = append(list, risk)
	}
	return list
}
