package typecheck

import (
	"go/ast"
	"go/token"
	"go/types"
	"math"
	"slices"
	"strconv"
	"strings"
)

// certain returns the faults that no wrong guess about a C declaration can have caused.
func (c *checker) certain(faults []fault) []fault {
	return slices.DeleteFunc(slices.Clone(faults), c.restsOnGuess)
}

func (c *checker) restsOnGuess(f fault) bool {
	if strings.HasPrefix(f.text, "undefined: ") && !strings.HasPrefix(f.text, "undefined: _C") {
		return false
	}
	if c.imports["C"] != nil {
		return true
	}
	// A constant of an imported package may take its type and value from C.
	for _, file := range c.Files {
		if file.FileStart <= f.pos && f.pos <= file.FileEnd {
			piece := pieceAround(file, f.pos)
			if spec := constantAround(file, f.pos); spec != nil {
				piece = spec
			}
			return !f.harmless && piece != nil && c.usesCgoConstant(piece)
		}
	}
	return false
}

func (c *checker) usesCgoConstant(piece ast.Node) bool {
	for n := range ast.Preorder(piece) {
		id, _ := n.(*ast.Ident)
		if constant, ok := c.Info.Uses[id].(*types.Const); ok {
			for p, pkg := range c.Imports {
				if p.Cgo && pkg == constant.Pkg() {
					return true
				}
			}
		}
	}
	return false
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
		for _, file := range c.Files {
			if f.pos < file.FileStart || f.pos > file.FileEnd || !c.restsOnGuess(f) {
				continue
			}
			if spec := constantAround(file, f.pos); spec != nil {
				for i, value := range spec.Values {
					spec.Values[i], changed = c.standIn(spec.Type, value), true
				}
			}
		}
	}
	return changed
}

// standIn returns a constant to take the place of value. Each differs from its neighbours, as the cases of a switch must.
func (c *checker) standIn(declared, value ast.Expr) ast.Expr {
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
