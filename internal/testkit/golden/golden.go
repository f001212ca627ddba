// Package golden compares what a step makes of some Go source with a dump that is kept beside it.
package golden

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/errlint/errlint/internal/summarise/summary"
	"github.com/errlint/errlint/internal/testkit/linked"
)

var update = flag.Bool("update", false, "rewrite the golden dumps")

// Summaries runs a test for each archive in testdata. The archive's file dump.golden must be what dump makes of the
// summary of the package at its root.
func Summaries(t *testing.T, dump func(*summary.Package) string) {
	t.Helper()
	names, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(names) == 0 {
		t.Fatalf("no archives: %v", err)
	}
	for _, name := range names {
		t.Run(filepath.Base(name), func(t *testing.T) { compare(t, name, dump) })
	}
}

func compare(t *testing.T, name string, dump func(*summary.Package) string) {
	t.Helper()
	archive, err := txtar.ParseFile(name)
	if err != nil {
		t.Fatal(err)
	}
	i := slices.IndexFunc(archive.Files, func(f txtar.File) bool { return f.Name == "dump.golden" })
	root := linked.Program(t, string(txtar.Format(archive))).Graph().Package("example.com/m")
	if i < 0 || root == nil {
		t.Fatal("the archive needs a file dump.golden, and a package at its root")
	}
	got := dump(root)
	switch {
	case got == "":
		t.Error("the dump is empty")
	case *update:
		archive.Files[i].Data = []byte(got)
		if err := os.WriteFile(name, txtar.Format(archive), 0o600); err != nil {
			t.Fatal(err)
		}
	case got != string(archive.Files[i].Data):
		t.Errorf("the dump is now as below; if that is right, run go test -update\n%s", got)
	}
}
