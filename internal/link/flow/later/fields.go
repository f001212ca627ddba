package later

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// A slot stands for a field in every value of its struct, which is only right for a struct that a request has one of.
// The evidence for that is that middleware gives it to the next handler, that it is kept in the request's store or
// context, or that it holds the request's context itself.

// fieldReaders returns the candidates for fields: middleware that has the struct in hand after the next handler.
func (s *search) fieldReaders() []*interp.Reader {
	found := &candidates{byKey: map[candidateKey]*interp.Reader{}}
	if !slices.ContainsFunc(s.slots, func(slot interp.Slot) bool { return slot.Field != nil }) {
		return nil
	}
	kept := s.keptTypes()
	for _, c := range s.contexts {
		if !c.Wrote && len(c.Exits) == 0 && !c.Func.ReturnsError() || !s.handsOn(c.Func) {
			continue
		}
		carriers := slices.Concat(kept, s.handedTypes(c.Func))
		for _, slot := range s.slots {
			if slot.Field == nil || slot.IsChannel() || !isState(slot.Field.Owner, carriers) {
				continue
			}
			if path := s.pathToField(c, slot.Field); len(path) > 0 || mentions(c.Func, slot.Field.Owner) {
				found.add(s.interp, slot, c, path)
			}
		}
	}
	return found.all
}

// carried is the type of something that goes along with a request.
type carried struct {
	name    string
	methods []ir.Method // of an interface
}

func isState(n *program.Named, carriers []carried) bool {
	return n.Traits&ir.Serves != 0 || slices.ContainsFunc(carriers, func(c carried) bool {
		return c.name == n.Name || len(c.methods) > 0 && program.Implements(n, c.methods)
	})
}

// carriedIn describes the type with index typ in k. An interface of a library, such as context.Context, says too
// little about what stands behind it.
func (s *search) carriedIn(k *program.Package, typ int32) carried {
	t := &k.Flow.Types[typ]
	if s.prog.PackageAt(program.PackageOf(t.Name)) == nil {
		return carried{}
	}
	return carried{t.Name, k.Flow.MethodSets[t.Methods]}
}

// handedTypes returns the types of what fn gives to the next handler.
func (s *search) handedTypes(fn *program.Function) (types []carried) {
	for _, in := range s.prog.AftermathOf(fn).HandOns {
		for _, arg := range in.Args[1:] {
			if arg.Reg >= 0 {
				types = append(types, s.carriedIn(fn.Pkg, fn.Regs[arg.Reg]))
			}
		}
	}
	return types
}

// keptTypes returns the types of what is put in a request's store or context.
func (s *search) keptTypes() (types []carried) {
	seen := map[*program.Function]bool{}
	for _, c := range s.contexts {
		if !c.Func.UsesStore || seen[c.Func] {
			continue
		}
		seen[c.Func] = true
		for in := range c.Func.Instructions() {
			typ := s.keptBy(c.Func, in)
			if typ == 0 {
				continue
			}
			if t := s.carriedIn(c.Func.Pkg, typ); t.name != "" && !slices.ContainsFunc(types, func(known carried) bool { return known.name == t.name }) {
				types = append(types, t)
			}
		}
	}
	return types
}

// keptBy returns the type that in puts in a store, or asserts of what was in one. It is 0 for other instructions.
func (s *search) keptBy(fn *program.Function, in *ir.Instr) int32 {
	switch last := len(in.Args) - 1; {
	case in.Op == ir.Assert && in.Args[0].Reg >= 0 && s.usesStore(fn, fn.Defs[in.Args[0].Reg]):
		return in.Index
	case s.usesStore(fn, in) && in.Args[last].Reg >= 0:
		return fn.Regs[in.Args[last].Reg]
	}
	return 0
}

func (s *search) usesStore(fn *program.Function, in *ir.Instr) bool {
	if in == nil || in.Op != ir.Call {
		return false
	}
	model := s.prog.Callee(fn.Pkg, in.Index).Model
	return model.Row != nil && model.Does == framework.Store
}

// pathToField returns the functions that c calls after the next handler, and that lead to a use of field.
func (s *search) pathToField(c *interp.Context, field *program.Field) (path []*program.Function) {
	leads := map[*interp.Context]bool{}
	var visit func(c *interp.Context, depth int) bool
	visit = func(c *interp.Context, depth int) bool {
		if known, seen := leads[c]; seen || depth == 0 {
			return known
		}
		leads[c] = s.touches(c.Func, field)
		for _, edge := range c.Callees {
			if !edge.Detached && visit(edge.To, depth-1) {
				leads[c] = true
			}
		}
		if leads[c] {
			path = append(path, c.Func)
		}
		return leads[c]
	}
	for _, edge := range c.Callees {
		if !edge.Detached && s.runsAfter(edge.From) {
			visit(edge.To, mostCalls)
		}
	}
	return path
}

// touches reports whether fn names field.
func (s *search) touches(fn *program.Function, field *program.Field) bool {
	for in := range fn.Instructions() {
		if in.Op == ir.FieldRef && s.prog.Field(fn.Pkg, in.Index) == field {
			return true
		}
	}
	return false
}

// mentions reports whether fn has a value of the type n.
func mentions(fn *program.Function, n *program.Named) bool {
	return slices.ContainsFunc(fn.Regs, func(typ int32) bool { return fn.Pkg.Flow.Types[typ].Name == n.Name })
}
