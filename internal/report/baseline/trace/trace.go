package trace

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

// Trace is all that may supply some values, anywhere in the module. The zero value has nothing.
type Trace struct {
	// Of a statement: whether it returns the values, and whether a parameter or the receiver is among them.
	IsReturned, IsPassedIn bool

	slices []*slice       // the first is that of the values themselves
	decls  map[*Decl]bool // whose results are among it
}

// Has reports whether the function, variable or field that a baseline's entry calls label is among the suppliers.
func (t *Trace) Has(label string) bool {
	symbols := symbolsOf(label)
	return slices.ContainsFunc(t.slices, func(s *slice) bool { return s.hasAny(symbols) })
}

// HasDirectly is Has for what the values are made of within their own declaration.
func (t *Trace) HasDirectly(label string) bool {
	return len(t.slices) > 0 && t.slices[0].hasAny(symbolsOf(label))
}

// Names reports whether the values are made of a declaration within their own, as by a call of it.
func (t *Trace) Names(name check.Decl) bool {
	return len(t.slices) > 0 && slices.ContainsFunc(t.slices[0].decls, func(d *Decl) bool { return d.Decl == name })
}

// PassesAny reports whether the values may come out of a declaration that wanted accepts.
func (t *Trace) PassesAny(wanted func(*Decl) bool) bool {
	for d := range t.decls {
		if wanted(d) {
			return true
		}
	}
	return false
}

func (s *slice) hasAny(symbols []symbol) bool {
	return slices.ContainsFunc(symbols, func(wanted symbol) bool { return s.symbols[wanted] })
}

// Of returns what may supply any statement of d.
func (m *Module) Of(d *Decl) *Trace { return m.through(m.whole(d)) }

// Returned returns what may supply the results of d.
func (m *Module) Returned(d *Decl) *Trace { return m.through(m.results(d)) }

// At returns what may supply the statement at pos.
func (m *Module) At(pos source.Pos) *Trace {
	d, statement, found := m.statementAt(pos)
	if !found {
		return new(Trace)
	}
	s := m.newSlicer(d)
	s.follow(statement)
	starts := []*slice{s.slice}
	ret, isReturn := statement.Node().(*ast.ReturnStmt)
	if isReturn && len(ret.Results) == 0 {
		starts = append(starts, m.results(d)) // It gives the named results.
	}
	if s.fromCaller {
		starts = append(starts, m.passedByCallers(d)...)
	}
	t := m.through(starts...)
	t.IsReturned, t.IsPassedIn = isReturn, s.fromCaller || s.fromReceiver
	return t
}

// passedByCallers returns what each caller passes to the function d. It goes on up from one that passes a parameter.
func (m *Module) passedByCallers(d *Decl) (passed []*slice) {
	isQueued := map[*Decl]bool{d: true}
	for queue := []*Decl{d}; len(queue) > 0; queue = queue[1:] {
		for _, caller := range m.Users(queue[0]) {
			arguments, _ := m.arguments(caller, queue[0])
			passed = append(passed, arguments)
			if arguments.fromCaller && !isQueued[caller] {
				isQueued[caller], queue = true, append(queue, caller)
			}
		}
	}
	return passed
}

// Passed returns what may supply the arguments that caller gives to callee, and whether it calls callee at all.
func (m *Module) Passed(caller, callee *Decl) (t *Trace, calls bool) {
	arguments, calls := m.arguments(caller, callee)
	return m.through(arguments), calls
}

// arguments returns what caller passes to the functions that are named as callee is, and whether it calls any.
func (m *Module) arguments(caller, callee *Decl) (passed *slice, calls bool) {
	s, name := m.newSlicer(caller), callee.Name[strings.LastIndex(callee.Name, ".")+1:]
	for call := range caller.cursor().Preorder((*ast.CallExpr)(nil)) {
		called := call.Node().(*ast.CallExpr).Fun
		if selector, isSelector := called.(*ast.SelectorExpr); isSelector {
			called = selector.Sel
		}
		if rootOf(called) == name {
			s.followArguments(call)
			calls = true
		}
	}
	return s.slice, calls
}

// through returns the trace of some slices, and of the results of all that they name.
func (m *Module) through(starts ...*slice) *Trace {
	t := &Trace{slices: starts, decls: map[*Decl]bool{}}
	for i := 0; i < len(t.slices); i++ {
		for _, d := range t.slices[i].decls {
			if !t.decls[d] {
				t.decls[d] = true
				t.slices = append(t.slices, m.results(d))
			}
		}
	}
	return t
}

// Calls returns what the statement at pos names, and what the declarations that it names do in turn.
func (m *Module) Calls(pos source.Pos) *Trace {
	d, statement, found := m.statementAt(pos)
	if !found {
		return new(Trace)
	}
	named := m.namedIn(d, statement.Node())
	t := &Trace{slices: []*slice{named}}
	for _, callee := range named.decls {
		t.slices = append(t.slices, m.whole(callee))
	}
	return t
}

// statementAt returns the innermost statement that holds pos, or what stands for one: the part of a header, or a
// package-level declaration.
func (m *Module) statementAt(pos source.Pos) (d *Decl, statement inspector.Cursor, found bool) {
	f := m.byPath[pos.File]
	if f == nil {
		return nil, statement, false
	}
	lines := m.fset.File(f.syntax.FileStart)
	if pos.Line < 1 || pos.Line > lines.LineCount() {
		return nil, statement, false
	}
	at := lines.LineStart(pos.Line) + token.Pos(pos.Col-1)
	i := slices.IndexFunc(f.decls, func(d *Decl) bool { return d.node.Pos() <= at && at < d.node.End() })
	if i < 0 {
		return nil, statement, false
	}
	d = f.decls[i]
	statement, found = d.cursor().FindByPos(at, at+1)
	for found && !isStatement(statement) && statement.Node() != d.node {
		statement = statement.Parent()
	}
	return d, statement, found
}

func isStatement(c inspector.Cursor) bool {
	if _, isStmt := c.Node().(ast.Stmt); isStmt {
		return true
	}
	switch c.Parent().Node().(type) {
	case *ast.IfStmt, *ast.SwitchStmt, *ast.ForStmt, *ast.RangeStmt, *ast.CaseClause:
		return true
	}
	return false
}
