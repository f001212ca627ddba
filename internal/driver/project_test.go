package driver

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/summary"
	"github.com/errlint/errlint/internal/support/cache"
)

const goMod = "-- go.mod --\nmodule example.com/m\ngo 1.24\n"

// vendoring starts a module that has example.com/lib in its vendor folder.
const vendoring = goMod + `require example.com/lib v1.0.0
-- vendor/modules.txt --
# example.com/lib v1.0.0
## explicit; go 1.24
example.com/lib
`

// sharedCache spares most tests the reading of the standard library.
var sharedCache *cache.Cache

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "errlint-test-")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	// The projects have workspaces of their own, whatever the caller's setting.
	if err := os.Unsetenv("GOWORK"); err != nil {
		log.Print(err)
	}
	sharedCache = cache.Open(dir)
	m.Run()
}

// leaky returns a file of the package pkg, with extra imports, whose handler leaks an error on a marked line.
func leaky(file, pkg string, imports ...string) string {
	handler := "Serve" + strings.TrimSuffix(filepath.Base(file), ".go")
	return fmt.Sprintf(`-- %s --
package %s
import ("net/http"; "os"; %s)
func %s(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("x"); err != nil {
		http.Error(w, err.Error(), 500) // leak
	}
}
`, file, pkg, strings.Join(imports, ";"), handler)
}

// project is a folder of source files.
type project struct {
	*testing.T
	dir string
}

func newProject(t *testing.T, archive string) project {
	p := project{t, t.TempDir()}
	p.extract(archive)
	return p
}

func (p project) must(err error) {
	p.Helper()
	if err != nil {
		p.Fatal(err)
	}
}

func (p project) path(name string) string { return filepath.Join(p.dir, filepath.FromSlash(name)) }

func (p project) in(name string) project { return project{p.T, p.path(name)} }

func (p project) extract(archive string) {
	for _, file := range txtar.Parse([]byte(archive)).Files {
		p.write(file.Name, string(file.Data))
	}
}

func (p project) write(name, text string) {
	p.must(os.MkdirAll(filepath.Dir(p.path(name)), 0o777))
	p.must(os.WriteFile(p.path(name), []byte(text), 0o666))
}

func (p project) read(name string) string {
	data, err := os.ReadFile(p.path(name))
	p.must(err)
	return string(data)
}

func (p project) replace(name, old, replacement string) {
	p.Helper()
	text := p.read(name)
	if !strings.Contains(text, old) {
		p.Fatalf("%s has no %q", name, old)
	}
	p.write(name, strings.Replace(text, old, replacement, 1))
}

func (p project) request(patterns ...string) Request {
	return Request{Dir: p.dir, Patterns: patterns, Analyzers: analyzers.All()}
}

func (p project) run(d *Driver, req Request) *Result {
	p.Helper()
	res, err := d.Run(p.Context(), req)
	p.must(err)
	return res
}

func (p project) lint(patterns ...string) *Result {
	p.Helper()
	return p.run(newDriver(sharedCache), p.request(patterns...))
}

func (p project) lintUncached() *Result {
	p.Helper()
	return p.run(newDriver(nil), p.request())
}

// expectLeaks checks that the findings are those on the marked lines of the files.
func (p project) expectLeaks(res *Result, files ...string) {
	p.Helper()
	var got, want []string
	for _, f := range res.Findings {
		got = append(got, fmt.Sprintf("%s:%d", f.Pos.File, f.Pos.Line))
	}
	for _, file := range files {
		for i, line := range strings.Split(p.read(file), "\n") {
			if strings.Contains(line, "// leak") {
				want = append(want, fmt.Sprintf("%s:%d", p.path(file), i+1))
			}
		}
	}
	slices.Sort(got)
	if slices.Sort(want); !slices.Equal(got, want) {
		p.Errorf("findings at %q, want %q; problems: %v", got, want, res.Problems)
	}
}

// expectProblems checks each problem against the start of "package: cause".
func (p project) expectProblems(res *Result, starts ...string) {
	p.Helper()
	same := slices.EqualFunc(res.Problems, starts, func(problem check.Problem, start string) bool {
		return strings.HasPrefix(problem.Pkg+": "+problem.Cause, start) && !strings.Contains(problem.Cause, "\n")
	})
	if !same {
		p.Errorf("problems %v, want %q", res.Problems, starts)
	}
}

// expectOnly checks for a complete analysis with the leaks of the files.
func (p project) expectOnly(res *Result, files ...string) {
	p.Helper()
	p.expectLeaks(res, files...)
	p.expectProblems(res)
}

// watched is a driver that tells which packages it summarises.
type watched struct {
	*Driver
	mu    sync.Mutex
	names []string
}

func watch(disk *cache.Cache) *watched {
	w := &watched{Driver: newDriver(disk)}
	w.summarise = func(pkg *source.Package, parts []*summary.Part, keep summary.Keep) (*summary.Package, []int) {
		w.mu.Lock()
		if pkg.Module.Local {
			w.names = append(w.names, pkg.Types.Name())
		}
		w.mu.Unlock()
		return summary.FromParts(pkg, parts, keep)
	}
	return w
}

// redone returns the names of the packages summarised since the last call.
func (w *watched) redone() string {
	w.mu.Lock()
	defer w.mu.Unlock()
	names := slices.Sorted(slices.Values(w.names))
	w.names = nil
	return strings.Join(names, " ")
}
