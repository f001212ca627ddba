package driver

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/config"
)

// layered has a leak that only the whole module shows: the handler's package does not import what it calls.
const layered = goMod + `-- api/api.go --
package api
import "net/http"
type Store interface{ Describe() string }
type Server struct{ Store Store }
func (s Server) Serve(w http.ResponseWriter, r *http.Request) {
	http.Error(w, s.Store.Describe(), 500) // leak
}
-- store/store.go --
package store
import "os"
type Files struct{}
func (Files) Describe() string { return os.Remove("x").Error() }
-- main.go --
package main
import ("net/http"; "example.com/m/api"; "example.com/m/store")
func main() { http.HandleFunc("/", api.Server{Store: store.Files{}}.Serve) }
`

func TestPatternsNarrowOnlyTheReport(t *testing.T) {
	t.Parallel()
	p := newProject(t, layered+leaky("api/other.go", "api")+leaky("admin/admin.go", "admin")+leaky("api/api_test.go", "api"))
	d := newDriver(sharedCache)
	for pattern, files := range map[string][]string{
		"./...":               {"api/api.go", "api/other.go", "admin/admin.go"},
		"./api":               {"api/api.go", "api/other.go"},
		"./api/":              {"api/api.go", "api/other.go"},
		"example.com/m/admin": {"admin/admin.go"},
		"api/api.go":          {"api/api.go"},
		p.path("admin/..."):   {"admin/admin.go"},
		"api/api_test.go":     nil,
		".":                   nil,
	} {
		p.expectOnly(p.run(d, p.request(pattern)), files...)
	}
	p.expectOnly(p.run(d, p.request("api/other.go", "./admin")), "api/other.go", "admin/admin.go")
	p.expectOnly(p.in("api").lint(), "api/api.go", "api/other.go")
	if res := p.run(d, p.request("./api", "./admin", "./api")); res.Packages != 2 {
		t.Errorf("counted %d packages", res.Packages)
	}
}

func TestWorkspace(t *testing.T) {
	t.Parallel()
	p := newProject(t, `-- go.work --
go 1.24
use (
	./a
	./b
)
-- a/go.mod --
module example.com/a
go 1.24
-- b/go.mod --
module example.com/b
go 1.24
-- unlisted/go.mod --
module example.com/unlisted
`+leaky("unlisted/c.go", "c")+leaky("a/a.go", "a", `_ "example.com/b"`)+leaky("b/b.go", "b"))
	p.expectOnly(p.lint(), "a/a.go", "b/b.go")
	p.expectOnly(p.in("a").lint(), "a/a.go")
	p.expectOnly(p.in("a").lint("../b"), "b/b.go")
	p.expectOnly(p.in("unlisted").lint(), "unlisted/c.go")
}

func TestVendor(t *testing.T) {
	t.Parallel()
	p := newProject(t, vendoring+`-- a.go --
package a
import ("net/http"; "example.com/lib")
func Serve(w http.ResponseWriter, r *http.Request) {
	if err := lib.Open(); err != nil {
		http.Error(w, err.Error(), 500) // leak
	}
}
`+leaky("vendor/example.com/lib/lib.go", "lib")+`func Open() error { return os.Remove("x") }`)
	d := newDriver(sharedCache)
	p.expectOnly(p.run(d, p.request()), "a.go")
	p.replace("vendor/example.com/lib/lib.go", "Open", "Shut")
	p.expectProblems(p.run(d, p.request()), "example.com/m: does not compile: a.go:4:16: undefined: lib.Open")
}

// The types of a local module come back to it through a dependency, and must be the same types.
func TestADependencyImportsALocalPackage(t *testing.T) {
	t.Parallel()
	p := newProject(t, vendoring+`-- vendor/example.com/lib/lib.go --
package lib
import "example.com/m/model"
var V model.T
-- model/model.go --
package model
type T struct{ A int }
`+leaky("a.go", "a", `"example.com/lib"`, `"example.com/m/model"`)+"var V model.T = lib.V\nvar A = lib.V.A")
	p.expectOnly(p.lint(), "a.go")
	p.replace("model/model.go", "A int", "B int")
	p.expectProblems(p.lint(), "example.com/m: does not compile: a.go:9:15: lib.V.A undefined")
}

func TestNestedModule(t *testing.T) {
	t.Parallel()
	p := newProject(t, goMod+leaky("a.go", "a")+"-- tools/go.mod --\nmodule example.com/m/tools\ngo 1.24\n"+leaky("tools/b.go", "b"))
	p.expectOnly(p.lint(), "a.go")
	p.expectOnly(p.in("tools").lint(), "tools/b.go")

	p.extract("-- web/go.mod --\nmodule fence\n-- testdata/x/go.mod --\nmodule x\n-- testdata/x/x.go --\npackage x")
	for pattern, want := range map[string][]string{"./...": {p.path("tools")}, "example.com/m/...": {p.path("tools")}, ".": nil} {
		if got := p.lint(pattern).Nested; !slices.Equal(got, want) {
			t.Errorf("%s passes over %q, want %q", pattern, got, want)
		}
	}
	excluding := p.request()
	excluding.Config = &config.Config{Exclude: []string{"./tools/..."}}
	if got := p.run(newDriver(sharedCache), excluding).Nested; len(got) > 0 {
		t.Errorf("an excluded module is named: %q", got)
	}
}

func TestOverlayOfGOFLAGS(t *testing.T) {
	p := newProject(t, goMod+leaky("api/deleted.go", "api")+leaky("_spare/a.go", "api")+leaky("_spare/b.go", "extra")+`-- api/a.go --
package api
-- api/overlay.json --
{"Replace": {"a.go": "../_spare/a.go", "extra/b.go": "../_spare/b.go", "deleted.go": ""}}
`)
	t.Setenv("GOFLAGS", "-overlay=overlay.json")
	res := p.in("api").lint()
	p.expectProblems(res)
	var files []string
	for _, f := range res.Findings {
		if files = append(files, f.Pos.File); f.Repair != nil {
			t.Errorf("%s would be edited at the offsets of another file", f.Pos.File)
		}
	}
	if !slices.Equal(files, []string{p.path("api/a.go"), p.path("api/extra/b.go")}) {
		t.Errorf("findings in %q", files)
	}
}

func TestConstantsFromC(t *testing.T) {
	t.Setenv("CGO_ENABLED", "1")
	p := newProject(t, goMod+`-- native/c.go --
package native
// #include "thing.h"
import "C"
import "unsafe"
type Mode string
const (
	HeadSize        = unsafe.Sizeof(C.struct_head{})
	Version  string = C.VERSION
	Banner          = "v" + C.VERSION
	Read     Mode   = C.READ
	Write           = Mode(C.WRITE)
	Name            = C.NAME
)
var Head [HeadSize]byte
`+leaky("native/a.go", "native")+leaky("a.go", "a", `"example.com/m/native"`)+`const Title = "the " + native.Name
var Text = native.Version + native.Banner + Title + string(native.Read+native.Write)
func Greet() string { return native.Name }
`)
	p.expectOnly(p.lint(), "a.go", "native/a.go")
	p.replace("a.go", "var Text", "var Count int = Title\nvar Text")
	p.expectProblems(p.lint(), "example.com/m: does not compile: a.go:9:17: cannot use Title")
}

func TestBuildConstraints(t *testing.T) {
	p := newProject(t, goMod+leaky("a.go", "a")+leaky("b_plan9.go", "a")+leaky("c.go", "a"))
	p.replace("c.go", "package", "//go:build extra\n\npackage")
	d, req := newDriver(sharedCache), p.request()
	p.expectOnly(p.run(d, req), "a.go")
	res := p.run(d, p.request("c.go"))
	if res.Packages != 0 || len(res.Warnings) != 1 || !strings.Contains(res.Warnings[0], "c.go was not analysed") {
		t.Errorf("for an excluded file: %+v", res)
	}
	req.Tags = "extra"
	p.expectOnly(p.run(d, req), "a.go", "c.go")
	t.Setenv("GOOS", "plan9")
	t.Setenv("GOARCH", "amd64")
	p.expectOnly(p.run(d, req), "a.go", "b_plan9.go", "c.go")
}

func TestCgoNeedsNoCompiler(t *testing.T) {
	t.Setenv("CGO_ENABLED", "1")
	t.Setenv("CC", "no-such-compiler")
	p := newProject(t, goMod+`-- a.go --
package a
// #include "thing.h"
import "C"
import ("net/http"; "os"; "unsafe")
const Size = C.SIZE
type Thing struct{ c *C.struct_thing; name [C.SIZE]C.char }
func Plain(w http.ResponseWriter, r *http.Request) {
	name := C.CString(r.URL.Path)
	defer C.free(unsafe.Pointer(name))
	if n, err := C.open_thing(name, C.int(1), C.READ); err != nil || n < 0 {
		http.Error(w, C.GoString(name)+os.Remove("x").Error(), 500) // leak
	}
}
`)
	res := p.lint()
	if p.expectOnly(res, "a.go"); len(res.Warnings) > 0 {
		t.Errorf("warnings: %q", res.Warnings)
	}
	p.write("a.go", p.read("a.go")+`func (t *Thing) Serve(w http.ResponseWriter, r *http.Request) {
	size := t.c.size
	if size > 0 {
		http.Error(w, os.Remove("x").Error(), 500) // leak
	}
}
`)
	res = p.lint()
	if p.expectOnly(res, "a.go"); len(res.Warnings) != 1 || !strings.Contains(res.Warnings[0], "(a.go:15, a.go:16)") {
		t.Errorf("warnings: %q", res.Warnings)
	}
	p.replace("a.go", "size > 0", "sise > 0")
	p.expectProblems(p.lint(), "example.com/m: does not compile: a.go:16:5: undefined: sise")
}

func TestLineDirectives(t *testing.T) {
	t.Parallel()
	p := newProject(t, goMod+leaky("a.go", "a"))
	p.replace("a.go", "func ", "//line page.tmpl:40\nfunc ")
	for _, pattern := range []string{"./...", "a.go"} {
		found := p.lint(pattern).Findings
		if len(found) != 1 || found[0].Pos.File != p.path("page.tmpl") || found[0].Pos.Line != 42 {
			t.Errorf("%s: %+v", pattern, found)
		}
	}
}

func TestGenericsAndRangeOverFunc(t *testing.T) {
	t.Parallel()
	p := newProject(t, goMod+`-- seq/seq.go --
package seq
import "iter"
type Box[T any] struct{ Value T }
type Of[T any] = Box[T]
func (b Box[T]) All() iter.Seq[T] { return func(yield func(T) bool) { yield(b.Value) } }
-- a.go --
package a
import ("net/http"; "os"; "example.com/m/seq")
func Serve(w http.ResponseWriter, r *http.Request) {
	for err := range (seq.Of[error]{Value: os.Remove("x")}).All() {
		http.Error(w, err.Error(), 500) // leak
	}
}
`)
	p.expectOnly(p.lint(), "a.go")
}

func TestUnusualPaths(t *testing.T) {
	t.Parallel()
	p := newProject(t, "").in("my 项目@2")
	p.extract(goMod + leaky("api/订单.go", "api"))
	p.expectOnly(p.lint(), "api/订单.go")
	p.expectOnly(p.lint(p.path("api/订单.go")), "api/订单.go")
}

func TestSymlinkedCheckout(t *testing.T) {
	t.Parallel()
	target := newProject(t, goMod+leaky("api/a.go", "api"))
	link := project{t, filepath.Join(t.TempDir(), "link")}
	if err := os.Symlink(target.dir, link.dir); err != nil {
		t.Skip(err)
	}
	link.expectOnly(link.lint(), "api/a.go")
	link.expectOnly(link.in("api").lint(), "api/a.go")
	link.expectOnly(link.lint(target.path("api/a.go")), "api/a.go")
	target.expectOnly(target.lint(link.path("...")), "api/a.go")
}

func TestOldGoVersion(t *testing.T) {
	t.Parallel()
	for _, line := range []string{"go 1.12", ""} {
		p := newProject(t, "-- go.mod --\nmodule example.com/m\n"+line+"\n"+leaky("a.go", "a"))
		p.expectOnly(p.lint(), "a.go")
	}
}

func TestStandardLibrary(t *testing.T) {
	t.Parallel()
	// Between them these have handlers, vendored imports, assembly, cgo and no source at all.
	res := newProject(t, "").lint("net/http", "net/http/pprof", "sync/atomic", "os/user", "unsafe")
	if len(res.Problems) > 0 || res.Packages != 5 || res.Handlers == 0 {
		t.Errorf("%d packages, %d handlers, problems: %v", res.Packages, res.Handlers, res.Problems)
	}
}
