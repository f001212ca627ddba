package flow

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// A call is a call being made. It may run several targets, whose effects are then joined.
type call struct {
	in   *ir.Instr
	args []*value
	ops  []ir.Operand // where each argument is in the caller; a negative register for one that is not
	// adapted is set where the target is a handler in its own right, whose errors are judged there.
	adapted bool
	*effects
}

// effects is what the targets of a call have done so far.
type effects struct {
	targets int
	returns bool
	results []*value
	reply   *reply
	changes []binding
	test    *test
	chains  int32 // the register that the first result stands for, or -1
}

var nowhere = ir.Operand{Reg: ^0}

func (f *frame) call(in *ir.Instr) {
	c := &call{in: in, ops: in.Args, effects: &effects{results: slices.Repeat([]*value{f.none}, int(in.N)), chains: -1}}
	if in.Op == ir.CallFunc {
		c.ops = in.Args[1:]
	}
	c.args = make([]*value, len(c.ops))
	for i, op := range c.ops {
		c.args[i] = f.operand(op.Reg)
	}
	if in.Op == ir.CallFunc {
		f.callValue(c)
	} else {
		callee := f.callee(f.fn.pkg, in.Index)
		f.callCallee(c, callee)
		f.linkGetter(c, callee)
	}
	f.complete(c)
}

// complete applies the effects of a call.
func (f *frame) complete(c *call) {
	if !c.returns {
		f.st.live = false
		return
	}
	if c.reply != nil {
		f.st.reply = reply{f.after(f.st.reply.status, c.reply.status), f.st.reply.sent | c.reply.sent}
	}
	for _, b := range c.changes {
		if c.targets > 1 {
			b.value = f.join(b.value, f.read(b.reg))
		}
		f.write(b.reg, b.value)
	}
	for i, v := range c.results {
		f.define(c.in, i, v)
	}
	if last := len(c.results) - 1; last >= 0 && c.targets == 1 {
		if c.test != nil || f.tests[c.in.Dst+int32(last)] != nil {
			f.condition(c.in, last, c.results[last], c.test)
		}
		f.alias(c.in.Dst, c.chains)
	}
}

// give records that a target returns. Results that are not given are unknown.
func (f *frame) give(c *call, results ...*value) {
	c.targets++
	c.returns = true
	for i := range c.results {
		v := f.top
		if i < len(results) && results[i] != nil {
			v = results[i]
		}
		c.results[i] = f.join(c.results[i], f.coerce(v, f.fn.Regs[c.in.Dst+int32(i)], f.site(c.in.At)))
	}
}

// giveError is give for a target of which only the error is known. Its other results are all other.
func (f *frame) giveError(c *call, err, other *value) {
	var buffer [4]*value
	results := buffer[:0]
	for i := range c.results {
		if t := f.resultType(c, i); t.Traits&ir.Error != 0 {
			results = append(results, f.join(f.zero, err))
		} else if t.Traits&ir.Errors != 0 {
			results = append(results, f.listOf(err))
		} else if t.Kind != ir.Bool {
			results = append(results, other)
		} else {
			results = append(results, f.top)
		}
	}
	f.give(c, results...)
}

func (f *frame) resultType(c *call, i int) *ir.Type { return f.fn.typeOf(c.in.Dst + int32(i)) }

func (f *frame) returnsError(c *call) bool {
	return len(c.results) > 0 && f.resultType(c, len(c.results)-1).Traits&(ir.Error|ir.Errors) != 0
}

// arising returns an error that arises in a call, or nothing if the call returns none.
func (f *frame) arising(c *call, why cause, callee *callee) *value {
	for i := range c.results {
		if f.resultType(c, i).Traits&(ir.Error|ir.Errors) != 0 {
			return f.of(traits{kind: failure, cause: why, origin: f.site(c.in.At), callee: callee})
		}
	}
	return f.none
}

// with returns c with another first argument.
func (c *call) with(receiver *value, op ir.Operand) *call {
	d := *c
	d.args, d.ops = slices.Clone(c.args), slices.Clone(c.ops)
	d.args[0], d.ops[0] = receiver, op
	return &d
}

func (f *frame) callCallee(c *call, callee *callee) {
	switch {
	case callee.says != 0 && f.callConfigured(c, callee.says, callee.Name):
	case callee.Method == "Error" && len(c.args) == 1 && len(c.results) == 1 && (callee.fn != f.fn || callee.fn == nil) && c.args[0].marks&hasError != 0:
		f.give(c, f.printErrors(c.args[0], ir.Operand{Reg: c.ops[0].Reg, At: c.in.At}))
		f.noteText(c.in, c.ops[0].Reg)
	case callee.model.Row != nil:
		f.callModel(c, callee)
	case callee.fn != nil:
		f.callFunction(c, callee.fn)
	case callee.Client:
		f.giveError(c, f.arising(c, remote, callee), f.top)
	case callee.Method != "" && len(c.args) > 0:
		f.dispatch(c, callee)
	default:
		f.callLibrary(c, callee)
	}
}

// dispatch calls a method on each thing that the receiver may be.
func (f *frame) dispatch(c *call, callee *callee) {
	unknown := f.none
	for _, a := range c.args[0].atoms {
		switch {
		case a.kind == zero:
		case a.kind == object && callee.Iface != 0 && !a.has(anyWrap) && a.typ.method(callee.Method) != nil:
			f.callMethodOf(c, a.typ, a.alone, callee.Method)
		case a.kind == failure && a.cause != panicked || a.isError() && (a.has(anyWrap) || a.typ != nil && a.typ.model != nil):
			f.callOnError(c, a, callee)
		default:
			unknown = f.join(unknown, a.alone)
		}
	}
	if unknown == f.none && c.targets > 0 {
		return
	}
	isRead := f.byPath[callee.Pkg] != nil
	if callee.Iface == 0 || !isRead {
		f.callLibrary(c, callee)
		return
	}
	found := f.implementationsOf(callee)
	before := c.targets
	for _, n := range found.types {
		f.callMethodOf(c, n, f.top, callee.Method)
	}
	if found.foreign {
		f.giveError(c, f.arising(c, library, callee), f.top)
	}
	if c.targets == before || !c.returns && f.settledNow() {
		f.callUnknown(c, callee)
	}
}

// settledNow reports whether no recursion is waiting for a better answer.
func (f *frame) settledNow() bool { return !f.ctx.unsettled }

// callMethodOf calls a method of a declared type, through the fields that it is promoted from.
func (f *frame) callMethodOf(c *call, n *named, receiver *value, name string) {
	m := n.method(name)
	op := c.ops[0]
	for _, i := range m.Path {
		receiver, op.Reg = f.fieldOf(receiver, f.field(n.pkg, i)), nowhere.Reg
	}
	if receiver == f.top || len(c.args[0].atoms) > 1 {
		op.Reg = nowhere.Reg
	}
	// A type that embeds the interface adds no implementation of its own.
	if target := f.callee(n.pkg, m.Callee); target.Iface == 0 || receiver != f.top && receiver != f.unset {
		f.callCallee(c.with(receiver, op), target)
	}
}

// callValue calls a function value.
func (f *frame) callValue(c *call) {
	op := c.in.Args[0]
	typ := &f.fn.pkg.Flow.Types[op.At]
	if served := framework.OfNext(typ.Name); served != nil && f.returnsError(c) {
		f.handOn(c, traits{str: served.Name})
		return
	}
	v := f.read(op.Reg)
	if slot := f.slotName(c.in.Index); slot != "" {
		if says := f.said[slot]; says != 0 && f.callConfigured(c, says, slot) {
			return
		}
		if model := framework.Lookup(slot); model.Row != nil && c.in.Index < 0 {
			f.callModel(c, &callee{Callee: &ir.Callee{Pkg: packageOf(slot), Name: slot, Label: f.display(packageOf(slot), slot)}, model: model})
			return
		}
		if v.is(anything) || v == f.zero {
			v = f.join(f.only(v, func(a *atom) bool { return a.kind == closure }), f.storedIn(slot))
		}
	}
	// A function that is given the request is a handler, and so is one that an adapter was given.
	isHandler := typ.Traits&ir.Serves != 0 && (c.in.Mode&ir.Adapted != 0 || c.in.Index > 0 || !v.is(closure))
	c.adapted = f.fn.serves && f.returnsError(c) && (isHandler || c.in.Mode&ir.Adapted != 0)
	if f.fn.goesOn && len(c.results) > 1 {
		isHandler, c.adapted = false, false // middleware asks for something, such as the user, and does not answer with it
	}
	for _, a := range v.atoms {
		if a.kind == closure {
			f.callClosure(c, a, op.Reg)
		}
	}
	switch {
	case v.is(closure) && !v.is(anything) || v == f.none:
	case c.adapted || isHandler:
		f.handOn(c, traits{lo: int64(typ.Sig) * int64(order(isHandler))})
	default:
		f.callUnknown(c, nil)
	}
}

func (f *frame) slotName(slot ir.Slot) string {
	switch {
	case slot < 0:
		return f.fn.pkg.Flow.Globals[^slot].Name
	case slot > 0:
		if field := f.field(f.fn.pkg, slot); field.owner != nil {
			return field.owner.name + "." + field.name
		}
	}
	return ""
}

// callClosure calls one function value, which the register reg holds.
func (f *frame) callClosure(c *call, a *atom, reg int32) {
	d := *c
	fn := a.callee.fn
	captured := func(i int) *value { return cmp.Or(a.fields.get(f.numbered(i)), f.top) }
	switch {
	case a.has(bound):
		d.args, d.ops = slices.Insert(slices.Clone(c.args), 0, captured(0)), slices.Insert(slices.Clone(c.ops), 0, nowhere)
		f.callCallee(&d, a.callee)
	case fn == nil || fn.Captured == 0:
		d.adapted = d.adapted && (fn == nil || !fn.isSiblingOf(f.fn))
		f.callCallee(&d, a.callee)
	default:
		d.adapted = d.adapted && !fn.isSiblingOf(f.fn)
		d.args, d.ops = slices.Clone(c.args), slices.Clone(c.ops)
		for i := range int(fn.Captured) {
			d.args, d.ops = append(d.args, captured(i)), append(d.ops, nowhere)
		}
		ctx := f.callFunction(&d, fn)
		if ctx == nil || ctx.out.changed == nil {
			return
		}
		changed := a
		for i, v := range ctx.out.changed[fn.Params:] {
			if v != nil {
				changed = f.withField(changed, f.numbered(i), f.adopt(v, &d, ctx))
			}
		}
		if changed != a && reg >= 0 {
			c.changes = append(c.changes, binding{reg, f.each(f.read(reg), func(x *atom) *value {
				if x == a {
					return changed.alone
				}
				return x.alone
			})})
		}
	}
}

// callConfigured applies what the configuration says of a function, and reports whether that is all it does.
func (f *frame) callConfigured(c *call, says said, name string) bool {
	for i, arg := range c.args {
		switch {
		case arg.marks&(hasText|hasError) == 0:
		case says&isSink != 0:
			f.leakTo(f.print(arg, plainly, c.ops[i]), c.ops[i], f.top, name)
		case says&isResponder != 0 && arg.marks&hasError != 0:
			f.noteExit(exit{kind: toConfigured, name: name, err: arg}, c.ops[i])
		}
	}
	switch {
	case says&isSanitizer != 0:
		f.giveError(c, f.of(traits{kind: failure, cause: unseen, origin: f.site(c.in.At), flags: harmless}), f.top)
	case says&isWrapper != 0:
		f.giveError(c, f.unknownError(f.anyCoded, unseen, f.site(c.in.At)), f.top)
	case says&isSink != 0:
		f.giveError(c, f.arising(c, written, nil), f.top)
	default:
		return false
	}
	return true
}

// handOn is a call of the next handler. which names it: by its framework in str, its function in conv, or its
// signature in lo.
func (f *frame) handOn(c *call, which traits) {
	which.kind, which.cause, which.origin = failure, next, f.site(c.in.At)
	a := f.atom(which)
	f.handed = append(f.handed, a)
	f.giveError(c, a.alone, f.top)
}
