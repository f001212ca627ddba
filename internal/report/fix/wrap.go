package fix

import (
	"cmp"
	"go/ast"
	"go/parser"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/errlint/errlint/internal/model/check"
)

// wrap passes an error through the project's wrapper. Where the wrapper takes no cause, the error is logged.
func (d *draft) wrap(w *check.Wrap) string {
	c, ok := d.expr(w.Err)
	if !ok {
		return ""
	}
	err := c.Node().(ast.Expr)
	_, isVariable := err.(*ast.Ident)
	if !w.KeepsCause() && d.isCallOf(c, "errors", "New") {
		return "" // the handler's own words would only go to the log
	}
	if d.isMapped(c) {
		return ""
	}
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
		ok = call != "" && (w.KeepsCause() || d.logCause(c))
	}
	if !ok {
		return ""
	}
	if !w.KeepsCause() {
		return "Log the error and answer with " + w.Wrapper.String()
	}
	return "Wrap the error with " + w.Wrapper.String()
}

// isMapped reports whether the error at c comes from a function that is given an error, and does more than add words.
// The code belongs in that function.
func (d *draft) isMapped(c inspector.Cursor) bool {
	call, ok := c.Node().(*ast.CallExpr)
	if !ok || !slices.ContainsFunc(call.Args, isNamedAsError) {
		return false
	}
	names := chain(call)
	return len(names) == 0 || names[0] != "fmt" && names[0] != "errors"
}

// logCause sees to it that the error at c, which the fix removes, is logged. Of an error that only puts words before
// another, the words become the log's message.
func (d *draft) logCause(c inspector.Cursor) bool {
	cause := d.causeOf(c, false)
	d.drop(cause.pkg)
	_, ok := d.keepInLog(c, cause.err, cause.words)
	return ok
}

// words returns a text that the wrapper is given at c, or "".
func (d *draft) words(c inspector.Cursor, arg check.Arg) string {
	cause := d.causeOf(c, false)
	switch {
	case arg.Private:
		return strconv.Quote(cmp.Or(cause.words, d.topic(c, d.text(c.Node()))))
	case cause.isMessage && !strings.Contains(cause.words, "%"):
		return strconv.Quote(cause.words)
	}
	return d.message(c)
}

// wrapped returns the call of the wrapper on err as it is written at c, or "" if something cannot be named there.
func (d *draft) wrapped(c inspector.Cursor, w *check.Wrap, err string) string {
	parts := []string{d.spell(c, w.Wrapper)}
	for _, arg := range w.Args {
		switch {
		case arg.Ref.Name != "":
			parts = append(parts, d.spell(c, arg.Ref))
		case arg.AsErr && d.words(c, arg) != "":
			parts = append(parts, d.newError(c, d.words(c, arg)))
		case arg.Message:
			parts = append(parts, d.words(c, arg))
		case arg.Literal != "":
			parts = append(parts, arg.Literal)
		default:
			parts = append(parts, err)
		}
	}
	call := parts[0] + "(" + strings.Join(parts[1:], ", ") + ")"
	switch {
	case slices.Contains(parts, ""):
		return ""
	case len(w.Args) == 0:
		return parts[0]
	case w.Then != "":
		return call + "." + w.Then + "(" + err + ")"
	}
	return call
}

// body returns the indented lines of a branch that wraps the variable err and hands the result to use, as "return ".
func (d *draft) body(c inspector.Cursor, w *check.Wrap, err, use string) (lines []string, ok bool) {
	if logged := d.logging(c, c.Node().(ast.Expr)); !w.KeepsCause() && logged != always {
		topic := calleeName(c.Node())
		if topic != "" {
			topic += d.finding.Repair.Log.Failed
		}
		log := d.logCall(c, d.logLine(c, err, topic))
		if log == "" || logged == sometimes {
			return nil, false
		}
		lines = append(lines, "\t"+log)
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
