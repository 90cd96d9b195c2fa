package publish

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
)

// Create writes new files into a folder: all of them or, on an error, none. If
// a name is taken, by anything at all, the error is fs.ErrExist.
func Create(dir string, files []File) error {
	dir = filepath.Clean(dir)
	missing, err := missingFolders(dir)
	if err != nil {
		return fault(dir, err)
	}
	defer removeEmpty(missing)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fault(dir, err)
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return fault(dir, err)
	}
	defer root.Close()
	for i, f := range files {
		if err := create(root, f.Name, f.Write); err != nil {
			for _, written := range files[:i] {
				root.Remove(written.Name)
			}
			return fault(filepath.Join(dir, f.Name), err)
		}
	}
	return nil
}

// create writes and syncs a file whose name must be free. Its mode is left to
// the umask.
func create(dir *os.Root, name string, write func(io.Writer) error) error {
	file, err := dir.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	whole := false
	defer func() { // also after a panic
		if file.Close(); !whole {
			dir.Remove(name)
		}
	}()
	err = cmp.Or(write(file), file.Sync(), file.Close())
	whole = err == nil
	return err
}
