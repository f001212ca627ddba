package httpmapping

import (
	"fmt"
	"strconv"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
)

// headers reports the statuses that are sent without the header which tells the client what to do next.
func headers(prog *link.Program) []check.Finding {
	var found []check.Finding
	for _, r := range prog.Flow().Refusals {
		if r.Missing != "" {
			found = append(found, check.Finding{
				Check: check.MappingHeader, Pos: r.At, Subject: strconv.Itoa(r.Status),
				Message: fmt.Sprintf("status %d is sent without the %s header; set that before the status", r.Status, r.Missing),
			})
		}
	}
	return found
}
