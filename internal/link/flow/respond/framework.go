package respond

import (
	"cmp"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
)

// This file is the last stage of a framework: what it does by itself with an error.

func (r *Responder) throughFramework(served *framework.Framework, inner *interp.Path) (paths []*interp.Path) {
	err, before := errorOf(inner)
	returns := r.prog.ReturnsOf(served)
	if err == nil || returns == nil && inner.Handed == nil {
		return []*interp.Path{inner}
	}
	for _, a := range err.Atoms() {
		x := before
		if a.Source() != value.FromWrite && x.Body == nil && (len(served.Senders) == 0 || served.Attached != "" || r.prog.Uses(served.Senders)) {
			r.answer(&x, served, cmp.Or(returns, &framework.Returns{}), a)
		}
		paths = append(paths, &interp.Path{Exchange: x})
	}
	return paths
}

// answer gives x what a framework sends for the error a.
func (r *Responder) answer(x *interp.Exchange, served *framework.Framework, returns *framework.Returns, a *value.Atom) {
	isFound := returns.Unwraps || !a.Has(value.AnyWrap)
	code, isRPC := r.dom.Number(framework.UnknownRPCCode), true
	switch status := r.ownStatus(a, returns); {
	case a.IsModelled() && isFound && (served.Knows(a.Type().Name) || a.Type().Model.RPC && served.KnowsRPCErrors()):
		code, isRPC = r.dom.FieldOfObject(a, r.prog.ModelField(a.Type(), a.Type().Model.Code)), a.Type().Model.RPC
		x.Body = a.Value()
	case status != nil && isFound:
		code, isRPC = status, a.Type().Method(framework.StatusMethod) != nil
		x.Body = a.Value()
	case a.Source() == value.FromContext && returns.Contexts:
		code = r.dom.Join(r.dom.Number(framework.CanceledRPCCode), r.dom.Number(framework.DeadlineRPCCode))
	case !served.IsRPC():
		code, isRPC = r.dom.Number(int64(cmp.Or(returns.Status, served.RawStatus(), 500))), false
		fallthrough
	default:
		doubtAbout(x, a)
	}
	x.Body = cmp.Or(x.Body, r.dom.Top)
	if returns.Status == 200 && !isRPC {
		code = r.dom.Number(200) // the body says that it has failed
	}
	x.Answer(r.inTermsOf(served, code, isRPC))
	x.IsRPC, x.IsFailure = served.IsRPC(), true
}

// doubtAbout notes that an error which gets the fallback may really be one that does not.
func doubtAbout(x *interp.Exchange, a *value.Atom) {
	switch {
	case a.Source() == value.FromRPC:
		x.Doubting(interp.UpstreamError, a.Origin())
	case a.Source() == value.FromUnknown && !a.Has(value.Sanitized), a.Source().IsSymbolic():
		x.Doubting(interp.UnknownError, a.Origin())
	}
}

// ownStatus returns the status or the RPC code that an error of the project's gives when its framework asks, or nil.
func (r *Responder) ownStatus(a *value.Atom, returns *framework.Returns) *value.Value {
	if a.Kind() != value.Object || a.Type().Pkg == nil {
		return nil
	}
	for _, method := range []string{framework.StatusMethod, returns.Asks} {
		m := a.Type().Method(method)
		if m == nil {
			continue
		}
		body := r.prog.Callee(a.Type().Pkg, m.Callee).Func
		if body == nil {
			return r.dom.Top
		}
		results := r.interp.Printer(body).CallMethod(r.dom.Bare(a), method)
		if len(results) != 1 {
			return r.dom.Top
		}
		return r.dom.Map(results[0], func(result *value.Atom) *value.Value {
			if result.IsModelled() {
				return cmp.Or(result.Fields().Code(), r.dom.Top)
			}
			return result.Value()
		})
	}
	return nil
}

// inTermsOf returns an RPC code or a status as a framework sends it.
func (r *Responder) inTermsOf(served *framework.Framework, code *value.Value, isRPC bool) *value.Value {
	if isRPC == served.IsRPC() {
		return code
	}
	return r.dom.Map(code, func(a *value.Atom) *value.Value {
		switch {
		case !a.IsExact():
			return r.dom.Top
		case isRPC:
			return r.dom.Number(int64(cmp.Or(framework.RPCStatus(a.Lo()), 500)))
		}
		return r.dom.Number(framework.RPCCodeOf(int(a.Lo())))
	})
}

// errorWithStatus returns a framework's own error.
func (r *Responder) errorWithStatus(served *framework.Framework, status int) *value.Value {
	n := r.prog.ModelType(served.Errors[0].Name)
	code := int64(status)
	if n.Model.RPC {
		code = framework.RPCCodeOf(status)
	}
	a := r.dom.NewErrorObject(n, value.FromConstructor, value.Provenance{}, value.Open)
	return r.dom.WithField(a, r.prog.ModelField(n, n.Model.Code), r.dom.Number(code)).Value()
}
