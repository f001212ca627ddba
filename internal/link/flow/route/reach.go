package route

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file finds, without running them, the functions that may lead to a router or to the making of a handler. The set-up
// spends little on the others, among which are the jobs and the workers that a service starts beside its server.

// A callGraph says which functions may run which others.
type callGraph struct {
	callers          map[*program.Function][]*program.Function // also those that only use it as a value
	throughInterface map[string][]interfaceCall                // by the name of the method
	ofStored         map[uint64][]*program.Function            // those that call a field, a variable or an element, by its signature
	seeds            []*program.Function
}

type interfaceCall struct {
	caller *program.Function
	callee *program.Callee
}

// leadsToRouter reports whether running a function may add to a server.
func (f *facts) leadsToRouter(fn *program.Function) bool { return f.reach().byAnyCall[fn.ID] }

// reach says of each function whether it leads to a router.
type reach struct {
	byName    []bool // through functions that it names, and that those name
	byAnyCall []bool // also through interfaces and stored functions, which in a large program lead nearly anywhere
}

func (f *facts) findReach() reach {
	g := &callGraph{
		callers: map[*program.Function][]*program.Function{}, throughInterface: map[string][]interfaceCall{}, ofStored: map[uint64][]*program.Function{},
	}
	for _, k := range f.prog.Packages {
		for _, fn := range k.Functions() {
			if !fn.IsGenerated() || f.usesRouter(k) && mayRegister(fn) {
				f.addCalls(g, fn)
			}
		}
	}
	return reach{f.leadingIn(&callGraph{callers: g.callers, seeds: slices.Clone(g.seeds)}), f.leadingIn(g)}
}

// leadingIn says of each function whether it leads to a seed. It uses the graph up.
func (f *facts) leadingIn(g *callGraph) []bool {
	leading := make([]bool, f.prog.FuncCount)
	for work := g.seeds; len(work) > 0; {
		fn := work[len(work)-1]
		if work = work[:len(work)-1]; leading[fn.ID] {
			continue
		}
		leading[fn.ID] = true
		work = append(work, g.callers[fn]...)
		if f.prog.Wiring().Taken[fn.Name] {
			work = append(work, g.ofStored[fn.Sig]...)
			delete(g.ofStored, fn.Sig)
		}
		for _, call := range g.throughInterface[fn.ShortName()] {
			if fn.Method && !leading[call.caller.ID] && f.mayRun(call.callee, fn) {
				work = append(work, call.caller)
			}
		}
	}
	return leading
}

// mayRegister reports whether a generated function may be part of a set-up. Most are the accessors and codecs of messages.
func mayRegister(fn *program.Function) bool {
	return !fn.Method || fn.Params > 1 && !fn.ReturnsError() || len(fn.Results) == 0 || makesHandlers(fn)
}

func (f *facts) addCalls(g *callGraph, fn *program.Function) {
	isSeed := false
	use := func(callee *program.Callee, isValue bool) {
		switch m := f.modelFor(callee); {
		case m.RouterRow != nil || m.generated != nil, isValue && callee.Func != nil && isHandler(callee.Func):
			isSeed = true
		case callee.Func != nil:
			g.callers[callee.Func] = append(g.callers[callee.Func], fn)
		case callee.Iface != 0 && f.prog.PackageAt(callee.Pkg) != nil:
			g.throughInterface[callee.Method] = append(g.throughInterface[callee.Method], interfaceCall{fn, callee})
		}
	}
	for _, block := range fn.Body() {
		for i := range block.Instrs {
			switch in := &block.Instrs[i]; {
			case in.Op == ir.Call || in.Op == ir.Closure:
				use(f.prog.Callee(fn.Pkg, in.Index), in.Op == ir.Closure)
			case in.Op == ir.CallFunc && in.Mode&ir.Adapted == 0:
				sig := fn.Pkg.Flow.Types[in.Args[0].At].Sig
				g.ofStored[sig] = append(g.ofStored[sig], fn)
			case in.Op == ir.FieldRef:
				isSeed = isSeed || isServedField(fn.Pkg, &fn.Pkg.Flow.Fields[in.Index])
			}
			for _, arg := range block.Instrs[i].Args {
				if arg.Reg < 0 && fn.Pkg.Flow.Consts[^arg.Reg].Kind == ir.FuncRef {
					use(f.prog.Callee(fn.Pkg, int32(fn.Pkg.Flow.Consts[^arg.Reg].Int)), true)
				}
			}
		}
	}
	if isSeed {
		g.seeds = append(g.seeds, fn)
	}
}

// isHandler reports whether a function is given the means to answer a request. A client's hook is only given a request.
func isHandler(fn *program.Function) bool {
	for i := fn.FirstParam(); i < fn.Params; i++ {
		if t := fn.TypeOf(i); t.Traits&ir.Serves != 0 && t.Kind != ir.Function && t.Name != "net/http.Request" {
			return true
		}
	}
	return false
}

func isServedField(k *program.Package, field *ir.Field) bool {
	return field.Name == "Handler" && k.Flow.Types[field.Owner].Name+"."+field.Name == framework.ServedField
}

// mayRun reports whether a call through an interface may run a method.
func (f *facts) mayRun(callee *program.Callee, method *program.Function) bool {
	return slices.ContainsFunc(f.prog.ImplementationsOf(callee).Types, func(typ *program.Named) bool {
		return f.bodyOf(typ, callee.Method) == method
	})
}

// bodyOf returns a method of a declared type, or nil.
func (f *facts) bodyOf(typ *program.Named, name string) *program.Function {
	if m := typ.Method(name); m != nil {
		return f.prog.Callee(typ.Pkg, m.Callee).Func
	}
	return nil
}
