// Package lower reduces a package's SSA to its error flow.
package lower

import (
	"github.com/errlint/errlint/internal/ir"
	"github.com/errlint/errlint/internal/source"
)

// Package returns the error flow of pkg.
func Package(*source.Package) *ir.Package { return &ir.Package{} }
