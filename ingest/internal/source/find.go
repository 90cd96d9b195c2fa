// Package source finds the study and the files that a run comes to, gives each
// file the study's settings for it, and hashes them.
package source

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"fleetlife/ingest/internal/archive"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/study"
)

// Inputs are the study and the files that a request comes to.
type Inputs struct {
	Study              *study.File
	Files              []*File
	Problems, Warnings []problem.Message
}

// A File is one file of records.
type File struct {
	Path     string // as it is shown
	Location string
	// Member is set for a file in the ZIP archive at Location.
	Member *archive.Member
	Size   int64
	// Specs are the study's entries that name the file. There is at least one.
	Specs []*study.Input
	// Found is true for a file that was not named, but lay in a folder or matched
	// a pattern.
	Found bool
	// Original is an earlier file with the same bytes.
	Original *File
	// SHA256 waits for the hash, which is "" if the file cannot be read.
	SHA256 func() string
	// At is how many bytes the reading at hand has passed.
	At int64

	info     os.FileInfo // nil if it is not there
	furthest int64
}

// Name is the file's name without its folder and extension.
func (f *File) Name() string {
	name := unpackedName(filepath.Base(f.ID()))
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// ID is the file's location, continued into the archive for a member of one.
func (f *File) ID() string {
	if f.Member != nil {
		return f.Location + "/" + f.Member.Name
	}
	return f.Location
}

// Find resolves paths of files, folders and study files, and the path of a study
// if one is named apart.
func Find(paths []string, namedStudy string) *Inputs {
	in := &Inputs{Study: study.Default()}
	studyPath, beside := namedStudy, ""
	var named []string
	for _, path := range paths {
		own := path
		if isFolder(path) && namedStudy == "" {
			own = studyIn(path)
		}
		switch {
		case !isStudy(own):
			named = append(named, path)
		case studyPath != "" && !sameFile(studyPath, own):
			in.Problems = append(in.Problems, problem.Message{Key: "two_studies", Place: problem.Place{File: own}, Texts: problem.Texts{"other": studyPath}})
		case own != path:
			studyPath, beside = own, path
		default:
			studyPath = own
		}
	}
	if studyPath != "" {
		var problems []problem.Message
		in.Study, problems = study.Read(studyPath)
		in.Problems = append(in.Problems, problems...)
	}
	plain := &study.Input{DateOrder: in.Study.DateOrder}
	if len(named) == 0 || beside != "" {
		in.addStudyInputs()
	}
	if beside != "" && !slices.ContainsFunc(in.Study.Inputs, func(spec study.Input) bool { return !declinesFile(&spec) }) {
		in.addFolder(beside, beside, plain)
	}
	in.dropDeclined()
	listed := len(in.Files)
	for _, path := range named {
		in.addPath(path, path, plain, problem.Place{File: path})
	}
	for _, src := range in.Files[listed:] {
		in.borrowSpecs(src)
	}
	in.warnOfUnread(in.Files[:listed])
	startHashing(in.Files)
	return in
}

func isStudy(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return (extension == ".yaml" || extension == ".yml") && !isFolder(path)
}

// studyIn returns the path of a folder's study file, or "".
func studyIn(folder string) string {
	entries, _ := os.ReadDir(folder)
	for _, name := range []string{"study.yaml", "study.yml"} {
		if i := slices.IndexFunc(entries, func(e os.DirEntry) bool { return strings.EqualFold(e.Name(), name) }); i >= 0 {
			return filepath.Join(folder, entries[i].Name())
		}
	}
	return ""
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func sameFile(a, b string) bool {
	first, _ := os.Stat(a)
	second, _ := os.Stat(b)
	return first != nil && second != nil && os.SameFile(first, second)
}

func (in *Inputs) addStudyInputs() {
	for i := range in.Study.Inputs {
		if spec := &in.Study.Inputs[i]; spec.Path != "" && !declinesFile(spec) {
			in.addPath(spec.Path, in.locate(spec), spec, problem.Place{File: in.Study.Study.File, Line: spec.Line})
		}
	}
}

// locate resolves an input's path against the study's folder.
func (in *Inputs) locate(spec *study.Input) string {
	path := filepath.FromSlash(spec.Path)
	if filepath.IsAbs(path) {
		return path
	}
	location := filepath.Join(filepath.Dir(in.Study.Study.File), path)
	if _, err := os.Stat(location); err != nil {
		// A study may have been written on Windows.
		return filepath.Join(filepath.Dir(in.Study.Study.File), filepath.FromSlash(strings.ReplaceAll(spec.Path, `\`, "/")))
	}
	return location
}

// addPath adds a file, a folder's files, or those that match a pattern.
func (in *Inputs) addPath(path, location string, spec *study.Input, place problem.Place) {
	info, err := os.Stat(location)
	found := 1
	switch {
	case err == nil && info.IsDir():
		found = in.addFolder(path, location, spec)
	case err != nil && in.addMember(path, location, spec):
	case err != nil && strings.ContainsAny(path, "*?["):
		found = in.addMatches(path, location, spec)
	case (os.IsNotExist(err) || errors.Is(err, syscall.ENOTDIR)) && spec.Line != 0:
		in.Problems = append(in.Problems, problem.Message{Key: "no_input.missing", Place: place, Texts: problem.Texts{"value": path}})
	default:
		in.addFile(path, location, spec, false)
	}
	if found == 0 {
		in.Problems = append(in.Problems, problem.Message{Key: "no_input", Place: place, Texts: problem.Texts{"value": path}})
	}
}

func (in *Inputs) addFolder(path, location string, spec *study.Input) (found int) {
	entries, err := os.ReadDir(location)
	if err != nil {
		in.Problems = append(in.Problems, problem.Message{Key: "unreadable_file.denied", Place: problem.Place{File: path}})
		return 1
	}
	for _, name := range in.withoutBackups(path, entries, location) {
		in.addFile(filepath.Join(path, name), filepath.Join(location, name), spec, true)
		found++
	}
	return found
}

func (in *Inputs) addMatches(pattern, location string, spec *study.Input) (found int) {
	folder := ""
	if spec.Line != 0 && !filepath.IsAbs(pattern) {
		// The study's own folder may have brackets in its name.
		folder = filepath.Dir(in.Study.Study.File)
		literal := strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]").Replace(folder)
		location = filepath.Join(literal, filepath.FromSlash(strings.ReplaceAll(pattern, `\`, "/")))
	}
	matches, _ := filepath.Glob(location)
	for _, file := range matches {
		if isLeftOver(file) || strings.HasSuffix(pattern, "*") && !isSpreadsheet(file) {
			continue
		}
		path := file
		if relative, err := filepath.Rel(folder, file); folder != "" && err == nil {
			path = relative
		}
		in.addFile(path, file, spec, true)
		found++
	}
	return found
}

// isSpreadsheet goes by the name. It takes in formats that cannot be read, so
// that those are refused and not overlooked.
func isSpreadsheet(path string) bool {
	return slices.Contains([]string{".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".fods", ".numbers", ".csv", ".tsv", ".txt"}, strings.ToLower(filepath.Ext(unpackedName(path))))
}

// IsStrayText is true for a .txt file, which may be an export or just a note.
func (s *File) IsStrayText() bool {
	return s.Found && isText(s.ID())
}

func isHidden(name string) bool { return strings.HasPrefix(name, "~$") || strings.HasPrefix(name, ".") }

// isLeftOver recognises what programs leave beside the records: lock files,
// hidden files, and the lives that an earlier report listed.
func isLeftOver(path string) bool {
	name := filepath.Base(path)
	if isHidden(name) || isFolder(path) {
		return true
	}
	if name != "lives.csv" || !slices.ContainsFunc([]string{"report.json", "report.pdf", "report.xlsx"}, func(report string) bool {
		_, err := os.Stat(filepath.Join(filepath.Dir(path), report))
		return err == nil
	}) {
		return false
	}
	var head bytes.Buffer
	copyFile(&head, path, 100)
	return strings.HasPrefix(strings.TrimPrefix(head.String(), "\uFEFF"), "component,unit,position,start,end,life,entry,status,first_row,last_row")
}

// add takes a file once, however often it is named.
func (in *Inputs) add(src *File, spec *study.Input) {
	src.Path, src.Specs = filepath.ToSlash(src.Path), []*study.Input{spec}
	if info, err := os.Stat(src.Location); err == nil {
		src.info, src.Size = info, info.Size()
	}
	if src.Member != nil {
		src.Size = src.Member.Packed
	}
	for _, earlier := range in.Files {
		if !earlier.is(src) {
			continue
		}
		if earlier.Found = earlier.Found && src.Found; earlier.Specs[0].IsPlain() && !spec.IsPlain() {
			earlier.Specs = slices.Insert(earlier.Specs, 0, spec)
		} else {
			earlier.Specs = append(earlier.Specs, spec)
		}
		return
	}
	in.Files = append(in.Files, src)
}

func (f *File) is(other *File) bool {
	onDisk := f.Location == other.Location || f.info != nil && other.info != nil && os.SameFile(f.info, other.info)
	return onDisk && (f.Member == other.Member || f.Member != nil && other.Member != nil && *f.Member == *other.Member)
}

// borrowSpecs gives a file named on the command line the study's settings for
// that file or, failing that, for its name. If the study has just one input,
// the file is taken for a later export of it.
func (in *Inputs) borrowSpecs(src *File) {
	var same, namesake []*study.Input
	for i := range in.Study.Inputs {
		spec := &in.Study.Inputs[i]
		if declinesFile(spec) {
			continue
		}
		location := in.locate(spec)
		if sameFile(location, src.Location) || sameFile(location, filepath.Dir(src.Location)) {
			same = append(same, spec)
		} else if matches, _ := filepath.Match(unpackedName(filepath.Base(location)), unpackedName(filepath.Base(src.ID()))); matches {
			namesake = append(namesake, spec)
		}
	}
	switch all := in.Study.Inputs; {
	case same != nil:
		src.Specs = same
	case namesake != nil:
		src.Specs = namesake
	case len(all) == 1 && len(in.Files) == 1 && (!all[0].IsPlain() || all[0].DateOrder != in.Study.DateOrder):
		src.Specs = []*study.Input{&all[0]}
		in.Warnings = append(in.Warnings, problem.Message{Key: "settings_borrowed", Place: problem.Place{File: src.Path}, Texts: problem.Texts{"other": all[0].Path}})
	}
	if i := slices.IndexFunc(src.Specs, func(s *study.Input) bool { return !s.IsPlain() }); i > 0 {
		src.Specs[0], src.Specs[i] = src.Specs[i], src.Specs[0]
	}
}
