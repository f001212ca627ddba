package link

import (
	"cmp"

	"github.com/errlint/errlint/internal/link/catalog"
)

// Codes returns the codes of Catalog, and with them the constants that are known as codes only from being sent as one.
func (p *Program) Codes() *catalog.Index {
	p.codesOnce.Do(func() {
		var sent []catalog.Sent
		for _, reply := range p.Flow().Replies {
			// A text under the key "code" of a result may be anything, such as a country.
			if code := reply.Code; code.Name != "" && (code.IsInt || catalog.IsFailure(reply.Status)) {
				sent = append(sent, catalog.Sent{Name: code.Name, Field: cmp.Or(code.Holder, reply.Write.Pkg)})
			}
		}
		p.codes = p.Catalog().Extend(sent)
	})
	return p.codes
}
