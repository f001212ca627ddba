package source

import (
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// Module identifies the module that holds a package. The standard library has the zero value.
type Module struct {
	Path      string
	GoVersion string // the go line, as "1.25" or "1.25.0"
	// Local marks a module that lives in a folder of the user's: the main one, a workspace member or a replacement.
	Local bool
}

// Package is a type-checked package, ready to be summarised.
// Files holds no test file, and Info has every map that building SSA needs.
type Package struct {
	Fset   *token.FileSet
	Files  []*ast.File
	Types  *types.Package
	Info   *types.Info
	Module Module
	// Hollow says of each file whether its functions have been left without their bodies. It is nil if none has.
	Hollow []bool
}

// Extent is the bytes of a file from one offset up to another.
type Extent [2]int

// IsHollow reports whether the bodies of the file with index i have been left out.
func (p *Package) IsHollow(i int) bool { return p.Hollow != nil && p.Hollow[i] }

// IndexOf returns the index in Files of the file that holds pos, or -1.
func (p *Package) IndexOf(pos token.Pos) int {
	return slices.IndexFunc(p.Files, func(file *ast.File) bool { return file.FileStart <= pos && pos <= file.FileEnd })
}

// Pos returns the range of a node of p.
func (p *Package) Pos(n ast.Node) Pos { return p.Range(n.Pos(), n.End()) }

// Range returns the text of p between two positions.
func (p *Package) Range(start, end token.Pos) Pos {
	file := p.Fset.File(start)
	if file == nil {
		return Pos{}
	}
	from, to := file.Position(start), file.Position(max(start, end))
	return Pos{
		Pkg: p.Types.Path(), File: from.Filename, Rel: p.Rel(from.Filename),
		Line: from.Line, Col: max(from.Column, 1), EndLine: to.Line, EndCol: max(to.Column, 1),
		Parsed: file.Name(), Offset: from.Offset, End: to.Offset,
	}
}

// Rel returns the path of one of p's files from the module's root.
func (p *Package) Rel(filename string) string {
	dir := strings.TrimPrefix(strings.TrimPrefix(p.Types.Path(), p.Module.Path), "/")
	return path.Join(dir, filepath.Base(filename))
}

// IsGenerated reports whether a tool wrote file. The mark that cgo puts on its copy of a user's file does not count.
func (p *Package) IsGenerated(file *ast.File) bool {
	for _, group := range file.Comments {
		if group.Pos() > file.Package {
			break
		}
		for _, c := range group.List {
			text := strings.TrimSpace(c.Text)
			if !strings.HasPrefix(text, "// Code generated ") || !strings.Contains(text, " DO NOT EDIT") {
				continue
			}
			copied := p.Fset.Position(file.Package).Filename != p.Fset.File(file.Package).Name()
			if !copied || !strings.Contains(text, "cmd/cgo") {
				return true
			}
		}
	}
	return false
}
