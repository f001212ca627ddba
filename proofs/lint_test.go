package proofs_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/testkit/e2e"
)

// A clause is one case of a program's switch, with what errlint says of it.
type clause struct {
	name     string
	lines    []int
	findings []check.Finding
	statuses []flow.Statuses // under which errlint knows that a text is sent
}

// programNames returns the files of package programs, without their extension.
func programNames(t *testing.T) (names []string) {
	entries, err := os.ReadDir("programs")
	must(t, err)
	for _, entry := range entries {
		if name, ok := strings.CutSuffix(entry.Name(), ".go"); ok && name != "doc" {
			names = append(names, name)
		}
	}
	return names
}

// A linter analyses one program at a time, in a copy of this module that holds nothing else.
type linter struct {
	dir    *e2e.Dir
	driver *driver.Driver
}

func newLinter(t *testing.T) *linter {
	l := &linter{e2e.NewDir(t), driver.New()}
	for _, name := range []string{"go.mod", "go.sum", "fault/fault.go"} {
		l.dir.Write(name, read(t, name))
	}
	l.dir.Must("go", "mod", "edit", "-replace", "github.com/errlint/errlint="+e2e.Checkout(t, "."))
	return l
}

func read(t *testing.T, name string) string {
	data, err := os.ReadFile(filepath.FromSlash(name))
	must(t, err)
	return string(data)
}

func request(dir string) driver.Request {
	return driver.Request{
		Dir: dir, Patterns: []string{"./programs"}, Analyzers: analyzers.All(),
		Config: &config.Config{Enable: []string{string(check.LeakUpstream)}},
	}
}

// clauses returns the clauses of a program with errlint's verdicts.
func (l *linter) clauses(t *testing.T, program string) []*clause {
	text := read(t, "programs/"+program+".go")
	l.dir.Write("programs/program.go", text)
	l.copyGenerated(t, text)
	result, err := l.driver.Run(t.Context(), request(l.dir.Path))
	must(t, err)
	for _, p := range result.Problems {
		t.Fatalf("%s: %s", p.Pkg, p.Cause)
	}
	linked, _, err := l.driver.Link(t.Context(), request(l.dir.Path))
	must(t, err)

	clauses := parseClauses(t, text)
	at := func(line int) int {
		return slices.IndexFunc(clauses, func(c *clause) bool { return slices.Contains(c.lines, line) })
	}
	for _, f := range result.Findings {
		if i := at(f.Pos.Line); i >= 0 {
			clauses[i].findings = append(clauses[i].findings, f)
		} else if f.Check.Analyzer() != "httpmapping" { // many clauses leave the status alone
			t.Errorf("%s.go:%d: a finding that belongs to no clause: %s (%s)", program, f.Pos.Line, f.Message, f.Check)
		}
	}
	for _, x := range linked.Flow().Exposures {
		if i := at(x.At.Line); i >= 0 && filepath.Base(x.At.File) == "program.go" && x.Status != (flow.Statuses{}) {
			clauses[i].statuses = append(clauses[i].statuses, x.Status)
		}
	}
	return clauses
}

var generatedImport = regexp.MustCompile(`/proofs/(generated/\w+)`)

// copyGenerated gives the copy the generated code that a program imports, and no other.
func (l *linter) copyGenerated(t *testing.T, text string) {
	must(t, os.RemoveAll(l.dir.File("generated")))
	if m := generatedImport.FindStringSubmatch(text); m != nil {
		must(t, os.CopyFS(l.dir.File(m[1]), os.DirFS(filepath.FromSlash(m[1]))))
	}
}

func parseClauses(t *testing.T, text string) (clauses []*clause) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "", text, 0)
	must(t, err)
	lines := strings.Split(strings.ReplaceAll(text, "\r", ""), "\n")
	for node := range ast.Preorder(file) {
		written, ok := node.(*ast.CaseClause)
		if !ok {
			continue
		}
		name, err := strconv.Unquote(written.List[0].(*ast.BasicLit).Value)
		must(t, err)
		c := &clause{name: name}
		for i, line := range lines {
			if n := i + 1; fset.Position(node.Pos()).Line <= n && n <= fset.Position(node.End()).Line || strings.HasSuffix(line, "// reports: "+name) {
				c.lines = append(c.lines, n)
			}
		}
		clauses = append(clauses, c)
	}
	// With one that leaks, silence cannot come of a request that went astray or a handler that errlint did not see.
	if !slices.ContainsFunc(clauses, func(c *clause) bool { return !strings.HasPrefix(c.name, "none/") }) {
		t.Fatal("the program needs a clause that leaks")
	}
	return clauses
}
