package decl

import (
	"go/ast"
	"go/types"
	"iter"
	"slices"

	"github.com/errlint/errlint/internal/model/naming"
)

func (s *scope) literal(lit *ast.CompositeLit) Expr {
	t := s.info.TypeOf(lit)
	if _, ok := underlying(t).(*types.Struct); !ok {
		return s.list(lit)
	}
	if isTranslated(t) {
		return s.translations(lit)
	}
	if code := s.extensionCode(lit); code != nil {
		return s.extended(lit, code)
	}
	x := Expr{Op: Struct}
	for field, element := range s.fieldsOf(lit) {
		if !s.carries(t) && !s.carries(s.info.TypeOf(element)) && !isRow(t) {
			continue
		}
		if value := s.expr(element); value.Op != Unknown {
			x.Keys, x.Args = append(x.Keys, field), append(x.Args, value)
		}
	}
	if s.carries(t) {
		x.Name = s.describe(t)
	} else if len(x.Args) == 0 {
		return Expr{}
	}
	return x
}

// extended reads a GraphQL error as if its code were a field.
func (s *scope) extended(lit *ast.CompositeLit, code ast.Expr) Expr {
	var message Expr
	for field, element := range s.fieldsOf(lit) {
		if naming.MessageField(field) >= naming.Usual {
			message = s.expr(element)
		}
	}
	return s.pair(scalar(s.info.TypeOf(code)), s.expr(code), Expr{}, message)
}

// isTranslated reports whether t is a struct of nothing but a text for each of several languages.
func isTranslated(t types.Type) bool {
	st, ok := underlying(t).(*types.Struct)
	if !ok || st.NumFields() < 2 {
		return false
	}
	for field := range st.Fields() {
		if scalar(field.Type()) != String || !naming.Language(field.Name()) {
			return false
		}
	}
	return true
}

// isRow reports whether t is a small struct with no name, as the rows of a table that a loop registers often are.
func isRow(t types.Type) bool {
	st, ok := deref(t).(*types.Struct)
	return ok && st.NumFields() <= 4 && st.NumFields() > 1 &&
		scalar(st.Field(0).Type()) == Int && scalar(st.Field(st.NumFields()-1).Type()) == String
}

// list translates a map, slice or array, unless it is plain data.
func (s *scope) list(lit *ast.CompositeLit) Expr {
	var elem types.Type
	if t, ok := underlying(s.info.TypeOf(lit)).(interface{ Elem() types.Type }); ok {
		elem = t.Elem()
	}
	if len(lit.Elts) == 0 || elem == nil {
		return Expr{}
	}
	_, isMap := underlying(s.info.TypeOf(lit)).(*types.Map)
	if scalar(elem) != Unknown && (isMap && !slices.ContainsFunc(lit.Elts, s.mayListCode) || !isMap && slices.ContainsFunc(lit.Elts, s.isData)) {
		return Expr{}
	}
	x := Expr{Op: List, At: s.span(lit)}
	for _, element := range lit.Elts {
		var key Expr
		kv, keyed := element.(*ast.KeyValueExpr)
		if keyed {
			element = kv.Value
		}
		value := s.expr(element)
		if texts, ok := element.(*ast.CompositeLit); ok && value.Op == Unknown && keyed && s.mayBeKey(kv.Key) {
			value = s.translations(texts)
		}
		if group, ok := element.(*ast.CompositeLit); ok && value.Op == Unknown && isMap && s.isErrorStatus(kv.Key) {
			value = s.numbers(group)
		}
		if keyed && (value.Op != Unknown || scalar(elem) != Unknown) {
			key = s.expr(kv.Key)
		}
		// An element with no key keeps its place, which may be what it is looked up by.
		if key.Op != Unknown || value.Op != Unknown || !keyed {
			x.Args = append(x.Args, key, value)
		}
	}
	if count(Unknown, x.Args...) == len(x.Args) {
		return Expr{}
	}
	return x
}

func (r *reader) isErrorStatus(e ast.Expr) bool {
	op, text := spell(r.info.Types[e].Value)
	return op == Int && isErrorStatus(text)
}

// numbers reads a list of bare numbers, which under a status are no plain data.
func (s *scope) numbers(lit *ast.CompositeLit) Expr {
	x := Expr{Op: List, At: s.span(lit)}
	if _, ok := underlying(s.info.TypeOf(lit)).(*types.Slice); ok {
		for _, element := range lit.Elts {
			if n := s.expr(element); n.Op == Int {
				x.Args = append(x.Args, Expr{}, n)
			}
		}
	}
	if len(x.Args) == 0 {
		return Expr{}
	}
	return x
}

// translations reads a struct with a text for each language as a map of them.
func (s *scope) translations(lit *ast.CompositeLit) Expr {
	x := Expr{Op: List, At: s.span(lit)}
	for field, element := range s.fieldsOf(lit) {
		if text := s.expr(element); text.Op == String && naming.Language(field) {
			x.Args = append(x.Args, Expr{Op: String, Text: field}, text)
		}
	}
	if len(x.Args) == 0 {
		return Expr{}
	}
	return x
}

// fieldsOf yields the fields that a struct literal sets, with their values. Another literal has none.
func (r *reader) fieldsOf(lit *ast.CompositeLit) iter.Seq2[string, ast.Expr] {
	return func(yield func(string, ast.Expr) bool) {
		st, ok := underlying(r.info.TypeOf(lit)).(*types.Struct)
		for i := 0; ok && i < min(len(lit.Elts), st.NumFields()); i++ {
			if kv, keyed := lit.Elts[i].(*ast.KeyValueExpr); keyed {
				ok = yield(types.ExprString(kv.Key), kv.Value)
			} else {
				ok = yield(st.Field(i).Name(), lit.Elts[i])
			}
		}
	}
}

// isData reports whether an element of a slice or array is neither a named constant nor keyed by one.
func (s *scope) isData(element ast.Expr) bool {
	if kv, keyed := element.(*ast.KeyValueExpr); keyed {
		element = kv.Key
	}
	return s.ownConstant(element) == nil
}

// mayListCode reports whether an entry of a map of numbers or texts may be keyed by a code or a language.
func (s *scope) mayListCode(element ast.Expr) bool {
	kv, keyed := element.(*ast.KeyValueExpr)
	if !keyed {
		return false
	}
	op, key := spell(s.info.Types[kv.Key].Value)
	_, value := spell(s.info.Types[kv.Value].Value)
	switch {
	case op == Unknown || s.ownConstant(kv.Key) != nil:
		return true
	case op == Int:
		return len(key) > 3 && (naming.Prose(value) || isErrorStatus(value))
	}
	isLanguage := naming.Language(key) && len(key) <= len("zh-Hans")
	return isErrorStatus(value) || isLanguage || !naming.Prose(key) && naming.Prose(value)
}

func isErrorStatus(text string) bool { return len(text) == 3 && text >= "400" && text <= "599" }
