package httpmapping

import (
	"fmt"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
)

func badStatus(p pairing, cfg *config.Config) *check.Finding {
	allowed := cfg.Codes.Statuses
	switch {
	case !catalog.IsStatus(p.status):
		return p.finding(check.MappingStatus, "%s %s %d, which is no HTTP status; use a 4xx or 5xx status", p.title(), p.verb, p.status)
	case len(allowed) > 0 && !slices.Contains(allowed, p.status):
		list := strings.Join(strings.Fields(strings.Trim(fmt.Sprint(allowed), "[]")), ", ")
		return p.finding(check.MappingStatus, "%s %s status %d, which the configuration does not allow; use one of %s", p.title(), p.verb, p.status, list)
	}
	return nil
}
