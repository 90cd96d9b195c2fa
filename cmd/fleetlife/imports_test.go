package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestDataFlowsOneWay(t *testing.T) {
	allowed := map[string][]string{
		"ingest": {"fit"}, "fit": nil, "templates": nil, "samples": nil,
		"compute": {"ingest", "fit"}, "report": {"compute", "fit", "templates"},
	}
	for stage, others := range allowed {
		err := filepath.WalkDir(filepath.Join("..", "..", stage), func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
			if err != nil {
				return err
			}
			for _, spec := range file.Imports {
				rest, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "fleetlife/")
				if other, _, _ := strings.Cut(rest, "/"); ours && other != stage && !slices.Contains(others, other) {
					t.Errorf("%s imports %s", path, spec.Path.Value)
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}
