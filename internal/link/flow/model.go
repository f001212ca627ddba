package flow

import (
	"cmp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// A modelled call is a call of a function that package framework describes.
type modelled struct {
	*call
	framework.Func
	callee *callee
	first  int // the index of the first argument after the receiver
}

// role returns the index of the first argument with a role, or -1.
func (m *modelled) role(role framework.Role) int {
	for i := m.first; i < len(m.args); i++ {
		if m.Role(i-m.first) == role {
			return i
		}
	}
	return -1
}

func (f *frame) callModel(c *call, callee *callee) {
	m := &modelled{call: c, Func: callee.model, callee: callee, first: order(callee.Method != "")}
	switch m.Does {
	case framework.Nothing:
		f.spoil(c, m.first > 0)
		f.giveError(c, f.arising(c, library, callee), f.top)
	case framework.Answer, framework.Page, framework.Stream:
		f.answer(m)
	case framework.Write:
		f.writeTo(m)
	case framework.Print:
		f.giveError(c, f.arising(c, library, callee), f.joinPieces(f.pieces(m, 0)))
	case framework.Through:
		f.through(m)
	case framework.Headers:
		f.give(c, f.of(traits{kind: headers}))
	case framework.Parse, framework.Bind, framework.Validate:
		f.parse(m)
	case framework.MakeError, framework.MakeTraced:
		f.give(c, f.makeError(m))
	case framework.MakeCoded:
		made := f.atom(traits{kind: object, typ: f.modelType(m.Type), origin: f.site(c.in.At), flags: chosen, callee: callee})
		f.give(c, f.amend(m, made))
	case framework.Amend:
		f.amendReceiver(m)
	case framework.Get:
		f.give(c, f.getPart(m))
	case framework.Convert, framework.CodeOf:
		f.convertError(m)
	default:
		f.callControlModel(m)
	}
}

// callControlModel handles the models that inspect errors or decide what runs next.
func (f *frame) callControlModel(m *modelled) {
	c := m.call
	switch m.Does {
	case framework.Is:
		f.errorsIs(c)
	case framework.As, framework.AsType:
		f.errorsAs(m)
	case framework.Unwrap:
		f.give(c, f.each(c.args[0], func(a *atom) *value { return f.unwrap(a, "Unwrap") }))
	case framework.RootCause:
		f.give(c, f.rootCause(c.args[0], deepest))
	case framework.Trace:
		f.trace(m)
	case framework.CallNext:
		f.handOn(c, traits{str: m.Framework.Name})
	case framework.Attach:
		f.setStatus(m)
		cause := m.role(framework.Cause)
		f.noteExit(exit{kind: toContext, name: m.callee.Name, framework: m.Framework, err: c.args[cause]}, c.ops[cause])
		f.giveError(c, f.arising(c, written, nil), f.top)
	case framework.Respond:
		f.respond(m)
	case framework.OnPanic:
		f.onPanic(c)
	case framework.Fetch:
		answer := f.top
		if f.followsUpstream {
			answer = f.of(traits{kind: fetched, origin: f.site(c.in.At), callee: m.callee})
		}
		f.giveError(c, f.arising(c, library, m.callee), answer)
	case framework.ContextErr:
		f.giveError(c, f.arising(c, canceled, m.callee), f.top)
	case framework.Spawn:
		errs := f.runCallbacks(c)
		c.changes = append(c.changes, binding{c.ops[0].Reg, f.withEntry(c.args[0], f.elem, f.join(errs, f.zero), true)})
		f.give(c)
	case framework.Collect:
		errs := f.errorsIn(c.args[0])
		if errs.marks&hasError == 0 && c.args[0].is(anything) {
			errs = f.arising(c, unseen, m.callee)
		}
		f.giveError(c, errs, f.top)
	case framework.Exit:
		c.targets++
	}
}

func (f *frame) through(m *modelled) {
	if len(m.args) == 0 {
		f.give(m.call)
		return
	}
	v := m.args[0]
	if slices.ContainsFunc(m.args, func(arg *value) bool { return arg.is(response) }) {
		v = f.response
	} else if len(m.results) == 1 && f.resultType(m.call, 0).Traits&ir.Error == 0 {
		m.chains = m.ops[0].Reg
	}
	if v.is(failure) && v.atoms[0].cause == attached {
		v = f.join(v, f.zero)
	}
	if len(m.results) > 1 {
		f.giveError(m.call, f.arising(m.call, library, m.callee), v)
		return
	}
	f.give(m.call, v)
}

// parse is a call that reads its arguments, or the request.
func (f *frame) parse(m *modelled) {
	c := m.call
	data, why := f.top, library
	if m.Does != framework.Parse || slices.ContainsFunc(c.args, func(v *value) bool { return v.marks&hasRequest != 0 }) {
		data, why = f.request, input
	}
	for _, arg := range c.args {
		data = f.join(data, f.only(f.textsIn(arg), func(a *atom) bool { return a.cause == upstream }))
	}
	err := f.arising(c, why, m.callee)
	switch a := err.single(); {
	case a == nil:
	case m.Type != "":
		// The framework has put the text in a public field itself, which is not the project's doing.
		n := f.modelType(m.Type)
		coded := f.atom(traits{kind: object, typ: n, origin: a.origin, callee: m.callee})
		coded = f.withField(coded, f.modelField(n, n.model.Code), f.number(400))
		err = f.withField(coded, f.modelField(n, n.model.Cause), err).alone
	case m.Does == framework.Validate:
		err = f.flagged(a, unproven, 0).alone
	case why == library && !strings.Contains(m.callee.Name, ".Read"):
		err = f.flagged(a, parsing, 0).alone
	}
	if target := m.role(framework.Target); target >= 0 && data != f.top {
		c.changes = append(c.changes, binding{c.ops[target].Reg, data})
	} else {
		f.spoil(c, m.first > 0)
	}
	f.giveError(c, err, data)
}

func (f *frame) trace(m *modelled) {
	v := f.of(traits{kind: text, cause: stack, origin: f.site(m.in.At), callee: m.callee})
	if target := m.role(framework.Target); target >= 0 {
		m.changes = append(m.changes, binding{m.ops[target].Reg, v})
		v = f.top
	}
	f.giveError(m.call, f.none, v)
}

func (f *frame) errorsIs(c *call) {
	f.giveTest(c, 0, f.splitByAny(c.args[0], c.args[1], true))
}

// giveTest gives, as the last result, whether the argument subject is on the true side of s.
func (f *frame) giveTest(c *call, subject int, s split, results ...*value) {
	reg := c.ops[subject].Reg
	c.test = &test{yes: side{narrows: []binding{{reg, s.yes}}, failing: true}, no: side{narrows: []binding{{reg, s.no}}}}
	f.give(c, append(results, f.boolean(s.yes != f.none, s.no != f.none))...)
}

func (f *frame) errorsAs(m *modelled) {
	c := m.call
	if m.Does == framework.AsType {
		if len(c.results) != 2 {
			f.give(c)
			return
		}
		s, found := f.as(c.args[0], f.assertable(f.fn.Regs[c.in.Dst]), deepest)
		f.giveTest(c, 0, s, f.join(found, f.zero))
		c.test.yes.narrows = append(c.test.yes.narrows, binding{c.in.Dst, found})
		f.noteSource(c.in.Dst, c.ops[0].Reg)
		return
	}
	target := c.ops[1].Reg
	if target < 0 || f.fn.typeOf(target).Kind == ir.Any {
		f.give(c)
		return
	}
	s, found := f.as(c.args[0], f.assertable(f.fn.Regs[target]), deepest)
	after := found
	if s.no != f.none {
		after = f.join(found, c.args[1])
	}
	f.giveTest(c, 0, s)
	f.noteSource(target, c.ops[0].Reg)
	c.changes = append(c.changes, binding{target, after})
	c.test.yes.narrows = append(c.test.yes.narrows, binding{target, found})
	c.test.no.narrows = append(c.test.no.narrows, binding{target, c.args[1]})
}

// onPanic runs a function that is given a recovered value as its last empty interface, and the stack as bytes.
func (f *frame) onPanic(c *call) {
	f.runDetached(c.args, func(fn *function, i int32) *value {
		isLast := !slices.ContainsFunc(fn.Regs[i+1:fn.Params], func(t int32) bool { return fn.pkg.Flow.Types[t].Kind == ir.Any })
		switch t := fn.typeOf(i); {
		case t.Kind == ir.Any && isLast:
			return f.of(traits{kind: failure, cause: panicked, origin: f.site(c.in.At)})
		case t.Traits&ir.Bytes != 0:
			return f.of(traits{kind: text, cause: stack, origin: site{fn, -i - 1}})
		}
		return nil
	})
	f.give(c)
}

// respond hands an error to the framework's error handler, from a call and not a return.
func (f *frame) respond(m *modelled) {
	i := m.role(framework.Cause)
	f.noteExit(exit{kind: toFramework, name: m.callee.Name, framework: m.Framework, err: m.args[i]}, m.ops[i])
	f.out.wrote = true
	hasOwnWriter := slices.ContainsFunc(m.args[i+1:], func(v *value) bool { return v.marks&hasFunc != 0 })
	if m.Status != 0 && !hasOwnWriter && !f.hasErrorHandler(m.Framework) {
		texts := f.eachText(f.print(m.args[i], plainly, m.ops[i]), false, func(a *atom) *value {
			t := a.traits
			if t.flags |= indirect; t.cause == remote {
				t.cause = upstream
			}
			return f.of(t)
		})
		f.leakTo(texts, m.ops[i], f.number(int64(m.Status)), m.callee.Name)
	}
	m.reply = &reply{status: f.top, sent: sentBody}
	f.give(m.call)
}

// getPart returns the code, the message or the details of a framework's error.
func (f *frame) getPart(m *modelled) *value {
	return f.each(f.nonZero(m.args[0]), func(a *atom) *value {
		if a.kind != object || a.typ == nil || a.typ.model == nil {
			return f.top
		}
		model := a.typ.model
		name := map[framework.Role]string{framework.Code: model.Code, framework.Text: model.Message, framework.Details: model.Details}[m.Args[0]]
		v := cmp.Or(a.fields.get(f.modelField(a.typ, name)), f.top)
		// The message of a status that was made from an error is that error's text, taken here.
		return f.eachText(v, false, func(t *atom) *value {
			if t.put != nil {
				return t.alone
			}
			return f.stamp(t, ir.Operand{Reg: m.ops[0].Reg, At: m.in.At}).alone
		})
	})
}
