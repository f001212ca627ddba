package httpmapping

import (
	"fmt"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
)

// unmapped reports the errors that are a client's doing, and get a 5xx status.
func unmapped(prog *link.Program) (found []check.Finding) {
	for _, u := range prog.Flow().Mistakes.Unmapped {
		f := check.Finding{Check: check.MappingUnmapped, Pos: u.At, Subject: u.Error, Message: describeUnmapped(u)}
		f.Steps = []check.Step{
			{Pos: u.From.Pos, Text: "the error arises here"},
			{Pos: u.Answer, Text: fmt.Sprintf("it gets status %d", u.Status)},
			{Pos: u.Evidence, Text: fmt.Sprintf("here it gets status %d", u.Proper)},
		}
		if u.Stage != "" {
			f.Reach, f.Causes = u.Reach, []*check.Cause{{
				Key: "status overridden at " + u.StagePos.String(), At: u.StagePos, Subject: u.Error,
				Lead: fmt.Sprintf("%s answers a %s that has a 4xx status with %d", u.Stage, u.Error, u.Status), Rest: "; make it keep that status",
			}}
		} else if u.Evidence.IsValid() && u.Test == flow.NoDeadTest {
			f.Reach, f.Causes = u.Reach, []*check.Cause{{
				Key: fmt.Sprintf("%s: %s gets %d", f.Check, u.Error, u.Status), Subject: u.Error, Among: check.AmongAny,
				Lead: fmt.Sprintf("%s gets status %d", u.Error, u.Status),
				Rest: fmt.Sprintf(", although it gets %d at %s; test for it in one function that these handlers share", u.Proper, u.Evidence),
			}}
		}
		found = append(found, f)
	}
	return found
}

func describeUnmapped(u flow.Unmapped) string {
	test := "errors.Is"
	if u.IsType {
		test = "errors.As"
	}
	proper := fmt.Sprintf("its own status is %d", u.Proper)
	if u.Evidence.IsValid() {
		proper = fmt.Sprintf("it gets %d at %s", u.Proper, u.Evidence)
	}
	switch {
	case u.Stage != "":
		return fmt.Sprintf("%s (%s) turns this error with status %d into status %d; make it keep the status of a %s", u.Stage, u.StagePos, u.Proper, u.Status, u.Error)
	case u.Test == flow.SwapsArguments:
		return fmt.Sprintf("this test never holds, as its arguments are swapped, so %s gets status %d (%s); put the error first and the sentinel second", u.Error, u.Status, u.Answer)
	case u.Test == flow.MissesWrapped:
		return fmt.Sprintf("this test never holds, as %s arrives wrapped, so it gets status %d (%s); test with %s", u.Error, u.Status, u.Answer, test)
	case u.Test == flow.AsksForOther:
		return fmt.Sprintf("%s cannot arrive here, and %s can and gets status %d (%s), although %s; test for %s", u.Tested, u.Error, u.Status, u.Answer, proper, u.Error)
	case !u.Evidence.IsValid():
		return fmt.Sprintf("%s%s gets status %d here, although %s; keep the status of an error that has one", u.Error, from(u.From), u.Status, proper)
	}
	return fmt.Sprintf("%s%s gets status %d here, although %s; test for it with %s and answer %d", u.Error, from(u.From), u.Status, proper, test, u.Proper)
}

func from(o flow.Origin) string {
	if o.What == "" || !o.Pos.IsValid() {
		return ""
	}
	return fmt.Sprintf(" from %s (%s)", o.What, o.Pos)
}
