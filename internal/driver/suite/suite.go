// Package suite turns an analyzer's rules into a go/analysis pass, and hands the same rules to errlint's own driver.
//
// The work is done once for each package, by a pass that all analyzers require: it summarises the package, links it
// with the summaries of what it imports, and runs every judge. Each analyzer then reports its share. Those summaries come
// as facts (shared.go), or from errlint's own driver (loaded.go).
package suite

import (
	"go/parser"
	"go/token"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/report"
)

// Judge states an analyzer's rules. It may report anywhere and for checks that are off: reporting sorts that out.
type Judge func(*link.Program) []check.Finding

// judges is filled while the analyzers' packages initialise. It keeps the rules out of their exported API.
var judges = map[string]Judge{}

// shared is the pass behind the analyzers that Define makes.
var shared = sharedByFacts("errlintsummary", perLoad(LoadSettings), report.Select)

// Define returns the pass for a judge. doc is the text of the analyzer's doc.go.
// Call it once for each name, from a package variable's initialiser.
func Define(name, doc string, judge Judge) *analysis.Analyzer {
	judges[name] = judge
	return &analysis.Analyzer{
		Name:     name,
		Doc:      helpText(name, doc),
		URL:      "https://pkg.go.dev/github.com/errlint/errlint/" + name,
		Requires: []*analysis.Analyzer{shared},
		Run: func(pass *analysis.Pass) (any, error) {
			v := pass.ResultOf[shared].(*verdict)
			for f, d := range v.diagnostics(pass, func(f check.Finding) bool { return reporter(f) == name }) {
				d.Related = related(pass, f)
				pass.Report(d)
			}
			return nil, v.err
		},
	}
}

// JudgeOf returns the rules of an analyzer that Define made.
func JudgeOf(a *analysis.Analyzer) Judge { return judges[a.Name] }

// judgeNames returns the names of the analyzers that this program has, sorted.
func judgeNames() []string { return slices.Sorted(maps.Keys(judges)) }

// reporter names the one analyzer that reports f. A faulty directive belongs to none,
// so it goes to the first analyzer that it mentions, or else to the first of all.
func reporter(f check.Finding) string {
	if f.Check != check.Directive {
		return f.Check.Analyzer()
	}
	names := judgeNames()
	return names[max(0, slices.IndexFunc(names, func(name string) bool { return strings.Contains(f.Message, name) }))]
}

// helpText returns the package comment in doc, without the words "Package name" that only Go's documentation needs.
func helpText(name, doc string) string {
	file, err := parser.ParseFile(token.NewFileSet(), "doc.go", doc, parser.PackageClauseOnly|parser.ParseComments)
	if err != nil || file.Doc == nil {
		panic("the doc.go of " + name + " has no package comment")
	}
	return strings.TrimSpace(strings.TrimPrefix(file.Doc.Text(), "Package "+name))
}
