package program

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// A Gift is a function of the project's that a library with no model is given.
type Gift struct {
	*ir.Gift
	Func *Function
	From *Package
}

// addGifts resolves what the packages give away. It needs the calls of the whole program to have been counted.
func (p *Program) addGifts(w *Wiring) {
	for _, k := range p.Packages {
		for i := range k.Flow.Gifts {
			gift := &k.Flow.Gifts[i]
			model := framework.Named(gift.Framework)
			if p.configured[gift.To]&IsServer != 0 {
				model = framework.Taught
			}
			for _, fn := range p.functionsGiven(k, gift) {
				switch {
				case model == nil:
					w.Gifts = append(w.Gifts, Gift{gift, fn, k})
				case gift.Use == framework.AsFailing:
					w.Failing[fn] = true
				case gift.Use == framework.AsPresenter:
					w.Presenters[model] = append(w.Presenters[model], fn)
				case gift.Tentative && model.Handlers.TakesUncalled && !callsAny(w, model.Senders):
				case !gift.Tentative || !p.isCalled(w, fn):
					w.Served[fn.Name] = model
				}
			}
		}
	}
}

func callsAny(w *Wiring, names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return w.Calls[name] > 0 })
}

// functionsGiven returns the functions that a gift stands for.
func (p *Program) functionsGiven(k *Package, gift *ir.Gift) (given []*Function) {
	callee := p.Callee(k, gift.Callee)
	switch {
	case callee.Iface != 0:
		// Only a framework is trusted to serve all that is behind an interface. A helper of the project's may just use it.
		if taker := p.Function(gift.Library, gift.To); taker != nil && taker.Pkg.Own && !taker.IsGenerated() {
			return nil
		}
		return slices.DeleteFunc(p.implementing(callee), (*Function).IsGenerated)
	case callee.Func == nil:
		return nil
	case !gift.Made:
		return []*Function{callee.Func}
	}
	// A maker returns one of its own literals.
	for _, fn := range callee.Func.Pkg.Functions() {
		rest, isInside := strings.CutPrefix(fn.Name, callee.Name+"$")
		if isInside && !strings.Contains(rest, "$") && len(callee.Func.Results) > 0 && fn.Sig == callee.Func.ResultType(0).Sig {
			given = append(given, fn)
		}
	}
	return given
}

// implementing returns the methods that a call through an interface may run.
func (p *Program) implementing(c *Callee) (methods []*Function) {
	for _, n := range p.ImplementationsOf(c).Types {
		if fn := p.Callee(n.Pkg, n.Method(c.Method).Callee).Func; fn != nil {
			methods = append(methods, fn)
		}
	}
	return methods
}

// isCalled reports whether the program calls a method, by name or through an interface.
func (p *Program) isCalled(w *Wiring, fn *Function) bool {
	if w.throughInterfaces == nil {
		w.throughInterfaces = map[string][]*Callee{}
		for _, k := range p.Packages {
			for i, c := range k.Flow.Callees {
				if c.Iface != 0 && c.Calls > 0 && p.IsOwn(c.Pkg) {
					w.throughInterfaces[c.Method] = append(w.throughInterfaces[c.Method], p.Callee(k, int32(i)))
				}
			}
		}
	}
	runsIt := func(c *Callee) bool { return slices.Contains(p.implementing(c), fn) }
	return w.Calls[fn.Name] > 0 || slices.ContainsFunc(w.throughInterfaces[fn.ShortName()], runsIt)
}
