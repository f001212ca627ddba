// Package directive reads the comments that silence findings, and the declarations that findings stand in.
package directive

import "github.com/errlint/errlint/internal/source"

// Summary holds what reporting needs to know of a package's text.
type Summary struct{}

// Summarise reads the comments and declarations of pkg.
func Summarise(*source.Package) *Summary { return &Summary{} }
