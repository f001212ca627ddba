package flow

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file keeps an error in step with what is taken from it: its text, its code, its cause, and the target of errors.As.

// linkAtoms links the first result of a call to each error that its first argument may be, by what derive makes of it.
func (f *frame) linkAtoms(c *call, derive func(*atom) *value) {
	x := c.args[0]
	if len(c.results) == 0 || c.ops[0].Reg < 0 || len(x.atoms) < 2 || len(x.atoms) > mostLinks || x.marks&hasError == 0 {
		return
	}
	for _, a := range x.atoms {
		f.addLinks(c.in.Dst, link{derive(a), []binding{{c.ops[0].Reg, a.alone}}})
	}
}

// linkGetter links the result of a method such as Code to the coded errors that it is called on.
func (f *frame) linkGetter(c *call, callee *callee) {
	if len(c.args) != 1 || len(c.results) != 1 || c.args[0].marks&hasCode == 0 || callee.Method == "" || callee.Method == "Error" || !isChoice(f.resultType(c, 0)) {
		return
	}
	delete(f.links, c.in.Dst)
	f.linkAtoms(c, func(a *atom) *value {
		switch {
		case a.kind == zero:
			return f.none
		case a.isCoded() && a.typ.model != nil && callee.model.Row != nil && callee.model.Role(0) == framework.Code:
			return cmp.Or(a.fields.code(), f.top)
		case a.isCoded():
			if results := f.callMethod(a, callee.Method); len(results) == 1 {
				return results[0]
			}
		}
		return f.top
	})
}

// noteSource remembers that the error in reg was found in the error in source.
func (f *frame) noteSource(reg, source int32) {
	if source < 0 {
		return
	}
	if f.sources == nil {
		f.sources = map[int32]int32{}
	}
	f.sources[reg] = source
}

// narrowSource takes out of the error that reg was found in the coded errors that a test has taken out of reg.
func (f *frame) narrowSource(reg int32, before, now *value) {
	source, ok := f.sources[reg]
	if !ok || before == now {
		return
	}
	left := f.only(f.read(source), func(a *atom) bool {
		same := func(x *atom) bool { return x.isCoded() && x.typ == a.typ && x.fields.code() == a.fields.code() }
		return !a.isCoded() || !slices.ContainsFunc(before.atoms, same) || slices.ContainsFunc(now.atoms, same)
	})
	if left != f.none {
		f.narrow(source, left)
	}
}

// alsoShown adds to a test of the register subject against y what it shows of the error that subject was taken from.
func (f *frame) alsoShown(subject int32, y *atom, equal, unequal *side) {
	def := f.definition(subject)
	if def == nil || def.Op != ir.Call || len(def.Args) != 1 {
		return
	}
	reg := def.Args[0].Reg
	switch callee, err := f.callee(f.fn.pkg, def.Index), f.read(reg); {
	case err.marks&hasError == 0:
	case callee.Method == "Error" && y.kind == constant:
		equal.narrows = append(equal.narrows, binding{reg, f.defuse(err)})
	case callee.model.Row != nil && callee.model.Does == framework.RootCause && y.isError():
		hidden := func(a *atom) bool { return a.has(wrapped) }
		s := f.splitByIdentity(f.only(err, func(a *atom) bool { return !hidden(a) && !a.cause.standsIn() }), y, true)
		others := f.only(err, func(a *atom) bool { return hidden(a) || a.cause.standsIn() })
		equal.narrows = append(equal.narrows, binding{reg, f.join(s.yes, f.defuse(others))})
		unequal.narrows = append(unequal.narrows, binding{reg, f.join(s.no, others)})
	}
}

// noteText remembers that a register holds the text of the error in another, so that a test of the error tells
// about the text too.
func (f *frame) noteText(in *ir.Instr, err int32) {
	if in.Op != ir.Call || err < 0 {
		return
	}
	if f.texts == nil {
		f.texts = map[int32][]*ir.Instr{}
	}
	f.texts[err] = append(f.texts[err], in)
}

func (f *frame) noteHolder(reg int32, v *value) {
	if f.texts != nil && v.marks&hasText != 0 {
		f.holders = append(f.holders, reg)
	}
}

// narrowTexts works out again the texts that were taken, earlier on this path, from an error that is now v.
func (f *frame) narrowTexts(err int32, v *value) {
	for _, in := range f.texts[err] {
		if v.marks&hasError == 0 {
			continue
		}
		now, conv := f.printErrors(v, ir.Operand{Reg: err, At: in.At}), f.site(in.At)
		for _, reg := range f.holders {
			if held := f.read(reg); f.fn.last[reg] >= f.block && held.holds(hasText, func(t *atom) bool { return t.conv == conv }) {
				f.st.set(reg, f.eachText(held, false, func(t *atom) *value {
					if t.conv == conv && t.put == nil {
						return now
					}
					return t.alone
				}))
			}
		}
		f.st.set(in.Dst, now)
	}
}
