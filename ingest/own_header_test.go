package ingest

import "testing"

func TestOurOwnHeaderIsTakenAtItsWord(t *testing.T) {
	for header, want := range map[string]int{"component": 2, "part": 1} {
		t.Run(header, func(t *testing.T) {
			folder{"a.csv": "unit,date," + header + "\nT1,2026-01-05,belt\nT1,2026-01-06,maintenance\nT1,2026-01-07,belt\n"}.write(t)
			if data, err := Load(Request{Inputs: []string{"a.csv"}}); err != nil || len(data.Components) != want {
				t.Errorf("got %v, %v", data.Components, err)
			}
		})
	}
}
