package decl

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/errlint/errlint/internal/model/naming"
)

// noteLookup records that a package's array or slice is indexed by a value of a named type, less some constant.
func (r *reader) noteLookup(e *ast.IndexExpr) {
	table := r.object(e.X)
	if !isGlobal(table) || r.isStd(table.Pkg().Path()) {
		return
	}
	switch underlying(table.Type()).(type) {
	case *types.Array, *types.Slice:
	default:
		return
	}
	lookup, index := Lookup{Table: qualify(table)}, r.unconverted(e.Index)
	if difference, ok := index.(*ast.BinaryExpr); ok {
		if difference.Op != token.SUB || r.info.Types[difference.Y].Value == nil {
			return
		}
		lookup.Offset, index = r.number(difference.Y), r.unconverted(difference.X)
	}
	lookup.Type = typeName(r.info.TypeOf(index))
	if lookup.Type != "" && !slices.Contains(r.out.Lookups, lookup) {
		r.out.Lookups = append(r.out.Lookups, lookup)
	}
}

// column reads an array or a slice of messages or statuses. It is plain data unless a lookup shows that codes index it.
func (s *scope) column(e ast.Expr) Expr {
	lit, ok := ast.Unparen(e).(*ast.CompositeLit)
	if !ok || len(lit.Elts) > maxColumn {
		return Expr{}
	}
	switch underlying(s.info.TypeOf(lit)).(type) {
	case *types.Array, *types.Slice:
	default:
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
