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

// MarkCoded gives the trait [ir.Coded] to types, and to the interfaces by which they are told from other errors.
// Summaries are shared, so a package that mentions one gets its own copy of the table of types.
func (p *Program) MarkCoded(types []*Named) {
	if len(types) == 0 {
		return
	}
	names := map[string]bool{}
	for _, n := range types {
		names[n.Name] = true
	}
	for _, k := range p.Packages {
		shared := k.Flow
		for i, t := range shared.Types {
			if t.Traits&ir.Coded != 0 || !names[t.Name] && !tellsApart(t, shared.MethodSets[t.Methods], types) {
				continue
			}
			if k.Flow == shared {
				own := *shared
				own.Types = slices.Clone(shared.Types)
				k.Flow = &own
			}
			k.Flow.Types[i].Traits |= ir.Coded
			if n := p.named[t.Name]; n != nil {
				n.Traits |= ir.Coded
			}
		}
	}
}

// tellsApart reports whether t is an interface that asks for something of their own which one of the types has.
func tellsApart(t ir.Type, methods []ir.Method, types []*Named) bool {
	return t.Kind == ir.Interface && slices.ContainsFunc(types, func(n *Named) bool { return Implements(n, methods) }) && HasOwnMethod(methods)
}
