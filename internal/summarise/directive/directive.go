// Package directive reads the comments that silence findings, and the declarations that findings stand in.
package directive

import (
	"cmp"
	"go/ast"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/source"
)

// Summary holds what reporting needs to know of a package's text.
type Summary struct {
	Files []File
	// Names holds the package-level names in lower case, which an import that a fix adds must avoid.
	Names []string
}

// File is one file, named as source.Pos.Parsed names it. A generated one has nothing but its name.
type File struct {
	Name       string
	Generated  bool
	Decls      []Decl // in source order
	Directives []Directive
}

// Span is the bytes of a file from one offset up to another.
type Span [2]int

// Has reports whether the text at pos starts in s.
func (s Span) Has(pos source.Pos) bool { return s[0] <= pos.Offset && pos.Offset < s[1] }

// Decl is a package-level function, constant, variable or type, with its comments.
type Decl struct {
	Name string
	Span Span
}

// Directive is an //errlint:ignore comment, or a //nolint that covers errlint.
type Directive struct {
	Pos    source.Pos
	Covers Span
	Names  []string // the checks and analyzers that it silences
	Nolint bool     // it silences every check, and is never reported
	Fault  string   // the message that reports a malformed directive
	// What the covered code holds. Without either, no other package can bring a finding there.
	Values    bool // a value that may carry an error or its text
	Constants bool // a constant that may be a code or a status
}

// Read reads the comments and declarations of one of pkg's files.
func Read(pkg *source.Package, syntax *ast.File) File {
	file := File{Name: pkg.Fset.File(syntax.FileStart).Name(), Generated: pkg.IsGenerated(syntax)}
	if !file.Generated {
		file.Decls, file.Directives = decls(pkg, syntax), directives(pkg, syntax)
	}
	return file
}

// Join returns the summary of pkg, given its files. It reorders them.
func Join(pkg *source.Package, files []File) *Summary {
	slices.SortFunc(files, func(a, b File) int { return cmp.Compare(a.Name, b.Name) })
	return &Summary{files, slices.DeleteFunc(pkg.Types.Scope().Names(), func(name string) bool { return name != strings.ToLower(name) })}
}

// FileOf returns the file that holds pos. It is empty if there is none.
func (s *Summary) FileOf(pos source.Pos) *File {
	if i, ok := slices.BinarySearchFunc(s.Files, pos.Parsed, func(f File, name string) int { return cmp.Compare(f.Name, name) }); ok {
		return &s.Files[i]
	}
	return new(File)
}

// DeclAt names the declaration that holds pos, or returns "".
func (f *File) DeclAt(pos source.Pos) string {
	i, _ := slices.BinarySearchFunc(f.Decls, pos.Offset, func(d Decl, offset int) int { return cmp.Compare(d.Span[1]-1, offset) })
	if i < len(f.Decls) && f.Decls[i].Span.Has(pos) {
		return f.Decls[i].Name
	}
	return ""
}

func decls(pkg *source.Package, file *ast.File) (all []Decl) {
	offset := pkg.Fset.File(file.FileStart).Offset
	add := func(name string, doc *ast.CommentGroup, node ast.Node, trailing *ast.CommentGroup) {
		span := Span{offset(node.Pos()), offset(node.End())}
		if doc != nil {
			span[0] = offset(doc.Pos())
		}
		if trailing != nil {
			span[1] = offset(trailing.End())
		}
		all = append(all, Decl{name, span})
	}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			add(FuncName(decl), decl.Doc, decl, nil)
		case *ast.GenDecl:
			var doc *ast.CommentGroup
			if !decl.Lparen.IsValid() {
				doc = decl.Doc
			}
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.ValueSpec:
					add(spec.Names[0].Name, cmp.Or(doc, spec.Doc), spec, spec.Comment)
				case *ast.TypeSpec:
					add(spec.Name.Name, cmp.Or(doc, spec.Doc), spec, spec.Comment)
				}
			}
		}
	}
	return all
}

// FuncName names a function as Decl does. It leaves out a receiver's star and type parameters, which may change while the
// method stays the same.
func FuncName(decl *ast.FuncDecl) string {
	if decl.Recv == nil || len(decl.Recv.List) == 0 {
		return decl.Name.Name
	}
	for n := range ast.Preorder(decl.Recv.List[0].Type) {
		if ident, ok := n.(*ast.Ident); ok {
			return ident.Name + "." + decl.Name.Name
		}
	}
	return decl.Name.Name
}
