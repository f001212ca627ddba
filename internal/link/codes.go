package link

import (
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/link/flow"
)

// Catalog returns the program's codes: those that it declares, and those that its responses are seen to send.
// It waits for the flow, so nothing that the flow calls may ask for it.
func (p *Program) Catalog() *catalog.Index {
	p.catalogOnce.Do(func() {
		var sent []catalog.Sent
		for _, reply := range p.Flow().Replies {
			if code := reply.Code; code.Value != "" {
				sent = append(sent, catalog.Sent{
					Value: valueOf(code), Name: code.Name, Holder: code.Holder, Status: reply.Status, Pos: reply.Pair, Writer: reply.Write.Pkg,
				})
			}
		}
		p.catalog = p.declarations().Complete(sent)
	})
	return p.catalog
}

// declarations returns the first half of the catalogue, which does not wait for the flow.
func (p *Program) declarations() *catalog.Declarations {
	p.declaredOnce.Do(func() {
		pkgs := make([]catalog.Package, len(p.Packages))
		for i, pkg := range p.Packages {
			pkgs[i] = catalog.Package{
				Path: pkg.Path, Name: pkg.Name, Module: pkg.Module, Own: p.Own(pkg), Imports: pkg.Imports, Summary: pkg.Codes,
			}
		}
		p.declared = catalog.Declare(pkgs, p.Config)
	})
	return p.declared
}

// describe tells the flow what the source declares of a code that it has come upon.
func (p *Program) describe(code flow.Code) flow.Declared {
	c := p.declarations().Find(valueOf(code), code.Holder)
	if c == nil {
		return flow.Declared{}
	}
	declared := flow.Declared{Message: c.Message(), Status: c.Status(), IsSuccess: c.Success}
	if c.Ref.Name != "" {
		declared.Name = c.Pos.Pkg + "." + c.Ref.Name
	}
	return declared
}

func valueOf(code flow.Code) catalog.Value { return catalog.Value{Text: code.Value, IsInt: code.IsInt} }
