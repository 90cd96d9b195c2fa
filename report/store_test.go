package report

import (
	"fmt"
	"strings"
	"testing"

	"fleetlife/compute"
)

// storeWith has issued a belt a month for three years, and has so many on hand.
func storeWith(t *testing.T, stock int) *compute.Results {
	var issues strings.Builder
	for m := range 36 {
		fmt.Fprintf(&issues, "%d-%02d-15,belt,1\n", 2022+m/12, 1+m%12)
	}
	return resultsOf(t, folderOf(t, map[string]string{
		"issues.csv": "date,component,quantity\n" + issues.String(),
		"parts.csv":  fmt.Sprintf("component,stock,price,lead_days\nbelt,%d,10,300\n", stock),
	}), "")
}

// Ten belts last the horizon, but not the ten months of a delivery.
func TestAStoreIsToldToReorderOrOfItsSurplus(t *testing.T) {
	opposed(t, inFiles,
		conclusion{storeWith(t, 10), "make up the difference now", "дозамовте різницю зараз"},
		conclusion{storeWith(t, 200), "Stock beyond two years", "Запас понад дворічну потребу"})
}
