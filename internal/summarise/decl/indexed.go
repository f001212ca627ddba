package decl

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/errlint/errlint/internal/model/naming"
)

// noteLookup records that a package's array or slice is indexed by what may be a code. One that is written in place, as in
// [...]string{"no such user", "it is taken"}[c], is a table under the name of its function.
func (s *scope) noteLookup(function string, e *ast.IndexExpr) {
	if !isSequence(s.info.TypeOf(e.X)) {
		return
	}
	lookup, ok := s.indexOf(e)
	if !ok {
		return
	}
	if table := s.object(e.X); isGlobal(table) && !s.isStd(table.Pkg().Path()) {
		lookup.Table = qualify(table)
	} else if list := s.column(e.X); list.Op == List {
		lookup.Table = lookup.Type + "." + function
		store := Expr{Op: Store, Name: lookup.Table, Args: []Expr{{}, list}, At: list.At}
		s.out.Roots = append(s.out.Roots, Root{Kind: Setup, At: list.At, Expr: store})
	}
	if lookup.Table != "" && !slices.Contains(s.out.Lookups, lookup) {
		s.out.Lookups = append(s.out.Lookups, lookup)
	}
}

// indexOf reads an index that has a named type or is called a code, less some constant.
func (r *reader) indexOf(e *ast.IndexExpr) (lookup Lookup, ok bool) {
	index := r.unconverted(e.Index)
	if difference, ok := index.(*ast.BinaryExpr); ok {
		if difference.Op != token.SUB || r.info.Types[difference.Y].Value == nil {
			return lookup, false
		}
		lookup.Offset, index = r.number(difference.Y), r.unconverted(difference.X)
	}
	lookup.Type = typeName(r.info.TypeOf(index))
	if sel, ok := index.(*ast.SelectorExpr); ok {
		index = sel.Sel
	}
	if name, ok := index.(*ast.Ident); ok && lookup.Type == "" && naming.CodeField(name.Name) >= naming.Usual {
		lookup.Type = PlainCode
	}
	return lookup, lookup.Type != ""
}

func isSequence(t types.Type) bool {
	switch underlying(t).(type) {
	case *types.Array, *types.Slice:
		return true
	}
	return false
}

// column reads an array or a slice of messages or statuses. It is plain data unless a lookup shows that codes index it.
func (s *scope) column(e ast.Expr) Expr {
	lit, ok := ast.Unparen(e).(*ast.CompositeLit)
	if !ok || len(lit.Elts) > maxColumn || !isSequence(s.info.TypeOf(lit)) {
		return Expr{}
	}
	x, telling := Expr{Op: List, At: s.span(lit)}, 0
	for _, element := range lit.Elts {
		var key Expr
		if kv, keyed := element.(*ast.KeyValueExpr); keyed {
			key, element = s.expr(kv.Key), kv.Value
		}
		op, text := spell(s.info.Types[element].Value)
		if op == Unknown {
			return Expr{}
		}
		if op == String && naming.Prose(text) || op == Int && isErrorStatus(text) {
			telling++
		}
		x.Args = append(x.Args, key, s.expr(element))
	}
	if 2*telling <= len(lit.Elts) {
		return Expr{}
	}
	return x
}

// maxColumn keeps lists of words and other data out of the summaries.
const maxColumn = 500
