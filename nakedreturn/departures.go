package nakedreturn

import (
	"fmt"

	"github.com/errlint/errlint/internal/check"
	"github.com/errlint/errlint/internal/flow"
	"github.com/errlint/errlint/internal/link"
)

// departures reports the errors that leave a handler raw, with a lost code, or with no proof of one.
func departures(prog *link.Program) []check.Finding {
	var found []check.Finding
	for _, d := range prog.Flow().Departures {
		f := check.Finding{Pos: d.At, Subject: d.Through, Origin: d.Origin.What}
		if d.Origin.Pos.IsValid() && (d.Origin.Pos.File != d.At.File || d.Origin.Pos.Line != d.At.Line) {
			f.Steps = append(f.Steps, check.Step{Pos: d.Origin.Pos, Text: "the error arises here"})
		}
		switch d.Coding {
		case flow.Lost:
			lost(&f, d)
		case flow.Raw:
			wrapping := chooseWrapper(prog, d)
			f.Check, f.Repair = check.NakedRaw, wrapping.repair
			f.Message = fmt.Sprintf("raw error%s leaves handler %s without a code; %s", from(d.Origin), d.Handler, wrapping.advice)
		default:
			f.Check = check.NakedUnproven
			f.Message = fmt.Sprintf("error%s leaves handler %s and may have no code; %s", from(d.Origin), d.Handler, chooseWrapper(prog, d).advice)
		}
		f.Steps = append(f.Steps, check.Step{Pos: d.At, Text: "it goes to " + d.Through})
		found = append(found, f)
	}
	return found
}

func lost(f *check.Finding, d flow.Departure) {
	f.Check = check.NakedLost
	at := ""
	if d.LostAt.IsValid() {
		at = " at " + d.LostAt.String()
		f.Steps = append(f.Steps, check.Step{Pos: d.LostAt, Text: "it loses its code"})
	}
	how := fmt.Sprintf("is wrapped%s in a way that %s cannot see through", at, d.Through)
	advice := "pass it on as it is"
	if d.Flattened {
		how = "is turned into text" + at
	}
	if d.Rewrapable {
		advice = "wrap it with %w"
		// A fix stays in the file of its finding.
		if d.LostAt.File == d.At.File {
			f.Repair = &check.Repair{Rewrap: &check.Rewrap{Err: d.LostAt}}
		}
	}
	f.Message = fmt.Sprintf("coded error%s %s, so it leaves handler %s without its code; %s", from(d.Origin), how, d.Handler, advice)
}

func from(o flow.Origin) string {
	switch {
	case o.What != "" && o.Pos.IsValid():
		return fmt.Sprintf(" from %s (%s)", o.What, o.Pos)
	case o.What != "":
		return " " + o.What
	case o.Pos.IsValid():
		return " from " + o.Pos.String()
	}
	return ""
}
