package suitetest

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
)

// RunExamples checks each module in the folder dir as a whole program. A module whose name begins with that of an analyzer
// is checked by that analyzer alone. prepare returns the folder to run in, given the module's own.
func RunExamples(t *testing.T, dir string, analyzers []*analysis.Analyzer, prepare func(t *testing.T, module string) string) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		t.Fatal(err)
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		t.Run(entry.Name(), func(t *testing.T) {
			chosen := analyzers
			isNamed := func(a *analysis.Analyzer) bool { return strings.HasPrefix(entry.Name(), a.Name) }
			if i := slices.IndexFunc(analyzers, isNamed); i >= 0 {
				chosen = analyzers[i : i+1]
			}
			RunProgram(t, prepare(t, filepath.Join(dir, entry.Name())), chosen...)
		})
	}
}
