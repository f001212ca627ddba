package interp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// A modelled call is a call of a function that package framework describes.
type modelled struct {
	*call
	framework.Func
	callee *program.Callee
	first  int // the index of the first argument after the receiver
}

// role returns the index of the first argument with a role, or -1.
func (m *modelled) role(role framework.Role) int {
	if m.first > 0 && m.Receiver == role {
		return 0
	}
	for i := m.first; i < len(m.args); i++ {
		if m.Role(i-m.first) == role {
			return i
		}
	}
	return -1
}

func modelledOf(c *call, callee *program.Callee) *modelled {
	return &modelled{call: c, Func: callee.Model, callee: callee, first: program.Order(callee.Method != "")}
}

func (f *Frame) callModel(c *call, callee *program.Callee) {
	m := modelledOf(c, callee)
	switch m.Does {
	case framework.Nothing:
		f.spoil(c, m.first > 0)
		f.giveError(c, f.arising(c, value.FromLibrary, callee), f.dom.Top)
	case framework.Answer, framework.Page, framework.Stream:
		f.answer(m)
	case framework.Write:
		f.writeTo(m)
	case framework.Print:
		f.print(m)
	case framework.Through:
		f.through(m)
	case framework.Headers:
		f.give(c, f.dom.Headers)
	case framework.Body:
		f.body(m)
	case framework.Parse, framework.Bind, framework.Validate:
		f.parse(m)
	case framework.MakeError, framework.MakeTraced, framework.MakeLabelled, framework.MakeFramed:
		f.give(c, f.makeError(m))
	case framework.MakeCoded:
		f.give(c, f.makeCoded(m))
	case framework.Conceal:
		f.give(c, f.dom.Sanitize(c.args[0]))
	case framework.Outermost:
		f.give(c, f.outermost(m))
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
func (f *Frame) callControlModel(m *modelled) {
	c := m.call
	switch m.Does {
	case framework.Is:
		f.errorsIs(c)
	case framework.As, framework.AsType:
		f.errorsAs(m)
	case framework.Unwrap:
		f.give(c, f.dom.Map(c.args[0], func(a *value.Atom) *value.Value { return f.unwrap(a, "Unwrap") }))
	case framework.RootCause:
		f.give(c, f.rootCause(c.args[0], value.MaxDepth))
	case framework.Trace:
		f.takeStack(m)
	case framework.CallNext:
		f.handOn(c, value.NextHandler{Framework: m.Framework})
	case framework.Attach:
		f.attach(m)
	case framework.Outcome:
		f.outcome(m)
	case framework.Respond, framework.Delegate:
		f.respond(m)
	case framework.OnPanic:
		f.onPanic(c)
	case framework.Fetch:
		answer := f.dom.Top
		if f.interp.followsUpstream {
			answer = f.dom.NewFetched(f.at(c, m.callee)).Value()
		}
		f.giveError(c, f.arising(c, value.FromLibrary, m.callee), answer)
	case framework.ContextErr:
		f.giveError(c, f.arising(c, value.FromContext, m.callee), f.dom.Top)
	case framework.Catch:
		f.catch(m)
	case framework.Succeed:
		f.spoil(c, m.first > 0)
		f.giveError(c, f.dom.Bottom, f.dom.Top)
	case framework.Spawn:
		errs := f.runCallbacks(c)
		c.changes = append(c.changes, binding{c.ops[0].Reg, f.dom.WithEntry(c.args[0], f.prog.Elem, f.dom.Join(errs, f.dom.Zero), true)})
		f.give(c)
	case framework.Collect:
		errs := f.dom.ErrorsIn(c.args[0])
		if errs.Contents()&value.HasError == 0 && c.args[0].Is(value.Unknown) {
			errs = f.arising(c, value.FromUnknown, m.callee)
		}
		f.giveError(c, errs, f.dom.Top)
	case framework.Iterate:
		f.give(c, f.iterator(m))
	case framework.Store:
		f.useStore(m)
	case framework.Exit:
		c.targets++
	}
}

// print is a call that makes a text of its arguments, or encodes them.
func (f *Frame) print(m *modelled) {
	pieces := f.pieces(m, 0)
	text, err := f.joinPieces(pieces), f.errorOfEncoder(m.call, m.callee)
	if f.walk != nil && f.interp.listing != nil && len(pieces) == 1 && pieces[0].style == Encoded && pieces[0].raw.Contents()&value.HasCode != 0 {
		// The body of a failure can always be encoded, and the list shows its message.
		err = f.dom.Bottom
		if message := value.MessageOf(pieces[0].raw); message != nil && message.Is(value.String) {
			text = f.dom.Join(f.dom.TaintsIn(text), message)
		}
	}
	f.giveError(m.call, err, text)
}

func (f *Frame) through(m *modelled) {
	if len(m.args) == 0 {
		f.give(m.call)
		return
	}
	v := m.args[0]
	if slices.ContainsFunc(m.args, func(arg *value.Value) bool { return arg.Is(value.Response) }) {
		v = f.dom.Response
	} else if len(m.results) == 1 && f.resultType(m.call, 0).Traits&ir.Error == 0 {
		m.chains = m.ops[0].Reg
	}
	if v.Is(value.Opaque) && v.Atoms()[0].Source() == value.FromAttached {
		v = f.dom.Join(v, f.dom.Zero)
	}
	if len(m.results) > 1 {
		f.giveError(m.call, f.arising(m.call, value.FromLibrary, m.callee), v)
		return
	}
	f.give(m.call, v)
}

// parse is a call that reads its arguments, or the request.
func (f *Frame) parse(m *modelled) {
	c := m.call
	data, why := f.dom.Top, value.FromLibrary
	if m.Does != framework.Parse || slices.ContainsFunc(c.args, func(v *value.Value) bool { return v.Contents()&value.HasRequest != 0 }) {
		data, why = f.dom.Request, value.FromInput
	}
	for _, arg := range c.args {
		data = f.dom.Join(data, f.dom.Filter(f.dom.TaintsIn(arg), func(a *value.Atom) bool { return a.Source() == value.FromUpstream }))
	}
	err := f.arising(c, why, m.callee)
	f.refuseOnFailure(m)
	switch a, typ := err.Single(), errorTypeOf(m); {
	case a == nil:
	case typ != "":
		// The framework has put the text in a public field itself, which is not the project's doing.
		n := f.prog.ModelType(typ)
		coded := f.dom.NewErrorObject(n, value.FromConstructor, a.From(), 0)
		status := f.dom.Number(400)
		if m.AlsoStatus != 0 {
			status = f.dom.Join(status, f.dom.Number(int64(m.AlsoStatus)))
		}
		coded = f.dom.WithField(coded, f.prog.ModelField(n, n.Model.Code), status)
		if n.Model.PrintsCause {
			err = f.dom.WithField(coded, f.prog.ModelField(n, n.Model.Cause), err).Value()
		} else {
			err = f.dom.WithField(coded, f.prog.ModelField(n, n.Model.Message), f.TextOf(a, Plainly)).Value()
		}
	case m.Does == framework.Validate || f.mayKnowCodes(m.callee):
		err = f.dom.Flagged(a, value.Unproven, 0).Value()
	case why == value.FromLibrary && !strings.Contains(m.callee.Name, ".Read"):
		err = f.dom.Flagged(a, value.Parsing, 0).Value()
	}
	if target := m.role(framework.Target); target >= 0 && data != f.dom.Top {
		c.changes = append(c.changes, binding{c.ops[target].Reg, data})
	} else {
		f.spoil(c, m.first > 0)
	}
	f.giveError(c, err, data)
}

// errorTypeOf returns the type of the error that a binder gives, or "" for a raw one. Its receiver may have been told.
func errorTypeOf(m *modelled) string {
	if m.Type == "" && m.first > 0 {
		if i := slices.IndexFunc(m.args[0].Atoms(), (*value.Atom).IsModelled); i >= 0 {
			return m.args[0].Atoms()[i].Type().Name
		}
	}
	return m.Type
}

func (f *Frame) takeStack(m *modelled) {
	v := f.dom.NewTaint(value.FromStack, f.at(m.call, m.callee), 0).Value()
	if target := m.role(framework.Target); target >= 0 {
		m.changes = append(m.changes, binding{m.ops[target].Reg, v})
		v = f.dom.Top
	}
	f.giveError(m.call, f.dom.Bottom, v)
}

func (f *Frame) errorsIs(c *call) {
	f.giveTest(c, 0, f.splitByAny(c.args[0], c.args[1], true))
}

// giveTest gives, as the last result, whether the argument subject is on the true side of s.
func (f *Frame) giveTest(c *call, subject int, s value.Split, results ...*value.Value) {
	reg := c.ops[subject].Reg
	c.test = &test{yes: side{narrows: []binding{{reg, s.Yes}}, failing: true}, no: side{narrows: []binding{{reg, s.No}}}}
	f.give(c, append(results, f.dom.Boolean(s.Yes != f.dom.Bottom, s.No != f.dom.Bottom))...)
}

func (f *Frame) errorsAs(m *modelled) {
	c := m.call
	if m.Does == framework.AsType {
		if len(c.results) != 2 {
			f.give(c)
			return
		}
		s, found := f.as(c.args[0], f.assertable(f.fn.Regs[c.in.Dst]), value.MaxDepth)
		f.giveTest(c, 0, s, f.dom.Join(found, f.dom.Zero))
		c.test.yes.narrows = append(c.test.yes.narrows, binding{c.in.Dst, found})
		f.noteSource(c.in.Dst, c.ops[0].Reg)
		return
	}
	target := c.ops[1].Reg
	if target < 0 || f.chosenType(f.fn.Regs[target]) == nil {
		f.give(c)
		return
	}
	s, found := f.as(c.args[0], f.assertable(f.fn.Regs[target]), value.MaxDepth)
	after := found
	if s.No != f.dom.Bottom {
		after = f.dom.Join(found, c.args[1])
	}
	f.giveTest(c, 0, s)
	f.noteSource(target, c.ops[0].Reg)
	c.changes = append(c.changes, binding{target, after})
	c.test.yes.narrows = append(c.test.yes.narrows, binding{target, found})
	c.test.no.narrows = append(c.test.no.narrows, binding{target, c.args[1]})
}

// onPanic runs a function that is given a recovered value as its last empty interface, and the stack as bytes.
func (f *Frame) onPanic(c *call) {
	f.runDetached(c.args, func(fn *program.Function, i int32) *value.Value {
		isLast := !slices.ContainsFunc(fn.Regs[i+1:fn.Params], func(t int32) bool { return fn.Pkg.Flow.Types[t].Kind == ir.Any })
		switch t := fn.TypeOf(i); {
		case t.Kind == ir.Any && isLast:
			return f.dom.NewOpaqueError(value.FromPanic, f.at(c, nil), 0).Value()
		case t.Traits&ir.Bytes != 0:
			return f.dom.NewTaint(value.FromStack, value.Provenance{At: fn.ParamSite(i)}, 0).Value()
		}
		return nil
	})
	f.give(c)
}

// getPart returns the code, the message or the details of a framework's error.
func (f *Frame) getPart(m *modelled) *value.Value {
	return f.dom.Map(f.dom.NonZero(m.args[0]), func(a *value.Atom) *value.Value {
		if a.Kind() != value.Object || a.Type() == nil || a.Type().Model == nil {
			return f.dom.Top
		}
		model := a.Type().Model
		name := map[framework.Role]string{framework.Code: model.Code, framework.Text: model.Message, framework.Details: model.Details}[m.Args[0]]
		v := cmp.Or(a.Fields().Get(f.prog.ModelField(a.Type(), name)), f.dom.Top)
		// The message of a status that was made from an error is that error's text, taken here.
		return f.dom.EachTaint(v, false, func(t *value.Atom) *value.Value {
			if t.PutIn() != nil {
				return t.Value()
			}
			return f.stamp(t, ir.Operand{Reg: m.ops[0].Reg, At: m.in.At}).Value()
		})
	})
}
