package ingest

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"fleetlife/ingest/internal/sheet"
)

// inputs are the study and the files that a request comes to.
type inputs struct {
	study              Study
	sources            []*source
	problems, warnings []Message
}

// A source is one file of records.
type source struct {
	path     string // as it is shown
	location string
	info     os.FileInfo // nil if it is not there
	size     int64
	// specs are the study's entries that name the file. There is at least one.
	specs []*inputSpec
	// found is true for a file that was not named, but lay in a folder or matched
	// a pattern.
	found bool
	// original is an earlier file with the same bytes.
	original *source
	sha256   func() string

	at, furthest int64 // bytes read
}

func findInputs(req Request) *inputs {
	in := &inputs{study: defaultStudy()}
	studyPath, beside := req.Study, ""
	var named []string
	for _, path := range req.Inputs {
		own := path
		if isFolder(path) && req.Study == "" {
			own = studyIn(path)
		}
		switch {
		case !isStudy(own):
			named = append(named, path)
		case studyPath != "" && !sameFile(studyPath, own):
			in.problems = append(in.problems, Message{Key: "two_studies", Place: Place{File: own}, Texts: texts{"other": studyPath}})
		case own != path:
			studyPath, beside = own, path
		default:
			studyPath = own
		}
	}
	if studyPath != "" {
		var problems []Message
		in.study, problems = readStudy(studyPath)
		in.problems = append(in.problems, problems...)
	}
	plain := &inputSpec{dateOrder: in.study.dateOrder}
	if len(named) == 0 || beside != "" {
		in.addStudyInputs()
	}
	if beside != "" && len(in.study.inputs) == 0 {
		in.addFolder(beside, beside, plain)
	}
	listed := len(in.sources)
	for _, path := range named {
		in.addPath(path, path, plain, Place{File: path})
	}
	for _, src := range in.sources[listed:] {
		in.borrowSpecs(src)
	}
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

func (in *inputs) addStudyInputs() {
	for i := range in.study.inputs {
		if spec := &in.study.inputs[i]; spec.path != "" {
			in.addPath(spec.path, in.locate(spec), spec, Place{File: in.study.File, Line: spec.line})
		}
	}
}

// locate resolves an input's path against the study's folder.
func (in *inputs) locate(spec *inputSpec) string {
	path := filepath.FromSlash(spec.path)
	if filepath.IsAbs(path) {
		return path
	}
	location := filepath.Join(filepath.Dir(in.study.File), path)
	if _, err := os.Stat(location); err != nil {
		// A study may have been written on Windows.
		return filepath.Join(filepath.Dir(in.study.File), filepath.FromSlash(strings.ReplaceAll(spec.path, `\`, "/")))
	}
	return location
}

// addPath adds a file, a folder's files, or those that match a pattern.
func (in *inputs) addPath(path, location string, spec *inputSpec, place Place) {
	info, err := os.Stat(location)
	found := 1
	switch {
	case err == nil && info.IsDir():
		found = in.addFolder(path, location, spec)
	case err != nil && strings.ContainsAny(path, "*?["):
		found = in.addMatches(path, location, spec)
	case os.IsNotExist(err) && spec.line != 0:
		in.problems = append(in.problems, Message{Key: "no_input.missing", Place: place, Texts: texts{"value": path}})
	default:
		in.add(path, location, spec, false)
	}
	if found == 0 {
		in.problems = append(in.problems, Message{Key: "no_input", Place: place, Texts: texts{"value": path}})
	}
}

func (in *inputs) addFolder(path, location string, spec *inputSpec) (found int) {
	entries, err := os.ReadDir(location)
	if err != nil {
		in.problems = append(in.problems, Message{Key: "unreadable_file.denied", Place: Place{File: path}})
		return 1
	}
	for _, entry := range entries {
		if file := filepath.Join(location, entry.Name()); isSpreadsheet(file) && !isLeftOver(file) {
			in.add(filepath.Join(path, entry.Name()), file, spec, true)
			found++
		}
	}
	return found
}

func (in *inputs) addMatches(pattern, location string, spec *inputSpec) (found int) {
	folder := ""
	if spec.line != 0 && !filepath.IsAbs(pattern) {
		// The study's own folder may have brackets in its name.
		folder = filepath.Dir(in.study.File)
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
		in.add(path, file, spec, true)
		found++
	}
	return found
}

// isSpreadsheet goes by the name. It takes in formats that cannot be read, so
// that those are refused and not overlooked.
func isSpreadsheet(path string) bool {
	return slices.Contains([]string{".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".fods", ".numbers", ".csv", ".tsv", ".txt"}, strings.ToLower(filepath.Ext(path)))
}

// isStrayText is true for a .txt file, which may be an export or just a note.
func (s *source) isStrayText() bool {
	return s.found && strings.EqualFold(filepath.Ext(s.location), ".txt")
}

// isLeftOver recognises what programs leave beside the records: lock files,
// hidden files, and the lives that an earlier report listed.
func isLeftOver(path string) bool {
	name := filepath.Base(path)
	if strings.HasPrefix(name, "~$") || strings.HasPrefix(name, ".") || isFolder(path) {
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

// copyFile copies the start of an ordinary file. Whoever reads the file as a
// spreadsheet reports its faults.
func copyFile(to io.Writer, path string, limit int64) (ok bool) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > sheet.MaxUnpacked {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	_, err = io.CopyBuffer(to, io.LimitReader(file, limit), make([]byte, min(limit, 256<<10)))
	return err == nil
}

// add takes a file once, however often it is named.
func (in *inputs) add(path, location string, spec *inputSpec, found bool) {
	src := &source{path: filepath.ToSlash(path), location: location, specs: []*inputSpec{spec}, found: found}
	if info, err := os.Stat(location); err == nil {
		src.info, src.size = info, info.Size()
	}
	for _, earlier := range in.sources {
		if earlier.location != location && (earlier.info == nil || src.info == nil || !os.SameFile(earlier.info, src.info)) {
			continue
		}
		if earlier.found = earlier.found && found; earlier.specs[0].isPlain() && !spec.isPlain() {
			earlier.specs = slices.Insert(earlier.specs, 0, spec)
		} else {
			earlier.specs = append(earlier.specs, spec)
		}
		return
	}
	in.sources = append(in.sources, src)
}

// isPlain reports whether an entry of the study is only a path.
func (s *inputSpec) isPlain() bool {
	return s.sheet+s.table+s.decimal+s.encoding+s.separator == "" && s.headerRow == 0 && len(s.columns)+len(s.values) == 0
}

// borrowSpecs gives a file named on the command line the study's settings for
// that file or, failing that, for its name. If the study has just one input,
// the file is taken for a later export of it.
func (in *inputs) borrowSpecs(src *source) {
	var same, namesake []*inputSpec
	for i := range in.study.inputs {
		spec := &in.study.inputs[i]
		location := in.locate(spec)
		if sameFile(location, src.location) || sameFile(location, filepath.Dir(src.location)) {
			same = append(same, spec)
		} else if matches, _ := filepath.Match(filepath.Base(location), filepath.Base(src.location)); matches {
			namesake = append(namesake, spec)
		}
	}
	switch all := in.study.inputs; {
	case same != nil:
		src.specs = same
	case namesake != nil:
		src.specs = namesake
	case len(all) == 1 && len(in.sources) == 1 && (!all[0].isPlain() || all[0].dateOrder != in.study.dateOrder):
		src.specs = []*inputSpec{&all[0]}
		in.warnings = append(in.warnings, Message{Key: "settings_borrowed", Place: Place{File: src.path}, Texts: texts{"other": all[0].path}})
	}
	if i := slices.IndexFunc(src.specs, func(s *inputSpec) bool { return !s.isPlain() }); i > 0 {
		src.specs[0], src.specs[i] = src.specs[i], src.specs[0]
	}
}

// startHashing sums the files while they are being read, and finds those that
// are copies of others. Only files of one size have to be waited for.
func startHashing(sources []*source) {
	bySize := map[int64][]*source{}
	for _, src := range sources {
		src.sha256 = sync.OnceValue(func() string {
			sum := sha256.New()
			if !copyFile(sum, src.location, sheet.MaxUnpacked) {
				return ""
			}
			return hex.EncodeToString(sum.Sum(nil))
		})
		for _, earlier := range bySize[src.size] {
			if src.sha256() != "" && earlier.sha256() == src.sha256() {
				src.original = earlier
				break
			}
		}
		bySize[src.size] = append(bySize[src.size], src)
	}
	go func() {
		for _, src := range sources {
			src.sha256()
		}
	}()
}
