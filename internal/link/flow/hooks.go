package flow

import (
	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/respond"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file holds the error handlers that do not write, but return a status and a body to their framework. Each of their
// returns counts as a write.

// eachHookAnswer calls do for each such return.
func (s *survey) eachHookAnswer(do func(served *framework.Framework, at program.Site, status, body *value.Value)) {
	for _, served := range framework.All {
		for _, hook := range s.sight.hooksOf(served) {
			if hook.Role != respond.ErrorHandler || len(hook.Func.Results) != 2 || !s.prog.InSight(hook.Func.Pkg) {
				continue
			}
			for _, alt := range s.interp.RootOf(hook.Func).Out().Alternatives {
				if s.dom.NonZero(alt.Args[hook.Func.ErrorParams()[0]]) != s.dom.Bottom {
					do(served, alt.At, alt.Results[0], alt.Results[1])
				}
			}
		}
	}
}

// hookTexts returns the texts of errors in those bodies, and in those of the frameworks' own recoveries.
func (s *survey) hookTexts() []ended {
	all := s.panicTexts()
	s.eachHookAnswer(func(served *framework.Framework, at program.Site, status, body *value.Value) {
		for _, t := range s.dom.TaintsIn(s.interp.Printer(at.Func).PrintBody(body, ir.Operand{At: at.Span})).Atoms() {
			if t.Source().IsErrorText() {
				all = append(all, ended{Event: interp.Event{Kind: interp.LeakEvent, Subject: t, At: at, Write: at, Status: status, Through: served.Name}})
			}
		}
	})
	return all
}

// withErrorMethod adds to the chain of fn the method, if there is one, by which its own service answers its errors.
func (s *survey) withErrorMethod(ch *chain, fn *program.Function) *chain {
	served := ch.framework()
	if served == nil || served.Handlers.ErrorMethod == "" || !fn.Method {
		return ch
	}
	service := s.prog.NamedType(fn.Pkg, fn.Regs[0])
	method := service.Method(served.Handlers.ErrorMethod)
	if method == nil {
		return ch
	}
	return ch.with(s.runner.Hook(respond.ErrorHandler, served, s.prog.Callee(service.Pkg, method.Callee).Func))
}
