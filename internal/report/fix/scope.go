package fix

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
)

// scopes holds, for each name that a function declares, the stretches of the file in which it does. They are sorted
// and do not overlap.
type scopes map[string][]stretch

type stretch struct{ from, to token.Pos }

func scopesOf(root inspector.Cursor) scopes {
	s := scopes{}
	add := func(from, to token.Pos, declarations ...ast.Node) {
		for _, n := range declarations {
			for _, name := range declared(n) {
				s[name] = append(s[name], stretch{from, to})
			}
		}
	}
	for c := range root.Preorder() {
		switch n := c.Node().(type) {
		case *ast.FuncDecl:
			add(n.Type.End(), n.End(), n.Recv, n.Type.TypeParams, n.Type.Params, n.Type.Results)
		case *ast.FuncLit:
			add(n.Type.End(), n.End(), n.Type.Params, n.Type.Results)
		case *ast.RangeStmt:
			if n.Tok == token.DEFINE {
				add(n.Body.Pos(), n.End(), n.Key, n.Value)
			}
		case *ast.AssignStmt, *ast.DeclStmt, *ast.LabeledStmt:
			add(n.End(), c.Parent().Node().End(), n)
		}
	}
	for name, all := range s {
		slices.SortFunc(all, func(a, b stretch) int { return cmp.Compare(a.from, b.from) })
		merged := all[:1]
		for _, next := range all[1:] {
			if last := &merged[len(merged)-1]; next.from <= last.to {
				last.to = max(last.to, next.to)
			} else {
				merged = append(merged, next)
			}
		}
		s[name] = merged
	}
	return s
}

// isLocal reports whether, at c, name means something that an enclosing function declares.
func (s scopes) isLocal(c inspector.Cursor, name string) bool {
	pos := c.Node().Pos()
	i, _ := slices.BinarySearchFunc(s[name], pos, func(in stretch, pos token.Pos) int { return cmp.Compare(in.to-1, pos) })
	return i < len(s[name]) && s[name][i].from <= pos
}

// qualifiers counts the names before a dot that no function declares: imports and package-level names.
func (s scopes) qualifiers(root inspector.Cursor) map[string]int {
	uses := map[string]int{}
	for sel := range root.Preorder((*ast.SelectorExpr)(nil)) {
		if x, ok := sel.Node().(*ast.SelectorExpr).X.(*ast.Ident); ok && !s.isLocal(sel, x.Name) {
			uses[x.Name]++
		}
	}
	return uses
}

func declares(n ast.Node, name string) bool { return slices.Contains(declared(n), name) }

// declared returns the names that a statement or a list of parameters declares.
func declared(n ast.Node) []string {
	switch n := n.(type) {
	case *ast.Ident:
		return []string{n.Name}
	case *ast.AssignStmt:
		if n.Tok == token.DEFINE {
			return allDeclared(n.Lhs)
		}
	case *ast.LabeledStmt:
		return declared(n.Stmt)
	case *ast.DeclStmt:
		return allDeclared(n.Decl.(*ast.GenDecl).Specs)
	case *ast.ValueSpec:
		return allDeclared(n.Names)
	case *ast.TypeSpec:
		return declared(n.Name)
	case *ast.FieldList:
		if n != nil {
			return allDeclared(n.List)
		}
	case *ast.Field:
		return allDeclared(n.Names)
	}
	return nil
}

func allDeclared[N ast.Node](nodes []N) (names []string) {
	for _, n := range nodes {
		names = append(names, declared(n)...)
	}
	return names
}
