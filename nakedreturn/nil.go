package nakedreturn

import (
	"cmp"
	"fmt"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
)

// nilAnswers reports the failures that are answered with an error which is nil there.
func nilAnswers(prog *link.Program) (found []check.Finding) {
	for _, a := range prog.Flow().Mistakes.Nils {
		what := "this error is nil here"
		if a.IsSometimes {
			what = "this error is nil on one of the ways here"
		}
		if a.Test.IsValid() {
			what += fmt.Sprintf(", as the call at %s has succeeded", a.Test)
		}
		effect := "the client gets a success"
		if a.Panics {
			effect = cmp.Or(a.Through, "calling its method") + " panics"
		}
		found = append(found, check.Finding{
			Check: check.NakedNil, Pos: a.At, Subject: a.Through,
			Message: fmt.Sprintf("%s, so %s; answer with an error for this failure", what, effect),
			Steps:   []check.Step{{Pos: a.Test, Text: "this call gives nil"}},
		})
	}
	return found
}
