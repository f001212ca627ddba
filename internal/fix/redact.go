package fix

import (
	"go/ast"
	"go/token"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/errlint/errlint/internal/check"
)

// redact replaces an error's text with a fixed message, and sees to it that the error is logged or kept.
func (d *draft) redact(r *check.Redact) string {
	text, ok := d.expr(r.Text)
	if !ok || !isWholeValue(text) {
		return ""
	}
	if text, ok = d.replaceable(text); !ok {
		return ""
	}
	leaked, message := text.Node().(ast.Expr), messageFor(r.Status)
	var topic string
	switch op, isOperand := d.operandOf(text); {
	case isOperand && op.verb == "%w":
		return "" // callers may look for the wrapped error
	case isOperand:
		topic = d.redactOperand(op, leaked, message)
	case r.AsErr || errorOf(leaked) == leaked && isTemplateData(text):
		fixed := d.newError(text) + "(" + strconv.Quote(message) + ")"
		if fixed == d.text(leaked) {
			return ""
		}
		d.replace(leaked, fixed)
	default:
		topic = d.redactString(text, message)
	}
	err := errorOf(leaked)
	if r.Kept && d.isUsedBeside(text, err) || d.isLogged(text, err) {
		return "Send a fixed message"
	}
	if !d.log(text, err, topic) {
		return ""
	}
	return "Log the error and send a fixed message"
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

// redactOperand takes an operand out of its call, and returns what the format says before it, if that says enough.
func (d *draft) redactOperand(op operand, arg ast.Expr, message string) (topic string) {
	quote, before := op.before[:1], op.before[1:]
	format := op.before + message + op.after
	if lead, ok := leadIn(before); ok && strings.TrimPrefix(op.after, `\n`) == quote {
		format = quote + lead + op.after
		if op.only {
			topic = strings.ReplaceAll(quote+lead+quote, "%%", "%")
		}
	} else if strings.HasSuffix(op.verb, "q") {
		// The quotes may be what makes the text valid JSON.
		d.replace(arg, strconv.Quote(message))
		return ""
	}
	if op.only && d.isCallOf(op.call, "fmt", "Sprintf") {
		d.replace(op.call.Node(), strings.ReplaceAll(format, "%%", "%"))
		d.drop("fmt")
		return topic
	}
	d.replace(op.format, format)
	d.edit(d.end(op.previous), d.end(arg), "")
	return topic
}

// redactString replaces the text at c. A literal that only leads up to it is left to stand alone, and is returned.
func (d *draft) redactString(c inspector.Cursor, message string) (topic string) {
	if sum, ok := c.Parent().Node().(*ast.BinaryExpr); ok && sum.Op == token.ADD && sum.Y == c.Node() {
		left := sum.X
		if inner, ok := left.(*ast.BinaryExpr); ok && inner.Op == token.ADD {
			left = inner.Y
		}
		if literal, ok := left.(*ast.BasicLit); ok {
			text := d.text(literal)
			quote, before := text[:1], text[1:len(text)-1]
			lead, enough := leadIn(before)
			if !enough || c.Parent().ParentEdgeKind() == edge.BinaryExpr_X {
				lead = before + message
			} else if left == sum.X {
				topic = quote + lead + quote
			}
			d.edit(d.start(literal), d.end(sum), quote+lead+quote)
			return topic
		}
	}
	d.replace(c.Node(), strconv.Quote(message))
	return ""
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

// isTemplateData reports whether c is given to a template, which may call its Error method.
func isTemplateData(c inspector.Cursor) bool {
	call, ok := c.Parent().Node().(*ast.CallExpr)
	return ok && slices.ContainsFunc(chain(call), func(name string) bool { return name == "Execute" || name == "ExecuteTemplate" })
}

// newError spells errors.New. A file that imports github.com/pkg/errors goes on using that.
func (d *draft) newError(c inspector.Cursor) string {
	ref := standard("errors", "New")
	for _, spec := range d.syntax.Imports {
		if spec.Name == nil && importPath(spec) == "github.com/pkg/errors" {
			ref.Pkg = importPath(spec)
		}
	}
	return d.spell(c, ref)
}
