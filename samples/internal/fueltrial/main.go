// Command fueltrial writes the tables of the sample fuel-trial: a simulated field
// trial of 24 tractors, half of them run on biodiesel. It is seeded, so it always
// writes the same files.
//
//	go generate ./samples
package main

import (
	"log"
	"os"
	"path/filepath"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: fueltrial FOLDER")
	}
	for name, content := range simulate() {
		if err := os.WriteFile(filepath.Join(os.Args[1], name), content, 0o666); err != nil {
			log.Fatal(err)
		}
	}
}
