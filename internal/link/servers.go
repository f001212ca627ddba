package link

import (
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/link/flow"
)

// Servers returns the program's servers, with what each of their routes can answer when a request fails.
func (p *Program) Servers() ([]flow.Server, error) {
	return flow.Servers(p.flowInput(), func(code flow.Code) flow.Declared {
		c := p.Catalog().Find(catalog.Value{Text: code.Value, IsInt: code.IsInt}, code.Holder)
		if c == nil {
			return flow.Declared{}
		}
		declared := flow.Declared{Message: c.Message(), Status: c.Status(), IsSuccess: c.Success}
		if c.Ref.Name != "" {
			declared.Name = c.Pos.Pkg + "." + c.Ref.Name
		}
		return declared
	})
}
