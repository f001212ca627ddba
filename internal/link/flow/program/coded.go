package program

import (
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
)

// usualMethods are those that any library's errors may have, and that so tell nothing about whose an error is.
var usualMethods = []string{"Error", "Unwrap", "Cause", "Is", "As", "Format", "StackTrace", "Timeout", "Temporary", "String", "MarshalJSON"}

// HasOwnMethod reports whether an interface asks for more than errors usually have.
func HasOwnMethod(methods []ir.Method) bool {
	return slices.ContainsFunc(methods, func(m ir.Method) bool { return !slices.Contains(usualMethods, m.Name) })
}

// TypesWith returns the declared types that have all the methods, test doubles aside.
func (p *Program) TypesWith(methods []ir.Method) (types []*Named) {
	for _, n := range p.Implementers().ByMethod[methods[len(methods)-1].Name] {
		if Implements(n, methods) {
			types = append(types, n)
		}
	}
	return types
}

// HasAll reports whether a set of methods has all the wanted ones.
func HasAll(methods, wanted []ir.Method) bool {
	for _, want := range wanted {
		if !slices.ContainsFunc(methods, func(m ir.Method) bool { return m.Name == want.Name && maySignaturesMatch(m.Sig, want.Sig) }) {
			return false
		}
	}
	return true
}
