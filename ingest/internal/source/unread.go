package source

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"fleetlife/ingest/internal/book"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/study"
)

func declinesFile(spec *study.Input) bool { return spec.Table == study.NoTable && spec.Sheet == "" }

// isDeclined reports whether the study says that a file is not to be read.
func (in *Inputs) isDeclined(location string) bool {
	return slices.ContainsFunc(in.Study.Inputs, func(spec study.Input) bool {
		if !declinesFile(&spec) {
			return false
		}
		pattern := in.locate(&spec)
		matches, _ := filepath.Match(filepath.Base(pattern), filepath.Base(location))
		folder := filepath.Dir(location)
		return sameFile(pattern, location) || sameFile(pattern, folder) || matches && (filepath.Dir(pattern) == folder || sameFile(filepath.Dir(pattern), folder))
	})
}

func (in *Inputs) dropDeclined() {
	in.Files = slices.DeleteFunc(in.Files, func(f *File) bool { return in.isDeclined(f.ID()) })
}

// warnOfUnread names the spreadsheets that lie beside the study or its files and are not
// read, as next month's is where the study lists each file.
func (in *Inputs) warnOfUnread(listed []*File) {
	known := map[string]bool{}
	for _, f := range in.Files {
		known[filepath.Clean(f.ID())], known[filepath.Clean(f.Location)] = true, true
	}
	consider := func(shown, location string, beside *File) {
		name := path.Base(shown)
		// A text file is as likely a note, unless the study's own are such.
		isNote := isText(name) && !isText(beside.ID())
		if known[location] || isNote || isHidden(name) || !isSpreadsheet(name) && !isArchive(name) {
			return
		}
		known[location] = true
		if !in.isDeclined(location) && !in.isAccountedFor(shown, location) && !isLeftOver(location) && !isOwnReport(location) {
			in.Warnings = append(in.Warnings, problem.Message{Key: "file_unread", Place: problem.Place{File: shown}, Texts: problem.Texts{"other": beside.Path, "value": shown}})
		}
	}
	seen := map[string]bool{} // folders and archives
	lookIn := func(shown, folder string, beside *File) {
		if !seen[folder] {
			seen[folder] = true
			entries, _ := os.ReadDir(folder)
			for _, entry := range entries {
				consider(path.Join(shown, entry.Name()), filepath.Join(folder, entry.Name()), beside)
			}
		}
	}
	for _, f := range listed {
		shown := f.Path
		if f.Member != nil {
			shown = strings.TrimSuffix(shown, "/"+f.Member.Name)
		}
		if f.Member != nil && !seen[f.Location] {
			seen[f.Location] = true
			for _, m := range book.Members(f.Location) {
				consider(shown+"/"+m.Name, filepath.Join(f.Location, m.Name), f)
			}
		}
		lookIn(path.Dir(shown), filepath.Dir(f.Location), f)
	}
	if own := in.Study.Study.File; own != "" && len(listed) > 0 {
		lookIn(".", filepath.Dir(own), &File{Path: own, Location: own})
	}
}

// isAccountedFor is true of a file that is read under another name, or has a warning
// of its own.
func (in *Inputs) isAccountedFor(shown, location string) bool {
	info, err := os.Stat(location)
	return slices.ContainsFunc(in.Warnings, func(m problem.Message) bool { return m.Place.File == shown }) ||
		err == nil && slices.ContainsFunc(in.Files, func(f *File) bool { return f.info != nil && os.SameFile(f.info, info) })
}

// isOwnReport opens only a workbook that has the name of one.
func isOwnReport(location string) bool {
	if name := strings.ToLower(filepath.Base(location)); !strings.Contains(name, "report") || filepath.Ext(name) != ".xlsx" {
		return false
	}
	b, err := book.Open(location, book.Options{})
	if err != nil {
		return false
	}
	defer b.Close()
	return book.IsOwnReport(b)
}

func isText(name string) bool { return strings.EqualFold(filepath.Ext(unpackedName(name)), ".txt") }
