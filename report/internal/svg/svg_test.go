package svg

import (
	"encoding/xml"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fleetlife/report/internal/specimen"
)

func TestFiguresAreWellFormedWithSafeNames(t *testing.T) {
	files, err := Figures(specimen.Report("uk", append(slices.Clone(specimen.Hostile), "../../con")))
	if err != nil || len(files) != 20 {
		t.Fatalf("%d files, error %v", len(files), err)
	}
	names := map[string]bool{}
	var texts []string
	for _, f := range files {
		if names[f.Name] || !filepath.IsLocal(f.Name) || strings.ContainsAny(f.Name, `/\:*?"<>| `) || len(f.Name) > 200 {
			t.Errorf("the name %q is unsafe or repeated", f.Name)
		}
		names[f.Name] = true
		var svg struct {
			Texts []string `xml:"text"`
		}
		if err := xml.Unmarshal(f.Data, &svg); err != nil {
			t.Errorf("%s: %v", f.Name, err)
		}
		texts = append(texts, svg.Texts...)
	}
	for _, want := range []string{"0,2", specimen.Hostile[5], "pump 🚜 泵 \uFFFD\uFFFD"} {
		if !slices.Contains(texts, want) {
			t.Errorf("no figure has the text %q", want)
		}
	}
}
