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

// vetConfig names the file in which go vet describes a package.
const vetConfig = "vet.cfg"

// calledByVet reports whether args are one of the three things that `go vet -vettool` asks of a tool, or are what
// vetPackage hands on.
func calledByVet(args []string) bool {
	if slices.Equal(args, []string{"-V=full"}) || slices.Equal(args, []string{"-flags"}) {
		return true
	}
	return len(args) > 0 && slices.Contains([]string{vetConfig, unitConfig}, filepath.Base(args[len(args)-1]))
}

func runVet(s *session, args []string) error {
	switch flags, last := args[:len(args)-1], args[len(args)-1]; {
	case last == "-V=full":
		return s.printVetVersion()
	case filepath.Base(last) == vetConfig:
		return s.vetPackage(flags, last)
	}
	runUnitchecker()
	return nil
}

// runUnitchecker does what the process's arguments ask of a vet tool, and exits.
func runUnitchecker() { unitchecker.Main(failuresAsDiagnostics(analyzers.All())...) }

func (s *session) printVetVersion() error {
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
