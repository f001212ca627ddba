package lower

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/shape"
)

// leastTable is the size, in bytes of source, from which a list of numbers is data. The flow could not tell so many
// apart, and some libraries have megabytes of them.
const leastTable = 2 << 10

// isTableOfNumbers reports whether an initialiser only fills a long list with constant numbers.
func (src Source) isTableOfNumbers(init *types.Initializer) bool {
	value := init.Rhs
	if _, isLiteral := value.(*ast.CompositeLit); !isLiteral || value.End()-value.Pos() < leastTable {
		return false
	}
	isComputed := func(use source.Use) bool { return isVariableOrFunction(use.Object) }
	t := src.Info.TypeOf(value)
	return structOf(t) == nil && holdsOnlyNumbers(t, 4) &&
		!slices.ContainsFunc(source.Between(src.Uses[src.IndexOf(value.Pos())], value.Pos(), value.End()), isComputed)
}

// holdsOnlyNumbers reports whether t is made of numbers that are neither errors nor named as a code or a status.
func holdsOnlyNumbers(t types.Type, depth int) bool {
	if depth == 0 || shape.IsError(t) {
		return false
	}
	switch u := t.Underlying().(type) {
	case *types.Basic:
		return u.Info()&(types.IsNumeric|types.IsBoolean) != 0
	case *types.Array:
		return holdsOnlyNumbers(u.Elem(), depth-1)
	case *types.Slice:
		return holdsOnlyNumbers(u.Elem(), depth-1)
	case *types.Pointer:
		return holdsOnlyNumbers(u.Elem(), depth-1)
	case *types.Struct:
		for i := range u.NumFields() {
			if shape.RoleOf(u, i) != ir.NoRole || !holdsOnlyNumbers(u.Field(i).Type(), depth-1) {
				return false
			}
		}
		return true
	}
	return false
}
