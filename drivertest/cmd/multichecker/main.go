// Multichecker runs errlint's analyzers as any user of go/analysis would.
package main

import (
	"golang.org/x/tools/go/analysis/multichecker"

	"github.com/errlint/errlint/codeuniq"
	"github.com/errlint/errlint/httpmapping"
	"github.com/errlint/errlint/leakcheck"
	"github.com/errlint/errlint/nakedreturn"
)

func main() {
	multichecker.Main(codeuniq.Analyzer, httpmapping.Analyzer, leakcheck.Analyzer, nakedreturn.Analyzer)
}
