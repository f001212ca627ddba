package lower

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"

	"github.com/errlint/errlint/internal/model/disclose"
)

// syntax finds the source of SSA instructions, which only have one token's position each.
type syntax struct {
	nodes  map[token.Pos]ast.Node // calls, comparisons, selections and returns
	stored map[token.Pos]ast.Expr // the value of each assignment and element
	// sensitive holds the constant expressions whose text gives something away, by text.
	sensitive map[string][]ast.Expr
	// flags says what the boolean constants with each value are named for. SSA keeps only the value.
	flags map[bool]polarity
}

// index replaces the contents of s by the given declarations.
func (s *syntax) index(info *types.Info, roots []ast.Node) {
	// Clearing a map costs by the room that it has.
	const mostReused = 512
	if s.nodes == nil || len(s.nodes)+len(s.stored) > mostReused {
		*s = syntax{map[token.Pos]ast.Node{}, map[token.Pos]ast.Expr{}, map[string][]ast.Expr{}, map[bool]polarity{}}
	}
	clear(s.nodes)
	clear(s.stored)
	clear(s.sensitive)
	clear(s.flags)
	for _, root := range roots {
		ast.Inspect(root, func(n ast.Node) bool {
			s.record(n)
			// Most expressions show that they are no constant text without a search of the types, which is slow.
			mayBeText := false
			switch n := n.(type) {
			case *ast.Ident:
				c, ok := info.Uses[n].(*types.Const)
				if mayBeText = ok; ok && c.Pkg() != nil && c.Val().Kind() == constant.Bool {
					value := constant.BoolVal(c.Val())
					s.flags[value] = cmp.Or(s.flags[value], polarityOf(n.Name))
				}
			case *ast.SelectorExpr:
				if _, qualified := n.X.(*ast.Ident); qualified && n.Sel.IsExported() {
					_, mayBeText = info.Uses[n.Sel].(*types.Const)
				}
			case *ast.BasicLit:
				mayBeText = n.Kind == token.STRING
			case *ast.BinaryExpr:
				mayBeText = n.Op == token.ADD
			}
			return !mayBeText || !s.noteText(info, n.(ast.Expr))
		})
	}
}

// noteText notes e if its text gives something away, and reports whether it is a constant text.
func (s *syntax) noteText(info *types.Info, e ast.Expr) bool {
	value := info.Types[e].Value
	if value == nil || value.Kind() != constant.String {
		return false
	}
	if text := constant.StringVal(value); disclose.Find(text) != "" {
		s.sensitive[text] = append(s.sensitive[text], e)
	}
	return true
}

func (s *syntax) record(n ast.Node) {
	switch n := n.(type) {
	case *ast.CallExpr:
		s.nodes[n.Lparen] = n
	case *ast.BinaryExpr:
		s.nodes[n.OpPos] = n
	case *ast.SelectorExpr:
		s.nodes[n.Sel.Pos()] = n
	case *ast.ReturnStmt:
		s.nodes[n.Return] = n
	case *ast.SendStmt:
		s.stored[n.Arrow] = n.Value
	case *ast.CompositeLit:
		s.nodes[n.Lbrace] = n
		for _, element := range n.Elts {
			if pair, ok := element.(*ast.KeyValueExpr); ok {
				s.stored[pair.Colon] = pair.Value
			} else {
				s.stored[element.Pos()] = element
			}
		}
	case *ast.ValueSpec:
		if len(n.Values) > 0 {
			for i, name := range n.Names {
				s.stored[name.Pos()] = n.Values[min(i, len(n.Values)-1)]
			}
		}
	case *ast.AssignStmt:
		for i, target := range n.Lhs {
			s.stored[storePos(target)] = n.Rhs[min(i, len(n.Rhs)-1)]
		}
	}
}

// storePos returns the position that SSA gives to an assignment to target.
func storePos(target ast.Expr) token.Pos {
	switch target := ast.Unparen(target).(type) {
	case *ast.SelectorExpr:
		return target.Sel.Pos()
	case *ast.IndexExpr:
		return target.Lbrack
	default:
		return target.Pos()
	}
}

// literal returns the expression that spells a sensitive text: the one within near, else the last before it.
func (s *syntax) literal(text string, near ast.Node, fn ast.Node) ast.Expr {
	var found ast.Expr
	for _, e := range s.sensitive[text] {
		switch {
		case near != nil && e.Pos() >= near.Pos() && e.End() <= near.End():
			return e
		case fn != nil && e.Pos() > fn.End():
		case found == nil || near != nil && e.Pos() < near.Pos():
			found = e
		}
	}
	return found
}
