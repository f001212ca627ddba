package interp

import "github.com/errlint/errlint/internal/link/flow/value"

// catch runs the functions that a call is given, and gives what they panic with, at any depth, as its error.
func (f *Frame) catch(m *modelled) {
	before := len(f.Callees)
	f.runCallbacks(m.call)
	thrown := f.thrownBelow(f.Callees[before:])
	// A panic with a constant leaves no trace, so an error with a fixed text is possible, but not proved.
	fixed := f.dom.NewOpaqueError(value.FromConstructor, f.at(m.call, m.callee), value.Chosen)
	// An error from another library comes back only as the text of a new one, which has a code for a panic.
	isForeign := func(a *value.Atom) bool { return a.Kind() == value.Opaque && a.Source() != value.FromConstructor }
	kept := f.dom.Filter(thrown, func(a *value.Atom) bool { return a.IsError() && !isForeign(a) })
	errs := f.dom.Join(f.dom.Flagged(fixed, value.Unproven, 0).Value(), kept)
	printed := f.dom.Map(f.dom.Filter(thrown, isForeign), func(a *value.Atom) *value.Value { return f.TextOf(a, Plainly) })
	if texts := f.dom.InnerTaints(f.dom.Join(thrown, printed)); texts != nil {
		errs = f.dom.Join(errs, f.dom.WithInner(f.dom.NewOpaqueError(value.FromUnknown, f.at(m.call, m.callee), 0), texts).Value())
	}
	f.giveError(m.call, errs, f.dom.Top)
}

// thrownBelow returns the values that the contexts behind edges, and those that they call, panic with.
func (f *Frame) thrownBelow(edges []Edge) *value.Value {
	f.trace.abandon() // no print covers what lies below an outcome
	thrown, seen := f.dom.Bottom, map[*Context]bool{}
	var visit func([]Edge)
	visit = func(edges []Edge) {
		for _, edge := range edges {
			if edge.Detached || seen[edge.To] {
				continue
			}
			seen[edge.To] = true
			for _, stored := range edge.To.Stored {
				if stored.Slot.IsPanic() {
					thrown = f.dom.Join(thrown, stored.Value)
				}
			}
			visit(edge.To.Callees)
		}
	}
	visit(edges)
	return thrown
}
