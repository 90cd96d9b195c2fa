package compute

import (
	"fmt"
	"strings"
	"testing"

	"fleetlife/compute/result"
)

// Both units work 4 h a day from new, and stand at 700 h on 24 June. B's small
// services came after 125, 175, 120 and 120 h, and the last was 160 h ago.
var serviced = folder{"study.yaml": "services:\n- {name: TO-1, every: 125}\n- {name: TO-2, every: 500, includes: [TO-1]}\n", "log.csv": `unit,date,meter,kind,description
A,2024-01-01,0,reading,
B,2024-01-01,0,reading,
A,,120,preventive,TO-1
A,,250,preventive,TO-1
A,,250,preventive,TO-1 oil
A,,370,preventive,TO-1
A,2024-05-05,500,preventive,TO-2
A,,620,preventive,TO-1
B,,125,preventive,TO-1
B,,300,preventive,TO-1
B,,420,preventive,TO-1
B,2024-05-15,540,preventive,TO-2
A,2024-06-24,700,reading,
B,2024-06-24,700,reading,
`}

func dueLines(services []result.Service) (lines []string) {
	for _, s := range services {
		for _, u := range s.Units {
			line := fmt.Sprint(s.Name, " ", u.Unit)
			if u.Left != nil {
				line += fmt.Sprintf(" %.0f", *u.Left)
			}
			lines = append(lines, strings.TrimSpace(line+" "+u.Date)+map[bool]string{true: " overdue"}[u.Overdue]+map[bool]string{true: " next"}[u.Next])
		}
	}
	return lines
}

func TestServicesDueByTheMeter(t *testing.T) {
	r := serviced.results(t, "")
	// 45 h at 4 h a day end on the 12th day.
	wantList(t, dueLines(r.Services), "TO-1 A 45 2024-07-06 next", "TO-1 B -35 2024-06-16 overdue next", "TO-2 A 300 2024-09-07", "TO-2 B 340 2024-09-17")
	wantValue(t, "days left", r.Services[0].Units[0].DaysLeft, 11.25)
	wantValue(t, "on time", r.Services[0].OnTime, 8.0/10)
	wantValue(t, "the larger on time", r.Services[1].OnTime, 1)
	plan := map[string][]string{}
	for _, p := range r.ServicePlan {
		plan[p.Unit] = append(plan[p.Unit], fmt.Sprintf("%s at %.0f", p.Service, *p.Meter))
	}
	// The larger service, due at 1,000 h, takes the place of the small one at 995 h.
	wantList(t, plan["A"], "TO-1 at 745", "TO-1 at 870", "TO-2 at 995", "TO-1 at 1120", "TO-1 at 1245", "TO-1 at 1370")
	wantList(t, plan["B"][:2], "TO-1 at 700", "TO-1 at 825")
}

func TestAPeriodSeesTheServicesAsTheyStoodThen(t *testing.T) {
	wantList(t, dueLines(serviced.results(t, "2024-02").Services)[:2], "TO-1 A 9 2024-03-03 next", "TO-1 B 14 2024-03-04 next")
}

func TestAServiceIsDueByTheCalendarIfThatComesFirst(t *testing.T) {
	r := serviced.with("study.yaml", "services: [{name: TO-2, every: 500, every_days: 45}]").results(t, "")
	// A's was on 5 May and B's on 15 May; both first ones came after over 110% of 45 days.
	wantList(t, dueLines(r.Services), "TO-2 A 300 2024-06-19 overdue next", "TO-2 B 340 2024-06-29 next")
	if s := r.Services[0]; s.Intervals != 3 || s.Late != 3 {
		t.Errorf("%d of %d were late", s.Late, s.Intervals)
	}
}

func TestNoFigureIsGivenWithoutALastService(t *testing.T) {
	f := folder{"study.yaml": "services: [{name: TO-1, every: 125}, {name: TO-9, every: 100}]", "log.csv": `unit,date,meter,kind,description
A,2024-01-01,3000,reading,
A,2024-01-31,3050,preventive,TO-1
A,2024-03-01,3110,reading,
B,2024-01-01,5000,reading,
B,2024-03-01,5060,reading,
C,2024-01-01,7000,reading,
C,2024-03-01,7300,reading,
`}
	r := f.results(t, "")
	wantList(t, dueLines(r.Services)[1:], "TO-1 B", "TO-1 C overdue next", "TO-9 A", "TO-9 B", "TO-9 C")
	if !r.warns("service_not_found") {
		t.Errorf("the warnings are %v", r.Warnings)
	}
}

func TestAServiceOfOneGroupPassesTheOthersAndTheRetiredBy(t *testing.T) {
	f := serviced.with("study.yaml", "services: [{name: TO-2, every: 500, groups: [Big]}]")
	wantList(t, dueLines(f.with("units.csv", "unit,group\nA,small\nB,big\n").results(t, "").Services), "TO-2 B 340 2024-09-17 next")
	wantList(t, dueLines(f.with("units.csv", "unit,group,retired\nA,big,2024-06-24\nB,big,\n").results(t, "").Services), "TO-2 B 340 2024-09-17 next")
}

func TestAServiceThatOnlyALargerOneHasCoveredIsWarnedOf(t *testing.T) {
	if r := serviced.with("log.csv", strings.ReplaceAll(serviced["log.csv"], "TO-1", "greasing")).results(t, ""); !r.warns("service_not_found") {
		t.Errorf("the warnings are %v", r.Warnings)
	}
	if r := serviced.results(t, ""); r.warns("service_not_found") {
		t.Error("a service that is recorded is warned of")
	}
}
