package source

import (
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/study"
)

// FindRecords is Find for a draft, which heeds no study that lies among the files.
func FindRecords(paths []string) *Inputs {
	in := &Inputs{Study: study.Default()}
	for _, path := range paths {
		in.addPath(path, path, &study.Input{}, problem.Place{File: path})
	}
	startHashing(in.Files)
	return in
}

// OfStudy finds the inputs of a study that has been read, with those problems.
func OfStudy(file *study.File, problems []problem.Message) *Inputs {
	in := &Inputs{Study: file, Problems: problems}
	in.addStudyInputs()
	in.dropDeclined()
	startHashing(in.Files)
	return in
}
