package forecast

// An Account says what a part's forecast rests on.
type Account struct {
	// Events is the number of replacements that it was learnt from, and Used says that
	// the part has had any job at all.
	Events int
	Used   bool
	// The posterior probabilities that the parts' ages matter, and that the counts
	// have a season, a marked drift and marked bursts.
	WearOut, Season, Drift, Bursts float64
	// Named says that the family which the study names was used.
	Named bool
	// SetAge is the age of planned replacement, or 0.
	SetAge float64
	// PerJob is the mean quantity of a replacement.
	PerJob float64
}

// Account describes one part's forecast.
func (f *Forecast) Account(part int) Account {
	m := f.parts[part]
	a := Account{Events: int(m.events), Used: m.jobs > 0, Named: m.named, SetAge: m.policies.age(), PerJob: m.sizes.PerJob()}
	for _, b := range m.baselines {
		w, isWeibull := b.central.hazard.(*weibull)
		if !isWeibull || w.value > 1 {
			a.WearOut += b.weight
		}
		for _, o := range b.outlooks {
			weight := b.weight * o.Weight
			if o.seasonal() {
				a.Season += weight
			}
			if o.Drifts() {
				a.Drift += weight
			}
			if o.Bursts() {
				a.Bursts += weight
			}
		}
	}
	return a
}

func (o *outlook) seasonal() bool {
	return o.pattern != nil && (o.kind == ownSeason || o.kind == othersSeason)
}
