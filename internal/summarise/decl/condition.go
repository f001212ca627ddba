package decl

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

// condition adds to rule the codes for which cond holds, and reports whether it could tell.
func (m *mapper) condition(d *draft, rule *Rule, cond ast.Expr) bool {
	switch cond := ast.Unparen(cond).(type) {
	case *ast.CallExpr:
		// errors.Is(err, ErrNoUser), or the project's IsCode(err, CodeNoUser).
		callee := typeutil.Callee(m.info, cond)
		if callee != nil && strings.HasPrefix(callee.Name(), "Is") && len(cond.Args) == 2 && m.mayBeKey(cond.Args[1]) {
			rule.Keys = append(rule.Keys, m.expr(cond.Args[1]))
			return true
		}
	case *ast.BinaryExpr:
		switch cond.Op {
		case token.LOR:
			return m.condition(d, rule, cond.X) && m.condition(d, rule, cond.Y)
		case token.EQL:
			return m.equal(d, rule, cond.X, cond.Y) || m.equal(d, rule, cond.Y, cond.X)
		}
		if span, ok := m.interval(d, cond); ok {
			rule.Ranges = append(rule.Ranges, span)
			return true
		}
	}
	return false
}

// equal adds to rule the codes for which tag equals key.
func (m *mapper) equal(d *draft, rule *Rule, tag, key ast.Expr) bool {
	if m.info.Types[tag].Value != nil {
		return false
	}
	if quotient, ok := m.unconverted(tag).(*ast.BinaryExpr); ok {
		divisor, n := m.number(quotient.Y), m.number(key)
		if quotient.Op != token.QUO || divisor <= 0 || n <= 0 || m.subject(quotient.X) == "" {
			return false
		}
		d.Subject = m.subject(quotient.X)
		rule.Ranges = append(rule.Ranges, [2]int64{n * divisor, (n+1)*divisor - 1})
		return true
	}
	subject := m.subject(tag)
	if !m.mayBeKey(key) && (subject == "" || m.info.Types[key].Value == nil) {
		return false
	}
	if subject != "" {
		d.Subject = subject
	}
	rule.Keys = append(rule.Keys, m.expr(key))
	return true
}

// mayBeKey reports whether e is a named constant, a coded package variable, or a field or getter of one.
func (r *reader) mayBeKey(e ast.Expr) bool {
	e = r.unconverted(e)
	if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 0 {
		e = call.Fun
	}
	if sel, ok := e.(*ast.SelectorExpr); ok && r.info.Selections[sel] != nil {
		e = sel.X
	}
	obj, isVar := r.object(e).(*types.Var)
	return r.ownConstant(e) != nil || isVar && isGlobal(obj) && r.carries(obj.Type()) && !r.isStd(obj.Pkg().Path())
}

// number returns the value of an integer constant, or 0.
func (r *reader) number(e ast.Expr) int64 {
	if op, _ := spell(r.info.Types[e].Value); op != Int {
		return 0
	}
	n, _ := constant.Int64Val(constant.ToInt(r.info.Types[e].Value))
	return n
}

var mirrored = map[token.Token]token.Token{token.LSS: token.GTR, token.LEQ: token.GEQ, token.GTR: token.LSS, token.GEQ: token.LEQ}

// interval reads comparisons of a code with constants, joined by &&.
func (m *mapper) interval(d *draft, e ast.Expr) (span [2]int64, ok bool) {
	cond, ok := ast.Unparen(e).(*ast.BinaryExpr)
	if !ok {
		return span, false
	}
	if cond.Op == token.LAND {
		a, okA := m.interval(d, cond.X)
		b, okB := m.interval(d, cond.Y)
		return [2]int64{max(a[0], b[0]), min(a[1], b[1])}, okA && okB
	}
	code, op, bound := cond.X, cond.Op, m.number(cond.Y)
	if bound == 0 {
		code, op, bound = cond.Y, mirrored[op], m.number(cond.X)
	}
	if bound == 0 || mirrored[op] == token.ILLEGAL || m.subject(code) == "" {
		return span, false
	}
	d.Subject = m.subject(code)
	switch op {
	case token.LSS:
		return [2]int64{math.MinInt64, bound - 1}, true
	case token.LEQ:
		return [2]int64{math.MinInt64, bound}, true
	case token.GTR:
		return [2]int64{bound + 1, math.MaxInt64}, true
	}
	return [2]int64{bound, math.MaxInt64}, true
}

// isGuard reports whether cond only asks if there is a coded error at all.
func (m *mapper) isGuard(cond ast.Expr) bool {
	switch cond := ast.Unparen(cond).(type) {
	case *ast.UnaryExpr:
		_, flag := ast.Unparen(cond.X).(*ast.Ident)
		return flag || m.isAs(cond.X)
	case *ast.BinaryExpr:
		if cond.Op == token.LOR {
			return m.isGuard(cond.X) && m.isGuard(cond.Y)
		}
		return cond.Op == token.EQL && m.info.Types[cond.Y].IsNil()
	}
	return false
}

func (m *mapper) isAs(e ast.Expr) bool {
	call, ok := ast.Unparen(e).(*ast.CallExpr)
	if !ok {
		return false
	}
	callee, ok := typeutil.Callee(m.info, call).(*types.Func)
	return ok && callee.Name() == "As"
}
