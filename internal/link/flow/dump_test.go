package flow_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/errlint/errlint/internal/testkit/linked"
)

var update = flag.Bool("update", false, "rewrite the golden dumps")

// TestDumps compares each file NAME.golden in an archive with the dump of the function NAME.
func TestDumps(t *testing.T) {
	names, err := filepath.Glob("testdata/dump/*.txtar")
	if err != nil || len(names) == 0 {
		t.Fatalf("no archives: %v", err)
	}
	for _, name := range names {
		t.Run(filepath.Base(name), func(t *testing.T) {
			archive, err := txtar.ParseFile(name)
			if err != nil {
				t.Fatal(err)
			}
			prog := linked.Program(t, string(txtar.Format(archive)))
			for i, file := range archive.Files {
				fn, isGolden := strings.CutSuffix(file.Name, ".golden")
				if !isGolden {
					continue
				}
				got := prog.Dump(fn)
				if got == "" || got != string(file.Data) && !*update {
					t.Errorf("%s is now as below; if that is right, run go test -update\n%s", fn, got)
				}
				archive.Files[i].Data = []byte(got)
			}
			if *update {
				if err := os.WriteFile(name, txtar.Format(archive), 0o600); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}
