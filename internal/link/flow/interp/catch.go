package interp

import "github.com/errlint/errlint/internal/link/flow/value"

// catch runs the functions that a call is given, and gives what they panic with, at any depth, as its error.
func (f *Frame) catch(m *modelled) {
	before := len(f.Callees)
	f.runCallbacks(m.call)
	thrown := f.thrownBelow(f.Callees[before:])
	// A panic with a constant leaves no trace, so an error with a fixed text is possible, but not proved.
	fixed := f.dom.NewOpaqueError(value.FromConstructor, f.at(m.call, m.callee), value.Chosen)
	errs := f.dom.Join(f.dom.Flagged(fixed, value.Unproven, 0).Value(), f.dom.Filter(thrown, (*value.Atom).IsError))
	if texts := f.dom.InnerTaints(thrown); texts != nil {
		errs = f.dom.Join(errs, f.dom.WithInner(fixed, texts).Value())
	}
	f.giveError(m.call, errs, f.dom.Top)
}

// thrownBelow returns the values that the contexts behind edges, and those that they call, panic with.
func (f *Frame) thrownBelow(edges []Edge) *value.Value {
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
