package report

import (
	"fmt"
	"testing"

	"fleetlife/compute"
)

func ofStudy(t *testing.T, text string) *compute.Results {
	return resultsOf(t, folderOf(t, map[string]string{"study.yaml": text}), "")
}

func TestRedundancyIsToldAsTheStudyGaveIt(t *testing.T) {
	pumps := func(pump, system string) *compute.Results {
		return ofStudy(t, "components: {pump: {law: exponential, mean: 300"+pump+"}}\nsystems: [{name: s, "+system+"}]")
	}
	opposed(t, inFiles,
		conclusion{pumps(", common_cause: 0.1", "structure: {parallel: [pump, pump]}"), "pump (common cause)", "pump (спільна причина)"},
		conclusion{pumps(", repair_hours: 4", "times: [120], structure: {standby: [pump, pump]}"),
			"first 120 h without a stop with a probability of 99.5", "Перші 120 год вона пропрацює без жодної зупинки з імовірністю 99,5"},
		conclusion{ofStudy(t, "confidence: 0.8\ntrial_plans: [{name: p, law: exponential, mtbf: 10000, failures: 2}]"), "needs 42,790 h of testing", "сумарно 42 790 год"})
	opposed(t, []string{"pdf", "html"}, // the workbook has no drawings
		conclusion{pumps("", "structure: {standby: [{copies: 4, of: pump}], running: 2}"), "2 running", "робочих: 2"},
		conclusion{pumps("", "structure: {standby: [{copies: 4, of: pump}], running: 3}"), "3 running", "робочих: 3"})
}

func TestWearSaysHowFarItsPathsWereChecked(t *testing.T) {
	measured := func(values ...float64) *compute.Results {
		table := "unit,meter,measurement\n"
		for _, unit := range []string{"A", "B"} {
			for i, v := range values {
				table += fmt.Sprintf("%s,%d,%g\n", unit, 100*(i+1), v)
			}
		}
		return resultsOf(t, folderOf(t, map[string]string{"wear.csv": table, "study.yaml": "components: {bush: {wear: linear, limit: 9}}"}), "")
	}
	opposed(t, inFiles,
		conclusion{measured(1, 2.1, 2.9, 4.1, 4.9, 6), "as well as that scatter allows", "настільки точно, наскільки"},
		conclusion{measured(1, 1.2, 1.7, 2.5, 3.6, 5), "intervals have been widened", "інтервали розширено"},
		conclusion{measured(1, 2.1, 2.9), "cannot be checked", "не можна перевірити"})
	opposed(t, inFiles,
		conclusion{measured(1, 2, 3, 9.5), "measured past the limit", "вимір за межею"},
		conclusion{measured(1, 2, 3, 4.1), "has the least life left", "найменший залишковий ресурс"})
}
