package flow

import (
	"cmp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/ir"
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
	fn.called = true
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

// takeChanges records what a callee did to, and found out about, its arguments.
func (f *frame) takeChanges(c *call, ctx *context) {
	fn, out := ctx.fn, &ctx.out
	for i, v := range out.changed {
		at := i
		if i >= int(fn.Params) {
			at = len(c.ops) - len(out.changed) + i
		} else if fn.Variadic && i == int(fn.Params)-1 {
			continue
		}
		if v != nil && c.ops[at].Reg >= 0 && (v != f.top || c.args[at] != f.top) && !fn.isSilent() {
			c.changes = append(c.changes, binding{c.ops[at].Reg, f.adopt(v, c, ctx)})
		}
	}
	if out.chains && len(c.ops) > 0 && fn.typeOf(0).Traits&(ir.Pointer|ir.Error) == ir.Pointer {
		c.chains = c.ops[0].Reg
	}
	if out.ifTrue == nil && fn.Debug == ir.NoDebugSide {
		return
	}
	c.test = &test{yes: side{debug: fn.Debug == ir.DebugIfTrue}, no: side{debug: fn.Debug == ir.DebugIfFalse}}
	for i, yes := range out.ifTrue {
		if yes != nil && i < len(c.ops) && fn.typeOf(int32(i)).Traits&ir.Error != 0 {
			c.test.yes.narrows = append(c.test.yes.narrows, binding{c.ops[i].Reg, yes})
			c.test.no.narrows = append(c.test.no.narrows, binding{c.ops[i].Reg, out.ifFalse[i]})
			c.test.yes.failing = !yes.is(zero)
		}
	}
}

// adopt returns a value that comes out of a callee as the caller sees it.
func (f *frame) adopt(v *value, c *call, ctx *context) *value {
	if v.marks&(hasError|hasText|hasConstant) == 0 {
		return v
	}
	given := marks(0)
	for _, arg := range c.args {
		given |= arg.marks
	}
	fn := ctx.fn
	constructs := fn.constructs(v)
	validates := v.marks&hasError != 0 && f.isValidator(fn)
	v = f.each(v, func(a *atom) *value {
		switch {
		case a.kind == integer && !slices.Contains(c.args, a.alone):
			return f.flagged(a, derived, 0).alone
		case !a.isError() || a.cause != made && fn.pkg.Own:
			return a.alone
		case given&hasError != 0 && slices.ContainsFunc(c.args, func(arg *value) bool { return arg.holdsError(a) }):
			return a.alone
		}
		t := a.traits
		if a.label == "" && (constructs || !fn.pkg.Own && f.fn.pkg.Own) {
			t.origin, t.callee = f.site(c.in.At), f.calleeOf(c)
		}
		if !constructs {
			t.flags &^= chosen
		}
		if validates && !constructs && given&hasRequest != 0 {
			t.flags |= aboutInput
		} else if validates && !constructs {
			t.flags |= parsing
		}
		if t == a.traits {
			return a.alone
		}
		return f.of(t)
	})
	if given&hasError == 0 {
		return v
	}
	return f.eachText(v, true, func(a *atom) *value { return f.restamp(a, c).alone })
}

// constructs reports whether fn, in returning v, only puts what it is given into an error.
func (fn *function) constructs(v *value) bool {
	if len(fn.Results) != 1 || v.is(zero) && !fn.takesError || v.marks&hasError == 0 {
		return false
	}
	for i := range fn.Params {
		t := fn.typeOf(i)
		if t.Kind == ir.String || t.Traits&(ir.Error|ir.Coded) != 0 || fn.Variadic {
			return fn.size <= small && (fn.takesError || v.single() != nil && constructorName.MatchString(fn.shortName()) || v.atoms[0].isCoded())
		}
	}
	return false
}

func (e *engine) isValidator(fn *function) bool {
	is, ok := e.validators[fn]
	if !ok {
		is = validatorName.MatchString(fn.shortName()) || fn.parses && fn.takesRequest() && !fn.Literal
		e.validators[fn] = is
	}
	return is
}

func (f *frame) calleeOf(c *call) *callee {
	if c.in.Op != ir.Call {
		return nil
	}
	return f.callee(f.fn.pkg, c.in.Index)
}

// holdsError reports whether v holds the error a, in any wrapping.
func (v *value) holdsError(a *atom) bool {
	return v.holds(hasError, func(x *atom) bool { return x.kind == a.kind && x.origin == a.origin && x.label == a.label })
}

// restamp moves the conversion of a text that a callee made from an argument to that argument.
func (f *frame) restamp(a *atom, c *call) *atom {
	if a.has(pinned) || !a.conv.valid() || a.conv.fn == f.fn {
		return a
	}
	from := -1
	for i, arg := range c.args {
		if arg.holds(hasText, func(x *atom) bool { return x.kind == text && x.origin == a.origin && x.conv == a.conv }) {
			return a
		}
		if from < 0 && arg.holds(hasError, func(x *atom) bool { return x.isError() && x.alone.holdsOrigin(a.origin) }) {
			from = i
		}
	}
	if from < 0 {
		return a
	}
	a = f.stamp(f.flagged(a, indirect, 0), ir.Operand{Reg: c.ops[from].Reg, At: cmp.Or(c.ops[from].At, c.in.At)})
	if !slices.ContainsFunc(c.args[from].atoms, (*atom).isError) {
		return f.flagged(a, enclosed, 0)
	}
	return a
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
