package idiom

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// A GlobalUse is one step in setting up a logger in a package variable, or in using it. Names are written path.Name.
//
//	var std *zap.Logger                 // DeclaresNil std
//	func Init() { std = zap.NewNop() }  // Sets std, in Init
//	func Error(text string) { std.… }   // Reads std, in Error
//	func main() { logs.Init() }         // Names Init
type GlobalUse struct {
	Does GlobalAction
	Name string
	// In is the function that does it, if that belongs to a log package and is called by its name.
	In string
}

// GlobalAction says what a GlobalUse does.
type GlobalAction uint8

// The actions.
const (
	DeclaresNil GlobalAction = iota
	Sets
	Reads
	Names // a function of a log package
)

// readGlobals notes what a declaration does about loggers in package variables.
func (r *reader) readGlobals(decl inspector.Cursor) {
	in := ""
	if fn, ok := decl.Node().(*ast.FuncDecl); ok && fn.Recv == nil && r.isLogPackage(r.Types) && !slices.Contains([]string{"init", "main"}, fn.Name.Name) {
		in = r.Types.Path() + "." + fn.Name.Name
	}
	for c := range decl.Preorder((*ast.Ident)(nil)) {
		obj := r.Info.ObjectOf(c.Node().(*ast.Ident))
		if obj == nil || obj.Pkg() == nil || obj.Parent() != obj.Pkg().Scope() || !r.isOwnPackage(obj.Pkg()) {
			continue
		}
		action, matters := r.actionOn(obj, c)
		if !matters || action == Reads && in == "" {
			continue
		}
		if use := (GlobalUse{action, obj.Pkg().Path() + "." + obj.Name(), in}); !slices.Contains(r.summary.Globals, use) {
			r.summary.Globals = append(r.summary.Globals, use)
		}
	}
}

// actionOn returns what the name at c does with a package-level object.
func (r *reader) actionOn(obj types.Object, c inspector.Cursor) (action GlobalAction, matters bool) {
	if _, isFunc := obj.(*types.Func); isFunc {
		return Names, c.ParentEdgeKind() != edge.FuncDecl_Name && r.isLogPackage(obj.Pkg())
	}
	_, isVariable := obj.(*types.Var)
	_, isPointer := obj.Type().Underlying().(*types.Pointer)
	if mayBeNil := isPointer || types.IsInterface(obj.Type()); !isVariable || !mayBeNil || !r.isLogger(obj.Type()) {
		return 0, false
	}
	if c.ParentEdgeKind() == edge.SelectorExpr_Sel {
		c = c.Parent()
	}
	switch c.ParentEdgeKind() {
	case edge.ValueSpec_Names:
		return DeclaresNil, len(c.Parent().Node().(*ast.ValueSpec).Values) == 0
	case edge.AssignStmt_Lhs, edge.UnaryExpr_X:
		return Sets, true
	case edge.BinaryExpr_X:
		// A function that tests it for nil can do without it.
		return Sets, true
	}
	return Reads, true
}
