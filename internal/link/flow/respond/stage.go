package respond

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/route"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// success is what a stage gets from a next handler that has done its work.
var success = new(interp.Path)

// through returns the paths of a request once they have passed a stage. withOwn adds those on which the stage itself
// turns the request away.
func (r *Responder) through(stage route.Stage, inner []*interp.Path, withOwn bool) (paths []*interp.Path) {
	passesOn := stage.Role == route.Middleware && (stage.Func == nil || stage.Stock != nil)
	if stage.Role == route.Middleware && !passesOn {
		own := r.walk(stage.Code, success, nil)
		if withOwn {
			paths = slices.DeleteFunc(own.paths, isAfterthought)
		}
		passesOn = !own.callsNext
	} else if stage.Role == route.Middleware && withOwn {
		paths = r.refusals(stage)
	}
	for _, p := range inner {
		switch {
		case !p.LeavesAnything() && !p.GivesAnything():
			paths = append(paths, p)
		case stage.Role == route.ErrorHandler:
			paths = append(paths, r.throughErrorHandler(stage, p)...)
		case stage.Role == route.Default:
			paths = append(paths, r.throughFramework(stage.Router.Framework, p)...)
		case stage.Stock != nil && stage.Stock.Recovers && p.Panic != nil:
			paths = append(paths, r.recovered(stage, p)...)
		case passesOn:
			paths = append(paths, p)
		default:
			paths = append(paths, r.throughMiddleware(stage, p)...)
		}
	}
	return distinct(paths)
}

// isAfterthought reports whether a path answers nothing that is known, after a next handler that has succeeded. Its
// branch is for a failure that the walk could not rule out.
func isAfterthought(p *interp.Path) bool {
	isVague := func(v *value.Value) bool { return v != nil && v.Is(value.Unknown) }
	return p.RanNext && (isVague(p.Status()) || p.Err != nil && p.Err.Holds(value.HasError, isUnknownError))
}

func isUnknownError(a *value.Atom) bool { return a.IsError() && a.Source() == value.FromUnknown }

func (r *Responder) throughMiddleware(stage route.Stage, inner *interp.Path) []*interp.Path {
	paths := slices.DeleteFunc(r.walk(stage.Code, inner, nil).paths, func(p *interp.Path) bool { return !p.RanNext })
	if len(paths) == 0 {
		return []*interp.Path{inner}
	}
	return paths
}

// walked is what comes of walking some code, as the stage before it gets that.
type walked struct {
	paths     []*interp.Path
	callsNext bool
}

// walk runs code for a request. next is what comes of its next handler, if it has one. A hook is given what the
// path before has left: an error, or the value of a panic.
func (r *Responder) walk(code route.Code, next *interp.Path, given *hooked) walked {
	fn := code.Func
	task := interp.Task{Func: fn, Args: r.interp.SymbolicArgs(fn), Next: next, NextMethod: code.NextMethod}
	if code.Receiver != nil {
		task.Args[0] = code.Receiver
	}
	copy(task.Args[fn.Params:], code.Captured)
	for i := fn.FirstParam(); given != nil && i < fn.Params; i++ {
		task.Exchange = given.before
		if t := fn.TypeOf(i); t.Traits&ir.Error != 0 || t.Kind == ir.Any {
			task.Args[i] = given.value
		}
	}
	result := r.interp.Walk(task)
	w := walked{callsNext: result.CallsNext}
	for _, p := range result.Paths {
		outer := p.AsNext(fn)
		outer.RanNext = p.RanNext
		w.paths = append(w.paths, outer)
	}
	return w
}

// hooked is what a framework gives to an error handler or to another hook.
type hooked struct {
	value  *value.Value
	before interp.Exchange
}

// errorOf returns the error that a path leaves to its framework, or nil, and the exchange without it.
func errorOf(p *interp.Path) (*value.Value, interp.Exchange) {
	x := p.Exchange
	x.Handed, x.Delegated, x.Failing = nil, false, true
	if p.Panic != nil {
		return nil, x
	}
	err := cmp.Or(p.Handed, p.Err)
	if err != nil {
		x.Blame(err)
	}
	return err, x
}

func (r *Responder) throughErrorHandler(stage route.Stage, inner *interp.Path) []*interp.Path {
	err, before := errorOf(inner)
	if err == nil || inner.Delegated || isOfWrite(err) {
		return []*interp.Path{inner}
	}
	if stage.Func == nil {
		before.Doubting(interp.UnknownHandler, before.Chosen)
		return []*interp.Path{{Exchange: before}}
	}
	paths := r.walk(stage.Code, nil, &hooked{err, before}).paths
	for i, p := range paths {
		// Some frameworks' error handlers return the status and the body.
		if len(p.Results) == 2 && stage.Func.ResultType(0).Kind == ir.Int {
			paths[i] = &interp.Path{Exchange: r.interp.Encoded(p.Exchange, stage.Func, p.Results[0], p.Results[1])}
		}
	}
	return paths
}

// isOfWrite reports whether an error only says that the client could not be reached.
func isOfWrite(err *value.Value) bool {
	return !slices.ContainsFunc(err.Atoms(), func(a *value.Atom) bool { return a.Source() != value.FromWrite })
}

// refusals returns the paths on which a library's middleware turns a request away.
func (r *Responder) refusals(stage route.Stage) (paths []*interp.Path) {
	switch stock := stage.Stock; {
	case stock == nil && !stage.IsLibrary:
		return []*interp.Path{{Exchange: interp.Exchange{Doubt: interp.Doubt{Why: interp.UnknownHandler, At: stage.At}}}}
	case stock == nil || stock.IsGeneral || len(stock.Refuses) == 0:
		return nil
	case stage.Func != nil:
		return r.walk(stage.Code, nil, &hooked{r.rawError(), interp.Exchange{Failing: true}}).paths
	}
	for _, status := range stage.Stock.Refuses {
		p := &interp.Path{Exchange: interp.Exchange{Chosen: stage.At}}
		if stage.Stock.Returns && stage.Router != nil && len(stage.Router.Framework.Errors) > 0 {
			p.Err = r.errorWithStatus(stage.Router.Framework, status)
		} else {
			p.Answer(r.dom.Number(int64(status)))
		}
		paths = append(paths, p)
	}
	return paths
}

// recovered returns what comes of a panic in a library's recovery.
func (r *Responder) recovered(stage route.Stage, inner *interp.Path) []*interp.Path {
	p := &interp.Path{Exchange: inner.Exchange}
	p.Panic, p.Failing = nil, true
	switch {
	case stage.Func != nil:
		return r.walk(stage.Code, nil, &hooked{inner.Panic, p.Exchange}).paths
	case stage.Stock.Returns && inner.Panic.Holds(value.HasError, (*value.Atom).IsCoded):
		p.Err = inner.Panic
	case stage.Stock.Returns || stage.Router != nil && stage.Router.Framework.IsRPC():
		p.Err = r.rawError()
	default:
		p.Answer(r.dom.Number(500))
	}
	return []*interp.Path{p}
}

func (r *Responder) rawError() *value.Value {
	return r.dom.NewOpaqueError(value.FromLibrary, value.Provenance{}, 0).Value()
}
