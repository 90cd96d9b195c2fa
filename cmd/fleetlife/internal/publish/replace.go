package publish

import (
	"cmp"
	"os"
	"path/filepath"
)

// Replace gives a file new content at one stroke, so that a run from cron never reads half
// of it. The file keeps its mode, and a link to it stays a link.
func Replace(path string, content []byte) error {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return fault(path, err)
	}
	// Renaming would pass over a file that its owner has made read-only.
	old, err := os.OpenFile(target, os.O_WRONLY, 0)
	if err != nil {
		return fault(path, err)
	}
	info, err := old.Stat()
	if err = cmp.Or(err, old.Close()); err != nil {
		return fault(path, err)
	}
	file, err := os.CreateTemp(filepath.Dir(target), "."+filepath.Base(target))
	if err != nil {
		return fault(path, err)
	}
	defer os.Remove(file.Name())
	_, err = file.Write(content)
	if err = cmp.Or(err, file.Chmod(info.Mode().Perm()), file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), target)
	}
	if err != nil {
		return fault(path, err)
	}
	return nil
}
