package fix

import (
	"go/ast"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
)

// logLine is a line that logs the error that reads as err.
type logLine struct {
	err, topic string
	level      string // a function of log/slog
}

// logLine gives what may be a client's fault a lower level, so that it wakes nobody.
func (d *draft) logLine(err, topic string) logLine {
	if r := d.finding.Repair.Redact; r != nil && r.NeedsLead {
		return logLine{err, topic, "Warn"}
	}
	return logLine{err, topic, "Error"}
}

// log puts a line that logs err before the statement that holds c, and reports whether it could.
// topic is a string literal that says what failed, or empty.
func (d *draft) log(c inspector.Cursor, err ast.Expr, topic string) bool {
	stmt, ok := statement(c)
	if !ok {
		return false
	}
	line := d.logLine(d.text(err), topic)
	// Where statements in a row send one error, their fixes share a line.
	if earlier := d.logged[stmt.Node()]; earlier.err == line.err {
		line = earlier
	}
	for _, before := range neighbours(stmt, inspector.Cursor.PrevSibling) {
		if !isName(err) || d.assigns(before, line.err) || mayLeave(before) {
			break
		}
		if earlier := d.logged[before.Node()]; earlier.err == line.err {
			stmt, line = before, earlier
			break
		}
	}
	d.logged[stmt.Node()] = line
	d.insertBefore(stmt.Node(), d.logCall(stmt, line))
	return true
}

func (d *draft) logCall(at inspector.Cursor, line logLine) string {
	topic := "request failed"
	if text, err := strconv.Unquote(line.topic); err == nil {
		topic = text
	} else if name := d.finding.Decl.Name; name != "" && !isParameter(at, line.err) {
		topic = name + " failed"
	}
	if d.hasGo("go1.21") {
		return d.spell(at, standard("log/slog", line.level)) + "(" + strconv.Quote(topic) + `, "error", ` + line.err + ")"
	}
	return d.spell(at, standard("log", "Printf")) + "(" + strconv.Quote(strings.ReplaceAll(topic, "%", "%%")+": %v") + ", " + line.err + ")"
}

// isParameter reports whether the function around c is given the error, and so is not what failed.
func isParameter(c inspector.Cursor, err string) bool {
	decl, ok := declaration(c).Node().(*ast.FuncDecl)
	return ok && declares(decl.Type.Params, err)
}

// isUsedBeside reports whether the statement that holds c, or the next, also uses the variable err.
func (d *draft) isUsedBeside(c inspector.Cursor, err ast.Expr) bool {
	stmt, ok := statement(c)
	if !ok || !isName(err) {
		return false
	}
	uses := d.mentions(stmt, d.text(err))
	if next, ok := stmt.NextSibling(); ok {
		uses = append(uses, d.mentions(next, d.text(err))...)
	}
	return slices.ContainsFunc(uses, func(use inspector.Cursor) bool { return !c.Contains(use) })
}

// isLogged reports whether the variable err, with the value that it has at c, is logged whenever c runs.
func (d *draft) isLogged(c inspector.Cursor, err ast.Expr) bool {
	stmt, ok := statement(c)
	if !ok || !isName(err) {
		return false
	}
	name := d.text(err)
	return d.isLoggedAfter(stmt, name) || d.isLoggedBefore(stmt, name)
}

func (d *draft) isLoggedAfter(stmt inspector.Cursor, name string) bool {
	for _, next := range neighbours(stmt, inspector.Cursor.NextSibling) {
		if d.assigns(stmt, name) || mayLeave(stmt) {
			return false
		}
		if stmt = next; d.logs(stmt, name) {
			return true
		}
	}
	return false
}

func (d *draft) isLoggedBefore(stmt inspector.Cursor, name string) bool {
	for at := range stmt.Enclosing() {
		switch at.Node().(type) {
		case *ast.FuncDecl, *ast.FuncLit, *ast.ForStmt, *ast.RangeStmt:
			return false
		case *ast.CaseClause, *ast.CommClause:
			continue // the clauses before it have not run
		}
		for distance, before := range neighbours(at, inspector.Cursor.PrevSibling) {
			if d.assigns(before, name) || distance == reach {
				return false
			}
			if d.logs(before, name) {
				return true
			}
		}
	}
	return false
}

func mayLeave(c inspector.Cursor) bool {
	for range c.Preorder((*ast.ReturnStmt)(nil), (*ast.BranchStmt)(nil)) {
		return true
	}
	return false
}

var (
	// loggerName matches log, logger, slog, zap, GVA_LOG, appLog and logError, but not login or catalog.
	loggerName = regexp.MustCompile(`^(?:[sgkhz]?log(?:ger|ging|rus|[xcf])?|zerolog|zap)$|^_?[lL]og(?:ger)?(?:[A-Z_]|$)|(?:[a-z]Log|_LOG|_log)(?:ger|GER)?$`)
	// quietLevel matches the levels that a service does not usually record.
	quietLevel = regexp.MustCompile(`^(?:Debug|Trace|V$)`)
)

// logs reports whether stmt is a call of a logger that is given the variable name.
func (d *draft) logs(stmt inspector.Cursor, name string) bool {
	call, ok := stmt.Node().(*ast.ExprStmt)
	if !ok || len(d.mentions(stmt, name)) == 0 {
		return false
	}
	names := chain(call.X)
	return slices.ContainsFunc(names, loggerName.MatchString) && !slices.ContainsFunc(names, quietLevel.MatchString)
}

// chain returns the names in a chain of calls such as log.With(a).Error(b), without the arguments.
func chain(e ast.Expr) []string {
	switch e := e.(type) {
	case *ast.CallExpr:
		return chain(e.Fun)
	case *ast.SelectorExpr:
		return append(chain(e.X), e.Sel.Name)
	case *ast.Ident:
		return []string{e.Name}
	}
	return nil
}
