package drivertest

import (
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/testkit/e2e"
)

// layeredService has a command, which imports api through routes. On failure api sends the expression text.
func layeredService(t *testing.T, text string) *e2e.Dir {
	d := e2e.NewDir(t)
	d.Write("go.mod", "module example.com/attic\n\ngo 1.26\n")
	d.Write("cmd/attic/main.go", "package main\n\nimport \"example.com/attic/routes\"\n\nfunc main() { routes.Add() }\n")
	d.Write("routes/routes.go", `package routes

import (
	"net/http"

	"example.com/attic/api"
)

func Add() { http.HandleFunc("/", api.Remove) }
`)
	d.Write("api/api.go", `package api

import (
	"net/http"
	"os"
)

func Remove(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("old"); err != nil {
		http.Error(w, `+text+`, http.StatusInternalServerError)
	}
}
`)
	return d
}

func vetIn(t *testing.T, d *e2e.Dir, args ...string) e2e.Outcome {
	return d.Run("go", append([]string{"vet", "-vettool=" + e2e.Build(t, "cmd/errlint")}, args...)...)
}

func TestVetReportsAPackageThatItFirstMetAsAnImport(t *testing.T) {
	t.Parallel()
	d := layeredService(t, "err.Error()")
	for range 2 {
		if got := vetIn(t, d, "./cmd/..."); got.Status != 0 || got.Stderr != "" {
			t.Fatalf("want nothing of the imports, got %s", got)
		}
	}
	for range 2 {
		if got := vetIn(t, d, "./..."); got.Status != 1 || strings.Count(got.Stderr, "reaches the client") != 1 {
			t.Errorf("want the leak once, got %s", got)
		}
	}
}

func TestVetReportsATestedImportOnce(t *testing.T) {
	t.Parallel()
	d := layeredService(t, "err.Error()")
	d.Write("api/api_test.go", "package api\n")
	if got := vetIn(t, d, "./..."); got.Status != 1 || strings.Count(got.Stderr, "reaches the client") != 1 {
		t.Errorf("want the leak once, got %s", got)
	}
}

func TestVetFixesOnlyThePackagesThatAreNamed(t *testing.T) {
	t.Parallel()
	d := layeredService(t, "err.Error()")
	before := d.Read("api/api.go")
	vetIn(t, d, "-fix", "-diff", "./cmd/...")
	if got := vetIn(t, d, "-fix", "./cmd/..."); got.Status != 0 || d.Read("api/api.go") != before {
		t.Fatalf("an import was changed, or the run failed: %s", got)
	}
	if got := vetIn(t, d, "-fix", "-diff", "./..."); !strings.Contains(got.Stdout, "api.go") {
		t.Errorf("want a patch for the leak, got %s", got)
	}
}

func TestVetStillCachesCleanImports(t *testing.T) {
	t.Parallel()
	d := layeredService(t, `"failed"`)
	vetIn(t, d, "./cmd/...")
	if got := vetIn(t, d, "-x", "./..."); got.Status != 0 || strings.Contains(got.Stderr, "vet.cfg") {
		t.Errorf("want no package vetted again, got %s", got)
	}
}
