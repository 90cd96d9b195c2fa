package compute

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"fleetlife/compute/internal/figure"
)

var periodForm = regexp.MustCompile(`^([12]\d{3})(?:-(0?[1-9]|1[0-2])|-?Q([1-4]))?$`)

// ParsePeriod reads 2026-03, 2026-Q1, 2026, or last-month: the month before the
// one that now is in.
func ParsePeriod(text string, now time.Time) (Period, error) {
	if text == "last-month" {
		return figure.NewPeriod(now.Year(), now.Month()-1, 1), nil
	}
	parts := periodForm.FindStringSubmatch(strings.ToUpper(text))
	if parts == nil {
		return Period{}, fmt.Errorf("period %q is not of the form 2026-03, 2026-Q1, 2026 or last-month", text)
	}
	year, _ := strconv.Atoi(parts[1])
	if month, err := strconv.Atoi(parts[2]); err == nil {
		return figure.NewPeriod(year, time.Month(month), 1), nil
	} else if quarter, err := strconv.Atoi(parts[3]); err == nil {
		return figure.NewPeriod(year, time.Month(3*quarter-2), 3), nil
	}
	return figure.NewPeriod(year, time.January, 12), nil
}
