package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/errlint/errlint/internal/model/source"
	"golang.org/x/tools/go/ssa"
)

// build returns the SSA of the functions in some files, and of some initialisers.
//
// SSA wants each function and variable declared before it is used. Declaring all those of a large package and of its
// imports would cost more than the rest, so it is shown only the ones that are used, as declarations with no bodies.
func build(src Source, mine []int, inits []*types.Initializer) *ssa.Package {
	info := *src.Info
	info.InitOrder = append([]*types.Initializer{}, inits...)
	used := &usedObjects{seen: map[types.Object]bool{}, byPackage: map[*types.Package][]types.Object{}}
	for _, i := range mine {
		used.add(src.Uses[i])
	}
	for _, init := range inits {
		used.add(source.Between(src.Uses[src.IndexOf(init.Rhs.Pos())], init.Rhs.Pos(), init.Rhs.End()))
	}
	prog := ssa.NewProgram(src.Fset, ssa.BareInits|ssa.BuildSerially)
	for _, imported := range src.Types.Imports() {
		declare(prog, imported, used.byPackage[imported])
	}
	files := slices.Clone(src.Files)
	info.FileVersions = map[*ast.File]string{}
	for i, file := range src.Files {
		if !slices.Contains(mine, i) {
			files[i] = outlineOf(file, &info, used.seen, len(inits) > 0)
		}
		info.FileVersions[files[i]] = src.Info.FileVersions[file]
	}
	built := prog.CreatePackage(src.Types, files, &info, false)
	built.Build()
	return built
}

// usedObjects gathers package-level functions and variables.
type usedObjects struct {
	seen      map[types.Object]bool
	byPackage map[*types.Package][]types.Object
}

func (u *usedObjects) add(uses []source.Use) {
	for _, use := range uses {
		obj := use.Object
		switch obj := obj.(type) {
		case *types.Var:
		case *types.Func:
			if obj.Signature().Recv() != nil {
				continue // SSA makes a method when it meets one
			}
		default:
			continue
		}
		if !u.seen[obj] {
			u.seen[obj], u.byPackage[obj.Pkg()] = true, append(u.byPackage[obj.Pkg()], obj)
		}
	}
}

// declare shows SSA some of the functions and variables of an imported package.
func declare(prog *ssa.Program, pkg *types.Package, objects []types.Object) {
	// It goes by the objects that the names define, whatever the kind of their declaration.
	info, spec := &types.Info{Defs: make(map[*ast.Ident]types.Object, len(objects))}, new(ast.ValueSpec)
	for _, obj := range objects {
		name := ast.NewIdent(obj.Name())
		info.Defs[name], spec.Names = obj, append(spec.Names, name)
	}
	prog.CreatePackage(pkg, []*ast.File{{Decls: []ast.Decl{&ast.GenDecl{Tok: token.CONST, Specs: []ast.Spec{spec}}}}}, info, true)
}

// outlineOf returns the variables of a file and its functions that are used, without their bodies.
func outlineOf(file *ast.File, info *types.Info, used map[types.Object]bool, allVariables bool) *ast.File {
	isUsed := func(name *ast.Ident) bool { return used[info.Defs[name]] }
	bare := *file
	bare.Decls = nil
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			// The names of init functions count the earlier ones.
			if decl.Recv == nil && (isUsed(decl.Name) || decl.Name.Name == "init") {
				bare.Decls = append(bare.Decls, &ast.FuncDecl{Name: decl.Name, Type: decl.Type})
			}
		case *ast.GenDecl:
			declaresUsed := func(spec ast.Spec) bool { return slices.ContainsFunc(spec.(*ast.ValueSpec).Names, isUsed) }
			if decl.Tok == token.VAR && (allVariables || slices.ContainsFunc(decl.Specs, declaresUsed)) {
				bare.Decls = append(bare.Decls, decl)
			}
		}
	}
	return &bare
}
