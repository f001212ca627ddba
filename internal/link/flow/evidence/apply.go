package evidence

import (
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

// Coded marks a type that is coded on evidence, and not by its names alone.
type Coded struct{}

// Apply returns the types that have the trait [ir.Answered], and gives those with [ir.HoldsCode] their field for it.
func Apply(prog *program.Program) map[*program.Named]Coded {
	answered := map[*program.Named]Coded{}
	for _, k := range prog.Packages {
		for _, d := range k.Flow.Decls {
			traits := k.Flow.Types[d.Type].Traits
			if traits&ir.Answered == 0 {
				continue
			}
			n := prog.NamedType(k, d.Type)
			answered[n] = Coded{}
			for _, i := range d.Fields {
				if traits&ir.HoldsCode != 0 && k.Flow.Fields[i].Role == ir.CodeRole {
					n.CodeField = prog.Field(k, i)
				}
			}
		}
	}
	return answered
}
