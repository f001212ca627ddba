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
		if obj == nil || obj.Pkg() == nil || obj.Parent() != obj.Pkg().Scope() {
			continue
		}
		name := obj.Pkg().Path() + "." + obj.Name()
		if !r.isOwnPackage(obj.Pkg()) {
			r.readLibraryGlobal(name, in)
			continue
		}
		action, matters := r.actionOn(obj, c)
		if matters {
			r.addGlobalUse(GlobalUse{action, name, in})
		}
	}
}

func (r *reader) addGlobalUse(use GlobalUse) {
	// A log statement shows by itself which variable it reads.
	isKnown := use.Does == Reads && use.In == "" || slices.Contains(r.summary.Globals, use)
	if !isKnown {
		r.summary.Globals = append(r.summary.Globals, use)
	}
}

// silentUntil holds the libraries' global loggers that discard everything, with the function that sets each up.
var silentUntil = [][2]string{
	{"go.uber.org/zap.L", "go.uber.org/zap.ReplaceGlobals"},
	{"go.uber.org/zap.S", "go.uber.org/zap.ReplaceGlobals"},
}

// readLibraryGlobal notes a library's name if it is such a logger, or sets one up.
func (r *reader) readLibraryGlobal(name, in string) {
	for _, row := range silentUntil {
		switch logger, setter := row[0], row[1]; name {
		case logger:
			r.addGlobalUse(GlobalUse{Does: DeclaresNil, Name: logger})
			r.addGlobalUse(GlobalUse{Reads, logger, in})
		case setter:
			r.addGlobalUse(GlobalUse{Sets, logger, in})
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
