package main

import (
	"fmt"
	"os"
	"regexp"
	"slices"
)

const commandLine = "go run ./cmd/fleetlife/internal/validate"

// placeOf matches a table's indented command in a page, and the table under it.
func placeOf(name string) *regexp.Regexp {
	return regexp.MustCompile(`(?m)^    ` + regexp.QuoteMeta(commandLine) + `( -trials \d+)? ` + name + `\n\n(\|.*\n)*`)
}

func rewrite(path, name, command, table string) error {
	page, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	at := placeOf(name).FindIndex(page)
	if at == nil {
		return fmt.Errorf("%s has no place for the table: add the indented line %q and an empty one", path, command)
	}
	return os.WriteFile(path, slices.Concat(page[:at[0]], []byte("    "+command+"\n\n"+table), page[at[1]:]), 0o644)
}
