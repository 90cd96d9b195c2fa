package source

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"fleetlife/ingest/internal/archive"
	"fleetlife/ingest/internal/book"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/study"
)

// unpackedName is a file's name without the extension of its compression.
func unpackedName(name string) string {
	if extension := strings.ToLower(filepath.Ext(name)); extension == ".gz" || extension == ".xz" {
		return name[:len(name)-len(extension)]
	}
	return name
}

func isArchive(name string) bool { return strings.EqualFold(filepath.Ext(name), ".zip") }

// addFile adds a file or, if it is a ZIP archive, the spreadsheets in it, which are
// then read as those of a folder are.
func (in *Inputs) addFile(shown, location string, spec *study.Input, found bool) {
	all := slices.DeleteFunc(book.Members(location), func(m archive.Member) bool {
		return strings.HasPrefix(m.Name, "__MACOSX/") || isHidden(path.Base(m.Name))
	})
	members := all
	if len(all) > 1 {
		// An archive inside is taken in, to be refused and not overlooked.
		members = slices.DeleteFunc(all, func(m archive.Member) bool { return !isSpreadsheet(m.Name) && !isArchive(m.Name) })
	}
	const mostMembers = 2000 // each is opened by reading the list of all
	switch {
	case all == nil:
		in.add(&File{Path: shown, Location: location, Found: found}, spec)
	case len(members) == 0:
		in.Problems = append(in.Problems, problem.Message{Key: "no_input.archive", Place: problem.Place{File: filepath.ToSlash(shown)}})
	case len(members) > mostMembers:
		in.Problems = append(in.Problems, problem.Message{Key: "too_large.members", Place: problem.Place{File: filepath.ToSlash(shown)}, Numbers: problem.Numbers{"n": mostMembers}})
	default:
		slices.SortStableFunc(members, func(a, b archive.Member) int { return strings.Compare(a.Name, b.Name) })
		for i := range members {
			in.add(&File{Path: shown + "/" + members[i].Name, Location: location, Member: &members[i], Found: found || len(members) > 1}, spec)
		}
	}
}

// addMember adds the file that a path such as export.zip/events.csv names, and
// reports whether there is one.
func (in *Inputs) addMember(shown, location string, spec *study.Input) bool {
	for folder := filepath.Dir(location); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		inside, _ := filepath.Rel(folder, location)
		for _, m := range book.Members(folder) {
			if path.Clean(m.Name) == filepath.ToSlash(inside) {
				in.add(&File{Path: shown, Location: folder, Member: &m}, spec)
				return true
			}
		}
	}
	return false
}

// withoutBackups chooses among a folder's files. A packed file beside plain ones
// is as likely an old copy as more records, so it is passed over with a warning if
// it is an archive or the packed namesake of another.
func (in *Inputs) withoutBackups(shown string, entries []os.DirEntry, location string) (names []string) {
	for _, entry := range entries {
		if name := entry.Name(); (isSpreadsheet(name) || isArchive(name)) && !isLeftOver(filepath.Join(location, name)) {
			names = append(names, name)
		}
	}
	hasPlain := slices.ContainsFunc(names, func(name string) bool { return !isArchive(name) && !strings.EqualFold(filepath.Ext(name), ".txt") })
	all := slices.Clone(names)
	return slices.DeleteFunc(names, func(name string) bool {
		backup := isArchive(name) && hasPlain || unpackedName(name) != name && slices.Contains(all, unpackedName(name))
		if backup {
			in.Warnings = append(in.Warnings, problem.Message{Key: "file_passed_over.packed", Place: problem.Place{File: filepath.ToSlash(filepath.Join(shown, name))}})
		}
		return backup
	})
}
