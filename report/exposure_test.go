package report

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

// The belt's lives are the exponential's own quantiles, on a machine watched for 3,000 h from new.
func TestAConstantRateComesWithItsExposure(t *testing.T) {
	events, meter := "unit,meter,kind,component\nA,3000,reading,\n", 0.0
	for i := range 20 {
		meter -= 150 * math.Log((float64(i*7%20)+0.5)/20)
		events += fmt.Sprintf("A,%.0f,failure,belt\n", meter)
	}
	files, err := reporterOf(t, Options{}).Render(resultsOf(t, folderOf(t, map[string]string{"events.csv": events}), ""), []string{"json"})
	if err != nil {
		t.Fatal(err)
	}
	if got := squeezed(string(contentOf(t, files[0]))); !strings.Contains(got, `"exposure":{"failures":20,"part_time":3000}`) {
		t.Errorf("got %.2000s", got)
	}
}
