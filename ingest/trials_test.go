package ingest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// trialOf loads one table beside a study, and describes what a trial would get of it.
func trialOf(t *testing.T, table, study string) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range map[string]string{"p.csv": table, "study.yaml": "inputs: [p.csv]\n" + study} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	d, err := Load(Request{Inputs: []string{dir}})
	if err != nil {
		return strings.ReplaceAll(err.Error(), dir+string(filepath.Separator), "")
	}
	var lines []string
	for _, l := range d.Lives {
		if l.Mode != 0 {
			lines = append(lines, fmt.Sprint(l.Time, " ", d.Modes[l.Mode]))
		}
	}
	for _, f := range d.Factors {
		if !f.Unused {
			lines = append(lines, fmt.Sprint(f.Name, f.Levels, f.OfLives))
		}
	}
	for _, m := range d.Wear {
		lines = append(lines, fmt.Sprintf("%s %s%s %v %v", d.Components[m.Component], m.Unit, d.Positions[m.Position], m.Meter, m.Value))
	}
	return strings.Join(lines, "; ")
}

func TestTrialTables(t *testing.T) {
	const heat, liner = "components: {p: {factors: {Temp: arrhenius}}}", "components: {liner: {wear: linear, limit: 1}}"
	for _, c := range []struct{ name, table, study, want string }{
		{"units beside a factor", "life,\"Temp, °C\"\n5,80 °C\n7,\n9,-10", heat, "Temp[] [80 NaN -10]"},
		{"kelvins", "life,Temp (K)\n5,350", heat, "p.csv:1: wrong_unit.celsius"},
		{"a factor that is no number", "life,Temp\n5,80\n6,hot", heat, "p.csv:3: not_a_number"},
		{"a misspelt factor", "life,Tmep\n5,80", heat, `study.yaml:2: study_unknown_factor.near key="" nearest="Tmep"`},
		{"levels in any case", "life,Fuel\n5,Diesel\n6,bio\n7,diesel", "components: {p: {factors: {fuel: category}}}", "fuel[Diesel bio] [0 1 0]"},
		{"the group as a factor", "life,Група\n5,a\n6,b", "components: {p: {factors: {group: category}}}", "group[a b] [0 1]"},
		{"an unknown reference", "life,Fuel\n5,diesel\n6,bio", "components: {p: {factors: {Fuel: category}, at: {Fuel: deisel}}}", `study_choice.near key="Fuel" nearest="diesel"`},
		{"a condition of no factor", "life,Temp\n5,80", "components: {p: {factors: {Temp: linear}, at: {Load: 1}}}", "study_unknown_key"},
		{"a law that takes none", "life,Temp\n5,80", "components: {p: {law: normal, factors: {Temp: linear}}}", "study_factor_law"},
		{"a scale beside factors", "life,Temp\n5,80", "components: {p: {law: weibull, scale: 5, factors: {Temp: linear}}}", "study_conflict"},
		{"factors of survivors", "life,failures,suspensions,Temp\n5,1,2,80\n7,3,0,90", heat, "Temp[] [80 80 90]"},
		{"the mode of a suspension", "life,status,mode\n5,failed,leak\n7,suspended,Censored", "", "5 leak"},
		{"a failed part", "Трактор;Напрацювання до відмови;Деталь, що відмовила\nА;5;насос\nБ;7;фільтр", "", "5 насос; 7 фільтр"},
		{"one failure of each object", "Tractor,Hours,Failed part\nA,5,pump\nB,7,belt\nC,8,pump\nD,9,pump", "", "5 pump; 7 belt; 8 pump; 9 pump"},
		{"wear", "Machine,Hours,Position,\"Wear, mm\"\nA,10,L,0.1\nA,20,L,\na,30,R,-0.2", liner, "liner AL 10 0.1; liner AR 30 -0.2"},
		{"wear with no age", "unit,meter,measurement\nA,10,0.1\nA,,0.2", liner, "p.csv:3: empty_cell"},
		{"a limit with no measurements", "component,life\nliner,5", liner, "study.yaml:2: study_no_wear"},
		{"wear with no limit", "unit,meter,measurement\nA,10,0.1", "components: {p: {wear: linear}}", "study_missing.companion"},
		{"a limit with no logarithm", "unit,meter,measurement\nA,10,0.1", "components: {p: {wear: power, limit: 0}}", "study_range.positive"},
		{"two requirements", "life\n5", "components: {p: {required: {mean: 1, b10: 1}}}", "study_conflict"},
		{"a plan with no aim", "life\n5", "trial_plans: [{name: a, law: exponential}]", "study_missing.plan"},
		{"a plan with no shape", "life\n5", "trial_plans: [{name: a, law: weibull, error: 0.1}]", `study_missing key="shape"`},
		{"a normal demonstration", "life\n5", "trial_plans: [{name: a, law: normal, cv: 0.1, reliability: 0.9, life: 5}]", "study_conflict.plan"},
	} {
		got := trialOf(t, c.table, c.study)
		if refused := strings.Contains(c.want, "_"); got != c.want && !(refused && strings.Contains(got, c.want)) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
