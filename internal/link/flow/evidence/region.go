package evidence

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// region is the code that may answer with an error: the functions that have a response at hand, and those that they
// hand errors to, at any depth.
type region struct {
	prog    *program.Program
	scanned map[*program.Function]bool

	targets []target // in the order found
	fields  map[*program.Field]*use
	results map[string]*use         // of getters: by the name of the function, or of the method of an interface
	invoked map[string]bool         // the methods that are called through an interface
	called  map[string]bool         // the functions that are called by name
	handed  map[*program.Named]bool // the types that are given whole to a function, which may be an encoder
}

// A target is a type that the region asks errors for.
type target struct {
	named   *program.Named // nil for an interface with no name
	methods []ir.Method    // of an interface
	at      program.Site
}

func findRegion(prog *program.Program) *region {
	r := &region{
		prog: prog, scanned: map[*program.Function]bool{}, fields: map[*program.Field]*use{}, results: map[string]*use{},
		invoked: map[string]bool{}, called: map[string]bool{}, handed: map[*program.Named]bool{},
	}
	installed := errorHandlers(prog)
	for _, k := range prog.Packages {
		for _, fn := range k.Functions() {
			if !fn.TakesContext() && prog.NextOf(fn) == nil && !installed[fn] {
				continue
			}
			r.scan(fn)
			// A parameter of the type itself needs no test.
			for _, p := range fn.ErrorParams() {
				r.addTarget(fn, fn.Regs[p], fn.ParamSite(p))
			}
		}
	}
	return r
}

func errorHandlers(prog *program.Program) map[*program.Function]bool {
	installed := map[*program.Function]bool{}
	for slot, stored := range prog.Wiring().Stored {
		for _, s := range stored {
			if s.Callee != nil && framework.OfInstaller(slot) != nil {
				installed[s.Callee.Func] = true
			}
		}
	}
	return installed
}

func (r *region) scan(fn *program.Function) {
	if fn == nil || r.scanned[fn] {
		return
	}
	r.scanned[fn] = true
	r.noteReads(fn)
	for in := range fn.Instructions() {
		switch in.Op {
		case ir.Assert:
			if mayBeError(fn, in.Args[0]) {
				r.addTarget(fn, in.Index, program.Site{Func: fn, Span: in.At})
			}
		case ir.Call:
			r.scanCall(fn, in)
		}
	}
}

func (r *region) scanCall(fn *program.Function, in *ir.Instr) {
	callee, at := r.prog.Callee(fn.Pkg, in.Index), program.Site{Func: fn, Span: in.At}
	switch row := callee.Model.Row; {
	case row != nil && row.Does == framework.As && len(in.Args) == 2 && in.Args[1].Reg >= 0:
		r.addTarget(fn, fn.Regs[in.Args[1].Reg], at)
		return
	case row != nil && row.Does == framework.AsType && in.N > 0:
		r.addTarget(fn, fn.Regs[in.Dst], at)
		return
	case row != nil && row.Does == framework.Is:
		return
	case callee.Iface != 0:
		r.invoked[callee.Method] = true
	default:
		r.called[callee.Name] = true
	}
	givesError := false
	for i, arg := range in.Args {
		if arg.Reg < 0 || fn.TypeOf(arg.Reg).Traits&ir.Error == 0 {
			continue
		}
		givesError = true
		if isReceiver := i == 0 && callee.Method != ""; !isReceiver && callee.Func == nil {
			r.handed[r.prog.NamedType(fn.Pkg, fn.Regs[arg.Reg])] = true
		}
	}
	if !givesError || callee.Func == nil {
		return
	}
	if callee.TypeArg != 0 {
		r.addTarget(fn, callee.TypeArg, at)
	}
	// A project's own As is given the target in an empty interface.
	if len(in.Args) == 2 && in.N == 1 && fn.TypeOf(in.Dst).Kind == ir.Bool && in.Args[1].Reg >= 0 {
		r.addTarget(fn, fn.Regs[in.Args[1].Reg], at)
	}
	r.scan(callee.Func)
}

func mayBeError(fn *program.Function, op ir.Operand) bool {
	return op.Reg >= 0 && (fn.TypeOf(op.Reg).Traits&ir.Error != 0 || fn.TypeOf(op.Reg).Kind == ir.Any)
}

// addTarget notes a test for the type with index typ, if that can tell the project's errors from others.
func (r *region) addTarget(fn *program.Function, typ int32, at program.Site) {
	t := &fn.Pkg.Flow.Types[typ]
	found := target{named: r.prog.NamedType(fn.Pkg, typ), at: at}
	if t.Kind == ir.Interface {
		found.methods = fn.Pkg.Flow.MethodSets[t.Methods]
		if !program.HasOwnMethod(found.methods) {
			return
		}
	} else if t.Traits&ir.Error == 0 || found.named == nil || found.named.Decl == nil {
		return
	}
	if found.named == nil || !slices.ContainsFunc(r.targets, func(known target) bool { return known.named == found.named }) {
		r.targets = append(r.targets, found)
	}
}

// uses reports whether the region calls a method of n. If it does, the method becomes part of it.
func (r *region) uses(n *program.Named, m ir.Method) bool {
	callee := r.prog.Callee(n.Pkg, m.Callee)
	// Every error is printed somewhere, if only for the log.
	used := r.called[callee.Name] || r.invoked[m.Name] && program.HasOwnMethod([]ir.Method{m}) || m.Name == "MarshalJSON"
	if used {
		r.scan(callee.Func)
	}
	return used
}
