// Package samples holds studies that run as they are. Each is a folder with a
// study.yaml, whose opening comment says where its figures come from.
package samples

import (
	"embed"
	"io/fs"
	"slices"
)

//go:generate go run ./internal/tractors tractor-fleet/records.xlsx
//go:generate go run ./internal/fueltrial fuel-trial

//go:embed */*.*
var folders embed.FS

// Names lists the samples in alphabetical order.
func Names() []string {
	entries, _ := folders.ReadDir(".") // the root of an embed.FS is always there
	names := make([]string, len(entries))
	for i, e := range entries {
		names[i] = e.Name()
	}
	return names
}

// Open returns the folder of one sample. For a name that [Names] does not list,
// the error is [fs.ErrNotExist].
func Open(name string) (fs.FS, error) {
	if !slices.Contains(Names(), name) {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	return fs.Sub(folders, name)
}
