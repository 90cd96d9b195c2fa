package samples_test

import (
	"errors"
	"fmt"
	"io/fs"
	"testing"

	"fleetlife/samples"
)

func TestEverySampleHasAStudy(t *testing.T) {
	for _, name := range samples.Names() {
		folder, err := samples.Open(name)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := fs.Stat(folder, "study.yaml"); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestOnlySamplesOpen(t *testing.T) {
	for _, name := range []string{"", ".", "..", "internal", "tractor-fleet/study.yaml"} {
		if _, err := samples.Open(name); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("Open(%q) = %v, want fs.ErrNotExist", name, err)
		}
	}
}

func ExampleOpen() {
	folder, err := samples.Open("generator-fans")
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(fs.Glob(folder, "*"))
	// Output: [lives.csv study.yaml] <nil>
}
