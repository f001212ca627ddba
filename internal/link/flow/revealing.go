package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
)

// This file asks what a fix would reveal. An error with a code takes another branch of the code that answers than a raw
// one, and that branch may send what the fallback hides:
//
//	if !errors.As(err, &e) {
//		http.Error(w, "Something went wrong", 500)
//		return
//	}
//	http.Error(w, e.Message+": "+e.Cause.Error(), e.Status)
//
// So the error that the fix would make is built around a probe, and run along the ways from its exit.

// Reveals says which fixes at an exit would give the client a text that it does not get now.
type Reveals struct {
	Wrappers []source.Ref // those whose cause would be sent
	Cause    bool         // the cause in the framework's own error would be sent
	Rewrap   bool         // with its code back, a flattened error would bring along the text of another
	// Unseen says that the code which answers may be out of sight, so that any cause may be sent.
	Unseen bool
}

// An outlet is all that may answer the errors at one exit.
type outlet struct {
	ways    []*way
	handler *handler // set where they are returned
}

// revealsAt tries the fixes for the departure d of the errors l.
func (s *survey) revealsAt(d *Departure, l *leaving) Reveals {
	out := s.outletOf(l)
	reveals := Reveals{Unseen: s.isOutOfSight(out)}
	probe := s.dom.NewOpaqueError(value.FromLibrary, value.Provenance{At: s.probeSite()}, 0)
	// A way that sends the text of raw errors has nothing left to reveal, unless it does so for some libraries' only.
	if !d.Sorts {
		out.ways = slices.DeleteFunc(slices.Clone(out.ways), func(w *way) bool { return s.sendsProbeOn(w, out.handler, probe) })
	}
	if d.Coding == Lost {
		reveals.Rewrap = slices.ContainsFunc(l.err.Atoms(), func(a *value.Atom) bool {
			return a.IsError() && s.sendsProbe(out, s.unflattened(a, l, probe))
		})
		return reveals
	}
	for i, w := range s.wrappers.all {
		if w.KeepsCause && slices.Contains(d.Known, w.Type) && s.sendsProbe(out, s.wrappedBy(s.wrappers.functions[i], probe)) {
			reveals.Wrappers = append(reveals.Wrappers, w.Ref)
		}
	}
	for _, w := range out.ways {
		if w.framework == nil {
			continue
		}
		for _, own := range w.framework.Errors {
			made := s.errorOfType(s.prog.ModelType(own.Name))
			reveals.Cause = reveals.Cause || s.sendsProbe(out, s.withCause(made, probe).Value())
		}
	}
	return reveals
}

// probeSite returns an origin that no real error has. It is the same for all exits, so that they share their runs.
func (s *survey) probeSite() program.Site {
	for _, k := range s.prog.Packages {
		for _, fn := range k.Functions() {
			// An error that arises in an Error method is left out of the text that it gives.
			if !fn.DescribesItself() {
				return fn.ParamSite(noParameter)
			}
		}
	}
	return program.Site{}
}

// outletOf returns the ways of the errors l or, where those are not known, all that they may take.
func (s *survey) outletOf(l *leaving) (out outlet) {
	if h := s.handlers.byFunc[l.at.Func]; h != nil && h.lookups == l.lookups {
		out = outlet{ways: []*way{h.wayOf(h.fn)}, handler: h}
	}
	if l.lookups.by != nil {
		out.ways = append(out.ways, &way{writers: []*step{l.lookups.by}})
	}
	if len(out.ways) == 0 {
		out.ways = s.routes.all
	}
	return out
}

// isOutOfSight reports whether errors are answered by code that was not read: a configured responder, or an error
// handler in a package that imports the only one at hand.
func (s *survey) isOutOfSight(out outlet) bool {
	if out.handler == nil || out.handler.framework == nil {
		return len(out.ways) == 0
	}
	served := out.handler.framework
	mayBeInstalledAbove := s.prog.Unit != "" && s.prog.PackageAt(s.prog.Unit).Name != "main" && !s.prog.Uses(served.Servers)
	return mayBeInstalledAbove && len(served.ErrorHandlers) > 0 && len(out.handler.handlers) == 0
}

// wrappedBy returns what the wrapper fn makes of cause.
func (s *survey) wrappedBy(fn *program.Function, cause *value.Atom) *value.Value {
	args := s.interp.SymbolicArgs(fn)
	for _, i := range fn.ErrorParams() {
		switch {
		case roleOfParam(fn, i) != CauseParam:
		case fn.TypeOf(i).Traits&ir.Errors != 0:
			args[i] = s.dom.ListOf(cause.Value())
		default:
			args[i] = cause.Value()
		}
	}
	out := s.interp.Enter(fn, args, nil).Out()
	if !out.Returns {
		return s.dom.Bottom
	}
	return s.dom.NonZero(out.Results[0])
}

// errorOfType returns an error of type n, of whose fields nothing is known.
func (s *survey) errorOfType(n *program.Named) *value.Atom {
	return s.dom.NewErrorObject(n, value.FromConstructor, value.Provenance{}, value.Open)
}

// withCause returns the error a with cause in each field that can hold an error.
func (s *survey) withCause(a, cause *value.Atom) *value.Atom {
	switch n := a.Type(); {
	case n.Model != nil && n.Model.Cause != "":
		a = s.dom.WithField(a, s.prog.ModelField(n, n.Model.Cause), cause.Value())
	case n.Decl != nil:
		for _, i := range n.Decl.Fields {
			if field := s.prog.Field(n.Pkg, i); field.Type.Name == "error" {
				a = s.dom.WithField(a, field, cause.Value())
			}
		}
	}
	return a
}

// unflattened returns what the error a would be with %w for %v. The probe stands for each foreign text in it, and for
// any cause, since a flattened error no longer shows whether it had one.
func (s *survey) unflattened(a *value.Atom, l *leaving, probe *value.Atom) *value.Value {
	v := s.judge(a, l, value.MaxDepth)
	if !v.flattened {
		return s.dom.Bottom
	}
	lost, text := v.err, s.dom.TaintOf(probe).Value()
	var restored *value.Atom
	switch {
	case lost.Type() == nil:
		restored = s.dom.NewOpaqueError(value.FromConstructor, value.Provenance{Label: lost.Label()}, 0)
	case lost.Label() != "":
		restored = s.dom.Labelled(s.errorOfType(lost.Type()), lost.Label())
	default:
		restored = s.withCause(s.errorOfType(lost.Type()), probe)
	}
	var around *value.Value
	a.Value().Holds(value.HasTaint, func(t *value.Atom) bool {
		isForeign := t.Kind() == value.Taint && t.Source().IsErrorText() && t.Source() != value.FromConstructor
		// The same operand may be another error on another path, whose text then comes in place of the coded one's.
		isAlternative := t.Conversion() == lost.Conversion() && !t.Has(value.ViaError)
		if !isForeign || isAlternative {
			return false
		}
		around = text
		if field := t.PutIn(); field != nil && lost.Type() != nil && field.Owner == lost.Type() {
			restored = s.dom.WithField(restored, field, text)
		}
		return false
	})
	return s.dom.Wrap(restored, value.Wrapped, 0, around, v.lostAt)
}

// sendsProbe reports whether the client may get the text of the probe in errs.
func (s *survey) sendsProbe(out outlet, errs *value.Value) bool {
	for _, a := range errs.Atoms() {
		for _, w := range out.ways {
			if a.IsError() && s.sendsProbeOn(w, out.handler, a) {
				return true
			}
		}
	}
	return false
}

// sendsProbeOn runs the error a along one way. h is the handler that returns it, or nil.
func (s *survey) sendsProbeOn(w *way, h *handler, a *value.Atom) bool {
	origin := s.probeSite()
	isProbe := func(x *value.Atom) bool { return x.Kind() == value.Taint && x.Origin() == origin }
	printer := s.interp.Printer(origin.Func)
	left, runs := s.intercept(w, a, nil, func(x *value.Atom) bool { return x.Value().HoldsOrigin(origin) })
	if left != s.dom.Bottom {
		for _, st := range w.writers {
			c := s.run(st, left)
			runs = append(runs, c)
			if st.lookups.builds && slices.ContainsFunc(c.Out().Results, func(body *value.Value) bool {
				return printer.Print(body, interp.Encoded, ir.Operand{}).Holds(value.HasTaint, isProbe)
			}) {
				return true
			}
		}
	}
	for _, c := range runs {
		if slices.ContainsFunc(eventsOf(c), func(ev interp.Event) bool { return ev.Kind == interp.LeakEvent && isProbe(ev.Subject) }) {
			return true
		}
	}
	if w.framework == nil {
		return false
	}
	return slices.ContainsFunc(left.Atoms(), func(x *value.Atom) bool {
		if x.IsModelled() && publishes(x, isProbe) {
			return true
		}
		if h == nil || h.decided {
			return false
		}
		texts, _ := s.sentOf(x, h, printer)
		return texts.Holds(value.HasTaint, isProbe)
	})
}
