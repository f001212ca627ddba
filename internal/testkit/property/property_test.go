package property_test

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/testkit/e2e"
	"github.com/errlint/errlint/leakcheck"
	"github.com/errlint/errlint/nakedreturn"
)

var (
	seed  = flag.Uint64("seed", 1, "the seed of the handlers")
	count = flag.Int("handlers", 400, "how many handlers to generate")
)

func TestReportsWhatClientsGet(t *testing.T) {
	t.Setenv("ERRLINT_CACHE", "off")
	dir := e2e.CopyOf(t, "testdata/shop")
	var handlers []*handler
	table := "package main\n\nimport \"example.com/shop/internal/help\"\n\nvar _ = help.Marker\n\nvar handlers = []generated{\n"
	for n := range *count {
		h := generate(*seed, n)
		files, err := h.files()
		if err != nil {
			t.Fatalf("%s: %v\n%s", h.name, err, &h.body)
		}
		for name, text := range files {
			dir.Write(name, text)
		}
		handlers = append(handlers, h)
		table += fmt.Sprintf("\t{%q, %s, %d},\n", h.name, h.named(h.way.serve), h.branches)
	}
	dir.Write("handlers.go", table+"}\n")

	happened := map[fault]bool{}
	for line := range strings.Lines(dir.Must("go", "run", "-buildvcs=false", "-gcflags=-N -l", ".").Stdout) {
		analyzer, name, _ := strings.Cut(strings.TrimSpace(line), " ")
		happened[fault{analyzer, name}] = true
	}
	reported := lint(t, dir.Path)
	for _, analyzer := range analyzers {
		faulty := 0
		for _, h := range handlers {
			key, want := fault{analyzer.Name, h.name}, 0
			if happened[key] {
				want = 1
			}
			if faulty += want; len(reported[key]) != want {
				t.Errorf("seed %d: %s has %d faults for %s, which reports %q\n%s", *seed, h.name, want, analyzer.Name, reported[key], dir.Read(h.name+".go"))
			}
			delete(reported, key)
		}
		t.Logf("%d of %d handlers have a fault for %s", faulty, len(handlers), analyzer.Name)
		if min(faulty, len(handlers)-faulty) < len(handlers)/10 {
			t.Errorf("the sample is too one-sided to show much of %s", analyzer.Name)
		}
	}
	for key, findings := range reported {
		t.Errorf("seed %d: findings in %s.go, which is no handler's: %q", *seed, key.file, findings)
	}
}

// A fault is what one analyzer is to find in a file, which is named without folder and extension.
type fault struct{ analyzer, file string }

var analyzers = []*analysis.Analyzer{leakcheck.Analyzer, nakedreturn.Analyzer}

func lint(t *testing.T, dir string) map[fault][]string {
	result, err := driver.New().Run(t.Context(), driver.Request{
		Dir: dir, Patterns: []string{"./..."}, Config: &config.Config{}, Analyzers: analyzers,
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range result.Problems {
		t.Fatalf("%s %s", p.Pkg, p.Cause)
	}
	reported := map[fault][]string{}
	var findings []check.Finding
	for _, f := range result.Findings {
		// A loss that many exits share is one finding, which stands for each of them.
		if findings = append(findings, f.Folded...); len(f.Folded) == 0 {
			findings = append(findings, f)
		}
	}
	for _, f := range findings {
		analyzer, _, _ := strings.Cut(string(f.Check), "/")
		key := fault{analyzer, strings.TrimSuffix(filepath.Base(f.Pos.File), ".go")}
		reported[key] = append(reported[key], fmt.Sprintf("%s: %s", f.Pos, f.Message))
	}
	return reported
}
