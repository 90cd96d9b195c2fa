package memory

import (
	"testing"
	"time"
)

func TestTheTighterLimitCounts(t *testing.T) {
	for limits, want := range map[Limits]int64{{}: 0, {Resident: 5}: 5, {Mapped: 7}: 7, {Resident: 5, Mapped: 7}: 5, {Resident: 9, Mapped: 7}: 7} {
		if got := limits.Least(); got != want {
			t.Errorf("%+v: %d", limits, got)
		}
	}
}

func TestARunIsGivenUpJustShortOfTheLimit(t *testing.T) {
	ticks := make(chan time.Time, 200)
	for range cap(ticks) {
		ticks <- time.Time{}
	}
	close(ticks)
	var used, usedAtEnd int64
	watch(ticks, func() int64 { used += 10; return used }, 1000, func() { usedAtEnd = used })
	if usedAtEnd < 900 || usedAtEnd >= 1000 || used != usedAtEnd {
		t.Errorf("given up at %d of 1000, and watched until %d", usedAtEnd, used)
	}
}
