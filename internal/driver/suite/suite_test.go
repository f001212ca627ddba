package suite

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/analysis/multichecker"
	"golang.org/x/tools/go/packages"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/testkit/e2e"
)

// The tests run this binary as a multichecker and as a vet tool, with probe for its only judge.
// Their modules import nothing else, so that go vet has no standard library to go through.
func TestMain(m *testing.M) {
	if os.Getenv("SUITE_TEST_CHECKER") != "" {
		multichecker.Main(Define("leakcheck", "// Package leakcheck probes.\npackage leakcheck", probe))
	}
	e2e.Main(m)
}

// probe acts on the names of declarations, to show what a judge is given and where its findings end up.
func probe(prog *link.Program) (found []check.Finding) {
	decls := map[string][]source.Pos{}
	var seen []string
	for _, pkg := range prog.Packages {
		seen = append(seen, fmt.Sprint(path.Base(pkg.Path), ":", prog.Own(pkg)))
		for _, file := range pkg.Directives.Files {
			text, _ := os.ReadFile(file.Name)
			for _, d := range file.Decls {
				offset := d.Span[1] - 1
				line := 1 + strings.Count(string(text[:offset]), "\n")
				decls[d.Name] = append(decls[d.Name], source.Pos{
					Pkg: pkg.Path, File: file.Name, Parsed: file.Name, Rel: path.Base(pkg.Path) + ".go",
					Line: line, Col: 1, EndLine: line, EndCol: 2, Offset: offset, End: offset + 1,
				})
			}
		}
	}
	inUnit := func(name string) source.Pos {
		if i := slices.IndexFunc(decls[name], func(p source.Pos) bool { return p.Pkg == prog.Unit }); i >= 0 {
			return decls[name][i]
		}
		return source.Pos{}
	}
	if inUnit("Panic").IsValid() {
		panic("probe")
	}
	if at := inUnit("Sees"); at.IsValid() {
		found = append(found, check.Finding{Check: check.LeakError, Pos: at, Message: "sees " + strings.Join(seen, " ")})
	}
	if all := decls["Clash"]; len(all) > 1 {
		found = append(found, check.Finding{Check: check.LeakError, Pos: all[1], Elsewhere: inUnit("Anchor"), Message: "clash"})
	}
	if all := decls["Clash"]; len(all) > 0 && len(decls["Wire"]) > 0 {
		found = append(found, check.Finding{Check: check.LeakError, Pos: all[0], Message: "wired"})
	}
	return found
}

// module writes a package for each description, which is "name imports...; source".
func module(t *testing.T, descriptions ...string) *e2e.Dir {
	d := e2e.NewDir(t)
	d.Write("go.mod", "module m\n\ngo 1.24\n")
	for _, description := range descriptions {
		head, body, _ := strings.Cut(description, "; ")
		names := strings.Fields(head)
		text := "package " + names[0]
		for _, imported := range names[1:] {
			text += `; import _ "m/` + imported + `"`
		}
		d.Write(names[0]+"/"+names[0]+".go", text+"\n"+body+"\n")
	}
	return d
}

// expect checks the output of both drivers, as lines of "file:line message".
func expect(t *testing.T, d *e2e.Dir, want ...string) {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	d.Env = []string{"SUITE_TEST_CHECKER=1"}
	for driver, outcome := range map[string]e2e.Outcome{"multichecker": d.Run(self, "./..."), "go vet": d.Run("go", "vet", "-vettool="+self, "./...")} {
		var got []string
		for line := range strings.Lines(outcome.Stderr) {
			place, message, _ := strings.Cut(strings.TrimSpace(line), ": ")
			if parts := strings.Split(filepath.Base(place), ":"); len(parts) == 3 {
				line = fmt.Sprintf("%s:%s %s", parts[0], parts[1], strings.TrimSpace(message))
			}
			got = append(got, line)
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Errorf("%s gives %q, want %q", driver, got, want)
		}
	}
}

func TestJudgeSeesIndirectImportsAndNoTests(t *testing.T) {
	d := module(t, "z", "y z", "x y", "helper", "a x; import _ \"lib\"; func Sees() {}")
	d.Write("a/a_test.go", "package a\nimport _ \"m/helper\"\nfunc Panic() {}\n")
	d.Write("a/outside_test.go", "package a_test\nfunc Sees() {}\n")
	d.Write("go.mod", "module m\n\ngo 1.24\n\nrequire lib v1.0.0\n\nreplace lib => ./lib\n")
	d.Write("lib/go.mod", "module lib\n\ngo 1.24\n")
	d.Write("lib/lib.go", "package lib\nfunc Sees() {}\n")
	expect(t, d, "a.go:2 sees lib:false z:true y:true x:true a:true")
}

func TestFaultInImportIsReportedOnce(t *testing.T) {
	const clash, anchor = "; const Clash = 40401", "; const Anchor = 40402"
	t.Run("by the first package that sees it", func(t *testing.T) {
		d := module(t, "a"+clash, "b"+clash, "viaa a", "both viaa b"+anchor, "above both", "top above"+anchor)
		expect(t, d, "b.go:2 the fault is here", "both.go:2 in b.go:2, clash")
	})
	t.Run("by the import itself", func(t *testing.T) {
		expect(t, module(t, "a"+clash, "b a"+clash, "c b", "top c"+anchor), "b.go:2 clash")
	})
	t.Run("by the command if it has no other place", func(t *testing.T) {
		expect(t, module(t, "a"+clash, "b a; func Wire() {}", "main b; func main() {}"), "a.go:2 wired")
	})
	t.Run("unless it is silenced where it lies", func(t *testing.T) {
		expect(t, module(t, "a"+clash, "b"+clash+" //errlint:ignore leakcheck known", "both a b"+anchor))
	})
	t.Run("unless it is silenced where it is first seen", func(t *testing.T) {
		expect(t, module(t, "a"+clash, "b"+clash, "both a b"+anchor+" //errlint:ignore leakcheck known", "top both"+anchor))
	})
}

func TestPanicCostsOnlyItsPackage(t *testing.T) {
	d := module(t, "a; func Panic() {}", "b a; func Sees() {}")
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	d.Env = []string{"SUITE_TEST_CHECKER=1"}
	got := d.Run(self, "./...")
	if got.Status != 1 || !strings.Contains(got.Stderr, "errlint failed on package m/a") || !strings.Contains(got.Stderr, "sees a:true b:true") {
		t.Errorf("want a's failure and b's finding, got %s", got)
	}
}

func TestNothingIsRelayedWhereTheDriverShowsIndirectImports(t *testing.T) {
	d := module(t, "a", "b a", "c b", "d c")
	pkgs, err := packages.Load(&packages.Config{Dir: d.Path, Mode: packages.LoadAllSyntax | packages.NeedModule}, "./d")
	if err != nil {
		t.Fatal(err)
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{shared}, pkgs, &checker.Options{SanityCheck: true})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, f := range graph.Roots[0].AllPackageFacts() {
		got = append(got, fmt.Sprint(f.Package.Name(), len(f.Fact.(*fact).Relayed)))
	}
	// b has no indirect import by which to tell the driver's kind.
	if slices.Sort(got); !slices.Equal(got, []string{"a0", "b1", "c0", "d0"}) {
		t.Errorf("packages and their relayed entries: %v", got)
	}
}

func TestDigestFollowsTheSettingsOfEveryWorkspaceModule(t *testing.T) {
	t.Setenv("GOWORK", "")
	d := e2e.NewDir(t)
	d.Write("go.work", "go 1.24\n\nuse (\n\t./a\n\t./b\n)\n")
	d.Write("a/go.mod", "module a\n")
	d.Write("b/go.mod", "module b\n")
	parked := func(check string) string {
		return `{"version": 1, "findings": [{"package": "b", "in": "F", "check": "` + check + `", "subject": "s", "count": 1}]}`
	}
	seen := map[string]bool{}
	for _, edit := range [][2]string{
		{"b/parked.json", parked("leakcheck/error")},
		{"a/.errlint.yml", "disable: [leakcheck]"},
		{"b/.errlint.yml", "baseline: parked.json"},
		{"b/parked.json", parked("leakcheck/input")},
	} {
		d.Write(edit[0], edit[1])
		digest, err := Digest(d.File("a"))
		if err != nil || seen[digest] {
			t.Fatalf("after writing %s: the digest is an earlier one, or %v", edit[0], err)
		}
		seen[digest] = true
	}
	d.Write("a/a.go", "package a")
	if digest, err := Digest(d.File("a")); err != nil || !seen[digest] {
		t.Errorf("the digest changed with no change to the settings, or %v", err)
	}
}

func TestDownloadedModulesAreNotLocal(t *testing.T) {
	for dir, want := range map[string]bool{
		"/go/pkg/mod/example.com/lib@v1.2.0/errs": true,
		"/shop/vendor/example.com/lib/errs":       true,
		"/me@vm/lib/errs":                         false,
	} {
		if got := isDownloaded(filepath.FromSlash(dir), "/errs", "example.com/lib"); got != want {
			t.Errorf("isDownloaded(%s) = %v", dir, got)
		}
	}
}
