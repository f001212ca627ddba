package link

import (
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/link/coded"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/link/flow/program"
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
		p.catalog = p.declare().codes.Complete(sent)
	})
	return p.catalog
}

// CodedTypes returns the table of coded types, which both the flow and the catalogue go by.
func (p *Program) CodedTypes() *coded.Table { return p.declare().table }

// declared is what is known of codes before the flow runs.
type declared struct {
	table *coded.Table
	codes *catalog.Declarations
}

func (p *Program) declare() declared {
	p.declaredOnce.Do(func() {
		pkgs := make([]catalog.Package, len(p.Packages))
		for i, pkg := range p.Packages {
			pkgs[i] = catalog.Package{
				Path: pkg.Path, Name: pkg.Name, Module: pkg.Module, Own: p.Own(pkg), Imports: pkg.Imports, Summary: pkg.Codes,
			}
		}
		values, in := catalog.Evaluate(pkgs), p.unmarkedInput()
		table := coded.Decide(program.New(in.Packages, in.Modules, in.Unit, in.Config), values.Structs())
		p.declared = declared{table, values.Declare(table, p.Config)}
	})
	return p.declared
}

// flowInput returns the program for the flow to follow, with the coded types marked in it.
func (p *Program) flowInput() flow.Input {
	in, table := p.unmarkedInput(), p.CodedTypes()
	for i := range in.Packages {
		in.Packages[i].Flow = table.Mark(in.Packages[i].Flow)
	}
	return in
}

// describe tells the flow what the source declares of a code that it has come upon.
func (p *Program) describe(code flow.Code) flow.Declared {
	c := p.declare().codes.Find(valueOf(code), code.Holder)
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
