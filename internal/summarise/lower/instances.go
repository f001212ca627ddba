package lower

import (
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
)

// noteInstances notes the named types that stand for type parameters. A generic router does not show by itself what
// its handlers take.
func (l *lowering) noteInstances(uses []source.Use) {
	for _, use := range uses {
		generic, instance := use.Object.Pkg(), l.src.Info.Instances[use.Name]
		if instance.TypeArgs == nil || generic == nil || source.IsStandard(generic.Path(), generic == l.src.Types) {
			continue
		}
		for arg := range instance.TypeArgs.Types() {
			if typeName(arg) != "" {
				note(l.instances, &l.out.Instances, ir.Instance{Pkg: generic.Path(), Arg: l.typeOf(arg)})
			}
		}
	}
}
