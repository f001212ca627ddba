package property_test

import (
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/testkit/e2e"
	"github.com/errlint/errlint/leakcheck"
)

var (
	seed  = flag.Uint64("seed", 1, "the seed of the handlers")
	count = flag.Int("handlers", 400, "how many handlers to generate")
)

func TestReportsWhatLeaks(t *testing.T) {
	t.Setenv("ERRLINT_CACHE", "off")
	dir := e2e.CopyOf(t, "testdata/shop")
	var names []string
	table := "package main\n\nvar handlers = []generated{\n"
	for n := range *count {
		h := generate(*seed, n)
		files, err := h.files()
		if err != nil {
			t.Fatalf("%s: %v\n%s", h.name, err, &h.body)
		}
		for name, text := range files {
			dir.Write(name, text)
		}
		names = append(names, h.name)
		table += fmt.Sprintf("\t{%q, %s, %d},\n", h.name, h.name, h.branches)
	}
	dir.Write("handlers.go", table+"}\n")

	leaking := strings.Fields(dir.Must("go", "run", "-buildvcs=false", "-gcflags=-N -l", ".").Stdout)
	t.Logf("%d of %d handlers leak", len(leaking), len(names))
	if min(len(leaking), len(names)-len(leaking)) < len(names)/10 {
		t.Error("the sample is too one-sided to show much")
	}

	reported := lint(t, dir.Path)
	for _, name := range names {
		findings, want := reported[name], 0
		if slices.Contains(leaking, name) {
			want = 1
		}
		if len(findings) != want {
			t.Errorf("seed %d: %s has %d leaks, and errlint reports %q\n%s", *seed, name, want, findings, dir.Read(name+".go"))
		}
		delete(reported, name)
	}
	for name, findings := range reported {
		t.Errorf("seed %d: findings in %s.go, which is no handler's: %q", *seed, name, findings)
	}
}

// lint returns leakcheck's findings by the name of their file, without folder and extension.
func lint(t *testing.T, dir string) map[string][]string {
	result, err := driver.New().Run(t.Context(), driver.Request{
		Dir: dir, Patterns: []string{"./..."}, Config: &config.Config{}, Analyzers: []*analysis.Analyzer{leakcheck.Analyzer},
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range result.Problems {
		t.Fatalf("%s %s", p.Pkg, p.Cause)
	}
	reported := map[string][]string{}
	for _, f := range result.Findings {
		name := strings.TrimSuffix(filepath.Base(f.Pos.File), ".go")
		reported[name] = append(reported[name], fmt.Sprintf("%s: %s", f.Pos, f.Message))
	}
	return reported
}
