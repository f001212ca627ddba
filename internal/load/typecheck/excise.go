package typecheck

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ast/astutil"
)

// excise cuts the smallest piece around each fault out of files, and returns the places of the cuts in order.
// A fault in a declaration's name or type has no such piece.
func excise(files []*ast.File, faults []fault) []token.Pos {
	doomed := map[ast.Node]bool{}
	for _, f := range faults {
		for _, file := range files {
			if file.FileStart <= f.pos && f.pos <= file.FileEnd {
				doomed[pieceAround(file, f.pos)] = true
			}
		}
	}
	if doomed[nil] {
		return nil
	}
	var cuts []token.Pos
	for _, file := range files {
		astutil.Apply(file, func(c *astutil.Cursor) bool {
			if doomed[c.Node()] {
				cuts = append(cuts, c.Node().Pos())
				cut(c)
			}
			return true
		}, nil)
	}
	slices.Sort(cuts)
	return cuts
}

// pieceAround returns the innermost condition, statement, function body or package variable at pos, or nil.
func pieceAround(file *ast.File, pos token.Pos) ast.Node {
	var piece ast.Node
	ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
		if n == file {
			return true
		}
		if pos < n.Pos() || pos >= n.End() {
			return false
		}
		if canCut(n, stack) {
			piece = n
		}
		return true
	})
	return piece
}

func canCut(n ast.Node, stack []ast.Node) bool {
	switch parent := stack[len(stack)-1].(type) {
	case *ast.IfStmt:
		return n == parent.Cond || n == parent.Init
	case *ast.FuncDecl:
		return n == parent.Body
	case *ast.FuncLit:
		return n == parent.Body
	case *ast.GenDecl:
		return parent.Tok == token.VAR && len(stack) == 2
	case *ast.BlockStmt, *ast.CaseClause, *ast.CommClause:
		switch n.(type) {
		case *ast.CaseClause, *ast.CommClause:
			return false
		case ast.Stmt:
			return true
		}
	}
	return false
}

func cut(c *astutil.Cursor) {
	pos := c.Node().Pos()
	never := endlessLoop(pos)
	switch n := c.Node().(type) {
	case ast.Expr:
		c.Replace(unknownValue(pos, &ast.Ident{NamePos: pos, Name: "bool"})) // both branches stay alive
	case *ast.ValueSpec:
		c.Replace(withoutValue(n))
	case *ast.ReturnStmt:
		c.Replace(never)
	case *ast.BlockStmt:
		// The fault of a whole body is a missing return.
		n.List = append(n.List, never)
	default:
		c.Replace(&ast.EmptyStmt{Semicolon: pos, Implicit: true})
	}
}

// withoutValue returns the variables with their type alone. Where that is not given, or is at fault, it declares nothing.
func withoutValue(spec *ast.ValueSpec) *ast.ValueSpec {
	if spec.Type != nil && len(spec.Values) > 0 {
		return &ast.ValueSpec{Names: spec.Names, Type: spec.Type}
	}
	return &ast.ValueSpec{Names: []*ast.Ident{{NamePos: spec.Pos(), Name: "_"}}, Type: &ast.Ident{NamePos: spec.Pos(), Name: "bool"}}
}

// unknownValue returns <-make(chan T) for the type T.
func unknownValue(pos token.Pos, t ast.Expr) ast.Expr {
	channel := &ast.ChanType{Begin: pos, Dir: ast.SEND | ast.RECV, Value: t}
	made := &ast.CallExpr{Fun: &ast.Ident{NamePos: pos, Name: "make"}, Lparen: pos, Args: []ast.Expr{channel}, Rparen: pos}
	return &ast.UnaryExpr{OpPos: pos, Op: token.ARROW, X: made}
}

// endlessLoop stands for a way out of a function whose results are unknown.
func endlessLoop(pos token.Pos) ast.Stmt {
	return &ast.ForStmt{For: pos, Body: &ast.BlockStmt{Lbrace: pos, Rbrace: pos}}
}
