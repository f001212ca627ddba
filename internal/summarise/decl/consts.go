package decl

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strconv"
	"strings"
)

// maxText is the length above which a string constant is taken for neither a code nor a message.
const maxText = 1000

// values reads a package-level const or var declaration.
func (r *reader) values(d *ast.GenDecl) {
	if d.Tok != token.CONST && d.Tok != token.VAR {
		return
	}
	r.out.Blocks++
	var inherited []ast.Expr
	for _, spec := range d.Specs {
		spec := spec.(*ast.ValueSpec)
		if len(spec.Values) > 0 || d.Tok == token.VAR {
			if !sameText(spec.Values, inherited) {
				r.out.Runs++
			}
			inherited = spec.Values
		}
		if d.Tok == token.VAR && len(inherited) == 1 && len(spec.Names) > 1 {
			r.variable(spec.Names[0], inherited[0]) // A constructor may return an error as well.
		}
		if len(inherited) != len(spec.Names) {
			continue
		}
		for i, name := range spec.Names {

			c, ok := r.constant(name, inherited[i])
			switch {
			case ok:
				if len(spec.Values) > 0 {
					c.Octal = r.octal(inherited[i])
				}
				if len(spec.Names) == 1 {
					c.Comment = r.generatorComment(name.Name, d, spec)
				}
				r.out.Consts = append(r.out.Consts, c)
			case d.Tok == token.VAR:
				r.variable(name, inherited[i])
			}
		}
	}
}

// noteCounter notes that e is counted up or down, if it is a number variable of this package.
func (r *reader) noteCounter(e ast.Expr) {
	if v := r.object(e); isGlobal(v) && v.Pkg() == r.pkg.Types && scalar(v.Type()) == Int {
		r.out.Counters = append(r.out.Counters, v.Name())
	}
}

func sameText(a, b []ast.Expr) bool {
	if len(a) != 1 || len(b) != 1 {
		return false
	}
	_, binary := a[0].(*ast.BinaryExpr)
	return binary && types.ExprString(a[0]) == types.ExprString(b[0])
}

func (r *reader) constant(name *ast.Ident, e ast.Expr) (Const, bool) {
	obj := r.info.Defs[name]
	if obj == nil {
		return Const{}, false
	}
	value := r.info.Types[e].Value
	k, isConst := obj.(*types.Const)
	if isConst {
		value = k.Val()
	}
	op, text := spell(value)
	if op == Unknown || op != scalar(obj.Type()) || len(text) > maxText || strings.Count(text, "\n") > 1 {
		return Const{}, false
	}
	r.noteOperands(e)
	if name.Name == "_" {
		return Const{}, false
	}
	c := Const{Name: name.Name, Value: text, IsString: op == String, IsVar: !isConst, At: r.span(name), Block: r.out.Blocks}
	if basic, ok := obj.Type().(*types.Basic); !ok || basic.Info()&types.IsUntyped == 0 {
		c.Type = types.TypeString(types.Unalias(obj.Type()), nil)
	}
	if target := r.object(r.unconverted(e)); isGlobal(target) {
		c.Alias = qualify(target)
	} else if op == String {
		c.Literal = r.span(e)
	}
	if r.countsUp(e) {
		c.Run = r.out.Runs
	}
	return c, true
}

// spell returns the kind and the text of an integer or string value.
func spell(v constant.Value) (Op, string) {
	if v == nil {
		return Unknown, ""
	}
	if v.Kind() == constant.String {
		return String, constant.StringVal(v)
	}
	if v = constant.ToInt(v); v.Kind() == constant.Int {
		if n, exact := constant.Int64Val(v); exact {
			return Int, strconv.FormatInt(n, 10)
		}
	}
	return Unknown, ""
}

// countsUp reports whether e is iota plus something.
func (r *reader) countsUp(e ast.Expr) bool {
	if sum, ok := r.unconverted(e).(*ast.BinaryExpr); ok {
		return sum.Op == token.ADD && r.countsUp(sum.Y) || (sum.Op == token.ADD || sum.Op == token.SUB) && r.countsUp(sum.X)
	}
	return r.object(r.unconverted(e)) == types.Universe.Lookup("iota")
}

// noteOperands records the constants that the constant expression e computes with.
func (r *reader) noteOperands(e ast.Expr) {
	binary, ok := r.unconverted(e).(*ast.BinaryExpr)
	if !ok {
		return
	}
	for _, operand := range []ast.Expr{binary.X, binary.Y} {
		if obj := r.object(r.unconverted(operand)); isGlobal(obj) && !r.isStd(obj.Pkg().Path()) {
			r.operands[qualify(obj)] = true
		}
		r.noteOperands(operand)
	}
}

// octal returns a literal in e whose leading zero makes it another number than it looks.
func (r *reader) octal(e ast.Expr) string {
	switch e := r.unconverted(e).(type) {
	case *ast.BinaryExpr:
		if left := r.octal(e.X); left != "" {
			return left
		}
		return r.octal(e.Y)
	case *ast.BasicLit:
		digits := strings.ReplaceAll(e.Value, "_", "")
		if e.Kind == token.INT && digits[0] == '0' && len(strings.TrimLeft(digits, "0")) > 1 && digits[1] <= '9' {
			return e.Value
		}
	}
	return ""
}
