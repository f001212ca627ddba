package rename_test

import (
	"flag"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/testkit/rename"
	"github.com/errlint/errlint/internal/testkit/suitetest"
	"github.com/errlint/errlint/leakcheck"
	"github.com/errlint/errlint/nakedreturn"
)

var (
	seed    = flag.Uint64("seed", 1, "the seed of the new names")
	modules = flag.String("modules", "", "a pattern for the folders of other modules to rename")
)

// byName matches what docs/conventions.md lists as going by name, apart from validators and requests.
var byName = regexp.MustCompile(`(?i:debug|^(is|in)?(dev|prod|release)|mode$|env(ironment)?$|^enabled?$|mock|fake|stub|^testutil$)|^(Unimplemented|Register)\w*Server$`)

func goesByName(name string) bool {
	return byName.MatchString(name) || naming.Validator(name) || naming.Request(name)
}

// TestFindingsDoNotDependOnNames lints each example service before and after all its names are made nonsense.
func TestFindingsDoNotDependOnNames(t *testing.T) {
	pattern := *modules
	if pattern == "" {
		pattern = filepath.Join(filepath.Dir(suitetest.Service(t, "shop")), "*")
	}
	dirs, err := filepath.Glob(pattern)
	if err != nil {
		t.Fatal(err)
	}
	compared := 0
	for _, dir := range dirs {
		if filepath.Base(dir) == "by-name" {
			continue // it is there to test the fallback on names
		}
		t.Run(filepath.Base(dir), func(t *testing.T) {
			before := findings(t, dir, nil)
			renamed := t.TempDir()
			former, err := rename.Module(dir, renamed, *seed, goesByName)
			if err != nil {
				t.Fatal(err)
			}
			after := findings(t, renamed, former)
			compared += len(before)
			for _, f := range before {
				if !slices.Contains(after, f) {
					t.Errorf("lost %s", f)
				}
			}
			for _, f := range after {
				if !slices.Contains(before, f) {
					t.Errorf("gained %s", f)
				}
			}
		})
	}
	if compared == 0 {
		t.Error("no module has a finding")
	}
}

// findings lints a module with no configuration. former gives the paths to report, where files have moved.
func findings(t *testing.T, dir string, former map[string]string) (found []string) {
	t.Helper()
	analyzers := []*analysis.Analyzer{leakcheck.Analyzer, nakedreturn.Analyzer}
	result, err := driver.New().Run(t.Context(), driver.Request{Dir: dir, Patterns: []string{"./..."}, Config: new(config.Config), Analyzers: analyzers})
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range result.Problems {
		t.Fatalf("%s %s", p.Pkg, p.Cause)
	}
	for _, f := range result.Findings {
		name := f.Pos.Rel
		if former != nil {
			name = former[filepath.FromSlash(name)]
		}
		found = append(found, fmt.Sprintf("%s:%d %s", name, f.Pos.Line, f.Check))
	}
	return found
}
