package proofs_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/testkit/e2e"
)

// TestEarlierVersions runs one program at the releases on either side of each change in a framework's behaviour.
// nakedreturn must report the clauses that get no status there or, where the program asks for leaks, leakcheck those that leak.
func TestEarlierVersions(t *testing.T) {
	modules, err := filepath.Glob("testdata/earlier/*/*.mod")
	must(t, err)
	if len(modules) == 0 {
		t.Fatal("there are no versions to prove")
	}
	for _, module := range modules {
		folder, base := filepath.Dir(module), strings.TrimSuffix(module, ".mod")
		t.Run(filepath.Base(folder)+"@"+filepath.Base(base), func(t *testing.T) {
			d, text := e2e.NewDir(t), read(t, filepath.Join(folder, "main.go"))
			d.Write("go.mod", read(t, module))
			d.Write("go.sum", read(t, base+".sum"))
			d.Write("main.go", text)
			analyzer := "nakedreturn"
			if strings.Contains(text, "prints the clauses that leak") {
				analyzer = "leakcheck"
			}
			printed := strings.Fields(d.Must("go", "run", "-ldflags=-s", ".").Stdout)

			req := request(d.Path)
			req.Patterns = []string{"."}
			result, err := driver.New().Run(t.Context(), req)
			must(t, err)
			var reported []string
			for _, c := range parseClauses(t, text) {
				for _, f := range result.Findings {
					if f.Check.Analyzer() == analyzer && slices.Contains(c.lines, f.Pos.Line) {
						reported = append(reported, c.name)
					}
				}
			}
			if !slices.Equal(reported, printed) {
				t.Errorf("the program prints %q, and %s reports %q", printed, analyzer, reported)
			}
		})
	}
}
