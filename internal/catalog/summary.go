// Package catalog finds the codes that a program declares.
package catalog

import "github.com/errlint/errlint/internal/source"

// Summary is what one package says about codes, without knowledge of any other package's summary.
type Summary struct{}

// Summarise reads the declarations of pkg.
func Summarise(*source.Package) *Summary { return &Summary{} }
