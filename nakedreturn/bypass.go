package nakedreturn

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
)

// bypasses reports the handlers that write an error status themselves although the project has a responder.
func bypasses(prog *link.Program) []check.Finding {
	result := prog.Flow()
	responder := ""
	if i := slices.IndexFunc(result.Responders, func(r flow.Responder) bool { return !r.Builds }); i >= 0 {
		responder = result.Responders[i].Name
	} else if len(prog.Config.Responders) > 0 {
		responder = prog.Config.Responders[0]
	} else {
		return nil
	}
	var found []check.Finding
	for _, r := range result.Refusals {
		if r.Handler != "" {
			found = append(found, check.Finding{
				Check: check.NakedBypass, Pos: r.At, Subject: strconv.Itoa(r.Status),
				Message: fmt.Sprintf("handler %s writes status %d itself; pass a coded error to %s", r.Handler, r.Status, responder),
			})
		}
	}
	return found
}
