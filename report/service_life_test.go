package report

import (
	"fmt"
	"math"
	"testing"
)

// Bearings last 1,000 h at the top load and 16,000 h in service. Pooled, they would fail both requirements.
func TestAVerdictInServiceIsToldInEveryFormat(t *testing.T) {
	lives := "life,mode,load\n"
	for i := range 60 {
		load := float64(2 + i%3)
		lives += fmt.Sprintf("%.0f,%s,%g\n", 16000/load/load*math.Cbrt(-math.Log((float64(i/3)+0.5)/20)), []string{"pitting", "cage"}[i/3%2], load)
	}
	judged := func(required string) map[string]string {
		return map[string]string{"bearing.csv": lives, "study.yaml": "components: {bearing: {law: weibull, factors: {load: power}, at: {load: 1}, required: {b10: " + required + "}}}"}
	}
	opposed(t, everywhere,
		conclusion{resultsOf(t, folderOf(t, judged("3000")), ""), "bearing meets the requirement", "вимогу виконано"},
		conclusion{resultsOf(t, folderOf(t, judged("20000")), ""), "bearing does not meet the requirement", "вимогу не виконано"})
}
