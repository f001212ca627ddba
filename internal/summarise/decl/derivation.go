package decl

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/errlint/errlint/internal/model/naming"
)

// derivations finds statements that cut a code down to its leading digits and call the result a status.
func (m *mapper) derivations(list []ast.Stmt) {
	named := naming.StatusField(m.name) != naming.No && m.returnsInt()
	for _, stmt := range list {
		switch stmt := stmt.(type) {
		case *ast.ReturnStmt:
			if named && len(stmt.Results) > 0 {
				m.quotient(stmt.Results[0])
			} else if len(stmt.Results) == 1 && len(m.block.List) == 1 {
				m.returnedDigits(stmt.Results[0])
			}
		case *ast.AssignStmt:
			if id, ok := stmt.Lhs[0].(*ast.Ident); ok && (named || naming.StatusField(id.Name) != naming.No) {
				m.quotient(stmt.Rhs[0])
			}
		}
	}
	if len(list) == 0 || list[0] != m.block.List[0] || !named {
		return
	}
	if at := m.reducesToStatus(m.block); at != nil {
		m.out.Derivations = append(m.out.Derivations, Derivation{Subject: m.functionSubject(), At: m.span(at)})
	}
}

// returnedDigits records a function that only cuts digits off its argument, under a name that does not say what for:
//
//	func class(r Reply) int { return int(r.GetCode() / 1000) }
func (m *mapper) returnedDigits(result ast.Expr) {
	dropped := m.droppedDigits(result)
	if dropped == 0 || m.name == "" {
		return
	}
	name := m.pkg.Types.Path() + "." + m.name
	if m.sig.Recv() != nil {
		name = typeName(m.sig.Recv().Type()) + "." + m.name
	}
	m.out.Derivations = append(m.out.Derivations, Derivation{Subject: m.functionSubject(), Dropped: dropped, At: m.span(result), Func: name})
}

// droppedDigits returns how many digits e cuts off a number by dividing it by a power of ten, or 0.
func (r *reader) droppedDigits(e ast.Expr) int {
	quotient, ok := r.unconverted(e).(*ast.BinaryExpr)
	if !ok || quotient.Op != token.QUO {
		return 0
	}
	divisor := strconv.FormatInt(r.number(quotient.Y), 10)
	if strings.TrimRight(divisor, "0") != "1" {
		return 0
	}
	return len(divisor) - 1
}

// noteStatusCall records a function of one value whose result is used as a status.
func (m *mapper) noteStatusCall(call *ast.CallExpr) {
	callee := typeutil.StaticCallee(m.info, call)
	if callee == nil || callee.Pkg() == nil || m.isStd(callee.Pkg().Path()) || len(call.Args) > 1 || scalar(m.info.TypeOf(call)) != Int {
		return
	}
	if name := qualify(callee); !slices.Contains(m.out.StatusCalls, name) {
		m.out.StatusCalls = append(m.out.StatusCalls, name)
	}
}

// functionSubject names what a function of one code is about: its receiver or its parameter.
func (m *mapper) functionSubject() string {
	v := m.sig.Recv()
	if v == nil && m.sig.Params().Len() > 0 {
		v = m.sig.Params().At(0)
	}
	if v != nil && typeName(v.Type()) != "" {
		return typeName(v.Type())
	}
	return "code"
}

var statusWriters = []string{"WriteHeader", "JSON", "Error", "NewError", "NewHTTPError"}

// statusArgument finds a quotient that is written as the status of a response.
func (m *mapper) statusArgument(call *ast.CallExpr) {
	for i, arg := range call.Args {
		_, isQuotient := m.unconverted(arg).(*ast.BinaryExpr)
		_, isCall := m.unconverted(arg).(*ast.CallExpr)
		if !isQuotient && !isCall || m.info.Types[arg].Value != nil || scalar(m.info.TypeOf(arg)) != Int {
			continue
		}
		callee, ok := typeutil.Callee(m.info, call).(*types.Func)
		if !ok || i >= callee.Signature().Params().Len() {
			continue
		}
		if slices.Contains(statusWriters, callee.Name()) || naming.StatusField(callee.Name()+callee.Signature().Params().At(i).Name()) != naming.No {
			m.quotient(arg)
		}
	}
}

// quotient records e if it divides a code by a power of ten, or hands it to a helper that leaves three digits.
func (m *mapper) quotient(e ast.Expr) {
	var code ast.Expr
	dropped := 0
	switch e := m.unconverted(e).(type) {
	case *ast.BinaryExpr:
		if dropped = m.droppedDigits(e); dropped > 0 {
			code = e.X
		}
	case *ast.CallExpr:
		m.noteStatusCall(e)
		if len(e.Args) != 1 || scalar(m.info.TypeOf(e.Args[0])) == Unknown {
			return
		}
		if helper := m.peek(typeutil.StaticCallee(m.info, e)); helper != nil && m.reducesToStatus(helper.Body) != nil {
			code = e.Args[0]
		}
	}
	if code == nil {
		return
	}
	subject := m.subject(code)
	if subject == "" && naming.StatusField(m.name) != naming.No {
		subject = m.functionSubject()
	}
	if subject != "" {
		m.out.Derivations = append(m.out.Derivations, Derivation{Subject: subject, Dropped: dropped, At: m.span(e)})
	}
}

// reducesToStatus returns the loop that divides a number down to three digits, or the slice that keeps three, if there is one.
func (r *reader) reducesToStatus(block *ast.BlockStmt) ast.Node {
	var found ast.Node
	ast.Inspect(block, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.ForStmt:
			if cond, ok := n.Cond.(*ast.BinaryExpr); ok && slices.Contains([]int64{599, 600, 999, 1000}, r.number(cond.Y)) &&
				(r.dividesByTen(n.Post) || slices.ContainsFunc(n.Body.List, r.dividesByTen)) {
				found = n
			}
		case *ast.SliceExpr:
			if n.High != nil && r.number(n.High) == 3 && (n.Low == nil || r.number(n.Low) == 0) && scalar(r.info.TypeOf(n)) == String {
				found = n
			}
		}
		return found == nil
	})
	return found
}

func (r *reader) dividesByTen(stmt ast.Stmt) bool {
	assign, ok := stmt.(*ast.AssignStmt)
	if !ok {
		return false
	}
	if quotient, ok := assign.Rhs[0].(*ast.BinaryExpr); ok {
		return quotient.Op == token.QUO && r.number(quotient.Y) == 10
	}
	return assign.Tok == token.QUO_ASSIGN && r.number(assign.Rhs[0]) == 10
}
