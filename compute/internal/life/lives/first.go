package lives

import (
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/ingest"
)

// nearlyNewShare of its mean life is the age up to which a part is taken as its unit's
// first. At a constant rate that is wrong on one unit in fifty, and with wear-out on fewer.
const nearlyNewShare = 0.02

// An Origin is what is known of the age of a unit's parts when its records begin.
type Origin struct {
	// Age is theirs if it is Known. Otherwise it is the most that it can be, the unit's
	// own, or 0 if the unit's is not known either.
	Age   float64
	Known bool
}

// OriginOf holds for all the parts of a unit.
func OriginOf(study *ingest.Study, u *history.Unit) Origin {
	switch {
	case u.WasNew:
		return Origin{u.First().Meter - u.NewAt, true}
	case study.InitialParts == "original":
		return Origin{u.First().Meter, true}
	case u.MeterAssumed:
		return Origin{}
	}
	return Origin{Age: max(0, u.First().Meter)}
}

// AgeOf is that of one part, given its [Part.NearlyNew]. It is 0 if it is not known.
func (o Origin) AgeOf(nearlyNew float64) (age float64, known bool) {
	if o.Known || o.Age > 0 && o.Age <= nearlyNew {
		return o.Age, true
	}
	return 0, false
}

// NearlyNew is the highest first reading at which the part is taken as the unit's
// original one. A part that has never been replaced has no life to go by.
func (p *Part) NearlyNew() float64 {
	if p.Source != FromRenewals || p.Renewals+p.Planned == 0 {
		return 0
	}
	return nearlyNewShare * p.PartTime / float64(p.Renewals+p.Planned)
}
