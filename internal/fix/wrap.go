package fix

import (
	"go/ast"
	"go/parser"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/errlint/errlint/internal/check"
)

// wrap passes an error through the project's wrapper. Where the wrapper takes no cause, the error is logged.
func (d *draft) wrap(w *check.Wrap) string {
	c, ok := d.expr(w.Err)
	if !ok {
		return ""
	}
	err := c.Node().(ast.Expr)
	_, isVariable := err.(*ast.Ident)
	switch mapping, mapped := d.mappingBefore(c, w); {
	case mapped:
		ok = !w.MayBeNil && d.completeMapping(mapping, c, w)
	case w.MayBeNil && isVariable:
		ok = d.wrapVariable(c, w)
	case w.MayBeNil:
		ok = d.wrapResult(c, w)
	default:
		call := d.wrapped(c, w, d.text(err))
		d.replace(err, call)
		ok = call != "" && (keepsCause(w) || d.isLogged(c, err) || d.log(c, err, ""))
	}
	if !ok {
		return ""
	}
	return "Wrap the error with " + w.Wrapper.String()
}

func keepsCause(w *check.Wrap) bool { return slices.Contains(w.Args, check.Arg{}) }

// wrapped returns the call of the wrapper on err as it is written at c, or "" if something cannot be named there.
func (d *draft) wrapped(c inspector.Cursor, w *check.Wrap, err string) string {
	parts := []string{d.spell(c, w.Wrapper)}
	for _, arg := range w.Args {
		switch {
		case arg.Ref.Name != "":
			parts = append(parts, d.spell(c, arg.Ref))
		case arg.Literal != "":
			parts = append(parts, arg.Literal)
		default:
			parts = append(parts, err)
		}
	}
	if slices.Contains(parts, "") {
		return ""
	}
	return parts[0] + "(" + strings.Join(parts[1:], ", ") + ")"
}

// body returns the indented lines of a branch that wraps the variable err and hands the result to use, as "return ".
func (d *draft) body(c inspector.Cursor, w *check.Wrap, err, use string) (lines []string, ok bool) {
	if !keepsCause(w) && !d.isLogged(c, c.Node().(ast.Expr)) {
		lines = append(lines, "\t"+d.logCall(c, logLine{err: err}))
	}
	call := d.wrapped(c, w, err)
	return append(lines, "\t"+use+call), call != ""
}

// wrapVariable wraps a variable that may be nil, before the statement that uses it.
func (d *draft) wrapVariable(c inspector.Cursor, w *check.Wrap) bool {
	err := d.text(c.Node())
	stmt, ok := statement(c)
	if !ok || !d.isLocal(c, err) {
		return false
	}
	body, ok := d.body(c, w, err, err+" = ")
	d.insertBefore(stmt.Node(), slices.Concat([]string{"if " + err + " != nil {"}, body, []string{"}"})...)
	return ok
}

// wrapResult turns "return f()" into a test of what f returns.
func (d *draft) wrapResult(c inspector.Cursor, w *check.Wrap) bool {
	ret, ok := c.Parent().Node().(*ast.ReturnStmt)
	if !ok || len(ret.Results) != 1 || !inBlock(c.Parent()) {
		return false
	}
	result := d.text(c.Node())
	if _, err := parser.ParseExpr("func() { if _ = " + result + "; true {} }"); err != nil {
		result = "(" + result + ")" // the brace of a composite literal would be taken for that of the block
	}
	body, ok := d.body(c, w, "err", "return ")
	indent, _ := d.indent(ret)
	lines := slices.Concat([]string{"if err := " + result + "; err != nil {"}, body, []string{"}", "return nil"})
	d.replace(ret, strings.Join(lines, "\n"+indent))
	return ok
}
