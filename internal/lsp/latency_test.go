package lsp

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"testing"
	"time"

	"golang.org/x/tools/go/packages"

	"github.com/errlint/errlint/internal/testkit/e2e"
)

var moduleFlag = flag.String("module", "", "the absolute path of the module that BenchmarkEditToDiagnostics edits, in memory only")

const leakingHandler = `
func errlintProbe%d(w errlinthttp.ResponseWriter, r *errlinthttp.Request) {
	if _, err := errlinthttp.Get("http://localhost/%[1]d"); err != nil {
		errlinthttp.Error(w, err.Error(), 500)
	}
}
`

// BenchmarkEditToDiagnostics times an unsaved edit, which adds a leaking handler, until the editor shows the leak.
// No two edits give the same text, so no cache holds the answer.
func BenchmarkEditToDiagnostics(b *testing.B) {
	root := *moduleFlag
	if root == "" {
		root = e2e.Checkout(b, "testdata/services/shop")
	}
	path, header := busiestFile(b, root)
	probe := 0
	for _, server := range servers {
		b.Run(server.name, func(b *testing.B) {
			e := openEditor(b, server.command(b), nil, root)
			e.open(path)
			at := newMapper(e.documents[path].text, e.encoding).positionAt(header)
			e.change(path, contentChange{&span{at, at}, `; import errlinthttp "net/http"`})
			addLeak := func() time.Duration {
				probe++
				text := e.documents[path].text
				end := newMapper(text, e.encoding).positionAt(len(text))
				began := time.Now()
				e.change(path, contentChange{&span{end, end}, fmt.Sprintf(leakingHandler, probe)})
				e.await("the new leak", func() bool {
					return slices.ContainsFunc(e.from(path, "errlint"), func(d shown) bool { return d.Range.Start.Line > end.Line })
				})
				return time.Since(began)
			}
			addLeak() // loads the module
			var times []time.Duration
			for b.Loop() {
				times = append(times, addLeak())
			}
			slices.Sort(times)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
			b.ReportMetric(times[len(times)-1].Seconds()*1000, "max-ms")
		})
	}
	b.Log("edited", path)
}

// busiestFile returns a hand-written file, and where its package clause ends, in the largest package that imports net/http.
func busiestFile(b *testing.B, root string) (path string, header int) {
	pkgs, err := packages.Load(&packages.Config{Dir: root, Mode: packages.NeedFiles | packages.NeedImports}, "./...")
	if err != nil {
		b.Fatal(err)
	}
	weight := func(p *packages.Package) int {
		if p.Imports["net/http"] == nil {
			return 0
		}
		return len(p.GoFiles)
	}
	slices.SortStableFunc(pkgs, func(p, q *packages.Package) int { return weight(q) - weight(p) })
	for _, p := range pkgs {
		for _, path := range p.GoFiles {
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.PackageClauseOnly|parser.ParseComments)
			if err == nil && !ast.IsGenerated(file) {
				return path, int(file.Name.End() - file.FileStart)
			}
		}
	}
	b.Fatalf("%s has no Go file to edit", root)
	return "", 0
}
