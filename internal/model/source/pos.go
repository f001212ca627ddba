// Package source describes packages and positions as plain data that outlives syntax trees.
package source

import (
	"cmp"
	"fmt"
)

// Pos is a range of source text. The zero value is no position.
type Pos struct {
	Pkg string // import path of the package that holds the text
	// File, Line and Col honour //line directives. Lines and byte columns count from 1.
	File            string // absolute path
	Rel             string // File from its module's root, with forward slashes
	Line, Col       int
	EndLine, EndCol int
	// Parsed is the file that the parser read, and Offset and End are bytes in it.
	// It differs from File under //line directives and cgo.
	Parsed      string
	Offset, End int
}

// IsValid reports whether p is a position.
func (p Pos) IsValid() bool { return p.Line > 0 }

// String gives the form that messages use, which is the same on every machine: "store/user.go:41".
func (p Pos) String() string { return fmt.Sprintf("%s:%d", p.Rel, p.Line) }

// Compare orders positions by package, file, line and column.
func Compare(a, b Pos) int {
	return cmp.Or(cmp.Compare(a.Pkg, b.Pkg), cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Col, b.Col))
}

// Ref names a package-level function, variable, constant or type.
type Ref struct {
	Pkg     string // import path
	PkgName string
	Name    string
}

// String gives the name as code in another package spells it: "apierr.WrapC".
func (r Ref) String() string { return r.PkgName + "." + r.Name }
