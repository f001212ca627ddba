package nakedreturn

import (
	"fmt"
	"slices"

	"github.com/errlint/errlint/internal/judge/remedy"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

// sharedCause is the number of exits that lose their code at one place from which they are one finding.
const sharedCause = 3

// lost words the finding f for one exit.
func lost(planner *remedy.Planner, f *check.Finding, d flow.Departure) {
	advice, repair := planner.Lost(d)
	f.Check, f.Repair = check.NakedLost, repair
	at := ""
	if d.LostAt.IsValid() {
		at = " at " + d.LostAt.String()
		f.Steps = append(f.Steps, check.Step{Pos: d.LostAt, Text: "it loses its code"})
	}
	f.Message = fmt.Sprintf("coded error%s %s, so it leaves handler %s without its code; %s", from(d.Origin), howLost(d, at), d.Handler, advice)
}

func howLost(d flow.Departure, at string) string {
	if d.Flattened {
		return "is turned into text" + at
	}
	return fmt.Sprintf("is wrapped%s in a way that %s cannot see through", at, d.Through)
}

// sharedLoss returns the cause of all the exits whose errors lose their code where that of d does.
func sharedLoss(planner *remedy.Planner, d flow.Departure) *check.Cause {
	d.At = d.LostAt
	advice, repair := planner.Lost(d)
	return &check.Cause{
		Key: "code lost at " + d.LostAt.String(), At: d.LostAt, Subject: d.Through, Repair: repair, Whole: sharedCause,
		Lead: fmt.Sprintf("coded error%s %s, so it leaves handlers without its code", from(d.Origin), howLost(d, " here")), Rest: "; " + advice,
	}
}

// markUnwrappable takes back the advice to use %w at each place where that would not do for some exit.
func markUnwrappable(all []flow.Departure) []flow.Departure {
	isUnwrappable := map[source.Pos]bool{}
	for _, d := range all {
		isUnwrappable[d.LostAt] = isUnwrappable[d.LostAt] || !d.Rewrapable
	}
	all = slices.Clone(all)
	for i, d := range all {
		all[i].Rewrapable = !isUnwrappable[d.LostAt]
	}
	return all
}
