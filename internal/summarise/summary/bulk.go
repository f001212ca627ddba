package summary

import (
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/shape"
)

// hugePackage is the size, in bytes of source, from which a dependency may be a library that was translated by machine.
const hugePackage = 1500 << 10

// withoutBulk returns pkg or, for a huge dependency that is read only for its constants and its error types, a copy whose
// generated functions have no bodies. They then count as any library's.
func withoutBulk(pkg *source.Package) *source.Package {
	size := 0
	for _, file := range pkg.Files {
		size += sizeOf(file)
	}
	if pkg.Module.Local || size < hugePackage || offersFunctions(pkg) {
		return pkg
	}
	lean, info := *pkg, *pkg.Info
	lean.Files, lean.Info, info.FileVersions = slices.Clone(pkg.Files), &info, maps.Clone(info.FileVersions)
	for i, file := range pkg.Files {
		if !pkg.IsGenerated(file) {
			continue
		}
		bare := *file
		bare.Decls = slices.Clone(file.Decls)
		for j, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.Name.Name != "init" && !touchesErrors(info.Defs[fn.Name]) {
				bare.Decls[j] = &ast.FuncDecl{Recv: fn.Recv, Name: fn.Name, Type: fn.Type}
			}
		}
		lean.Files[i], info.FileVersions[&bare] = &bare, info.FileVersions[file]
	}
	return &lean
}

func offersFunctions(pkg *source.Package) bool {
	return slices.ContainsFunc(OfferOf(pkg.Types, pkg.Module).Entries, func(name string) bool {
		obj := pkg.Types.Scope().Lookup(strings.TrimPrefix(name, pkg.Types.Path()+"."))
		_, isFunc := obj.(*types.Func)
		return isFunc || obj == nil // a method
	})
}

// touchesErrors reports whether obj is a method of an error, or a function that gives one.
func touchesErrors(obj types.Object) bool {
	fn, ok := obj.(*types.Func)
	if !ok {
		return false
	}
	recv := fn.Signature().Recv()
	return recv != nil && shape.IsError(recv.Type()) || anyOf(fn.Signature().Results(), shape.IsError)
}
