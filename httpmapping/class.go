package httpmapping

import (
	"fmt"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
)

var sides = map[string]string{"4xx": "client", "5xx": "server"}

func wrongClass(p pairing, _ *config.Config) *check.Finding {
	if p.catalogue == nil || !catalog.IsFailure(p.status) {
		return nil
	}
	r, ok := p.catalogue.Class(p.value)
	if !ok || r.Status == fmt.Sprintf("%dxx", p.status/100) {
		return nil
	}
	return p.finding(check.MappingClass, "code %s is in the %s range %d-%d but %s %s status %d; give it a %s status",
		p.value, sides[r.Status], r.From, r.To, p.label(), p.verb, p.status, r.Status)
}
