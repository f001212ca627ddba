// Errlint-gopls is a drop-in for gopls. It runs the gopls that is installed, and adds errlint's findings and fixes to it.
package main

import (
	"os"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/lsp"
	"github.com/errlint/errlint/internal/support/heap"
)

func main() {
	heap.Tune()
	os.Exit(lsp.WrapGopls(os.Args[1:], analyzers.All()))
}
