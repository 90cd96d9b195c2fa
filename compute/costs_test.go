package compute

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// costed has ten belts at 10 each on unit A, and the given jobs on B.
func costed(t *testing.T, jobsOfB ...string) outcome {
	rows := []string{"unit,date,component,kind,cost"}
	for day := 1; day <= 10; day++ {
		rows = append(rows, fmt.Sprintf("A,2025-01-%02d,belt,failure,10", 2*day))
	}
	for i, job := range jobsOfB {
		rows = append(rows, fmt.Sprintf("B,2025-02-%02d,%s", i+1, job))
	}
	return twoTractors.with("events.csv", strings.Join(rows, "\n")).results(t, "")
}

func codesOf(r outcome) (codes []string) {
	for _, f := range r.Findings {
		for _, s := range slices.Concat([]Statement{f.Statement}, f.Details, f.Cause) {
			codes = append(codes, s.Code)
		}
	}
	return codes
}

func TestPlannedWorkDoesNotMakeFailuresCostly(t *testing.T) {
	codes := codesOf(costed(t, append(slices.Repeat([]string{"pump,failure,10"}, 10), "pump,preventive,5000")...))
	if !slices.Contains(codes, "share_of_cost") || slices.Contains(codes, "dear_jobs") || slices.Contains(codes, "one_dear_job") {
		t.Errorf("every failure cost 10, but the findings are %q", codes)
	}
}

func TestOneLargeJobIsNoPattern(t *testing.T) {
	for job, alone := range map[string]bool{"pump,failure,199": false, "pump,failure,201": true} {
		codes := codesOf(costed(t, append(slices.Repeat([]string{"pump,failure,10"}, 10), job)...))
		if slices.Contains(codes, "one_dear_job") != alone || slices.Contains(codes, "dear_jobs") {
			t.Errorf("ten at 10 and %s: %q", job, codes)
		}
	}
}

func TestARepeatedRowInsideAStopIsFlagged(t *testing.T) {
	const row = "A,2025-01-10 08:00,2025-01-10 12:00,belt,200\n"
	r := twoTractors.with("events.csv", "unit,date,restored,component,cost\n"+row+row).results(t, "")
	if r.Fleet.Failures != 1 || !r.warns("repeated_rows") {
		t.Errorf("%d failures, and the warnings %v", r.Fleet.Failures, r.Warnings)
	}
}
