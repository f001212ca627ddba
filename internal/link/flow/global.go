package flow

import (
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// initialises reports whether fn gives its package's variables their first values.
func (fn *function) initialises() bool {
	return !fn.Literal && !fn.Method && strings.HasPrefix(fn.Name[len(fn.pkg.Path):], ".init") &&
		(fn.shortName() == "init" || strings.HasPrefix(fn.shortName(), "init#"))
}

// initialise runs the initialisers of k, once.
func (e *engine) initialise(k *pkg) {
	if k.initialised {
		return
	}
	k.initialised = true
	if fn := e.function(k.Path, k.Path+".init"); fn != nil {
		e.rootOf(fn)
	}
	for _, fn := range k.functions() {
		if fn.initialises() {
			e.rootOf(fn)
		}
	}
}

// setGlobal records the value that an initialiser gives a variable of its own package.
func (e *engine) setGlobal(k *pkg, i int32, v *value) {
	g := &k.Flow.Globals[i]
	if g.Pkg != k.Path {
		return
	}
	e.globals[g.Name] = e.each(v, func(a *atom) *value {
		if a.kind != object && a.kind != failure {
			return a.alone
		}
		t := a.traits
		// An alias stays the error that it names, but a variable that wraps one is an error of its own.
		if t.label == "" || a.has(anyWrap) {
			if t.label != g.Name {
				e.wraps[g.Name] = t.label
			}
			t.label = g.Name
		}
		if a.isError() {
			t.flags |= chosen
		}
		return e.of(t)
	})
}

// global returns the value of a package variable.
func (f *frame) global(in *ir.Instr) *value {
	g := &f.fn.pkg.Flow.Globals[in.Index]
	t := &f.fn.pkg.Flow.Types[g.Type]
	isError := t.Traits&ir.Error != 0
	home := f.byPath[g.Pkg]
	switch {
	case home == nil && isError && !f.isOwn(g.Pkg):
		return f.foreignSentinel(g, f.namedType(f.fn.pkg, g.Type))
	case home == nil || t.Kind == ir.Bool || t.Kind == ir.Other:
		return f.top
	}
	f.initialise(home)
	v := f.globals[g.Name]
	switch changed := f.wiring().changed[g.Name]; {
	case v == nil && f.fn.initialises() && home == f.fn.pkg && !changed && t.Kind == ir.Struct:
		return f.unset // about to be filled in, field by field
	case v == nil:
		return f.top
	case f.fn.initialises() && home == f.fn.pkg:
		return v
	case changed && t.Kind == ir.Function:
		return f.top // the call finds all that is stored there
	case changed && (t.Kind == ir.Interface || !isError) && v.marks&hasCode == 0:
		return f.top
	case changed && t.Kind == ir.List:
		return f.top
	case t.Kind == ir.Int:
		return f.derive(v)
	case t.Kind == ir.String && !isError:
		// A flag or the linker may replace it.
		return f.join(f.fixed, f.textsIn(v))
	case t.Kind == ir.List:
		return v
	}
	return f.simplify(v, followed)
}

// foreignSentinel returns an error variable of a package that is not read.
func (f *frame) foreignSentinel(g *ir.Global, n *named) *value {
	switch {
	case n != nil && n.model != nil:
		return f.of(traits{kind: object, typ: n, label: g.Name, flags: open | chosen})
	case g.Pkg == "context":
		return f.of(traits{kind: failure, cause: canceled, label: g.Name, flags: chosen})
	case framework.OfPackage(g.Pkg) != nil:
		return f.of(traits{kind: failure, label: g.Name, flags: chosen | unproven})
	}
	return f.of(traits{kind: failure, label: g.Name, flags: chosen})
}
