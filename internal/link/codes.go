package link

import (
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/link/coded"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/link/flow/evidence"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/support/parallel"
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
		p.catalog = p.declared().Complete(sent)
	})
	return p.catalog
}

// CodedTypes returns the table of coded types, which both the flow and the catalogue go by.
func (p *Program) CodedTypes() *coded.Table {
	p.tableOnce.Do(func() {
		var prog *program.Program
		var shown []evidence.Type
		parallel.Do(
			func() { p.values = catalog.Evaluate(p.catalogInput()) },
			func() {
				in := p.unmarkedInput()
				prog = program.New(in.Packages, in.Modules, in.Unit, in.Config)
				shown = evidence.Find(prog)
			},
		)
		p.table = coded.Decide(prog, shown, p.values.Structs())
	})
	return p.table
}

func (p *Program) catalogInput() []catalog.Package {
	pkgs := make([]catalog.Package, len(p.Packages))
	for i, pkg := range p.Packages {
		pkgs[i] = catalog.Package{Path: pkg.Path, Name: pkg.Name, Module: pkg.Module, Own: p.Own(pkg), Imports: pkg.Imports, Summary: pkg.Codes}
	}
	return pkgs
}

// declared returns what is known of codes without the flow.
func (p *Program) declared() *catalog.Declarations {
	p.declaredOnce.Do(func() {
		table := p.CodedTypes()
		p.declarations = p.values.Declare(table, p.Config)
	})
	return p.declarations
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
	c := p.declared().Find(valueOf(code), code.Holder)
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
