package publish

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

const readFlags = os.O_RDONLY

// lock holds a file open that no other process may open, and that Windows
// deletes when this process closes it or dies.
func lock(root *os.Root) (io.Closer, error) {
	file, err := openAlone(root, ".fleetlife.lock", windows.OPEN_ALWAYS, windows.FILE_FLAG_DELETE_ON_CLOSE)
	if errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
		return nil, ErrBusy
	}
	return file, err
}

// release tidies last, since the lock is a file in the folder.
func release(lock io.Closer, tidy func()) {
	lock.Close()
	tidy()
}

// trusted holds for any link, since it takes a privilege to make one.
func trusted(fs.FileInfo) bool { return true }

// movable foresees that a rename would fail, as it does while Excel has the
// workbook open.
func movable(dir *os.Root, name string, _ fs.FileInfo) error {
	file, err := openAlone(dir, name, windows.OPEN_EXISTING, 0)
	if errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
		return ErrInUse
	} else if err != nil {
		return err
	}
	return file.Close()
}

// openAlone opens a file, and never a link's target, with the right to delete
// it and shared with nobody.
func openAlone(dir *os.Root, name string, disposition, flags uint32) (io.Closer, error) {
	path := filepath.Join(dir.Name(), name)
	wide, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return nil, err
	}
	handle, err := windows.CreateFile(wide, windows.DELETE, 0, nil, disposition, flags|windows.FILE_FLAG_OPEN_REPARSE_POINT, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(handle), path), nil
}

// IsFull reports whether an error means that there is no room for a file.
func IsFull(err error) bool {
	return errors.Is(err, windows.ERROR_DISK_FULL) || errors.Is(err, windows.ERROR_HANDLE_DISK_FULL) ||
		errors.Is(err, windows.ERROR_DISK_QUOTA_EXCEEDED)
}
