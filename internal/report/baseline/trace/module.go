package trace

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/summarise/directive"
	"github.com/errlint/errlint/internal/support/parallel"
)

// Module is the syntax of one module, with the files of every build. It is not safe for concurrent use.
type Module struct {
	fset    *token.FileSet
	files   []*file
	byPath  map[string]*file
	names   map[string]string      // of the packages, by import path
	decls   map[check.Decl][]*Decl // several where builds differ
	methods map[string][]*Decl     // by the method's name alone
	users   map[*Decl][]*Decl      // filled when first needed
}

// Decl is a package-level declaration.
type Decl struct {
	check.Decl
	file *file
	node ast.Node // a FuncDecl, a ValueSpec or a TypeSpec

	// These are worked out when first needed.
	results, whole *slice
}

// File returns the absolute path of the file that holds d.
func (d *Decl) File() string { return d.file.path }

// IsValue reports whether d declares constants or variables.
func (d *Decl) IsValue() bool {
	_, isValue := d.node.(*ast.ValueSpec)
	return isValue
}

// Files returns the Go files that some build of the module in root may have, sorted.
func Files(root string) (paths []string) {
	// The separator makes the walk enter a root that is a symbolic link.
	top := root + string(filepath.Separator)
	_ = filepath.WalkDir(top, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == top {
			return nil // what cannot be read is in no build
		}
		isHidden := strings.HasPrefix(entry.Name(), ".")
		if entry.IsDir() {
			_, err := os.Stat(filepath.Join(name, "go.mod"))
			if isNested := err == nil; isNested || isHidden || slices.Contains([]string{"vendor", "testdata", "node_modules"}, entry.Name()) {
				return fs.SkipDir
			}
			return nil
		}
		isIgnored := isHidden || strings.HasPrefix(entry.Name(), "_") || strings.HasSuffix(name, "_test.go")
		if filepath.Ext(name) == ".go" && !isIgnored {
			paths = append(paths, name)
		}
		return nil
	})
	return paths
}

// Read parses the module that has the path modulePath and lies in root. The overlay holds unsaved files, by absolute path.
func Read(root, modulePath string, overlay map[string][]byte) *Module {
	m := &Module{
		fset: token.NewFileSet(), byPath: map[string]*file{}, names: map[string]string{},
		decls: map[check.Decl][]*Decl{}, methods: map[string][]*Decl{},
	}
	paths := Files(root)
	parsed := make([]*ast.File, len(paths))
	parallel.Each(len(paths), func(i int) {
		var text any
		if unsaved, isEdited := overlay[paths[i]]; isEdited {
			text = unsaved
		}
		// A file of another build may not parse. What comes before its fault still counts.
		parsed[i], _ = parser.ParseFile(m.fset, paths[i], text, parser.SkipObjectResolution)
	})
	var files []*file
	for i, syntax := range parsed {
		if syntax == nil {
			continue
		}
		dir := filepath.ToSlash(strings.TrimPrefix(filepath.Dir(paths[i]), root))
		f := &file{path: paths[i], pkg: path.Join(modulePath, dir), syntax: syntax}
		files = append(files, f)
		if syntax.Name.Name != "main" {
			m.names[f.pkg] = syntax.Name.Name
		}
	}
	for _, f := range files {
		// A generator that is kept beside a package is in no build of it.
		if isGenerator := f.syntax.Name.Name == "main" && m.names[f.pkg] != ""; !isGenerator {
			m.add(f)
		}
	}
	return m
}

func (m *Module) add(f *file) {
	m.files, m.byPath[f.path] = append(m.files, f), f
	for _, decl := range f.syntax.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			d := m.declare(f, decl, directive.FuncName(decl))
			if decl.Recv != nil {
				m.methods[decl.Name.Name] = append(m.methods[decl.Name.Name], d)
			}
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				m.declareSpec(f, spec)
			}
		}
	}
}

func (m *Module) declareSpec(f *file, spec ast.Spec) {
	switch spec := spec.(type) {
	case *ast.TypeSpec:
		m.declare(f, spec, spec.Name.Name)
	case *ast.ValueSpec:
		for _, name := range spec.Names {
			m.declare(f, spec, name.Name)
		}
	}
}

func (m *Module) declare(f *file, node ast.Node, name string) *Decl {
	d := &Decl{Decl: check.Decl{Pkg: f.pkg, Name: name}, file: f, node: node}
	f.decls, m.decls[d.Decl] = append(f.decls, d), append(m.decls[d.Decl], d)
	return d
}

// Named returns the declarations of a name: one for each build that has its own.
func (m *Module) Named(name check.Decl) []*Decl { return m.decls[name] }

// InPackage returns all the declarations of a package.
func (m *Module) InPackage(pkg string) (decls []*Decl) {
	for _, f := range m.files {
		if f.pkg == pkg {
			decls = append(decls, f.decls...)
		}
	}
	return decls
}

// Uses returns the declarations that d names.
func (m *Module) Uses(d *Decl) []*Decl { return m.whole(d).decls }

// Users returns the declarations that name d.
func (m *Module) Users(d *Decl) []*Decl {
	if m.users == nil {
		m.users = map[*Decl][]*Decl{}
		for _, f := range m.files {
			for _, user := range f.decls {
				for _, used := range m.Uses(user) {
					m.users[used] = append(m.users[used], user)
				}
			}
		}
	}
	return m.users[d]
}
