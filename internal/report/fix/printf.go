package fix

import (
	"go/ast"
	"go/token"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/errlint/errlint/internal/model/check"
)

// operand is an argument of a call that a verb of a literal format prints.
type operand struct {
	call   inspector.Cursor
	format *ast.BasicLit
	// The format's source text before the verb, the verb with its flags, and the text after it.
	before, verb, after string
	previous            ast.Expr // the argument before this one
	only                bool     // the format has no other operand
}

var verbPattern = regexp.MustCompile(`%[-+# 0-9.*\[\]]*[a-zA-Z%]`)

// operandOf reports whether c is an operand: an argument after a string literal that has a verb for each that follows.
func (f *file) operandOf(c inspector.Cursor) (operand, bool) {
	kind, index := c.ParentEdge()
	if kind != edge.CallExpr_Args || c.Parent().Node().(*ast.CallExpr).Ellipsis.IsValid() {
		return operand{}, false
	}
	args := c.Parent().Node().(*ast.CallExpr).Args
	for i, arg := range args[:index] {
		format, ok := arg.(*ast.BasicLit)
		if !ok || format.Kind != token.STRING {
			continue
		}
		text := f.text(format)
		verbs := slices.DeleteFunc(verbPattern.FindAllStringIndex(text, -1), func(v []int) bool { return text[v[1]-1] == '%' })
		reorders := slices.ContainsFunc(verbs, func(v []int) bool { return strings.ContainsAny(text[v[0]:v[1]], "*[") })
		if len(verbs) == len(args)-i-1 && !reorders {
			v := verbs[index-i-1]
			return operand{c.Parent(), format, text[:v[0]], text[v[0]:v[1]], text[v[1]:], args[index-1], len(verbs) == 1}, true
		}
	}
	return operand{}, false
}

// rewrap keeps the code of an error that fmt.Errorf or errors.New flattens.
func (d *draft) rewrap(r *check.Rewrap) string {
	arg, ok := d.expr(r.Err)
	if !ok {
		return ""
	}
	if arg.ParentEdgeKind() == edge.SelectorExpr_X {
		arg = arg.Parent().Parent()
	}
	flat, ok := arg.Node().(ast.Expr)
	if !ok {
		return ""
	}
	err := errorOf(flat)
	if err != flat && d.isCallOf(arg.Parent(), "errors", "New") {
		d.replace(arg.Parent().Node(), d.text(err))
		d.drop("errors")
		return "Keep the error, and so its code"
	}
	op, ok := d.operandOf(arg)
	if !ok || !r.Unwraps || !slices.Contains([]string{"%v", "%s", "%+v"}, op.verb) {
		return ""
	}
	if wrapsAnother := strings.Contains(op.before+op.after, "%w"); wrapsAnother && !d.hasGo("go1.20") {
		return ""
	}
	d.replace(op.format, op.before+"%w"+op.after)
	if err != flat {
		d.edit(d.end(err), d.end(flat), "")
	}
	return "Wrap with %w to keep the code"
}
