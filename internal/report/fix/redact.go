package fix

import (
	"go/ast"
	"go/token"
	"net/http"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/errlint/errlint/internal/model/check"
)

// redact replaces an error's text with a fixed message, and sees to it that the error is logged or kept.
func (d *draft) redact(r *check.Redact) string {
	text, ok := d.expr(r.Text)
	if !ok || !isWholeValue(text) {
		return ""
	}
	given := text
	if text, ok = d.replaceable(given); !ok {
		return ""
	}
	leaked, message := text.Node().(ast.Expr), messageFor(r.Status)
	op, isOperand := d.operandOf(text)
	// A failure's status shows that there is an error, unless a callee chose the status by that error.
	fails := r.Status >= 400 && (isOperand || !r.AsErr)
	if text == given && errorOf(leaked) == leaked && !fails && !d.isNonNil(text) {
		return ""
	}
	var words lead
	switch {
	case isOperand && op.verb == "%w":
		return "" // callers may look for the wrapped error
	case isOperand:
		words = d.redactOperand(op, leaked, message)
	case r.AsErr || errorOf(leaked) == leaked && isTemplateData(text):
		fixed := d.newError(text, strconv.Quote(message))
		if fixed == d.text(leaked) {
			return ""
		}
		d.replace(leaked, fixed)
	default:
		words = d.redactString(d.withIdleCalls(text), message)
	}
	err := errorOf(leaked)
	switch {
	case r.NeedsLead && !words.enough:
		return ""
	case r.Kept && d.isUsedBeside(text, err) || d.isLogged(text, err):
		return "Send a fixed message"
	case d.log(text, err, words.topic):
		return "Log the error and send a fixed message"
	}
	return ""
}

// lead is what the words before an error's text come to without it.
type lead struct {
	enough bool   // they are a message by themselves
	topic  string // a literal with all of them, if they are constant
}

func messageFor(status int) string {
	switch text := http.StatusText(status); {
	case status >= 400 && text != "":
		return strings.ToLower(text)
	case status >= 500:
		return "internal server error"
	}
	return "request failed"
}

// redactOperand takes an operand out of its call.
func (d *draft) redactOperand(op operand, arg ast.Expr, message string) (words lead) {
	quote, before := op.before[:1], op.before[1:]
	format := op.before + message + op.after
	if text, ok := leadIn(before); ok && strings.TrimPrefix(op.after, `\n`) == quote {
		format, words.enough = quote+text+op.after, true
		if op.only {
			words.topic = strings.ReplaceAll(quote+text+quote, "%%", "%")
		}
	} else if strings.HasSuffix(op.verb, "q") {
		// The quotes may be what makes the text valid JSON.
		d.replace(arg, strconv.Quote(message))
		return words
	}
	if op.only && d.isCallOf(op.call, "fmt", "Sprintf") {
		d.replace(op.call.Node(), strings.ReplaceAll(format, "%%", "%"))
		d.drop("fmt")
		return words
	}
	if op.only && !strings.Contains(format, "%") {
		d.stopFormatting(op.call)
	}
	d.replace(op.format, format)
	d.edit(d.end(op.previous), d.end(arg), "")
	return words
}

// plainForms holds, for functions that format, the one that takes a text as it is.
var plainForms = map[string]string{
	"fmt.Fprintf":                          "Fprint",
	"github.com/pkg/errors.Errorf":         "New",
	"google.golang.org/grpc/status.Errorf": "Error",
	"google.golang.org/grpc/status.Newf":   "New",
}

// stopFormatting changes the function of a call that has no operand left, where it has a plain form.
func (d *draft) stopFormatting(call inspector.Cursor) {
	fun, ok := call.Node().(*ast.CallExpr).Fun.(*ast.SelectorExpr)
	if !ok {
		return
	}
	for _, spec := range d.syntax.Imports {
		pkg := importPath(spec)
		if plain := plainForms[pkg+"."+fun.Sel.Name]; plain != "" && spec.Name == nil && d.isCallOf(call, path.Base(pkg), fun.Sel.Name) {
			d.replace(fun.Sel, plain)
		}
	}
}

// redactString replaces the text at c. A literal that only leads up to it is left to stand alone.
func (d *draft) redactString(c inspector.Cursor, message string) (words lead) {
	if sum, ok := c.Parent().Node().(*ast.BinaryExpr); ok && sum.Op == token.ADD && sum.Y == c.Node() {
		left := sum.X
		if inner, ok := left.(*ast.BinaryExpr); ok && inner.Op == token.ADD {
			left = inner.Y
		}
		if literal, ok := left.(*ast.BasicLit); ok {
			text := d.text(literal)
			quote, before := text[:1], text[1:len(text)-1]
			text, words.enough = leadIn(before)
			if words.enough = words.enough && c.Parent().ParentEdgeKind() != edge.BinaryExpr_X; !words.enough {
				text = before + message
			} else if left == sum.X {
				words.topic = quote + text + quote
			}
			d.edit(d.start(literal), d.end(sum), quote+text+quote)
			return words
		}
	}
	d.replace(c.Node(), strconv.Quote(message))
	return words
}

var (
	// joint is what stands between a message and the error's text: a colon, perhaps after a word such as "error".
	joint      = regexp.MustCompile(`(?i)(?:\s*[,;，；.!！]\s*(?:err|error|reason|cause|错误|原因))?\s*[:：]\s*$`)
	endOfHan   = regexp.MustCompile(`\p{Han}[!！。]?\s*$`)
	lastClause = regexp.MustCompile(`^.*(?:[,;，；.{]|\\n)`)
	sentence   = regexp.MustCompile(`\pL\S* +\S*\pL|[^\x00-\x7F]{3}`)
)

// leadIn returns text without its joint, where what is left is a message by itself, as "cannot save the order" is,
// and "error" and "order %d" are not. Chinese text often goes without a joint.
func leadIn(text string) (string, bool) {
	lead := strings.TrimRight(joint.ReplaceAllString(text, ""), " ")
	words := verbPattern.ReplaceAllString(lastClause.ReplaceAllString(lead, ""), "")
	return lead, (joint.MatchString(text) || endOfHan.MatchString(text)) && sentence.MatchString(words)
}

// isWholeValue reports whether another value can stand at c: it is a call of Error, or is handed on as it is.
func isWholeValue(c inspector.Cursor) bool {
	e := c.Node().(ast.Expr)
	handedOn := []edge.Kind{edge.CallExpr_Args, edge.ReturnStmt_Results, edge.KeyValueExpr_Value, edge.CompositeLit_Elts}
	return errorOf(e) != e || slices.Contains(handedOn, c.ParentEdgeKind())
}

// withIdleCalls extends c over the calls around it that would do nothing to a fixed message.
func (d *draft) withIdleCalls(c inspector.Cursor) inspector.Cursor {
	for _, idle := range [][2]string{{"fmt", "Sprint"}, {"strings", "TrimSpace"}, {"html", "EscapeString"}, {"template", "HTMLEscapeString"}} {
		if call := c.Parent(); d.isCallOf(call, idle[0], idle[1]) && len(call.Node().(*ast.CallExpr).Args) == 1 {
			d.drop(idle[0])
			return d.withIdleCalls(call)
		}
	}
	return c
}

// isTemplateData reports whether c is given to a template, which may call its Error method.
func isTemplateData(c inspector.Cursor) bool {
	call, ok := c.Parent().Node().(*ast.CallExpr)
	return ok && slices.ContainsFunc(chain(call), func(name string) bool { return name == "Execute" || name == "ExecuteTemplate" })
}

// newError spells errors.New of a literal. A file that imports github.com/pkg/errors goes on using that.
func (d *draft) newError(c inspector.Cursor, literal string) string {
	ref := standard("errors", "New")
	for _, spec := range d.syntax.Imports {
		if spec.Name == nil && importPath(spec) == "github.com/pkg/errors" {
			ref.Pkg = importPath(spec)
		}
	}
	return d.spell(c, ref) + "(" + literal + ")"
}
