package publish

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
)

const (
	figuresFolder = "figures"
	livesFile     = "lives.csv"
	workbookFile  = "report.xlsx"
)

// Staged files lie beside their targets, not in a folder of their own, so that
// whoever may write the report may also clear what another user's run left.
var stagedName = regexp.MustCompile(`^\.fleetlife-[A-Z2-7]{26,}\.tmp$`)

// A File is one file of a report. Its name is a plain one, or figures/NAME.svg.
type File struct {
	Name  string
	Write func(io.Writer) error
}

// Holding returns a file with the given content.
func Holding(name string, data []byte) File {
	return File{name, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}}
}

// A move is one file on its way to its name.
type move struct {
	dir          *os.Root
	name, staged string
	write        func(io.Writer) error
}

func (m move) fault(err error) error { return fault(filepath.Join(m.dir.Name(), m.name), err) }

// Publish writes the files, or on an error replaces none. The inputs are the
// paths of files that must stay whatever they hold.
//
// An earlier report's lives.csv goes with its workbook, and its figures go when
// new ones come. Files of the formats that are not written now stay.
func (f *Folder) Publish(files []File, inputs []string) error {
	var figures *os.Root
	if slices.ContainsFunc(files, isFigure) {
		made := f.root.Mkdir(figuresFolder, 0o777)
		if made == nil {
			defer f.root.Remove(figuresFolder) // only if it stays empty
		}
		var err error
		if figures, err = f.openFigures(); errors.Is(err, fs.ErrNotExist) {
			err = cmp.Or(made, err)
		}
		if err != nil {
			return fault(filepath.Join(f.root.Name(), figuresFolder), err)
		}
		defer figures.Close()
	}
	moves := make([]move, len(files))
	for i, file := range files {
		moves[i] = move{dir: f.root, name: file.Name, write: file.Write}
		if isFigure(file) {
			name := path.Base(file.Name)
			var figure bytes.Buffer
			if err := file.Write(&figure); err != nil {
				return err
			}
			moves[i] = move{dir: figures, name: name, write: Holding(name, seal(name, figure.Bytes())).Write}
		}
	}
	keep := identify(inputs)
	if err := replaceAll(moves, keep); err != nil {
		return err
	}
	if writes(moves, workbookFile) {
		removeStale(f.root, []string{livesFile}, moves, keep)
	}
	if figures != nil {
		removeStale(figures, slices.DeleteFunc(names(figures), func(n string) bool { return path.Ext(n) != ".svg" }), moves, keep)
		syncFolder(figures)
	}
	syncFolder(f.root)
	return nil
}

func isFigure(f File) bool { return strings.HasPrefix(f.Name, figuresFolder+"/") }

func writes(moves []move, name string) bool {
	// Some file systems keep the old case of a name that is replaced.
	return slices.ContainsFunc(moves, func(m move) bool { return strings.EqualFold(m.name, name) })
}

func identify(paths []string) []fs.FileInfo {
	var infos []fs.FileInfo
	for _, p := range paths {
		if info, err := os.Stat(p); err == nil {
			infos = append(infos, info)
		}
	}
	return infos
}

func replaceAll(moves []move, keep []fs.FileInfo) (err error) {
	defer func() {
		for _, m := range moves {
			if m.staged != "" {
				m.dir.Remove(m.staged)
			}
		}
	}()
	if err := stageAll(moves); err != nil {
		return err
	}
	// Staging is the slow part, so the names are checked after it.
	for _, m := range moves {
		if err := replaceable(m.dir, m.name, keep); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return m.fault(err)
		}
	}
	// A new name may need room in the folder, and a replaced one does not. With
	// the new ones first, a disk that fills now still replaces nothing.
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(a.rank(), b.rank()) })
	for i, m := range moves {
		if err := m.dir.Rename(m.staged, m.name); err != nil {
			return m.fault(err)
		}
		moves[i].staged = ""
	}
	return nil
}

func (m move) rank() int {
	if _, err := m.dir.Lstat(m.name); err != nil {
		return 0
	}
	return 1
}

// stageAll writes a few files at a time, so that one is worded while another waits for the
// disk. It gives the first file's error, and passes a panic on to the caller.
func stageAll(moves []move) error {
	const atOnce = 4
	errs, causes := make([]error, len(moves)), make([]any, len(moves))
	var staging sync.WaitGroup
	for first := range min(atOnce, len(moves)) {
		staging.Go(func() {
			defer func() { causes[first] = recover() }()
			for i := first; i < len(moves); i += atOnce {
				moves[i].staged, errs[i] = stage(moves[i].dir, moves[i].write)
			}
		})
	}
	staging.Wait()
	for i, m := range moves {
		if causes[i] != nil {
			panic(causes[i])
		} else if errs[i] != nil {
			return m.fault(errs[i])
		}
	}
	return nil
}

// newStagedName is one that nobody can foresee.
func newStagedName() string { return ".fleetlife-" + rand.Text() + ".tmp" }

// stage writes to the disk under such a name.
func stage(dir *os.Root, write func(io.Writer) error) (name string, err error) {
	name = newStagedName()
	if err := create(dir, name, write); err != nil {
		return "", err
	}
	return name, nil
}

// replaceable returns nil for a file of an earlier report that this user may
// replace or remove.
func replaceable(dir *os.Root, name string, keep []fs.FileInfo) error {
	info, err := dir.Lstat(name)
	switch {
	case err != nil:
		return err
	case info.Mode()&fs.ModeSymlink != 0:
		return ErrLink
	case !info.Mode().IsRegular():
		return ErrForeign
	case slices.ContainsFunc(keep, func(k fs.FileInfo) bool { return os.SameFile(k, info) }):
		return ErrInput
	}
	if err := movable(dir, name, info); err != nil {
		return err
	}
	file, err := dir.OpenFile(name, readFlags, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	if !ours(name, file, info.Size()) {
		return ErrForeign
	}
	return nil
}

func removeStale(dir *os.Root, candidates []string, moves []move, keep []fs.FileInfo) {
	for _, name := range candidates {
		if !writes(moves, name) && replaceable(dir, name, keep) == nil {
			dir.Remove(name)
		}
	}
}

// syncFolder makes the renames last through a power cut. Not every system can
// sync a folder, and the files are whole either way.
func syncFolder(dir *os.Root) {
	if file, err := dir.Open("."); err == nil {
		file.Sync()
		file.Close()
	}
}
