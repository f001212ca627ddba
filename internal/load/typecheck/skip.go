package typecheck

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/source"
)

// This file leaves out the function bodies that the caller has no need of. All else in their files stays where it is.

// parseFile parses the file with index i.
func (c *checker) parseFile(fset *token.FileSet, i int) (*ast.File, error) {
	const mode = parser.ParseComments | parser.SkipObjectResolution
	if !c.IsHollow(i) {
		return parser.ParseFile(fset, c.Pkg.Files[i], c.Sources[i], mode)
	}
	file, err := parser.ParseFile(fset, c.Pkg.Files[i], blanked(c.Sources[i], c.Skipped[i]), mode)
	for _, decl := range file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Body != nil {
			fn.Body.List = []ast.Stmt{endlessLoop(fn.Body.Lbrace)}
		}
	}
	return file, err
}

// blanked returns src with spaces in the place of some extents, but for their line breaks.
func blanked(src []byte, extents []source.Extent) []byte {
	out := slices.Clone(src)
	for _, e := range extents {
		for i := e[0]; i < e[1]; i++ {
			if out[i] != '\n' {
				out[i] = ' '
			}
		}
	}
	return out
}

// Skippable returns the insides of the function bodies in a file with no faults, for [Input.Skipped].
// It returns nil if the file has a line directive, which may stand in a body and move what follows.
func Skippable(file *ast.File) []source.Extent {
	for _, group := range file.Comments {
		for _, c := range group.List {
			if strings.HasPrefix(c.Text[len("//"):], "line ") {
				return nil
			}
		}
	}
	bodies := []source.Extent{}
	for _, decl := range file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Body != nil {
			bodies = append(bodies, source.Extent{int(fn.Body.Lbrace-file.FileStart) + 1, int(fn.Body.Rbrace - file.FileStart)})
		}
	}
	return bodies
}

// comesOfSkipping reports whether f is about an import that only skipped bodies use.
func (c *checker) comesOfSkipping(f fault) bool {
	if !f.harmless || c.Hollow == nil {
		return false
	}
	i := c.IndexOf(f.pos)
	return i >= 0 && c.Hollow[i]
}

// checkedSize returns the bytes of source that are not skipped.
func (c *checker) checkedSize() (size int) {
	for _, src := range c.Sources {
		size += len(src)
	}
	for _, bodies := range c.Skipped {
		for _, e := range bodies {
			size -= e[1] - e[0]
		}
	}
	return size
}
