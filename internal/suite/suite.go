// Package suite turns an analyzer's rules into a go/analysis pass, and hands the same rules to errlint's own driver.
package suite

import (
	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/check"
	"github.com/errlint/errlint/internal/link"
)

// Judge states an analyzer's rules. It may report anywhere and for checks that are off: reporting sorts that out.
type Judge func(*link.Program) []check.Finding

// judges is filled while the analyzers' packages initialise. It keeps the rules out of their exported API.
var judges = map[string]Judge{}

// Define returns the pass for a judge. Call it once for each name, from a package variable's initialiser.
func Define(name, doc string, judge Judge) *analysis.Analyzer {
	judges[name] = judge
	return &analysis.Analyzer{Name: name, Doc: doc}
}

// JudgeOf returns the rules of an analyzer that Define made.
func JudgeOf(a *analysis.Analyzer) Judge { return judges[a.Name] }
