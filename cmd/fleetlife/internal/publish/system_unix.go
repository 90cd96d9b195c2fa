//go:build unix

package publish

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"syscall"
)

// readFlags keep a pipe that is swapped in for a report from blocking the run.
const readFlags = os.O_RDONLY | syscall.O_NONBLOCK

// lock locks the folder itself. The kernel lets go when the process dies, and
// with no lock file there is none to be owned by another user, planted or left.
func lock(root *os.Root) (io.Closer, error) {
	dir, err := root.Open(".")
	if err != nil {
		return nil, err
	}
	if err := syscall.Flock(int(dir.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); errors.Is(err, syscall.EWOULDBLOCK) {
		dir.Close()
		return nil, ErrBusy
	}
	// Any other error means a file system that cannot lock, as some network ones.
	// Each file is still replaced whole there.
	return dir, nil
}

// release tidies under the lock, so that it cannot remove the next run's folder.
func release(lock io.Closer, tidy func()) {
	tidy()
	lock.Close()
}

func owner(info fs.FileInfo) int { return int(info.Sys().(*syscall.Stat_t).Uid) }

// trusted reports whether a link was made by this user or the administrator.
func trusted(link fs.FileInfo) bool { return owner(link) == 0 || owner(link) == os.Geteuid() }

// movable foresees that a rename would fail: in a sticky folder, only root and
// the owner of the file or the folder may replace a file.
func movable(dir *os.Root, _ string, file fs.FileInfo) error {
	folder, err := dir.Stat(".")
	if err != nil {
		return err
	}
	if me := os.Geteuid(); folder.Mode()&fs.ModeSticky != 0 && me != 0 && me != owner(file) && me != owner(folder) {
		return fs.ErrPermission
	}
	return nil
}

// IsFull reports whether an error means that there is no room for a file.
func IsFull(err error) bool {
	return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) || errors.Is(err, syscall.EFBIG)
}
