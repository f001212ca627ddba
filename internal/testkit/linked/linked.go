// Package linked builds programs from text, for the tests of the engine.
package linked

import (
	"os"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/link"
)

// Program links the files of a txtar archive, as the module example.com/m unless they have a go.mod.
func Program(t testing.TB, archive string) *link.Program {
	t.Helper()
	files, err := txtar.FS(txtar.Parse([]byte(archive)))
	dir := t.TempDir()
	if err == nil {
		err = os.CopyFS(dir, files)
	}
	if _, missing := os.Stat(dir + "/go.mod"); err == nil && missing != nil {
		err = os.WriteFile(dir+"/go.mod", []byte("module example.com/m\n\ngo 1.26\n"), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	prog, result, err := driver.New().Link(t.Context(), driver.Request{Dir: dir, Patterns: []string{"./..."}})
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range result.Problems {
		t.Fatalf("%s %s", p.Pkg, p.Cause)
	}
	return prog
}
