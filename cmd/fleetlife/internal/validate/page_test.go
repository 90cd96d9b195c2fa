package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestRewriteReplacesOnlyTheNamedTable(t *testing.T) {
	path := filepath.Join(t.TempDir(), "page.md")
	other := "    " + commandLine + " stock-long\n\n| kept |\n\n"
	if err := os.WriteFile(path, []byte(other+"    "+commandLine+" -trials 9 stock\n\n| old |\n| older |\n\nText.\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	if err := rewrite(path, "stock", "command", "| new |\n"); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(path); string(got) != other+"    command\n\n| new |\n\nText.\n" {
		t.Errorf("got %q", got)
	}
	if rewrite(path, "wear", "command", "") == nil {
		t.Error("a table with no place was dropped in silence")
	}
}
