package httpmapping

import (
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
)

func wrongPrefix(p pairing, _ *config.Config) *check.Finding {
	prefix := p.value.Prefix()
	if p.catalogue == nil || p.catalogue.Scheme != config.StatusPrefixed || !p.value.HasPrefix() || prefix == p.status {
		return nil
	}
	kind := "status "
	if !catalog.IsStatus(prefix) {
		kind = ""
	}
	return p.finding(check.MappingPrefix, "code %s begins with %s%d but %s %s status %d", p.value, kind, prefix, p.label(), p.verb, p.status)
}
