package driver

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/support/cache"
)

const threeLayers = goMod + `-- low/low.go --
package low
type T struct{ A int }
func F() int { return 1 }
-- mid/mid.go --
package mid
import "example.com/m/low"
func F() low.T { return low.T{A: low.F()} }
-- top/top.go --
package top
import "example.com/m/mid"
var V = mid.F()
`

func TestOnlyWhatAnEditAffectsIsRedone(t *testing.T) {
	t.Parallel()
	p := newProject(t, threeLayers)
	disk, resident := cache.Open(t.TempDir()), watch(nil)
	for _, edit := range []struct{ name, old, replacement, want string }{
		{"the first run", "", "", "low mid top"},
		{"no change", "", "", ""},
		{"a body", "return 1", "return 2", "low"},
		{"moved declarations", "package low", "package low\n\n", "low"},
		{"a private function", "func F", "func g() {}\nfunc F", "low"},
		{"a public function", "func F", "func G() {}\nfunc F", "low"},
		{"a function that is used", "F() int", "F(...bool) int", "low mid"},
		{"a function that may make it a logger", "func F", "func Debug() {}\nfunc F", "low mid"},
		{"a type that shows through", "A int", "A, B int", "low mid top"},
	} {
		p.replace("low/low.go", edit.old, edit.replacement)
		for name, d := range map[string]*watched{"disk": watch(disk), "memory": resident} {
			p.expectOnly(p.run(d.Driver, p.request()))
			if got := d.redone(); got != edit.want {
				t.Errorf("%s, in %s: redid %q, want %q", edit.name, name, got, edit.want)
			}
		}
	}
}

func TestSettingsChangeTheVerdictAlone(t *testing.T) {
	t.Parallel()
	p := newProject(t, layered)
	disk := cache.Open(t.TempDir())
	p.expectOnly(p.run(newDriver(disk), p.request()), "api/api.go")
	disabled, fewer := p.request(), p.request()
	disabled.Config, fewer.Analyzers = &config.Config{Disable: []string{"leakcheck"}}, fewer.Analyzers[:1]
	for _, req := range []Request{disabled, fewer} {
		d := watch(disk)
		if p.expectOnly(p.run(d.Driver, req)); d.redone() != "" {
			t.Error("packages were summarised again")
		}
	}
}

// The go command indexes imports by size and time stamp, so its answer is out of date after such an edit.
func TestAnImportChangesWithNoTrace(t *testing.T) {
	t.Parallel()
	p := newProject(t, goMod+leaky("a.go", "a", `_ "cmp"`))
	disk, past := cache.Open(t.TempDir()), time.Now().Add(-time.Hour)
	for _, imported := range []string{`"cmp"`, `"fmt"`} {
		p.replace("a.go", `"cmp"`, imported)
		p.must(os.Chtimes(p.path("a.go"), past, past))
		p.expectOnly(p.run(newDriver(disk), p.request()), "a.go")
	}
}

func entriesIn(p project, dir string) (names []string) {
	p.must(filepath.WalkDir(dir, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	}))
	return names
}

func TestABadCacheCostsOnlyTime(t *testing.T) {
	t.Parallel()
	p, dir := newProject(t, layered), t.TempDir()
	want := whole(p.run(newDriver(cache.Open(dir)), p.request()))
	for _, name := range entriesIn(p, dir) {
		data, err := os.ReadFile(name)
		p.must(err)
		data[len(data)/2] ^= 1
		p.must(os.WriteFile(name, data, 0o666))
	}
	for _, c := range []struct{ name, dir, redone string }{
		{"damaged", dir, "api main store"},
		{"mended by the last run", dir, ""},
		{"unwritable", p.path("go.mod/cache"), "api main store"},
	} {
		d := watch(cache.Open(c.dir))
		if got, redone := whole(p.run(d.Driver, p.request())), d.redone(); got != want || redone != c.redone {
			t.Errorf("%s: redid %q\n got %s\nwant %s", c.name, redone, got, want)
		}
	}
}

func TestConcurrentRuns(t *testing.T) {
	t.Parallel()
	p := newProject(t, layered)
	disk := cache.Open(t.TempDir())
	shared := newDriver(disk)
	var wg sync.WaitGroup
	for _, d := range []*Driver{shared, shared, newDriver(disk), newDriver(disk)} {
		wg.Go(func() {
			if res, err := d.Run(t.Context(), p.request()); err != nil || len(res.Findings) != 1 {
				t.Errorf("got %v, %v", res, err)
			}
		})
	}
	wg.Wait()
}

func TestUnsavedFiles(t *testing.T) {
	t.Parallel()
	p, dir := newProject(t, layered), t.TempDir()
	d, req := watch(cache.Open(dir)), p.request()
	p.expectOnly(p.run(d.Driver, req), "api/api.go")
	entries := len(entriesIn(p, dir))
	d.redone()

	req.Overlay = map[string][]byte{p.path("store/store.go"): []byte("package store\ntype Files struct{}\nfunc (Files) Describe() string { return \"\" }")}
	p.expectOnly(p.run(d.Driver, req))
	if redone, added := d.redone(), len(entriesIn(p, dir))-entries; redone != "store" || added != 0 {
		t.Errorf("redid %q and wrote %d entries", redone, added)
	}

	req.Overlay[p.path("fresh/a.go")] = []byte("package fresh\nimport \"strings\"\nvar V int = strings.ToUpper(\"\")")
	p.expectProblems(p.run(d.Driver, req), "example.com/m/fresh: does not compile: fresh/a.go:3:13: cannot use")

	req.Overlay = nil
	p.expectOnly(p.run(d.Driver, req), "api/api.go")
}

func TestProgressReachesItsTotal(t *testing.T) {
	t.Parallel()
	p := newProject(t, layered)
	req, last, all := p.request(), 0, 0
	req.Progress = func(done, total int) {
		if done < last || done > total {
			t.Errorf("%d of %d, after %d", done, total, last)
		}
		last, all = done, total
	}
	if p.run(newDriver(nil), req); last < 3 || last != all {
		t.Errorf("ended at %d of %d", last, all)
	}
}

func TestResultsAreTheSameInEveryRun(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	p := newProject(t, new(shop).archive()+"-- bad/a.go --\npackage bad\nvar A, B T\n-- bad/b.go --\npackage bad\nvar A U")
	want := whole(p.lintUncached())
	for i := range 20 {
		runtime.GOMAXPROCS(1 << (i % 5))
		if got := whole(p.lintUncached()); got != want {
			t.Fatalf("run %d:\n got %s\nwant %s", i, got, want)
		}
	}
}

func TestAnImporterSeesANameThatItLacked(t *testing.T) {
	t.Parallel()
	p, d := newProject(t, threeLayers+"-- dot/dot.go --\npackage dot\nimport . \"example.com/m/low\"\nfunc G() int { return F() }\n"), newDriver(nil)
	p.replace("mid/mid.go", "low.F()", "low.G()")
	p.expectProblems(p.run(d, p.request()), "example.com/m/mid: does not compile")
	p.replace("low/low.go", "func F", "func G() int { return 2 }\nfunc F")
	p.expectProblems(p.run(d, p.request()), "example.com/m/dot: does not compile")
}
