package nakedreturn

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/errlint/errlint/internal/judge/remedy"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

// sharedCause is the number of exits that lose their code at one place from which they are one finding.
const sharedCause = 3

// A loss is an exit whose error has lost its code, with the finding that it gives alone.
type loss struct {
	flow.Departure
	finding check.Finding
}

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

// foldLosses gives one finding for each place at which many exits lose their code, and one for each other exit.
func foldLosses(prog *link.Program, planner *remedy.Planner, losses []loss) (found []check.Finding) {
	slices.SortStableFunc(losses, func(a, b loss) int {
		return cmp.Or(cmp.Compare(a.LostAt.File, b.LostAt.File), source.Compare(a.LostAt, b.LostAt), check.Compare(a.finding, b.finding))
	})
	for len(losses) > 0 {
		at, n := losses[0].LostAt, 1
		for n < len(losses) && losses[n].LostAt.File == at.File && losses[n].LostAt.Line == at.Line {
			n++
		}
		var exits []check.Finding
		for _, l := range losses[:n] {
			exits = append(exits, l.finding)
		}
		// A driver that sees one package at a time can report nothing in another.
		if canStand := at.IsValid() && (prog.Unit == "" || at.Pkg == prog.Unit); canStand && n >= sharedCause {
			exits = []check.Finding{sharedLoss(planner, losses[:n], exits)}
		}
		found, losses = append(found, exits...), losses[n:]
	}
	return found
}

// sharedLoss words the finding that stands for several exits, at the place where they lose their code.
func sharedLoss(planner *remedy.Planner, losses []loss, exits []check.Finding) check.Finding {
	d := losses[0].Departure
	d.At = d.LostAt
	d.Rewrapable = !slices.ContainsFunc(losses, func(l loss) bool { return !l.Rewrapable })
	advice, repair := planner.Lost(d)
	return check.Finding{
		Check: check.NakedLost, Pos: d.LostAt, Subject: d.Through, Origin: d.Origin.What, Folded: exits, Repair: repair,
		Message: fmt.Sprintf("coded error%s %s, so it leaves handlers without its code in %d places, the first in %s (%s); %s",
			from(d.Origin), howLost(d, " here"), len(exits), d.Handler, exits[0].Pos, advice),
	}
}
