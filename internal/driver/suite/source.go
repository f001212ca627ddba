package suite

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/model/source"
)

// filesOf returns the files of the package that are not for testing.
func filesOf(pass *analysis.Pass) []*ast.File {
	if isTestMain := pass.Pkg.Name() == "main" && strings.HasSuffix(pass.Pkg.Path(), ".test"); isTestMain {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(pass.Files), func(file *ast.File) bool {
		return strings.HasSuffix(pass.Fset.File(file.FileStart).Name(), "_test.go")
	})
}

// sourceOf returns the package as it is built without its tests, or nil if it consists of tests.
func sourceOf(pass *analysis.Pass, module source.Module) (*source.Package, error) {
	files := filesOf(pass)
	if len(files) == 0 {
		return nil, nil
	}
	pkg := &source.Package{Fset: pass.Fset, Files: files, Types: pass.Pkg, Info: pass.TypesInfo, Module: module}
	if len(files) == len(pass.Files) {
		return pkg, nil
	}

	// Test files add imports, types and methods. Checking the rest anew gives both variants of a package one summary.
	pkg.Info = &types.Info{
		Types:        map[ast.Expr]types.TypeAndValue{},
		Defs:         map[*ast.Ident]types.Object{},
		Uses:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Instances:    map[*ast.Ident]types.Instance{},
		Scopes:       map[ast.Node]*types.Scope{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		FileVersions: map[*ast.File]string{},
	}
	checker := types.Config{Importer: importsOf(pass), Sizes: pass.TypesSizes, GoVersion: pass.Pkg.GoVersion()}
	var err error
	if pkg.Types, err = checker.Check(pass.Pkg.Path(), pass.Fset, files, pkg.Info); err != nil {
		return nil, fmt.Errorf("the package does not compile without its tests: %w", err)
	}
	return pkg, nil
}

// importer holds packages by the path that the source spells.
type importer map[string]*types.Package

func (m importer) Import(path string) (*types.Package, error) {
	if pkg := m[path]; pkg != nil {
		return pkg, nil
	}
	return nil, fmt.Errorf("package %s is not loaded", path)
}

func importsOf(pass *analysis.Pass) importer {
	m := importer{}
	for _, file := range pass.Files {
		for _, spec := range file.Imports {
			path, err := strconv.Unquote(spec.Path.Value)
			if name := pass.TypesInfo.PkgNameOf(spec); err == nil && name != nil {
				m[path] = name.Imported()
			}
		}
	}
	return m
}

// parsedFile returns the file of the package under analysis that holds pos, or nil.
func parsedFile(pass *analysis.Pass, pos source.Pos) *token.File {
	for _, file := range pass.Files {
		if f := pass.Fset.File(file.FileStart); f.Name() == pos.Parsed && pos.End <= f.Size() {
			return f
		}
	}
	return nil
}
