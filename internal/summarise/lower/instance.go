package lower

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/errlint/errlint/internal/summarise/shape"
)

// instance returns the callee for a call of fn. For a generic function that may look for a type in an error, as
// Has[*NotFound](err) does, that is a callee of its own, which names the type.
func (l *lowering) instance(fn *ssa.Function) int32 {
	generic := l.target(fn)
	if len(fn.TypeArgs()) == 0 {
		return generic
	}
	sought := slices.DeleteFunc(slices.Clone(fn.TypeArgs()), func(t types.Type) bool { return !shape.IsError(t) && !types.IsInterface(t) })
	if len(sought) != 1 {
		return generic
	}
	c := l.out.Callees[generic]
	c.TypeArg, c.Calls, c.Taken, c.Debugs = l.typeOf(sought[0]), 0, false, false
	return l.callee(c)
}
