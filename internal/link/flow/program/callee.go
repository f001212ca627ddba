package program

import (
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// Callee is a function as a call names it.
type Callee struct {
	*ir.Callee
	from           *Package
	Func           *Function // nil if its body is not known
	Model          framework.Func
	Configured     Configured
	Takes          *framework.Framework // set where it makes handlers of the functions that it is given
	Infrastructure bool                 // it is a library's, for a database, the network or files

	implementations *Implementations
}

func (p *Program) Callee(k *Package, i int32) *Callee {
	if k.callees == nil {
		k.callees = make([]*Callee, len(k.Flow.Callees))
	}
	if k.callees[i] == nil {
		c := &Callee{Callee: &k.Flow.Callees[i], from: k}
		c.Model, c.Configured = framework.Lookup(c.Name), p.configured[c.Name]
		if served, use := framework.OfTaker(c.Name); c.Configured&IsServer != 0 {
			c.Takes = framework.Taught
		} else if use == framework.AsHandler {
			c.Takes = served
		}
		if c.Model.Row == nil && c.Iface == 0 {
			c.Func = p.Function(c.Pkg, c.Name)
		}
		if c.Model.Row == nil && p.byPath[c.Pkg] == nil && (!p.IsStandard(c.Pkg) || framework.GoesByName(c.Pkg)) && !p.IsOwn(c.Pkg) {
			c.Model = framework.ByName(c.owner(), c.ShortName())
		}
		c.Infrastructure = c.Func == nil && p.isInfrastructure(c.Pkg)
		k.callees[i] = c
	}
	return k.callees[i]
}

// ModelOfVariable returns the model of the function that a package variable holds. Libraries use such variables to
// choose an encoder.
func (p *Program) ModelOfVariable(name string) framework.Func {
	model, path := framework.Lookup(name), PackageOf(name)
	if model.Row == nil && p.IsLibrary(path) && !p.IsStandard(path) {
		return framework.ByName("", strings.TrimPrefix(name, path+"."))
	}
	return model
}

func (c *Callee) ShortName() string { return c.Name[strings.LastIndexByte(c.Name, '.')+1:] }

// owner returns the bare name of a method's receiver type.
func (c *Callee) owner() string {
	if c.Method == "" {
		return ""
	}
	owner := PackageOf(c.Name)
	return owner[strings.LastIndexByte(owner, '.')+1:]
}

func (p *Program) isInfrastructure(path string) bool {
	is, known := p.infrastructure[path]
	if !known {
		is = framework.IsInfrastructure(path)
		p.infrastructure[path] = is
	}
	return is
}
