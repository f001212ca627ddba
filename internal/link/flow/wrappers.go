package flow

import (
	"go/token"
	"maps"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/model/source"
)

// wrappers holds the functions that make coded errors.
type wrappers struct {
	all  []Wrapper
	made []*value.Atom // an error of each type that they make
	// functions holds the function of each of all.
	functions []*program.Function
}

func (ws *wrappers) add(w Wrapper, fn *program.Function, made *value.Atom) {
	ws.all, ws.functions = append(ws.all, w), append(ws.functions, fn)
	if !slices.ContainsFunc(ws.made, func(a *value.Atom) bool { return a.Type() == made.Type() }) {
		ws.made = append(ws.made, made)
	}
}

// findWrappers lists the functions that make coded errors, for fixes and for explaining.
func (s *survey) findWrappers() (found wrappers) {
	variables := map[*program.Function][]string{}
	for _, slot := range slices.Sorted(maps.Keys(s.prog.Wiring().Stored)) {
		if stored := s.prog.Wiring().Stored[slot]; len(stored) == 1 && !stored[0].Made && stored[0].Callee != nil && s.prog.PackageAt(program.PackageOf(slot)) != nil {
			variables[stored[0].Callee.Func] = append(variables[stored[0].Callee.Func], slot)
		}
	}
	for _, k := range s.prog.Packages {
		declaresCoded := slices.ContainsFunc(k.Flow.Decls, func(d ir.Decl) bool { return isCodedDecl(k, d) })
		for _, fn := range k.Functions() {
			if !mayWrap(fn, declaresCoded) {
				continue
			}
			if !fn.Exported && variables[fn] == nil {
				continue
			}
			w, made := s.wrapperOf(fn)
			if made == nil {
				continue
			}
			if fn.Exported {
				found.add(w, fn, made)
			}
			for _, name := range variables[fn] {
				if w.Ref.Name = name[len(program.PackageOf(name))+1:]; program.PackageOf(name) == k.Path && token.IsExported(w.Ref.Name) {
					w.Calls = s.prog.Wiring().Uses[name]
					found.add(w, fn, made)
				}
			}
		}
	}
	return found
}

// mayWrap reports whether fn makes one error from its parameters, and may give it a code. declaresCoded says that
// its package has a coded type.
func mayWrap(fn *program.Function, declaresCoded bool) bool {
	if len(fn.Results) != 1 || !fn.ReturnsError() || fn.Params == fn.FirstParam() {
		return false
	}
	return declaresCoded || fn.ResultType(0).Traits&ir.Coded != 0 || len(fn.ErrorParams()) > 0
}

// wrapperOf describes fn, and returns an error that it makes. That is nil if fn is no wrapper.
func (s *survey) wrapperOf(fn *program.Function) (Wrapper, *value.Atom) {
	if s.prog.Prepare(fn); fn.Size > 2*program.SmallSize || fn.Serves || fn.Method && fn.TypeOf(0).Traits&ir.Coded == 0 {
		return Wrapper{}, nil
	}
	out := s.interp.RootOf(fn).Out()
	if !out.Returns || len(out.Results) != 1 {
		return Wrapper{}, nil
	}
	results := s.dom.NonZero(out.Results[0])
	if results == s.dom.Bottom || out.Results[0].Is(value.Zero) && !fn.TakesError || slices.ContainsFunc(results.Atoms(), func(a *value.Atom) bool { return !a.IsCoded() }) {
		return Wrapper{}, nil
	}
	w := Wrapper{
		Ref: source.Ref{Pkg: fn.Pkg.Path, PkgName: fn.Pkg.Name, Name: fn.ShortName()}, Pos: program.Site{Func: fn}.Pos(),
		Type: results.Atoms()[0].Type().Name, Calls: s.prog.Wiring().Calls[fn.Name],
	}
	if fn.Method {
		w.Receiver = fn.TypeOf(0).Name
	}
	// A function that returns nil for nil is a wrapper. One that does so for an error that it does not know only looks for codes.
	dropsRaw := out.Results[0].Is(value.Zero) && s.resultFor(fn, s.probe).Is(value.Zero)
	w.GivesNoCode = dropsRaw || !fn.Method && !slices.ContainsFunc(results.Atoms(), func(a *value.Atom) bool { return !a.LacksCode() })
	for _, a := range results.Atoms() {
		w.KeepsCode = w.KeepsCode || a.Source() == value.FromParameter
		w.KeepsCause = w.KeepsCause || s.dom.CausesOf(a).Holds(value.HasError, func(x *value.Atom) bool { return x.Source() == value.FromParameter })
		if status := s.statusOfError(a, nil).Single(); status != nil && status.IsExact() && a.Source() != value.FromParameter {
			w.Status = int(status.Lo())
		}
	}
	for _, ev := range slices.Concat(out.Open, s.interp.RootOf(fn).Closed) {
		if ev.Kind == interp.PutEvent && ev.Subject.Source() == value.FromParameter {
			shown, _ := s.shows(ev.Holder, ev.Subject)
			w.Publishes = w.Publishes || shown
		}
	}
	for i := fn.FirstParam(); i < fn.Params; i++ {
		w.Params = append(w.Params, Param{roleOfParam(fn, i), fn.TypeOf(i).Name})
	}
	return w, results.Atoms()[0]
}

func roleOfParam(fn *program.Function, i int32) ParamRole {
	t, role := fn.TypeOf(i), naming.Role(fn.ParamName(i))
	switch {
	case t.Name == "error" || t.Traits&ir.Errors != 0 && fn.Variadic && i == fn.Params-1:
		return CauseParam
	case fn.Variadic && i == fn.Params-1:
		return OptionalParam
	case t.Kind == ir.Int && role == ir.StatusRole:
		return StatusParam
	case t.Kind == ir.Int || role == ir.CodeRole || t.Traits&ir.Coded != 0 || strings.Contains(strings.ToLower(t.Name[len(program.PackageOf(t.Name)):]), "code"):
		return CodeParam
	case t.Kind == ir.String && t.Name == "":
		return TextParam
	}
	return OtherParam
}
