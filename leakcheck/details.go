package leakcheck

import (
	"fmt"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
)

// details reports the server errors that say more than a fixed message.
func details(prog *link.Program) (found []check.Finding) {
	for _, d := range prog.Flow().Details {
		what := "a message that is not constant"
		if d.IsItem {
			what = "details"
		}
		through := ""
		if d.Through != "" {
			through = " through " + d.Through
		}
		found = append(found, check.Finding{
			Check: check.LeakDetails, Pos: d.At, Elsewhere: d.Elsewhere, Subject: d.Through,
			Message: fmt.Sprintf("a server error sends the client %s%s; log that and send only a fixed message", what, through),
		})
	}
	return found
}
