package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/respond"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file holds the frameworks whose own recovery sends the value of a panic. There, a handler that panics with an
// error has written it:
//
//	if err != nil {
//		panic(err)
//	}

// panicTexts returns the texts of the errors that get to such a recovery.
func (s *survey) panicTexts() (all []ended) {
	for _, served := range framework.All {
		if !s.usesRecoveryOf(served) {
			continue
		}
		var work []*interp.Context
		for _, v := range s.visits {
			if v.ends && s.panicsInto(v.Func, served) {
				work = append(work, v.Context)
			}
		}
		if len(work) == 0 || s.isUndone(served) {
			continue
		}
		var seen interp.ByContext[bool]
		for ; len(work) > 0; work = work[1:] {
			c := work[0]
			if seen.Of(c) || defersRecovery(c) {
				continue
			}
			seen.Set(c, true)
			all = append(all, s.thrownBy(c, served)...)
			for _, edge := range c.Callees {
				if !edge.Detached && !s.isLibraryCall(edge.From) {
					work = append(work, edge.To)
				}
			}
		}
	}
	return all
}

func (s *survey) usesRecoveryOf(served *framework.Framework) bool {
	r := served.Recovery
	if r == nil || len(r.With) > 0 && !s.prog.Uses(r.With) {
		return false
	}
	return !s.prog.Uses(r.Unless) && !s.mayBeUndoneAbove(r)
}

// mayBeUndoneAbove reports whether a package that imports the only one at hand may deal with panics itself.
func (s *survey) mayBeUndoneAbove(r *framework.Recovery) bool {
	return s.prog.Unit != "" && len(r.With) == 0 && s.prog.PackageAt(s.prog.Unit).Name != "main"
}

// panicsInto reports whether fn is a handler whose panics a framework's recovery sends.
func (s *survey) panicsInto(fn *program.Function, served *framework.Framework) bool {
	h := s.handlers.byFunc[fn]
	if h == nil {
		isOfFramework := s.markedBy(fn) == served || contextFramework(fn) == served && len(fn.Results) == 0
		return isOfFramework && !served.Recovery.AsError && s.isEntry(fn)
	}
	return slices.ContainsFunc(h.chains, func(ch *chain) bool {
		isStopped := !served.Recovery.IsInnermost && slices.ContainsFunc(ch.stages, (*respond.Stage).IsRecovery)
		return ch.framework() == served && !isStopped && (!served.Recovery.AsError || s.sendsRawText(ch))
	})
}

// isUndone reports whether the project may keep a framework's recovery from answering, or take its answer back.
func (s *survey) isUndone(served *framework.Framework) bool {
	if !served.Recovery.IsInnermost {
		return s.hasRecoveryFor(served)
	}
	isHandler := map[*program.Function]bool{}
	for _, server := range s.servers {
		for _, rt := range server.Routes {
			isHandler[rt.Handler.Func] = true
		}
	}
	return slices.ContainsFunc(s.visits, func(v visit) bool {
		fn := v.Func
		mayBeInstalled := fn.Literal || fn.Method || s.prog.Wiring().Taken[fn.Name]
		takesOnlyRequest := fn.Params == fn.FirstParam()+1 && contextFramework(fn) == served
		return v.ends && mayBeInstalled && takesOnlyRequest && !isHandler[fn] && s.isEntry(fn) && s.runner.MayTakeBack(v.Context, served)
	})
}

// hasRecoveryFor reports whether the project has middleware for a framework that stops panics.
func (s *survey) hasRecoveryFor(served *framework.Framework) bool {
	return slices.ContainsFunc(s.visits, func(v visit) bool { return defersRecovery(v.Context) && s.prog.NextOf(v.Func) == served })
}

func defersRecovery(c *interp.Context) bool {
	return len(c.Func.Defers) > 0 && slices.ContainsFunc(c.Callees, func(edge interp.Edge) bool {
		return slices.ContainsFunc(edge.To.Recalled, interp.Slot.IsPanic)
	})
}

// isLibraryCall reports whether the call at a site is of a library's function, which may stop the panics of its callbacks.
func (s *survey) isLibraryCall(at program.Site) bool {
	in := callAt(at)
	return in != nil && in.Op == ir.Call && !s.prog.IsOwn(s.prog.Callee(at.Func.Pkg, in.Index).Pkg)
}

// thrownBy returns the texts of other code's errors that a context panics with. What the project words itself is for the client.
func (s *survey) thrownBy(c *interp.Context, served *framework.Framework) (all []ended) {
	for _, stored := range c.Stored {
		if !stored.Slot.IsPanic() || !c.Func.IsHandWritten() {
			continue
		}
		printed := s.interp.Printer(c.Func).Print(stored.Value, interp.Plainly, ir.Operand{At: stored.At.Span})
		for _, t := range s.dom.TaintsIn(printed).Atoms() {
			if !t.IsFrom(value.FromLibrary, value.FromInput, value.FromRPC, value.FromStack) {
				continue
			}
			ev := interp.Event{Kind: interp.LeakEvent, Subject: s.dom.TakenOut(t), At: stored.At, Write: stored.At, Status: s.dom.Top}
			ev.Through, ev.Coded = "the recovery of "+served.Name, true
			all = append(all, ended{Event: ev, route: Written})
		}
	}
	return all
}
