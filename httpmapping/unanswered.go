package httpmapping

import (
	"fmt"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
)

// unanswered reports the returns by which a handler gives up on an error, with nothing written.
func unanswered(prog *link.Program) (found []check.Finding) {
	for _, u := range prog.Flow().Mistakes.Unanswered {
		found = append(found, check.Finding{
			Check: check.MappingUnanswered, Pos: u.At, Subject: "no answer",
			Message: fmt.Sprintf("handler %s gives up on an error%s with no answer, so the client gets an empty 200; send an error status first", u.Handler, from(u.Origin)),
			Steps:   []check.Step{{Pos: u.Origin.Pos, Text: "the error arises here"}},
		})
	}
	return found
}
