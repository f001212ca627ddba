package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
)

// Code often tests a status, a code or a flag that was chosen by testing an error. This file lets such a test
// narrow the error too.

// A link ties one value of a register to what was known of others when it got that value.
type link struct {
	value   *value
	narrows []binding
}

// An alternative is one return statement of a function that chooses its results by an error that it is given.
type alternative struct {
	at            site
	results, args []*value
}

// mostLinks bounds the links of a register. With more, a test of it shows nothing about others.
const mostLinks = 64

func (f *frame) addLinks(reg int32, links ...link) {
	if f.links == nil {
		f.links = map[int32][]link{}
	}
	f.links[reg] = append(f.links[reg], links...)
}

// isChoice reports whether values of a type can tell one kind of error from another.
func isChoice(t *ir.Type) bool {
	return t.Kind == ir.Int || t.Kind == ir.Bool || t.Kind == ir.String && t.Traits&ir.Bytes == 0
}

// linkPhis records the links of the phis of block to, as control comes from its predecessor number pred.
func (f *frame) linkPhis(to int32, pred int, phis []ir.Instr) {
	if !f.fn.testsError || slices.Max(f.fn.Blocks[to].Preds) >= to || len(f.fn.Blocks[to].Preds) > mostLinks {
		return
	}
	before := f.st
	for _, phi := range phis {
		switch from := phi.Args[pred].Reg; {
		case !isChoice(f.fn.typeOf(phi.Dst)):
		case f.links[from] != nil && len(f.links[from]) <= mostLinks:
			f.addLinks(phi.Dst, f.links[from]...)
		case f.tests[from] != nil:
			for _, holds := range []bool{true, false} {
				if f.assume(from, holds) {
					f.addLinks(phi.Dst, link{f.boolean(holds, !holds), f.known(phis, pred)})
				}
				f.st = before
			}
		default:
			f.addLinks(phi.Dst, link{f.read(from), f.known(phis, pred)})
		}
	}
}

// known returns what this path shows of errors, and what it gives to the phis that may hold them or their texts.
// It leaves out memory, which may change before the link is used.
func (f *frame) known(phis []ir.Instr, pred int) []binding {
	var known []binding
	for _, b := range f.st.vars {
		def := f.fn.defs[b.reg]
		if f.fn.typeOf(b.reg).Traits&ir.Error != 0 && (b.reg < f.fn.Params || def != nil && def.Op != ir.Alloc) {
			known = append(known, b)
		}
	}
	for _, phi := range phis {
		if t := f.fn.typeOf(phi.Dst); t.Kind == ir.String || t.Traits&ir.Error != 0 {
			known = append(known, binding{phi.Dst, f.operand(phi.Args[pred].Reg)})
		}
	}
	return known
}

// noteAlternative records a return statement of a function that may choose a status or a code for an error.
func (f *frame) noteAlternative(in *ir.Instr) {
	chooses := slices.ContainsFunc(f.fn.Results, func(t int32) bool { return isChoice(&f.fn.pkg.Flow.Types[t]) })
	if !f.fn.takesError || !f.fn.testsError && len(in.Args) != 2 || !chooses || len(f.out.alternatives) > mostLinks {
		return
	}
	add := func() {
		alt := alternative{at: f.site(in.At), args: make([]*value, f.fn.Params)}
		for _, arg := range in.Args {
			alt.results = append(alt.results, f.operand(arg.Reg))
		}
		for _, p := range f.fn.errorParams() {
			alt.args[p] = f.read(p)
		}
		f.out.alternatives = append(f.out.alternatives, alt)
	}
	i := slices.IndexFunc(in.Args, func(arg ir.Operand) bool { return f.links[arg.Reg] != nil })
	if i < 0 || len(f.links[in.Args[i].Reg]) > mostLinks {
		add()
		return
	}
	before, reg := f.st, in.Args[i].Reg
	for _, l := range f.links[reg] {
		f.st.set(reg, l.value)
		for _, b := range l.narrows {
			f.narrow(b.reg, f.meet(b.value, f.read(b.reg)))
		}
		add()
		f.st = before
	}
}

// linkResults turns the alternatives of the only target of a call into links of its results.
func (f *frame) linkResults(c *call, ctx *context) {
	alternatives := ctx.out.alternatives
	if len(alternatives) < 2 || len(alternatives) > mostLinks || len(c.results) != len(ctx.out.results) || c.in.Op != ir.Call || f.calleeOf(c).fn != ctx.fn {
		return
	}
	for _, alt := range alternatives {
		var narrows []binding
		for i, v := range alt.args {
			if v != nil && ctx.fn.typeOf(int32(i)).Traits&ir.Error != 0 && c.ops[i].Reg >= 0 {
				narrows = append(narrows, binding{c.ops[i].Reg, v})
			}
		}
		for i, v := range alt.results {
			if ctx.out.results[i].marks&hasText != 0 && f.resultType(c, i).Kind == ir.String {
				narrows = append(narrows, binding{c.in.Dst + int32(i), f.adopt(v, c, ctx)})
			}
		}
		for i, v := range alt.results {
			if isChoice(f.resultType(c, i)) {
				f.addLinks(c.in.Dst+int32(i), link{v, narrows})
			}
		}
	}
}

// linked returns what follows for other registers if reg has a value that passes a test.
func (f *frame) linked(reg int32, passes func(*value) bool) []binding {
	links, now := f.links[reg], f.read(reg)
	if len(links) > mostLinks {
		return nil
	}
	var common []binding
	first := true
	for _, l := range links {
		switch {
		case !passes(l.value) || excludes(now, l.value):
		case first:
			common, first = slices.Clone(l.narrows), false
		default:
			common = f.joinBindings(common, l.narrows)
		}
	}
	common = slices.DeleteFunc(common, func(b binding) bool { return b.reg == reg })
	for i, b := range common {
		common[i].value = f.meet(b.value, f.read(b.reg))
	}
	return common
}

// joinBindings returns the registers that both lists bind, with either value. It reuses a.
func (d *domain) joinBindings(a, b []binding) []binding {
	both := a[:0]
	for _, x := range a {
		if i := slices.IndexFunc(b, func(y binding) bool { return y.reg == x.reg }); i >= 0 {
			both = append(both, binding{x.reg, d.join(x.value, b[i].value)})
		}
	}
	return both
}

// excludes reports whether earlier tests, which left now, have ruled out the number v.
func excludes(now, v *value) bool {
	n := v.single()
	return n != nil && n.isExact() && !slices.ContainsFunc(now.atoms, func(a *atom) bool {
		return a.kind != integer && a.kind != zero || a.lo <= n.lo && n.lo <= a.hi
	})
}

// meet returns v without the errors and texts that tests have since taken out of now.
func (d *domain) meet(v, now *value) *value {
	met := d.only(v, func(a *atom) bool {
		switch {
		case a.kind == zero:
			return now.is(zero) || now.marks&hasError == 0
		case a.isError() || a.kind == text:
			return now.passesOn(a) || now.holdsOrigin(a.origin) || a.label != "" && now.holds(hasError, func(x *atom) bool { return x.isError() && x.cause != made })
		}
		return true
	})
	if met == d.none {
		return now
	}
	return met
}
