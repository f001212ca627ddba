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
		var message string
		habit := &check.Cause{Subject: strconv.Itoa(m.Status), Among: check.AmongAny}
		if m.Status == 404 {
			message = fmt.Sprintf("any error%s gets status 404, so an outage looks like a missing record; answer 404 only for the error that says so, and 500 for the others", from(m.Origin))
			habit.Lead = "any error of a database or the network gets status 404"
			habit.Rest = ", so an outage looks like a missing record; answer 404 only for the error that says so, in one function that these places share"
		} else {
			message = fmt.Sprintf("error%s means that the request is malformed, but gets status %d; answer 400", from(m.Origin), m.Status)
			habit.Lead = fmt.Sprintf("a malformed request gets status %d", m.Status)
			habit.Rest = "; answer 400, in one function that these places share"
		}
		habit.Key = fmt.Sprintf("%s: %s", check.MappingBlame, habit.Lead)
		found = append(found, check.Finding{
			Check: check.MappingBlame, Pos: m.At, Subject: strconv.Itoa(m.Status), Message: message, Causes: []*check.Cause{habit},
			Steps: []check.Step{{Pos: m.Origin.Pos, Text: "the error arises here"}},
		})
	}
	return found
}
