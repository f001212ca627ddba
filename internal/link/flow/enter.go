package flow

import (
	"cmp"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
)

// callFunction runs a function whose body is known. It returns nil if it did not run it.
func (f *frame) callFunction(c *call, fn *function) *context {
	f.prepare(fn)
	args := f.bind(c, fn)
	if args == nil {
		f.callUnknown(c, nil)
		return nil
	}
	if f.adapts(c, fn) {
		f.handOn(c, traits{conv: site{fn: fn}})
		return nil
	}
	fn.called = fn.called || fn != f.fn
	ctx := f.enter(fn, args, f.ctx)
	out := &ctx.out
	if !f.st.debug {
		f.callees = append(f.callees, edge{to: ctx, from: f.site(c.in.At)})
		f.noteResponder(c, fn)
		for _, ev := range out.open {
			f.raise(ev, c, fn)
		}
	}
	if f.out.wrote = f.out.wrote || out.wrote; !out.returns {
		c.targets++
		return ctx
	}
	if out.reply.sent&sentBody != 0 {
		f.bodies = append(f.bodies, f.block)
	}
	if c.reply == nil {
		c.reply = new(out.reply)
	} else {
		*c.reply = f.joinReplies(*c.reply, out.reply)
	}
	if c.in.Mode&ir.Deferred != 0 {
		f.assigned = append(f.assigned, ctx.assigned...)
	}
	f.takeChanges(c, ctx)
	f.linkResults(c, ctx)
	var buffer [4]*value
	results := buffer[:0]
	for _, v := range out.results {
		results = append(results, f.adopt(v, c, ctx))
	}
	f.give(c, results...)
	return ctx
}

// adapts reports whether a call hands the request on to a handler, whose errors are then judged at its own returns.
func (f *frame) adapts(c *call, fn *function) bool {
	if !fn.returnsError() || !fn.pkg.Own || !f.returnsError(c) {
		return false
	}
	if c.adapted {
		return true
	}
	// Where the exit is in generated code, the function that it calls is the handler.
	return f.fn.generated() && !fn.generated() && !fn.takesError && fn.resultType(len(fn.Results)-1).Kind == ir.Interface &&
		(f.fn.serves || f.fn.Literal || f.wiring().served[f.fn.Name] != nil)
}

// isSiblingOf reports whether fn is a literal in the same declaration as other.
func (fn *function) isSiblingOf(other *function) bool {
	parent, _, isLiteral := strings.Cut(fn.Name, "$")
	otherParent, _, _ := strings.Cut(other.Name, "$")
	return isLiteral && parent == otherParent
}

// bind returns the arguments of fn's context for a call, or nil if they do not fit.
func (f *frame) bind(c *call, fn *function) []*value {
	params, given := int(fn.Params), len(c.args)-int(fn.Captured)
	args := make([]*value, 0, params+int(fn.Captured))
	switch {
	case fn.Variadic && c.in.Mode&ir.Spread == 0 && given >= params-1:
		list := f.atom(traits{kind: object})
		for i, v := range c.args[params-1 : given] {
			list = f.setEntry(list, f.numbered(i), v)
		}
		args = append(append(append(args, c.args[:params-1]...), list.alone), c.args[given:]...)
	case given == params:
		args = append(args, c.args...)
	default:
		return nil
	}
	keep := fn.keeps()
	if fn.isSilent() {
		keep = 0
	}
	for i, v := range args {
		t := fn.typeOf(int32(i))
		switch {
		case v == f.top:
		case t.Name == "context.Context" || t.Traits&(ir.Writer|ir.Request) != 0 && f.byPath[packageOf(t.Name)] == nil:
			args[i] = f.top // the type says it all
		case t.Traits&ir.Error != 0 && keep != 0 || fn.Variadic && i == params-1 && v.marks == 0 && keep&hasConstant != 0:
		case v.marks&hasRequest != 0 && keep&hasRequest == 0 && keep != 0 && f.parsesSoon(fn, 2):
			args[i] = f.simplify(v, keep|hasRequest)
		default:
			args[i] = f.simplify(v, keep)
		}
	}
	return args
}

// isSilent reports whether fn can only be a logger: it takes anything, and has no result and no response.
func (fn *function) isSilent() bool {
	if len(fn.Results) > 0 || fn.serves || fn.Literal || fn.Params == 0 {
		return false
	}
	for i := range fn.Params {
		if t := fn.typeOf(i); t.Kind == ir.Function || t.Kind == ir.Interface && t.Traits&ir.Error == 0 && t.Name != "context.Context" && !fn.Method {
			return false
		}
	}
	return loggerName.MatchString(fn.Name[strings.LastIndexByte(fn.Name, '/')+1:])
}

// callMethod runs a method of an object for its results only. It returns nil if there is none, or it does not return.
func (f *frame) callMethod(a *atom, name string, args ...*value) []*value {
	if ctx := f.enterMethod(a, name, args...); ctx != nil {
		return ctx.out.results
	}
	return nil
}

func (f *frame) enterMethod(a *atom, name string, args ...*value) *context {
	m := a.typ.method(name)
	if m == nil {
		return nil
	}
	receiver := a.alone
	for _, i := range m.Path {
		receiver = f.fieldOf(receiver, f.field(a.typ.pkg, i))
	}
	fn := f.callee(a.typ.pkg, m.Callee).fn
	if fn == nil || int(fn.Params) != len(args)+1 {
		return nil
	}
	return f.enter(fn, append([]*value{receiver}, args...), f.ctx)
}

// escape notes a function value that is handed on, and may be called where the flow does not see it.
func (f *frame) escape(reg int32, v *value) {
	a := v.single()
	if a == nil || a.kind != closure || a.callee.fn == nil || !a.callee.fn.Literal {
		return
	}
	if f.st.debug {
		a.callee.fn.reached = true // so that it is not looked at on its own either
		return
	}
	for i, b := range f.escaped {
		if b.reg == reg {
			f.escaped[i].value = f.join(b.value, v)
			return
		}
	}
	f.escaped = append(f.escaped, binding{reg, v})
}

// detach runs the function literals that were handed on, with what they captured.
func (f *frame) detach() {
	for _, b := range f.escaped {
		f.runDetached([]*value{b.value}, nil)
	}
}

// runDetached runs the functions among values for a caller that is not known. given returns what that caller passes
// for parameter i, or nil if nothing is known of it.
func (f *frame) runDetached(values []*value, given func(fn *function, i int32) *value) {
	for _, v := range values {
		for _, a := range v.atoms {
			if a.kind != closure || a.callee.fn == nil || f.wiring().onlyDebugs(a.callee.Name) {
				continue
			}
			fn := a.callee.fn
			args := f.standIns(fn)
			for i := range int(fn.Captured) {
				args[int(fn.Params)+i] = cmp.Or(a.fields.get(f.numbered(i)), f.top)
			}
			for i := fn.firstParam(); given != nil && i < fn.Params; i++ {
				args[i] = cmp.Or(given(fn, i), args[i])
			}
			f.callees = append(f.callees, edge{to: f.enter(fn, args, nil), detached: true})
		}
	}
}
