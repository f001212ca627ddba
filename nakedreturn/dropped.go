package nakedreturn

import (
	"fmt"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
)

// drops reports the server errors whose cause is lost to everyone.
func drops(prog *link.Program) (found []check.Finding) {
	for _, d := range prog.Flow().Answers.Drops {
		answer := "a server error"
		if d.Status != 0 {
			answer = fmt.Sprintf("status %d", d.Status)
		}
		found = append(found, check.Finding{
			Check: check.NakedDropped, Pos: d.At, Subject: d.Through, Origin: d.Origin.What,
			Steps:   []check.Step{{Pos: d.Origin.Pos, Text: "the error arises here"}},
			Message: fmt.Sprintf("error%s is answered with %s and then dropped, so nobody can tell why; log it or keep it as the cause", from(d.Origin), answer),
		})
	}
	return found
}
