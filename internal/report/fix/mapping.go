package fix

import (
	"go/ast"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/errlint/errlint/internal/model/check"
)

// mappingBefore returns the earlier statement, if any, that gives the variable at c a code in some of its branches.
// To wrap the variable at c would hide those codes.
func (d *draft) mappingBefore(c inspector.Cursor, w *check.Wrap) (inspector.Cursor, bool) {
	if !isName(c.Node()) {
		return c, false
	}
	name := d.text(c.Node())
	for at := range c.Enclosing() {
		if declares(initOf(at.Node()), name) {
			break
		} else if !inBlock(at) {
			continue
		}
		for distance, before := range neighbours(at, inspector.Cursor.PrevSibling) {
			if distance == reach {
				return c, true // there may be one, out of reach
			} else if !d.assigns(before, name) {
				continue
			}
			switch before.Node().(type) {
			case *ast.AssignStmt, *ast.DeclStmt:
				return c, false
			}
			if d.recodes(before, name, w) {
				return before, true
			}
		}
	}
	return c, false
}

func initOf(n ast.Node) ast.Stmt {
	switch n := n.(type) {
	case *ast.IfStmt:
		return n.Init
	case *ast.SwitchStmt:
		return n.Init
	}
	return nil
}

// recodes reports whether a branch under c gives the variable a value that is made from it, is a named error, or comes
// from the wrapper's package.
func (d *draft) recodes(c inspector.Cursor, name string, w *check.Wrap) bool {
	for _, use := range d.mentions(c, name) {
		assign, ok := use.Parent().Node().(*ast.AssignStmt)
		if !ok || use.ParentEdgeKind() != edge.AssignStmt_Lhs || len(assign.Lhs) != 1 || declares(assign, name) {
			continue
		}
		value := use.Parent().ChildAt(edge.AssignStmt_Rhs, 0)
		names := chain(assign.Rhs[0])
		if isName(value.Node()) || len(d.mentions(value, name)) > 0 || slices.Contains(names, w.Wrapper.Name) || slices.Contains(names, w.Wrapper.PkgName) {
			return true
		}
	}
	return false
}

// completeMapping gives a switch or if statement before c the branch that it lacks, for all other errors.
func (d *draft) completeMapping(mapping, c inspector.Cursor, w *check.Wrap) bool {
	err := d.text(c.Node())
	if _, ok := statement(c); !ok || !d.leadsTo(mapping, c, w) || declares(initOf(mapping.Node()), err) {
		return false
	}
	body, ok := d.body(c, w, err, err+" = ")
	indent, _ := d.indent(mapping.Node())
	brace := d.end(mapping.Node()) - len("}")
	switch last := mapping.Node().(type) {
	case *ast.SwitchStmt:
		if slices.ContainsFunc(last.Body.List, func(s ast.Stmt) bool { return s.(*ast.CaseClause).List == nil }) {
			return false
		}
		d.edit(brace, brace, strings.Join(slices.Concat([]string{"default:"}, body, []string{""}), "\n"+indent))
		return ok && d.lineStart(brace)+len(indent) == brace
	case *ast.IfStmt:
		for last.Else != nil {
			next, isIf := last.Else.(*ast.IfStmt)
			if !isIf {
				return false
			}
			last = next
		}
		d.edit(brace, brace, strings.Join(slices.Concat([]string{"} else {"}, body, []string{""}), "\n"+indent))
		return ok
	}
	return false
}

// leadsTo reports whether mapping alone gives codes to the variable at c, and stands in the same block as c.
func (d *draft) leadsTo(mapping, c inspector.Cursor, w *check.Wrap) bool {
	stmt, _ := statement(c)
	name := d.text(c.Node())
	for _, other := range neighbours(stmt, inspector.Cursor.PrevSibling) {
		if other != mapping && d.recodes(other, name, w) {
			return false
		}
	}
	return mapping.Parent() == stmt.Parent()
}
