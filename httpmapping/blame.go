package httpmapping

import (
	"fmt"
	"strconv"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
)

// misblamed reports the answers that lay a failure at the wrong side's door.
func misblamed(prog *link.Program) (found []check.Finding) {
	for _, m := range prog.Flow().Mistakes.Misblamed {
		message := fmt.Sprintf("error%s means that the request is malformed, but gets status %d; answer 400", from(m.Origin), m.Status)
		if m.Status == 404 {
			message = fmt.Sprintf("any error%s gets status 404, so an outage looks like a missing record; answer 404 only for the error that says so, and 500 for the others", from(m.Origin))
		}
		found = append(found, check.Finding{
			Check: check.MappingBlame, Pos: m.At, Subject: strconv.Itoa(m.Status), Message: message,
			Steps: []check.Step{{Pos: m.Origin.Pos, Text: "the error arises here"}},
		})
	}
	return found
}
