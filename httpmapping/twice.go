package httpmapping

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

// overruns reports the error answers after which the request carries on.
func (t *traffic) overruns() (found []check.Finding) {
	habits := habitsOf(t.prog.Flow().Replies)
	overruns := slices.DeleteFunc(slices.Clone(t.prog.Flow().Answers.Overruns), func(o flow.Overrun) bool {
		p := t.sentAs(flow.Reply{Status: o.Status, Code: o.Code, Pair: o.At})
		return !o.Fails && (p.isSuccess() || !t.isErrorCode(p, o.Code, habits))
	})
	slices.SortFunc(overruns, func(a, b flow.Overrun) int {
		return cmp.Or(
			source.Compare(a.At, b.At), source.Compare(a.Call, b.Call), source.Compare(b.Then, a.Then), cmp.Compare(a.Status, b.Status),
			cmp.Compare(a.Through, b.Through),
		)
	})
	for len(overruns) > 0 {
		o, n := overruns[0], 1
		for ; n < len(overruns) && overruns[n].At == o.At; n++ {
			if overruns[n].Status != o.Status {
				o.Status = 0
			}
		}
		found, overruns = append(found, overrun(o)), overruns[n:]
	}
	return found
}

func overrun(o flow.Overrun) check.Finding {
	kind := "error"
	if o.Status >= 400 {
		kind = strconv.Itoa(o.Status)
	}
	what, advice := "this "+kind+" answer", "return after it"
	if o.Maybe {
		what, advice = fmt.Sprintf("the %s answer that %s may give", kind, cmp.Or(o.Through, "this call")), "when it has answered, return with no other answer"
	}
	f := check.Finding{Check: check.MappingTwice, Pos: o.At, Subject: o.Through}
	if o.Helper != "" {
		f.Elsewhere, f.Steps = o.Call, []check.Step{{Pos: o.Call, Text: "the caller is told to go on"}}
		advice = "return a result that makes the caller at " + o.Call.String() + " stop"
	}
	switch {
	case o.Stop != "":
		f.Message = fmt.Sprintf("the next handler still runs after %s, as the middleware does not stop the chain; call %s", what, o.Stop)
	case o.IsNext:
		f.Message = fmt.Sprintf("the next handler still runs (%s) after %s; %s", o.Then, what, advice)
		f.Steps = append(f.Steps, check.Step{Pos: o.Then, Text: "the next handler runs"})
	case o.IsPanic:
		f.Message = fmt.Sprintf("the request carries on after %s to a panic (%s), and the recovery answers again; %s", what, o.Then, advice)
		f.Steps = append(f.Steps, check.Step{Pos: o.Then, Text: "the handler panics"})
	default:
		f.Message = fmt.Sprintf("the request carries on after %s, and is answered again (%s); %s", what, o.Then, advice)
		f.Steps = append(f.Steps, check.Step{Pos: o.Then, Text: "the request is answered again"})
	}
	return f
}
