package interp

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file holds what a function hands to a framework's own code: errors, results and other handlers.

// Attach keeps an error on the context, for middleware.
func (m *LibraryCall) Attach() {
	f := m.frame
	m.SetStatus()
	i := m.ArgWith(framework.Cause)
	if f.walk != nil {
		f.walk.handOver(m, m.args[i])
		return
	}
	f.noteExit(Exit{Kind: ToContext, Name: m.Callee.Name, Callee: m.Callee, Err: m.args[i]}, m.ops[i])
	if f.prog.Uses(m.Framework.Senders) {
		m.sendError(i, f.st.reply.status)
	} else if f.st.reply.isEmpty() && !f.st.debug {
		f.st.reply.attached = f.site(m.in.At)
	}
	f.giveError(m.call, f.arising(m.call, value.FromWrite, nil), f.dom.Top)
}

// Respond hands an error to the framework's error handler, from a call and not a return.
func (m *LibraryCall) Respond() {
	f := m.frame
	i := m.ArgWith(framework.Cause)
	if f.walk != nil {
		if m.ArgWith(framework.Status) >= 0 {
			m.SetStatus()
		}
		f.walk.handOver(m, m.args[i])
		return
	}
	f.noteExit(Exit{Kind: ToFramework, Name: m.Callee.Name, Callee: m.Callee, Err: m.args[i]}, m.ops[i])
	f.out.Wrote = true
	hasOwnWriter := slices.ContainsFunc(m.args[i+1:], func(v *value.Value) bool { return v.Contents()&value.HasFunc != 0 })
	if m.Does == framework.Delegate {
		m.sendError(i, f.dom.Top)
	} else if m.Status != 0 && !hasOwnWriter {
		status, before := m.givenStatus(), len(f.events)
		m.sendError(i, status)
		for i := range f.events[before:] {
			f.events[before+i].HandedTo = m.Callee
		}
	}
	m.replies, m.reply = true, Reply{status: f.dom.Top, Sent: SentBody}
	f.giveError(m.call, f.arising(m.call, value.FromWrite, nil), f.dom.Top)
}

// sendError records that a framework sends the text of argument i.
func (m *LibraryCall) sendError(i int, status *value.Value) {
	f := m.frame
	f.leakTo(Printer{f}.TextHandedTo(m.Framework, m.args[i], m.ops[i]), m.ops[i], status, m.Callee.Name)
}

// CallNext makes the call run the next handler.
func (m *LibraryCall) CallNext() { m.frame.handOn(m.call, value.NextHandler{Framework: m.Framework}) }

// GiveOutcome gives the error of the handlers that have run. A function answers for it as for a parameter.
func (m *LibraryCall) GiveOutcome() {
	f := m.frame
	if f.walk != nil {
		f.give(m.call, cmp.Or(f.walk.current.x.Handed, f.dom.Zero))
		return
	}
	f.outcomes = append(f.outcomes, f.site(m.in.At))
	f.handOn(m.call, value.NextHandler{Framework: m.Framework})
}

// register notes the functions among the arguments of a call that makes handlers of them.
func (f *Frame) register(c *call, served *framework.Framework) {
	for _, arg := range c.args {
		for _, a := range arg.Atoms() {
			if a.Kind() != value.Closure || a.Callee().Func == nil || f.st.debug {
				continue
			}
			fn := a.Callee().Func
			if served.Handlers.Fits(framework.Shape{Params: int(fn.Params - fn.FirstParam()), Results: len(fn.Results)}) {
				f.ask(&question{kind: tellServed, fn: fn, served: served})
			}
		}
	}
}

// ServedBy returns the framework that fn is given to as a handler, where it is declared or by what has run, or nil.
func (e *Interpreter) ServedBy(fn *program.Function) *framework.Framework {
	if served := e.prog.Wiring().Served[fn.Name]; served != nil {
		return served
	}
	return e.runs[fn.ID].servedBy
}

// writeResult lets a result write itself, as its framework will once it is returned, and reports whether it did.
func (f *Frame) writeResult(in *ir.Instr) (wrote bool) {
	if f.sendResults(in) {
		return true
	}
	if len(in.Args) == 0 || f.fn.ResultFor() == nil || f.fn.IsGenerated() {
		return false
	}
	op := in.Args[0]
	if def := f.definition(op.Reg); def != nil && def.Op == ir.Call {
		if helper := f.prog.Callee(f.fn.Pkg, def.Index).Func; helper != nil && helper.ResultFor() != nil && !helper.IsGenerated() {
			return true // at the helper's own return
		}
	}
	name := f.fn.Pkg.Flow.MethodSets[f.fn.ResultType(0).Methods][0].Name
	for _, a := range f.read(op.Reg).Atoms() {
		if a.Kind() != value.Object || a.Contents()&value.Followed == 0 || f.method(a.Type(), name) == nil {
			continue
		}
		n := int(f.prog.Callee(a.Type().Pkg, f.method(a.Type(), name).Callee).Params)
		c := &call{
			in: &ir.Instr{Op: ir.CallFunc, At: in.At}, effects: &effects{},
			args: slices.Repeat([]*value.Value{f.dom.Top}, n), ops: slices.Repeat([]ir.Operand{nowhere}, n),
		}
		c.args[0], c.ops[0] = a.Value(), op
		f.callMethodOf(c, a.Type(), a.Value(), name)
		wrote = true
	}
	return wrote
}

// responseAt returns what holds the response at a return statement, if the function is a handler that has one.
func (f *Frame) responseAt(in *ir.Instr) (ir.Operand, bool) {
	if len(in.Args) > 1 {
		tells := func(op ir.Operand) bool { return f.read(op.Reg).Contents()&(value.HasTaint|value.HasError) != 0 }
		return in.Args[max(0, slices.IndexFunc(in.Args[:len(in.Args)-1], tells))], true
	}
	served := f.prog.Wiring().Served[f.fn.Name]
	return ir.Operand{Reg: f.fn.Params - 1}, served != nil && served.Returns != nil && served.Returns.FillsReply
}
