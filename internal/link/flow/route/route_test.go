package route_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/route"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/testkit/linked"
)

var update = flag.Bool("update", false, "rewrite the golden lists of routes")

// TestFind compares the file routes.golden in each archive with the routes of its module. The module can import the
// outlines of libraries in testdata/libraries.txt.
func TestFind(t *testing.T) {
	names, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(names) == 0 {
		t.Fatalf("no archives: %v", err)
	}
	for _, name := range names {
		t.Run(filepath.Base(name), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(name)
			if err != nil {
				t.Fatal(err)
			}
			got := describe(find(t, string(txtar.Format(archive)), ""))
			golden := &archive.Files[slices.IndexFunc(archive.Files, func(f txtar.File) bool { return f.Name == "routes.golden" })]
			if *update {
				golden.Data = []byte(got)
				if err := os.WriteFile(name, txtar.Format(archive), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			if got == "" || got != string(golden.Data) {
				t.Errorf("the routes are now as below; if that is right, run go test -update\n%s", got)
			}
		})
	}
}

// find returns the servers of an archive. unit is the one package to look at, or empty.
func find(t *testing.T, archive, unit string) []*route.Server {
	t.Helper()
	libraries, err := os.ReadFile("testdata/libraries.txt")
	if err != nil {
		t.Fatal(err)
	}
	whole := linked.Program(t, archive+string(libraries[strings.Index(string(libraries), "-- "):]))
	var units []program.Unit
	for _, pkg := range whole.Packages {
		units = append(units, program.Unit{
			Path: pkg.Path, Name: pkg.Name, Module: pkg.Module.Path, Own: whole.Own(pkg), Commands: whole.Graph().CommandsOf(pkg.Path), Flow: pkg.Flow,
		})
	}
	prog := program.New(units, whole.Modules, unit, whole.Config)
	dom := value.NewDomain(prog)
	return route.Find(prog, dom, unknownGlobals{dom})
}

type unknownGlobals struct{ dom *value.Domain }

func (g unknownGlobals) Global(string) *value.Value { return g.dom.Top }

// describe lists each route with its handler and then its chain. A stage has the line at which it is installed.
func describe(servers []*route.Server) string {
	var b strings.Builder
	for _, server := range servers {
		fmt.Fprintf(&b, "server %s\n", server.Name)
		for _, rt := range server.Routes {
			fmt.Fprintf(&b, "  %s %s  %s ", rt.Method, rt.Path, rt.Handler.Name)
			for _, stage := range rt.Chain {
				fmt.Fprintf(&b, " %s", describeStage(stage))
			}
			b.WriteString("\n")
		}
	}
	return strings.ReplaceAll(b.String(), " \n", "\n")
}

func describeStage(stage route.Stage) string {
	name := fmt.Sprintf("%s:%d", stage.Name, stage.At.Pos().Line)
	switch {
	case stage.Role == route.Default:
		return "<" + stage.Name + ">"
	case stage.Role == route.ErrorHandler:
		return "errors(" + name + ")"
	case stage.IsLibrary:
		return "library(" + name + ")"
	}
	return name
}

const plainHead = `-- main.go --
package main

import "net/http"

func show(http.ResponseWriter, *http.Request) {}

func guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { next.ServeHTTP(w, r) })
}
`

// repeated spells a line for each number below n, which it is given with the next one.
func repeated(n int, line string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, line+"\n", i, i+1)
	}
	return b.String()
}

// TestFindEnds has set-ups that would take without end, or for ever so long. The route that each has besides is found.
func TestFindEnds(t *testing.T) {
	for name, source := range map[string]string{
		"calls that double":   repeated(60, "func f%[1]d() { f%[2]d(); f%[2]d() }") + "func f60() {}\nfunc prepare(*http.ServeMux) { f0() }",
		"a list that doubles": "func prepare(*http.ServeMux) {\nall := []any{show}\n" + strings.Repeat("all = append(all, all...)\n", 60) + "println(all)\n}",
		"a list that holds itself": "func prepare(mux *http.ServeMux) {\nall := []any{nil, nil}\nall[0], all[1] = all, all\n" +
			"http.Handle(`/`, join(all...))\n}\nvar join func(...any) http.Handler",
		"routers that are mounted twice": "func prepare(mux *http.ServeMux) {\nm0 := http.NewServeMux()\n" +
			repeated(60, "m%[2]d := http.NewServeMux()\nm%[2]d.Handle(`/`, m%[1]d)\nm%[2]d.Handle(`/`, guard(m%[1]d))") + "mux.Handle(`/`, m60)\n}",
		"a router in itself": "func prepare(mux *http.ServeMux) { mux.Handle(`/again/`, guard(mux)) }",
		"a handler that is its own next": "type loop struct{ http.Handler }\n" +
			"func prepare(mux *http.ServeMux) {\nl := new(loop)\nl.Handler = l\nmux.Handle(`/a`, l)\nm := new(loop)\nm.Handler = guard(m)\nmux.Handle(`/b`, m)\n}",
		"a recursion with no end": "func prepare(mux *http.ServeMux) { prepare(mux); prepare(mux) }",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			const main = "\nfunc main() {\nmux := http.NewServeMux()\nmux.HandleFunc(`GET /kept`, show)\nprepare(mux)\nhttp.ListenAndServe(``, mux)\n}\n"
			if got := describe(find(t, plainHead+source+main, "")); !strings.Contains(got, "GET /kept  main.show  <net/http>\n") {
				t.Errorf("the routes are\n%.1000s", got)
			}
		})
	}
}

// TestSetUpThatIsCutShort has more work than a set-up may take. What it would have installed after that is not known.
func TestSetUpThatIsCutShort(t *testing.T) {
	source := repeated(40, "func f%[1]d(mux *http.ServeMux) { f%[2]d(mux); f%[2]d(mux) }") +
		"func f40(mux *http.ServeMux) {\n" + strings.Repeat("println(http.StatusText(0))\n", 100) + "mux.HandleFunc(`GET /kept`, show)\n}\n" +
		"func main() {\nmux := http.NewServeMux()\nf0(mux)\nhttp.ListenAndServe(``, guard(mux))\n}\n"
	if got := describe(find(t, plainHead+source, "")); !strings.Contains(got, "GET /kept  main.show  <net/http> {?}:") {
		t.Errorf("the routes are\n%.1000s", got)
	}
}

// TestManyRoutesKeepTheirStages puts one helper before more routes than a function's share of work would allow for.
func TestManyRoutesKeepTheirStages(t *testing.T) {
	const routes = 600
	source := "type spec struct{ handler *http.Handler }\nfunc wrap(s spec) {\n" +
		strings.Repeat("println(http.StatusText(0))\n", 100) + "*s.handler = guard(*s.handler)\n}\n" +
		"func add(path string) {\nvar h http.Handler = http.HandlerFunc(show)\nwrap(spec{&h})\nhttp.Handle(path, h)\n}\n" +
		"func main() {\n" + repeated(routes, "add(`/%[1]d/%[2]d`)") + "}\n"
	if got := strings.Count(describe(find(t, plainHead+source, "")), "main.show  <net/http> main.guard:"); got != routes {
		t.Errorf("%d of %d routes have their guard", got, routes)
	}
}

// TestOnePackageAtATime starts only from the package that a driver is at, and not from those that it imports.
func TestOnePackageAtATime(t *testing.T) {
	const archive = `-- inner/inner.go --
package inner

import "net/http"

func Routes() { http.HandleFunc("/inner", func(http.ResponseWriter, *http.Request) {}) }
-- outer/outer.go --
package outer

import (
	"net/http"

	_ "example.com/m/inner"
)

func Routes() { http.HandleFunc("/outer", func(http.ResponseWriter, *http.Request) {}) }
`
	const want = "server example.com/m/outer\n  * /outer  outer.Routes.func1  <net/http>\n"
	if got := describe(find(t, archive, "example.com/m/outer")); got != want {
		t.Errorf("the routes are\n%s", got)
	}
}
