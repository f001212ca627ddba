package typecheck

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/astutil"
)

// hideMadeUpValues puts an unknown value in the place of each constant expression that has a made-up one, and reports
// whether there was any. Otherwise the made-up value would decide which branch is dead:
//
//	if C.VERBOSE == 0 { ... }
func (g *guesses) hideMadeUpValues() (changed bool) {
	for i, file := range g.Files {
		astutil.Apply(file, func(c *astutil.Cursor) bool {
			if needsConstant(c) {
				return false
			}
			expr, ok := c.Node().(ast.Expr)
			if !ok || g.Info.Types[expr].Value == nil {
				return true
			}
			name := g.typeToHide(expr)
			if name != "" && g.occursIn(expr) {
				c.Replace(unknownValue(expr.Pos(), &ast.Ident{NamePos: expr.Pos(), Name: name}))
				// The file no longer shows all that it depends on.
				changed, g.faulty[i] = true, true
			}
			return false
		}, nil)
	}
	return changed
}

// needsConstant reports whether the language may require a constant at c.
func needsConstant(c *astutil.Cursor) bool {
	switch n := c.Node().(type) {
	case *ast.GenDecl:
		return n.Tok == token.CONST
	case *ast.ArrayType:
		return true
	}
	_, isElement := c.Parent().(*ast.KeyValueExpr)
	return isElement && c.Name() == "Key"
}

// typeToHide returns the name of the type of a constant expression that may be hidden, or "".
func (g *guesses) typeToHide(expr ast.Expr) string {
	t := types.Unalias(g.Info.TypeOf(expr))
	if t == types.Typ[types.Bool] || t == types.Typ[types.UntypedBool] {
		return "bool"
	}
	// An imported number may only look guessed, and be a status or a code.
	basic, ok := t.(*types.Basic)
	if ok && basic.Info()&(types.IsInteger|types.IsUntyped) == types.IsInteger && g.imports["C"] != nil {
		return basic.Name()
	}
	return ""
}
