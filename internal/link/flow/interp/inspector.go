package interp

import (
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
)

// An Inspector asks errors what they are, as package errors does. inspect.go, identity.go and unwrap.go have the rules.
type Inspector struct{ frame *Frame }

// Is divides errs by whether they are one of the targets, or wrap it.
func (in Inspector) Is(errs, targets *value.Value) value.Split {
	return in.frame.splitByAny(errs, targets, true)
}

// Equals divides errs by whether they are a sentinel itself.
func (in Inspector) Equals(errs *value.Value, sentinel *value.Atom) value.Split {
	return in.frame.splitByIdentity(errs, sentinel, false)
}

// As divides errs by whether they hold a framework's own error of the type n, and returns those that they hold.
func (in Inspector) As(errs *value.Value, n *program.Named) (s value.Split, found *value.Value) {
	return in.frame.as(errs, in.frame.interp.assertableModel(n), value.MaxDepth)
}

// Unwrap returns what the method Unwrap or Cause of an error gives, or nil if it has none.
func (in Inspector) Unwrap(a *value.Atom, method string) *value.Value {
	return in.frame.unwrap(a, method)
}

// HasMethod reports whether the type of an error is read, and has a method.
func (in Inspector) HasMethod(a *value.Atom, name string) bool {
	return in.frame.method(a.Type(), name) != nil
}

// IsPackageVariable reports whether the source gives a package variable as argument i.
func (m *LibraryCall) IsPackageVariable(i int) bool { return m.frame.homeOf(m.ops[i].Reg) != "" }

// FindAsResult makes the call errors.AsType: it looks in its first argument for the type of its first result.
func (m *LibraryCall) FindAsResult() {
	f := m.frame
	if len(m.results) != 2 {
		m.Give()
		return
	}
	s, found := f.as(m.args[0], f.assertable(f.fn.Regs[m.in.Dst]), value.MaxDepth)
	m.GiveTest(0, s, f.dom.Join(found, f.dom.Zero))
	m.test.yes.narrows = append(m.test.yes.narrows, binding{m.in.Dst, found})
	f.noteSource(m.in.Dst, m.ops[0].Reg)
}

// FindInTarget makes the call errors.As: it looks in its first argument for the type that its second points to.
func (m *LibraryCall) FindInTarget() {
	f, target := m.frame, m.ops[1].Reg
	if target < 0 || f.chosenType(f.fn.Regs[target]) == nil {
		m.Give()
		return
	}
	s, found := f.as(m.args[0], f.assertable(f.fn.Regs[target]), value.MaxDepth)
	after := found
	if s.No != f.dom.Bottom {
		after = f.dom.Join(found, m.args[1])
	}
	m.GiveTest(0, s)
	f.noteSource(target, m.ops[0].Reg)
	m.Change(1, after)
	m.test.yes.narrows = append(m.test.yes.narrows, binding{target, found})
	m.test.no.narrows = append(m.test.no.narrows, binding{target, m.args[1]})
}
