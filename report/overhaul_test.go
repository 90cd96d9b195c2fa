package report

import (
	"testing"

	"fleetlife/compute/result"
)

func fleetWith(t *testing.T, change func(*result.Fleet)) *result.Results {
	results := resultsOf(t, folderOf(t, map[string]string{"events.csv": "unit,meter,kind\nA,100,failure\nA,300,failure\n"}), "")
	change(results.Fleet)
	return results
}

func TestOverhaulOrReplaceOrNeither(t *testing.T) {
	t.Parallel()
	age := func(advised bool) *result.RenewalAge {
		return &result.RenewalAge{Age: result.Estimate{Value: new(750.0)}, Saving: result.Estimate{Value: new(0.3), Lower: new(0.2)}, Horizon: 900, Advised: advised}
	}
	opposed(t, inFiles,
		conclusion{fleetWith(t, func(f *result.Fleet) { f.Overhaul = age(true) }), "Overhaul each machine every 750 h", "ремонт машини через кожні 750"},
		conclusion{fleetWith(t, func(f *result.Fleet) { f.Overhaul = age(false) }), "No overhaul is advised", "Капітального ремонту не радимо"},
		conclusion{fleetWith(t, func(f *result.Fleet) { f.EconomicLife = age(true) }), "then cost 30% less (at least 20%) than keeping it until 900 h", "Замінюйте машину після 750"},
		conclusion{fleetWith(t, func(f *result.Fleet) { f.EconomicLife = age(false) }), "No replacement is advised", "Заміни машин не радимо"})
}

func TestJobsRenewOrNot(t *testing.T) {
	t.Parallel()
	effect := func(repairs, servicing string) *result.Results {
		return fleetWith(t, func(f *result.Fleet) {
			f.RepairEffect = &result.RepairEffect{Model: "kijima2", Repairs: repairs, Servicing: servicing}
		})
	}
	opposed(t, inFiles,
		conclusion{effect("renews", "no_effect"), "A repair makes a machine younger. A planned job leaves", "Ремонт відновлює ресурс машини. Планові роботи майже не"},
		conclusion{effect("no_effect", "renews"), "as old as it was. Planned jobs help", "Ремонт майже не відновлює ресурсу машини. Планові роботи корисні"},
		conclusion{effect("unknown", "unknown"), "cannot tell whether planned jobs help", "не визначити, чи корисні планові"},
		conclusion{effect("", "may_renew"), "A planned job seems to take off some age", "Схоже, що планові роботи частково"},
		conclusion{effect("no_ageing", ""), "do not show that the machines age", "не видно, що машини старіють"})
}
