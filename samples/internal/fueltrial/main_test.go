package main

import (
	"bytes"
	"os"
	"testing"
)

func TestTheSampleIsWhatTheGeneratorWrites(t *testing.T) {
	for name, made := range simulate() {
		if kept, err := os.ReadFile("../../fuel-trial/" + name); err != nil || !bytes.Equal(kept, made) {
			t.Errorf("%s differs (%v); run go generate ./samples", name, err)
		}
	}
}
