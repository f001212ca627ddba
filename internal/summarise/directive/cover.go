package directive

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/source"
)

// layout knows where the code of a file lies. Its lines are those of the parsed file, whatever //line says.
type layout struct {
	file   *token.File
	first  map[int]token.Pos  // by line, where the first node starts or ends
	starts map[int][]ast.Node // by line
}

func directives(pkg *source.Package, syntax *ast.File) (all []Directive) {
	var l *layout // most files have no directive
	for _, group := range syntax.Comments {
		for _, comment := range group.List {
			for _, d := range parse(comment.Text) {
				if l == nil {
					l = newLayout(pkg.Fset.File(syntax.FileStart), syntax)
				}
				l.place(pkg, &d, group, comment)
				all = append(all, d)
			}
		}
	}
	return all
}

// place gives d its position, and what it covers.
func (l *layout) place(pkg *source.Package, d *Directive, group *ast.CommentGroup, comment *ast.Comment) {
	from, to := l.covered(group, comment, d.Nolint)
	d.Pos, d.Covers = pkg.Pos(comment), Span{l.file.Offset(l.file.LineStart(from)), l.file.Size()}
	if to < l.file.LineCount() {
		d.Covers[1] = l.file.Offset(l.file.LineStart(to + 1))
	}
	// A nolint comment is never called unused, so what it covers does not matter.
	for line := from; line <= to && !d.Nolint; line++ {
		for _, n := range l.starts[line] {
			d.note(pkg, n)
		}
	}
}

func newLayout(file *token.File, syntax *ast.File) *layout {
	l := &layout{file: file, first: map[int]token.Pos{}, starts: map[int][]ast.Node{}}
	ast.Inspect(syntax, func(n ast.Node) bool {
		if _, isComment := n.(*ast.CommentGroup); n == nil || isComment {
			return false
		}
		l.starts[l.line(n.Pos())] = append(l.starts[l.line(n.Pos())], n)
		for _, pos := range []token.Pos{n.Pos(), n.End()} {
			if first, ok := l.first[l.line(pos)]; !ok || pos < first {
				l.first[l.line(pos)] = pos
			}
		}
		return true
	})
	return l
}

func (l *layout) line(pos token.Pos) int { return l.file.PositionFor(pos, false).Line }

func (l *layout) column(pos token.Pos) int { return l.file.PositionFor(pos, false).Column }

// covered returns the first and last line that a directive speaks for.
// As in golangci-lint, a nolint comment also covers a block or a file that it stands above.
func (l *layout) covered(group *ast.CommentGroup, comment *ast.Comment, nolint bool) (from, to int) {
	line, below := l.line(comment.Pos()), l.line(group.End())+1
	first, hasCode := l.first[line]
	// golangci-lint takes any comment to stand above what starts in its column on the next line.
	aligned := nolint && slices.ContainsFunc(l.starts[below], func(n ast.Node) bool { return l.column(n.Pos()) == l.column(group.Pos()) })
	if hasCode && first <= comment.Pos() && !aligned {
		return line, line
	}
	to = below
	for _, n := range l.starts[below] {
		if nolint || isOnePiece(n) {
			to = max(to, l.line(n.End()))
		}
	}
	return l.line(group.Pos()), to
}

// isOnePiece tells a declaration or a simple statement, which a directive above covers however its lines are
// broken, from a statement that holds others.
func isOnePiece(n ast.Node) bool {
	switch n.(type) {
	case ast.Decl, ast.Spec, *ast.FuncLit, *ast.CallExpr, *ast.CompositeLit,
		*ast.ExprStmt, *ast.AssignStmt, *ast.ReturnStmt, *ast.SendStmt:
		return true
	}
	return false
}

// note records what a covered node may hold.
func (d *Directive) note(pkg *source.Package, n ast.Node) {
	expr, _ := n.(ast.Expr)
	if ident, ok := n.(*ast.Ident); ok {
		_, isConst := pkg.Info.Defs[ident].(*types.Const)
		d.Constants = d.Constants || isConst
	}
	if ret, ok := n.(*ast.ReturnStmt); ok && len(ret.Results) == 0 {
		d.Values = true // it may return a named result
	}
	switch tv := pkg.Info.Types[expr]; {
	case tv.Value != nil:
		d.Constants = true
	case tv.IsValue() && !tv.IsNil() && mayCarryError(tv.Type, pkg.Module):
		d.Values = true
	}
}

// mayCarryError is false for numbers, functions, and other modules' types such as a request or a response writer.
func mayCarryError(t types.Type, module source.Module) bool {
	if method, _, _ := types.LookupFieldOrMethod(t, true, nil, "Error"); method != nil {
		if sig, ok := method.Type().(*types.Signature); ok && sig.Params().Len() == 0 {
			return true
		}
	}
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return t.Info()&types.IsString != 0
	case *types.Signature:
		return false
	case *types.Pointer:
		return mayCarryError(t.Elem(), module)
	case *types.Named:
		switch t.Underlying().(type) {
		case *types.Struct, *types.Interface:
			return t.Obj().Pkg() == nil || strings.HasPrefix(t.Obj().Pkg().Path(), module.Path)
		}
	}
	return true
}
