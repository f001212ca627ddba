package trace

import (
	"cmp"
	"go/ast"
	"path"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

type file struct {
	path, pkg string
	syntax    *ast.File
	decls     []*Decl

	// These are worked out when first needed.
	inspector *inspector.Inspector
	imports   map[string]string // import paths, by the name that the file gives them
}

// cursor returns the place of d in its file.
func (d *Decl) cursor() inspector.Cursor {
	if d.file.inspector == nil {
		d.file.inspector = inspector.New([]*ast.File{d.file.syntax})
	}
	c, _ := d.file.inspector.Root().FindNode(d.node) // the node is from this file
	return c
}

// imported returns the path of the package that f calls name, or "".
func (m *Module) imported(f *file, name string) string {
	if f.imports == nil {
		f.imports = map[string]string{}
		for _, spec := range f.syntax.Imports {
			importPath, _ := strconv.Unquote(spec.Path.Value) // a malformed path names no package
			if spec.Name != nil {
				f.imports[spec.Name.Name] = importPath
			} else {
				f.imports[cmp.Or(m.names[importPath], path.Base(importPath))] = importPath
			}
		}
	}
	return f.imports[name]
}

// symbol is a name as far as syntax shows what it stands for.
type symbol struct {
	pkg  string // the package's name, or anyPackage; empty for a method or a field
	name string
}

// anyPackage stands for a dependency whose name cannot be told, as the file gives it another.
const anyPackage = "*"

// symbolsOf returns the symbols that may be what an entry calls label: "os.ReadFile", "(*sql.DB).Exec" or "errs.Error.Text".
func symbolsOf(label string) []symbol {
	label, _, _ = strings.Cut(label, "$") // a function literal counts as the function around it
	parts := strings.Split(label, ".")
	name := parts[len(parts)-1]
	if len(parts) != 2 || strings.HasPrefix(label, "(") {
		return []symbol{{"", name}}
	}
	return []symbol{{parts[0], name}, {anyPackage, name}}
}

// resolve returns what a name that is not local may stand for. The qualifier is what stands before its dot, or nil.
func (m *Module) resolve(f *file, qualifier ast.Expr, name string) ([]symbol, []*Decl) {
	if qualifier == nil {
		symbols, decls := []symbol{{f.syntax.Name.Name, name}}, m.decls[check.Decl{Pkg: f.pkg, Name: name}]
		if dotted := m.imported(f, "."); dotted != "" && len(decls) == 0 {
			return []symbol{{anyPackage, name}}, m.decls[check.Decl{Pkg: dotted, Name: name}]
		}
		return symbols, decls
	}
	ident, isName := qualifier.(*ast.Ident)
	if !isName {
		return []symbol{{"", name}}, m.methods[name]
	}
	importPath := m.imported(f, ident.Name)
	switch {
	case importPath == "":
		// It is a variable, or else a dependency whose name is not the end of its path.
		return []symbol{{"", name}, {ident.Name, name}}, m.methods[name]
	case m.names[importPath] != "":
		return []symbol{{m.names[importPath], name}}, m.decls[check.Decl{Pkg: importPath, Name: name}]
	case ident.Name == path.Base(importPath) || source.IsStandard(importPath, false):
		return []symbol{{path.Base(importPath), name}, {ident.Name, name}}, nil
	}
	return []symbol{{anyPackage, name}}, nil
}
