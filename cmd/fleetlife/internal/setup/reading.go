package setup

import (
	"errors"
	"slices"
	"strings"

	"fleetlife/compute"
	"fleetlife/ingest"
	"fleetlife/ingest/record"
)

// A Reading is the main figures of the report that the answers so far would give.
type Reading struct {
	Units    int `json:"units"`
	Failures int `json:"failures"`
	// Downtime is in hours, and MTBF in the TimeUnit.
	Downtime *float64 `json:"downtime"`
	MTBF     *float64 `json:"mtbf"`
	TimeUnit string   `json:"time_unit"`
	// These three add up to Downtime, and are nil if it is.
	FailureDowntime   *float64 `json:"failure_downtime"`
	PlannedDowntime   *float64 `json:"planned_downtime"`
	EstimatedDowntime *float64 `json:"estimated_downtime"`
	// UnitsLeftOut have rows only of kinds that are not counted, and are not among Units.
	UnitsLeftOut []string `json:"units_left_out"`
	// Rows counts those under the headers, and LeftOut those that are in no figure.
	Rows    int              `json:"rows"`
	LeftOut []record.LeftOut `json:"left_out"`
	// Joined rows count as a part of an earlier row's stop.
	Joined []record.LeftOut `json:"joined"`
	// Problems would stop a report.
	Problems []string `json:"problems"`
	Warnings []string `json:"warnings"`
}

// Reading reads the files as the study would.
func (s *Session) Reading() Reading {
	if s.reading != nil {
		return *s.reading
	}
	data, leftOut, problems, complete := s.Records()
	r := Reading{
		TimeUnit: data.Study.TimeUnit, UnitsLeftOut: append([]string{}, data.UnitsLeftOut...), LeftOut: append([]record.LeftOut{}, leftOut...),
		Joined: []record.LeftOut{}, Problems: []string{}, Warnings: []string{},
	}
	for _, t := range data.Tables {
		r.Rows += t.Rows
	}
	if complete {
		if refusal, ok := errors.AsType[*ingest.Refusal](r.count(data)); ok {
			problems = append(problems, refusal.Problems...)
		}
	}
	for _, m := range problems {
		r.Problems = append(r.Problems, s.words.Explain(withFileNames(m))) // its cure may be the only way on
	}
	for _, m := range data.Warnings {
		if rows := joined(m); rows > 0 {
			m.Key = "joined_rows." + m.Key
			r.Joined = append(r.Joined, record.LeftOut{Rows: rows, Reason: plainWords{s.words}.Explain(m)})
		} else if m.Key != "row_skipped" && m.Key != "draft_unchecked" && m.Code() != "row_left_out" { // those are under LeftOut
			r.Warnings = append(r.Warnings, plainWords{s.words}.Explain(m))
		}
	}
	s.reading = &r
	return r
}

func (r *Reading) count(data *ingest.Data) error {
	units, whole, err := compute.Overview(data)
	r.Units, r.Failures, r.Downtime, r.MTBF = units, whole.Failures, whole.Downtime, whole.MTBF.Value
	if parts := whole.DowntimeParts; whole.Downtime != nil {
		r.FailureDowntime, r.PlannedDowntime, r.EstimatedDowntime = &parts.Failures, &parts.Planned, &parts.Estimated
	}
	for i := 0; units == 0 && i < len(data.Lives); i++ {
		if life := &data.Lives[i]; life.Failed {
			r.Failures += int(life.Count)
		}
	}
	return err
}

// A DowntimePart is some of the downtime's hours, with the key of the words for them.
type DowntimePart struct {
	Wording string
	Hours   float64
}

// HasOtherDowntime reports whether the downtime is more than the failures' recorded hours.
func (r Reading) HasOtherDowntime() bool {
	return r.Downtime != nil && *r.PlannedDowntime+*r.EstimatedDowntime > 0
}

// DowntimeParts returns those that have any hours. There must be a downtime.
func (r Reading) DowntimeParts() []DowntimePart {
	return slices.DeleteFunc([]DowntimePart{
		{"setup.downtime.failures", *r.FailureDowntime}, {"setup.downtime.planned", *r.PlannedDowntime}, {"setup.downtime.estimated", *r.EstimatedDowntime},
	}, func(part DowntimePart) bool { return part.Hours == 0 })
}

// joined counts the rows that a warning says were made one with an earlier row.
func joined(m ingest.Message) int {
	switch m.Code() {
	case "stops_joined":
		return int(m.Numbers["rows"] - m.Numbers["n"])
	case "jobs_joined":
		return int(m.Numbers["n"])
	}
	return 0
}

// SayUnitsLeftOut tells of the machines that the ticks keep out of the fleet, or is "".
func (r Reading) SayUnitsLeftOut(words ingest.Wording) string {
	const mostNamed = 3
	n := len(r.UnitsLeftOut)
	if n == 0 {
		return ""
	}
	named := strings.Join(r.UnitsLeftOut[:min(n, mostNamed)], ", ")
	if n > mostNamed {
		named += ", …"
	}
	return words.Text("setup.units_left_out", ingest.Message{Texts: map[string]string{"units": named}, Numbers: map[string]float64{"n": float64(n)}})
}
