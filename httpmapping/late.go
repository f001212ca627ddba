package httpmapping

import (
	"fmt"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
)

// lateStatuses reports the failures whose status is set too late for the client to get it.
func lateStatuses(prog *link.Program) (found []check.Finding) {
	for _, l := range prog.Flow().Answers.Late {
		status := "the error status"
		if l.Status != 0 {
			status = fmt.Sprintf("status %d", l.Status)
		}
		message := fmt.Sprintf("%s comes too late, as the answer has begun with a 2xx status (%s); write only once nothing can fail", status, l.Sent)
		if l.FallsThrough {
			message = fmt.Sprintf("%s comes too late where the answer has begun with a 2xx status (%s); return after that write", status, l.Sent)
		} else if l.At.Offset < l.Set.Offset {
			message = fmt.Sprintf("this body is sent with a 2xx status, as %s comes after it (%s); set the status first", status, l.Set)
		}
		found = append(found, check.Finding{
			Check: check.MappingSuccess, Pos: l.At, Subject: "late status", Message: message,
			Steps: []check.Step{{Pos: l.Sent, Text: "the answer begins"}, {Pos: l.Set, Text: "the error status is set"}},
		})
	}
	return found
}
