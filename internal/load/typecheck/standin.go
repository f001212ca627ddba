package typecheck

import (
	"go/ast"
	"go/token"
	"go/types"
	"math"
	"slices"
	"strconv"

	"golang.org/x/tools/go/ast/astutil"
)

// standIn replaces the expressions that a wrong guess has made invalid with valid ones, where that loses nothing that
// matters. It reports whether there were any. What it leaves is cut out with its statement.
func (g *guesses) standIn(faults []fault) bool {
	faults = slices.DeleteFunc(slices.Clone(faults), func(f fault) bool { return !g.mayCause(f) })
	if len(faults) == 0 {
		return false
	}
	constants := g.standInConstants(faults)
	operands := g.standInOperands(faults)
	return constants || operands
}

// standInOperands mends the operands that treat a C type as the struct or pointer that it really is, where the guess
// is an integer:
//
//	last = Point{1, 2}
//	return nil, err
func (g *guesses) standInOperands(faults []fault) (changed bool) {
	faulty := map[token.Pos]bool{}
	for _, f := range faults {
		faulty[f.pos] = true
	}
	for _, file := range g.Files {
		astutil.Apply(file, func(c *astutil.Cursor) bool {
			operand := g.operandFor(c, faulty)
			if operand != nil {
				c.Replace(operand)
				changed = true
			}
			return operand == nil
		}, nil)
	}
	return changed
}

// operandFor returns what takes the place of the node at c, or nil if it stays.
func (g *guesses) operandFor(c *astutil.Cursor, faulty map[token.Pos]bool) ast.Expr {
	switch n := c.Node().(type) {
	case *ast.Ident:
		_, isNil := g.Info.Uses[n].(*types.Nil)
		if isNil && faulty[n.Pos()] {
			return &ast.BasicLit{ValuePos: n.Pos(), Kind: token.INT, Value: "0"}
		}
	case *ast.UnaryExpr:
		literal, ok := n.X.(*ast.CompositeLit)
		if ok && n.Op == token.AND && g.isPlainCStruct(literal) {
			return &ast.CallExpr{Fun: &ast.Ident{NamePos: n.Pos(), Name: "new"}, Lparen: n.Pos(), Args: []ast.Expr{literal.Type}, Rparen: n.End() - 1}
		}
	case *ast.CompositeLit:
		if g.isPlainCStruct(n) {
			value := unknownValue(n.Pos(), n.Type)
			return &ast.ParenExpr{Lparen: n.Pos(), X: value, Rparen: n.Rbrace}
		}
	}
	return nil
}

// isPlainCStruct reports whether a literal has a type that was guessed to be an integer, and runs no Go function.
func (g *guesses) isPlainCStruct(literal *ast.CompositeLit) bool {
	t := g.Info.TypeOf(literal.Type)
	if t == nil || t.Underlying() != cValue || !g.occursIn(literal.Type) {
		return false
	}
	for n := range ast.Preorder(literal) {
		if call, ok := n.(*ast.CallExpr); ok && !g.Info.Types[call.Fun].IsType() && !isFromC(call.Fun) {
			return false
		}
	}
	return true
}

// constantAround returns the declaration of constants whose values hold pos, or nil.
func constantAround(file *ast.File, pos token.Pos) *ast.ValueSpec {
	for n := range ast.Preorder(file) {
		if decl, ok := n.(*ast.GenDecl); ok && decl.Tok == token.CONST {
			for _, spec := range decl.Specs {
				if spec, ok := spec.(*ast.ValueSpec); ok && len(spec.Values) > 0 && spec.Values[0].Pos() <= pos && pos < spec.End() {
					return spec
				}
			}
		}
	}
	return nil
}

// standInConstants gives a made-up value of the right kind to each constant that a wrong guess has left without one,
// and reports whether there was any. A constant cannot be cut out like a statement, since types may depend on it.
func (c *checker) standInConstants(faults []fault) (changed bool) {
	for _, f := range faults {
		file := c.IndexOf(f.pos)
		if file < 0 {
			continue
		}
		if spec := constantAround(c.Files[file], f.pos); spec != nil {
			for i, value := range spec.Values {
				spec.Values[i], changed = c.constantFor(spec.Type, value), true
			}
		}
	}
	return changed
}

// constantFor returns a constant to take the place of value. Each differs from its neighbours, as the cases of a switch must.
func (c *checker) constantFor(declared, value ast.Expr) ast.Expr {
	pos, kind := value.Pos(), types.IsInteger
	for n := range ast.Preorder(value) {
		if literal, ok := n.(*ast.BasicLit); ok && literal.Kind == token.STRING {
			kind = types.IsString
		}
	}
	call, _ := ast.Unparen(value).(*ast.CallExpr)
	converts := call != nil && len(call.Args) == 1 && c.Info.Types[call.Fun].IsType()
	if converts {
		declared = call.Fun
	}
	if t := c.Info.Types[declared].Type; t != nil {
		if basic, ok := t.Underlying().(*types.Basic); ok {
			kind = basic.Info()
		}
	}
	var literal ast.Expr
	switch line := c.Fset.Position(pos).Line; {
	case kind&types.IsString != 0:
		literal = &ast.BasicLit{ValuePos: pos, Kind: token.STRING, Value: strconv.Quote("C" + strconv.Itoa(line))}
	case kind&types.IsBoolean != 0:
		literal = &ast.Ident{NamePos: pos, Name: "true"}
	default:
		// The smallest integer type holds it, and it may be a divisor.
		literal = &ast.BasicLit{ValuePos: pos, Kind: token.INT, Value: strconv.Itoa(1 + line%math.MaxInt8)}
	}
	if converts {
		call.Args[0] = literal
		return call
	}
	return literal
}
