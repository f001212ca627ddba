// Errlint-gopls is a drop-in for gopls. It runs the gopls that is installed, and adds errlint's findings and fixes to it.
package main

import (
	"os"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/lsp"
)

func main() {
	driver.TuneGC()
	os.Exit(lsp.WrapGopls(os.Args[1:], analyzers.All()))
}
