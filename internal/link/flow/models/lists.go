package models

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/value"
)

// contains is slices.Contains. Its result is known for constants, and a list that the source spells out.
func (c call) contains() {
	elements, sought := c.constantsOfList(), c.args[1].Atoms()
	if elements == nil || !areSpelt(sought) {
		c.Give()
		return
	}
	mayHave, mayLack := false, false
	for _, a := range sought {
		has := slices.ContainsFunc(elements, a.MayEqual)
		mayHave, mayLack = mayHave || has, mayLack || !has
	}
	c.Give(c.dom.Boolean(mayHave, mayLack))
}

// constantsOfList returns the elements of the first argument, if it is sure to have just those constants, and otherwise
// nil. A value only says what a list may hold, so that takes a literal, or a package variable that nothing changes.
func (c call) constantsOfList() []*value.Atom {
	list := c.args[0].Single()
	if list == nil || list.Kind() != value.Object || list.Has(value.Open) || list.Label() == "" && !c.IsLiteral(0) {
		return nil
	}
	if elements := c.dom.ElementOf(c.args[0], c.prog.Elem).Atoms(); areSpelt(elements) {
		return elements
	}
	return nil
}

func areSpelt(atoms []*value.Atom) bool {
	return len(atoms) > 0 && !slices.ContainsFunc(atoms, func(a *value.Atom) bool { return !a.IsSpelt() })
}
