// Package analyzers gathers errlint's analyzers for drivers that run them all.
package analyzers

import (
	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/codeuniq"
	"github.com/errlint/errlint/httpmapping"
	"github.com/errlint/errlint/leakcheck"
	"github.com/errlint/errlint/nakedreturn"
)

// All returns the analyzers.
func All() []*analysis.Analyzer {
	return []*analysis.Analyzer{codeuniq.Analyzer, httpmapping.Analyzer, leakcheck.Analyzer, nakedreturn.Analyzer}
}
