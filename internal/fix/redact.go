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
	if !ok {
		return ""
	}
	if text, ok = d.replaceable(text); !ok {
		return ""
	}
	leaked := text.Node().(ast.Expr)
	message := messageFor(r.Status)
	var topic string
	if op, isOperand := d.operandOf(text); isOperand && op.verb == "%w" {
		return "" // callers may look for the wrapped error
	} else if r.AsErr {
		fixed := d.spell(text, standard("errors", "New")) + "(" + strconv.Quote(message) + ")"
		if fixed == d.text(leaked) {
			return ""
		}
		d.replace(leaked, fixed)
	} else if isOperand {
		topic = d.redactOperand(op, leaked, message)
	} else {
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
	colonAtEnd = regexp.MustCompile(`\s*[:：]\s*$`)
	lastClause = regexp.MustCompile(`^.*(?:[,;，；!！.。{]|\\n)`)
	sentence   = regexp.MustCompile(`\pL\S* +\S*\pL|[^\x00-\x7F]{3}`)
)

// leadIn returns text without the colon at its end, where what is left is a message by itself, as "cannot save the
// order" is, and "error" and "order %d" are not.
func leadIn(text string) (string, bool) {
	lead := colonAtEnd.ReplaceAllString(text, "")
	words := verbPattern.ReplaceAllString(lastClause.ReplaceAllString(lead, ""), "")
	return lead, lead != text && sentence.MatchString(words)
}

// replaceable returns the expression whose replacement changes the response and no decision of the program's.
// That is text itself, unless it goes into a variable that is also inspected: then it is the variable in the write.
func (d *draft) replaceable(text inspector.Cursor) (inspector.Cursor, bool) {
	finding, ok := d.around(d.finding.Pos)
	if !ok || declaration(finding) != declaration(text) {
		return text, false
	}
	write, _ := statement(finding)
	stmt, ok := statement(text)
	if write.Node() == nil {
		return text, false
	}
	if !ok || stmt == write {
		return text, ok
	}
	variable := targetOf(stmt.Node())
	if variable == nil {
		_, isCall := stmt.Node().(*ast.ExprStmt)
		return text, isCall
	}
	var written []inspector.Cursor
	inspected, assignments, scope := false, 0, declaration(text)
	if declares(stmt.Node(), variable.Name) {
		scope = stmt.Parent()
	}
	for _, use := range d.mentions(scope, variable.Name) {
		switch {
		case write.Contains(use):
			written = append(written, use)
		case isTarget(use):
			assignments++
		case !stmt.Contains(use) && !d.isHarmless(use):
			inspected = true
		}
	}
	if !inspected {
		return text, true
	}
	// The text must be all that the variable ever holds.
	holdsText := slices.Contains([]edge.Kind{edge.AssignStmt_Rhs, edge.ValueSpec_Values}, text.ParentEdgeKind())
	if holdsText && assignments == 1 && len(written) == 1 && declares(stmt.Node(), variable.Name) {
		return written[0], true
	}
	return text, false
}

// targetOf returns the one variable that stmt stores into, in whole or in part, or nil.
func targetOf(stmt ast.Node) *ast.Ident {
	var target ast.Node
	switch stmt := stmt.(type) {
	case *ast.AssignStmt:
		target = stmt.Lhs[0]
	case *ast.DeclStmt:
		target = stmt.Decl
	default:
		return nil
	}
	for n := range ast.Preorder(target) {
		if ident, ok := n.(*ast.Ident); ok {
			return ident
		}
	}
	return nil
}

// isTarget reports whether use is a variable that is stored into, in whole or in part.
func isTarget(use inspector.Cursor) bool {
	for slices.Contains([]edge.Kind{edge.SelectorExpr_X, edge.IndexExpr_X}, use.ParentEdgeKind()) {
		use = use.Parent()
	}
	return slices.Contains([]edge.Kind{edge.AssignStmt_Lhs, edge.ValueSpec_Names}, use.ParentEdgeKind())
}

// isHarmless reports whether a use of a variable works the same for any text that is not empty.
func (d *draft) isHarmless(use inspector.Cursor) bool {
	switch parent := use.Parent().Node().(type) {
	case *ast.CallExpr:
		return slices.Contains([]string{"len", "append"}, d.text(parent.Fun))
	case *ast.BinaryExpr:
		return slices.Contains([]string{`""`, "nil"}, d.text(parent.Y))
	}
	return false
}
