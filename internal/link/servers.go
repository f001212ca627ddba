package link

import "github.com/errlint/errlint/internal/link/flow"

// Servers returns the program's servers, with what each of their routes can answer when a request fails.
func (p *Program) Servers() ([]flow.Server, error) { return flow.Servers(p.flowInput(), p.describe) }
