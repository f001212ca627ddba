package answer

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

// A point is an instruction of a function.
type point struct{ block, index int32 }

// A graph is the control flow of one function.
type graph struct {
	*program.Function
	parents []int32 // the immediate dominator of each block
	// A walk of the tree of dominators numbers the blocks. Those that a block dominates follow it, and count its size.
	numbers, sizes []int32
	// failedAt holds, for each block, the nearest dominator that is only entered where an error is not nil, or 0.
	failedAt []int32
	points   map[*ir.Instr]point
}

func newGraph(fn *program.Function) *graph {
	g := &graph{Function: fn, parents: make([]int32, len(fn.Blocks)), points: map[*ir.Instr]point{}}
	for b := range fn.Blocks {
		for i := range fn.Blocks[b].Instrs {
			g.points[&fn.Blocks[b].Instrs[i]] = point{int32(b), int32(i)}
		}
		// Blocks are in reverse postorder, and an edge that closes a loop changes no dominator.
		parent := int32(-1)
		for _, pred := range slices.Backward(fn.Blocks[b].Preds) {
			if pred >= 0 && int(pred) < b {
				parent = g.commonDominator(parent, pred)
			}
		}
		g.parents[b] = parent
	}
	g.numberBlocks()
	g.findFailures()
	return g
}

// numberBlocks relies on each block coming after its dominators.
func (g *graph) numberBlocks() {
	g.numbers, g.sizes = make([]int32, len(g.Blocks)), make([]int32, len(g.Blocks))
	for b, parent := range slices.Backward(g.parents) {
		g.sizes[b]++
		if parent >= 0 {
			g.sizes[parent] += g.sizes[b]
		}
	}
	nextChild, nextRoot := make([]int32, len(g.Blocks)), int32(0)
	for b, parent := range g.parents {
		next := &nextRoot
		if parent >= 0 {
			next = &nextChild[parent]
		}
		g.numbers[b], nextChild[b] = *next, *next+1
		*next += g.sizes[b]
	}
}

func (g *graph) findFailures() {
	g.failedAt = make([]int32, len(g.Blocks))
	for b, parent := range g.parents {
		by, isGuarded := g.guardOf(int32(b))
		switch {
		case isGuarded && g.failure(by) >= 0:
			g.failedAt[b] = int32(b)
		case parent >= 0:
			g.failedAt[b] = g.failedAt[parent]
		}
	}
}

func (g *graph) commonDominator(a, b int32) int32 {
	for a >= 0 && b >= 0 && a != b {
		if a > b {
			a = g.parents[a]
		} else {
			b = g.parents[b]
		}
	}
	return b
}

// dominates reports whether every path to q passes p first.
func (g *graph) dominates(p, q point) bool {
	if p.block == q.block {
		return p.index < q.index
	}
	offset := g.numbers[q.block] - g.numbers[p.block]
	return 0 <= offset && offset < g.sizes[p.block]
}

// precedes reports whether some path passes p and then q.
func (g *graph) precedes(p, q point) bool {
	return p.block == q.block && p.index < q.index || g.LeadsTo(p.block, q.block)
}

// def returns the instruction that defines a register, or nil for a constant, a parameter or a captured variable.
func (g *graph) def(reg int32) *ir.Instr {
	if reg < 0 {
		return nil
	}
	return g.Defs[reg]
}

func (g *graph) isA(reg int32, op ir.Op) bool { return g.def(reg) != nil && g.def(reg).Op == op }

func (g *graph) has(reg int32, traits ir.Trait) bool {
	return reg >= 0 && g.TypeOf(reg).Traits&traits != 0
}

func (g *graph) constant(reg int32) ir.Const {
	if reg >= 0 {
		return ir.Const{}
	}
	return g.Pkg.Flow.Consts[^reg]
}

func (g *graph) site(in *ir.Instr) program.Site { return program.Site{Func: g.Function, Span: in.At} }

// each calls do for every instruction.
func (g *graph) each(do func(*ir.Instr)) {
	for b := range g.Blocks {
		for i := range g.Blocks[b].Instrs {
			do(&g.Blocks[b].Instrs[i])
		}
	}
}

// A guard is a branch with the side that is taken.
type guard struct {
	at    point
	cond  int32
	holds bool
}

// guardOf returns the branch that is the only way into a block, if there is one.
func (g *graph) guardOf(block int32) (by guard, exists bool) {
	parent := g.parents[block]
	if parent < 0 || len(g.Blocks[block].Preds) != 1 || len(g.Blocks[parent].Succs) != 2 {
		return guard{}, false
	}
	return g.sideInto(parent, block), true
}

// sideInto returns the branch that ends the block from, with the side that leads to the block to.
func (g *graph) sideInto(from, to int32) guard {
	instrs := g.Blocks[from].Instrs
	last := len(instrs) - 1
	return guard{point{from, int32(last)}, instrs[last].Args[0].Reg, g.Blocks[from].Succs[0] == to}
}

// sidesInto returns the branches that lead straight to a block, in their order: "if a || b" has two. It returns none if
// there is another way in.
func (g *graph) sidesInto(block int32) (sides []guard) {
	for _, pred := range slices.Sorted(slices.Values(g.Blocks[block].Preds)) {
		if pred < 0 || len(g.Blocks[pred].Succs) != 2 {
			return nil
		}
		sides = append(sides, g.sideInto(pred, block))
	}
	return sides
}

// guards returns the branches that decide whether a block runs, innermost first.
func (g *graph) guards(block int32) (guards []guard) {
	for b := block; b > 0; b = g.parents[b] {
		if by, exists := g.guardOf(b); exists {
			guards = append(guards, by)
		}
	}
	return guards
}

// failures returns the errors that are not nil wherever a block runs, innermost first.
func (g *graph) failures(block int32) (errs []int32) {
	for b := g.failedAt[block]; b > 0; b = g.failedAt[g.parents[b]] {
		by, _ := g.guardOf(b)
		errs = append(errs, g.failure(by))
	}
	return errs
}

// failure returns the error that a guard shows not to be nil, or -1.
func (g *graph) failure(by guard) int32 {
	test := g.def(by.cond)
	if test == nil || test.Op != ir.Compare || test.Index != ir.Equal || by.holds != (test.Mode&ir.Negated != 0) {
		return -1
	}
	for i, arg := range test.Args {
		if g.has(arg.Reg, ir.Error) && g.constant(test.Args[1-i].Reg).Kind == ir.Zero {
			return arg.Reg
		}
	}
	return -1
}

// makers returns the instructions whose result a register may hold, seen through phis and local variables.
func (g *graph) makers(reg int32) (found []*ir.Instr) {
	var seen []int32
	var visit func(reg int32)
	visit = func(reg int32) {
		def := g.def(reg)
		if def == nil || slices.Contains(seen, reg) {
			return
		}
		seen = append(seen, reg)
		switch stores := g.storesRead(def); {
		case def.Op == ir.Phi:
			for _, arg := range def.Args {
				visit(arg.Reg)
			}
		case len(stores) > 0:
			for _, store := range stores {
				visit(store.Args[1].Reg)
			}
		default:
			found = append(found, def)
		}
	}
	visit(reg)
	return found
}

// storesRead returns the stores to a variable whose value a load may give.
func (g *graph) storesRead(load *ir.Instr) (stores []*ir.Instr) {
	if load.Op != ir.Load {
		return nil
	}
	seen := map[int32]bool{}
	var search func(block int32, before int)
	search = func(block int32, before int) {
		for i := before - 1; i >= 0; i-- {
			if in := &g.Blocks[block].Instrs[i]; in.Op == ir.Store && in.Args[0].Reg == load.Args[0].Reg {
				stores = append(stores, in)
				return
			}
		}
		for _, pred := range g.Blocks[block].Preds {
			if pred >= 0 && !seen[pred] {
				seen[pred] = true
				search(pred, len(g.Blocks[pred].Instrs))
			}
		}
	}
	at := g.points[load]
	search(at.block, int(at.index))
	return stores
}

// storesInto calls do for each store to a field or an element of the value that the register holder was made as.
func (g *graph) storesInto(holder int32, do func(ref, store *ir.Instr)) {
	g.each(func(in *ir.Instr) {
		if in.Op != ir.Store {
			return
		}
		if ref := g.def(in.Args[0].Reg); ref != nil && (ref.Op == ir.FieldRef || ref.Op == ir.ElemRef) && ref.Args[0].Reg == holder {
			do(ref, in)
		}
	})
}

func isCall(in *ir.Instr) bool { return in.Op == ir.Call || in.Op == ir.CallFunc }

// arguments returns the operands of a call, without the function that is called.
func arguments(in *ir.Instr) []ir.Operand { return in.Args[program.Order(in.Op == ir.CallFunc):] }

// isGiven reports whether an argument of a call has one of the traits.
func (g *graph) isGiven(in *ir.Instr, traits ir.Trait) bool {
	return slices.ContainsFunc(arguments(in), func(arg ir.Operand) bool { return g.has(arg.Reg, traits) })
}

// isGivenResponse reports whether a call gets something through which it can answer, which a bare request is not.
func (g *graph) isGivenResponse(in *ir.Instr) bool {
	return slices.ContainsFunc(arguments(in), func(arg ir.Operand) bool {
		return g.has(arg.Reg, ir.Serves) && g.TypeOf(arg.Reg).Name != "net/http.Request"
	})
}

// writesElsewhere reports whether a call is given a writer that is made from nothing of the request's, as a recorder is.
func (g *graph) writesElsewhere(in *ir.Instr) bool {
	return slices.ContainsFunc(arguments(in), func(arg ir.Operand) bool {
		if arg.Reg >= 0 && program.PackageOf(g.TypeOf(arg.Reg).Name) == "net/http/httptest" {
			return true
		}
		return g.has(arg.Reg, ir.Writer) && slices.ContainsFunc(g.makers(arg.Reg), func(maker *ir.Instr) bool {
			if maker.Op != ir.Alloc {
				return maker.Op == ir.Call && len(maker.Args) == 0
			}
			wraps := false
			g.storesInto(maker.Dst, func(_, store *ir.Instr) { wraps = wraps || g.has(store.Args[1].Reg, ir.Serves) })
			return !wraps && g.TypeOf(maker.Dst).Kind == ir.Struct
		})
	})
}
