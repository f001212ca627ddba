package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/respond"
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
// So the error that the fix would make is built around a probe, and run down the chains of its exit.

// Reveals says which fixes at an exit would give the client a text that it does not get now.
type Reveals struct {
	Wrappers []source.Ref // those whose cause would be sent
	Cause    bool         // the cause in the framework's own error would be sent
	Rewrap   bool         // with its code back, a flattened error would bring along the text of another
	// Unseen says that the code which answers may be out of sight, so that any cause may be sent.
	Unseen bool
}

// revealsAt tries the fixes for the departure d of the errors l. all holds every way in which they are answered.
func (s *survey) revealsAt(d *Departure, l *leaving, all []*leaving) Reveals {
	var chains []*chain
	for _, other := range all {
		chains = append(chains, other.chains...)
	}
	reveals := Reveals{Unseen: s.isOutOfSight(l)}
	if len(chains) == 0 {
		chains = slices.Clone(s.traffic.all)
	}
	// A chain that sends the text of raw errors has nothing left to reveal, unless it does so for some libraries' only.
	if !d.Sorts {
		chains = slices.DeleteFunc(chains, s.sendsRawText)
	}
	if d.Coding == Lost {
		reveals.Rewrap = slices.ContainsFunc(l.err.Atoms(), func(a *value.Atom) bool {
			return a.IsError() && s.anySendsProbe(chains, s.unflattened(a, l, s.probe))
		})
		return reveals
	}
	for i, w := range s.wrappers.all {
		if w.KeepsCause && slices.Contains(d.Known, w.Type) && s.anySendsProbe(chains, s.wrappedBy(s.wrappers.functions[i], s.probe)) {
			reveals.Wrappers = append(reveals.Wrappers, w.Ref)
		}
	}
	for _, ch := range chains {
		if ch.framework() == nil {
			continue
		}
		for _, own := range ch.framework().Errors {
			made := s.errorOfType(s.prog.ModelType(own.Name))
			reveals.Cause = reveals.Cause || s.sendsProbe(ch, s.withCause(made, s.probe))
		}
	}
	return reveals
}

// isOutOfSight reports whether errors are answered by code that was not read: a configured responder, or an error
// handler in a package that imports the only one at hand.
func (s *survey) isOutOfSight(l *leaving) bool {
	if l.served == nil {
		return len(l.chains) == 0 && len(s.traffic.all) == 0
	}
	mayBeInstalledAbove := s.prog.Unit != "" && s.prog.PackageAt(s.prog.Unit).Name != "main" && !s.prog.Uses(l.served.Servers)
	isErrorHandler := func(stage *respond.Stage) bool { return stage.Role == respond.ErrorHandler }
	return mayBeInstalledAbove && len(l.served.ErrorHandlers) > 0 && !slices.ContainsFunc(s.sight.hooksOf(l.served), isErrorHandler)
}

// wrappedBy returns what the wrapper fn makes of cause.
func (s *survey) wrappedBy(fn *program.Function, cause *value.Atom) *value.Value {
	return s.dom.NonZero(s.resultFor(fn, cause))
}

// resultFor returns all that the wrapper fn may return when it is given cause, nil included.
func (s *survey) resultFor(fn *program.Function, cause *value.Atom) *value.Value {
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
	return out.Results[0]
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

// anySendsProbe reports whether the client may get the text of the probe in errs.
func (s *survey) anySendsProbe(chains []*chain, errs *value.Value) bool {
	return slices.ContainsFunc(errs.Atoms(), func(a *value.Atom) bool {
		return a.IsError() && slices.ContainsFunc(chains, func(ch *chain) bool { return s.sendsProbe(ch, a) })
	})
}
