package decl

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/errlint/errlint/internal/model/naming"
)

// pair puts a code of the given kind in a struct with its status and its message, where the program keeps them in none.
func (r *reader) pair(kind Op, code, status, message Expr) Expr {
	name := r.pkg.Types.Path() + ".pair of int"
	if kind == String {
		name = r.pkg.Types.Path() + ".pair of string"
	}
	keys := []string{"Code", "HTTPStatus", "Message"}
	if !r.described[name] {
		r.described[name] = true
		fields := []Field{{Names: keys[:1], Op: kind}, {Names: keys[1:2], Op: Int}, {Names: keys[2:], Op: String}}
		r.out.Types = append(r.out.Types, Type{Name: name, HasStatus: true, IsPair: true, Fields: fields})
	}
	return Expr{Op: Struct, Name: name, Keys: keys, Args: []Expr{code, status, message}}
}

// constantPair is the pair of two constants. The status may be nil.
func (r *reader) constantPair(code, status ast.Expr) Expr {
	s := r.newScope()
	var given Expr
	if status != nil {
		given = s.expr(status)
	}
	return r.pair(scalar(r.info.TypeOf(code)), s.expr(code), given, Expr{})
}

// tags reads codes[err] = code, by which a constructor gives a plain error a code, and reports whether lhs is that.
func (b *body) tags(lhs *ast.IndexExpr, code Expr) bool {
	table, ok := underlying(b.info.TypeOf(lhs.X)).(*types.Map)
	err := b.object(lhs.Index)
	if !ok || !isPlainError(table.Key()) || scalar(table.Elem()) == Unknown || err == nil || isGlobal(err) || code.Op != Param {
		return false
	}
	if name := naming.Local(b.tableName(lhs.X)); !slices.Contains(naming.Words(name), "code") && !slices.Contains(naming.Words(name), "codes") {
		return false
	}
	b.set(err, b.pair(scalar(table.Elem()), code, Expr{}, b.texts[err]))
	return true
}

// choice is a branch that ends by picking a code and an error status, as in: return http.StatusNotFound, CodeNoUser.
type choice struct{ code, status ast.Expr }

// choiceOf reads the last statements of a branch.
func (r *reader) choiceOf(list []ast.Stmt) (c choice, ok bool) {
	var values []ast.Expr
	for i, stmt := range slices.Backward(list) {
		if ret, ok := stmt.(*ast.ReturnStmt); ok && i == len(list)-1 {
			values = ret.Results
		}
		assign, ok := stmt.(*ast.AssignStmt)
		if !ok {
			break
		}
		values = append(values, assign.Rhs...)
	}
	for _, e := range values {
		if op, text := spell(r.info.Types[e].Value); op == Int && isErrorStatus(text) && r.ownConstant(e) == nil {
			c.status = e
		} else if code := r.chosenCode(e); code != nil {
			c.code = code
		}
	}
	return c, c.code != nil && c.status != nil
}

// chosenCode returns the constant that e is, or that it has in its code field, if that looks like a code.
func (r *reader) chosenCode(e ast.Expr) ast.Expr {
	if address, ok := e.(*ast.UnaryExpr); ok {
		e = address.X
	}
	if lit, ok := e.(*ast.CompositeLit); ok {
		for field, element := range r.fieldsOf(lit) {
			if naming.CodeField(field) >= naming.Usual && r.ownConstant(element) != nil && r.info.Types[element].Value != nil {
				return element
			}
		}
	}
	k, ok := r.ownConstant(e).(*types.Const)
	if !ok {
		return nil
	}
	op, text := spell(k.Val())
	named := naming.LikeCode(k.Name()) || naming.CodeType(naming.Local(typeName(k.Type()))) || naming.CodePackage(k.Pkg().Name())
	if op == Unknown || !named || op == String && (naming.Prose(text) || naming.MessageField(k.Name()) != naming.No) {
		return nil
	}
	return e
}

// noteChoices records the choices of one function as uses. With one status among them, the response has it as a
// constant and is judged itself.
func (r *reader) noteChoices(choices []choice) {
	if !slices.ContainsFunc(choices, func(c choice) bool { return r.number(c.status) != r.number(choices[0].status) }) {
		return
	}
	for _, c := range choices {
		r.out.Roots = append(r.out.Roots, Root{Kind: Use, At: r.span(c.status), Expr: r.constantPair(c.code, c.status)})
	}
}
