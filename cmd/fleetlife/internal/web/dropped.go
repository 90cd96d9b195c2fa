package web

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

const (
	// recordsFolder, within DIR, takes the dropped files, and later months' too.
	recordsFolder = "records"
	mostFiles     = 200 // sixteen years of monthly exports
)

// The reasons for which a file is not taken, besides fs.ErrExist.
var (
	errName     = errors.New("not the name of a file of records")
	errTooLarge = errors.New("over the limit")
)

// dropped keeps copies of the files that the browser sends, since it does not tell
// where they are. It writes through an os.Root, so no name or link leads out of
// DIR, and it replaces no file.
type dropped struct {
	root   *os.Root
	room   int64    // bytes that may still come
	names  []string // of the copies, in their order
	kept   int      // how many of them a saved study reads
	sizes  map[string]int64
	unmade []string // the folders that were not there, the innermost first
}

func newDropped(dir string, room int64) (*dropped, error) {
	d := &dropped{room: room, sizes: map[string]int64{}}
	for folder := filepath.Join(dir, recordsFolder); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Lstat(folder); errors.Is(err, fs.ErrNotExist) {
			d.unmade = append(d.unmade, folder)
		}
	}
	err := os.MkdirAll(dir, 0o777)
	if err == nil {
		d.root, err = os.OpenRoot(dir)
	}
	return d, err
}

// takes reports whether a name is a plain file's. A study file is not taken, as it
// could name files that the user did not.
func takes(name string) bool {
	extension := strings.ToLower(filepath.Ext(name))
	return filepath.IsLocal(name) && name[0] != '.' && extension != ".yaml" && extension != ".yml" &&
		!strings.ContainsAny(name, `/\:`) && !strings.ContainsFunc(name, unicode.IsControl)
}

func (d *dropped) add(name string, content io.Reader) error {
	if !takes(name) {
		return errName
	} else if len(d.names) == mostFiles {
		return errTooLarge
	} else if err := d.root.Mkdir(recordsFolder, 0o777); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	path := filepath.Join(recordsFolder, name)
	file, err := d.root.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	size, err := io.Copy(file, io.LimitReader(content, d.room+1))
	if size > d.room {
		err = errTooLarge
	}
	if err = cmp.Or(err, file.Close()); err != nil {
		d.root.Remove(path)
		return err
	}
	d.names, d.sizes[name], d.room = append(d.names, name), size, d.room-size
	return nil
}

// removable reports whether name is a copy that no saved study reads.
func (d *dropped) removable(name string) bool { return slices.Contains(d.names[d.kept:], name) }

func (d *dropped) remove(name string) {
	if d.removable(name) {
		d.root.Remove(filepath.Join(recordsFolder, name))
		d.names, d.room = slices.DeleteFunc(d.names, func(n string) bool { return n == name }), d.room+d.sizes[name]
	}
}

// removeFrom removes all the copies but the first n.
func (d *dropped) removeFrom(n int) {
	for _, name := range slices.Clone(d.names[n:]) {
		d.remove(name)
	}
}

func (d *dropped) folder() string { return filepath.Join(d.root.Name(), recordsFolder) }

// paths names the folder, if it holds nothing else: a study then reads whatever is
// put there later.
func (d *dropped) paths() []string {
	entries, _ := fs.ReadDir(d.root.FS(), recordsFolder)
	if len(d.names) > 0 && len(entries) == len(d.names) {
		return []string{d.folder()}
	}
	paths := make([]string, len(d.names))
	for i, name := range d.names {
		paths[i] = filepath.Join(d.folder(), name)
	}
	return paths
}

// close leaves DIR as it was, but for what has been saved.
func (d *dropped) close() error {
	d.removeFrom(d.kept)
	err := d.root.Close()
	for _, folder := range d.unmade {
		os.Remove(folder) // only if it is empty
	}
	return err
}
