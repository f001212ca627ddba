package fix

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// qualifiers counts, under c, the names before a dot that no function declares: imports and package-level names.
func qualifiers(c inspector.Cursor) map[string]int {
	uses := map[string]int{}
	for sel := range c.Preorder((*ast.SelectorExpr)(nil)) {
		if x, ok := sel.Node().(*ast.SelectorExpr).X.(*ast.Ident); ok && !isLocal(sel, x.Name) {
			uses[x.Name]++
		}
	}
	return uses
}

// isLocal reports whether, at c, name means something that an enclosing function declares.
func isLocal(c inspector.Cursor, name string) bool {
	for ; c.Node() != nil; c = c.Parent() {
		if slices.ContainsFunc(declaredFor(c), func(n ast.Node) bool { return declares(n, name) }) {
			return true
		}
	}
	return false
}

// declaredFor returns the parts of c's parent whose declarations are in scope in c.
func declaredFor(c inspector.Cursor) (nodes []ast.Node) {
	kind, index := c.ParentEdge()
	before := func(list []ast.Stmt) {
		for _, stmt := range list[:index] {
			nodes = append(nodes, stmt)
		}
	}
	switch parent := c.Parent().Node().(type) {
	case *ast.BlockStmt:
		before(parent.List)
	case *ast.CaseClause:
		if kind == edge.CaseClause_Body {
			before(parent.Body)
		}
	case *ast.CommClause:
		if kind == edge.CommClause_Body {
			nodes = append(nodes, parent.Comm)
			before(parent.Body)
		}
	case *ast.FuncDecl:
		if kind == edge.FuncDecl_Body {
			nodes = append(nodes, parent.Recv, parent.Type.TypeParams, parent.Type.Params, parent.Type.Results)
		}
	case *ast.FuncLit:
		if kind == edge.FuncLit_Body {
			nodes = append(nodes, parent.Type.Params, parent.Type.Results)
		}
	case *ast.IfStmt:
		nodes = append(nodes, parent.Init)
	case *ast.ForStmt:
		nodes = append(nodes, parent.Init)
	case *ast.SwitchStmt:
		nodes = append(nodes, parent.Init)
	case *ast.TypeSwitchStmt:
		nodes = append(nodes, parent.Init, parent.Assign)
	case *ast.RangeStmt:
		if kind == edge.RangeStmt_Body && parent.Tok == token.DEFINE {
			nodes = append(nodes, parent.Key, parent.Value)
		}
	}
	return slices.DeleteFunc(nodes, func(n ast.Node) bool { return n == c.Node() })
}

func declares(n ast.Node, name string) bool {
	switch n := n.(type) {
	case *ast.Ident:
		return n.Name == name
	case *ast.AssignStmt:
		return n.Tok == token.DEFINE && anyDeclares(n.Lhs, name)
	case *ast.LabeledStmt:
		return declares(n.Stmt, name)
	case *ast.DeclStmt:
		return anyDeclares(n.Decl.(*ast.GenDecl).Specs, name)
	case *ast.ValueSpec:
		return anyDeclares(n.Names, name)
	case *ast.TypeSpec:
		return n.Name.Name == name
	case *ast.FieldList:
		return n != nil && anyDeclares(n.List, name)
	case *ast.Field:
		return anyDeclares(n.Names, name)
	}
	return false
}

func anyDeclares[N ast.Node](nodes []N, name string) bool {
	return slices.ContainsFunc(nodes, func(n N) bool { return declares(n, name) })
}
