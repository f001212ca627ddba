package flow

import (
	"go/token"
	"maps"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/shape"
)

// findWrappers lists the functions that make coded errors, for fixes and for explaining.
func (s *survey) findWrappers() {
	variables := map[*function][]string{}
	for _, slot := range slices.Sorted(maps.Keys(s.wiring().stored)) {
		if stored := s.wiring().stored[slot]; len(stored) == 1 && !stored[0].made && stored[0].callee != nil && s.byPath[packageOf(slot)] != nil {
			variables[stored[0].callee.fn] = append(variables[stored[0].callee.fn], slot)
		}
	}
	for _, k := range s.packages {
		types := s.codedTypesOf(k)
		for _, fn := range k.functions() {
			if len(fn.Results) != 1 || !fn.returnsError() || fn.Params == fn.firstParam() || len(types) == 0 && fn.resultType(0).Traits&ir.Coded == 0 && len(fn.errorParams()) == 0 {
				continue
			}
			if !fn.Exported && variables[fn] == nil {
				continue
			}
			w, ok := s.wrapperOf(fn)
			if ok && fn.Exported {
				s.result.Wrappers = append(s.result.Wrappers, w)
			}
			for _, name := range variables[fn] {
				if w.Ref.Name = name[len(packageOf(name))+1:]; ok && packageOf(name) == k.Path && token.IsExported(w.Ref.Name) {
					w.Calls = s.wiring().uses[name]
					s.result.Wrappers = append(s.result.Wrappers, w)
				}
			}
		}
		s.result.CodedTypes = append(s.result.CodedTypes, types...)
	}
}

func (s *survey) wrapperOf(fn *function) (Wrapper, bool) {
	if s.prepare(fn); fn.size > 2*small || fn.serves || fn.Method && fn.typeOf(0).Traits&ir.Coded == 0 {
		return Wrapper{}, false
	}
	out := s.rootOf(fn).out
	if !out.returns || len(out.results) != 1 {
		return Wrapper{}, false
	}
	results := s.nonZero(out.results[0])
	if results == s.none || out.results[0].is(zero) && !fn.takesError || slices.ContainsFunc(results.atoms, func(a *atom) bool { return !a.isCoded() }) {
		return Wrapper{}, false
	}
	w := Wrapper{
		Ref: source.Ref{Pkg: fn.pkg.Path, PkgName: fn.pkg.Name, Name: fn.shortName()}, Pos: site{fn: fn}.pos(),
		Type: results.atoms[0].typ.name, Calls: s.wiring().calls[fn.Name],
	}
	if fn.Method {
		w.Receiver = fn.typeOf(0).Name
	}
	for _, a := range results.atoms {
		w.KeepsCode = w.KeepsCode || a.cause == parameter
		w.KeepsCause = w.KeepsCause || s.causesOf(a).holds(hasError, func(x *atom) bool { return x.cause == parameter })
		if status := s.statusOfError(a, nil).single(); status != nil && status.isExact() && a.cause != parameter {
			w.Status = int(status.lo)
		}
	}
	for _, ev := range slices.Concat(out.open, s.rootOf(fn).closed) {
		if ev.kind == putEvent && ev.subject.cause == parameter {
			shown, _ := s.shows(ev.holder, ev.subject)
			w.Publishes = w.Publishes || shown
		}
	}
	for i := fn.firstParam(); i < fn.Params; i++ {
		w.Params = append(w.Params, Param{roleOfParam(fn, i), fn.typeOf(i).Name})
	}
	return w, true
}

func roleOfParam(fn *function, i int32) ParamRole {
	t, role := fn.typeOf(i), shape.RoleOfName(fn.ParamNames[i])
	switch {
	case t.Name == "error" || t.Traits&ir.Errors != 0 && fn.Variadic && i == fn.Params-1:
		return CauseParam
	case fn.Variadic && i == fn.Params-1:
		return OptionalParam
	case t.Kind == ir.Int && role == ir.StatusRole:
		return StatusParam
	case t.Kind == ir.Int || role == ir.CodeRole || t.Traits&ir.Coded != 0 || strings.Contains(strings.ToLower(t.Name[len(packageOf(t.Name)):]), "code"):
		return CodeParam
	case t.Kind == ir.String && t.Name == "":
		return TextParam
	}
	return OtherParam
}

// codedTypesOf describes the coded errors that k declares.
func (s *survey) codedTypesOf(k *pkg) []CodedType {
	var types []CodedType
	for _, d := range k.Flow.Decls {
		if k.Flow.Types[d.Type].Traits&(ir.Coded|ir.Error) != ir.Coded|ir.Error {
			continue
		}
		n := s.namedType(k, d.Type)
		described := CodedType{Name: s.display(k.Path, n.name), Pos: k.pos(k.Flow.Spans[d.At])}
		for _, i := range d.Fields {
			field := s.field(k, i)
			if field.typ.Kind != ir.String && field.typ.Kind != ir.List && field.typ.Kind != ir.Any || field.role == ir.CodeRole {
				continue
			}
			probe := s.atom(traits{kind: text, cause: unseen, origin: site{k.functions()[0], -1 << 20}, put: field})
			if shown, _ := s.shows(s.withField(s.atom(traits{kind: object, typ: n, flags: open}), field, probe.alone), probe); shown {
				described.Public = append(described.Public, field.name)
			}
		}
		types = append(types, described)
	}
	return types
}
