package source

import (
	"os"
	"path/filepath"
	"slices"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/study"
)

// FindRecords is Find for a set-up: the study's own inputs, and the files at paths, among
// which it heeds no study. The entry of those that the study does not name has no line.
func FindRecords(file *study.File, paths []string) *Inputs {
	in := &Inputs{Study: file}
	in.addStudyInputs()
	listed, unlisted := len(in.Files), &study.Input{DateOrder: file.DateOrder}
	for _, path := range paths {
		in.addPath(path, path, unlisted, problem.Place{File: path})
	}
	for _, f := range in.Files[:listed] {
		f.Specs = slices.DeleteFunc(f.Specs, func(spec *study.Input) bool { return spec == unlisted })
	}
	in.dropDeclined()
	startHashing(in.Files)
	return in
}

// Matches returns the locations of the records that a pattern would bring in.
func Matches(folder, pattern string) (locations []string) {
	entries, _ := os.ReadDir(folder)
	for _, e := range entries {
		if matches, _ := filepath.Match(pattern, e.Name()); matches && !isLeftOver(filepath.Join(folder, e.Name())) {
			locations = append(locations, filepath.Join(folder, e.Name()))
		}
	}
	return locations
}

// OfStudy finds the inputs of a study that has been read, with those problems.
func OfStudy(file *study.File, problems []problem.Message) *Inputs {
	in := &Inputs{Study: file, Problems: problems}
	in.addStudyInputs()
	in.dropDeclined()
	startHashing(in.Files)
	return in
}
