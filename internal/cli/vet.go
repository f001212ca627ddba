package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/driver/suite"
)

// calledByVet reports whether args are one of the three things that `go vet -vettool` asks of a tool.
func calledByVet(args []string) bool {
	if slices.Equal(args, []string{"-V=full"}) || slices.Equal(args, []string{"-flags"}) {
		return true
	}
	return len(args) > 0 && filepath.Base(args[len(args)-1]) == "vet.cfg"
}

func runVet(s *session, args []string) error {
	if args[0] != "-V=full" {
		unitchecker.Main(failuresAsDiagnostics(analyzers.All())...) // exits
	}
	// go vet caches its results under this line.
	dir, err := os.Getwd()
	if err != nil {
		return err
	}
	digest, err := suite.Digest(dir)
	if err != nil {
		return usageError{err}
	}
	_, err = fmt.Fprintf(s.stdout, "errlint version devel buildID=%s\n", digest)
	return err
}

// failuresAsDiagnostics is needed because go vet prints an analyzer's error only once, and from then on
// takes the package for clean.
func failuresAsDiagnostics(all []*analysis.Analyzer) (wrapped []*analysis.Analyzer) {
	for _, a := range all {
		w := *a
		w.Run = func(pass *analysis.Pass) (any, error) {
			result, err := a.Run(pass)
			if err != nil {
				pass.Reportf(pass.Files[0].Package, "%s is incomplete: %v", a.Name, err)
			}
			return result, nil
		}
		wrapped = append(wrapped, &w)
	}
	return wrapped
}
