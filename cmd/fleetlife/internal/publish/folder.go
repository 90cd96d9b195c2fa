// Package publish puts a report into its folder so that a reader, a second run
// or a crash at any moment finds each file wholly old or wholly new, and so that
// nothing but an earlier report is ever replaced.
//
// All files are first written and synced under temporary names, and only then
// renamed. No existing file is ever opened for writing, so a link planted in
// the folder leads nowhere.
package publish

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Why a folder or a file in it cannot be written. Each comes wrapped in a
// *fs.PathError, as the system's own errors do.
var (
	ErrBusy      = errors.New("another run holds the folder")
	ErrNotFolder = errors.New("not a folder")
	ErrLink      = errors.New("a symbolic link")
	ErrInput     = errors.New("an input")
	ErrForeign   = errors.New("not made by fleetlife")
	ErrInUse     = errors.New("open in another program")
)

// A Folder is an output folder that this process holds.
type Folder struct {
	root    *os.Root
	lock    io.Closer
	created []string // folders that Open made, innermost first
}

// Open makes the folder if need be, locks it, clears what a killed run left
// and proves that it can be written. It does not wait for another run.
func Open(path string) (*Folder, error) {
	path = filepath.Clean(path)
	f, err := acquire(path)
	// A refused run removes the folder it made, perhaps just as this one finds it.
	for try := 0; try < 3 && errors.Is(err, fs.ErrNotExist); try++ {
		f, err = acquire(path)
	}
	if err != nil {
		return nil, fault(path, err)
	}
	f.clearLeftovers()
	name := newStagedName()
	probe, err := f.root.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		err = cmp.Or(probe.Close(), f.root.Remove(name))
	}
	if err != nil {
		f.Close()
		return nil, fault(path, err)
	}
	return f, nil
}

func acquire(path string) (*Folder, error) {
	missing, err := missingFolders(path)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(path, 0o777); err != nil {
		removeEmpty(missing)
		return nil, err
	}
	root, err := os.OpenRoot(path)
	if err != nil {
		removeEmpty(missing)
		return nil, err
	}
	held, err := lock(root)
	if err != nil {
		root.Close()
		return nil, err
	}
	f := &Folder{root: root, lock: held, created: missing}
	if err := f.confirm(path); err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

// confirm checks that the path still leads, by no stranger's link, to the
// folder that was locked.
func (f *Folder) confirm(path string) error {
	if _, err := missingFolders(path); err != nil {
		return err
	}
	return sameFolder(f.root, path, os.Stat)
}

func sameFolder(root *os.Root, path string, stat func(string) (fs.FileInfo, error)) error {
	named, err := stat(path)
	if err != nil {
		return err
	}
	opened, err := root.Stat(".")
	if err == nil && !os.SameFile(named, opened) {
		return fs.ErrNotExist
	}
	return err
}

// missingFolders lists the folders along a path that do not exist, innermost
// first. It refuses a path that leads through a file or a stranger's link.
func missingFolders(path string) ([]string, error) {
	var missing []string
	for ; path != filepath.Dir(path); path = filepath.Dir(path) {
		info, err := os.Lstat(path)
		switch {
		case err != nil:
			missing = append(missing, path)
		case info.Mode().IsRegular():
			return nil, ErrNotFolder
		case info.Mode()&fs.ModeSymlink != 0:
			if target, err := os.Stat(path); err != nil || !target.IsDir() || !trusted(info) {
				return nil, ErrLink
			}
		}
	}
	return missing, nil
}

// Close releases the folder. If Open made it and nothing was published, it is
// removed again.
func (f *Folder) Close() {
	f.root.Close()
	release(f.lock, func() { removeEmpty(f.created) })
}

func removeEmpty(folders []string) {
	for _, path := range folders {
		if info, err := os.Lstat(path); err == nil && info.IsDir() {
			os.Remove(path) // fails, as it should, on one that holds anything
		}
	}
}

// clearLeftovers does what it can: a leftover that will not go harms nothing.
func (f *Folder) clearLeftovers() {
	sweep := func(dir *os.Root) {
		for _, name := range names(dir) {
			if stagedName.MatchString(name) {
				dir.Remove(name)
			}
		}
	}
	sweep(f.root)
	if figures, err := f.openFigures(); err == nil {
		defer figures.Close()
		sweep(figures)
	}
}

// openFigures opens the folder of figures, which must be a real one.
func (f *Folder) openFigures() (*os.Root, error) {
	switch info, err := f.root.Lstat(figuresFolder); {
	case err != nil:
		return nil, err
	case info.Mode()&fs.ModeSymlink != 0:
		return nil, ErrLink
	case !info.IsDir():
		return nil, ErrNotFolder
	}
	figures, err := f.root.OpenRoot(figuresFolder)
	if err != nil {
		return nil, err
	}
	if err := sameFolder(figures, figuresFolder, f.root.Lstat); err != nil {
		figures.Close()
		return nil, err
	}
	return figures, nil
}

func names(dir *os.Root) []string {
	file, err := dir.Open(".")
	if err != nil {
		return nil
	}
	defer file.Close()
	list, _ := file.Readdirnames(-1)
	return list
}

// fault puts the path that the user knows on an error's innermost cause.
func fault(path string, err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return &fs.PathError{Op: "write", Path: path, Err: err}
}
