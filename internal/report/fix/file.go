package fix

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"go/version"
	"iter"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/errlint/errlint/internal/model/source"
)

// file is a parsed file, and what the fixes accepted so far do to it.
type file struct {
	src    []byte
	eol    string
	tok    *token.File
	syntax *ast.File
	root   inspector.Cursor
	exprs  map[[2]int]inspector.Cursor // by start and end
	scopes
	uses map[string]int // how often each name that no function declares qualifies another, as an import's does

	accepted []Edit            // sorted
	added    map[string]string // the paths of new imports, by name
	needed   map[string]bool
	dropped  map[string]int
	logged   map[ast.Node]logLine // the lines that go before statements
}

func parseFile(src []byte) *file {
	fset := token.NewFileSet()
	syntax, err := parser.ParseFile(fset, "", src, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil
	}
	f := &file{
		src: src, eol: lineEnding(src), tok: fset.File(syntax.FileStart), syntax: syntax,
		root:  inspector.New([]*ast.File{syntax}).Root(),
		added: map[string]string{}, needed: map[string]bool{}, dropped: map[string]int{}, logged: map[ast.Node]logLine{},
	}
	f.exprs = map[[2]int]inspector.Cursor{}
	for c := range f.root.Preorder() {
		if e, ok := c.Node().(ast.Expr); ok {
			f.exprs[[2]int{f.start(e), f.end(e)}] = c
		}
	}
	f.scopes = scopesOf(f.root)
	f.uses = f.qualifiers(f.root)
	return f
}

func (f *file) start(n ast.Node) int   { return f.tok.Offset(n.Pos()) }
func (f *file) end(n ast.Node) int     { return f.tok.Offset(n.End()) }
func (f *file) text(n ast.Node) string { return string(f.src[f.start(n):f.end(n)]) }

// lineStart returns the offset of the line that holds offset.
func (f *file) lineStart(offset int) int { return bytes.LastIndexByte(f.src[:offset], '\n') + 1 }

// lineEnd returns the offset of the line break after offset, and that of the next line.
func (f *file) lineEnd(offset int) (end, next int) {
	line, _, found := bytes.Cut(f.src[offset:], []byte("\n"))
	if !found {
		return len(f.src), len(f.src)
	}
	return offset + len(bytes.TrimSuffix(line, []byte("\r"))), offset + len(line) + 1
}

// indent returns the white space that starts the line of n, and whether n follows it directly.
func (f *file) indent(n ast.Node) (indent string, first bool) {
	before := string(f.src[f.lineStart(f.start(n)):f.start(n)])
	rest := strings.TrimLeft(before, " \t")
	return strings.TrimSuffix(before, rest), rest == ""
}

// edit takes text whose own line breaks are "\n".
func (d *draft) edit(start, end int, text string) {
	d.edits = append(d.edits, Edit{start, end, strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\n", d.eol)})
}

func (d *draft) replace(n ast.Node, text string) { d.edit(d.start(n), d.end(n), text) }

// insertBefore puts lines before a statement, and before the comments above it, which may be directives for it.
func (d *draft) insertBefore(stmt ast.Node, lines ...string) {
	indent, first := d.indent(stmt)
	if !first {
		d.edit(d.start(stmt), d.start(stmt), strings.Join(lines, "\n"+indent)+"; ")
		return
	}
	at := d.lineStart(d.start(stmt))
	i, _ := slices.BinarySearchFunc(d.syntax.Comments, stmt.Pos(), func(g *ast.CommentGroup, pos token.Pos) int { return int(g.Pos() - pos) })
	if i > 0 {
		above := d.syntax.Comments[i-1]
		_, alone := d.indent(above)
		if _, next := d.lineEnd(d.end(above)); alone && next == at && len(bytes.TrimSpace(d.src[d.end(above):next])) == 0 {
			at = d.lineStart(d.start(above))
		}
	}
	d.edit(at, at, indent+strings.Join(lines, "\n"+indent)+"\n")
}

// holds reports whether pos lies in the finding's file.
func (d *draft) holds(pos source.Pos) bool {
	return pos.Parsed == d.finding.Pos.Parsed && 0 <= pos.Offset && pos.Offset <= pos.End && pos.End <= len(d.src)
}

// around returns the innermost node that holds the text at pos.
func (d *draft) around(pos source.Pos) (inspector.Cursor, bool) {
	if c, ok := d.expr(pos); ok || !d.holds(pos) {
		return c, ok
	}
	return d.root.FindByPos(d.tok.Pos(pos.Offset), d.tok.Pos(pos.End))
}

// expr returns the expression whose text is exactly that at pos.
func (d *draft) expr(pos source.Pos) (inspector.Cursor, bool) {
	c, ok := d.exprs[[2]int{pos.Offset, pos.End}]
	return c, ok && d.holds(pos)
}

// hasGo reports whether the module may use what a Go release brought.
func (d *draft) hasGo(release string) bool {
	return version.Compare(version.Lang("go"+d.finding.Repair.GoVersion), release) >= 0
}

// statement returns the statement of a block that evaluates c first thing and always, so that code put before that
// statement can evaluate c too.
func statement(c inspector.Cursor) (inspector.Cursor, bool) {
	for ; c.Node() != nil; c = c.Parent() {
		if inBlock(c) {
			return c, true
		}
		switch parent := c.Parent().Node().(type) {
		case *ast.BinaryExpr:
			if parent.Op == token.LAND || parent.Op == token.LOR {
				return c, false
			}
		case *ast.IfStmt:
			if c.Node() != parent.Init {
				return c, false
			}
		case *ast.ForStmt, *ast.RangeStmt, *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.CaseClause, *ast.CommClause, *ast.LabeledStmt:
			return c, false
		}
	}
	return c, false
}

// inBlock reports whether c is one of a list of statements.
func inBlock(c inspector.Cursor) bool {
	switch c.Node().(type) {
	case *ast.CaseClause, *ast.CommClause:
		return false
	}
	return slices.Contains([]edge.Kind{edge.BlockStmt_List, edge.CaseClause_Body, edge.CommClause_Body}, c.ParentEdgeKind())
}

// reach is how many statements away a fix looks, which keeps its cost in a very long function in bounds.
const reach = 50

// neighbours yields the nodes within reach that step leads to from c, nearest first.
func neighbours(c inspector.Cursor, step func(inspector.Cursor) (inspector.Cursor, bool)) iter.Seq2[int, inspector.Cursor] {
	return func(yield func(int, inspector.Cursor) bool) {
		for distance, at := 1, c; distance <= reach; distance++ {
			var more bool
			if at, more = step(at); !more || !yield(distance, at) {
				return
			}
		}
	}
}

// declaration returns the package-level declaration that holds c.
func declaration(c inspector.Cursor) inspector.Cursor {
	for up := range c.Enclosing() {
		if up.ParentEdgeKind() == edge.File_Decls {
			return up
		}
	}
	return c
}

// isName reports whether e is a variable or a field of one, which can be evaluated any number of times.
func isName(e ast.Node) bool {
	if sel, ok := e.(*ast.SelectorExpr); ok {
		return isName(sel.X)
	}
	_, ok := e.(*ast.Ident)
	return ok
}

// errorOf returns x of a call x.Error(), and any other expression as it is.
func errorOf(e ast.Expr) ast.Expr {
	if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 0 {
		if sel, ok := call.Fun.(*ast.SelectorExpr); ok && sel.Sel.Name == "Error" {
			return sel.X
		}
	}
	return e
}

// mentions returns the expressions under c that read as text.
func (f *file) mentions(c inspector.Cursor, text string) (found []inspector.Cursor) {
	for e := range c.Preorder((*ast.Ident)(nil), (*ast.SelectorExpr)(nil)) {
		if e.ParentEdgeKind() != edge.SelectorExpr_Sel && string(f.src[f.start(e.Node()):f.end(e.Node())]) == text {
			found = append(found, e)
		}
	}
	return found
}

// assigns reports whether anything under c gives a value to the variable that reads as text.
func (f *file) assigns(c inspector.Cursor, text string) bool {
	return slices.ContainsFunc(f.mentions(c, text), func(use inspector.Cursor) bool {
		targets := []edge.Kind{edge.AssignStmt_Lhs, edge.ValueSpec_Names, edge.RangeStmt_Key, edge.RangeStmt_Value, edge.UnaryExpr_X}
		return slices.Contains(targets, use.ParentEdgeKind())
	})
}
