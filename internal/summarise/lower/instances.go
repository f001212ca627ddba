package lower

import (
	"cmp"
	"go/ast"
	"maps"
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
)

// noteInstances notes the named types that stand for type parameters. A generic router does not show by itself what
// its handlers take.
func (l *lowering) noteInstances() {
	info, seen := l.src.Info, map[ir.Instance]bool{}
	for _, name := range slices.SortedFunc(maps.Keys(info.Instances), func(a, b *ast.Ident) int { return cmp.Compare(a.Pos(), b.Pos()) }) {
		generic := info.Uses[name]
		if generic == nil || generic.Pkg() == nil || source.IsStandard(generic.Pkg().Path(), generic.Pkg() == l.src.Types) {
			continue
		}
		for arg := range info.Instances[name].TypeArgs.Types() {
			if typeName(arg) != "" {
				note(seen, &l.out.Instances, ir.Instance{Pkg: generic.Pkg().Path(), Arg: l.typeOf(arg)})
			}
		}
	}
}
