package study

import (
	"path/filepath"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/record"
)

func readReport(s *record.Study, g settingGroup) {
	if !g.given() {
		return
	}
	r := record.ReportSpec{Organisation: g.get("organisation").text(), Wording: map[string]string{}, Lines: map[string]int{}}
	beside := func(key string) string {
		path := g.get(key).text()
		if path == "" {
			return ""
		}
		if r.Lines[key] = g.get(key).line; filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(filepath.Dir(s.File), path)
	}
	r.Templates, r.Logo = beside("templates"), beside("logo")
	r.Brief = g.get("brief").choice("false", "true", "false") == "true"
	lines := firstLines{}
	for _, item := range g.get("sections").items() {
		if name := item.name(); name != "" && lines.admit(item, name) {
			r.Sections = append(r.Sections, name)
			r.Lines["sections."+name] = item.line
		}
	}
	readWording(&r, "", g.get("wording"))
	s.Report = r
}

// readWording takes a dotted key whole, or as maps within maps.
func readWording(r *record.ReportSpec, prefix string, wording setting) {
	for _, entry := range wording.entries() {
		key := prefix + entry.key
		if entry.is(outline.Map) && len(key) < 100 {
			readWording(r, key+".", entry)
		} else if first, used := r.Lines["wording."+key]; used {
			firstLines{names.Key(key): first}.admit(entry, key)
		} else {
			r.Wording[key], r.Lines["wording."+key] = entry.text(), entry.line
		}
	}
}
