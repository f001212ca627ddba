package interp

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file keeps an error in step with what is taken from it: its text, its code, its cause, and the target of errors.As.

// linkAtoms links the first result of a call to each error that its first argument may be, by what derive makes of it.
func (f *Frame) linkAtoms(c *call, derive func(*value.Atom) *value.Value) {
	x := c.args[0]
	if len(c.results) == 0 || c.ops[0].Reg < 0 || len(x.Atoms()) < 2 || len(x.Atoms()) > mostLinks || x.Contents()&value.HasError == 0 {
		return
	}
	for _, a := range x.Atoms() {
		narrows := f.linked(c.ops[0].Reg, func(v *value.Value) bool { return v.Holds(value.HasError, a.HasSlotOf) })
		f.addLinks(c.in.Dst, link{derive(a), append(narrows, binding{c.ops[0].Reg, a.Value()})})
	}
}

// linkField gives a field that is loaded from a register the links of that register.
func (f *Frame) linkField(load *ir.Instr) {
	if f.links == nil || !isChoice(f.fn.TypeOf(load.Dst)) {
		return
	}
	var path []*program.Field
	holder := load.Args[0].Reg
	for ref := f.definition(holder); ref != nil && ref.Op == ir.FieldRef; ref = f.definition(holder) {
		path, holder = append(path, f.prog.Field(f.fn.Pkg, ref.Index)), ref.Args[0].Reg
	}
	delete(f.links, load.Dst)
	for _, l := range f.links[holder] {
		if l.value = f.dom.NonZero(l.value); len(path) == 0 || l.value == f.dom.Bottom {
			continue
		}
		for _, field := range slices.Backward(path) {
			l.value = f.dom.FieldOf(l.value, field)
		}
		f.addLinks(load.Dst, l)
	}
}

// linkGetter links the result of a method such as Code or Unwrap to the errors that it is called on.
func (f *Frame) linkGetter(c *call, callee *program.Callee) {
	if isUnwrapping := callee.Method == "Unwrap" || callee.Method == "Cause"; isUnwrapping && len(c.args) == 1 && len(c.results) == 1 {
		// A loop that looks for the root cause tests the result for nil, and then goes on with the receiver.
		delete(f.links, c.in.Dst)
		f.linkAtoms(c, func(a *value.Atom) *value.Value { return f.unwrap(a, callee.Method) })
		return
	}
	if len(c.args) != 1 || len(c.results) != 1 || c.args[0].Contents()&value.HasCode == 0 || callee.Method == "" || callee.Method == "Error" || !isChoice(f.resultType(c, 0)) {
		return
	}
	delete(f.links, c.in.Dst)
	f.linkAtoms(c, func(a *value.Atom) *value.Value {
		switch {
		case a.Kind() == value.Zero:
			return f.dom.Bottom
		case a.IsCoded() && a.Type().Model != nil && callee.Model.Row != nil && callee.Model.Role(0) == framework.Code:
			return cmp.Or(a.Fields().Code(), f.dom.Top)
		case a.IsCoded():
			if results := f.callMethod(a, callee.Method); len(results) == 1 {
				return results[0]
			}
		}
		return f.dom.Top
	})
}

// noteSource remembers that the error in reg was found in the error in source.
func (f *Frame) noteSource(reg, source int32) {
	if source < 0 {
		return
	}
	if f.sources == nil {
		f.sources = map[int32]int32{}
	}
	f.sources[reg] = source
}

// narrowSource takes out of the error that reg was found in the coded errors that a test has taken out of reg.
func (f *Frame) narrowSource(reg int32, before, now *value.Value) {
	source, ok := f.sources[reg]
	if !ok || before == now {
		return
	}
	left := f.dom.Filter(f.read(source), func(a *value.Atom) bool {
		same := func(x *value.Atom) bool {
			return x.IsCoded() && x.Type() == a.Type() && x.Fields().Code() == a.Fields().Code()
		}
		return !a.IsCoded() || !slices.ContainsFunc(before.Atoms(), same) || slices.ContainsFunc(now.Atoms(), same)
	})
	if left != f.dom.Bottom {
		f.narrow(source, left)
	}
}

// alsoShown adds to a test of the register subject against y what it shows of the error that subject was taken from.
func (f *Frame) alsoShown(subject int32, y *value.Atom, equal, unequal *side) {
	def := f.definition(subject)
	if def == nil || def.Op != ir.Call || len(def.Args) != 1 {
		return
	}
	reg := def.Args[0].Reg
	switch callee, err := f.prog.Callee(f.fn.Pkg, def.Index), f.read(reg); {
	case err.Contents()&value.HasError == 0:
	case callee.Method == "Error" && y.Kind() == value.String:
		equal.narrows = append(equal.narrows, binding{reg, f.dom.Sanitize(err)})
	case callee.Model.Row != nil && callee.Model.Does == framework.RootCause && y.IsError():
		hidden := func(a *value.Atom) bool { return a.Has(value.Wrapped) }
		s := f.splitByIdentity(f.dom.Filter(err, func(a *value.Atom) bool { return !hidden(a) && !a.Source().IsSymbolic() }), y, true)
		others := f.dom.Filter(err, func(a *value.Atom) bool { return hidden(a) || a.Source().IsSymbolic() })
		equal.narrows = append(equal.narrows, binding{reg, f.dom.Join(s.Yes, f.dom.Sanitize(others))})
		unequal.narrows = append(unequal.narrows, binding{reg, f.dom.Join(s.No, others)})
	}
}

// noteText remembers that a register holds the text of the error in another, so that a test of the error tells
// about the text too.
func (f *Frame) noteText(in *ir.Instr, err int32) {
	if in.Op != ir.Call || err < 0 {
		return
	}
	if f.texts == nil {
		f.texts = map[int32][]*ir.Instr{}
	}
	f.texts[err] = append(f.texts[err], in)
}

func (f *Frame) noteHolder(reg int32, v *value.Value) {
	isNoted := len(f.holders) > 0 && f.holders[len(f.holders)-1] == reg
	if f.texts != nil && v.Contents()&value.HasTaint != 0 && !isNoted {
		f.holders = append(f.holders, reg)
	}
}

// narrowTexts works out again the texts that were taken, earlier on this path, from an error that is now v.
func (f *Frame) narrowTexts(err int32, v *value.Value) {
	if len(f.texts[err]) == 0 || v.Contents()&value.HasError == 0 {
		return
	}
	f.forgetSpentTexts(err)
	for _, in := range f.texts[err] {
		f.narrowText(in, err, v)
	}
}

// narrowText is narrowTexts for one call of Error.
func (f *Frame) narrowText(call *ir.Instr, err int32, v *value.Value) {
	f.dom.Spend(1 + len(f.holders))
	conv := f.site(call.At)
	var holding []int32
	for _, reg := range f.holders {
		if f.read(reg).Holds(value.HasTaint, func(t *value.Atom) bool { return t.Conversion() == conv }) {
			holding = append(holding, reg)
		}
	}
	if len(holding) == 0 && f.isSpent(call.Dst) {
		return
	}
	now := f.printAgain(v, ir.Operand{Reg: err, At: call.At})
	for _, reg := range holding {
		f.st.set(reg, f.dom.EachTaint(f.read(reg), false, func(t *value.Atom) *value.Value {
			if t.Conversion() == conv && t.PutIn() == nil {
				return now
			}
			return t.Value()
		}))
	}
	f.st.set(call.Dst, now)
}

// isSpent reports whether nothing that can still run needs a register.
func (f *Frame) isSpent(reg int32) bool { return f.fn.Last[reg] < f.fn.Reach[f.block] }

// forgetSpentTexts drops the texts of err, and their holders, that no later block needs. In a switch that prints the
// error in each case, every test would otherwise go through the texts of all the cases before it.
func (f *Frame) forgetSpentTexts(err int32) {
	f.holders = slices.DeleteFunc(f.holders, func(reg int32) bool { return f.fn.Last[reg] < f.block })
	if len(f.holders) > 0 {
		return // they may have any of the texts, on this path or another
	}
	f.texts[err] = slices.DeleteFunc(f.texts[err], func(call *ir.Instr) bool { return f.isSpent(call.Dst) })
}

// A printing is an error that becomes text at a span, when the function has asked for the errors of so many handlers.
type printing struct {
	err          *value.Atom
	at, outcomes int32
}

// printAgain is printErrors for what is left of errors that have been printed at op.
func (f *Frame) printAgain(v *value.Value, op ir.Operand) *value.Value {
	if f.printed == nil {
		f.printed = map[printing]*value.Value{}
	}
	return f.dom.Map(f.dom.NonZero(v), func(a *value.Atom) *value.Value {
		key := printing{a, cmp.Or(op.At, f.in.At), int32(len(f.outcomes))}
		if f.printed[key] == nil {
			f.printed[key] = f.print(a.Value(), Plainly, op)
		}
		return f.printed[key]
	})
}
