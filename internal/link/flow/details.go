package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
)

// Detail is a place that supplies a server error with more than a fixed message.
type Detail struct {
	At, Elsewhere source.Pos
	Through       string
	IsItem        bool // it goes beside the message, and is not part of it
}

// findDetails runs the program once more, with run-time values as a source of text. In the first run they would make
// more contexts and fill the bounds on values, so that switching this check on would change the findings of others.
func (s *survey) findDetails() (details []Detail) {
	if !s.input.Config.Enabled(check.LeakDetails) {
		return nil
	}
	again := newSurvey(s.input)
	again.failures = s.failures
	again.interp.FollowDetails()
	again.learn()
	sent := again.sentDetails()
	slices.SortStableFunc(sent, func(a, b ended) int { return source.Compare(a.Subject.Origin().Pos(), b.Subject.Origin().Pos()) })
	reported := map[program.Site]bool{} // the calls of which one argument has a finding
	for _, ev := range sent {
		t := ev.Subject
		status := again.statuses(ev)
		isItem := ev.route == Published && isListField(t.PutIn()) || t.Has(value.Enclosed)
		// A value that has come a long way was put in its structure for another purpose.
		isSuppliedHere := ev.At.Func == t.Origin().Func
		if isDetail := t.Has(value.Varying) || isItem; status.Min < 500 || !isDetail || !isSuppliedHere {
			continue
		}
		if t.Origin().Within(ev.Write) {
			if reported[ev.Write] {
				continue
			}
			reported[ev.Write] = true
		}
		d := Detail{At: t.Origin().Pos(), IsItem: isItem}
		if ev.route == Published {
			d.Through = s.prog.Shorten(t.PutIn().Owner.Name) + "." + t.PutIn().Name
		} else if program.PackageOf(ev.Through) != "" {
			d.Through = s.prog.Shorten(ev.Through)
		}
		if !again.prog.InSight(t.Origin().Func.Pkg) {
			d.Elsewhere = ev.in.via.Pos()
		}
		details = append(details, d)
	}
	return details
}

// sentDetails returns the events by which details reach the client. The whole text of an error is for another check,
// and a page has data of its own.
func (s *survey) sentDetails() (sent []ended) {
	for _, ev := range s.endedEvents(interp.LeakEvent, Written) {
		if ev.Subject.Source() == value.FromDetail && ev.Subject.PutIn() == nil && !ev.Subject.Has(value.ViaError|value.Rendered) {
			sent = append(sent, ev)
		}
	}
	seen := map[[2]*value.Atom]bool{}
	for _, ev := range s.endedEvents(interp.PutEvent, Published) {
		put := [2]*value.Atom{ev.Holder, ev.Subject}
		if ev.Subject.Source() != value.FromDetail || seen[put] {
			continue
		}
		seen[put] = true
		if shown, status := s.shows(ev.Holder, ev.Subject); shown {
			if len(s.traffic.taken[placedTextOf(ev.Subject)]) == 0 {
				status = nil // that of a chain which it only could take
			}
			ev.Status = s.statusOfError(ev.Holder, status)
			sent = append(sent, ev)
		}
	}
	return sent
}

func isListField(f *program.Field) bool {
	if f.Owner != nil && f.Owner.Model != nil {
		return f.Name == f.Owner.Model.Details
	}
	return f.Type.Kind == ir.List || f.Type.Kind == ir.Any && f.Role != ir.MessageRole
}
