package link

import "github.com/errlint/errlint/internal/link/flow"

// Servers returns the program's servers, with what each of their routes can answer when a request fails.
func (p *Program) Servers() ([]flow.Server, error) {
	return flow.Servers(p.flowInput(), p.describe, p.numberOf)
}

// numberOf returns the code that is declared with a name, if it is a number.
func (p *Program) numberOf(name string) (int64, bool) {
	if c := p.Catalog().Named(name); c != nil && c.IsInt {
		return int64(c.Int()), true
	}
	return 0, false
}
