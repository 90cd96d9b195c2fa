package web

import (
	"cmp"
	"errors"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

// HasDesktop reports whether a browser would open in front of the person who
// typed the command.
func HasDesktop() bool {
	if os.Getenv("SSH_CONNECTION") != "" {
		return false
	}
	return runtime.GOOS == "windows" || runtime.GOOS == "darwin" || os.Getenv("DISPLAY")+os.Getenv("WAYLAND_DISPLAY") != ""
}

// launch opens an address in the browser. Every user can read a command line, so
// the browser is given a private file that leads on to the address. The caller
// removes that file.
func launch(dir, address string) (file string, err error) {
	// These two give each user a temporary folder. On Linux a packaged browser has
	// one of its own, and would not find the file there.
	opener := []string{"xdg-open"}
	switch runtime.GOOS {
	case "windows":
		dir, opener = os.TempDir(), []string{"rundll32", "url.dll,FileProtocolHandler"}
	case "darwin":
		dir, opener = os.TempDir(), []string{"open"}
	}
	if file, err = writeRedirect(dir, address); err != nil {
		return file, err
	}
	cmd := exec.Command(opener[0], append(opener[1:], file)...)
	if err := cmd.Start(); err != nil {
		return file, err
	}
	go cmd.Wait() // an opener may last as long as the browser
	return file, nil
}

var errNotPrivate = errors.New("the folder cannot keep a file private")

func writeRedirect(dir, address string) (string, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	f, err := os.CreateTemp(dir, ".fleetlife-setup-*.html")
	if err != nil {
		return "", err
	}
	// A shared or FAT drive may ignore the mode that was asked for.
	if info, err := f.Stat(); err != nil || runtime.GOOS != "windows" && info.Mode().Perm()&0o077 != 0 {
		return f.Name(), cmp.Or(errNotPrivate, f.Close())
	}
	_, err = fmt.Fprintf(f, `<!DOCTYPE html><meta http-equiv="refresh" content="0;url=%s"><title>fleetlife</title><a href="%[1]s">fleetlife setup</a>`,
		html.EscapeString(address))
	return f.Name(), cmp.Or(err, f.Close())
}
