// Command tractors writes the workbook of the sample tractor-fleet: a simulated
// logbook of 12 tractors over three years. It is seeded, so it always writes
// the same file.
//
//	go generate ./samples
package main

import (
	"log"
	"os"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: tractors FILE.xlsx")
	}
	book, err := workbook(simulate())
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(os.Args[1], book, 0o666); err != nil {
		log.Fatal(err)
	}
}
