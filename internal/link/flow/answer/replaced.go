package answer

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// The answer to an error is often chosen below the handler, by a function that returns another in its place:
//
//	if err := row.Scan(&key); err != nil {
//		return ErrNoKey
//
// This file follows an error from where it is answered, down through the calls that pass it on, to such returns.

// A Replacement is a return that gives another error for those of its branch.
type Replacement struct {
	*Branch
	At program.Site
}

// ReplacementsBehind returns those below a context that give the error a to the call or return at a site.
func (s *Study) ReplacementsBehind(ctx *interp.Context, at program.Site, a *value.Atom) []Replacement {
	d := descent{study: s, sought: a, seen: map[step]bool{}}
	d.fromSite(s.courseOf(ctx), at)
	return d.found
}

// ReplacementsOf is ReplacementsBehind for one of the errors of a branch.
func (s *Study) ReplacementsOf(b *Branch, a *value.Atom) []Replacement {
	d := descent{study: s, sought: a, seen: map[step]bool{}}
	if b.Call != nil {
		d.fromCall(b.in, b.Call)
	}
	return d.found
}

// A descent looks for the replacements that give one error.
type descent struct {
	study  *Study
	sought *value.Atom
	seen   map[step]bool
	found  []Replacement
}

// A step is a call in one context.
type step struct {
	in   *course
	call *ir.Instr
}

func (d *descent) fromSite(c *course, at program.Site) {
	c.each(func(in *ir.Instr) {
		if at.Func == c.Function && isExitAt(in, at) {
			d.fromOperands(c, in)
		}
	})
}

func (d *descent) fromOperands(c *course, in *ir.Instr) {
	for _, arg := range in.Args {
		if !c.has(arg.Reg, ir.Error) {
			continue
		}
		for _, maker := range c.makers(arg.Reg) {
			d.fromCall(c, maker)
		}
	}
}

func (d *descent) fromCall(c *course, call *ir.Instr) {
	if !isCall(call) || d.seen[step{c, call}] {
		return
	}
	d.seen[step{c, call}] = true
	d.fromOperands(c, call) // it may be a wrapper
	for _, edge := range c.ctx.Callees {
		if edge.From == c.site(call) {
			d.fromReturns(edge.To)
		}
	}
}

func (d *descent) fromReturns(ctx *interp.Context) {
	isSought := func(a *value.Atom) bool { return KindOf(a) == KindOf(d.sought) }
	for _, r := range ctx.Returned() {
		if !slices.ContainsFunc(r.Err.Atoms(), isSought) {
			continue
		}
		if b := d.study.BranchAt(ctx, r.At); b != nil && b.IsReplaced {
			d.found = append(d.found, Replacement{b, r.At})
		} else {
			d.fromSite(d.study.courseOf(ctx), r.At)
		}
	}
}

// A Kind is what stays the same of an error on its way up, however it is wrapped or joined with others.
type Kind struct {
	label string
	typ   *program.Named
	code  *value.Value
}

// KindOf returns that of an error.
func KindOf(a *value.Atom) Kind { return Kind{a.Label(), a.Type(), a.Fields().Code()} }
