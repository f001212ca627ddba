package decl

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/support/digest"
)

// scan looks through a function for uses of codes, for tables, and for what maps codes to statuses.
// What init does with codes is no use, and is left to setup.
func (r *reader) scan(name string, sig *types.Signature, block *ast.BlockStmt) {
	s := r.newScope()
	m := &mapper{scope: s, name: name, sig: sig, block: block}
	var choices []choice
	read := func(list []ast.Stmt) {
		m.statements(list)
		m.derivations(list)
		if c, ok := r.choiceOf(list); ok {
			choices = append(choices, c)
		}
	}
	ast.Inspect(block, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncLit:
			r.scanLiteral(n)
			return false
		case *ast.BlockStmt:
			read(n.List)
		case *ast.CaseClause:
			read(n.Body)
		case *ast.IncDecStmt:
			r.noteCounter(n.X)
		case *ast.IndexExpr:
			s.noteLookup(name, n)
		case *ast.AssignStmt:
			r.noteGivenExtension(n)
			if n.Tok == token.ADD_ASSIGN || n.Tok == token.SUB_ASSIGN {
				r.noteCounter(n.Lhs[0])
			}
		case *ast.CallExpr:
			m.statusArgument(n)
			r.noteWrapped(n)
			r.noteGivenArguments(n)
			if name != "init" && s.givesCode(n) {
				s.use(name, n)
			}
		case *ast.CompositeLit:
			r.noteCopies(n)
			r.noteGivenInLiteral(n, name == extensions)
			if name != "init" && s.holdsCode(n) {
				s.use(name, n)
			}
		}
		return true
	})
	r.noteChoices(choices)
}

func (r *reader) noteWrapped(call *ast.CallExpr) {
	for _, arg := range call.Args {
		if op, text := spell(r.info.Types[arg].Value); op != Int || !isErrorStatus(text) {
			continue
		}
		if at, whole := r.span(arg), r.span(call); at[1] > whole[1] {
			r.out.Wrapped = append(r.out.Wrapped, Argument{Status: int(r.number(arg)), At: at, Call: whole})
		}
	}
}

func (r *reader) scanLiteral(lit *ast.FuncLit) {
	if sig, ok := r.info.TypeOf(lit).(*types.Signature); ok {
		r.scan("", sig, lit.Body)
	}
}

// givesCode reports whether a call is given a constant that may be a code, or gives a status or a message to a coded error.
func (s *scope) givesCode(call *ast.CallExpr) bool {
	sig, ok := underlying(s.info.TypeOf(call.Fun)).(*types.Signature)
	if !ok || sig.Params().Len() == 0 || s.info.Types[call.Fun].IsType() {
		return false
	}
	if sel, ok := call.Fun.(*ast.SelectorExpr); ok && len(call.Args) == 1 && s.carries(s.info.TypeOf(sel.X)) && s.carries(s.info.TypeOf(call)) {
		if _, text := spell(s.info.Types[call.Args[0]].Value); isErrorStatus(text) || isMisstyled(text) {
			return true // As in ErrNoUser.WithStatus(410).
		}
	}
	for i, arg := range call.Args {
		param := sig.Params().At(min(i, sig.Params().Len()-1))
		if scalar(param.Type()) != Unknown && s.mayBeCode(arg, param.Name()) {
			return true
		}
	}
	return false
}

func (s *scope) holdsCode(lit *ast.CompositeLit) bool {
	t := s.info.TypeOf(lit)
	if table, ok := underlying(t).(*types.Map); ok {
		return scalar(table.Key()) != Unknown && scalar(table.Elem()) != Unknown && len(lit.Elts) > 1 &&
			!slices.ContainsFunc(lit.Elts, func(e ast.Expr) bool {
				kv, ok := e.(*ast.KeyValueExpr)
				return !ok || !s.mayBeKey(kv.Key) || s.info.Types[kv.Value].Value == nil
			})
	}
	if !s.carries(t) {
		return false
	}
	if code := s.extensionCode(lit); code != nil {
		return s.mayBeCode(code, "code")
	}
	for field, element := range s.fieldsOf(lit) {
		if s.mayBeCode(element, field) {
			return true
		}
	}
	return false
}

// use records e, unless an earlier one says the same. One that gives a status is always kept, since its place may be reported.
func (s *scope) use(function string, e ast.Expr) {
	x := s.expr(e)
	if x.Op == Unknown {
		return
	}
	var text strings.Builder
	isPlaced := x.print(&text) || naming.Status(x.Callee()) != 0
	if !isPlaced && s.uses[text.String()] {
		return
	}
	s.uses[text.String()] = true
	s.out.Sayings = append(s.out.Sayings, saying{len(s.out.Roots), digest.Sum(0).Text(text.String()), isPlaced})
	root := Root{Kind: Use, At: s.span(e), Expr: x}
	if x.Op == List {
		root.Name = function
	}
	s.out.Roots = append(s.out.Roots, root)
}

// print writes x without its positions, and reports whether it has what may be a status or a message.
func (x Expr) print(w *strings.Builder) (placed bool) {
	w.WriteByte(byte(x.Op))
	w.WriteString(x.Name)
	for _, key := range x.Keys {
		w.WriteByte(' ')
		w.WriteString(key)
	}
	w.WriteByte('(')
	w.WriteString(x.Text)
	placed = x.Op == Int && len(x.Text) == 3 || x.Op == String && isMisstyled(x.Text)
	for _, arg := range x.Args {
		placed = arg.print(w) || placed
	}
	w.WriteByte(')')
	return placed
}

func isMisstyled(text string) bool { return naming.Prose(text) && naming.StyleFault(text) != "" }
