package typecheck

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// cValue stands for every C type. Values seldom mismatch if they all have one type.
var cValue = types.Typ[types.Int64]

// cResults holds the results of the functions that cgo itself provides.
var cResults = map[string]types.Type{
	"CString": types.NewPointer(cValue), "CBytes": types.Typ[types.UnsafePointer], "malloc": types.Typ[types.UnsafePointer],
	"GoString": types.Typ[types.String], "GoStringN": types.Typ[types.String], "GoBytes": types.NewSlice(types.Typ[types.Byte]),
}

var cIntegers = strings.Fields("char schar uchar short ushort int uint long ulong longlong ulonglong size_t")

// guessC makes up the package "C" from the way that files use it, since running cgo takes a C compiler and its time.
// It renames the uses, which must be exported to resolve. It returns nil if no file imports "C".
func guessC(files []*ast.File) *types.Package {
	var pkg *types.Package
	for _, file := range files {
		if !slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return importPath(spec) == "C" }) {
			continue
		}
		if pkg == nil {
			pkg = types.NewPackage("C", "C")
			pkg.MarkComplete()
		}
		ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
			if sel, ok := n.(*ast.SelectorExpr); ok && isFromC(sel) {
				obj := guessObject(pkg, sel, stack)
				pkg.Scope().Insert(obj)
				sel.Sel.Name = obj.Name()
			}
			return true
		})
	}
	return pkg
}

// isFromC reports whether expr has the form C.name.
func isFromC(expr ast.Expr) bool {
	sel, ok := expr.(*ast.SelectorExpr)
	if !ok {
		return false
	}
	id, ok := sel.X.(*ast.Ident)
	return ok && id.Name == "C"
}

// namesType reports whether a name is that of a type in any C program.
func namesType(name string) bool {
	tag, _, isTagged := strings.Cut(name, "_")
	return slices.Contains(cIntegers, name) || isTagged && slices.Contains([]string{"struct", "union", "enum"}, tag)
}

func guessObject(pkg *types.Package, sel *ast.SelectorExpr, stack []ast.Node) types.Object {
	name, parent := sel.Sel.Name, stack[len(stack)-1]
	if namesType(name) || usedAsType(sel, parent) {
		return types.NewTypeName(token.NoPos, pkg, "Type_"+name, cValue)
	}
	call, ok := parent.(*ast.CallExpr)
	if !ok || call.Fun != sel {
		// Each constant has a value of its own, as the cases of a switch must.
		value := constant.MakeInt64(int64(pkg.Scope().Len() + 1))
		return types.NewConst(token.NoPos, pkg, "Const_"+name, types.Typ[types.UntypedInt], value)
	}
	variable := func(t types.Type) *types.Var { return types.NewParam(token.NoPos, pkg, "", t) }
	prefix, results := "Func_", []*types.Var{variable(cValue)}
	if result, ok := cResults[name]; ok {
		results[0] = variable(result)
	}
	if assign, ok := stack[len(stack)-2].(*ast.AssignStmt); ok && len(assign.Lhs) == 2 && len(assign.Rhs) == 1 {
		prefix, results = "Errno_", append(results, variable(types.Universe.Lookup("error").Type()))
	}
	params := types.NewTuple(variable(types.NewSlice(types.Universe.Lookup("any").Type())))
	return types.NewFunc(token.NoPos, pkg, prefix+name, types.NewSignatureType(nil, nil, nil, params, types.NewTuple(results...), true))
}

func usedAsType(sel ast.Expr, parent ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.StarExpr, *ast.Field, *ast.TypeSpec, *ast.MapType, *ast.ChanType, *ast.Ellipsis:
		return true
	case *ast.ValueSpec:
		return parent.Type == sel
	case *ast.CompositeLit:
		return parent.Type == sel
	case *ast.TypeAssertExpr:
		return parent.Type == sel
	case *ast.ArrayType:
		return parent.Elt == sel
	case *ast.CallExpr:
		id, ok := parent.Fun.(*ast.Ident)
		return ok && id.Name == "new"
	}
	return false
}
