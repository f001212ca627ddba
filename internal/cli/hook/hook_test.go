package hook

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/testkit/e2e"
)

func TestMain(m *testing.M) { e2e.Main(m) }

func TestModules(t *testing.T) {
	d := e2e.NewDir(t)
	for _, module := range []string{"a", "a/nested", "deep/b", "a/testdata/example", ".cache/c", "a/vendor/example.com/lib", "services/vendor"} {
		d.Write(module+"/go.mod", "module m\n")
	}
	abs := func(names string) (paths []string) {
		for name := range strings.FieldsSeq(names) {
			paths = append(paths, d.File(name))
		}
		return paths
	}
	for _, c := range []struct{ files, roots, outside string }{
		{files: "a/x/x.go deep/b/go.mod a/y.go", roots: "a deep/b"},
		{files: "a/nested/x.go", roots: "a/nested"},
		{files: "a/testdata/example/x.go"},
		{files: "a/vendor/example.com/lib/x.go a/vendor/example.com/lib/go.mod", roots: "a"},
		{files: "a/vendor/example.com/lib/go.work", roots: "a"},
		{files: "services/vendor/x.go", roots: "services/vendor"},
		{files: "script.go", outside: "script.go"},
		{files: ".errlint.yml", roots: "a a/nested deep/b"},
		{files: "deep/b/.errlint-baseline.json", roots: "deep/b"},
	} {
		roots, outside := Modules(d.Path, abs(c.files))
		if !slices.Equal(roots, abs(c.roots)) || !slices.Equal(outside, abs(c.outside)) {
			t.Errorf("%s: got %q, and %q outside", c.files, roots, outside)
		}
	}
}

// monorepo has two shops below its root, each with all its findings parked.
func monorepo(t *testing.T) *e2e.Dir {
	d := e2e.NewDir(t)
	for _, module := range []string{"services/east", "west"} {
		if err := os.CopyFS(d.File(module), os.DirFS(e2e.Checkout(t, "testdata/services/shop"))); err != nil {
			t.Fatal(err)
		}
		d.Must(e2e.Build(t, "cmd/errlint"), "baseline", "-C", module)
		d.Write(module+"/.errlint.yml", "baseline: .errlint-baseline.json\n")
	}
	return d
}

const clashingCode = `package billing

import "example.com/shop/errs"

var CodeNoInvoice = errs.NewCode(50000001, 500, "No invoice")
`

func TestCommandLintsEachModuleWhateverBecomesOfOthers(t *testing.T) {
	d := monorepo(t)
	d.Write("go.work", "go 1.24\n\nuse ./services/east\n")
	d.Write("tools/go.mod", "module tools\n\ngo 1.24\n")
	hook := func() e2e.Outcome {
		return d.Run(e2e.Build(t, "cmd/errlint"), "hook", "tools/go.mod", "services/east/main.go", "west/main.go")
	}
	if got := hook(); got.Status != 0 {
		t.Errorf("with nothing new: %s", got)
	}
	d.Write("west/billing/codes.go", clashingCode)
	if got := hook(); got.Status != 3 || !strings.HasPrefix(got.Stdout, filepath.FromSlash("west/billing/codes.go:5:")) {
		t.Errorf("with a new clash: %s", got)
	}
	d.Write("services/east/go.mod", "modul")
	if got := hook(); got.Status != 1 || !strings.Contains(got.Stdout, "codeuniq/duplicate") || !strings.Contains(got.Stderr, "east") {
		t.Errorf("with one module broken: %s", got)
	}
}

func TestPreCommitStopsACommit(t *testing.T) {
	preCommit, git := e2e.Need(t, "pre-commit"), e2e.Need(t, "git")
	d, hooks := monorepo(t), e2e.NewDir(t)
	// pre-commit builds hooks in a GOPATH of its own, which would download every dependency again.
	modules := strings.TrimSpace(d.Must("go", "env", "GOMODCACHE").Stdout)
	d.Env = []string{
		"GOMODCACHE=" + modules, "PRE_COMMIT_HOME=" + t.TempDir(), "GIT_CONFIG_GLOBAL=" + os.DevNull,
		"GIT_AUTHOR_NAME=test", "GIT_AUTHOR_EMAIL=test@example.com", "GIT_COMMITTER_NAME=test", "GIT_COMMITTER_EMAIL=test@example.com",
	}

	// The hook's repository is a commit of this checkout as it is now.
	hooks.Env = d.Env
	hooks.Must(git, "init", "-q")
	hooks.Must(git, "--work-tree", e2e.Checkout(t, "."), "add", "-A")
	hooks.Must(git, "commit", "-qm", "errlint")
	rev := strings.TrimSpace(hooks.Must(git, "rev-parse", "HEAD").Stdout)

	d.Write(".pre-commit-config.yaml", "repos:\n  - repo: '"+hooks.Path+"'\n    rev: '"+rev+"'\n    hooks: [{id: errlint}]\n")
	d.Must(git, "init", "-q")
	d.Must(preCommit, "install")
	commit := func() e2e.Outcome {
		d.Must(git, "add", "-A")
		return d.Run(git, "commit", "-qm", "change")
	}
	if got := commit(); got.Status != 0 || !strings.Contains(got.Stderr, "Passed") {
		t.Fatalf("the first commit: %s", got)
	}

	d.Write("services/east/billing/codes.go", clashingCode)
	d.Write("west/billing/codes.go", clashingCode)
	got := commit()
	for _, want := range []string{"services/east/billing/codes.go:5:", "west/billing/codes.go:5:"} {
		if got.Status == 0 || strings.Count(got.Stderr, "\n"+filepath.FromSlash(want)) != 1 {
			t.Errorf("want the commit stopped by one finding at %s, got %s", want, got)
		}
	}

	d.Replace("services/east/billing/codes.go", "50000001", "50000002")
	d.Replace("west/billing/codes.go", "50000001", "50000002")
	if got := commit(); got.Status != 0 || !strings.Contains(got.Stderr, "Passed") {
		t.Errorf("the mended commit: %s", got)
	}
	if got := d.Must(git, "rev-list", "--count", "HEAD").Stdout; got != "2\n" {
		t.Errorf("there are %s commits, want 2", got)
	}
}
