package interview

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/source"
	"fleetlife/ingest/internal/survey"
	"fleetlife/ingest/internal/table"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

// A claim is an input's sheets of one name, or with "" all that no other claim names.
type claim struct {
	input *input // nil, or one that is declined, for what is not to be read
	sheet string
	files []*source.File
}

// claims shares out the sheets that the saved study does not place. In each workbook one
// input goes without a sheet's name, so that next month's sheet is read too.
func (s *Session) claims(isPlaced func(*input, *table.Scan) bool, isRead func(*input) bool) (claims []*claim) {
	add := func(in *input, sheet string, file *source.File) {
		i := slices.IndexFunc(claims, func(c *claim) bool { return c.input == in && c.sheet == sheet })
		if i < 0 {
			i, claims = len(claims), append(claims, &claim{input: in, sheet: sheet})
		}
		if !slices.Contains(claims[i].files, file) {
			claims[i].files = append(claims[i].files, file)
		}
	}
	type sheetOf struct {
		input *input
		scan  *table.Scan
	}
	byFile := map[*source.File][]sheetOf{}
	for _, in := range s.inputs {
		for _, scan := range in.scans {
			byFile[scan.Source] = append(byFile[scan.Source], sheetOf{in, scan})
		}
	}
	for _, file := range s.files {
		isNew, sheets := file.Specs[0].Line == 0, byFile[file]
		isWanted := func(o sheetOf) bool {
			return isRead(o.input) && (o.input != s.log || s.chosenSheet() == "" || names.Key(o.scan.Sample.SheetName) == names.Key(s.chosenSheet()))
		}
		// What is left out by a guess goes under its own input, which bears the mark.
		leftOut := func(some ...sheetOf) *input {
			if i := slices.IndexFunc(some, func(o sheetOf) bool { return o.input != s.log && !isRead(o.input) }); i >= 0 {
				return some[i].input
			}
			return nil
		}
		var general *input
		if i := slices.IndexFunc(sheets, isWanted); i < 0 && isNew {
			add(leftOut(sheets...), "", file)
			continue
		} else if i >= 0 && (isNew || len(sheets) == 1) {
			general = sheets[i].input
		}
		if slices.ContainsFunc(sheets, func(o sheetOf) bool { return o.input == s.log }) && general != nil {
			if general = s.log; s.chosenSheet() != "" {
				general = nil
			}
		}
		for _, o := range sheets {
			switch doubt := o.scan.Table.Doubt; {
			case isPlaced(o.input, o.scan):
			case isWanted(o) && o.input == general:
				add(general, "", file)
			case isWanted(o):
				add(o.input, o.scan.Sample.SheetName, file)
			case doubt == nil || doubt.Level != survey.NoRecords:
				add(leftOut(o), o.scan.Sample.SheetName, file)
			}
		}
	}
	return claims
}

// wholeFolder returns the folder that was named and holds all the files, or "".
func (s *Session) wholeFolder(files []*source.File) string {
	for _, named := range s.from {
		if !slices.ContainsFunc(files, func(f *source.File) bool { return f.Member != nil || filepath.Dir(f.Location) != filepath.Clean(named) }) {
			return named
		}
	}
	return ""
}

// pathsOf returns the paths that bring in some files and their like to come, but none of
// the other files that are there now.
func (s *Session) pathsOf(files []*source.File) (paths []string) {
	for len(files) > 0 {
		first := files[0]
		folder := filepath.Dir(first.Location)
		beside := slices.DeleteFunc(slices.Clone(files), func(f *source.File) bool { return f.Member != nil || filepath.Dir(f.Location) != folder })
		var all []string
		for _, f := range beside {
			all = append(all, filepath.Base(f.Location))
		}
		path, taken := first.ID(), []string(nil)
		for _, pattern := range []string{sharedPattern(all), datedPattern(filepath.Base(first.Location))} {
			matches := source.Matches(folder, pattern)
			isOurs := func(location string) bool { return slices.Contains(all, filepath.Base(location)) }
			if first.Member == nil && !strings.ContainsAny(folder, "*?[") && taken == nil && len(matches) > 0 && !slices.ContainsFunc(matches, func(m string) bool { return !isOurs(m) }) {
				path, taken = filepath.Join(folder, pattern), matches
			}
		}
		paths = append(paths, s.relative(path, filepath.IsAbs(first.Path)))
		files = slices.DeleteFunc(slices.Clone(files[1:]), func(f *source.File) bool {
			return f.Member == nil && slices.Contains(taken, filepath.Clean(f.Location))
		})
	}
	return paths
}

var nameWords = regexp.MustCompile(`\pL+|\pN+`)

// datedPattern puts a star for the numbers and months in a file's name. It returns "" if
// there are none, or the name could be taken for a pattern itself.
func datedPattern(name string) string {
	stem := strings.TrimSuffix(name, filepath.Ext(name))
	from, to := -1, 0
	for _, at := range nameWords.FindAllStringIndex(stem, -1) {
		if word := stem[at[0]:at[1]]; word[0] <= '9' || vocab.Month([]byte(word)) != 0 {
			if to = at[1]; from < 0 {
				from = at[0]
			}
		}
	}
	switch {
	case from < 0 || strings.ContainsAny(name, `*?[\`):
		return ""
	case from == 0 && name[0] <= '9':
		return "[0-9]*" + name[to:]
	}
	return name[:from] + "*" + name[to:]
}

// sharedPattern is the one that several names have in common, whole words only, or "".
func sharedPattern(all []string) string {
	if len(all) < 2 {
		return ""
	}
	dated := datedPattern(all[0])
	if !slices.ContainsFunc(all, func(name string) bool { return dated == "" || datedPattern(name) != dated }) {
		return dated
	}
	start, end := "", filepath.Ext(all[0])
	for _, at := range nameWords.FindAllStringIndex(strings.TrimSuffix(all[0], end), -1) {
		if all[0][at[0]] <= '9' || slices.ContainsFunc(all, func(name string) bool { return !strings.HasPrefix(name, all[0][:at[1]]) }) {
			break
		}
		start = all[0][:at[1]]
	}
	if strings.ContainsAny(start, `*?[\`) || slices.ContainsFunc(all, func(name string) bool { return filepath.Ext(name) != end }) {
		return ""
	}
	return start + "*" + end
}

// relative is a path as seen from the study's folder. One that was given in full stays
// so, unless it lies inside that folder.
func (s *Session) relative(path string, inFull bool) string {
	path, _ = filepath.Abs(path)
	folder, _ := filepath.Abs(filepath.Dir(s.path))
	if inside, err := filepath.Rel(folder, path); err == nil && (!inFull || filepath.IsLocal(inside)) {
		path = inside
	}
	return filepath.ToSlash(path)
}

// inputAt returns the input that a place in a reading belongs to, or nil.
func (s *Session) inputAt(data *record.Data, at problem.Place) *input {
	i := slices.IndexFunc(data.Files, func(f record.File) bool { return f.Path == at.File })
	if i < 0 {
		return nil
	}
	location, _ := filepath.Abs(data.Files[i].Location)
	for _, in := range s.inputs {
		for _, scan := range in.scans {
			if f := scan.Source; scan.Sample.SheetName == at.Sheet && filepath.Base(f.Location) == filepath.Base(location) && (f.Member == nil || strings.HasSuffix(at.File, f.Member.Name)) {
				if own, _ := filepath.Abs(f.Location); own == location {
					return in
				}
			}
		}
	}
	return nil
}
