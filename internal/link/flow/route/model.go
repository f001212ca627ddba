package route

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file finds the row of a function: by its name, as a fork's, or as one that a generator writes.

// A model is what package framework says of a function.
type model struct {
	framework.Routing
	isStock   bool                // it makes middleware with a model, so its body is not read
	generated []framework.Routing // the rows that it may have by its name, if its types fit
}

// modelOf returns the model of a function, of which c is a call.
func (s *setup) modelOf(callee *program.Callee, c callSite) model {
	m := s.modelFor(callee)
	if m.generated != nil {
		m.Routing = s.generatedRow(m.generated, callee, c)
	}
	return m
}

// modelFor returns as much of the model of a function as its name says.
func (f *facts) modelFor(callee *program.Callee) model {
	if callee.Func.IsHandWritten() {
		return model{}
	}
	m, isKnown := f.models[callee]
	if !isKnown {
		m = model{Routing: routingOf(f.prog, callee.Callee), isStock: framework.StockOf(callee.Name) != nil}
		if m.RouterRow == nil && callee.Method == "" && callee.Pkg != "" && !f.prog.IsStandard(callee.Pkg) {
			m.generated = framework.GeneratedRoutings(callee.ShortName())
		}
		f.models[callee] = m
	}
	return m
}

func routingOf(prog *program.Program, callee *ir.Callee) framework.Routing {
	if row := framework.RoutingOf(callee.Name); row.RouterRow != nil {
		return row
	}
	row := framework.RoutingOfFork(callee.Pkg, callee.Name)
	if row.RouterRow == nil || prog.IsOwn(callee.Pkg) {
		return framework.Routing{}
	}
	// A library that only shares the name takes other arguments.
	if given := int(callee.Params) - program.Order(callee.Method != ""); len(row.Args) > 0 && given != len(row.Args) {
		return framework.Routing{}
	}
	return row
}

// generatedRow returns the row of a function that a generator has written, in the project or in a library.
func (s *setup) generatedRow(rows []framework.Routing, callee *program.Callee, c callSite) framework.Routing {
	for _, row := range rows {
		switch {
		case row.Does == framework.Register:
			// Where its body is read, that says more.
			if len(c.args) == len(row.Args) && callee.Func == nil && s.takesServer(c, row) {
				return row
			}
		case c.result == nil || callee.Func == nil:
		case row.Gives(c.result.Name), s.prog.NamedType(callee.Func.Pkg, callee.Func.Results[0]).Method(row.Marker) != nil:
			return row
		}
	}
	return framework.Routing{}
}

// takesServer reports whether a call is given a server of the row's library.
func (s *setup) takesServer(c callSite, row framework.Routing) bool {
	if n := routerAt(argumentFor(row, framework.On, c.args)); n != nil {
		return n.router == row.Router
	}
	return c.first != nil && row.Router.HasType(c.first.Name)
}

// usesRouter reports whether a package may make a server or a route.
func (f *facts) usesRouter(k *program.Package) bool {
	uses, isKnown := f.routing[k]
	if !isKnown {
		uses = mentionsRouter(f.prog, k)
		f.routing[k] = uses
	}
	return uses
}

func mentionsRouter(prog *program.Program, k *program.Package) bool {
	for i := range k.Flow.Callees {
		callee := &k.Flow.Callees[i]
		if routingOf(prog, callee).RouterRow != nil {
			return true
		}
		if callee.Method == "" && callee.Pkg != k.Path && prog.PackageAt(callee.Pkg) == nil {
			isRegistrar := func(row framework.Routing) bool { return row.Does == framework.Register }
			if slices.ContainsFunc(framework.GeneratedRoutings(callee.Name[min(len(callee.Pkg)+1, len(callee.Name)):]), isRegistrar) {
				return true
			}
		}
	}
	return slices.ContainsFunc(k.Flow.Fields, func(field ir.Field) bool { return isServedField(k, &field) })
}
