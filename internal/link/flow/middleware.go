package flow

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/link/graph"
	"github.com/errlint/errlint/internal/model/framework"
)

// This file finds what a project puts between its handlers and a framework.

// servedBy is a framework in some of the program's commands.
type servedBy struct {
	framework *framework.Framework
	mains     graph.Commands
}

// answeringOf returns what becomes of the errors that handlers in k return to a framework.
func (s *survey) answeringOf(served *framework.Framework, k *program.Package) *answering {
	if a := s.frameworks[servedBy{served, k.Commands}]; a != nil {
		return a
	}
	a := &answering{framework: served, lookups: &lookups{name: served.Name}, decided: !s.prog.LeavesErrorsTo(served) || s.mayHaveErrorHandler(served)}
	s.frameworks[servedBy{served, k.Commands}] = a
	a.handlers = s.errorHandlersOf(served)
	for _, key := range a.handlers {
		l := s.paramLookups(key)
		a.lookups.name = l.name
		a.lookups.add(l.all...)
		a.writers = append(a.writers, &step{lookups: l, param: key})
	}
	s.addMiddleware(a, k)
	s.addPresenters(a, k)
	if served.Returns != nil && (len(a.handlers) == 0 || !a.lookups.findsCodes()) {
		s.addOwnLookups(a)
	}
	return a
}

// mayHaveErrorHandler reports whether the project has an error handler for a framework, or may have one out of sight:
// the server, and any error handler with it, may be made in a package that imports this one.
func (s *survey) mayHaveErrorHandler(served *framework.Framework) bool {
	return s.prog.HasErrorHandler(served) || s.prog.Unit != "" && len(served.Servers) > 0 && !s.prog.Uses(served.Servers)
}

// errorHandlersOf returns the functions that the project installs as a framework's error handler.
func (s *survey) errorHandlersOf(served *framework.Framework) []paramKey {
	var handlers []paramKey
	for _, slot := range served.ErrorHandlers {
		if len(s.prog.Wiring().Stored[slot]) == 0 {
			continue
		}
		for _, a := range s.interp.StoredIn(slot).Atoms() {
			if a.Kind() != value.Closure || a.Callee().Func == nil {
				continue
			}
			if params := a.Callee().Func.ErrorParams(); len(params) > 0 {
				handlers = append(handlers, paramKey{a.Callee().Func, params[0]})
			}
		}
	}
	return handlers
}

// addMiddleware adds what the project's middleware and interceptors do with the error of the next handler.
func (s *survey) addMiddleware(a *answering, k *program.Package) {
	isNext := func(x *value.Atom) bool {
		return x.Source().IsSymbolic() && x.Source() != value.FromParameter && x.Handler().Framework.StandsBefore(a.framework)
	}
	isRPC := a.framework.Returns != nil && a.framework.Returns.RPC
	added := map[*program.Function]bool{}
	for _, c := range s.contextsSeen() {
		if len(c.Closed)+len(c.Handed) == 0 || !program.LinkedWith(k, c.Func.Pkg) || !s.isInstalled(c.Func) {
			continue
		}
		l := lookupsOf(c.Closed, isNext)
		l.name = s.prog.Display(c.Func.Pkg.Path, c.Func.Name)
		// An error that some callee got from a handler does not make its caller middleware.
		isAround := l.of != nil && (l.of.Source() != value.FromNext || s.isGivenNext(c, isNext))
		answers := isAround && len(l.all) > 0 && (c.Wrote || isRPC && c.Func.ReturnsError())
		if answers {
			a.lookups.add(l.all...)
		}
		if answers && a.framework.Attached != "" {
			a.lookups.name = l.name
		}
		if added[c.Func] {
			continue
		}
		if i := slices.IndexFunc(c.Handed, isNext); i >= 0 && c.Func.ReturnsError() && c.Out().Returns {
			if len(l.all) > 0 || isRPC && !returnsAsItIs(c, c.Handed[i]) {
				a.interceptors, added[c.Func] = append(a.interceptors, &step{lookups: l, context: c, symbolic: c.Handed[i]}), true
			}
		} else if answers {
			a.writers, added[c.Func] = append(a.writers, &step{lookups: l, context: c, symbolic: l.of}), true
		}
	}
}

// isGivenNext reports whether a context calls the next handler, or has one to give to a function that does.
func (s *survey) isGivenNext(c *interp.Context, isNext func(*value.Atom) bool) bool {
	if slices.ContainsFunc(c.Handed, isNext) || c.Func.GoesOn {
		return true
	}
	return slices.ContainsFunc(c.Func.Regs[:c.Func.Params+c.Func.Captured], func(typ int32) bool {
		return framework.OfNext(c.Func.Pkg.Flow.Types[typ].Name) != nil
	})
}

// returnsAsItIs reports whether a context can return a symbolic error.
func returnsAsItIs(c *interp.Context, symbolic *value.Atom) bool {
	return slices.ContainsFunc(c.Out().Results[len(c.Out().Results)-1].Atoms(), func(x *value.Atom) bool {
		return x.Kind() == value.Opaque && x.Source() == symbolic.Source() && x.Origin() == symbolic.Origin()
	})
}

// isInstalled reports whether the program may use a middleware: something refers to the declaration that holds it.
// A method may be called through an interface, and what no command links may be used from outside.
func (s *survey) isInstalled(fn *program.Function) bool {
	name, _, _ := strings.Cut(fn.Name, "$")
	declared, w := s.prog.Function(fn.Pkg.Path, name), s.prog.Wiring()
	if declared == nil || declared.Method || declared.Initialises() || declared.ShortName() == "main" {
		return true
	}
	return w.Calls[name] > 0 || w.Taken[name] || fn.Pkg.Own && (fn.Pkg.Commands.IsEmpty() || s.input.Incomplete)
}
