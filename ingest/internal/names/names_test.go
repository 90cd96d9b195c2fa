package names

import (
	"fmt"
	"testing"
)

func TestAlike(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"fuel pump", "Fuel-pump"}: true, {"fuel pump", "fuelpump"}: true, {"filter", "fitler"}: true, {"filter", "filters"}: true, {"Фільтр", "Фильтр"}: true,
		{"007", "7"}: true, {"belt", "ｂｅｌｔ"}: true, {"belt", "belt."}: true, {"T-01", "T1"}: true, {"MT3", "МТ3"}: true,

		{"T1", "T2"}: false, {"pump 1", "pump 2"}: false, {"pump 1", "pump 11"}: false, {"pump A", "pump B"}: false, {"1-12", "11-2"}: false,
		{"belt", "bolt"}: false, {"inlet valve", "outlet valve"}: false, {"100234", "100235"}: false, {"TractorA", "TractorB"}: false,
	} {
		var l List
		l.Add(pair[0])
		l.Add(pair[1])
		if got := len(l.Alike()) == 1; got != want {
			t.Errorf("%q: got %v", pair, got)
		}
	}
}

func TestAlikeAmongMany(t *testing.T) {
	var l List
	for i := range 2 * mostForSlips {
		l.Add(fmt.Sprint("tractor ", i))
	}
	last, _ := l.Add("Tractor-007")
	if pairs := l.Alike(); len(pairs) != 1 || pairs[0] != (Pair{First: 7, Second: last}) {
		t.Errorf("got %v", pairs)
	}
}
