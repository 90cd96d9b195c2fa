// Package blank makes the workbook and the study file that a new user fills in.
// Together they run as they are, on example rows whose names say "example".
package blank

import "strings"

// WorkbookName is the name by which the study file knows the workbook.
const WorkbookName = "records.xlsx"

// Words give the wording of a key of package templates.
type Words func(key string) string

// Study returns the study file. As in many a system's settings, a line that
// starts with "# " explains, and one with "#" alone is a setting that is off.
func Study(words Words) []byte {
	var b strings.Builder
	add := func(key, on, off string) {
		for line := range strings.Lines(words(key) + "\n") {
			b.WriteString("# " + line)
		}
		for line := range strings.Lines(on) {
			b.WriteString(line)
		}
		for line := range strings.Lines(off) {
			b.WriteString("#" + line)
		}
		b.WriteString("\n")
	}
	part, other := words("blank.example.part"), words("blank.example.tested_part")
	add("blank.study.head", "", "")
	add("blank.study.title", "title: "+words("blank.example.title")+"\nlanguage: "+words("blank.example.language")+"\n", "")
	add("blank.study.inputs", "inputs:\n  - "+WorkbookName+"\n", "")
	add("blank.study.time_unit", "", "time_unit: hours\n")
	add("blank.study.confidence", "", "confidence: 0.90\n")
	add("blank.study.laws", "", "laws: [weibull, normal, lognormal, exponential]\n")
	add("blank.study.initial_parts", "", "initial_parts: original\n")
	add("blank.study.spares", "", "spares:\n  horizon: 1000\n  sufficiency: 0.95\n")
	add("blank.study.components", "", "components:\n  "+part+": {law: weibull, shape: 2.5, planned_cost: 100, failure_cost: 900}\n")
	add("blank.study.systems", "", "systems:\n  - name: "+words("blank.example.system")+"\n    times: [500, 1000]\n    structure:\n      series:\n        - "+
		part+"\n        - parallel: [{copies: 2, of: "+other+"}]\n")
	add("blank.study.report", "", "report:\n  organisation: "+words("blank.example.organisation")+"\n")
	add("blank.study.tail", "", "")
	return []byte(strings.TrimSuffix(b.String(), "\n"))
}
