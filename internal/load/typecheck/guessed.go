package typecheck

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/load/golist"
)

// The types and values of C's names are guessed (cgo.go), and a wrong guess makes valid code fail its check. Exported
// declarations carry guesses into other packages, at any depth:
//
//	type Point = C.point     // in a dependency; guessed to be an integer
//	type marker cpoint.Point // in its importer
//	var last = marker{}      // "invalid composite literal type"
//
// This file tells such a fault from one that the compiler would report too.

// guesses finds the uses of guessed types and values, in the syntax as it was last checked.
type guesses struct {
	*checker
	reachingC    map[string]*golist.Package // the imports, direct or not, that have cgo or lead to it
	declarations map[types.Object]ast.Node  // what gives each of the package's own names its type or value
	known        map[types.Object]bool
}

// guesses returns the guesses of the last check.
func (c *checker) guesses() *guesses {
	g := &guesses{checker: c, reachingC: map[string]*golist.Package{}, known: map[types.Object]bool{}}
	g.noteImports(c.Pkg)
	return g
}

func (g *guesses) noteImports(p *golist.Package) {
	for _, imported := range p.Imports {
		if imported.ReachesC && g.reachingC[imported.Path] == nil {
			g.reachingC[imported.Path] = imported
			g.noteImports(imported)
		}
	}
}

// certain returns the faults that no wrong guess can have caused.
func (g *guesses) certain(faults []fault) []fault {
	return slices.DeleteFunc(slices.Clone(faults), g.mayCause)
}

// mayCause reports whether a wrong guess may be the cause of f.
func (g *guesses) mayCause(f fault) bool {
	if strings.HasPrefix(f.text, "undefined: ") && !strings.HasPrefix(f.text, "undefined: _C") {
		return false
	}
	if g.imports["C"] != nil {
		return true
	}
	i := g.IndexOf(f.pos)
	if !g.Pkg.ReachesC || f.harmless || i < 0 {
		return false
	}
	return slices.ContainsFunc(contextOf(g.Files[i], f.pos), g.occursIn)
}

// contextOf returns the syntax whose types decide whether the code at pos is valid.
func contextOf(file *ast.File, pos token.Pos) []ast.Node {
	var context []ast.Node
	var function *ast.FuncType
	ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
		if n == file {
			return true
		}
		if pos < n.Pos() || pos >= n.End() {
			return false
		}
		switch n := n.(type) {
		case *ast.FuncDecl:
			function, context = n.Type, []ast.Node{n.Type}
		case *ast.FuncLit:
			function = n.Type
		case *ast.BlockStmt:
			context = nil // the fault of a whole body is a missing return
		case *ast.ReturnStmt:
			context = []ast.Node{n}
			if function.Results != nil {
				context = append(context, function.Results)
			}
		case ast.Spec, *ast.CommClause:
			context = []ast.Node{n}
		case *ast.CaseClause:
			// Its values are compared with the tag of the switch, whose body has just cleared the context.
			context = []ast.Node{stack[len(stack)-2]}
		default:
			if canCut(n, stack) {
				context = []ast.Node{n}
			}
		}
		return true
	})
	return context
}

// occursIn reports whether root names something that is guessed, or has an expression of a guessed type.
func (g *guesses) occursIn(root ast.Node) bool {
	for n := range ast.Preorder(root) {
		expr, ok := n.(ast.Expr)
		if !ok {
			continue
		}
		t := g.Info.TypeOf(expr)
		switch expr := expr.(type) {
		case *ast.Ident:
			if g.isGuessed(g.Info.Uses[expr]) {
				return true
			}
		case *ast.SelectorExpr:
			isMissing := g.Info.Uses[expr.Sel] == nil
			if isMissing && g.embedsGuess(g.Info.TypeOf(expr.X), map[types.Type]bool{}) {
				return true
			}
		case *ast.CompositeLit:
			// Its values need not name the fields that they go to.
			if t != nil && slices.ContainsFunc(fieldsOf(t), g.isGuessedVariable) {
				return true
			}
		}
		if t != nil && g.isGuessedType(t) {
			return true
		}
	}
	return false
}

// embedsGuess reports whether t may have fields that a wrong guess hides. t may be nil.
func (g *guesses) embedsGuess(t types.Type, seen map[types.Type]bool) bool {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if t == nil || seen[t] {
		return false
	}
	seen[t] = true
	return slices.ContainsFunc(fieldsOf(t), func(field *types.Var) bool {
		return field.Embedded() && (g.isGuessedVariable(field) || g.embedsGuess(field.Type(), seen))
	})
}

func (g *guesses) isGuessedVariable(v *types.Var) bool {
	return g.isGuessed(v) || g.isGuessedType(v.Type())
}

func (g *guesses) isGuessedType(t types.Type) bool {
	declared, isDeclared := t.(interface{ Obj() *types.TypeName })
	if isDeclared && g.isGuessed(declared.Obj()) {
		return true
	}
	return slices.ContainsFunc(componentsOf(t), g.isGuessedType)
}

// isGuessed reports whether the type or value of obj may come from a guess. obj may be nil.
func (g *guesses) isGuessed(obj types.Object) bool {
	if obj == nil || obj.Pkg() == nil {
		return false
	}
	guessed, ok := g.known[obj]
	if !ok {
		g.known[obj] = false // a declaration may mention itself
		guessed = g.comesFromC(obj)
		g.known[obj] = guessed
	}
	return guessed
}

func (g *guesses) comesFromC(obj types.Object) bool {
	_, isConstant := obj.(*types.Const)
	switch pkg, from := obj.Pkg(), g.reachingC[obj.Pkg().Path()]; {
	case pkg == g.imports["C"]:
		return true
	case pkg == g.Types:
		if !isConstant && !looksGuessed(obj) {
			return false
		}
		declaration := g.declarationOf(obj)
		return declaration != nil && g.occursIn(declaration)
	case from == nil:
		return false
	case from.Cgo:
		return isConstant || looksGuessed(obj)
	}
	// A package in between cannot name C. Its functions and fields show a guess by the name of its type, but its types,
	// constants and variables may have lost that name.
	_, isFunction := obj.(*types.Func)
	isPackageLevel := obj.Parent() == obj.Pkg().Scope()
	return isPackageLevel && !isFunction && looksGuessed(obj)
}

// looksGuessed reports whether obj has a type that guessing gives. Types that are not guessed look the same.
func looksGuessed(obj types.Object) bool {
	if _, isVariable := obj.(*types.Var); isVariable && obj.Type() == types.Typ[types.Int] {
		return true // as after n := C.SIZE
	}
	return hasGuessedKind(obj.Type(), map[types.Type]bool{})
}

func hasGuessedKind(t types.Type, seen map[types.Type]bool) bool {
	if seen[t] {
		return false
	}
	seen[t] = true
	if basic, ok := t.Underlying().(*types.Basic); ok {
		return basic.Kind() == cValue.Kind() || basic.Kind() == types.UntypedInt || basic.Kind() == types.Invalid
	}
	return slices.ContainsFunc(componentsOf(t.Underlying()), func(part types.Type) bool { return hasGuessedKind(part, seen) })
}

// componentsOf returns the types that t is spelled with. It leaves out fields and methods, which count where they are used.
func componentsOf(t types.Type) []types.Type {
	switch t := t.(type) {
	case *types.Alias:
		return []types.Type{t.Rhs()}
	case *types.Named:
		return slices.Collect(t.TypeArgs().Types())
	case *types.Map:
		return []types.Type{t.Key(), t.Elem()}
	case interface{ Elem() types.Type }:
		return []types.Type{t.Elem()}
	case *types.Signature:
		return []types.Type{t.Params(), t.Results()}
	case *types.Tuple:
		var components []types.Type
		for v := range t.Variables() {
			components = append(components, v.Type())
		}
		return components
	}
	return nil
}

func fieldsOf(t types.Type) []*types.Var {
	if s, ok := t.Underlying().(*types.Struct); ok {
		return slices.Collect(s.Fields())
	}
	return nil
}

// declarationOf returns the syntax that gives one of the package's own names its type or value, or nil.
func (g *guesses) declarationOf(obj types.Object) ast.Node {
	if g.declarations == nil {
		g.declarations = map[types.Object]ast.Node{}
		for _, file := range g.Files {
			ast.Inspect(file, g.noteDeclaration)
		}
	}
	return g.declarations[obj]
}

func (g *guesses) noteDeclaration(n ast.Node) bool {
	note := func(name ast.Expr, declaration ast.Node) {
		if id, ok := name.(*ast.Ident); ok && g.Info.Defs[id] != nil {
			g.declarations[g.Info.Defs[id]] = declaration
		}
	}
	switch n := n.(type) {
	case *ast.TypeSpec:
		note(n.Name, n.Type)
	case *ast.GenDecl:
		var given *ast.ValueSpec // a constant with no value repeats the one before it
		for _, spec := range n.Specs {
			if spec, ok := spec.(*ast.ValueSpec); ok {
				if given == nil || n.Tok == token.VAR || len(spec.Values) > 0 {
					given = spec
				}
				for _, name := range spec.Names {
					note(name, given)
				}
			}
		}
	case *ast.AssignStmt:
		for _, name := range n.Lhs {
			note(name, n)
		}
	case *ast.RangeStmt:
		note(n.Key, n.X)
		note(n.Value, n.X)
	}
	return true
}
