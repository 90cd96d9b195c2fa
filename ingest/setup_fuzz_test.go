package ingest

import (
	"os"
	"path/filepath"
	"testing"
)

// FuzzSetup answers with options that the bytes pick, and then with any text. No answer may
// panic, and a study that is said to run must run.
func FuzzSetup(f *testing.F) {
	const export = "WO,Asset,Opened,Closed,Type,Minutes,Text\n1,T1,2026-01-05 08:00,2026-01-05 09:00,BRK,60,new belt\n" +
		"2,T 1,2026-01-05 08:30,,SRV,30,oil\n2,T2,2026-02-07 10:00,2026-02-09 10:00,BRK,90,hose leaks\n3,T2,2026-03-01 10:00,,*,5,\"a: [b]\"\n"
	f.Add(export, []byte{0, 1, 2, 0, 3, 1}, "values.kind.failure", "[BRK]")
	f.Add(export, []byte{2, 0, 5, 2, 9, 1}, "columns.restored", "{from: next_row}")
	f.Add("Line;Failures;Hours\nA;3;100\nB;0;50\n", []byte{}, "table", "totals")
	dir := f.TempDir()
	records, study := filepath.Join(dir, "export.csv"), filepath.Join(dir, "study.yaml")
	f.Fuzz(func(t *testing.T, content string, picks []byte, key, value string) {
		os.Remove(study)
		if err := os.WriteFile(records, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
		s, err := NewSetup([]string{records}, study, nil, markedWording{})
		if err != nil {
			return
		}
		const mostPicks = 8
		for i := 1; i < min(len(picks), 2*mostPicks); i += 2 {
			if questions := s.Questions(); len(questions) > 0 {
				if q := questions[int(picks[i-1])%len(questions)]; len(q.Options) > 0 {
					s.Answer(q.Key, q.Options[int(picks[i])%len(q.Options)].Value)
				}
			}
		}
		if key != "inputs" { // which could name any file
			s.Answer(key, value)
		}
		s.Records()
		text, _, err := s.Study()
		if err != nil {
			return
		}
		if err := os.WriteFile(study, text, 0o644); err != nil {
			t.Fatal(err)
		}
		if _, err := Load(Request{Study: study}); err != nil {
			t.Errorf("%v, from\n%s", err, text)
		}
	})
}
