// Package suitetest checks analyzers against the `// want` comments of an example service.
//
// A comment's patterns are matched against "message (analyzer/check)", so they can name the check, the words, or both.
// A service's .errlint.yml applies.
package suitetest

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/driver/suite"
)

// Service returns the folder of the module testdata/services/name.
func Service(t testing.TB, name string) string {
	t.Helper()
	wd, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for dir := wd; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		service := filepath.Join(dir, "testdata", "services", filepath.FromSlash(name))
		if _, err := os.Stat(service); err == nil {
			return service
		}
	}
	t.Fatalf("there is no testdata/services/%s at or above %s", name, wd)
	return ""
}

// Run checks the module in dir with analysistest, which sees one package at a time.
func Run(t *testing.T, dir string, analyzers ...*analysis.Analyzer) {
	t.Helper()
	all := &analysis.Analyzer{Name: "all", Doc: "runs the analyzers under test", Requires: analyzers[0].Requires}
	all.Run = func(pass *analysis.Pass) (any, error) {
		var errs []error
		for _, a := range analyzers {
			named := *pass
			named.Report = func(d analysis.Diagnostic) {
				analyzer := a.Name
				if d.Category == "directive" {
					analyzer = "errlint"
				}
				d.Message = fmt.Sprintf("%s (%s/%s)", d.Message, analyzer, d.Category)
				pass.Report(d)
			}
			_, err := a.Run(&named)
			errs = append(errs, err)
		}
		return nil, errors.Join(errs...)
	}
	analysistest.Run(t, dir, all, "./...")
}

// RunProgram checks the module in dir with errlint's own driver, which sees the whole program.
func RunProgram(t *testing.T, dir string, analyzers ...*analysis.Analyzer) {
	t.Helper()
	settings, err := suite.LoadSettings(dir)
	if err != nil {
		t.Fatal(err)
	}
	request := driver.Request{Dir: dir, Patterns: []string{"./..."}, Config: settings.Config, Analyzers: analyzers}
	result, err := driver.New().Run(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range result.Problems {
		t.Errorf("%s: %s", p.Pkg, p.Cause)
	}
	wanted, err := readWants(dir)
	if err != nil {
		t.Fatal(err)
	}
	for _, mismatch := range wanted.compare(settings.Baseline.New(result.Findings)) {
		t.Error(mismatch)
	}
}
