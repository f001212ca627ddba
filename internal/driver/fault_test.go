package driver

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/summary"
)

func TestRefusals(t *testing.T) {
	module := goMod + "-- api/a.go --\npackage api\n-- docs/a.md --\n"
	for _, c := range []struct{ name, files, pattern, env, want string }{
		{"no such folder", module, "./nothing/...", "", "./nothing/... matches no packages"},
		{"no such package", module, "./nothing", "", "./nothing matches no packages"},
		{"no Go files", module, "./docs", "", "./docs matches no packages (no Go files"},
		{"an empty module", goMod, "./...", "", "./... matches no packages"},
		{"only tests", goMod + "-- a_test.go --\npackage a", "./...", "", "./... matches no packages"},
		{"no such file", module, "api/b.go", "", "api/b.go does not exist"},
		{"another kind of file", module, "docs/a.md", "", "docs/a.md is not a Go file"},
		{"a folder with no dot", module, "api", "", "write ./api"},
		{"no module", "-- a.go --\npackage a", "./...", "", "is not in a Go module"},
		{"an import path and no module", "", "example.com/m", "", "is not in a Go module"},
		{"a nested module", module + "-- api/go.mod --\nmodule api", "./api/...", "", "run errlint -C "},
		{"outside the workspace", module + "-- go.work --\ngo 1.24\nuse ./b\n-- b/go.mod --\nmodule b", "./b", "", "run errlint -C "},
		{"a damaged go.mod", "-- go.mod --\nmodule m\nrequire (", "./...", "", "go.mod:"},
		{"a newer Go", "-- go.mod --\nmodule m\ngo 1.999", "./...", "", "rebuild errlint with Go 1.999"},
		{"no go command", module, "./...", "PATH", "the go command is not on PATH; install Go"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Setenv("GOPROXY", "off")
			if c.env != "" {
				t.Setenv(c.env, "")
			}
			_, err := newDriver(sharedCache).Run(t.Context(), newProject(t, c.files).request(c.pattern))
			if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "\n") {
				t.Fatalf("got %v, want one line with %q", err, c.want)
			}
			if strings.Contains(c.want, "matches no packages") && !errors.Is(err, ErrNoPackages) {
				t.Errorf("%v is not ErrNoPackages", err)
			}
		})
	}
}

func TestABrokenPackageCostsOnlyItself(t *testing.T) {
	t.Setenv("GOPROXY", "off")
	d := newDriver(sharedCache)
	for _, c := range []struct{ name, file, want string }{
		{"a type error", "package bad\nfunc F() int { return \"\" }", "does not compile: bad/b.go:2:23: cannot use"},
		{"a missing return", "package bad\nfunc F() int { println() }", "does not compile: bad/b.go:2:26: missing return"},
		{"an unused variable", "package bad\nfunc F() { x := 1 }", "does not compile: bad/b.go:2:12: declared and not used"},
		{"an undefined type", "package bad\nfunc F(T) {}", "does not compile: bad/b.go:2:8: undefined: T"},
		{"a syntax error", "package bad\nfunc F() { x := }", "does not compile: bad/b.go:2:17: expected operand"},
		{"an open brace", "package bad\nfunc F() { if true {", "does not compile: bad/b.go:2:"},
		{"an empty file", "", "does not compile: bad/b.go:1:"},
		{"UTF-16", "\xff\xfep\x00a\x00", "does not compile: "},
		{"two package names", "package other", "does not compile: found packages bad (a.go) and other (b.go)"},
		{"an import of itself", "package bad\nimport _ \"example.com/m/bad\"", "does not compile: import cycle"},
		{"a missing module", "package bad\nimport \"example.com/gone\"\nvar V gone.T", "lacks a dependency: no required module provides package example.com/gone"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := newProject(t, goMod+leaky("bad/a.go", "bad")+leaky("good/a.go", "good")+leaky("user/a.go", "user", `_ "example.com/m/bad"`))
			p.write("bad/b.go", c.file)
			res := p.run(d, p.request())
			p.expectLeaks(res, "good/a.go", "user/a.go")
			p.expectProblems(res, "example.com/m/bad: "+c.want)
			if res.Packages != 2 {
				t.Errorf("counted %d packages", res.Packages)
			}
		})
	}
}

func TestABrokenTestFileIsNoProblem(t *testing.T) {
	t.Parallel()
	for _, text := range []string{"", "package other", "package a\nimport ("} {
		p := newProject(t, goMod+leaky("a.go", "a"))
		p.write("b_test.go", text)
		p.expectOnly(p.lint(), "a.go")
	}
}

func TestAFaultOutOfReachIsAWarning(t *testing.T) {
	t.Parallel()
	p := newProject(t, goMod+"-- bad/a.go --\npackage bad\nvar V T\n"+leaky("good/a.go", "good")+leaky("user/a.go", "user", `_ "example.com/m/bad"`))
	d, excluding := newDriver(sharedCache), p.request()
	res := p.run(d, p.request("./good"))
	if p.expectOnly(res, "good/a.go"); len(res.Warnings) != 1 || !strings.Contains(res.Warnings[0], "example.com/m/bad") {
		t.Errorf("warnings: %q", res.Warnings)
	}
	excluding.Config = &config.Config{Exclude: []string{"./bad", "./user"}}
	res = p.run(d, excluding)
	if p.expectOnly(res, "good/a.go"); len(res.Warnings) > 0 {
		t.Errorf("warnings about an excluded package: %q", res.Warnings)
	}
	p.expectProblems(p.run(d, p.request("./user")), "example.com/m/bad: does not compile")
}

func TestTheRestOfABrokenPackageIsStillFollowed(t *testing.T) {
	t.Parallel()
	p := newProject(t, layered)
	for _, fault := range []string{"func F() int { return g() }", "func F() { x := \n}", "var v = g()"} {
		p.write("store/b.go", "package store\n"+fault)
		res := p.lint()
		p.expectLeaks(res, "api/api.go")
		p.expectProblems(res, "example.com/m/store: does not compile")
	}
}

func TestAUseOfABrokenDeclarationIsNamed(t *testing.T) {
	t.Parallel()
	p := newProject(t, goMod+"-- bad/a.go --\npackage bad\nfunc F() T\n"+leaky("user/a.go", "user", `"example.com/m/bad"`)+"func G() { bad.F().Close() }")
	p.expectProblems(p.lint(), "example.com/m/bad: does not compile", "example.com/m/user: does not compile: user/a.go:8:12: a type used here")
}

func TestADependencyThatLacksADependencyIsNamed(t *testing.T) {
	t.Parallel()
	p := newProject(t, vendoring+`-- vendor/example.com/lib/lib.go --
package lib
import "example.com/gone"
var V gone.T
-- a.go --
package a
import "example.com/lib"
func F() { lib.V.Close() }
`)
	res := p.lint()
	if len(res.Problems) != 1 || !strings.Contains(res.Problems[0].Cause, "example.com/gone") {
		t.Errorf("problems: %v", res.Problems)
	}
}

func TestAMissingEmbeddedFile(t *testing.T) {
	t.Parallel()
	p := newProject(t, goMod+leaky("a.go", "a", `"embed"`)+"//go:embed dist/*\nvar dist embed.FS")
	d := newDriver(sharedCache)
	res := p.run(d, p.request())
	p.expectOnly(res, "a.go")
	if res.Packages != 1 || len(res.Warnings) != 1 || !strings.Contains(res.Warnings[0], "example.com/m lacks an embedded file (pattern dist/*") {
		t.Errorf("want one package and one warning: %+v", res)
	}
	p.write("dist/index.html", "")
	if res := p.run(d, p.request()); len(res.Warnings) > 0 {
		t.Errorf("once the file is there: %q", res.Warnings)
	}
}

func TestAPanicCostsOnlyItsPackage(t *testing.T) {
	t.Parallel()
	p := newProject(t, goMod+leaky("bad/a.go", "bad")+leaky("user/a.go", "user", `_ "example.com/m/bad"`))
	d := newDriver(sharedCache)
	d.summarise = func(pkg *source.Package, parts []*summary.Part, keep summary.Keep) (*summary.Package, []int) {
		if pkg.Types.Name() == "bad" {
			panic("out of luck")
		}
		return summary.FromParts(pkg, parts, keep)
	}
	res := p.run(d, p.request())
	p.expectLeaks(res, "user/a.go")
	p.expectProblems(res, "example.com/m/bad: was not analysed: errlint failed in driver.TestAPanicCostsOnlyItsPackage.func1")
}

func TestAnUnreadableDependencyIsNamed(t *testing.T) {
	t.Parallel()
	p := newProject(t, threeLayers+leaky("good/a.go", "good"))
	r, err := newDriver(sharedCache).start(t.Context(), p.request(), false)
	p.must(err)
	// As if the file had gone between the listing and the reading.
	p.must(os.Remove(p.path("low/low.go")))
	low := r.nodes["example.com/m/low"]
	r.hash(low)
	// It is back before the package is checked, but the key does not say so.
	p.extract(threeLayers)
	v, err := r.verdict()
	p.must(err)
	p.expectLeaks(r.result(v), "good/a.go")
	p.expectProblems(r.result(v), "example.com/m/low: cannot be read: open ",
		"example.com/m/mid: cannot be read: its dependency example.com/m/low: open ",
		"example.com/m/top: cannot be read: its dependency example.com/m/low: open ")
	p.expectOnly(p.lint(), "good/a.go")
}

func TestAPanicCostsOnlyItsAnalyzer(t *testing.T) {
	t.Parallel()
	p := newProject(t, goMod+leaky("a.go", "a"))
	req := p.request()
	req.Analyzers = append([]*analysis.Analyzer{{Name: "nojudge"}}, req.Analyzers...)
	res := p.run(newDriver(sharedCache), req)
	p.expectLeaks(res, "a.go")
	p.expectProblems(res, "nojudge: errlint failed in ")
}

func TestCancellingDoesNotWait(t *testing.T) {
	t.Parallel()
	p := newProject(t, layered)
	ctx, cancel := context.WithCancel(t.Context())
	d, release := newDriver(sharedCache), make(chan struct{})
	d.summarise = func(pkg *source.Package, parts []*summary.Part, keep summary.Keep) (*summary.Package, []int) {
		cancel()
		<-release
		return summary.FromParts(pkg, parts, keep)
	}
	if _, err := d.Run(ctx, p.request()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	close(release)
	p.expectOnly(p.run(d, p.request()), "api/api.go")
}
